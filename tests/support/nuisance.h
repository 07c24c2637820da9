// nuisance.h: ways of pestering a server of the test's own, on loopback, a step at a time.
#pragma once
#include "shared/net/link.h"
#include "tests/support/relay.h"

typedef enum {
    NUISANCE_GARBAGE,
    NUISANCE_OVERSIZED,
    NUISANCE_HALF_OPEN, // requests to connect, never followed up
    NUISANCE_MUTE,      // connections that never say hello
    NUISANCE_QUERIES,
    NUISANCE_DEAF, // a player who acknowledges no snapshot
    NUISANCE_RCON, // an admin who asks for much and reads nothing
    NUISANCE_LOG,  // an admin who fills the log, which the caller should leave unread
    NUISANCE_COUNT,
} NuisanceKind;

extern const char *const nuisance_names[NUISANCE_COUNT];

#define NUISANCE_PASSWORD "secret" // for RCON

enum { NUISANCE_SOCKETS = 320 }; // more than a server has places

typedef struct {
    NuisanceKind kind;
    Address game, rcon;
    Random random;
    uint64_t steps;
    int sockets[NUISANCE_SOCKETS];
    Link *links[NUISANCE_SOCKETS];
    int stream; // or -1
} Nuisance;

Nuisance *nuisance_open(NuisanceKind kind, Address game, Address rcon);
void nuisance_close(Nuisance *nuisance);
void nuisance_step(Nuisance *nuisance, Nanoseconds now);
