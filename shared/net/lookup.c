#include "shared/net/lookup.h"

#include <pthread.h>
#include <stdatomic.h>

// The caller and the thread each hold it, and the last to let go frees it.
struct Lookup {
    HostName name;
    Address address;
    _Atomic LookupState state;
    atomic_int holders;
};

static void *resolve(void *argument)
{
    Lookup *lookup = argument;
    Error error;
    bool is_found = address_resolve(&lookup->address, &lookup->name, &error);
    atomic_store(&lookup->state, is_found ? LOOKUP_FOUND : LOOKUP_FAILED);
    lookup_drop(lookup);
    return NULL;
}

Lookup *lookup_start(const HostName *name)
{
    Lookup *lookup = memory_alloc(1, sizeof *lookup);
    lookup->name = *name;
    lookup->address.port = name->port;
    bool is_numeric = address_parse_host(name->host, &lookup->address.host);
    atomic_store(&lookup->state, is_numeric ? LOOKUP_FOUND : LOOKUP_PENDING);
    atomic_store(&lookup->holders, is_numeric ? 1 : 2);
    pthread_t thread;
    if (is_numeric)
        return lookup;
    if (pthread_create(&thread, NULL, resolve, lookup) == 0) {
        pthread_detach(thread);
    } else {
        atomic_store(&lookup->state, LOOKUP_FAILED);
        atomic_store(&lookup->holders, 1);
    }
    return lookup;
}

LookupState lookup_poll(const Lookup *lookup, Address *out)
{
    LookupState state = atomic_load(&lookup->state);
    if (state == LOOKUP_FOUND)
        *out = lookup->address;
    return state;
}

void lookup_drop(Lookup *lookup)
{
    if (lookup && atomic_fetch_sub(&lookup->holders, 1) == 1)
        free(lookup);
}
