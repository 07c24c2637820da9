// config.h: the client's settings. docs/configuration.md lists them.
#pragma once
#include "client/bindings.h"
#include "shared/base/settings.h"
#include "shared/net/message.h"

typedef enum { PRESENT_AUTO, PRESENT_GPU, PRESENT_SOFTWARE } Presentation;

typedef struct {
    int width, height;
    bool fullscreen, vsync;
    int max_fps;
    double fov, render_scale;
    int threads;
    int kernel;  // a KernelChoice
    int present; // a Presentation
} VideoConfig;

typedef struct {
    double sensitivity;
    bool invert_mouse;
} InputConfig;

typedef struct {
    Identity player;
    VideoConfig video;
    InputConfig input;
    KeyLists keys;
} ClientConfig;

extern const SettingTable client_settings;
