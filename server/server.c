#include "server/clients.h"
#include "shared/base/log.h"

// After a longer hold-up the lost time is let go, rather than played at speed.
static const Nanoseconds most_caught_up = SECOND / 2;

static void begin_round(Server *server, const Stage *stage)
{
    Stage old_stage = server->stage;
    server->stage = *stage;
    server->round++;
    server->round_ticks = 0;
    for (Client *client = server->clients; client < server->clients + MAX_PLAYERS; client++) {
        if (client->phase >= CLIENT_LOADING)
            client_send_level(server, client);
    }
    world_destroy(server->world);
    stage_free(&old_stage);
    server->world =
        world_create(&server->stage.map, &server->config.movement, random_next(&server->random));
    log_line(server->log, "map %s", server->stage.level.map);
}

Server *server_create(const ServerSetup *setup, Report *report)
{
    const ServerConfig *config = setup->config;
    Stage stage;
    if (!stage_load(&stage, config, setup->config_file, 0, report))
        return NULL;
    Address address = {.port = (uint16_t)config->port};
    address_parse_host(config->bind, &address.host);
    Error error;
    Link *link = link_listen(address, config->max_players + SPARE_PEERS,
                             from_seconds(config->timeout), &error);
    if (!link) {
        report_add(report, &error);
        stage_free(&stage);
        return NULL;
    }
    Server *server = memory_alloc(1, sizeof *server);
    server->config = *config;
    server->config_file = path_join("", setup->config_file);
    server->log = setup->log;
    server->random = (Random){setup->seed};
    server->tick = setup->first_tick;
    server->link = link;
    begin_round(server, &stage);
    return server;
}

void server_destroy(Server *server)
{
    link_destroy(server->link, farewell_word(REASON_SERVER_STOPPED));
    for (int i = 0; i < MAX_PLAYERS; i++)
        snapshot_writer_destroy(server->clients[i].snapshots);
    world_destroy(server->world);
    stage_free(&server->stage);
    free(server);
}

void server_next_map(Server *server)
{
    server->round_ticks = 0; // if none loads, this one goes on
    for (int tried = 0; tried < server->config.maps.count; tried++) {
        server->rotation_index = (server->rotation_index + 1) % server->config.maps.count;
        Stage stage;
        Report report = {0};
        bool loaded = stage_load(&stage, &server->config, server->config_file.text,
                                 server->rotation_index, &report);
        for (size_t i = 0; i < report.errors.kept.count; i++)
            log_line(server->log, "%s", error_text(&report.errors.kept.items[i]).text);
        report_free(&report);
        if (loaded) {
            begin_round(server, &stage);
            return;
        }
    }
}

void server_begin_stop(Server *server)
{
    server->is_stopping = true;
    for (Client *client = server->clients; client < server->clients + MAX_PLAYERS; client++) {
        if (client->phase != CLIENT_FREE)
            client_drop(server, client, REASON_SERVER_STOPPED);
    }
}

static void run_commands(Server *server, Client *client)
{
    Command commands[MOST_COMMANDS_A_TICK];
    int count = command_queue_take(&client->commands, commands);
    for (int i = 0; i < count; i++)
        world_run_command(server->world, client_number(server, client), commands[i]);
}

static void send_snapshot(Server *server, Client *client)
{
    World *world = server->world;
    int32_t number = client_number(server, client);
    SnapshotHeader header = {
        .round = server->round,
        .tick = server->tick,
        .last_command = client->commands.last_run,
        .slow_down = command_queue_is_hurried(&client->commands),
        .own = world->players[number],
    };
    Entity own = world->entities[number];
    world->entities[number] = (Entity){0}; // the header already tells it, exactly
    uint8_t buffer[LINK_UNRELIABLE_SIZE];
    link_send(server->link, client->peer, CHANNEL_STATE,
              snapshot_write(client->snapshots, &header, world->entities, world->entity_count,
                             buffer, sizeof buffer));
    world->entities[number] = own;
}

// Spreads any rate evenly over the ticks.
static bool is_snapshot_due(const Server *server)
{
    int64_t rate = server->config.snapshot_rate;
    return server->round_ticks * rate % TICK_RATE < rate;
}

static void run_tick(Server *server)
{
    server->tick++;
    server->round_ticks++;
    for (Client *client = server->clients; client < server->clients + MAX_PLAYERS; client++) {
        if (client->phase == CLIENT_PLAYING)
            run_commands(server, client);
        else if (client->phase != CLIENT_FREE)
            client_check_progress(server, client);
    }
    world_tick(server->world);
    for (Client *client = server->clients; client < server->clients + MAX_PLAYERS; client++) {
        if (client->phase == CLIENT_PLAYING && is_snapshot_due(server))
            send_snapshot(server, client);
    }
    double limit = server->config.time_limit * 60 * TICK_RATE;
    if (limit > 0 && (double)server->round_ticks >= limit && server->config.maps.count > 1)
        server_next_map(server);
}

Nanoseconds server_update(Server *server, Nanoseconds now)
{
    clients_receive(server, now);
    if (clients_count(server, CLIENT_CONNECTED) == 0) {
        server->next_tick_at = 0;
    } else if (now >= server->next_tick_at) {
        server->stats.ticks++;
        server->stats.late_ticks +=
            server->next_tick_at && now - server->next_tick_at > TICK_LENGTH;
        if (now - server->next_tick_at > most_caught_up)
            server->next_tick_at = now;
        server->next_tick_at += TICK_LENGTH;
        run_tick(server);
    }
    link_flush(server->link);
    return server->next_tick_at;
}

const Link *server_link(const Server *server)
{
    return server->link;
}

const World *server_world(const Server *server)
{
    return server->world;
}

ServerStats server_stats(const Server *server)
{
    ServerStats stats = server->stats;
    stats.traffic = link_traffic(server->link);
    return stats;
}
