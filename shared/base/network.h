// network.h: what the system knows of this machine's networks.
#pragma once
#include <stddef.h>
#include <stdint.h>

// The IPv4 broadcast address of each network that is up. Returns how many, up to `most`.
size_t network_broadcast_hosts(uint32_t *out, size_t most);
