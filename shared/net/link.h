// link.h: connections that carry messages, over ENet. Every packet of the game passes through here.
// Sending only queues: poll, do the tick's work, then flush. Use a link from one thread.
#pragma once
#include "shared/base/clock.h"
#include "shared/base/file.h"
#include "shared/net/address.h"

enum {
    LINK_DATAGRAM_SIZE = 1200,
    LINK_UNRELIABLE_SIZE = LINK_DATAGRAM_SIZE - 28, // any more, and ENet would split it
    LINK_RELIABLE_SIZE = 40000,
};

typedef enum {
    CHANNEL_STATE,    // unreliable; a message that arrives after a newer one is dropped
    CHANNEL_CONTROL,  // reliable and in order
    CHANNEL_DOWNLOAD, // the same, without holding up the others
    CHANNEL_COUNT,
} Channel;

typedef enum { LINK_CONNECTED, LINK_MESSAGE, LINK_CLOSED, LINK_TIMED_OUT } LinkEventType;

typedef struct {
    LinkEventType type;
    int peer;
    uint32_t word; // what the other end gave to link_connect or link_close
    Bytes message; // valid until the next poll
} LinkEvent;

typedef struct {
    uint64_t sent, received; // bytes of UDP payload
} LinkTraffic;

typedef struct Link Link;

// A connection that is silent for `timeout` ends. Both return NULL on failure.
Link *link_listen(Address address, int peer_count, Nanoseconds timeout, Error *error);
// The server is peer 0.
Link *link_connect(Address server, uint32_t word, Nanoseconds timeout, Nanoseconds now,
                   Error *error);
// Tells any peers that are still connected `word`, without waiting for an answer.
void link_destroy(Link *link, uint32_t word);

// Sends, receives and resends. False when there are no more events. After LINK_CLOSED,
// LINK_TIMED_OUT or link_close, a peer's number is not heard of until it connects anew.
bool link_poll(Link *link, Nanoseconds now, LinkEvent *event);
void link_send(Link *link, int peer, Channel channel, Bytes message);
void link_flush(Link *link);
// Ends a connection once what is queued has been delivered.
void link_close(Link *link, int peer, uint32_t word);
// Sleeps until a datagram or a signal arrives, or the time is up.
void link_wait(const Link *link, Nanoseconds timeout);

// True if no connection is open, opening or closing.
bool link_is_idle(const Link *link);
Address link_local_address(const Link *link);
Address link_peer_address(const Link *link, int peer);
int32_t link_round_trip_ms(const Link *link, int peer);
LinkTraffic link_traffic(const Link *link);
