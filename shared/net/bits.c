#include "shared/net/bits.h"

#include <assert.h>
#include <string.h>

enum { LONGEST_TEXT = 1024 };

BitStream bits_writer(uint8_t *buffer, size_t size)
{
    return (BitStream){.written = buffer, .data = buffer, .capacity = size * 8};
}

BitStream bits_reader(Bytes bytes)
{
    return (BitStream){.data = bytes.data, .capacity = bytes.size * 8};
}

Bytes bits_written(const BitStream *stream)
{
    return (Bytes){stream->data, (stream->position + 7) / 8};
}

static bool take_room(BitStream *stream, size_t count)
{
    stream->failed |= count > stream->capacity - stream->position;
    stream->position += stream->failed ? 0 : count;
    return !stream->failed;
}

uint32_t bits_fixed(BitStream *stream, uint32_t value, int count)
{
    size_t first = stream->position / 8;
    size_t shift = stream->position % 8;
    uint64_t mask = (UINT64_C(1) << count) - 1;
    if (count == 0 || !take_room(stream, (size_t)count))
        return stream->written ? value : 0;
    size_t end = (stream->position + 7) / 8;
    uint64_t bits = 0;
    if (!stream->written) {
        for (size_t i = end; i > first; i--)
            bits = bits << 8 | stream->data[i - 1];
        return (uint32_t)(bits >> shift & mask);
    }
    bits = (value & mask) << shift;
    if (shift > 0)
        bits |= stream->data[first] & ((1U << shift) - 1);
    for (size_t i = first; i < end; i++, bits >>= 8)
        stream->written[i] = (uint8_t)bits;
    return (uint32_t)(value & mask);
}

bool bits_flag(BitStream *stream, bool value)
{
    return bits_fixed(stream, value, 1) != 0;
}

static int bit_length(uint64_t value)
{
    return value == 0 ? 0 : 64 - __builtin_clzll(value);
}

int32_t bits_ranged(BitStream *stream, int32_t value, int32_t min, int32_t max)
{
    uint32_t span = (uint32_t)max - (uint32_t)min;
    stream->failed |= stream->written && (value < min || value > max);
    uint32_t offset = bits_fixed(stream, (uint32_t)value - (uint32_t)min, bit_length(span));
    stream->failed |= offset > span;
    return stream->failed ? min : (int32_t)((uint32_t)min + offset);
}

// Exponential-Golomb: a run of zeros says how many bits beyond the usual ones follow.
uint32_t bits_unsigned(BitStream *stream, uint32_t value, int usual)
{
    uint64_t biased = value + (UINT64_C(1) << usual);
    int length = usual;
    if (stream->written) {
        length = bit_length(biased) - 1;
        bits_fixed(stream, 0, length - usual);
        bits_flag(stream, true);
    } else {
        while (!stream->failed && !bits_flag(stream, false))
            stream->failed |= ++length > 32;
        if (stream->failed)
            return 0;
    }
    biased = UINT64_C(1) << length | bits_fixed(stream, (uint32_t)biased, length);
    return (uint32_t)(biased - (UINT64_C(1) << usual));
}

int32_t bits_signed(BitStream *stream, int32_t value, int usual)
{
    uint32_t folded = (uint32_t)value << 1 ^ (value < 0 ? UINT32_MAX : 0); // 0, -1, 1, -2, ...
    folded = bits_unsigned(stream, folded, usual);
    return (int32_t)(folded >> 1 ^ (folded & 1 ? UINT32_MAX : 0));
}

Bytes bits_bytes(BitStream *stream, Bytes bytes)
{
    size_t size = bits_unsigned(stream, (uint32_t)bytes.size, 5);
    bits_fixed(stream, 0, (int)(-stream->position % 8));
    size_t first = stream->position / 8;
    if (!take_room(stream, size * 8))
        return (Bytes){0};
    if (stream->written && size > 0)
        memcpy(stream->written + first, bytes.data, size);
    return (Bytes){stream->data + first, size};
}

void bits_text(BitStream *stream, char *field, size_t size)
{
    assert(size <= LONGEST_TEXT);
    Bytes bytes =
        bits_bytes(stream, (Bytes){(const uint8_t *)field, stream->written ? strlen(field) : 0});
    stream->failed |= bytes.size >= size;
    if (stream->written)
        return;
    char unsafe_text[LONGEST_TEXT] = "";
    if (!stream->failed && bytes.size > 0)
        memcpy(unsafe_text, bytes.data, bytes.size);
    text_sanitize(field, size, unsafe_text);
}
