#include "server/news.h"

#include "shared/base/log.h"

enum {
    CHAT_BURST = 4,
    CHAT_TICKS = 2 * TICK_RATE, // for each line beyond the burst
    WISH_BURST = 3,
    WISH_TICKS = 3 * TICK_RATE,
    PING_TICKS = 2 * TICK_RATE,
    PLAYERS_PER_STANDINGS_TICK = 4, // the more there are, the less often standings go out
};

static void send_to_all(Server *server, const Message *message)
{
    uint8_t buffer[LINK_RELIABLE_SIZE];
    Bytes bytes = message_encode(message, buffer);
    for (const Client *client = server->clients; client < server->clients + MAX_PLAYERS; client++) {
        if (client->phase >= CLIENT_LOADING)
            link_send(server->link, client->peer, CHANNEL_CONTROL, bytes);
    }
}

static Message roster_message(const Match *match, int32_t player)
{
    const Seat *seat = &match->seats[player];
    return (Message){MESSAGE_ROSTER,
                     .roster = {player, seat->is_taken, seat->is_bot, seat->identity}};
}

void news_catch_up(Server *server, const Client *client)
{
    for (int32_t player = 0; player < MAX_PLAYERS; player++) {
        if (!server->match.seats[player].is_taken)
            continue;
        Message message = roster_message(&server->match, player);
        message_send(server->link, client->peer, &message);
    }
}

// Spectators are a team of their own.
static bool should_hear(const Match *match, const Mail *mail, int32_t player)
{
    const Seat *seat = &match->seats[player];
    if (mail->notice.type != NOTICE_TEAM_CHAT)
        return mail->to == NOBODY || mail->to == player;
    const Seat *speaker = &match->seats[mail->notice.player];
    return seat->team == speaker->team &&
           (seat->role == ROLE_PLAYING) == (speaker->role == ROLE_PLAYING);
}

static void deliver(Server *server, const Mail *mail)
{
    const Notice *notice = &mail->notice;
    for (const Client *client = server->clients; client < server->clients + MAX_PLAYERS; client++) {
        if (client->phase >= CLIENT_LOADING && should_hear(&server->match, mail, client->player))
            message_send(server->link, client->peer, &(Message){MESSAGE_NOTICE, .notice = *notice});
    }
    if (notice->type == NOTICE_CHAT || notice->type == NOTICE_TEAM_CHAT)
        log_line(server->log, "\"%s\" says: %s", server->match.seats[notice->player].identity.name,
                 notice->text);
}

static void send_standings(Server *server)
{
    Match *match = &server->match;
    int32_t age = serial_difference(match->world->tick, server->standings_sent_at);
    bool is_urgent = match->phase != server->phase_sent;
    if (!is_urgent && (age < match->world->player_end / PLAYERS_PER_STANDINGS_TICK ||
                       (!match->has_news && age < PING_TICKS)))
        return;
    for (const Client *client = server->clients; client < server->clients + MAX_PLAYERS; client++) {
        if (client->phase >= CLIENT_LOADING)
            match->seats[client->player].ping =
                int_max(link_round_trip_ms(server->link, client->peer), 1);
    }
    Message message = {.type = MESSAGE_STANDINGS};
    match_standings(match, &message.standings);
    send_to_all(server, &message);
    match->has_news = false;
    server->standings_sent_at = match->world->tick;
    server->phase_sent = match->phase;
}

void news_send(Server *server)
{
    Match *match = &server->match;
    for (size_t i = 0; i < match->outbox.count; i++)
        deliver(server, &match->outbox.items[i]);
    match->outbox.count = 0;
    for (int32_t player = 0; player < MAX_PLAYERS; player++) {
        if (!match->is_renamed[player])
            continue;
        Message message = roster_message(match, player);
        send_to_all(server, &message);
        match->is_renamed[player] = false;
    }
    send_standings(server);
}

// `*busy_until` runs ahead of now by `cost` for each use, and may get `burst` uses ahead.
static bool spend(Tick *busy_until, Tick now, int32_t cost, int32_t burst)
{
    int32_t ahead = int_max(serial_difference(*busy_until, now), 0);
    if (ahead > cost * (burst - 1))
        return false;
    *busy_until = now + (Tick)(ahead + cost);
    return true;
}

// The warning is limited too, or a flood of chat would draw a flood of warnings.
void news_take_chat(Server *server, Client *client, const Notice *said)
{
    Match *match = &server->match;
    Mail mail = {NOBODY,
                 {said->type == NOTICE_TEAM_CHAT ? NOTICE_TEAM_CHAT : NOTICE_CHAT, client->player,
                  NOBODY, 0, ""}};
    text_copy(mail.notice.text, sizeof mail.notice.text, text_skip_blanks(said->text));
    if (!mail.notice.text[0])
        return;
    if (spend(&client->chat_busy_until, match->world->tick, CHAT_TICKS, CHAT_BURST))
        ARRAY_PUSH(match->outbox, mail);
    else if (spend(&client->warning_busy_until, match->world->tick, CHAT_TICKS, 1))
        match_tell(match, client->player, "You are talking too fast; that line was not sent");
}

void news_take_identity(Server *server, Client *client, const Identity *wanted)
{
    Match *match = &server->match;
    Identity old = match->seats[client->player].identity;
    if (!spend(&client->wish_busy_until, match->world->tick, WISH_TICKS, WISH_BURST))
        return;
    match_rename(match, client->player, wanted);
    if (!text_alike(old.name, match->seats[client->player].identity.name))
        log_line(server->log, "\"%s\" is now \"%s\"", old.name,
                 match->seats[client->player].identity.name);
}

void news_take_wish(Server *server, Client *client, int32_t wish)
{
    Match *match = &server->match;
    if (wish < WISH_COUNT &&
        spend(&client->wish_busy_until, match->world->tick, WISH_TICKS, WISH_BURST))
        match_grant(match, client->player, (Wish)wish);
    else if (spend(&client->warning_busy_until, match->world->tick, CHAT_TICKS, 1))
        match_tell(match, client->player, "Wait a moment before asking again");
}
