// lookup.h: asks the name service for an address without waiting for its answer.
#pragma once
#include "shared/net/address.h"

typedef struct Lookup Lookup;

typedef enum { LOOKUP_PENDING, LOOKUP_FOUND, LOOKUP_FAILED } LookupState;

// An address in numbers is found at once.
Lookup *lookup_start(const HostName *name);
LookupState lookup_poll(const Lookup *lookup, Address *out);
// At any time. Takes NULL too.
void lookup_drop(Lookup *lookup);
