#include "client/game.h"

#include "client/art/png_file.h"
#include "client/local_server.h"
#include "client/platform/input.h"
#include "client/platform/window.h"
#include "client/render/renderer.h"
#include "client/session/autopilot.h"
#include "client/staging.h"
#include "client/ui/crosshair.h"
#include "shared/base/json.h"
#include "shared/base/timings.h"

#include <string.h>

typedef struct {
    const GameSetup *setup;
    DesktopWindow *window;
    Renderer *renderer;
    Session *session;
    Input input;
    Controls controls;
    Autopilot autopilot;

    uint32_t level_shown; // counted as the session counts them
    int32_t life_shown;
    Art art;
    Staging staging;

    Nanoseconds joined_at; // 0 until then
    const Image *last_frame;
    Timings frame_times;
} Game;

static Command next_command(void *context)
{
    Game *game = context;
    if (!game->setup->is_automatic)
        return controls_command(&game->controls);
    Command command = autopilot_command(&game->autopilot);
    game->controls.yaw = angle_to_degrees(command.yaw);
    game->controls.pitch = angle_to_degrees(command.pitch);
    return command;
}

// Art that cannot be had is no reason to leave: the player is told, and gets stand-ins.
static void dress_level(Game *game)
{
    const Level *level = session_level(game->session);
    const StoredMap *map = session_map(game->session);
    ARRAY(const char *) wads = {0};
    for (int32_t i = 0; i < level->art_count; i++)
        ARRAY_PUSH(wads, level->art[i]);
    for (size_t i = 0; i < game->setup->wads.count; i++)
        ARRAY_PUSH(wads, game->setup->wads.items[i]);
    Report report = {0};
    art_free(&game->art);
    art_load(&game->art, &map->map,
             &(ArtSources){map->file.text, wads.items, wads.count, game->setup->search}, &report);
    report_flush(&report, stderr);
    free(wads.items);
    game->staging.map = &map->map;
    game->staging.art = &game->art;

    char title[256];
    text_format(title, sizeof title, "Colonnade - %s", map->map.title);
    window_set_title(game->window, title);
    game->level_shown = session_level_count(game->session);
    game->life_shown = -1;
}

static void follow_session(Game *game)
{
    if (game->level_shown != session_level_count(game->session))
        dress_level(game);
    const PlayerState *player = session_player(game->session);
    if (game->life_shown != player->life) {
        game->life_shown = player->life;
        game->controls.yaw = game->autopilot.heading = angle_to_degrees(player->spawn_yaw);
        game->controls.pitch = 0;
    }
    game->joined_at = game->joined_at ? game->joined_at : clock_now();
}

static void draw(Game *game, Nanoseconds now)
{
    const Image *frame = window_frame(game->window);
    Camera camera = {session_eye(game->session, now), game->controls.yaw, game->controls.pitch,
                     focal_length_for_game(game->setup->config->video.fov, frame->height)};
    Scene scene = staging_scene(&game->staging, camera, session_figures(game->session, now),
                                to_seconds(now - game->joined_at));
    renderer_draw(game->renderer, &scene, frame, NULL);
    crosshair_draw(frame);
    game->last_frame = frame;
}

static void run_frame(Game *game)
{
    input_poll(&game->input, &game->setup->config->input, &game->controls);
    if (game->input.wants_fullscreen_toggled)
        window_toggle_fullscreen(game->window);
    game->input.wants_fullscreen_toggled = false;
    if (game->setup->local_server)
        local_server_drain(game->setup->local_server);

    session_receive(game->session, clock_now());
    if (session_phase(game->session) != SESSION_PLAYING) {
        game->last_frame = game->last_frame ? game->last_frame : window_frame(game->window);
        window_present(game->window);
        clock_sleep_until(clock_now() + TICK_LENGTH / 4);
        return;
    }
    follow_session(game);
    Nanoseconds now = clock_now();
    session_play(game->session, now, next_command, game);
    draw(game, now);
    window_present(game->window);
    timings_add(&game->frame_times, clock_now() - now);
}

static bool is_over(const Game *game)
{
    double seconds = game->setup->seconds;
    bool is_time_up =
        game->joined_at && seconds >= 0 && to_seconds(clock_now() - game->joined_at) >= seconds;
    return is_time_up || game->input.wants_quit || process_stop_requested() ||
           session_phase(game->session) == SESSION_ENDED;
}

static void run_frames(Game *game)
{
    int max_fps = game->setup->config->video.max_fps;
    for (Nanoseconds next_frame_at = 0; !is_over(game);) {
        Nanoseconds now = clock_now();
        Nanoseconds interval = max_fps > 0 ? SECOND / max_fps : 0;
        next_frame_at = (now - next_frame_at > interval ? now : next_frame_at) + interval;
        run_frame(game);
        clock_sleep_until(next_frame_at);
    }
}

static bool save_stats(const Game *game, Error *error)
{
    SessionStats stats = session_stats(game->session);
    Path map = path_join("", session_level(game->session)->map);
    if (text_ends_with(map.text, ".map"))
        *strrchr(map.text, '.') = '\0';
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "map", map.text);
    cJSON_AddNumberToObject(json, "frames", (double)game->frame_times.count);
    json_add_real(json, "frame_ms_p99", timings_percentile_ms(&game->frame_times, 99));
    cJSON_AddNumberToObject(json, "snapshots", (double)stats.snapshots);
    cJSON_AddNumberToObject(json, "corrections", (double)stats.corrections);
    json_add_real(json, "distance_moved", stats.distance_moved);
    cJSON_AddNumberToObject(json, "players_seen", stats.players_seen);
    json_add_real(json, "rtt_ms", stats.rtt_ms);
    return json_save(json, game->setup->stats_path, error);
}

static void report_outcome(const Game *game, Report *report)
{
    const GameSetup *setup = game->setup;
    Error error;
    if (session_phase(game->session) == SESSION_ENDED)
        report_add(report, session_error(game->session));
    if (setup->stats_path && !save_stats(game, &error))
        report_add(report, &error);
    if (setup->screenshot_path && game->joined_at &&
        !png_file_save(setup->screenshot_path, game->last_frame, &error))
        report_add(report, &error);
}

static void connect_and_play(Game *game, const Kernel *kernel, Report *report)
{
    const GameSetup *setup = game->setup;
    MapStore maps = {.search = setup->search};
    SessionSetup joining = {setup->server, setup->config->player, &maps, stdout, PROTOCOL_VERSIONS};
    Error error;
    game->session = session_open(&joining, clock_now(), &error);
    if (!game->session) {
        report_add(report, &error);
        return;
    }
    game->autopilot = (Autopilot){.session = game->session, .random = {(uint64_t)clock_now()}};
    game->renderer = renderer_create(kernel, setup->config->video.threads);
    run_frames(game);
    report_outcome(game, report);
    renderer_destroy(game->renderer);
    free(game->staging.billboards.items);
    art_free(&game->art);
    session_close(game->session);
}

int game_run(const GameSetup *setup, Report *report)
{
    const Kernel *kernel = kernel_choose((KernelChoice)setup->config->video.kernel);
    Error error;
    error_set(&error, "", 0, "this processor cannot run that kernel; try video.kernel = auto");
    Game game = {.setup = setup,
                 .window = kernel ? window_open(&setup->config->video, &error) : NULL};
    if (game.window) {
        connect_and_play(&game, kernel, report);
        window_close(game.window);
    } else {
        report_add(report, &error);
    }
    return report->errors.total > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
