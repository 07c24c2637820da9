// team_deathmatch.c: two teams, each scoring its players' frags. What a leaver scored stays.
#include "server/match/mode.h"

static void score_frag(Match *match, int32_t player, int32_t points)
{
    match->team_scores[match->seats[player].team] += points;
}

const Mode team_deathmatch_mode = {.score_frag = score_frag};
