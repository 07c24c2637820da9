#include "client/ui/draw.h"

#include "shared/base/numbers.h"

#include <stdarg.h>
#include <string.h>

enum { ELLIPSIS = 0x2026, CORNER_RADIUS = 6, ROWS_AHEAD = 6, PIXELS_A_LINE = 16 };

static const double line_height = 1.17; // of the font, for its size

// A rectangle in whole pixels, within the frame.
typedef struct {
    int left, top, right, bottom;
} Area;

Ui ui_over(const Image *frame, Typeface *typeface)
{
    double scale = real_min(frame->height / 720.0, frame->width / 960.0);
    return (Ui){*frame, typeface, scale, frame->width / scale, frame->height / scale};
}

static int pixel_within(double position, int limit)
{
    return real_round(real_clamp(position, 0, limit));
}

static Area area_of(const Ui *ui, Rect rect)
{
    return (Area){pixel_within(rect.x * ui->scale, ui->frame.width),
                  pixel_within(rect.y * ui->scale, ui->frame.height),
                  pixel_within((rect.x + rect.width) * ui->scale, ui->frame.width),
                  pixel_within((rect.y + rect.height) * ui->scale, ui->frame.height)};
}

// `amount` is out of 256. Red and blue share one multiplication.
static inline uint32_t blend(uint32_t under, uint32_t over, uint32_t amount)
{
    uint32_t red_blue = (under & 0xFF00FF) * (256 - amount) + (over & 0xFF00FF) * amount;
    uint32_t green = (under & 0xFF00) * (256 - amount) + (over & 0xFF00) * amount;
    return (red_blue >> 8 & 0xFF00FF) | (green >> 8 & 0xFF00);
}

static uint32_t amount_of(double opacity)
{
    return (uint32_t)(real_clamp(opacity, 0, 1) * 256);
}

// Four pixels, and the same as pairs of channels. Any processor has vectors of this size.
typedef uint32_t Pixels __attribute__((vector_size(16)));
typedef uint16_t Channels __attribute__((vector_size(16)));

static inline void blend_four(uint32_t *pixels, uint32_t color, Channels amounts)
{
    const Channels over = (Channels)((Pixels){0} + (color & 0xFFFFFF));
    const Channels kept = 256 - amounts;
    Channels four;
    memcpy(&four, pixels, sizeof four);
    four = ((four & 0xFF) * kept + (over & 0xFF) * amounts) >> 8 |
           (((four >> 8) * kept + (over >> 8) * amounts) & 0xFF00);
    memcpy(pixels, &four, sizeof four);
}

static void blend_run(uint32_t *pixels, int count, uint32_t color, uint32_t amount)
{
    int x = 0;
#pragma GCC unroll 4
    for (; x + 4 <= count; x += 4)
        blend_four(pixels + x, color, (Channels){0} + (uint16_t)amount);
    for (; x < count; x++)
        pixels[x] = blend(pixels[x], color, amount);
}

// Four bytes, each to both halves of a pixel.
static inline Channels spread_shares(const uint8_t *bytes)
{
    typedef uint8_t Octets __attribute__((vector_size(16)));
    uint32_t four;
    memcpy(&four, bytes, sizeof four);
    Octets packed = (Octets)(Pixels){four};
    Channels wide = (Channels)__builtin_shufflevector(packed, (Octets){0}, 0, 16, 1, 17, 2, 18, 3,
                                                      19, 4, 20, 5, 21, 6, 22, 7, 23);
    return __builtin_shufflevector(wide, wide, 0, 0, 1, 1, 2, 2, 3, 3);
}

// `strength` is out of 256.
static void blend_covered(uint32_t *pixels, const uint8_t *coverage, int count, uint32_t color,
                          uint16_t strength)
{
    int x = 0;
    for (; x + 4 <= count; x += 4) {
        Channels shares = spread_shares(coverage + x);
        blend_four(pixels + x, color, (shares * strength >> 8) + (shares >> 7));
    }
    for (; x < count; x++)
        pixels[x] =
            blend(pixels[x], color, (uint32_t)((coverage[x] * strength >> 8) + (coverage[x] >> 7)));
}

// The rows of a box are too far apart for the processor to see them coming.
static void prefetch_run(const uint32_t *row, Area area)
{
    for (int x = area.left; x < area.right + PIXELS_A_LINE - 1; x += PIXELS_A_LINE)
        __builtin_prefetch(row + int_min(x, area.right), 1);
}

static void fill_rounded(const Ui *ui, Rect rect, uint32_t color, double opacity, double radius)
{
    Area area = area_of(ui, rect);
    radius = real_min(radius * ui->scale,
                      int_min(area.right - area.left, area.bottom - area.top) / 2.0 - 1);
    for (int y = area.top; y < area.bottom; y++) {
        double rise = real_max(radius - real_min(y - area.top, area.bottom - 1 - y) - 0.5, 0);
        double inset = rise > 0 ? radius - sqrt(radius * radius - rise * rise) : 0;
        int whole = (int)ceil(inset);
        uint32_t *row = image_row(&ui->frame, y);
        prefetch_run(image_row(&ui->frame, int_min(y + ROWS_AHEAD, area.bottom - 1)), area);
        blend_run(row + area.left + whole, area.right - area.left - 2 * whole, color,
                  amount_of(opacity));
        if (whole > 0) {
            blend_run(row + area.left + whole - 1, 1, color, amount_of(opacity * (whole - inset)));
            blend_run(row + area.right - whole, 1, color, amount_of(opacity * (whole - inset)));
        }
    }
}

void ui_fill(const Ui *ui, Rect rect, uint32_t color, double opacity)
{
    fill_rounded(ui, rect, color, opacity, 0);
}

void ui_panel(const Ui *ui, Rect rect, uint32_t color, double opacity)
{
    fill_rounded(ui, rect, color, opacity, CORNER_RADIUS);
}

void ui_line(const Ui *ui, Vec2 from, Vec2 to, double thickness, uint32_t color, double opacity)
{
    Vec2 a = vec2_scale(from, ui->scale);
    Vec2 b = vec2_scale(to, ui->scale);
    Vec2 span = vec2_sub(b, a);
    double per_length_squared = 1 / real_max(vec2_dot(span, span), 1e-9);
    double reach = real_max(thickness * ui->scale, 1) / 2 + 0.5;
    double core = (reach - 1) * (reach - 1); // squared, and wholly covered
    uint32_t amount = amount_of(opacity);
    Box box = box_grow(box_of_segment(a, b), reach + 0.5);
    double slope = fabs(b.y - a.y) > 1e-6 ? (b.x - a.x) / (b.y - a.y) : 1e6;
    double half_width = reach * sqrt(1 + slope * slope) + 0.5; // of the line, along one row
    for (int y = pixel_within(box.min.y, ui->frame.height);
         y < pixel_within(box.max.y, ui->frame.height); y++) {
        double middle = a.x + (y + 0.5 - a.y) * slope;
        __builtin_prefetch(
            image_row(&ui->frame, int_min(y + ROWS_AHEAD, ui->frame.height - 1)) +
                pixel_within(real_clamp(middle + ROWS_AHEAD * slope, box.min.x, box.max.x),
                             ui->frame.width),
            1);
        int right = pixel_within(real_min(box.max.x, middle + half_width), ui->frame.width);
        for (int x = pixel_within(real_max(box.min.x, middle - half_width), ui->frame.width);
             x < right; x++) {
            Vec2 offset = {x + 0.5 - a.x, y + 0.5 - a.y};
            offset = vec2_advance(offset, span,
                                  -real_clamp(vec2_dot(offset, span) * per_length_squared, 0, 1));
            double squared = vec2_dot(offset, offset);
            uint32_t *pixel = image_row(&ui->frame, y) + x;
            if (squared < core)
                *pixel = blend(*pixel, color, amount);
            else if (squared < reach * reach)
                *pixel =
                    blend(*pixel, color, amount_of(real_min(reach - sqrt(squared), 1) * opacity));
        }
    }
}

static uint32_t tinted(uint32_t texel, uint32_t tint)
{
    uint32_t result = 0;
    for (int shift = 0; shift < 24; shift += 8)
        result |= (texel >> shift & 0xFF) * (tint >> shift & 0xFF) / 255 << shift;
    return result;
}

void ui_picture(const Ui *ui, Rect box, const Texture *texture, uint32_t tint, double opacity)
{
    double fit = real_min(box.width / texture->width, box.height / texture->height);
    Rect rect = rect_inset(box, (box.width - texture->width * fit) / 2,
                           (box.height - texture->height * fit) / 2);
    Area area = area_of(ui, rect);
    const Mip *mip = texture->levels;
    while (mip + 1 < texture->levels + texture->level_count &&
           mip->height > 1.5 * rect.height * ui->scale)
        mip++;
    uint32_t amount = amount_of(opacity);
    int32_t step = (int32_t)(65536 * mip->height / real_max(area.bottom - area.top, 1));
    for (int x = area.left; x < area.right; x++) {
        const uint32_t *column = mip->texels + (2 * (x - area.left) + 1) * mip->width /
                                                   (2 * (area.right - area.left)) * mip->stride;
        uint32_t *pixel = image_row(&ui->frame, area.top) + x;
        for (int32_t y = area.top, at = step / 2; y < area.bottom;
             y++, at += step, pixel += ui->frame.pitch) {
            uint32_t texel = column[at >> 16];
            if (texel >> 24 == ALPHA_HOLE)
                continue;
            texel = texel >> 24 == ALPHA_TINTED ? tinted(texel, tint) : texel;
            *pixel = amount == 256 ? texel : blend(*pixel, texel, amount);
        }
    }
}

static const Glyph *next_glyph(const Ui *ui, double size, const char **text)
{
    int32_t character = text_decode(text);
    return typeface_glyph(ui->typeface, real_round(size * ui->scale),
                          character < ' ' ? TEXT_REPLACEMENT : character);
}

double ui_text_width(const Ui *ui, double size, const char *text)
{
    int width = 0;
    while (*text)
        width += next_glyph(ui, size, &text)->advance;
    return width / ui->scale;
}

size_t ui_text_fit(const Ui *ui, double size, const char *text, double width)
{
    const char *space = NULL;
    const char *at = text;
    for (double left = width * ui->scale; *at;) {
        const char *start = at;
        left -= next_glyph(ui, size, &at)->advance;
        if (left < 0 && start > text)
            return (size_t)((space ? space : start) - text);
        space = *start == ' ' ? at : space;
    }
    return (size_t)(at - text);
}

// With its shadow, which keeps it legible over anything.
static void draw_glyph(const Ui *ui, Area clip, const Glyph *glyph, int left, int top,
                       uint32_t color, int drop)
{
    for (int pass = 1; pass >= 0; pass--) {
        int x0 = left + glyph->left + pass * drop;
        int y0 = top + glyph->top + pass * drop;
        int first = int_max(x0, clip.left);
        int end = int_min(x0 + glyph->width, clip.right);
        for (int y = int_max(y0, clip.top);
             first < end && y < int_min(y0 + glyph->height, clip.bottom); y++) {
            const uint8_t *coverage = glyph->coverage + (y - y0) * glyph->width;
            blend_covered(image_row(&ui->frame, y) + first, coverage + first - x0, end - first,
                          pass ? 0 : color, pass ? 192 : 256);
        }
    }
}

double ui_text(const Ui *ui, Rect box, Pen pen, const char *text)
{
    Area clip = area_of(ui, box);
    int size = real_round(pen.size * ui->scale);
    int room = real_round(box.width * ui->scale);
    int width = real_round(ui_text_width(ui, pen.size, text) * ui->scale);
    int ellipsis = width > room + 1 ? typeface_glyph(ui->typeface, size, ELLIPSIS)->advance : 0;
    int start = real_round(box.x * ui->scale) + int_max(room - width, 0) * (int)pen.align / 2;
    int top = real_round((box.y + (box.height - pen.size * line_height) / 2) * ui->scale);
    int drop = int_max(size / 22, 1);
    int x = start;
    while (*text) {
        const Glyph *glyph = next_glyph(ui, pen.size, &text);
        bool is_last = ellipsis > 0 && x + glyph->advance + ellipsis > start + room;
        glyph = is_last ? typeface_glyph(ui->typeface, size, ELLIPSIS) : glyph;
        draw_glyph(ui, clip, glyph, x, top, pen.color, drop);
        x += glyph->advance;
        if (is_last)
            break;
    }
    return (x - start) / ui->scale;
}

double ui_print(const Ui *ui, Rect box, Pen pen, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return ui_text(ui, box, pen, text);
}
