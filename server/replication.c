#include "server/replication.h"

#include "server/sight/interest.h"
#include "server/throttle.h"
#include "shared/game/entity_kinds.h"
#include "shared/net/snapshot_writer.h"

enum {
    MOST_LAG_TICKS = 26,   // claiming a longer one shows no more
    LONGEST_GAP_TICKS = 6, // between snapshots
    BYTES_PER_EVENT = 24,  // of a snapshot's size, so that entities keep about half
};

struct Feed {
    SnapshotWriter *writer;
    Throttle throttle;
    double lead; // it rises at once and sinks slowly
    Interest interest;
};

void replication_begin_round(Server *server)
{
    replication_end_round(server);
    server->editions = editions_create();
    server->sight = sight_create(server->match.world);
}

void replication_end_round(Server *server)
{
    editions_destroy(server->editions);
    sight_destroy(server->sight);
}

Feed *replication_open(Server *server)
{
    Feed *feed = memory_alloc(1, sizeof *feed);
    feed->writer = snapshot_writer_create(server->editions);
    feed->throttle = throttle_start(server->match.world->tick);
    return feed;
}

void replication_close(Feed *feed)
{
    if (feed)
        snapshot_writer_destroy(feed->writer);
    free(feed);
}

void replication_acknowledge(const Server *server, Feed *feed, SnapshotAck ack)
{
    snapshot_writer_acknowledge(feed->writer, ack);
    throttle_note_answer(&feed->throttle, server->match.world->tick, ack);
}

// The last command says what its player was looking at, and as long again will pass before they are
// looking at this tick. On a slow link it is longer than a command may claim.
static int32_t lead_of(const Server *server, const Client *client)
{
    const World *world = server->match.world;
    Feed *feed = client->feed;
    const Command *command = &client->commands.last;
    int32_t gap = int_clamp(world_ticks_since(world, feed->throttle.newest),
                            TICK_RATE / server->config.snapshot_rate, LONGEST_GAP_TICKS);
    int32_t claimed = world_ticks_since(world, command->tick) + command->lag / SUBTICKS;
    int32_t lag =
        int_clamp(int_max(claimed, feed->throttle.survey.last_delay + gap), 0, MOST_LAG_TICKS);
    feed->lead = real_max(lag + gap, feed->lead - 0.1);
    return (int32_t)ceil(feed->lead);
}

// A spectator may go anywhere and follow anyone, so nothing is kept from them.
static bool is_kept_in_the_dark(const Server *server, const Client *client)
{
    return server->config.hides_unseen &&
           server->match.world->entities[client->player].kind != KIND_NONE;
}

static void send_snapshot(Server *server, Client *client, size_t allowance)
{
    const World *world = server->match.world;
    Feed *feed = client->feed;
    SnapshotHeader header = {
        .round = server->round,
        .tick = world->tick,
        .last_command = client->commands.last_run,
        .slow_down = command_queue_is_hurried(&client->commands),
        .own = world->fighters[client->player].state,
    };
    Vantage vantage = {world, is_kept_in_the_dark(server, client) ? server->sight : NULL,
                       editions_latest(server->editions), client->player};
    interest_update(&feed->interest, &vantage, &header,
                    int_min((int32_t)allowance / BYTES_PER_EVENT, SNAPSHOT_MOST_EVENTS));
    uint8_t buffer[LINK_UNRELIABLE_SIZE];
    Bytes bytes = snapshot_write(
        feed->writer,
        (SnapshotContents){&header, feed->interest.shown, world->entity_count, allowance}, buffer,
        sizeof buffer);
    link_send(server->link, client->peer, CHANNEL_STATE, bytes);
    throttle_note_sent(&feed->throttle, world->tick, bytes.size);
}

void replication_send(Server *server)
{
    const World *world = server->match.world;
    uint64_t rate = (uint64_t)server->config.snapshot_rate;
    bool is_due =
        server->stats.ticks * rate % TICK_RATE < rate; // spreads any rate evenly over the ticks
    int32_t leads[MAX_PLAYERS] = {0};
    EACH_CLIENT(client, server, CLIENT_PLAYING)
        leads[client->player] = is_kept_in_the_dark(server, client) ? lead_of(server, client) : 0;
    if (server->config.hides_unseen)
        sight_update(server->sight, leads);
    if (is_due)
        editions_record(server->editions, world->entities, world->entity_count);
    EACH_CLIENT(client, server, CLIENT_PLAYING) {
        if (server->is_tick_late)
            throttle_note_hitch(&client->feed->throttle, world->tick);
        size_t allowance = throttle_allowance(&client->feed->throttle, world->tick);
        if (is_due && allowance > 0)
            send_snapshot(server, client, allowance);
    }
}
