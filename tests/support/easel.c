#include "tests/support/easel.h"

Easel easel_open(Map map, const char *wad, int width, int height)
{
    Easel easel = {.map = map,
                   .renderer = renderer_create(kernel_choose(KERNEL_AUTO), 1),
                   .frame = image_create(width, height)};
    easel.depths = memory_alloc((size_t)easel.frame.pitch * (size_t)height, sizeof(float));
    Search search = search_from(".", "");
    Report report = {0};
    Path file = {""};
    require(!wad[0] || search_find(&search, "WAD", wad, &file, &(Error){0}));
    art_load(&easel.art, &easel.map, &(ArtSources){.map_file = file.text, .search = &search},
             &report);
    search_free(&search);
    size_t complaints = report.warnings.total + report.errors.total;
    report_flush(&report, stderr);
    assert_int_equal(complaints, 0);
    return easel;
}

void easel_close(Easel *easel)
{
    renderer_destroy(easel->renderer);
    art_free(&easel->art);
    map_free(&easel->map);
    free(easel->frame.pixels);
    free(easel->depths);
    free(easel->billboards.items);
}

Scene easel_scene(const Easel *easel, Camera camera)
{
    return (Scene){.map = &easel->map,
                   .textures = easel->art.textures,
                   .sky = &easel->art.sky,
                   .camera = camera,
                   .billboards = easel->billboards.items,
                   .billboard_count = easel->billboards.count};
}

void easel_draw(Easel *easel, Camera camera)
{
    Scene scene = easel_scene(easel, camera);
    renderer_draw(easel->renderer, &scene, &easel->frame, easel->depths);
}

void easel_add_card(Easel *easel, Vec3 feet, int width, int height, uint32_t pixel)
{
    Image image = image_create(width, height);
    for (int i = 0; i < image.pitch * height; i++)
        image.pixels[i] = pixel;
    Texture *texture = texture_create(&easel->art.memory, &image, 1);
    texture->origin_x = (float)width / 2;
    texture->origin_y = (float)height;
    free(image.pixels);
    ARRAY_PUSH(
        easel->billboards,
        (Billboard){
            .position = feet, .texture = texture, .tint = 0xFFFFFF, .light = 255, .scale = 1});
}

uint32_t easel_pixel(const Easel *easel, int x, int y)
{
    return image_row(&easel->frame, y)[x] & 0xFFFFFF;
}

float easel_depth(const Easel *easel, int x, int y)
{
    return easel->depths[y * easel->frame.pitch + x];
}

int color_distance(uint32_t a, uint32_t b)
{
    int largest = 0;
    for (int shift = 0; shift < 24; shift += 8)
        largest = int_max(largest, abs((int)(a >> shift & 0xFF) - (int)(b >> shift & 0xFF)));
    return largest;
}
