// deathmatch.c: everyone against everyone. The match's own rules are all that it needs.
#include "server/match/mode.h"

const Mode deathmatch_mode = {0};
