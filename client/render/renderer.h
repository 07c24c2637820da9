// renderer.h: draws a Scene on the CPU. It knows nothing of windows.
// The picture is the same whatever the kernel and however many threads draw it.
#pragma once
#include "client/render/kernel/kernel.h"

enum { RENDERER_MAX_THREADS = 64 };

typedef struct Renderer Renderer;

// 0 threads is one for each core, up to a sensible number.
Renderer *renderer_create(const Kernel *kernel, int threads);
void renderer_destroy(Renderer *renderer);
int renderer_threads(const Renderer *renderer);

// Writes every pixel of a frame from image_create, and some of the padding after each row. If
// `depths` is given it is laid out like the frame, and gets each pixel's distance along the view
// direction: infinity for sky and total fog.
void renderer_draw(Renderer *renderer, const Scene *scene, const Image *frame, float *depths);
