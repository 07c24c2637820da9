// window.h: a resizable window that shows frames drawn on the CPU.
#pragma once
#include "client/config.h"
#include "client/render/image.h"

typedef struct DesktopWindow DesktopWindow;

// NULL if there is no display.
DesktopWindow *window_open(const VideoConfig *video, Error *error);
void window_close(DesktopWindow *window);

void window_set_title(DesktopWindow *window, const char *title);
void window_toggle_fullscreen(DesktopWindow *window);
// The image to draw the next frame in. Its size follows the window's, in real pixels.
const Image *window_frame(DesktopWindow *window);
// Shows that image, stretched to the window.
void window_present(DesktopWindow *window);
