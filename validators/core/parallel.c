#include "core/parallel.h"

#include <pthread.h>

enum {
    /* Below this, starting a thread costs more than it saves. */
    MIN_PART_BYTES = 1 << 20,
    SMALL_PARTS = 3,
    /* The default of 8 MB would count against a caller's address-space limit. */
    WORKER_STACK_BYTES = 512 << 10,
};

struct worker {
    void (*work)(void *context, size_t part);
    void *context;
    size_t part;
    pthread_t thread;
    bool started;
};

static bool wants_small_parts(const struct session *session)
{
    return session->options.flags & DBGCHECK_SMALL_PARTS;
}

size_t parallel_parts(const struct session *session, size_t bytes)
{
    if (wants_small_parts(session))
        return bytes < SMALL_PARTS ? 1 : SMALL_PARTS;
    size_t allowed = min_size(session->options.threads, PARALLEL_MAX_PARTS);
    return max_size(1, min_size(allowed, bytes / MIN_PART_BYTES));
}

static void *run_worker(void *argument)
{
    const struct worker *worker = argument;
    worker->work(worker->context, worker->part);
    return NULL;
}

static bool start_worker(struct worker *worker)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, WORKER_STACK_BYTES);
    bool started = pthread_create(&worker->thread, &attributes, run_worker, worker) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

void parallel_run(const struct session *session, size_t parts,
                  void (*work)(void *context, size_t part), void *context)
{
    struct worker workers[PARALLEL_MAX_PARTS];
    for (size_t i = 1; i < parts; i++) {
        workers[i] = (struct worker){.work = work, .context = context, .part = i};
        workers[i].started = !wants_small_parts(session) && start_worker(&workers[i]);
    }
    work(context, 0);
    for (size_t i = 1; i < parts; i++) {
        if (workers[i].started)
            pthread_join(workers[i].thread, NULL);
        else
            work(context, i);
    }
}
