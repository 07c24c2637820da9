#include "server/admin/rcon.h"

#include "shared/base/numbers.h"

#include <enet/enet.h>
#include <errno.h>

enum { TYPE_RESPONSE = 0, TYPE_COMMAND = 2, TYPE_LOGIN_RESPONSE = 2, TYPE_LOGIN = 3 };
enum {
    LARGEST_BODY = 4096,
    HEADER_SIZE = 12,
    FRAMING = HEADER_SIZE + 2,
    MOST_CONNECTIONS = 16,
    MOST_UNSENT = 256 << 10, // more, and it has stopped reading
};

static const Nanoseconds login_time = 10 * SECOND;

typedef struct {
    int32_t id, type;
    char body[LARGEST_BODY + 1];
} Packet;

typedef struct {
    bool is_open, is_admin, has_ended; // ended: nothing more will be read
    ENetSocket socket;
    Address from;
    Nanoseconds heard_at;
    size_t received;
    uint8_t input[FRAMING + LARGEST_BODY];
    ARRAY(uint8_t) unsent;
} Connection;

struct Rcon {
    ENetSocket listener;
    Address address;
    RconHandler handler;
    Connection connections[MOST_CONNECTIONS];
};

static int32_t read_number(const uint8_t *at)
{
    return (int32_t)((uint32_t)(at[0] | at[1] << 8 | at[2] << 16) | (uint32_t)at[3] << 24);
}

// Reads the packet at the start of a stream, and returns its size: 0 if it has yet to arrive whole,
// and -1 if this is not RCON.
static int parse_packet(Bytes stream, Packet *out)
{
    if (stream.size < sizeof(int32_t))
        return 0;
    int64_t size = (int64_t)read_number(stream.data) + (int64_t)sizeof(int32_t);
    if (size < FRAMING || size > FRAMING + LARGEST_BODY)
        return -1;
    if (stream.size < (size_t)size)
        return 0;
    *out = (Packet){read_number(stream.data + 4), read_number(stream.data + 8), ""};
    memcpy(out->body, stream.data + HEADER_SIZE, (size_t)size - FRAMING);
    return (int)size;
}

Rcon *rcon_open(Address address, RconHandler handler, Error *error)
{
    ENetAddress local = {ENET_HOST_TO_NET_32(address.host), address.port};
    ENetSocket listener = enet_socket_create(ENET_SOCKET_TYPE_STREAM);
    enet_socket_set_option(listener, ENET_SOCKOPT_REUSEADDR, 1);
    enet_socket_set_option(listener, ENET_SOCKOPT_NONBLOCK, 1);
    if (enet_socket_bind(listener, &local) != 0 ||
        enet_socket_listen(listener, MOST_CONNECTIONS) != 0 ||
        enet_socket_get_address(listener, &local) != 0) {
        error_set(error, "", 0, "cannot listen for RCON on TCP %s: %s; see admin.rcon_port",
                  address_text(address).text, strerror(errno));
        enet_socket_destroy(listener);
        return NULL;
    }
    Rcon *rcon = memory_alloc(1, sizeof *rcon);
    rcon->listener = listener;
    rcon->address = (Address){address.host, local.port};
    rcon->handler = handler;
    return rcon;
}

static void hang_up(Connection *connection)
{
    if (connection->is_open)
        enet_socket_destroy(connection->socket);
    free(connection->unsent.items);
    memset(connection, 0, sizeof *connection);
}

void rcon_close(Rcon *rcon)
{
    if (!rcon)
        return;
    for (int i = 0; i < MOST_CONNECTIONS; i++)
        hang_up(&rcon->connections[i]);
    enet_socket_destroy(rcon->listener);
    free(rcon);
}

// A free place; else that of the stranger who has been quiet longest; else that of such an admin.
static Connection *make_room(Rcon *rcon)
{
    Connection *least = rcon->connections;
    for (Connection *other = least + 1; other < rcon->connections + MOST_CONNECTIONS; other++) {
        if (other->is_admin != least->is_admin ? least->is_admin
                                               : other->heard_at < least->heard_at)
            least = other;
    }
    hang_up(least);
    return least;
}

static void accept_waiting(Rcon *rcon, Nanoseconds now)
{
    for (int i = 0; i < MOST_CONNECTIONS / 4; i++) {
        ENetAddress from;
        ENetSocket socket = enet_socket_accept(rcon->listener, &from);
        if (socket == ENET_SOCKET_NULL)
            return;
        enet_socket_set_option(socket, ENET_SOCKOPT_NONBLOCK, 1);
        enet_socket_set_option(socket, ENET_SOCKOPT_NODELAY, 1);
        *make_room(rcon) = (Connection){.is_open = true,
                                        .socket = socket,
                                        .from = {ENET_NET_TO_HOST_32(from.host), from.port},
                                        .heard_at = now};
    }
}

// A long body goes in several packets.
static void answer(Connection *connection, int32_t id, int32_t type, const char *body)
{
    do {
        size_t length = strnlen(body, LARGEST_BODY);
        const int32_t header[] = {(int32_t)(length + FRAMING - sizeof(int32_t)), id, type};
        for (size_t i = 0; i < HEADER_SIZE; i++)
            ARRAY_PUSH(connection->unsent, (uint8_t)((uint32_t)header[i / 4] >> i % 4 * 8));
        for (size_t i = 0; i < length + 2; i++)
            ARRAY_PUSH(connection->unsent, i < length ? (uint8_t)body[i] : 0);
        body += length;
    } while (*body);
}

// A stranger gets one try for each connection.
static void take_packet(const RconHandler *handler, Connection *connection, const Packet *packet)
{
    if (packet->type == TYPE_LOGIN || !connection->is_admin) {
        connection->is_admin = packet->type == TYPE_LOGIN &&
                               handler->log_in(handler->context, connection->from, packet->body);
        connection->has_ended = !connection->is_admin;
        answer(connection, connection->is_admin ? packet->id : -1, TYPE_LOGIN_RESPONSE, "");
        return;
    }
    char *reply = packet->type == TYPE_COMMAND
                      ? handler->run(handler->context, connection->from, packet->body)
                      : NULL;
    answer(connection, packet->id, TYPE_RESPONSE, reply ? reply : "");
    free(reply);
}

// Reads no further than the end of the next packet, so that whatever follows still wakes the
// server.
static bool receive_packet(Connection *connection, Packet *packet)
{
    while (!connection->has_ended) {
        int size = parse_packet((Bytes){connection->input, connection->received}, packet);
        if (size != 0) {
            connection->received = 0;
            connection->has_ended = size < 0;
            return size > 0;
        }
        if (!process_wait_readable(connection->socket, 0))
            return false;
        size_t wanted = sizeof(int32_t);
        wanted += connection->received < wanted ? 0 : (size_t)read_number(connection->input);
        ENetBuffer room = {.data = connection->input + connection->received,
                           .dataLength = wanted - connection->received};
        int got = enet_socket_receive(connection->socket, NULL, &room, 1);
        connection->has_ended = got <= 0;
        connection->received += (size_t)int_max(got, 0);
    }
    return false;
}

static void serve(const RconHandler *handler, Connection *connection, Nanoseconds now)
{
    Packet packet;
    if (receive_packet(connection, &packet)) { // one at a time, lest a script hold up the match
        connection->heard_at = now;
        take_packet(handler, connection, &packet);
    }
    ENetBuffer waiting = {.data = connection->unsent.items, .dataLength = connection->unsent.count};
    int sent = waiting.dataLength > 0 ? enet_socket_send(connection->socket, NULL, &waiting, 1) : 0;
    if (sent > 0) {
        connection->unsent.count -= (size_t)sent;
        memmove(waiting.data, connection->unsent.items + sent, connection->unsent.count);
    }
    bool is_overdue =
        (!connection->is_admin || connection->has_ended) && now - connection->heard_at > login_time;
    if (sent < 0 || is_overdue || connection->unsent.count > MOST_UNSENT ||
        (connection->has_ended && connection->unsent.count == 0))
        hang_up(connection);
}

void rcon_update(Rcon *rcon, Nanoseconds now)
{
    accept_waiting(rcon, now);
    for (int i = 0; i < MOST_CONNECTIONS; i++) {
        if (rcon->connections[i].is_open)
            serve(&rcon->handler, &rcon->connections[i], now);
    }
}

Address rcon_address(const Rcon *rcon)
{
    return rcon->address;
}

void rcon_add_descriptors(const Rcon *rcon, Descriptors *descriptors)
{
    descriptors->items[descriptors->count++] = rcon->listener;
    for (int i = 0; i < MOST_CONNECTIONS; i++) {
        if (rcon->connections[i].is_open && !rcon->connections[i].has_ended)
            descriptors->items[descriptors->count++] = rcon->connections[i].socket;
    }
}
