#include "client/config.h"

#include "client/render/renderer.h"

static const char *const presentations[] = {"auto", "gpu", "software", NULL};

#define FIELD(name) SETTING_FIELD(ClientConfig, name)

static const Setting rows[] = {
    {"player", "name", SETTING_TEXT, FIELD(player.name), "Player",
     .help = "What others see you called"},
    {"player", "color", SETTING_COLOR, FIELD(player.color), "#000000",
     .help = "The colour of your armour; black lets the server pick"},

    {"video", "width", SETTING_INT, FIELD(video.width), "1280", 64, IMAGE_MAX_SIDE,
     .help = "The window's width when it opens"},
    {"video", "height", SETTING_INT, FIELD(video.height), "720", 64, IMAGE_MAX_SIDE,
     .help = "The window's height when it opens"},
    {"video", "fullscreen", SETTING_BOOL, FIELD(video.fullscreen), "no", .help = "Fill the screen"},
    {"video", "vsync", SETTING_BOOL, FIELD(video.vsync), "yes",
     .help = "Wait for the display, so that frames never tear"},
    {"video", "max_fps", SETTING_INT, FIELD(video.max_fps), "250", 0, 2000,
     .help = "The most frames a second; 0 is no limit"},
    {"video", "fov", SETTING_REAL, FIELD(video.fov), "90", 30, 150,
     .help = "Degrees across a 4:3 picture; a wider window sees more at the sides"},
    {"video", "render_scale", SETTING_REAL, FIELD(video.render_scale), "1", 0.05, 1,
     .help = "The picture's size against the window's; 0.25 gives pixels 4 wide"},
    {"video", "threads", SETTING_INT, FIELD(video.threads), "0", 0, RENDERER_MAX_THREADS,
     .help = "Threads that draw; 0 is one for each core, up to 8"},
    {"video", "kernel", SETTING_CHOICE, FIELD(video.kernel), "auto", .choices = kernel_names,
     .help = "The instruction set to draw with; auto is the fastest"},
    {"video", "present", SETTING_CHOICE, FIELD(video.present), "auto", .choices = presentations,
     .help = "How frames reach the window; auto uses the GPU unless it is emulated"},

    {"input", "sensitivity", SETTING_REAL, FIELD(input.sensitivity), "0.1", 0.001, 10,
     .help = "Degrees turned for each count of the mouse"},
    {"input", "invert_mouse", SETTING_BOOL, FIELD(input.invert_mouse), "no",
     .help = "Push the mouse away to look down"},
};

const SettingTable client_settings = {rows, COUNT_OF(rows), "client.ini"};
