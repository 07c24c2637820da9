#include "server/stage.h"

#include "server/commercial.h"
#include "server/rotation.h"
#include "shared/map/pictures.h"

static Parcel *add_parcel(Stage *stage, const char *path, size_t size, FILE *file)
{
    stage->files[stage->level.file_count] = file;
    Parcel *parcel = &stage->level.files[stage->level.file_count++];
    text_sanitize(parcel->name, sizeof parcel->name, path_name(path));
    parcel->size = (int32_t)size;
    return parcel;
}

static bool add_wad(Stage *stage, const char *path, DigestMemo *memo, Report *report)
{
    Wad wad;
    Error error;
    if (!wad_open(&wad, path, &error))
        return report_add(report, &error);
    Parcel *parcel = add_parcel(stage, path, file_stamp(path).size,
                                wad_is_commercial(&wad, path) ? NULL : fopen(path, "rbe"));
    wad_close(&wad);
    return digest_of_file(memo, path, &parcel->digest) ||
           report_error(report, path, 0, "cannot be read to its end");
}

static bool add_map(Stage *stage, DigestMemo *memo, Report *report)
{
    const char *path = stage->name.file.text;
    if (!map_file_load(&stage->map, &stage->name, &stage->text, report))
        return false;
    if (!stage->text.data)
        return add_wad(stage, path, memo, report);
    add_parcel(stage, path, stage->text.size, fmemopen(stage->text.data, stage->text.size, "r"))
        ->digest = digest_of(buffer_bytes(stage->text));
    return true;
}

static bool has_file(const Level *level, const char *name)
{
    for (int32_t i = 0; i < level->file_count; i++) {
        if (strcmp(level->files[i].name, name) == 0)
            return true;
    }
    return false;
}

static void add_pictures(Stage *stage, DigestMemo *memo, Report *report)
{
    const char *name = NULL;
    for (size_t i = 0; (name = picture_name_at(&stage->map, i)); i++) {
        Path path;
        Digest digest;
        Error error;
        if (!picture_find(stage->name.file.text, name, &path) ||
            has_file(&stage->level, path_name(path.text)))
            continue;
        if (stage->level.file_count == MOST_LEVEL_FILES) {
            report_warning(report, path.text, 0,
                           "and any after it are not sent: a map has a limit of %d files",
                           MOST_LEVEL_FILES);
            return;
        }
        if (!picture_check(path.text, &error))
            report_warning(report, path.text, 0, "%s", error.cause);
        else if (digest_of_file(memo, path.text, &digest))
            add_parcel(stage, path.text, file_stamp(path.text).size, fopen(path.text, "rbe"))
                ->digest = digest;
    }
}

Stage *stage_load(const MapName *name, const ServerConfig *config, DigestMemo *memo, Report *report)
{
    Stage *stage = memory_alloc(1, sizeof *stage);
    stage->name = *name;
    if (!add_map(stage, memo, report)) {
        stage_free(stage);
        return NULL;
    }
    Level *level = &stage->level;
    text_sanitize(level->map, sizeof level->map, map_name_short(name).text);
    level->hash = stage->map.hash;
    level->rules = config->match.world.movement;
    for (int i = 0; i < config->wads.count && i < MOST_ART_FILES; i++) {
        Path path;
        if (rotation_find_wad(config, i, &path, report)) // the map plays without it
            add_wad(stage, path.text, memo, report);
    }
    add_pictures(stage, memo, report);
    for (int32_t i = 0; i < level->file_count; i++)
        level->files[i].is_offered = stage->files[i] && config->download.is_enabled;
    return stage;
}

void stage_free(Stage *stage)
{
    if (!stage)
        return;
    for (int32_t i = 0; i < stage->level.file_count; i++) {
        if (stage->files[i])
            fclose(stage->files[i]);
    }
    map_free(&stage->map);
    free(stage->text.data);
    free(stage);
}
