// commands.h: the one set of commands, for standard input, RCON and a player's console.
#pragma once
#include "server/state.h"

// `client` is NULL unless it is a player, who may use only some until they log in. `who` is for
// the log, and is NULL for the host, who reads it and so is not told again what it says. The reply
// is lines of safe text, which the caller frees.
char *commands_run(Server *server, Client *client, const char *who, const char *line);
// Runs a line from a player's console, and sends the reply.
void commands_take_line(Server *server, Client *client, const char *line);
