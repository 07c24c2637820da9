// easel.h: a map with its art, and a frame and depths to draw it in.
#pragma once
#include "client/art/art.h"
#include "client/render/renderer.h"
#include "tests/support/maps.h"

typedef struct {
    Map map;
    Art art;
    Renderer *renderer;
    Image frame;
    float *depths;
    ARRAY(Billboard) billboards;
} Easel;

// Takes over the map. `wad` is where its art is, or empty.
Easel easel_open(Map map, const char *wad, int width, int height);
void easel_close(Easel *easel);
Scene easel_scene(const Easel *easel, Camera camera);
void easel_draw(Easel *easel, Camera camera);
// Stands a plain rectangle there.
void easel_add_card(Easel *easel, Vec3 feet, int width, int height, uint32_t pixel);

// Without its alpha.
uint32_t easel_pixel(const Easel *easel, int x, int y);
float easel_depth(const Easel *easel, int x, int y);
// The largest difference in any channel.
int color_distance(uint32_t a, uint32_t b);
