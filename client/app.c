#include "client/app.h"

#include "client/art/png_file.h"
#include "client/local_server.h"
#include "client/platform/window.h"
#include "shared/base/json.h"
#include "shared/base/timings.h"

#include <string.h>

typedef struct {
    const AppSetup *setup;
    DesktopWindow *window;
    Typeface *typeface;
    Display display;
    Input input;
    Bindings bindings;
    Game *game;
    bool is_mouse_free, wants_quit;
    Nanoseconds joined_at; // 0 until then
    const Image *last_frame;
    Timings frame_times;
} App;

static void take_event(App *app, const InputEvent *event)
{
    bool is_pressed = event->type == INPUT_KEY && event->is_down && !event->is_repeat;
    if (event->type == INPUT_QUIT) {
        app->wants_quit = true;
    } else if (event->type == INPUT_FOCUS_LOST) {
        game_release_input(app->game); // SDL releases keys itself, but not mouse buttons
    } else if (app->is_mouse_free) {
        app->wants_quit |= is_pressed && event->edit == EDIT_MENU;
        app->is_mouse_free = !(is_pressed && event->edit == EDIT_CLICK);
    } else if (!game_take_input(app->game, &app->bindings, event) && is_pressed &&
               event->edit == EDIT_MENU) {
        game_release_input(app->game);
        app->is_mouse_free = true;
    }
}

static void run_frame(App *app)
{
    for (InputEvent event; input_next(&app->input, &event);)
        take_event(app, &event);
    input_capture_mouse(!app->is_mouse_free);
    input_accept_text(game_is_typing(app->game));
    if (app->setup->local_server)
        local_server_drain(app->setup->local_server);

    Nanoseconds now = clock_now();
    if (!game_update(app->game, now)) {
        clock_sleep_until(now + TICK_LENGTH / 4);
        return;
    }
    app->joined_at = app->joined_at ? app->joined_at : now;
    app->last_frame = window_frame(app->window);
    Ui ui = ui_over(app->last_frame, app->typeface);
    game_draw(app->game, &app->display, &ui, now);
    window_present(app->window);
    timings_add(&app->frame_times, clock_now() - now);
}

static bool is_over(const App *app)
{
    double seconds = app->setup->seconds;
    bool is_time_up =
        app->joined_at && seconds >= 0 && to_seconds(clock_now() - app->joined_at) >= seconds;
    return is_time_up || app->wants_quit || process_stop_requested() ||
           session_phase(game_session(app->game)) == SESSION_ENDED;
}

static void run_frames(App *app)
{
    int max_fps = app->setup->game.config->video.max_fps;
    for (Nanoseconds next_frame_at = 0; !is_over(app);) {
        Nanoseconds now = clock_now();
        Nanoseconds interval = max_fps > 0 ? SECOND / max_fps : 0;
        next_frame_at = (now - next_frame_at > interval ? now : next_frame_at) + interval;
        run_frame(app);
        clock_sleep_until(next_frame_at);
    }
}

static bool save_stats(const App *app, Error *error)
{
    SessionStats stats = session_stats(game_session(app->game));
    Path map = path_join("", session_level(game_session(app->game))->map);
    if (text_ends_with(map.text, ".map"))
        *strrchr(map.text, '.') = '\0';
    cJSON *json = cJSON_CreateObject();
    cJSON_AddStringToObject(json, "map", map.text);
    cJSON_AddNumberToObject(json, "frames", (double)app->frame_times.count);
    json_add_real(json, "frame_ms_p99", timings_percentile_ms(&app->frame_times, 99));
    cJSON_AddNumberToObject(json, "snapshots", (double)stats.snapshots);
    cJSON_AddNumberToObject(json, "corrections", (double)stats.corrections);
    json_add_real(json, "distance_moved", stats.distance_moved);
    cJSON_AddNumberToObject(json, "players_seen", stats.players_seen);
    json_add_real(json, "rtt_ms", stats.rtt_ms);
    cJSON_AddNumberToObject(json, "frags", stats.frags);
    return json_save(json, app->setup->stats_path, error);
}

static void report_outcome(const App *app, Report *report)
{
    const AppSetup *setup = app->setup;
    Error error;
    if (session_phase(game_session(app->game)) == SESSION_ENDED)
        report_add(report, session_error(game_session(app->game)));
    if (setup->stats_path && !save_stats(app, &error))
        report_add(report, &error);
    if (setup->screenshot_path && app->last_frame &&
        !png_file_save(setup->screenshot_path, app->last_frame, &error))
        report_add(report, &error);
}

static bool open_all(App *app, Error *error)
{
    const ClientConfig *config = app->setup->game.config;
    app->window = window_open(&config->video, error);
    app->typeface = app->window ? typeface_open(error) : NULL;
    if (!app->typeface || !display_open(&app->display, &config->video, error))
        return false;
    app->bindings = bindings_read(config->keys);
    app->game = game_open(&app->setup->game, clock_now(), error);
    return app->game != NULL;
}

int app_run(const AppSetup *setup, Report *report)
{
    App app = {.setup = setup};
    Error error;
    if (open_all(&app, &error)) {
        run_frames(&app);
        report_outcome(&app, report);
    } else {
        report_add(report, &error);
    }
    game_close(app.game);
    display_close(&app.display);
    typeface_close(app.typeface);
    if (app.window)
        window_close(app.window);
    return report->errors.total > 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
