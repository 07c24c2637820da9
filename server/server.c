#include "server/clients.h"
#include "server/news.h"
#include "server/replication.h"
#include "shared/base/log.h"

// After a longer hold-up the lost time is let go, rather than played at speed.
static const Nanoseconds most_caught_up = SECOND / 2;

static void begin_round(Server *server, const Stage *stage, Tick tick)
{
    Stage old_stage = server->stage;
    server->stage = *stage;
    server->round++;
    match_begin(&server->match, &server->stage.map, &server->config.match,
                random_next(&server->random), tick);
    bots_begin_map(server->bots);
    stage_free(&old_stage);
    for (Client *client = server->clients; client < server->clients + MAX_PLAYERS; client++) {
        if (client->phase >= CLIENT_LOADING)
            client_send_level(server, client);
    }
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
    server->snapshot_ticks[0] = server->snapshot_ticks[1] = server->standings_sent_at =
        setup->first_tick;
    server->bots = bots_create(&server->match);
    server->link = link;
    begin_round(server, &stage, setup->first_tick);
    return server;
}

void server_destroy(Server *server)
{
    link_destroy(server->link, farewell_word(REASON_SERVER_STOPPED));
    for (int i = 0; i < MAX_PLAYERS; i++)
        snapshot_writer_destroy(server->clients[i].snapshots);
    bots_destroy(server->bots);
    match_free(&server->match);
    stage_free(&server->stage);
    free(server);
}

void server_next_map(Server *server)
{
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
            begin_round(server, &stage, server->match.world->tick);
            return;
        }
    }
    match_restart(&server->match); // none loads any more, so this one goes on
}

void server_begin_stop(Server *server)
{
    server->is_stopping = true;
    for (Client *client = server->clients; client < server->clients + MAX_PLAYERS; client++) {
        if (client->phase != CLIENT_FREE)
            client_drop(server, client, REASON_SERVER_STOPPED);
    }
}

static void run_commands(World *world, Client *client)
{
    Command commands[MOST_COMMANDS_A_TICK];
    int count = command_queue_take(&client->commands, world->tick, commands);
    for (int i = 0; i < count; i++)
        world_run_command(world, client->player, commands[i]);
}

static void run_tick(Server *server)
{
    Match *match = &server->match;
    world_begin_tick(match->world);
    for (Client *client = server->clients; client < server->clients + MAX_PLAYERS; client++) {
        if (client->phase == CLIENT_PLAYING)
            run_commands(match->world, client);
        else if (client->phase != CLIENT_FREE)
            client_check_progress(server, client);
    }
    if (clients_count(server, CLIENT_LOADING) > 0 && match->phase != MATCH_INTERMISSION)
        bots_fill(server->bots, int_min(server->config.bot_fill, server->config.max_players),
                  server->config.bot_skill);
    bots_play(server->bots);
    match_finish_tick(match);
    news_send(server);
    replication_send(server);
    if (match->is_over)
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

Match *server_match(Server *server)
{
    return &server->match;
}

ServerStats server_stats(const Server *server)
{
    ServerStats stats = server->stats;
    stats.frags = server->match.total_frags;
    stats.traffic = link_traffic(server->link);
    return stats;
}
