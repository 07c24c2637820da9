// duel.c: one against one. The winner stays on, and the loser goes to the back of the queue.
#include "server/match/mode.h"

static void finish(Match *match)
{
    for (int32_t player = 0; player < MAX_PLAYERS; player++) {
        if (match->seats[player].role == ROLE_PLAYING && player != match->winner)
            match->seats[player].ticket = ++match->tickets_given;
    }
}

const Mode duel_mode = {.most_players = 2, .finish = finish};
