#include "shared/base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { EXIT_NOT_STARTED = 127 };

static volatile sig_atomic_t stop_requested, reload_requested;

static void take_signal(int signal_number)
{
    if (signal_number == SIGHUP)
        reload_requested = 1;
    else
        stop_requested = 1;
}

void process_prepare(void)
{
    // Were a standard stream closed, the next socket would take its number and receive its text.
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", O_RDWR);
    }
    struct sigaction stop = {.sa_handler = take_signal};
    sigaction(SIGINT, &stop, NULL);
    sigaction(SIGTERM, &stop, NULL);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN); // so that a limit on file size is an error like a full disk
}

void process_catch_reloads(void)
{
    sigaction(SIGHUP, &(struct sigaction){.sa_handler = take_signal}, NULL);
}

bool process_take_reload(void)
{
    bool is_requested = reload_requested != 0;
    if (is_requested)
        reload_requested = 0;
    return is_requested;
}

bool process_stop_requested(void)
{
    return stop_requested != 0;
}

int process_core_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

double process_peak_memory_mb(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss / 1024;
}

bool process_wait_any(const Descriptors *descriptors, Nanoseconds timeout)
{
    timeout = timeout > 0 ? timeout : 0;
    struct timespec span = {.tv_sec = timeout / SECOND, .tv_nsec = timeout % SECOND};
    struct pollfd watched[MOST_DESCRIPTORS];
    for (size_t i = 0; i < descriptors->count; i++)
        watched[i] = (struct pollfd){.fd = descriptors->items[i], .events = POLLIN};
    return ppoll(watched, descriptors->count, &span, NULL) > 0;
}

bool process_wait_readable(int descriptor, Nanoseconds timeout)
{
    return process_wait_any(&(Descriptors){1, {descriptor}}, timeout);
}

static _Noreturn void become(const char *const *words, pid_t parent, int output, Capture capture)
{
    signal(SIGTERM, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (getppid() != parent) // it died before the line above took effect
        _exit(EXIT_NOT_STARTED);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    if (capture == CAPTURE_OUTPUT_AND_ERRORS)
        dup2(output, STDERR_FILENO);
    execvp(words[0], (char *const *)words);
    dprintf(STDERR_FILENO, "%s: cannot be started: %s\n", words[0], strerror(errno));
    _exit(EXIT_NOT_STARTED);
}

bool child_start(Child *out, const char *const *words, Capture capture, Error *error)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return error_set(error, words[0], 0, "cannot be started: %s", strerror(errno));
    pid_t parent = getpid();
    pid_t id = fork();
    if (id == 0)
        become(words, parent, ends[1], capture);
    int fault = errno;
    close(ends[1]);
    if (id < 0) {
        close(ends[0]);
        return error_set(error, words[0], 0, "cannot be started: %s", strerror(fault));
    }
    *out = (Child){id, ends[0]};
    return true;
}

bool child_read_line(const Child *child, char *line, size_t size, Nanoseconds deadline)
{
    size_t length = 0;
    char character = '\0';
    while (process_wait_readable(child->output, deadline - clock_now()) &&
           read(child->output, &character, 1) == 1 && character != '\n') {
        if (length + 1 < size)
            line[length++] = character;
    }
    line[length] = '\0';
    return length > 0 || character == '\n';
}

int child_wait(Child *child, Nanoseconds deadline)
{
    if (child->id == 0)
        return EXIT_NOT_STARTED;
    int status = 0;
    while (waitpid(child->id, &status, WNOHANG) == 0) {
        if (clock_now() > deadline)
            kill(child->id, SIGKILL);
        clock_sleep_until(clock_now() + 2 * MILLISECOND);
    }
    close(child->output);
    *child = (Child){0};
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int child_stop(Child *child)
{
    if (child->id != 0)
        kill(child->id, SIGTERM);
    return child_wait(child, clock_now() + 5 * SECOND);
}
