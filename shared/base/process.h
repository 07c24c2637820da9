// process.h: this process's signals, and child processes that cannot outlive it.
#pragma once
#include "shared/base/clock.h"
#include "shared/base/error.h"

// Call first in `main`. From then on SIGINT and SIGTERM only ask for a stop, and a closed pipe or a
// closed standard stream does no harm.
void process_prepare(void);
bool process_stop_requested(void);
// From then on SIGHUP only asks for a reload. The second is true once for each request.
void process_catch_reloads(void);
bool process_take_reload(void);
// How many threads can run at once.
int process_core_count(void);
// The most that has been resident at once.
double process_peak_memory_mb(void);
// Sleeps until `descriptor` can be read, a signal arrives or the time is up. True for the first.
bool process_wait_readable(int descriptor, Nanoseconds timeout);

enum { MOST_DESCRIPTORS = 32 };

// Negative ones are ignored.
typedef struct {
    size_t count;
    int items[MOST_DESCRIPTORS];
} Descriptors;

bool process_wait_any(const Descriptors *descriptors, Nanoseconds timeout);

// All zeros is no child.
typedef struct {
    int id;
    int output; // the pipe that it writes to
} Child;

typedef enum { CAPTURE_OUTPUT, CAPTURE_OUTPUT_AND_ERRORS } Capture;

// `words` ends with NULL; the first is the program, looked for in PATH. The child is sent SIGTERM
// if this process dies, however it dies.
bool child_start(Child *out, const char *const *words, Capture capture, Error *error);
// Reads one line of its output. False at the end of the output, or when `deadline` passes.
bool child_read_line(const Child *child, char *line, size_t size, Nanoseconds deadline);
// Waits for it to end, kills it at `deadline`, and returns its exit status (128 + any signal).
int child_wait(Child *child, Nanoseconds deadline);
// Asks it to stop, then waits briefly.
int child_stop(Child *child);
