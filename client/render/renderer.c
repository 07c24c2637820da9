#include "client/render/renderer.h"

#include "client/render/cutouts.h"
#include "client/render/visibility.h"
#include "shared/base/process.h"
#include "shared/base/workers.h"

enum { MOST_AUTOMATIC_THREADS = 8 };

struct Renderer {
    const Kernel *kernel;
    int threads;
    Workers *workers;
    Strip *strips[RENDERER_MAX_THREADS]; // one for each thread

    // Of the frame being drawn.
    View view;
    Sprites sprites;
    Image frame;
    float *depths;
};

Renderer *renderer_create(const Kernel *kernel, int threads)
{
    Renderer *renderer = memory_alloc(1, sizeof *renderer);
    renderer->kernel = kernel;
    renderer->threads = threads > 0 ? int_min(threads, RENDERER_MAX_THREADS)
                                    : int_min(process_core_count(), MOST_AUTOMATIC_THREADS);
    renderer->workers = workers_create(renderer->threads);
    for (int i = 0; i < renderer->threads; i++)
        renderer->strips[i] = memory_alloc_aligned(1, sizeof(Strip));
    return renderer;
}

void renderer_destroy(Renderer *renderer)
{
    workers_destroy(renderer->workers);
    for (int i = 0; i < renderer->threads; i++) {
        strip_free(renderer->strips[i]);
        free(renderer->strips[i]);
    }
    view_free(&renderer->view);
    free(renderer->sprites.items);
    free(renderer);
}

int renderer_threads(const Renderer *renderer)
{
    return renderer->threads;
}

static float depth_in_run(const View *view, const Run *run, int y)
{
    if (run->kind == RUN_PLANE)
        return -run->height * view->focal * view->row_reaches[y];
    return run->kind == RUN_WALL ? run->depth : INFINITY;
}

static void record_depths(const View *view, const Strip *strip, float *depths)
{
    for (int x = 0; x < strip->width; x++) {
        for (int y = 0; y < view->height;) {
            const Run *run = column_run(&strip->columns[x], y);
            for (; y < run->bottom; y++)
                depths[y * view->width + strip->left + x] = depth_in_run(view, run, y);
        }
    }
}

static void draw_strip(void *context, int task, int worker)
{
    const Renderer *renderer = context;
    const View *view = &renderer->view;
    Strip *strip = renderer->strips[worker];
    strip_reserve(strip, view->height);
    strip->left = task * STRIP_WIDTH;
    strip->width = int_min(STRIP_WIDTH, view->width - strip->left);

    visibility_trace(view, strip);
    renderer->kernel->paint_runs(view, strip);
    if (renderer->depths)
        record_depths(view, strip, renderer->depths);
    cutouts_draw(view, renderer->kernel, &renderer->sprites, strip, renderer->depths);
    renderer->kernel->store(strip, &renderer->frame);
}

void renderer_draw(Renderer *renderer, const Scene *scene, const Image *frame, float *depths)
{
    renderer->frame = *frame;
    renderer->depths = depths;
    view_prepare(&renderer->view, scene, frame->width, frame->height);
    cutouts_project(&renderer->view, &renderer->sprites);
    workers_run(renderer->workers, (frame->width + STRIP_WIDTH - 1) / STRIP_WIDTH, draw_strip,
                renderer);
}
