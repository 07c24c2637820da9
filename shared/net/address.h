// address.h: where a server or client is. ENet speaks only IPv4.
#pragma once
#include "shared/base/error.h"

enum { DEFAULT_PORT = 27770 };

typedef struct {
    uint32_t host; // 127.0.0.1 is 0x7F000001
    uint16_t port;
} Address;

typedef struct {
    char text[sizeof "255.255.255.255:65535"];
} AddressText;

// HOST or HOST:PORT, not yet looked up.
typedef struct {
    char host[256];
    uint16_t port;
} HostName;

bool host_name_parse(HostName *out, const char *text, Error *error);
// Blocks while it asks the name service.
bool address_resolve(Address *out, const HostName *name, Error *error);
// Takes four dotted numbers or `localhost`, and never blocks.
bool address_parse_host(const char *text, uint32_t *host);
AddressText address_text(Address address);
bool address_is_loopback(Address address);
