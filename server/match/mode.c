#include "server/match/mode.h"

const Mode *mode_of(const Match *match)
{
    static const Mode *const modes[MODE_COUNT] = {&deathmatch_mode, &team_deathmatch_mode,
                                                  &ctf_mode, &duel_mode};
    return modes[match->rules.mode];
}
