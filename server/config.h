// config.h: the dedicated server's settings. docs/configuration.md lists them.
#pragma once
#include "shared/base/settings.h"
#include "shared/net/message.h"

typedef struct {
    char name[SERVER_NAME_SIZE];
    char bind[64];
    int port;
    int max_players;
    char motd[MOTD_SIZE];

    double time_limit; // minutes
    SettingList maps;
    SettingList wads;

    MovementRules movement;

    int snapshot_rate;
    int max_clients_per_address;
    double timeout; // seconds
} ServerConfig;

extern const SettingTable server_settings;
