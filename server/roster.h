// roster.h: who is who. Gives each player a name and colour of their own, and tells everyone.
#pragma once
#include "server/state.h"

// What a newcomer will be known by: never nameless, and never the name of another.
Identity roster_identity(const Server *server, const Client *client, const Identity *wanted);
// Tells a newcomer of everyone who has joined.
void roster_send_all(Server *server, const Client *newcomer);
// Tells everyone that a client has joined or left.
void roster_announce(Server *server, const Client *client);
