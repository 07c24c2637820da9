// level.c: from a server's announcing a level to the client's being ready for it. Files that are
// missing are fetched one by one into memory, and are kept only once they are whole and verified.
#include "client/session/state.h"
#include "shared/base/log.h"

static void drop_download(Download *download)
{
    free(download->contents.items);
    download->contents.items = NULL;
    download->contents.count = download->contents.capacity = 0;
}

void level_leave(Session *session)
{
    prediction_stop(&session->prediction);
    effects_free(&session->effects);
    snapshot_reader_destroy(session->world);
    session->world = NULL;
    session->timeline = (Timeline){0};
}

static void explain_missing_map(const Session *session, Error *error)
{
    const Parcel *parcel = &session->level.files[0];
    Error found = *error;
    if (!parcel->is_offered)
        error_set(error, found.file, 0, "the server does not send %s, and %s", parcel->name,
                  found.cause);
    else
        error_set(error, "", 0, "%s is %.1f MB, more than download.max_size allows, which is %d MB",
                  parcel->name, parcel->size / 1048576.0,
                  session->setup.maps->library.limits.most_mb);
}

// The last map is let go only now, so that the same one again is not loaded again.
static void finish_loading(Session *session)
{
    MapStore *store = session->setup.maps;
    Error error;
    StoredMap *map = map_store_find(store, &session->level, &error);
    map_store_release(store, session->map);
    session->map = map;
    if (!map) {
        if (!library_find(&store->library, &session->level.files[0], &(Path){""}) &&
            !session->download.is_wanted[0])
            explain_missing_map(session, &error);
        session_end(session, &error);
        return;
    }
    session->world = snapshot_reader_create();
    message_send(session->link, 0, &(Message){.type = MESSAGE_READY, .round = session->round});
}

static void fetch_from(Session *session, int32_t file)
{
    Download *download = &session->download;
    while (file < session->level.file_count && !download->is_wanted[file])
        file++;
    download->file = file;
    download->is_running = file < session->level.file_count;
    if (!download->is_running ||
        !digests_equal(&download->of, &session->level.files[file].digest) ||
        download->contents.count >= (size_t)session->level.files[file].size)
        drop_download(download);
    if (!download->is_running) {
        finish_loading(session);
        return;
    }
    download->of = session->level.files[file].digest;
    download->done += (int64_t)download->contents.count;
    log_line(session->setup.log, "downloading %s", session->level.files[file].name);
    message_send(
        session->link, 0,
        &(Message){MESSAGE_FILE_REQUEST, session->round,
                   .piece = {file, .skipped = (int32_t)(download->contents.count / PIECE_SIZE)}});
}

void level_begin(Session *session, const Message *message)
{
    level_leave(session);
    session->phase = SESSION_LOADING;
    session->round = message->round;
    session->level = message->level;
    session->level_count++;
    log_line(session->setup.log, "map %s", session->level.map);
    Library *library = &session->setup.maps->library;
    library_begin_level(library, &session->level);
    Download *download = &session->download;
    // The next map may well be in the same file, so what has come of that is kept.
    *download = (Download){.of = download->of, .contents = download->contents};
    for (int32_t i = 0; i < session->level.file_count; i++) {
        const Parcel *parcel = &session->level.files[i];
        download->is_wanted[i] = parcel->is_offered && parcel->size > 0 &&
                                 download->total + parcel->size <= (int64_t)library->limits.most_mb
                                                                       << 20 &&
                                 !library_find(library, parcel, &(Path){""});
        download->total += download->is_wanted[i] ? parcel->size : 0;
    }
    fetch_from(session, 0);
}

static void refuse(Session *session, const Parcel *parcel)
{
    Error error;
    error_set(&error, parcel->name, 0, "as the server sent it is not the file that it announced");
    session_end(session, &error);
}

// Memory grows only as pieces come, and never past the announced size.
void level_take_piece(Session *session, const FilePiece *piece)
{
    Download *download = &session->download;
    if (!download->is_running || piece->file != download->file)
        return;
    const Parcel *parcel = &session->level.files[piece->file];
    size_t held = download->contents.count;
    size_t size = (size_t)int_min(parcel->size - (int32_t)held, PIECE_SIZE);
    download->contents.items =
        memory_reserve(download->contents.items, held + size, &download->contents.capacity, 1);
    if (!piece_unpack(piece->packed, download->contents.items + held, size)) {
        refuse(session, parcel);
        return;
    }
    download->contents.count += size;
    download->done += (int64_t)size;
    if (download->contents.count < (size_t)parcel->size)
        return;
    Bytes whole = {download->contents.items, download->contents.count};
    Digest digest = digest_of(whole);
    Error error;
    if (!digests_equal(&digest, &parcel->digest)) {
        refuse(session, parcel);
        return;
    }
    if (!library_keep(&session->setup.maps->library, parcel, whole, &error))
        log_line(session->setup.log, "warning: %s is not kept: %s", parcel->name,
                 error_text(&error).text);
    drop_download(download);
    fetch_from(session, piece->file + 1);
}

Progress session_progress(const Session *session)
{
    const Download *download = &session->download;
    if (!download->is_running || session->phase != SESSION_LOADING)
        return (Progress){0};
    return (Progress){session->level.files[download->file].name, download->done, download->total};
}
