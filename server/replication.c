#include "server/replication.h"

enum { EVENT_RANGE = 4096 };

// Events go out twice: since the snapshot before last. The newest are kept if there are too many.
static void add_events(SnapshotHeader *header, const World *world, const Client *client, Tick since)
{
    Vec3 feet = world_feet(world, client->player);
    for (size_t i = world->events.count; i > 0 && header->event_count < SNAPSHOT_MOST_EVENTS; i--) {
        const Event *event = &world->events.items[i - 1];
        if (serial_difference(event->tick, since) <= 0)
            break;
        bool is_predicted = event->type == EVENT_SHOT && event->player == client->player;
        if (!is_predicted && vec3_length(vec3_sub(event->shot.origin, feet)) < EVENT_RANGE)
            header->events[header->event_count++] = *event;
    }
}

static void send_snapshot(Server *server, Client *client)
{
    World *world = server->match.world;
    SnapshotHeader header = {
        .round = server->round,
        .tick = world->tick,
        .last_command = client->commands.last_run,
        .slow_down = command_queue_is_hurried(&client->commands),
        .own = world->fighters[client->player].state,
    };
    add_events(&header, world, client, server->snapshot_ticks[1]);
    Entity own = world->entities[client->player];
    world->entities[client->player] = (Entity){0}; // the header already tells it, exactly
    uint8_t buffer[LINK_UNRELIABLE_SIZE];
    link_send(server->link, client->peer, CHANNEL_STATE,
              snapshot_write(client->snapshots, &header, world->entities, world->entity_count,
                             buffer, sizeof buffer));
    world->entities[client->player] = own;
}

void replication_send(Server *server)
{
    uint64_t rate = (uint64_t)server->config.snapshot_rate;
    if (server->stats.ticks * rate % TICK_RATE >= rate) // spreads any rate evenly over the ticks
        return;
    EACH_CLIENT(client, server, CLIENT_PLAYING)
        send_snapshot(server, client);
    server->snapshot_ticks[1] = server->snapshot_ticks[0];
    server->snapshot_ticks[0] = server->match.world->tick;
}
