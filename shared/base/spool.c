#include "shared/base/spool.h"

#include "shared/base/clock.h"
#include "shared/base/file.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>

enum { CAPACITY = 1 << 18 };

static const Nanoseconds longest_closing = SECOND / 4;

// The thread writes one buffer while the other fills.
struct Spool {
    int descriptor;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    atomic_int owners; // the caller and the thread, of which the last frees it
    bool is_closing;
    int filling;
    size_t size;
    uint8_t buffers[2][CAPACITY];
};

// Empty once the spool is closing and nothing is left.
static Bytes take_buffer(Spool *spool)
{
    pthread_mutex_lock(&spool->lock);
    while (spool->size == 0 && !spool->is_closing)
        pthread_cond_wait(&spool->wake, &spool->lock);
    Bytes bytes = {spool->buffers[spool->filling], spool->size};
    spool->filling = !spool->filling;
    spool->size = 0;
    pthread_mutex_unlock(&spool->lock);
    return bytes;
}

static void let_go(Spool *spool)
{
    if (atomic_fetch_sub(&spool->owners, 1) == 1)
        free(spool);
}

static void *write_out(void *argument)
{
    Spool *spool = argument;
    for (Bytes bytes; (bytes = take_buffer(spool)).size > 0;)
        file_write_to(spool->descriptor, bytes); // there is nowhere to tell of a failure
    let_go(spool);
    return NULL;
}

Spool *spool_open(int descriptor)
{
    Spool *spool = memory_alloc(1, sizeof *spool);
    spool->descriptor = descriptor;
    spool->owners = 2;
    pthread_mutex_init(&spool->lock, NULL);
    pthread_cond_init(&spool->wake, NULL);
    // Signals must wake the caller's thread, so the new one starts with all of them blocked.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (pthread_create(&spool->thread, NULL, write_out, spool) != 0)
        abort(); // as when memory runs out
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return spool;
}

void spool_close(Spool *spool)
{
    pthread_mutex_lock(&spool->lock);
    spool->is_closing = true;
    pthread_mutex_unlock(&spool->lock);
    pthread_cond_signal(&spool->wake);
    bool has_ended = false;
    for (Nanoseconds until = clock_now() + longest_closing; !has_ended && clock_now() < until;) {
        has_ended = pthread_tryjoin_np(spool->thread, NULL) == 0;
        clock_sleep_until(clock_now() + (has_ended ? 0 : MILLISECOND));
    }
    if (!has_ended) // it is stuck in a write
        pthread_detach(spool->thread);
    let_go(spool);
}

bool spool_line(Spool *spool, const char *line)
{
    size_t length = strlen(line);
    pthread_mutex_lock(&spool->lock);
    bool fits = spool->size + length < CAPACITY;
    if (fits) {
        uint8_t *end = spool->buffers[spool->filling] + spool->size;
        memcpy(end, line, length + 1);
        end[length] = '\n';
        spool->size += length + 1;
    }
    pthread_mutex_unlock(&spool->lock);
    pthread_cond_signal(&spool->wake);
    return fits;
}
