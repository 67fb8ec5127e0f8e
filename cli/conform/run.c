#include "cli/conform/run.h"

#include "cli/conform/exhibit.h"
#include "cli/reader/cause.h"
#include "cli/subject.h"
#include "cli/suite/loop.h"
#include "cli/suite/scratch.h"

struct runner {
    struct conform_run *run;
    char *scratch;
    struct exhibit exhibits[MAX_JOBS];
};

static bool start_case(void *context, size_t job, size_t task, struct child *child)
{
    struct runner *runner = context;
    const struct conform_run *run = runner->run;
    struct conform_case *entry = &run->cases.list[task];
    struct exhibit *exhibit = &runner->exhibits[job];
    bool is_made = entry->origin != CASE_CORPUS;
    if (is_made && !runner->scratch)
        runner->scratch = scratch_create();
    if ((is_made && !runner->scratch) || !exhibit_open(exhibit, run, entry, runner->scratch))
        return false;
    return reader_start(child, run->suite.command, exhibit->path, &exhibit->specimen.lookups,
                        &exhibit->queries);
}

/* What a reader overlooks in an invalid case is the rule that makes it so. */
static const char *first_error_of(const struct conform_case *entry)
{
    for (size_t i = 0; i < json_array_size(entry->rules); i++) {
        const struct dbgcheck_rule *rule =
            dbgcheck_rule_find(json_string_value(json_array_get(entry->rules, i)));
        if (rule && rule->severity == DBGCHECK_ERROR)
            return rule->id;
    }
    return "";
}

static void judge_case(const struct conform_run *run, const struct exhibit *exhibit,
                       const struct child *child)
{
    struct conform_case *entry = exhibit->entry;
    const struct buffer *answers = &exhibit->specimen.lookups;
    entry->outcome = reader_outcome(child, answers);
    entry->seconds = (double)child->elapsed / 1000;
    entry->passed = outcome_is_right(entry->outcome, entry->valid) ||
                    (run->non_validating && entry->outcome == CASE_ACCEPTED);
    if (entry->passed)
        return;
    entry->size = exhibit->specimen.file.size;
    entry->detail = reader_detail(child, answers);
    entry->cause = entry->outcome == CASE_ACCEPTED ? string_copy(first_error_of(entry))
                                                   : reader_cause(child, answers, exhibit->path);
}

static enum task_end finish_case(void *context, size_t job, size_t task, const struct child *child)
{
    struct runner *runner = context;
    struct exhibit *exhibit = &runner->exhibits[job];
    judge_case(runner->run, exhibit, child);
    bool passed = runner->run->cases.list[task].passed;
    bool kept = passed || exhibit_keep(exhibit, runner->run);
    if (!exhibit_close(exhibit) || !kept)
        return TASK_TROUBLE;
    return passed ? TASK_PASSED : TASK_FAILED;
}

bool conform_run_cases(struct conform_run *run)
{
    if (!children_begin())
        return false;
    struct runner runner = {.run = run};
    bool finished = loop_run(&(struct loop){
        .task_count = run->cases.count,
        .jobs = (size_t)run->suite.jobs,
        .timeout = run->suite.timeout,
        .noun = "cases",
        .context = &runner,
        .start = start_case,
        .finish = finish_case,
    });
    for (size_t job = 0; job < run->suite.jobs; job++) {
        if (runner.exhibits[job].entry)
            exhibit_close(&runner.exhibits[job]);
    }
    scratch_remove(runner.scratch);
    children_end();
    return finished;
}
