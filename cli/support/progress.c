#include "cli/support/progress.h"

#include "cli/support/print.h"

#include <time.h>

enum {
    REDRAW_MILLISECONDS = 100
};

uint64_t milliseconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

struct progress progress_start(void)
{
    return (struct progress){.enabled = is_smart_terminal(stderr)};
}

void progress_show(struct progress *progress, size_t done, size_t total, const char *what)
{
    if (!progress->enabled || milliseconds_now() < progress->next_draw)
        return;
    fflush(stdout);
    fprintf(stderr, "\r%zu/%zu %s\033[K", done, total, what);
    progress->showing = true;
    progress->next_draw = milliseconds_now() + REDRAW_MILLISECONDS;
}

void progress_clear(struct progress *progress)
{
    if (progress->showing)
        fputs("\r\033[K", stderr);
    progress->showing = false;
}
