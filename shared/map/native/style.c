#include "shared/map/native/style.h"

#include "shared/map/native/keys.h"

#include <string.h>

static const Key sector_keys[] = {
    {"points", KEY_OTHER, 0, 0, 0},
    {"at", KEY_OTHER, 0, 0, 0},
    {"like", KEY_OTHER, 0, 0, 0},
    {"floor", KEY_HEIGHT, offsetof(Style, low), 0, 0},
    {"ceiling", KEY_HEIGHT, offsetof(Style, high), 0, 0},
    {"light", KEY_INT, offsetof(Style, light), 0, 255},
    {"wall_texture", KEY_TEXTURE, offsetof(Style, wall_texture), 0, 0},
    {"floor_texture", KEY_FLAT, offsetof(Style, low_texture), 0, 0},
    {"ceiling_texture", KEY_FLAT, offsetof(Style, high_texture), 0, 0},
    {0},
};

static const Key solid_keys[] = {
    {"points", KEY_OTHER, 0, 0, 0},
    {"at", KEY_OTHER, 0, 0, 0},
    {"like", KEY_OTHER, 0, 0, 0},
    {"bottom", KEY_HEIGHT, offsetof(Style, low), 0, 0},
    {"top", KEY_HEIGHT, offsetof(Style, high), 0, 0},
    {"light", KEY_INT, offsetof(Style, light), 0, 255},
    {"wall_texture", KEY_TEXTURE, offsetof(Style, wall_texture), 0, 0},
    {"bottom_texture", KEY_FLAT, offsetof(Style, low_texture), 0, 0},
    {"top_texture", KEY_FLAT, offsetof(Style, high_texture), 0, 0},
    {0},
};

static const Key fence_keys[] = {
    {"points", KEY_OTHER, 0, 0, 0},
    {"at", KEY_OTHER, 0, 0, 0},
    {"like", KEY_OTHER, 0, 0, 0},
    {"wall_texture", KEY_TEXTURE, offsetof(Style, wall_texture), 0, 0},
    {"hidden", KEY_BOOL, offsetof(Style, is_hidden), 0, 0},
    {0},
};

static const struct {
    const char *name;
    const Key *keys;
    const char *wall_texture;
} kinds[] = {
    [STYLE_SECTOR] = {"sector", sector_keys, "sandstone"},
    [STYLE_SOLID] = {"solid", solid_keys, "marble"},
    [STYLE_FENCE] = {"fence", fence_keys, "lattice"},
};

typedef enum { UNREAD, BEING_READ, READ } Progress;

typedef struct {
    Styles *styles;
    Draft *draft;
    Progress *progress;
    int *like_depths;
} Reader;

const char *style_kind_name(StyleKind kind)
{
    return kinds[kind].name;
}

void styles_declare(Styles *styles, StyleKind kind, const char *name, const IniSection *section,
                    Draft *draft)
{
    int32_t earlier = name_table_get(&styles->numbers[kind], name);
    if (earlier >= 0)
        report_error(draft->report, draft->path, section->line,
                     "[%.60s] was already used on line %d, expected a new name or none",
                     section->name, styles->list.items[earlier].section->line);
    else if (name[0])
        name_table_put(&styles->numbers[kind], name, (int32_t)styles->list.count);
    ARRAY_PUSH(styles->list, (Style){.kind = kind, .name = name, .section = section});
}

int32_t styles_find(const Styles *styles, StyleKind kind, const char *name, int line, Draft *draft)
{
    int32_t number = name_table_get(&styles->numbers[kind], name);
    if (number >= 0)
        return number;
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < styles->list.count && !draft_failed(draft); i++) {
        if (styles->list.items[i].kind == kind && styles->list.items[i].name[0])
            suggestion_offer(&suggestion, styles->list.items[i].name);
    }
    report_error(draft->report, draft->path, line, "there is no [%s %.60s]%s", kinds[kind].name,
                 name, suggestion_hint(&suggestion).text);
    return -1;
}

static void read_style(Reader *reader, size_t number, int nesting);

// Starts a style from the one that it is `like`, if any.
static void inherit(Reader *reader, size_t number, const IniEntry *like, int nesting)
{
    Draft *draft = reader->draft;
    Style *style = &reader->styles->list.items[number];
    int32_t parent = styles_find(reader->styles, style->kind, like->bare, like->line, draft);
    if (parent < 0)
        return;
    if (reader->progress[parent] == BEING_READ) {
        report_error(draft->report, draft->path, like->line,
                     "like = %.60s leads back to this section", like->bare);
        return;
    }
    if (nesting < STYLE_MAX_LIKE_DEPTH)
        read_style(reader, (size_t)parent, nesting + 1);
    if (reader->progress[parent] != READ || reader->like_depths[parent] == STYLE_MAX_LIKE_DEPTH) {
        report_error(draft->report, draft->path, like->line,
                     "like goes deeper than the limit of %d sections", STYLE_MAX_LIKE_DEPTH);
        return;
    }
    reader->like_depths[number] = reader->like_depths[parent] + 1;
    Style copy = reader->styles->list.items[parent];
    copy.name = style->name;
    copy.section = style->section;
    *style = copy;
}

static void read_style(Reader *reader, size_t number, int nesting)
{
    if (reader->progress[number] != UNREAD)
        return;
    reader->progress[number] = BEING_READ;
    Style *style = &reader->styles->list.items[number];
    style->low = style->high = style->light = STYLE_UNSET;
    for (size_t i = 0; i < style->section->entries.count; i++) {
        const IniEntry *entry = &style->section->entries.items[i];
        if (strcmp(entry->key, "like") == 0 && entry->bare[0])
            inherit(reader, number, entry, nesting);
    }
    keys_read(kinds[style->kind].keys, style->section, style, reader->draft);
    reader->progress[number] = READ;
}

static void fill_in_sector(Style *style, Draft *draft)
{
    style->low = style->low == STYLE_UNSET ? 0 : style->low;
    if (style->high == STYLE_UNSET)
        style->high = int_min(int_max(style->low, 0) + 256 * UNIT, MAP_EXTENT * UNIT);
    style->light = style->light == STYLE_UNSET ? 200 : style->light;
    if (style->low_texture == TEXTURE_NONE)
        style->low_texture = draft_texture(draft, "flagstone", true);
    if (style->high_texture == TEXTURE_NONE)
        style->high_texture = TEXTURE_SKY;
    if (style->high < style->low)
        report_error(draft->report, draft->path, style->section->line,
                     "ceiling is %g, expected it no lower than the floor at %g",
                     to_units(style->high), to_units(style->low));
}

static void fill_in_solid(Style *style, Draft *draft)
{
    if (style->low_texture == TEXTURE_NONE)
        style->low_texture = style->wall_texture;
    if (style->high_texture == TEXTURE_NONE)
        style->high_texture = style->wall_texture;
    if (style->high != STYLE_UNSET && style->high <= style->low)
        report_error(draft->report, draft->path, style->section->line,
                     "top is %g, expected it above the bottom at %g", to_units(style->high),
                     to_units(style->low));
}

void styles_read(Styles *styles, Draft *draft)
{
    size_t count = styles->list.count;
    Reader reader = {styles, draft, memory_alloc(count, sizeof(Progress)),
                     memory_alloc(count, sizeof(int))};
    for (size_t i = 0; i < count; i++)
        read_style(&reader, i, 0);
    // Defaults come last, so that `like` passes on only what was written.
    for (size_t i = 0; i < count; i++) {
        Style *style = &styles->list.items[i];
        if (style->wall_texture == TEXTURE_NONE)
            style->wall_texture = draft_texture(draft, kinds[style->kind].wall_texture, false);
        if (style->kind == STYLE_SECTOR)
            fill_in_sector(style, draft);
        if (style->kind == STYLE_SOLID)
            fill_in_solid(style, draft);
    }
    free(reader.progress);
    free(reader.like_depths);
}

static int32_t raised(int32_t height, int32_t rise)
{
    return height == STYLE_UNSET ? height
                                 : int_clamp(height + rise, -MAP_EXTENT * UNIT, MAP_EXTENT * UNIT);
}

int32_t styles_add_raised(Styles *styles, int32_t number, int32_t rise)
{
    if (rise == 0)
        return number;
    Style style = styles->list.items[number];
    style.low = raised(style.low, rise);
    style.high =
        style.kind == STYLE_SECTOR ? int_max(style.high, style.low) : raised(style.high, rise);
    ARRAY_PUSH(styles->list, style);
    return (int32_t)styles->list.count - 1;
}

void styles_free(Styles *styles)
{
    free(styles->list.items);
    for (int kind = 0; kind < STYLE_KIND_COUNT; kind++)
        name_table_free(&styles->numbers[kind]);
}
