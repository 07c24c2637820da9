// chronicle.h: the match as the log tells it: chat, frags, captures and results.
#pragma once
#include "server/journal.h"
#include "server/match/match.h"

// Ignores what is not worth a line.
void chronicle_notice(Journal *journal, const Match *match, const Notice *notice);
void chronicle_result(Journal *journal, const Match *match, const char *map);
// One player's line of the standings, for the caller to own.
cJSON *chronicle_row(const Match *match, const ScoreRow *row);
// "red", "blue", "playing", "queued" or "spectator".
const char *chronicle_side(const ScoreRow *row);
