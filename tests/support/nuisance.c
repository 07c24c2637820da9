#include "tests/support/nuisance.h"

#include "shared/net/handshake.h"
#include "shared/net/message.h"
#include "tests/support/test.h"

#include <enet/enet.h>
#include <errno.h>
#include <unistd.h>

#define WORDY "so many words that the log soon fills with them "

const char *const nuisance_names[NUISANCE_COUNT] = {"garbage",
                                                    "oversized datagrams",
                                                    "half-open connects",
                                                    "mute connections",
                                                    "a query flood",
                                                    "a client that never acknowledges",
                                                    "a stalled RCON reader",
                                                    "a blocked log pipe"};

Nuisance *nuisance_open(NuisanceKind kind, Address game, Address rcon)
{
    require(address_is_loopback(game));
    Nuisance *nuisance = memory_alloc(1, sizeof *nuisance);
    *nuisance = (Nuisance){kind, game, rcon, {1}, .stream = -1};
    for (uint32_t i = 0; i < NUISANCE_SOCKETS; i++) // half of them from the players' own address
        nuisance->sockets[i] = udp_open_as(game.host + i % 2 * i, &(Address){0});
    return nuisance;
}

void nuisance_close(Nuisance *nuisance)
{
    for (int i = 0; i < NUISANCE_SOCKETS; i++) {
        close(nuisance->sockets[i]);
        if (nuisance->links[i])
            link_destroy(nuisance->links[i], 0);
    }
    if (nuisance->stream >= 0)
        close(nuisance->stream);
    free(nuisance);
}

// Half of it claims to be from the first player.
static Bytes make_garbage(Nuisance *nuisance, uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size && i < 200; i++)
        bytes[i] = (uint8_t)random_next(&nuisance->random);
    bytes[0] &= nuisance->steps % 2 ? 0xFF : 0x80;
    bytes[1] &= nuisance->steps % 2 ? 0xFF : 0x00;
    return (Bytes){bytes, size};
}

// As gate.c expects it: a header, a stamp, the command and a count.
static Bytes make_request(Nuisance *nuisance, uint8_t *bytes)
{
    ENetProtocolConnect request = {
        .header = {ENET_PROTOCOL_COMMAND_CONNECT | ENET_PROTOCOL_COMMAND_FLAG_ACKNOWLEDGE, 0xFF,
                   htons(1)},
        .mtu = htonl(LINK_DATAGRAM_SIZE),
        .channelCount = htonl(CHANNEL_COUNT),
        .connectID = (uint32_t)random_next(&nuisance->random),
        .data = htonl(greeting_word(PROTOCOL_VERSIONS)),
    };
    Bytes datagram = {bytes, 8 + sizeof request + 2};
    memset(bytes, 0, datagram.size);
    memcpy(bytes, (uint8_t[]){0x8F, 0xFF}, 2);
    memcpy(bytes + 8, &request, sizeof request);
    memcpy(bytes + 4, &(uint32_t){cipher_stamp(NULL, 0, datagram)}, 4);
    return datagram;
}

// One that is closed is opened again at its next turn.
static void keep_link(const Nuisance *nuisance, Link **link, Nanoseconds now, bool plays)
{
    *link = *link ? *link
                  : link_connect(nuisance->game, greeting_word(PROTOCOL_VERSIONS), 60 * SECOND, now,
                                 &(Error){0});
    require(*link);
    for (LinkEvent event; link_poll(*link, now, &event);) {
        if (event.type == LINK_CLOSED) {
            link_destroy(*link, 0);
            *link = NULL;
            return;
        }
        if (plays && event.type == LINK_SECURED)
            message_send(*link, 0, &(Message){.type = MESSAGE_HELLO});
        if (plays && event.type == LINK_MESSAGE && event.message.size > 1)
            message_send(*link, 0,
                         &(Message){event.message.data[0] == MESSAGE_LEVEL ? MESSAGE_READY
                                                                           : MESSAGE_COMMANDS,
                                    .round = event.message.data[1]});
    }
}

static bool send_rcon(int stream, uint8_t type, const char *body)
{
    uint8_t packet[256] = {(uint8_t)(strlen(body) + 10), [8] = type};
    text_copy((char *)packet + 12, sizeof packet - 14, body);
    return send(stream, packet, strlen(body) + 14, MSG_NOSIGNAL | MSG_DONTWAIT) > 0;
}

static void give_order(Nuisance *nuisance, const char *line)
{
    if (nuisance->stream < 0) {
        nuisance->stream = tcp_connect(nuisance->rcon);
        setsockopt(nuisance->stream, SOL_SOCKET, SO_RCVBUF, &(int){1}, sizeof(int));
        send_rcon(nuisance->stream, 3, NUISANCE_PASSWORD);
    }
    if (!send_rcon(nuisance->stream, 2, line) && errno != EAGAIN) {
        close(nuisance->stream);
        nuisance->stream = -1;
    }
}

void nuisance_step(Nuisance *nuisance, Nanoseconds now)
{
    static uint8_t bytes[60000];
    size_t turn = nuisance->steps++ % NUISANCE_SOCKETS;
    Bytes datagram = {0};
    switch (nuisance->kind) {
    case NUISANCE_GARBAGE:
        datagram = make_garbage(nuisance, bytes, (size_t)random_int(&nuisance->random, 1, 200));
        break;
    case NUISANCE_OVERSIZED:
        datagram = make_garbage(nuisance, bytes, turn % 64 ? 1300 + 16 * turn : sizeof bytes);
        break;
    case NUISANCE_HALF_OPEN:
        datagram = make_request(nuisance, bytes);
        break;
    case NUISANCE_QUERIES:
        datagram = bytes_of("\xFF\xFF\xFF\xFFgetstatus");
        break;
    case NUISANCE_MUTE:
    case NUISANCE_DEAF:
        keep_link(nuisance, &nuisance->links[nuisance->kind == NUISANCE_MUTE ? turn : 0], now,
                  nuisance->kind == NUISANCE_DEAF);
        break;
    default:
        give_order(nuisance, nuisance->kind == NUISANCE_RCON ? "help" : "say " WORDY WORDY);
    }
    if (datagram.size > 0)
        udp_send(nuisance->sockets[turn], nuisance->game, datagram);
}
