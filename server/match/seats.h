// seats.h: keeps the seats in order from tick to tick. The rest of their interface is in match.h.
#pragma once
#include "server/match/match.h"

// Moves players between the stands, the queue and the game, and evens up the teams.
void seats_settle(Match *match);
