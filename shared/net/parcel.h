// parcel.h: files as they travel: known by size and hash, and sent in compressed pieces.
#pragma once
#include "shared/base/file.h"

enum {
    DIGEST_SIZE = 32,
    FILE_NAME_SIZE = 256,
    PIECE_SIZE = 16384, // before compression; the last may be shorter
    PACKED_PIECE_SIZE = PIECE_SIZE + 512,
};

// BLAKE2b of the contents.
typedef struct {
    uint8_t bytes[DIGEST_SIZE];
} Digest;

typedef struct {
    char name[FILE_NAME_SIZE]; // without a folder
    int32_t size;
    Digest digest;
    bool is_offered; // the server will send it
} Parcel;

Digest digest_of(Bytes bytes);
bool digests_equal(const Digest *a, const Digest *b);
Hint digest_text(const Digest *digest);

// Remembers the digests of files that have not changed, since a WAD may be tens of megabytes.
// All zeros is empty; release with free(items).
typedef struct {
    FileStamp stamp;
    Digest digest;
} KnownDigest;
typedef ARRAY(KnownDigest) DigestMemo;

// False if it cannot be read.
bool digest_of_file(DigestMemo *memo, const char *path, Digest *out);

// Each piece is a zstd frame of its own.
Bytes piece_pack(Bytes piece, uint8_t buffer[PACKED_PIECE_SIZE]);
// False unless it unpacks to exactly `size` bytes.
bool piece_unpack(Bytes packed, uint8_t *out, size_t size);
