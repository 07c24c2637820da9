#include "server/news.h"

#include "server/chronicle.h"
#include "server/clients.h"
#include "server/kill_feed.h"
#include "server/workshop.h"

enum {
    PING_TICKS = 2 * TICK_RATE,
    PLAYERS_PER_STANDINGS_TICK = 4, // the more there are, the less often standings go out
    STANDINGS_A_TICK = 2 * PLAYERS_PER_STANDINGS_TICK,
};

static const Pace chat_pace = {2 * SECOND, 4};
static const Pace wish_pace = {3 * SECOND, 3};
static const Pace warning_pace = {2 * SECOND, 1};

static Message roster_message(const Match *match, int32_t player)
{
    const Seat *seat = &match->seats[player];
    return (Message){MESSAGE_ROSTER,
                     .roster = {player, seat->is_taken, seat->is_bot, seat->identity}};
}

void news_catch_up(Server *server, Client *client)
{
    client->kills_told = server->kills.count;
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
    uint8_t buffer[LINK_RELIABLE_SIZE];
    Bytes bytes = message_encode(&(Message){MESSAGE_NOTICE, .notice = mail->notice}, buffer);
    EACH_CLIENT(client, server, CLIENT_LOADING) {
        if (should_hear(&server->match, mail, client->player))
            link_send(server->link, client->peer, CHANNEL_CONTROL, bytes);
    }
}

static void take_mail(Server *server, const Mail *mail)
{
    if (mail->notice.type == NOTICE_KILL)
        kill_feed_add(server, &mail->notice);
    else
        deliver(server, mail);
    if (mail->notice.type != NOTICE_CHAT && mail->notice.type != NOTICE_TEAM_CHAT)
        chronicle_notice(&server->journal, &server->match, &mail->notice);
}

static void refresh_standings(Server *server)
{
    Match *match = &server->match;
    int32_t age = serial_difference(match->world->tick, server->standings_sent_at);
    bool is_urgent = match->phase != server->phase_sent;
    if (!is_urgent && (age < match->world->player_end / PLAYERS_PER_STANDINGS_TICK ||
                       (!match->has_news && age < PING_TICKS)))
        return;
    if (is_urgent && match->phase == MATCH_INTERMISSION)
        chronicle_result(&server->journal, match, map_name_plain(&server->stage->name).text);
    EACH_CLIENT(client, server, CLIENT_LOADING)
        match->seats[client->player].ping =
            int_max(link_round_trip_ms(server->link, client->peer), 1);
    Message message = {.type = MESSAGE_STANDINGS};
    match_standings(match, &message.standings);
    server->standings_size = message_encode(&message, server->standings).size;
    EACH_CLIENT(client, server, CLIENT_LOADING)
        client->awaits_standings = true;
    match->has_news = false;
    server->standings_sent_at = match->world->tick;
    server->phase_sent = match->phase;
}

// In a crowd they are long, so they go to a few clients each tick.
static void send_standings(Server *server)
{
    int sent = 0;
    EACH_CLIENT(client, server, CLIENT_LOADING) {
        if (!client->awaits_standings || sent == STANDINGS_A_TICK)
            continue;
        link_send(server->link, client->peer, CHANNEL_CONTROL,
                  (Bytes){server->standings, server->standings_size});
        client->awaits_standings = false;
        sent++;
    }
}

void news_send(Server *server)
{
    Match *match = &server->match;
    for (size_t i = 0; i < match->outbox.count; i++)
        take_mail(server, &match->outbox.items[i]);
    match->outbox.count = 0;
    kill_feed_send(server);
    for (int32_t player = 0; player < MAX_PLAYERS; player++) {
        if (!match->is_renamed[player])
            continue;
        kill_feed_flush(server);
        Message message = roster_message(match, player);
        clients_send(server, &message);
        match->is_renamed[player] = false;
    }
    refresh_standings(server);
    send_standings(server);
}

// The warning is limited too, or a flood of chat would draw a flood of warnings.
static void warn(Server *server, Client *client, const char *text)
{
    if (pace_spend(warning_pace, &client->warning_account, server->now))
        match_tell(&server->match, client->player, "%s", text);
}

// It is logged at once, while its speaker is sure to be there.
void news_take_chat(Server *server, Client *client, const Notice *said)
{
    Mail mail = {NOBODY,
                 {said->type == NOTICE_TEAM_CHAT ? NOTICE_TEAM_CHAT : NOTICE_CHAT, client->player,
                  NOBODY, 0, ""}};
    text_copy(mail.notice.text, sizeof mail.notice.text, text_skip_blanks(said->text));
    if (!mail.notice.text[0])
        return;
    if (client->muted_until > server->now) {
        warn(server, client, "You are muted; that line was not sent");
    } else if (pace_spend(chat_pace, &client->chat_account, server->now)) {
        ARRAY_PUSH(server->match.outbox, mail);
        chronicle_notice(&server->journal, &server->match, &mail.notice);
    } else {
        warn(server, client, "You are talking too fast; that line was not sent");
    }
}

// One who is muted could otherwise talk by changing their name.
void news_take_identity(Server *server, Client *client, const Identity *wanted)
{
    Identity old = server->match.seats[client->player].identity;
    if (client->muted_until > server->now ||
        !pace_spend(wish_pace, &client->wish_account, server->now))
        return;
    match_rename(&server->match, client->player, wanted);
    const char *name = client_name(server, client);
    if (!text_alike(old.name, name))
        journal_note(&server->journal, "rename",
                     DETAILS({"player", .text = name}, {"was", .text = old.name}), "%s is now %s",
                     quoted(old.name).text, quoted(name).text);
}

void news_take_wish(Server *server, Client *client, int32_t wish)
{
    if (wish == WISH_FLY && server->config.is_workshop)
        workshop_toggle_flight(server, client);
    else if (wish == WISH_FLY)
        warn(server, client, "This server does not allow flying; spectators may look around");
    else if ((wish == WISH_RED || wish == WISH_BLUE) && !mode_has_teams(server->match.rules.mode))
        warn(server, client, "This mode has no teams");
    else if (wish < WISH_COUNT && pace_spend(wish_pace, &client->wish_account, server->now))
        match_grant(&server->match, client->player, (Wish)wish);
    else
        warn(server, client, "Wait a moment before asking again");
}
