#include "cli/check/jobs.h"

#include <pthread.h>

enum {
    /* The default of 8 MB a thread would count against an address-space limit. */
    STACK_BYTES = 1 << 20,
};

struct queue {
    const struct jobs *jobs;
    pthread_mutex_t lock;
    bool *done;
    size_t next_to_start;
    size_t next_to_hand_in;
};

static void *work_through(void *argument)
{
    struct queue *queue = argument;
    const struct jobs *jobs = queue->jobs;
    pthread_mutex_lock(&queue->lock);
    while (queue->next_to_start < jobs->task_count) {
        size_t task = queue->next_to_start++;
        pthread_mutex_unlock(&queue->lock);
        jobs->work(jobs->context, task);
        pthread_mutex_lock(&queue->lock);
        queue->done[task] = true;
        while (queue->next_to_hand_in < jobs->task_count && queue->done[queue->next_to_hand_in])
            jobs->hand_in(jobs->context, queue->next_to_hand_in++);
    }
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

void jobs_run(const struct jobs *jobs)
{
    struct queue queue = {
        .jobs = jobs,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .done = allocate(jobs->task_count, sizeof *queue.done),
    };
    pthread_t *threads = allocate(jobs->thread_count, sizeof *threads);
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        out_of_memory();
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    /* A thread that cannot start only makes the run slower. */
    size_t started = 0;
    while (started + 1 < jobs->thread_count &&
           pthread_create(&threads[started], &attributes, work_through, &queue) == 0)
        started++;
    pthread_attr_destroy(&attributes);

    work_through(&queue);
    while (started > 0)
        pthread_join(threads[--started], NULL);
    free(threads);
    free(queue.done);
}
