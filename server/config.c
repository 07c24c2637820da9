#include "server/config.h"

#include "server/bots/bots.h"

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

    {"match", "mode", SETTING_CHOICE, FIELD(match.mode), "deathmatch", .choices = mode_names,
     .help = "The game to play"},
    {"match", "frag_limit", SETTING_INT, FIELD(match.frag_limit), "20", 0, 10000,
     .help = "Frags that win a match, for a player or a team; 0 is no limit"},
    {"match", "capture_limit", SETTING_INT, FIELD(match.capture_limit), "5", 0, 1000,
     .help = "Captures that win in ctf; 0 is no limit"},
    {"match", "time_limit", SETTING_REAL, FIELD(match.time_limit), "10", 0, 1440,
     .help = "Minutes in a match; 0 is no limit"},
    {"match", "warmup", SETTING_REAL, FIELD(match.warmup), "5", 0, 600,
     .help = "Seconds from when two can play to the start; 0 starts without waiting"},
    {"match", "intermission", SETTING_REAL, FIELD(match.intermission), "10", 0, 600,
     .help = "Seconds that the result is shown for"},
    {"match", "instagib", SETTING_BOOL, FIELD(match.world.instagib), "no",
     .help = "Railguns only, no pickups, and one hit kills"},
    {"match", "friendly_fire", SETTING_BOOL, FIELD(match.world.friendly_fire), "no",
     .help = "Team-mates can hurt each other"},
    {"match", "map", SETTING_LIST, FIELD(maps), "courtyard", .help = "The maps to play, in turn"},
    {"match", "wad", SETTING_LIST, FIELD(wads), "",
     .help = "WADs that supply art, the later one winning"},

    {"bots", "fill", SETTING_INT, FIELD(bot_fill), "0", 0, MAX_PLAYERS,
     .help = "Bots keep the match at this many players, and leave as people join"},
    {"bots", "skill", SETTING_INT, FIELD(bot_skill), "3", 1, BOT_SKILLS,
     .help = "How quickly bots react and how well they aim"},

    {"movement", "run_speed", SETTING_INT, FIELD(match.world.movement.run_speed), "400", 50, 2000,
     .help = "Top speed on foot, in units a second"},
    {"movement", "acceleration", SETTING_INT, FIELD(match.world.movement.acceleration), "4000", 100,
     MOST_RULE_VALUE,
     .help = "Speed gained each second on the ground; at least what friction calls for"},
    {"movement", "air_acceleration", SETTING_INT, FIELD(match.world.movement.air_acceleration),
     "900", 0, MOST_RULE_VALUE, .help = "Speed gained each second in the air"},
    {"movement", "friction", SETTING_INT, FIELD(match.world.movement.friction), "7", 0, 60,
     .help = "How quickly the ground slows a player"},
    {"movement", "gravity", SETTING_INT, FIELD(match.world.movement.gravity), "1000", 50, 10000,
     .help = "Speed gained each second in a fall"},
    {"movement", "jump_speed", SETTING_INT, FIELD(match.world.movement.jump_speed), "310", 0, 2000,
     .help = "Upward speed at the start of a jump"},

    {"network", "snapshot_rate", SETTING_INT, FIELD(snapshot_rate), "60", 10, TICK_RATE,
     .help = "Snapshots sent to each client a second"},
    {"network", "max_clients_per_address", SETTING_INT, FIELD(max_clients_per_address), "0", 0,
     MAX_PLAYERS, .help = "Connections from one address; 0 is 8, with no limit for this machine"},
    {"network", "lag_compensation", SETTING_BOOL, FIELD(match.world.lag_compensation), "yes",
     .help = "Judge instant hits as the shooter saw them, up to 250 ms back"},
    {"network", "timeout", SETTING_REAL, FIELD(timeout), "10", 1, 120,
     .help = "Seconds of silence before a client is dropped"},
};

const SettingTable server_settings = {rows, COUNT_OF(rows), "server.ini",
                                      .forgives_unknown = false};
