// local_server.h: runs colonnade-server as a child, for a game on this machine.
#pragma once
#include "shared/base/process.h"
#include "shared/net/address.h"

// `options` end with NULL. Unless they say otherwise it is on loopback, with bots. Waits until it
// listens, and returns an exit status; if that is a failure, what the server said is in the report.
int local_server_start(Child *out, const char *const *options, Address *address, Report *report);
// Call now and then: a server whose log is never read would stall once the pipe is full.
void local_server_drain(const Child *server);
