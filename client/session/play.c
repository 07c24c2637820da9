#include "client/session/interpolation.h"
#include "client/session/state.h"
#include "shared/game/entity_kinds.h"

enum { MOST_TICKS_CAUGHT_UP = 15 }; // after a longer hitch the rest are let go

static void note_players(Session *session)
{
    for (int32_t player = 0; player < MAX_PLAYERS; player++) {
        if (!session->has_seen[player] &&
            snapshot_reader_entity(session->world, player)->kind != KIND_NONE) {
            session->has_seen[player] = true;
            session->stats.players_seen++;
        }
    }
}

static void note_round_trip(Session *session, uint32_t last_command, Nanoseconds now)
{
    const Prediction *prediction = &session->prediction;
    int32_t unconfirmed = serial_difference(prediction->newest, last_command);
    if (last_command == prediction->confirmed || unconfirmed < 0 ||
        unconfirmed >= PREDICTION_HISTORY)
        return;
    double measured = to_milliseconds(now - session->sent_at[last_command % PREDICTION_HISTORY]);
    double *average = &session->stats.rtt_ms;
    *average += (measured - *average) * (*average > 0 ? 0.05 : 1);
}

void play_take_snapshot(Session *session, Bytes bytes, Nanoseconds now)
{
    SnapshotHeader header;
    if (!session->world || !snapshot_read(session->world, bytes, &header))
        return;
    if (session->phase == SESSION_LOADING) {
        session->phase = SESSION_PLAYING;
        session->next_command_at = now;
        prediction_start(&session->prediction, &session->map->map, &session->level.rules,
                         session->world, &header.own);
    }
    session->stats.snapshots++;
    session->is_hurrying = header.slow_down;
    timeline_note_snapshot(&session->timeline, header.tick, now);
    note_players(session);
    note_round_trip(session, header.last_command, now);
    session->stats.corrections +=
        prediction_confirm(&session->prediction, header.last_command, &header.own);
}

static void run_command(Session *session, Command command, Nanoseconds now)
{
    Vec3 before = player_eye(session_player(session));
    prediction_run(&session->prediction, command);
    session->sent_at[session->prediction.newest % PREDICTION_HISTORY] = now;
    session->stats.distance_moved +=
        vec2_length(vec3_xy(vec3_sub(player_eye(session_player(session)), before)));
}

void session_play(Session *session, Nanoseconds now, CommandSource source, void *context)
{
    if (session->phase != SESSION_PLAYING || now < session->next_command_at)
        return;
    if (now - session->next_command_at > MOST_TICKS_CAUGHT_UP * TICK_LENGTH)
        session->next_command_at = now - MOST_TICKS_CAUGHT_UP * TICK_LENGTH;
    while (session->next_command_at <= now) {
        run_command(session, source(context), now);
        // No two clocks run alike. Ours gives way, by too little to feel.
        session->next_command_at += TICK_LENGTH + (session->is_hurrying ? TICK_LENGTH / 50 : 0);
    }
    Message message = {.type = MESSAGE_COMMANDS, .round = session->round};
    message.commands.ack = snapshot_reader_ack(session->world);
    prediction_unconfirmed(&session->prediction, &message.commands);
    message_send(session->link, 0, &message);
    link_flush(session->link);
}

const SnapshotReader *session_world(const Session *session)
{
    return session->world;
}

const PlayerState *session_player(const Session *session)
{
    return prediction_state(&session->prediction);
}

Vec3 session_eye(const Session *session, Nanoseconds now)
{
    double left = (double)(session->next_command_at - now) / (double)TICK_LENGTH;
    return prediction_eye(&session->prediction, real_clamp(1 - left, 0, 1));
}

const Figures *session_figures(Session *session, Nanoseconds now)
{
    Figures *figures = &session->figures;
    interpolate_figures(session->world, timeline_advance(&session->timeline, now), figures);
    for (size_t i = 0; i < figures->count && figures->items[i].number < MAX_PLAYERS; i++) {
        uint32_t color = session->roster[figures->items[i].number].identity.color;
        figures->items[i].color = color ? color : figures->items[i].color;
    }
    return figures;
}
