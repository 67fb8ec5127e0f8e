#include "cli/dump/feed.h"

#include <pthread.h>

enum {
    BATCH_ROWS = 2048,
    BATCHES = 8,
    STACK_BYTES = 1 << 20,
};

struct feed {
    struct dbgcheck_location *next; /* In the batch that is being filled. */
    struct dbgcheck_location *end;
    bool (*produce)(void *context);
    void *context;
    pthread_t thread;

    pthread_mutex_t lock;
    pthread_cond_t changed;
    size_t filled; /* Batches, ever. */
    size_t taken;  /* Likewise. The last one is still in use. */
    bool has_ended;
    bool has_failed;
    bool is_unwanted;
    size_t counts[BATCHES];
    struct dbgcheck_location batches[BATCHES][BATCH_ROWS];
};

static bool hand_over(struct feed *feed, bool is_last, bool has_failed)
{
    pthread_mutex_lock(&feed->lock);
    size_t slot = feed->filled % BATCHES;
    feed->counts[slot] = (size_t)(feed->next - feed->batches[slot]);
    feed->filled += !has_failed && feed->counts[slot] > 0;
    feed->has_ended = is_last;
    feed->has_failed = has_failed;
    pthread_cond_signal(&feed->changed);
    while (!is_last && !feed->is_unwanted && feed->filled - feed->taken >= BATCHES - 1)
        pthread_cond_wait(&feed->changed, &feed->lock);
    feed->next = feed->batches[feed->filled % BATCHES];
    feed->end = feed->next + BATCH_ROWS;
    bool is_wanted = !feed->is_unwanted;
    pthread_mutex_unlock(&feed->lock);
    return is_wanted;
}

bool feed_put(struct feed *feed, const struct dbgcheck_location *row)
{
    *feed->next++ = *row;
    return feed->next < feed->end || hand_over(feed, false, false);
}

static void *run_producer(void *argument)
{
    struct feed *feed = argument;
    bool has_failed = !feed->produce(feed->context);
    hand_over(feed, true, has_failed);
    return NULL;
}

bool feed_start(struct feed **started, bool (*produce)(void *context), void *context)
{
    struct feed *feed = *started = allocate(1, sizeof *feed);
    feed->next = feed->batches[0];
    feed->end = feed->next + BATCH_ROWS;
    feed->produce = produce;
    feed->context = context;
    pthread_attr_t attributes;
    if (pthread_mutex_init(&feed->lock, NULL) != 0 ||
        pthread_cond_init(&feed->changed, NULL) != 0 || pthread_attr_init(&attributes) != 0)
        out_of_memory();
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    bool has_started = pthread_create(&feed->thread, &attributes, run_producer, feed) == 0;
    pthread_attr_destroy(&attributes);
    if (has_started)
        return true;
    free(feed);
    *started = NULL;
    return produce(context);
}

static void lock_when_ready(struct feed *feed)
{
    pthread_mutex_lock(&feed->lock);
    while (feed->taken == feed->filled && !feed->has_ended)
        pthread_cond_wait(&feed->changed, &feed->lock);
}

bool feed_is_sound(struct feed *feed)
{
    if (!feed)
        return true;
    lock_when_ready(feed);
    bool is_sound = !feed->has_failed || feed->taken < feed->filled;
    pthread_mutex_unlock(&feed->lock);
    return is_sound;
}

size_t feed_take(struct feed *feed, const struct dbgcheck_location **rows)
{
    lock_when_ready(feed);
    size_t slot = feed->taken % BATCHES;
    size_t count = feed->taken < feed->filled ? feed->counts[slot] : 0;
    feed->taken += count > 0;
    *rows = feed->batches[slot];
    /* Waking the producer for each batch would cost more than the rows do. */
    if (feed->filled - feed->taken <= BATCHES / 2)
        pthread_cond_signal(&feed->changed);
    pthread_mutex_unlock(&feed->lock);
    return count;
}

bool feed_end(struct feed *feed)
{
    if (!feed)
        return true;
    pthread_mutex_lock(&feed->lock);
    feed->is_unwanted = true;
    pthread_cond_signal(&feed->changed);
    pthread_mutex_unlock(&feed->lock);
    pthread_join(feed->thread, NULL);
    bool has_failed = feed->has_failed;
    pthread_cond_destroy(&feed->changed);
    pthread_mutex_destroy(&feed->lock);
    free(feed);
    return !has_failed;
}
