// rules.h: the server's default settings, for tests of the game's rules.
#pragma once
#include "server/config.h"

static inline MovementRules default_rules(void)
{
    ServerConfig *config = memory_alloc(1, sizeof *config);
    settings_reset(&server_settings, config);
    MovementRules rules = config->movement;
    free(config);
    return rules;
}
