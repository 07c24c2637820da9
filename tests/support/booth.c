#include "tests/support/booth.h"

static const double frame_seconds = 1.0 / 60;

Booth *booth_open(BoothSetup setup)
{
    Booth *booth = memory_alloc(1, sizeof *booth);
    booth->rig = rig_start(setup.rig);
    settings_reset(&client_settings, &booth->config);
    booth->config.video.threads = setup.threads;
    booth->frame = image_create(setup.width, setup.height);
    Error error;
    booth->typeface = typeface_open(&error);
    GameSetup joining = {.config = &booth->config,
                         .search = &booth->rig->search,
                         .server = booth->rig->relay.address,
                         .is_automatic = setup.is_automatic};
    booth->game = game_open(&joining, booth->rig->now, &error);
    require(booth->typeface && booth->game &&
            display_open(&booth->display, &booth->config.video, &error));
    while (!game_update(booth->game, booth->rig->now)) {
        require(session_phase(game_session(booth->game)) != SESSION_ENDED);
        rig_run(booth->rig, frame_seconds);
    }
    return booth;
}

void booth_close(Booth *booth)
{
    game_close(booth->game);
    display_close(&booth->display);
    typeface_close(booth->typeface);
    rig_stop(booth->rig);
    free(booth->frame.pixels);
    free(booth);
}

void booth_run(Booth *booth, double seconds)
{
    for (Nanoseconds until = booth->rig->now + from_seconds(seconds); booth->rig->now < until;) {
        rig_run(booth->rig, frame_seconds);
        require(game_update(booth->game, booth->rig->now) ||
                session_phase(game_session(booth->game)) == SESSION_LOADING);
    }
}

void booth_draw(Booth *booth)
{
    Ui ui = ui_begin(&booth->display.overlay, &booth->frame, booth->typeface);
    display_draw(&booth->display, game_stage(booth->game, &ui, true, booth->rig->now),
                 &booth->frame);
}

int32_t booth_player(const Booth *booth)
{
    return session_bulletin(game_session(booth->game))->welcome.player;
}
