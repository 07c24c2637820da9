// join.c: `colonnade join` and `colonnade play`, which differ only in whose server it is.
#include "client/app.h"
#include "client/commands/commands.h"
#include "client/local_server.h"
#include "shared/base/log.h"
#include "shared/map/map_file.h"

static const Option game_options[] = {
    {"--name", "NAME", "What others see you called", "player.name"},
    {"--config", "FILE", "Read settings from FILE, not from the user's client.ini", NULL},
    {"--set", "SECTION.KEY=VALUE", "Override one setting; repeatable", NULL},
    {"--print-config", NULL, "Print every setting as ini, then exit", NULL},
    {"--wad", "FILE", "Take art from this WAD; repeatable, the later one winning", NULL},
    {"--autoplay", NULL, "Run, jump and shoot without a player", NULL},
    {"--exit-after", "SECONDS", "Leave this long after joining", NULL},
    {"--screenshot", "FILE.png", "Write the last frame here at exit", NULL},
    {"--stats", "FILE", "Write figures as JSON at exit", NULL},
    {0},
};
static const Option hosting_options[] = {
    {"--map", "MAP", "Play this map; repeatable", NULL},
    {"--bots", "N", "Keep the match at N players with bots; 6 if not given", NULL},
    {"--server-set", "SECTION.KEY=VALUE",
     "Override one of the server's settings, such as match.mode; repeatable", NULL},
    {0},
};
static const Option *const join_options[] = {game_options, common_options, NULL};
static const Option *const play_options[] = {hosting_options, game_options, common_options, NULL};

// A server names files without their folders, so those named here are added to the search.
static void add_folders_of(Search *search, const Arguments *arguments, const char *option)
{
    size_t cursor = 0;
    for (const char *name; (name = arguments_next(arguments, option, &cursor));)
        search_add_folder(search, path_folder(name).text);
}

static int play_with(AppSetup setup, const HostName *host, const Arguments *arguments,
                     Report *report)
{
    Error error;
    if (host) {
        if (address_resolve(&setup.game.server, host, &error))
            return app_run(&setup, report);
        report_add(report, &error);
        return EXIT_FAILURE;
    }
    Child server = {0};
    int status = local_server_start(&server, arguments, &setup.game.server, report);
    if (status != EXIT_SUCCESS)
        return status;
    log_line(stdout, "others on this machine can join with: colonnade join %s",
             address_text(setup.game.server).text);
    setup.local_server = &server;
    status = app_run(&setup, report);
    child_stop(&server);
    return status;
}

static int run(const Arguments *arguments, Report *report)
{
    ClientConfig config = {0};
    Path config_file = settings_load(&client_settings, &config, arguments, report);
    Search search = search_from(".", config_file.text);
    add_folders_of(&search, arguments, "--map");
    add_folders_of(&search, arguments, "--wad");
    ARRAY(const char *) wads = {0};
    AppSetup setup = {
        .game = {.config = &config,
                 .search = &search,
                 .is_automatic = arguments_value(arguments, "--autoplay")},
        .seconds = arguments_number(arguments, "--exit-after", (Range){0, 1e9, false}, -1, report),
        .screenshot_path = arguments_value(arguments, "--screenshot"),
        .stats_path = arguments_value(arguments, "--stats"),
    };
    size_t cursor = 0;
    HostName host;
    Error error;
    for (const char *wad; (wad = arguments_next(arguments, "--wad", &cursor));) {
        Path unused;
        if (search_find(&search, "WAD", wad, &unused, &error))
            ARRAY_PUSH(wads, wad);
        else
            report_add(report, &error);
    }
    setup.game.wads = wads.items;
    setup.game.wad_count = wads.count;
    if (arguments->operand && !host_name_parse(&host, arguments->operand, &error))
        report_add(report, &error);

    int status = report_flush(report, stderr) ? EXIT_SUCCESS : EXIT_BAD_INPUT;
    if (status == EXIT_SUCCESS && arguments_value(arguments, "--print-config"))
        settings_print(&client_settings, &config, stdout);
    else if (status == EXIT_SUCCESS)
        status = play_with(setup, arguments->operand ? &host : NULL, arguments, report);
    free(wads.items);
    search_free(&search);
    return status;
}

const Subcommand join_command = {"join", "HOST[:PORT]", "Join a server", join_options, true, run};
const Subcommand play_command = {"play",       NULL, "Start a server on this machine and join it",
                                 play_options, true, run};
