// local_server.h: runs colonnade-server as a child, on loopback, for a game on this machine.
#pragma once
#include "shared/base/options.h"
#include "shared/base/process.h"
#include "shared/net/address.h"

// Hands on the command line's maps and WADs, and waits until it listens. Returns an exit status.
// The server prints its own errors.
int local_server_start(Child *out, const Arguments *arguments, Address *address, Report *report);
// Call now and then: a server whose log is never read would stall once the pipe is full.
void local_server_drain(const Child *server);
