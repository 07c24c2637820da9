// votes.h: players decide on the map, a restart or a kick. More than half of those who were there
// when the vote was called, and still are, must agree; so reconnecting gives no second vote.
#pragma once
#include "server/state.h"

// Counts the votes, tells the clients, and carries out what has passed.
void votes_update(Server *server);
