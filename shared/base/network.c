#include "shared/base/network.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>

static uint32_t host_of(const void *address)
{
    return ntohl(((const struct sockaddr_in *)address)->sin_addr.s_addr);
}

size_t network_broadcast_hosts(uint32_t *out, size_t most)
{
    struct ifaddrs *all = NULL;
    if (getifaddrs(&all) != 0)
        return 0;
    size_t count = 0;
    for (const struct ifaddrs *one = all; one && count < most; one = one->ifa_next) {
        if (one->ifa_addr && one->ifa_netmask && one->ifa_addr->sa_family == AF_INET &&
            one->ifa_flags & IFF_UP && one->ifa_flags & IFF_BROADCAST)
            out[count++] = host_of(one->ifa_addr) | ~host_of(one->ifa_netmask);
    }
    freeifaddrs(all);
    return count;
}
