#include "server/clients.h"

#include "server/news.h"
#include "shared/base/log.h"

enum {
    USUAL_CLIENTS_PER_ADDRESS = 8,
    HELLO_TICKS = 10 * TICK_RATE,
    LOADING_TICKS = 60 * TICK_RATE,
};

int clients_count(const Server *server, ClientPhase least)
{
    int count = 0;
    for (int i = 0; i < MAX_PLAYERS; i++)
        count += server->clients[i].phase >= least;
    return count;
}

static void enter_phase(Server *server, Client *client, ClientPhase phase)
{
    snapshot_writer_destroy(client->snapshots);
    client->snapshots = NULL;
    client->phase = phase;
    client->phase_ticks = 0;
    if (phase == CLIENT_PLAYING) {
        match_set_ready(&server->match, client->player);
        client->commands =
            (CommandQueue){.last = server->match.world->fighters[client->player].command};
        client->snapshots = snapshot_writer_create();
    }
}

// The one way out, however the connection ended.
static void release(Server *server, Client *client, const char *why)
{
    if (client->phase >= CLIENT_LOADING) {
        log_line(server->log, "\"%s\" %s", server->match.seats[client->player].identity.name, why);
        match_leave(&server->match, client->player);
    }
    enter_phase(server, client, CLIENT_FREE);
    server->client_of_peer[client->peer] = NULL;
}

void client_drop(Server *server, Client *client, Reason reason)
{
    link_close(server->link, client->peer, farewell_word(reason));
    char why[128];
    text_format(why, sizeof why, "was dropped: %s", reason_text(reason));
    release(server, client, why);
}

void client_check_progress(Server *server, Client *client)
{
    int32_t allowed = client->phase == CLIENT_CONNECTED ? HELLO_TICKS : LOADING_TICKS;
    if (client->phase != CLIENT_PLAYING && ++client->phase_ticks > allowed)
        client_drop(server, client, REASON_TOO_SLOW);
}

static bool is_crowded(const Server *server, Address address)
{
    int limit = server->config.max_clients_per_address;
    if (limit == 0)
        limit = address_is_loopback(address) ? MAX_PLAYERS : USUAL_CLIENTS_PER_ADDRESS;
    for (const Client *client = server->clients; client < server->clients + MAX_PLAYERS; client++)
        limit -= client->phase != CLIENT_FREE &&
                 link_peer_address(server->link, client->peer).host == address.host;
    return limit <= 0;
}

static Reason reason_to_refuse(const Server *server, Address address, int version)
{
    if (server->is_stopping)
        return REASON_SERVER_STOPPED;
    if (version == 0)
        return REASON_VERSION;
    if (clients_count(server, CLIENT_CONNECTED) >= server->config.max_players)
        return REASON_SERVER_FULL;
    return is_crowded(server, address) ? REASON_TOO_MANY_FROM_ADDRESS : REASON_NONE;
}

static void admit(Server *server, int peer, uint32_t greeting)
{
    Address address = link_peer_address(server->link, peer);
    int version = greeting_agree(greeting, PROTOCOL_VERSIONS);
    Reason reason = reason_to_refuse(server, address, version);
    if (reason != REASON_NONE) {
        log_line(server->log, "refused %s: %s", address_text(address).text, reason_text(reason));
        link_close(server->link, peer, farewell_word(reason));
        return;
    }
    Client *client = server->clients;
    while (client->phase != CLIENT_FREE)
        client++;
    Tick now = server->match.world->tick;
    *client = (Client){.phase = CLIENT_CONNECTED,
                       .peer = peer,
                       .version = version,
                       .chat_busy_until = now,
                       .wish_busy_until = now,
                       .warning_busy_until = now};
    server->client_of_peer[peer] = client;
}

void client_send_level(Server *server, Client *client)
{
    enter_phase(server, client, CLIENT_LOADING);
    client->map_bytes_sent = 0;
    message_send(server->link, client->peer,
                 &(Message){MESSAGE_LEVEL, server->round, .level = server->stage.level});
}

static void welcome(Server *server, Client *client, const Identity *wanted)
{
    client->player = match_join(&server->match, wanted, false);
    if (client->player == NOBODY && bots_remove_one(server->bots)) // people never fill every seat
        client->player = match_join(&server->match, wanted, false);
    Message message = {MESSAGE_WELCOME,
                       .welcome = {.version = client->version, .player = client->player}};
    text_copy(message.welcome.server_name, SERVER_NAME_SIZE, server->config.name);
    text_copy(message.welcome.motd, MOTD_SIZE, server->config.motd);
    message_send(server->link, client->peer, &message);
    news_catch_up(server, client);
    client_send_level(server, client);
    log_line(server->log, "\"%s\" joined from %s",
             server->match.seats[client->player].identity.name,
             address_text(link_peer_address(server->link, client->peer)).text);
    server->stats.peak_players =
        int_max(server->stats.peak_players, clients_count(server, CLIENT_LOADING));
}

// Each part is sent once, so no amount of asking makes the server send more than the map.
static void send_map_chunk(Server *server, Client *client)
{
    size_t left = server->stage.text.size - client->map_bytes_sent;
    if (left == 0)
        return;
    Bytes chunk = {server->stage.text.data + client->map_bytes_sent,
                   left < MAP_CHUNK_SIZE ? left : MAP_CHUNK_SIZE};
    message_send(server->link, client->peer,
                 &(Message){MESSAGE_MAP_CHUNK, server->round, .map_chunk = chunk});
    client->map_bytes_sent += chunk.size;
    client->phase_ticks = 0;
}

// A message that does not fit the client's phase or the round has been overtaken by events.
static void handle_message(Server *server, Client *client, Bytes bytes)
{
    Message message;
    Decoding decoding = message_decode(&message, bytes);
    if (decoding == DECODE_BROKEN)
        client_drop(server, client, REASON_BAD_MESSAGE);
    if (decoding != DECODED)
        return;
    if (message.type == MESSAGE_HELLO && client->phase == CLIENT_CONNECTED) {
        welcome(server, client, &message.hello);
    } else if (message.type == MESSAGE_HELLO) {
        news_take_identity(server, client, &message.hello);
    } else if (message.type == MESSAGE_SAY && client->phase >= CLIENT_LOADING) {
        news_take_chat(server, client, &message.notice);
    } else if (message.type == MESSAGE_WISH && client->phase >= CLIENT_LOADING) {
        news_take_wish(server, client, message.wish);
    } else if (message.round != server->round) {
        return;
    } else if (message.type == MESSAGE_MAP_REQUEST && client->phase == CLIENT_LOADING) {
        send_map_chunk(server, client);
    } else if (message.type == MESSAGE_READY && client->phase == CLIENT_LOADING) {
        enter_phase(server, client, CLIENT_PLAYING);
    } else if (message.type == MESSAGE_COMMANDS && client->phase == CLIENT_PLAYING) {
        snapshot_writer_acknowledge(client->snapshots, message.commands.ack);
        command_queue_receive(&client->commands, &message.commands, server->match.world->tick);
    }
}

void clients_receive(Server *server, Nanoseconds now)
{
    for (LinkEvent event; link_poll(server->link, now, &event);) {
        Client *client = server->client_of_peer[event.peer];
        if (event.type == LINK_CONNECTED)
            admit(server, event.peer, event.word);
        else if (event.type == LINK_MESSAGE)
            handle_message(server, client, event.message);
        else
            release(server, client, event.type == LINK_TIMED_OUT ? "timed out" : "left");
    }
}
