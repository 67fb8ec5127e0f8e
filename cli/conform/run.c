#include "cli/conform/run.h"

#include "cli/conform/judge.h"
#include "cli/subject.h"
#include "cli/support/progress.h"

enum {
    /* Of stderr; and of stdout, beyond the right answers. */
    OUTPUT_KEPT = 4096
};

/* A job is busy while its exhibit has an entry. */
struct runner {
    struct conform_run *run;
    char *scratch;
    struct child children[MAX_JOBS];
    struct exhibit exhibits[MAX_JOBS];
    size_t started;
    size_t finished;
    size_t failed;
};

static bool start_case(struct runner *runner, size_t job)
{
    const struct conform_run *run = runner->run;
    struct conform_case *entry = &run->cases.list[runner->started++];
    struct exhibit *exhibit = &runner->exhibits[job];
    if (entry->is_random && !runner->scratch)
        runner->scratch = scratch_create();
    if ((entry->is_random && !runner->scratch) ||
        !exhibit_open(exhibit, run, entry, runner->scratch))
        return false;
    runner->children[job] = (struct child){
        .input = {exhibit->queries.data, exhibit->queries.size},
        .out.limit = exhibit->specimen.lookups.size + OUTPUT_KEPT,
        .err.limit = OUTPUT_KEPT,
        .timeout = run->timeout,
    };
    char **command = command_line_for(run, exhibit->path);
    bool started = child_start(&runner->children[job], command);
    command_line_free(command);
    return started;
}

static bool finish_case(struct runner *runner, size_t job)
{
    struct exhibit *exhibit = &runner->exhibits[job];
    judge_case(runner->run, exhibit, &runner->children[job]);
    child_free(&runner->children[job]);
    runner->finished++;
    runner->failed += !exhibit->entry->passed;
    bool kept = exhibit->entry->passed || exhibit_keep(exhibit, runner->run);
    return exhibit_close(exhibit) && kept;
}

static bool tend_job(struct runner *runner, size_t job)
{
    const struct exhibit *exhibit = &runner->exhibits[job];
    if (exhibit->entry && runner->children[job].pid == 0 && !finish_case(runner, job))
        return false;
    return exhibit->entry || runner->started == runner->run->cases.count || start_case(runner, job);
}

static bool run_to_the_end(struct runner *runner, struct progress *progress)
{
    size_t jobs = (size_t)runner->run->jobs;
    size_t total = runner->run->cases.count;
    while (!children_interrupted()) {
        for (size_t job = 0; job < jobs; job++) {
            if (!tend_job(runner, job))
                return false;
        }
        if (runner->finished == total)
            return true;
        char what[48];
        snprintf(what, sizeof what, "cases, %zu failed", runner->failed);
        progress_show(progress, runner->finished, total, what);
        children_wait(runner->children, jobs);
    }
    return false;
}

bool conform_run_cases(struct conform_run *run)
{
    if (!children_begin())
        return false;
    struct runner runner = {.run = run};
    struct progress progress = progress_start();
    bool finished = run_to_the_end(&runner, &progress);
    progress_clear(&progress);
    for (size_t job = 0; job < run->jobs; job++) {
        if (runner.children[job].pid != 0)
            child_stop(&runner.children[job]);
        child_free(&runner.children[job]);
        if (runner.exhibits[job].entry)
            exhibit_close(&runner.exhibits[job]);
    }
    scratch_remove(runner.scratch);
    children_end();
    return finished;
}
