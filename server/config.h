// config.h: the dedicated server's settings. docs/configuration.md lists them.
#pragma once
#include "server/match/match.h"
#include "shared/base/settings.h"

typedef struct {
    char name[SERVER_NAME_SIZE];
    char bind[64];
    int port;
    int max_players;
    char motd[MOTD_SIZE];

    MatchRules match;
    SettingList maps;
    SettingList wads;

    int bot_fill, bot_skill;

    int snapshot_rate;
    int max_clients_per_address;
    double timeout; // seconds
} ServerConfig;

extern const SettingTable server_settings;
