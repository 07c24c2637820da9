// display.h: draws scenes into the window's frame, at the chosen render scale.
#pragma once
#include "client/config.h"
#include "client/render/renderer.h"
#include "client/staging.h"

typedef struct {
    Renderer *renderer;
    Staging staging;
    Image small; // the world, when it is drawn smaller than the frame
    const VideoConfig *video;
} Display;

// Borrows the settings. False if this processor cannot run the kernel that they name.
bool display_open(Display *display, const VideoConfig *video, Error *error);
void display_close(Display *display);
// Fills in the camera's focal length and the picture's height itself.
void display_draw(Display *display, Art *art, Shoot shoot, const Image *frame);
