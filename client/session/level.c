#include "client/session/state.h"
#include "shared/base/log.h"

#include <string.h>

static void send_signal(Session *session, MessageType type)
{
    message_send(session->link, 0, &(Message){.type = type, .round = session->round});
}

static void finish_loading(Session *session, StoredMap *map, const Error *error)
{
    session->map = map;
    if (!map) {
        session_end(session, error);
        return;
    }
    session->world = snapshot_reader_create();
    send_signal(session, MESSAGE_READY);
}

void level_leave(Session *session)
{
    prediction_stop(&session->prediction);
    effects_free(&session->effects);
    map_store_release(session->setup.maps, session->map);
    snapshot_reader_destroy(session->world);
    free(session->map_text.items);
    memset(&session->map_text, 0, sizeof session->map_text);
    session->map = NULL;
    session->world = NULL;
    session->timeline = (Timeline){0};
}

void level_begin(Session *session, const Message *message)
{
    Error error;
    StoredMap *map = map_store_find(session->setup.maps, &message->level, &error);
    level_leave(session); // only now, so that the same map again is not loaded again
    session->phase = SESSION_LOADING;
    session->round = message->round;
    session->level = message->level;
    session->level_count++;
    log_line(session->setup.log, "map %s", session->level.map);
    if (!map && session->level.text_size > 0)
        send_signal(session, MESSAGE_MAP_REQUEST);
    else
        finish_loading(session, map, &error);
}

void level_take_chunk(Session *session, Bytes chunk)
{
    size_t wanted = (size_t)session->level.text_size;
    if (session->map || session->map_text.count >= wanted)
        return;
    for (size_t i = 0; i < chunk.size && session->map_text.count < wanted; i++)
        ARRAY_PUSH(session->map_text, chunk.data[i]);
    if (session->map_text.count < wanted) {
        send_signal(session, MESSAGE_MAP_REQUEST);
        return;
    }
    Error error;
    Bytes text = {session->map_text.items, wanted};
    finish_loading(session, map_store_add_text(session->setup.maps, &session->level, text, &error),
                   &error);
}
