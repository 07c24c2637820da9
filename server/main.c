// main.c: colonnade-server's command line and main loop.
#include "server/check_map.h"
#include "server/rotation.h"
#include "server/server.h"
#include "server/simulation.h"
#include "shared/base/json.h"
#include "shared/base/log.h"
#include "shared/base/process.h"
#include "shared/base/timings.h"

static const Option options[] = {
    {"--config", "FILE", "Read settings from FILE, not from the user's server.ini", NULL},
    {"--set", "SECTION.KEY=VALUE", "Override one setting; repeatable", NULL},
    {"--bind", "ADDRESS", "Listen on this address", "server.bind"},
    {"--port", "N", "Listen on this UDP port; 0 picks a free one", "server.port"},
    {"--map", "MAP", "Play this map; repeatable, and replaces the rotation", "match.map"},
    {"--wad", "FILE", "Take art from this WAD; repeatable, the later one winning", "match.wad"},
    {"--bots", "N", "Keep the match at N players with bots", "bots.fill"},
    {"--check-config", NULL, "Check the settings and the maps they name, then exit", NULL},
    {"--print-config", NULL, "Print every setting as ini, then exit", NULL},
    {"--check-map", "MAP", "Load a map and report on it, then exit", NULL},
    {"--json", NULL, "Give --check-map's report as JSON", NULL},
    {"--simulate", "SECONDS", "Let bots play this long at full speed, and print JSON", NULL},
    {"--seed", "N", "Seed --simulate; the same seed gives the same match", NULL},
    {"--exit-after", "SECONDS", "Stop after this long", NULL},
    {"--stats", "FILE", "Write figures as JSON at exit", NULL},
    {0},
};
static const Option *const option_tables[] = {options, common_options, NULL};

enum { USUAL_SIMULATED_BOTS = 8 };

static const Nanoseconds longest_nap = SECOND / 4; // in case a signal comes just before it
static const Nanoseconds farewell_time = SECOND / 2;

// With nobody to serve it sleeps on the socket, briefly if a connection is opening or closing.
static void nap(const Server *server, Nanoseconds until)
{
    Nanoseconds longest = link_is_idle(server_link(server)) ? longest_nap : TICK_LENGTH;
    Nanoseconds left = until - clock_now();
    link_wait(server_link(server), left < longest ? left : longest);
}

static void serve(Server *server, Nanoseconds until, Timings *tick_times)
{
    for (Nanoseconds now; (now = clock_now()) < until && !process_stop_requested();) {
        uint64_t ticks = server_stats(server).ticks;
        Nanoseconds next_tick_at = server_update(server, now);
        if (server_stats(server).ticks > ticks)
            timings_add(tick_times, clock_now() - now);
        if (next_tick_at == 0)
            nap(server, until);
        else
            clock_sleep_until(next_tick_at);
    }
    server_begin_stop(server);
    until = clock_now() + farewell_time;
    for (;;) {
        server_update(server, clock_now());
        if (link_is_idle(server_link(server)) || clock_now() >= until)
            return;
        nap(server, until);
    }
}

static bool save_stats(const char *path, ServerStats stats, const Timings *tick_times, Error *error)
{
    cJSON *json = cJSON_CreateObject();
    cJSON_AddNumberToObject(json, "ticks", (double)stats.ticks);
    cJSON_AddNumberToObject(json, "late_ticks", (double)stats.late_ticks);
    json_add_real(json, "tick_ms_p50", timings_percentile_ms(tick_times, 50));
    json_add_real(json, "tick_ms_p99", timings_percentile_ms(tick_times, 99));
    cJSON_AddNumberToObject(json, "peak_players", stats.peak_players);
    cJSON_AddNumberToObject(json, "frags", (double)stats.frags);
    cJSON_AddNumberToObject(json, "bytes_sent", (double)stats.traffic.sent);
    cJSON_AddNumberToObject(json, "bytes_received", (double)stats.traffic.received);
    return json_save(json, path, error);
}

static int host(const ServerSetup *setup, double seconds, const char *stats_path)
{
    Report report = {0};
    Server *server = server_create(setup, &report);
    if (!server) {
        report_flush(&report, stderr);
        return EXIT_FAILURE;
    }
    report_free(&report); // the check of the rotation has already given these warnings
    log_line(stdout, "listening on %s", address_text(link_local_address(server_link(server))).text);
    Timings tick_times = {0};
    serve(server, seconds < 0 ? INT64_MAX : clock_now() + from_seconds(seconds), &tick_times);
    Error error;
    if (stats_path && !save_stats(stats_path, server_stats(server), &tick_times, &error))
        report_add(&report, &error);
    server_destroy(server);
    log_line(stdout, "stopped");
    return report_flush(&report, stderr) ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int simulate_and_print(const ServerSetup *setup, double seconds, Report *report)
{
    const ServerConfig *config = setup->config;
    Stage stage;
    if (!stage_load(&stage, config, setup->config_file, 0, report))
        return EXIT_BAD_INPUT;
    SimulationResult result = simulate(
        &stage.map, config->match, config->bot_fill > 0 ? config->bot_fill : USUAL_SIMULATED_BOTS,
        config->bot_skill, seconds, setup->seed);
    stage_free(&stage);
    cJSON *json = cJSON_CreateObject();
    cJSON_AddNumberToObject(json, "frags", (double)result.frags);
    cJSON_AddNumberToObject(json, "captures", (double)result.captures);
    cJSON_AddNumberToObject(json, "stuck_bots", result.stuck_bots);
    cJSON_AddNumberToObject(json, "gave_up", result.gave_up);
    cJSON_AddNumberToObject(json, "out_of_world", result.out_of_world);
    char hash[17];
    text_format(hash, sizeof hash, "%016llx", (unsigned long long)result.state_hash);
    cJSON_AddStringToObject(json, "state_hash", hash);
    json_print(json, stdout);
    return EXIT_SUCCESS;
}

static int run(const Arguments *arguments, ServerConfig *config, Report *report)
{
    Path config_file = settings_load(&server_settings, config, arguments, report);
    double seconds =
        arguments_number(arguments, "--exit-after", (Range){0, 1e9, false}, -1, report);
    double simulated =
        arguments_number(arguments, "--simulate", (Range){0, 1e6, false}, -1, report);
    double seed = arguments_number(arguments, "--seed", (Range){0, 1e15, true}, 1, report);
    const char *map_to_check = arguments_value(arguments, "--check-map");
    bool prints = arguments_value(arguments, "--print-config");
    if (!map_to_check && !prints)
        rotation_check(config, config_file.text, report);
    if (!report_flush(report, stderr))
        return EXIT_BAD_INPUT;

    if (map_to_check)
        return check_map(map_to_check, config_file.text, arguments_value(arguments, "--json"));
    if (prints) {
        settings_print(&server_settings, config, stdout);
        return EXIT_SUCCESS;
    }
    if (arguments_value(arguments, "--check-config")) {
        puts("The settings are valid.");
        return EXIT_SUCCESS;
    }
    ServerSetup setup = {config, config_file.text, stdout, .seed = (uint64_t)seed};
    if (simulated >= 0)
        return simulate_and_print(&setup, simulated, report);
    if (!arguments_value(arguments, "--seed"))
        setup.seed = (uint64_t)clock_now();
    return host(&setup, seconds, arguments_value(arguments, "--stats"));
}

int main(int count, char **words)
{
    process_prepare();
    Report report = {0};
    Arguments arguments;
    arguments_parse(&arguments, option_tables, false, count - 1, words + 1, &report);
    int status = EXIT_SUCCESS;
    if (arguments_value(&arguments, "--help")) {
        puts("Usage: colonnade-server [OPTIONS]\n\nHosts a game of Colonnade.");
        options_print_help(option_tables, stdout);
        settings_print_help(&server_settings, stdout);
    } else if (arguments_value(&arguments, "--version")) {
        puts("colonnade-server " COLONNADE_VERSION);
    } else {
        ServerConfig *config = memory_alloc(1, sizeof *config);
        status = run(&arguments, config, &report);
        free(config);
    }
    report_free(&report);
    arguments_free(&arguments);
    return status;
}
