// library.h: finds the very files that a server names, and keeps those that are downloaded.
// They are kept under their own hashes, so a server has no say in where anything is written.
#pragma once
#include "shared/map/search.h"
#include "shared/net/message.h"

typedef struct {
    int most_mb;  // to download for one map
    int cache_mb; // beyond which the files that were used longest ago are deleted
} DownloadLimits;

#define USUAL_DOWNLOAD_LIMITS ((DownloadLimits){200, 1000})

// One that could not be written to the cache.
typedef struct {
    Digest digest;
    FILE *holder;
    Hint path;
} HeldFile;

typedef struct {
    const Search *search; // borrowed
    DownloadLimits limits;
    Path cache; // empty if there is none
    DigestMemo digests;
    ARRAY(HeldFile) held;
} Library;

Library library_open(const Search *search, DownloadLimits limits);
void library_close(Library *library);
// Among the player's own files or in the cache. Its size and hash are checked.
bool library_find(Library *library, const Parcel *parcel, Path *out);
// `contents` have been verified. If the cache cannot be written, it says why and returns false; the
// file is then held in memory for as long as the level needs it.
bool library_keep(Library *library, const Parcel *parcel, Bytes contents, Error *error);
// Lets go of whatever is held in memory and is not this level's.
void library_begin_level(Library *library, const Level *level);
