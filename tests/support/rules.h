// rules.h: the server's default settings, for tests of the game's rules.
#pragma once
#include "server/config.h"

static inline MatchRules default_match_rules(void)
{
    ServerConfig *config = memory_alloc(1, sizeof *config);
    settings_reset(&server_settings, config);
    MatchRules rules = config->match;
    free(config);
    return rules;
}

static inline MovementRules default_rules(void)
{
    return default_match_rules().world.movement;
}
