#include "server/config.h"

static const char *check_address(const char *word)
{
    uint32_t host = 0;
    return address_parse_host(word, &host) ? NULL : "an IPv4 address such as 0.0.0.0 or 127.0.0.1";
}

#define FIELD(name) SETTING_FIELD(ServerConfig, name)

static const Setting rows[] = {
    {"server", "name", SETTING_TEXT, FIELD(name), "Colonnade",
     .help = "What players see the server called"},
    {"server", "bind", SETTING_WORD, FIELD(bind), "0.0.0.0", .check = check_address,
     .help = "The address to listen on; 0.0.0.0 is all of them"},
    {"server", "port", SETTING_INT, FIELD(port), "27770", 0, 65535,
     .help = "The UDP port to listen on; 0 picks a free one"},
    {"server", "max_players", SETTING_INT, FIELD(max_players), "16", 1, MAX_PLAYERS,
     .help = "Players admitted at once"},
    {"server", "motd", SETTING_TEXT, FIELD(motd), "", .help = "Shown to each player on joining"},

    {"match", "time_limit", SETTING_REAL, FIELD(time_limit), "10", 0, 1440,
     .help = "Minutes on each map; 0 is no limit"},
    {"match", "map", SETTING_LIST, FIELD(maps), "courtyard", .help = "The maps to play, in turn"},
    {"match", "wad", SETTING_LIST, FIELD(wads), "",
     .help = "WADs that supply art, the later one winning"},

    {"movement", "run_speed", SETTING_INT, FIELD(movement.run_speed), "400", 50, 2000,
     .help = "Top speed on foot, in units a second"},
    {"movement", "acceleration", SETTING_INT, FIELD(movement.acceleration), "4000", 100,
     MOST_RULE_VALUE, .help = "Speed gained each second on the ground"},
    {"movement", "air_acceleration", SETTING_INT, FIELD(movement.air_acceleration), "900", 0,
     MOST_RULE_VALUE, .help = "Speed gained each second in the air"},
    {"movement", "friction", SETTING_INT, FIELD(movement.friction), "7", 0, 60,
     .help = "How quickly the ground slows a player"},
    {"movement", "gravity", SETTING_INT, FIELD(movement.gravity), "1000", 50, 10000,
     .help = "Speed gained each second in a fall"},
    {"movement", "jump_speed", SETTING_INT, FIELD(movement.jump_speed), "310", 0, 2000,
     .help = "Upward speed at the start of a jump"},

    {"network", "snapshot_rate", SETTING_INT, FIELD(snapshot_rate), "60", 10, TICK_RATE,
     .help = "Snapshots sent to each client a second"},
    {"network", "max_clients_per_address", SETTING_INT, FIELD(max_clients_per_address), "0", 0,
     MAX_PLAYERS, .help = "Connections from one address; 0 is 8, with no limit for this machine"},
    {"network", "timeout", SETTING_REAL, FIELD(timeout), "10", 1, 120,
     .help = "Seconds of silence before a client is dropped"},
};

const SettingTable server_settings = {rows, COUNT_OF(rows), "server.ini"};
