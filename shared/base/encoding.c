#include "shared/base/encoding.h"

#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF, NO_BREAK_SPACE = 0xA0, DOS_END_OF_FILE = 0x1A };

typedef enum { UTF16_LITTLE, UTF16_BIG, EIGHT_BIT } Form;

typedef struct {
    char *text;
    size_t length;
    bool after_carriage_return, saw_nul;
    int line;
    int foreign_line; // the first that is unlikely to be Windows-1252, or 0
} Output;

static void put(Output *out, int32_t character)
{
    bool ends_crlf = character == '\n' && out->after_carriage_return;
    out->after_carriage_return = character == '\r';
    out->saw_nul |= character == 0;
    if (ends_crlf || character == BYTE_ORDER_MARK || character == DOS_END_OF_FILE)
        return;
    if (character == '\r')
        character = '\n';
    if (character == NO_BREAK_SPACE)
        character = ' ';
    out->line += character == '\n';
    out->length += text_encode(out->text + out->length, character);
}

// Without a mark, UTF-16 gives itself away by the zero half of its first, ASCII, character.
static Form detect_form(Bytes bytes)
{
    if (bytes.size < 2)
        return EIGHT_BIT;
    uint8_t first = bytes.data[0];
    uint8_t second = bytes.data[1];
    if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0))
        return UTF16_LITTLE;
    if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0))
        return UTF16_BIG;
    return EIGHT_BIT;
}

static int32_t utf16_unit(Bytes bytes, size_t at, Form form)
{
    if (at + 1 >= bytes.size)
        return TEXT_REPLACEMENT;
    const uint8_t *pair = bytes.data + at;
    return form == UTF16_BIG ? pair[0] << 8 | pair[1] : pair[1] << 8 | pair[0];
}

static void put_utf16(Output *out, Bytes bytes, Form form)
{
    for (size_t at = 0; at + 1 < bytes.size; at += 2) {
        int32_t unit = utf16_unit(bytes, at, form);
        int32_t next = utf16_unit(bytes, at + 2, form);
        if ((unit & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            put(out, 0x10000 + ((unit & 0x3FF) << 10) + (next & 0x3FF));
            at += 2;
        } else {
            put(out, (unit & 0xF800) == 0xD800 ? TEXT_REPLACEMENT : unit);
        }
    }
}

static int32_t windows_1252(uint8_t byte)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
    };
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

// Decides byte by byte, so a file that two editors have had a hand in reads too.
static void put_eight_bit(Output *out, Bytes bytes)
{
    char *terminated = memory_alloc(bytes.size + 1, 1);
    if (bytes.size > 0)
        memcpy(terminated, bytes.data, bytes.size);
    int accents = 0; // in a row; Western words seldom have three
    for (const char *at = terminated; at < terminated + bytes.size;) {
        uint8_t first = (uint8_t)*at;
        int32_t character = text_decode(&at);
        accents = first < 0x80 ? 0 : accents + (character == TEXT_BROKEN);
        if (accents == 3 && out->foreign_line == 0)
            out->foreign_line = out->line;
        put(out, character == TEXT_BROKEN ? windows_1252(first) : character);
    }
    free(terminated);
}

char *encoding_to_utf8(Bytes bytes, const char *file, Report *report)
{
    Output out = {.text = memory_alloc(bytes.size + 1, 3),
                  .line = 1}; // no byte grows to more than three
    Form form = detect_form(bytes);
    if (form == EIGHT_BIT)
        put_eight_bit(&out, bytes);
    else
        put_utf16(&out, bytes, form);
    if (!out.saw_nul && out.foreign_line > 0)
        report_warning(report, file, out.foreign_line,
                       "this is not UTF-8, and is read as Windows-1252; if that garbles it, save "
                       "the file as UTF-8");
    if (!out.saw_nul)
        return out.text;
    free(out.text);
    report_error(report, file, 0,
                 "holds binary data, expected text in UTF-8, UTF-16 or Windows-1252");
    return NULL;
}
