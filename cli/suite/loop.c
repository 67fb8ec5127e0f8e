#include "cli/suite/loop.h"

#include "cli/subject.h"
#include "cli/support/progress.h"

struct state {
    const struct loop *loop;
    struct child children[MAX_JOBS];
    size_t tasks[MAX_JOBS];
    bool busy[MAX_JOBS];
    size_t started;
    size_t finished;
    size_t failed;
};

static bool tend_job(struct state *state, size_t job)
{
    const struct loop *loop = state->loop;
    struct child *child = &state->children[job];
    while (child->pid == 0) {
        if (state->busy[job]) {
            enum task_end end = loop->finish(loop->context, job, state->tasks[job], child);
            child_free(child);
            state->finished++;
            state->failed += end == TASK_FAILED;
            if (end == TASK_TROUBLE)
                return false;
        }
        state->busy[job] = state->started < loop->task_count;
        if (!state->busy[job])
            break;
        state->tasks[job] = state->started++;
        *child = (struct child){.timeout = loop->timeout};
        if (!loop->start(loop->context, job, state->tasks[job], child))
            return false;
    }
    return true;
}

static bool run_to_the_end(struct state *state, struct progress *progress)
{
    const struct loop *loop = state->loop;
    while (!children_interrupted()) {
        for (size_t job = 0; job < loop->jobs; job++) {
            if (!tend_job(state, job))
                return false;
        }
        if (state->finished == loop->task_count)
            return true;
        char what[64];
        snprintf(what, sizeof what, "%s, %zu failed", loop->noun, state->failed);
        progress_show(progress, state->finished, loop->task_count, what);
        children_wait(state->children, loop->jobs);
    }
    return false;
}

bool loop_run(const struct loop *loop)
{
    struct state state = {.loop = loop};
    struct progress progress = progress_start();
    bool finished = run_to_the_end(&state, &progress);
    progress_clear(&progress);
    for (size_t job = 0; job < loop->jobs; job++) {
        if (state.children[job].pid != 0)
            child_stop(&state.children[job]);
        child_free(&state.children[job]);
    }
    return finished;
}
