// mode.h: what makes one game mode differ from another. Each mode is one file that fills this in.
// Any function may be NULL.
#pragma once
#include "server/match/match.h"

typedef struct {
    int most_players;            // at once; the rest queue. 0 is no limit
    bool counts_captures;        // rather than frags, towards the limit
    void (*begin)(Match *match); // in a world that has just been reset
    void (*tick)(Match *match);
    void (*score_frag)(Match *match, int32_t player, int32_t points);
    void (*release)(Match *match, int32_t player); // has died, or stopped playing
    void (*finish)(Match *match);
    // Where a bot should go for its team's sake, from what its player could know. False for
    // nowhere.
    bool (*objective)(const Match *match, int32_t player, Vec3 *place);
} Mode;

extern const Mode deathmatch_mode, team_deathmatch_mode, ctf_mode, duel_mode;

const Mode *mode_of(const Match *match);
