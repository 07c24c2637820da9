// file.h: whole files in and out.
#pragma once
#include "shared/base/error.h"

// Bytes that someone else owns.
typedef struct {
    const uint8_t *data;
    size_t size;
} Bytes;

// Bytes to be released with free(data).
typedef struct {
    uint8_t *data;
    size_t size;
} Buffer;

static inline Bytes buffer_bytes(Buffer buffer)
{
    return (Bytes){buffer.data, buffer.size};
}

// Reads a file or pipe of at most `limit` bytes. A zero byte follows the data.
bool file_read(Buffer *out, const char *path, size_t limit, Error *error);
// Replaces the file in one step, so that a crash or a full disk leaves the old one whole.
// Devices and pipes, such as /dev/stdout, are simply written to.
bool file_write(const char *path, Bytes bytes, Error *error);
// True for anything but a folder.
bool file_exists(const char *path);
// Makes a folder and any above it. A failure shows when something is written there.
void folder_make(const char *path);
// Gives the name of everything in a folder, in order. A folder that cannot be read is empty.
void folder_list(const char *path, void (*visit)(void *context, const char *name), void *context);
