#include "server/rotation.h"

// A list's names count from the folder of the ini that gave it, else from the current one.
static Search rotation_search(const SettingList *list, const char *config_file)
{
    return search_from(path_folder(list->file.text).text, config_file);
}

static bool report_at_item(const SettingList *list, int index, const Error *error, Report *report)
{
    return report_error(report, list->file.text, list->items[index].line, "%s", error->cause);
}

static bool find_wad(const ServerConfig *config, const char *config_file, int index, Path *out,
                     Report *report)
{
    Search search = rotation_search(&config->wads, config_file);
    Error error;
    bool found = search_find(&search, "WAD", config->wads.items[index].text, out, &error) ||
                 report_at_item(&config->wads, index, &error, report);
    search_free(&search);
    return found;
}

static void describe_level(Stage *stage, const MapName *name, const ServerConfig *config,
                           const char *config_file, Report *report)
{
    Level *level = &stage->level;
    text_sanitize(level->map, sizeof level->map, map_name_short(name).text);
    level->hash = stage->map.hash;
    level->text_size = (int32_t)stage->text.size;
    level->rules = config->match.world.movement;
    for (int i = 0; i < config->wads.count && i < MOST_ART_FILES; i++) {
        Path path;
        if (find_wad(config, config_file, i, &path, report))
            text_sanitize(level->art[level->art_count++], FILE_NAME_SIZE, path_name(path.text));
    }
}

static bool load_map(Stage *stage, MapName *name, const ServerConfig *config,
                     const char *config_file, int index, Report *report)
{
    *name = map_name_parse(config->maps.items[index].text);
    Search search = rotation_search(&config->maps, config_file);
    Error error;
    bool found = map_file_find(name, &search, &error) ||
                 report_at_item(&config->maps, index, &error, report);
    search_free(&search);
    return found && map_file_load(&stage->map, name, &stage->text, report);
}

bool stage_load(Stage *out, const ServerConfig *config, const char *config_file, int index,
                Report *report)
{
    Stage stage = {0};
    MapName name;
    if (!load_map(&stage, &name, config, config_file, index, report))
        return false;
    describe_level(&stage, &name, config, config_file, report);
    *out = stage;
    return true;
}

void stage_free(Stage *stage)
{
    map_free(&stage->map);
    free(stage->text.data);
    stage->text = (Buffer){0};
}

bool rotation_check(const ServerConfig *config, const char *config_file, Report *report)
{
    size_t earlier_errors = report->errors.total;
    for (int i = 0; i < config->maps.count; i++) {
        Stage stage = {0};
        MapName name;
        load_map(&stage, &name, config, config_file, i, report);
        stage_free(&stage);
    }
    if (config->wads.count > MOST_ART_FILES)
        report_error(report, config->wads.file.text, config->wads.items[MOST_ART_FILES].line,
                     "wad is given %d times, expected at most %d", config->wads.count,
                     MOST_ART_FILES);
    for (int i = 0; i < config->wads.count; i++) {
        Path path;
        Wad wad = {0};
        Error error;
        if (find_wad(config, config_file, i, &path, report) && !wad_open(&wad, path.text, &error))
            report_add(report, &error);
        wad_close(&wad);
    }
    return report->errors.total == earlier_errors;
}
