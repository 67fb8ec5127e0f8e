#include "cli/check/run.h"

#include "cli/check/jobs.h"
#include "cli/reports/text.h"

static void work(void *context, size_t task)
{
    struct check_run *run = context;
    examine(&run->examinations[task], &run->standard, &run->targets.list[task]);
}

/* A gate whose directory has become empty must not stay green. */
static void require_files_in_search(struct check_run *run, struct examination *examination)
{
    enum target_kind kind = examination->target->kind;
    if (kind == TARGET_FOUND && !examination->skipped)
        run->search_found_file = true;
    if (kind != TARGET_END_OF_SEARCH)
        return;
    if (!run->search_found_file) {
        const struct dbgcheck_format *format = run->standard.subject.library.format;
        examination->verdict.problem = string_format("no %s file found in this directory",
                                                     format ? format->name : "debug-info");
    }
    run->search_found_file = false;
}

static void hand_in(void *context, size_t task)
{
    struct check_run *run = context;
    struct examination *examination = &run->examinations[task];
    const struct verdict *verdict = &examination->verdict;
    require_files_in_search(run, examination);
    if (examination->baseline_use.baseline)
        baseline_use_end(&examination->baseline_use, run->standard.baseline, verdict->complete);
    if (examination->skipped) {
        run->outcome.skipped[run->outcome.skipped_count++] =
            (struct skipped_path){verdict->path, examination->skipped};
    } else if (examination->target->kind != TARGET_END_OF_SEARCH || verdict->problem) {
        run->outcome.verdicts[run->outcome.verdict_count++] = verdict;
        if (verdict->problem) {
            progress_clear(&run->progress);
            complain("%s: %s", verdict->path, verdict->problem);
        } else if (run->prints_text && text_has_findings(verdict, run->outcome.style)) {
            progress_clear(&run->progress);
            text_print_findings(stdout, verdict, run->outcome.style);
        }
    }
    if (task + 1 < run->targets.count)
        progress_show(&run->progress, task + 1, run->targets.count, "files");
}

/* "Nothing to compare with" must not read as "agrees". */
static void require_comparison(struct check_run *run)
{
    struct outcome *outcome = &run->outcome;
    bool is_owed = false;
    for (size_t i = 0; i < run->targets.count; i++) {
        if (compared_as_asked(&run->examinations[i].verdict.compared, outcome->depth))
            return;
        is_owed |= run->examinations[i].owes_comparison;
    }
    if (!is_owed)
        return;
    outcome->problem = outcome->depth == DBGCHECK_DEPTH_SOURCES
                           ? "--sources could compare no location with a source"
                           : "--deep could compare no location with code, symbols or DWARF";
    complain("%s", outcome->problem);
}

static void hint_at_path_map(const struct shelf *shelf)
{
    char *hint = shelf_hint(shelf);
    if (hint)
        complain("%s", hint);
    free(hint);
}

void check_run_examine(struct check_run *run)
{
    size_t count = run->targets.count;
    run->examinations = allocate(count, sizeof *run->examinations);
    run->outcome.verdicts = allocate(count, sizeof(const struct verdict *));
    run->outcome.skipped = allocate(count, sizeof *run->outcome.skipped);
    run->progress = progress_start();

    /* Threads that have no file of their own go to work within the files. */
    size_t thread_count = run->jobs < count ? (size_t)run->jobs : count;
    run->standard.subject.library.threads = (uint32_t)(run->jobs / thread_count);
    jobs_run(&(struct jobs){count, thread_count, work, hand_in, run});
    progress_clear(&run->progress);
    if (run->standard.subject.shelf)
        hint_at_path_map(run->standard.subject.shelf);
    require_comparison(run);

    const struct baseline *baseline = run->standard.baseline;
    if (baseline && !baseline->recording)
        run->outcome.stale_entries = baseline_stale_entries(baseline, run->standard.policy.depth);
}

void check_run_free(struct check_run *run)
{
    for (size_t i = 0; run->examinations && i < run->targets.count; i++)
        verdict_free(&run->examinations[i].verdict);
    free(run->examinations);
    free(run->outcome.verdicts);
    free(run->outcome.skipped);
    json_decref(run->outcome.stale_entries);
    targets_free(&run->targets);
    policy_free(&run->standard.policy);
}
