// clients.h: a client's life on the server, from connecting to leaving.
#pragma once
#include "server/state.h"
#include "shared/net/handshake.h"

// Deals with everything that has arrived.
void clients_receive(Server *server, Nanoseconds now);
// Tells it the level to load.
void client_send_level(Server *server, Client *client);
void client_drop(Server *server, Client *client, Reason reason);
// Call once a tick: drops a client that holds a place without ever getting into the game.
void client_check_progress(Server *server, Client *client);
int clients_count(const Server *server, ClientPhase least);
