#include "shared/net/link.h"

#include "shared/base/process.h"

#include <assert.h>
#include <enet/enet.h>
#include <errno.h>
#include <string.h>

enum {
    UNPROVEN_PEER_TIMEOUT_MS = 3000, // for one that is half connected, or on its way out
    SOCKET_BUFFER_SIZE = 4 << 20,
    MOST_READS = 16, // of up to 256 datagrams each, in one poll
    DATAGRAMS_PER_READ = 256,
};

typedef struct {
    bool is_open; // as far as the caller knows
    Nanoseconds last_heard;
    uint32_t last_acknowledged; // on ENet's clock
} Peer;

struct Link {
    ENetHost *host;
    ENetPacket *received;
    Nanoseconds timeout;
    LinkTraffic traffic;
    Peer peers[];
};

static ENetAddress to_enet(Address address)
{
    return (ENetAddress){ENET_HOST_TO_NET_32(address.host), address.port};
}

static Address from_enet(ENetAddress address)
{
    return (Address){ENET_NET_TO_HOST_32(address.host), address.port};
}

// ENet would otherwise follow the wall clock, and drop everyone when that is stepped.
static void set_enet_clock(Nanoseconds now)
{
    enet_time_set((uint32_t)(now / MILLISECOND));
}

static Link *create(Address address, int peer_count, Nanoseconds timeout, Error *error)
{
    ENetAddress local = to_enet(address);
    ENetHost *host = enet_initialize() == 0
                         ? enet_host_create(&local, (size_t)peer_count, CHANNEL_COUNT, 0, 0)
                         : NULL;
    if (!host) {
        error_set(error, "", 0, "cannot listen on %s: %s", address_text(address).text,
                  strerror(errno));
        return NULL;
    }
    host->mtu = LINK_DATAGRAM_SIZE;
    host->maximumPacketSize = LINK_RELIABLE_SIZE;
    host->maximumWaitingData = 8 * LINK_RELIABLE_SIZE;
    for (size_t i = 0; i < host->peerCount; i++)
        enet_peer_reset(&host->peers[i]); // to take up the new MTU
    enet_socket_set_option(host->socket, ENET_SOCKOPT_RCVBUF, SOCKET_BUFFER_SIZE);
    Link *link = memory_alloc(1, sizeof *link + (size_t)peer_count * sizeof(Peer));
    link->host = host;
    link->timeout = timeout;
    return link;
}

Link *link_listen(Address address, int peer_count, Nanoseconds timeout, Error *error)
{
    return create(address, peer_count, timeout, error);
}

Link *link_connect(Address server, uint32_t word, Nanoseconds timeout, Nanoseconds now,
                   Error *error)
{
    Address local = {0};
    if (address_is_loopback(server))
        address_parse_host("localhost", &local.host);
    Link *link = create(local, 1, timeout, error);
    if (!link)
        return NULL;
    set_enet_clock(now);
    ENetAddress remote = to_enet(server);
    enet_host_connect(link->host, &remote, CHANNEL_COUNT, word);
    link->host->peers[0].roundTripTime = 200; // so that a lost request is repeated sooner
    link->peers[0] = (Peer){.is_open = true, .last_heard = now};
    return link;
}

void link_destroy(Link *link, uint32_t word)
{
    for (size_t i = 0; i < link->host->peerCount; i++)
        enet_peer_disconnect_now(&link->host->peers[i], word);
    enet_packet_destroy(link->received);
    enet_host_destroy(link->host);
    enet_deinitialize();
    free(link);
}

static void count_traffic(Link *link)
{
    link->traffic.sent += link->host->totalSentData;
    link->traffic.received += link->host->totalReceivedData;
    link->host->totalSentData = link->host->totalReceivedData = 0;
}

static bool accept_peer(const Link *link, ENetPeer *peer)
{
    if (peer->channelCount < CHANNEL_COUNT) {
        enet_peer_disconnect_now(peer, 0);
        return false;
    }
    peer->mtu = peer->mtu < LINK_DATAGRAM_SIZE ? peer->mtu : LINK_DATAGRAM_SIZE;
    // Left alone, ENet discards unreliable packets unsent whenever the round trip lengthens.
    enet_peer_throttle_configure(peer, ENET_PEER_PACKET_THROTTLE_INTERVAL, 2, 0);
    // ENet's own time-out comes at uneven moments, so it is only a backstop to ours.
    uint32_t backstop = (uint32_t)(2 * link->timeout / MILLISECOND);
    enet_peer_timeout(peer, 0, backstop, backstop);
    return true;
}

// False if the caller need not hear of it.
static bool translate(Link *link, const ENetEvent *raw, Nanoseconds now, LinkEvent *event)
{
    *event = (LinkEvent){.peer = (int)(raw->peer - link->host->peers), .word = raw->data};
    Peer *peer = &link->peers[event->peer];
    bool was_open = peer->is_open;
    peer->last_heard = now;
    if (raw->type == ENET_EVENT_TYPE_CONNECT) {
        peer->is_open = accept_peer(link, raw->peer);
        event->type = peer->is_open ? LINK_CONNECTED : LINK_CLOSED;
        return peer->is_open || was_open;
    }
    if (raw->type == ENET_EVENT_TYPE_RECEIVE) {
        link->received = raw->packet;
        event->type = LINK_MESSAGE;
        event->message = (Bytes){raw->packet->data, raw->packet->dataLength};
    } else {
        peer->is_open = false;
        event->type = LINK_CLOSED;
    }
    return was_open;
}

static bool find_silent_peer(Link *link, Nanoseconds now, LinkEvent *event)
{
    for (size_t i = 0; i < link->host->peerCount; i++) {
        ENetPeer *raw = &link->host->peers[i];
        Peer *peer = &link->peers[i];
        if (raw->state == ENET_PEER_STATE_ACKNOWLEDGING_CONNECT)
            enet_peer_timeout(raw, 0, 0, UNPROVEN_PEER_TIMEOUT_MS);
        if (raw->lastReceiveTime != peer->last_acknowledged)
            peer->last_heard = now;
        peer->last_acknowledged = raw->lastReceiveTime;
        if (peer->is_open && now - peer->last_heard > link->timeout) {
            peer->is_open = false;
            enet_peer_disconnect_now(raw, 0);
            *event = (LinkEvent){.type = LINK_TIMED_OUT, .peer = (int)i};
            return true;
        }
    }
    return false;
}

bool link_poll(Link *link, Nanoseconds now, LinkEvent *event)
{
    for (int reads = 0; reads < MOST_READS;) {
        enet_packet_destroy(link->received);
        link->received = NULL;
        ENetEvent raw;
        uint32_t datagrams = link->host->totalReceivedPackets;
        int result = enet_host_check_events(link->host, &raw);
        if (result == 0) {
            set_enet_clock(now);
            result = enet_host_service(link->host, &raw, 0);
            count_traffic(link);
            reads++;
        }
        if (result > 0 && translate(link, &raw, now, event))
            return true;
        // An error is only an oversized datagram or one peer's failed send.
        if (result == 0 && link->host->totalReceivedPackets - datagrams < DATAGRAMS_PER_READ)
            break;
    }
    return find_silent_peer(link, now, event);
}

void link_send(Link *link, int peer, Channel channel, Bytes message)
{
    bool is_reliable = channel != CHANNEL_STATE;
    assert(message.size <= (is_reliable ? LINK_RELIABLE_SIZE : LINK_UNRELIABLE_SIZE));
    ENetPacket *packet =
        enet_packet_create(message.data, message.size, is_reliable ? ENET_PACKET_FLAG_RELIABLE : 0);
    if (packet && enet_peer_send(&link->host->peers[peer], (uint8_t)channel, packet) != 0)
        enet_packet_destroy(packet);
}

void link_flush(Link *link)
{
    enet_host_flush(link->host);
    count_traffic(link);
}

void link_close(Link *link, int peer, uint32_t word)
{
    link->peers[peer].is_open = false;
    enet_peer_timeout(&link->host->peers[peer], 0, 0, UNPROVEN_PEER_TIMEOUT_MS);
    enet_peer_disconnect_later(&link->host->peers[peer], word);
}

void link_wait(const Link *link, Nanoseconds timeout)
{
    process_wait_readable(link->host->socket, timeout);
}

bool link_is_idle(const Link *link)
{
    for (size_t i = 0; i < link->host->peerCount; i++) {
        if (link->host->peers[i].state != ENET_PEER_STATE_DISCONNECTED)
            return false;
    }
    return true;
}

Address link_local_address(const Link *link)
{
    return from_enet(link->host->address);
}

Address link_peer_address(const Link *link, int peer)
{
    return from_enet(link->host->peers[peer].address);
}

int32_t link_round_trip_ms(const Link *link, int peer)
{
    return (int32_t)link->host->peers[peer].roundTripTime;
}

LinkTraffic link_traffic(const Link *link)
{
    return link->traffic;
}
