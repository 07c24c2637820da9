// gate.c: what happens to whole datagrams, beneath ENet. Queries are set aside for the caller.
//
// Encrypting messages is not enough. ENet would acknowledge an altered one, so that it is never
// sent again; would obey a forged disconnection; and would take a replayed acknowledgement for a
// slow link. So each datagram ends in a count, and ENet's checksum field carries a keyed stamp. One
// that is wrongly stamped or was seen before is dropped before ENet sees it, like any lost
// datagram.
#include "shared/net/link_state.h"

enum { PASS = 0, SWALLOW = 1, STAMP_SIZE = 4, COUNT_SIZE = 2, QUERY_MARK_SIZE = 4 };

static const Pace connect_pace = {SECOND / 4, 24};
static const Pace all_connects_pace = {SECOND / 4000, 2000};

// ENet's callbacks take no pointer of ours, but its peers do.
static Link *link_of(const ENetHost *host)
{
    return host->peers[0].data;
}

bool gate_is_taken(const Link *link, uint32_t connection)
{
    for (size_t i = 0; i < link->host->peerCount; i++) {
        if (link->peers[i].keyed_connection == connection && link_is_keyed(link, i))
            return true;
    }
    return false;
}

// NULL during the handshake. A server uses its keys only once the client has shown that it has
// them.
static Direction *sending_keys(Link *link, uint32_t connection)
{
    size_t count = link->host->peerCount;
    for (size_t tried = 0, i = link->stamped_last; tried < count; tried++, i = (i + 1) % count) {
        Peer *peer = &link->peers[i];
        if (peer->keyed_connection != connection || !link_is_keyed(link, i))
            continue;
        link->stamped_last = i;
        return link->role == LINK_CLIENT || peer->has_proved_keys ? &peer->cipher.out : NULL;
    }
    return NULL;
}

// ENet calls this with its host's own list of buffers, just before it sends them; the first ends in
// the connection's number. It also calls it with one buffer that has arrived, which `inspect` has
// already checked.
static uint32_t ENET_CALLBACK stamp(const ENetBuffer *buffers, size_t count)
{
    if (count == 1)
        return 0;
    ENetHost *host = (void *)((char *)buffers - offsetof(ENetHost, buffers));
    Link *link = link_of(host);
    size_t size = 0;
    for (size_t i = 0; i < count; size += buffers[i++].dataLength)
        memcpy(link->outgoing + size, buffers[i].data, buffers[i].dataLength);
    uint32_t connection;
    memcpy(&connection, link->outgoing + buffers[0].dataLength - STAMP_SIZE, sizeof connection);
    Direction *keys = sending_keys(link, connection);
    uint64_t number = keys ? ++keys->datagrams : 0;
    link->outgoing[size] = (uint8_t)number;
    link->outgoing[size + 1] = (uint8_t)(number >> 8);
    ENetBuffer *last = &host->buffers[count - 1];
    last->data = link->outgoing + size - last->dataLength;
    last->dataLength += COUNT_SIZE;
    return cipher_stamp(keys, number, (Bytes){link->outgoing, size + COUNT_SIZE});
}

static void set_aside(Link *link, Address from, Bytes text)
{
    if (link->queries.count == MOST_WAITING_QUERIES || text.size > LINK_QUERY_SIZE)
        return;
    Query *query = ARRAY_GROW(link->queries);
    query->from = from;
    query->size = text.size;
    memcpy(query->data, text.data, text.size);
}

// Places that are half open or on their way out give way to a newcomer: any of its own sender's,
// and otherwise the oldest, if none is free. So a flood of requests cannot hold them all.
static void make_way(Link *link, Address from, uint32_t connection)
{
    size_t count = link->host->peerCount;
    size_t oldest = count;
    bool has_room = false;
    for (size_t i = 0; i < count; i++) {
        ENetPeer *peer = &link->host->peers[i];
        bool is_half_open = peer->state == ENET_PEER_STATE_ACKNOWLEDGING_CONNECT;
        if (is_half_open && addresses_equal(address_from_enet(peer->address), from)) {
            if (peer->connectID != connection)
                enet_peer_reset(peer);
            return;
        }
        bool is_leaving = !link->peers[i].is_open && (peer->state == ENET_PEER_STATE_DISCONNECT_LATER || peer->state == ENET_PEER_STATE_DISCONNECTING);
        has_room |= peer->state == ENET_PEER_STATE_DISCONNECTED;
        if ((is_half_open || is_leaving) && (oldest == count || link->peers[i].request < link->peers[oldest].request))
            oldest = i;
    }
    if (!has_room && oldest < count)
        enet_peer_reset(&link->host->peers[oldest]);
    size_t taken = 0; // as ENet will choose
    while (taken < count && link->host->peers[taken].state != ENET_PEER_STATE_DISCONNECTED)
        taken++;
    if (taken < count)
        link->peers[taken].request = ++link->request_count;
}

// An address may make only a few requests; on this machine, each port may. The limit on all of them
// keeps a flood from forged addresses from taking the match's time.
static bool may_connect(Link *link, Address from, Bytes commands)
{
    ENetProtocolConnect request;
    if (link->role != LINK_SERVER || commands.size < sizeof request)
        return false;
    memcpy(&request, commands.data, sizeof request);
    uint32_t sender = from.host ^ (address_is_loopback(from) ? (uint32_t)from.port << 8 : 0);
    if (request.connectID == 0 || !pace_spend(connect_pace, limiter_account(&link->connects, sender), link->now) ||
        !pace_spend(all_connects_pace, &link->connect_account, link->now) || gate_is_taken(link, request.connectID))
        return false;
    make_way(link, from, request.connectID);
    return true;
}

static bool has_good_stamp(Link *link, size_t number, Bytes datagram, uint8_t *field)
{
    bool is_known = number < link->host->peerCount;
    uint32_t given;
    memcpy(&given, field, sizeof given);
    memcpy(field, is_known ? &link->host->peers[number].connectID : &(uint32_t){0}, STAMP_SIZE);
    Peer *peer = is_known && link_is_keyed(link, number) ? &link->peers[number] : NULL;
    const uint8_t *count = datagram.data + datagram.size - COUNT_SIZE;
    bool is_keyed = peer && cipher_check_stamp(&peer->cipher, (uint16_t)(count[0] | count[1] << 8),
                                               datagram, given);
    bool is_good =
        is_keyed || (!(peer && peer->has_proved_keys) && cipher_stamp(NULL, 0, datagram) == given);
    if (is_keyed)
        peer->has_proved_keys = true;
    memset(field, 0, STAMP_SIZE); // as `stamp` will tell ENet to expect
    return is_good;
}

static int ENET_CALLBACK inspect(ENetHost *host, ENetEvent *event)
{
    (void)event;
    Link *link = link_of(host);
    uint8_t *data = host->receivedData;
    size_t size = host->receivedDataLength;
    Address from = address_from_enet(host->receivedAddress);
    if (size < sizeof(ENetProtocolHeader) + STAMP_SIZE + COUNT_SIZE)
        return SWALLOW;
    if (memcmp(data, "\xFF\xFF\xFF\xFF", QUERY_MARK_SIZE) == 0) {
        set_aside(link, from, (Bytes){data + QUERY_MARK_SIZE, size - QUERY_MARK_SIZE});
        return SWALLOW;
    }
    unsigned opening = (unsigned)data[0] << 8 | data[1];
    size_t number = opening & ENET_PROTOCOL_MAXIMUM_PEER_ID;
    size_t header = opening & ENET_PROTOCOL_HEADER_FLAG_SENT_TIME
                        ? sizeof(ENetProtocolHeader)
                        : offsetof(ENetProtocolHeader, sentTime);
    Bytes commands = {data + header + STAMP_SIZE, size - header - STAMP_SIZE - COUNT_SIZE};
    host->receivedDataLength -= COUNT_SIZE;
    return has_good_stamp(link, number, (Bytes){data, size}, data + header) &&
                   (number != ENET_PROTOCOL_MAXIMUM_PEER_ID || may_connect(link, from, commands))
               ? PASS
               : SWALLOW;
}

void gate_install(Link *link)
{
    link->host->peers[0].data = link;
    link->host->checksum = stamp;
    link->host->intercept = inspect;
}
