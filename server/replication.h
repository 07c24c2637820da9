// replication.h: what each client is sent of the world.
#pragma once
#include "server/state.h"

// Sends a snapshot to everyone who is playing, if one is due this tick.
void replication_send(Server *server);
