#include "shared/base/workers.h"

#include "shared/base/memory.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    Workers *pool;
    pthread_t thread;
    int index;
} Helper;

struct Workers {
    pthread_mutex_t lock;
    pthread_cond_t wake;
    uint64_t batch; // counts calls of workers_run
    bool is_open;   // helpers may still join the batch
    bool is_quitting;
    WorkerTask run;
    void *context;
    int task_count;
    atomic_int next_task;
    atomic_int busy_helpers;
    int helper_count;
    Helper helpers[];
};

static void take_tasks(Workers *pool, int worker)
{
    for (int task; (task = atomic_fetch_add(&pool->next_task, 1)) < pool->task_count;)
        pool->run(pool->context, task, worker);
}

// Sleeps until there is a batch later than `*seen`. False when it is time to quit.
static bool join_batch(Workers *pool, uint64_t *seen)
{
    pthread_mutex_lock(&pool->lock);
    while (!pool->is_quitting && !(pool->is_open && pool->batch != *seen))
        pthread_cond_wait(&pool->wake, &pool->lock);
    bool joined = !pool->is_quitting;
    *seen = pool->batch;
    atomic_fetch_add(&pool->busy_helpers, joined);
    pthread_mutex_unlock(&pool->lock);
    return joined;
}

static void *help(void *argument)
{
    Helper *helper = argument;
    for (uint64_t seen = 0; join_batch(helper->pool, &seen);) {
        take_tasks(helper->pool, helper->index);
        atomic_fetch_sub(&helper->pool->busy_helpers, 1);
    }
    return NULL;
}

Workers *workers_create(int count)
{
    Workers *pool = memory_alloc(1, sizeof *pool + (size_t)count * sizeof(Helper));
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->wake, NULL);
    for (int index = 1; index < count; index++) {
        Helper *helper = &pool->helpers[pool->helper_count];
        *helper = (Helper){.pool = pool, .index = index};
        if (pthread_create(&helper->thread, NULL, help, helper) == 0) // else the rest do its share
            pool->helper_count++;
    }
    return pool;
}

void workers_destroy(Workers *workers)
{
    pthread_mutex_lock(&workers->lock);
    workers->is_quitting = true;
    pthread_mutex_unlock(&workers->lock);
    pthread_cond_broadcast(&workers->wake);
    for (int i = 0; i < workers->helper_count; i++)
        pthread_join(workers->helpers[i].thread, NULL);
    pthread_cond_destroy(&workers->wake);
    pthread_mutex_destroy(&workers->lock);
    free(workers);
}

void workers_run(Workers *workers, int task_count, WorkerTask run, void *context)
{
    pthread_mutex_lock(&workers->lock);
    workers->run = run;
    workers->context = context;
    workers->task_count = task_count;
    atomic_store(&workers->next_task, 0);
    workers->batch++;
    workers->is_open = true;
    pthread_mutex_unlock(&workers->lock);
    pthread_cond_broadcast(&workers->wake);

    take_tasks(workers, 0);

    // A helper that has not woken yet is not waited for. The others are on their last task, which
    // ends sooner than this thread could sleep and wake.
    pthread_mutex_lock(&workers->lock);
    workers->is_open = false;
    pthread_mutex_unlock(&workers->lock);
    while (atomic_load(&workers->busy_helpers) > 0)
        sched_yield();
}
