// workers.h: threads that share out a batch of tasks, and sleep between batches.
#pragma once

typedef struct Workers Workers;

// `worker` is below the count given at creation, and no two running tasks have the same one.
typedef void (*WorkerTask)(void *context, int task, int worker);

// `count` includes the caller, so 1 starts no thread.
Workers *workers_create(int count);
void workers_destroy(Workers *workers);
// Runs tasks 0 to `task_count - 1`, on the calling thread too, and returns when all are done.
void workers_run(Workers *workers, int task_count, WorkerTask run, void *context);
