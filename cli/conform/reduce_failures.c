#include "cli/conform/reduce_failures.h"

#include "cli/conform/causes.h"
#include "cli/conform/exhibit.h"
#include "cli/reader/files.h"
#include "cli/reduce/shrink.h"
#include "cli/suite/scratch.h"
#include "cli/support/progress.h"
#include "mutators/reduce.h"

enum {
    /* However many wait, one case may take this part of the time. */
    LEAST_SHARE = 4
};

static bool keep(const struct conform_run *run, struct conform_case *entry, struct fault *fault,
                 const struct specimen *smallest)
{
    char *path = saved_path(run, "reduced/", entry);
    if (!write_with_executable(run->suite.format, path, &smallest->file, executable_of(smallest),
                               write_whole)) {
        free(path);
        return false;
    }
    entry->reduced = (struct reduced_case){
        .saved_as = path,
        .size = smallest->file.size,
        .detail = string_copy(fault->detail),
        .rerun = reader_shell_command(run->suite.command, path, &smallest->lookups),
        .is_unfinished = fault->out_of_time || fault->may_lack_queries,
    };
    return true;
}

static bool reduce_case(const struct conform_run *run, struct conform_case *entry,
                        const char *scratch, uint64_t deadline)
{
    char *path = string_format("%s/%s", scratch, case_file_name(entry));
    struct fault fault = {
        .options = {.format = run->suite.format, .name = entry->name},
        .deadline = deadline,
        .command = run->suite.command,
        .path = path,
        .timeout = run->suite.timeout,
        .lookups = run->lookups,
    };
    bool sound = case_load(run, entry, &fault.specimen);
    /* A corpus of the user's may judge a file otherwise than dbgcheck does. */
    if (sound && fault_find(&fault) && fault.outcome == entry->outcome) {
        struct specimen smallest = {0};
        shrink(&fault, &smallest);
        if (smallest.file.size < entry->size)
            sound = keep(run, entry, &fault, &smallest);
        specimen_free(&smallest);
    }
    sound = sound && !fault.trouble;
    fault_free(&fault);
    free(path);
    return sound;
}

/* Each step in reducing a hang would take the whole time-out. */
static bool is_worth_reducing(const struct conform_case *entry, bool is_smallest)
{
    return !entry->known && entry->outcome != CASE_HANG &&
           (entry->origin != CASE_CORPUS || (is_smallest && entry->size > READABLE_SIZE));
}

static size_t fill_queue(struct conform_case **queue, const struct causes *causes)
{
    size_t count = 0;
    for (size_t i = 0; i < causes->count; i++) {
        if (is_worth_reducing(causes->list[i].cases[0], true))
            queue[count++] = causes->list[i].cases[0];
    }
    for (size_t i = 0; i < causes->count; i++) {
        for (size_t j = 1; j < causes->list[i].count; j++) {
            if (is_worth_reducing(causes->list[i].cases[j], false))
                queue[count++] = causes->list[i].cases[j];
        }
    }
    return count;
}

void reduce_failures(struct conform_run *run)
{
    struct causes causes = causes_of(&run->cases);
    struct conform_case **queue = allocate(run->cases.count, sizeof(struct conform_case *));
    size_t count = fill_queue(queue, &causes);
    if (count > 0 && children_begin()) {
        char *scratch = scratch_create();
        uint64_t end = milliseconds_now() + run->reduce_time;
        size_t done = 0;
        bool sound = scratch != NULL;
        for (uint64_t now;
             sound && done < count && !children_interrupted() && (now = milliseconds_now()) < end;
             done++) {
            uint64_t share = run->reduce_time / (count < LEAST_SHARE ? count : LEAST_SHARE);
            sound = reduce_case(run, queue[done], scratch, now + share < end ? now + share : end);
        }
        run->not_reduced = sound ? count - done : 0;
        scratch_remove(scratch);
        children_end();
    }
    free(queue);
    causes_free(&causes);
}
