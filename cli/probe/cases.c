/* A case is a program in a layout. */
#include "cli/probe/probe.h"
#include "cli/suite/quote.h"
#include "cli/suite/selection.h"

#include <fnmatch.h>

#define MIX_PREFIX "mix-"

char *layout_name(struct layout layout)
{
    return layout.is_mix ? string_format(MIX_PREFIX "%" PRIu64, layout.seed)
                         : string_copy(change_kinds[layout.kind].name);
}

static void add_case(struct probe *probe, size_t program, struct layout layout)
{
    char *name = layout_name(layout);
    probe->cases = array_grow(probe->cases, probe->case_count, sizeof *probe->cases);
    probe->cases[probe->case_count++] = (struct probe_case){
        .name = string_format("%s/%s", probe->programs.list[program].name, name),
        .trial = {program, layout, .outcome = PROBE_NOT_RUN},
    };
    free(name);
}

static bool is_mix_name(const char *name)
{
    const char *slash = strrchr(name, '/');
    return slash && strncmp(slash + 1, MIX_PREFIX, strlen(MIX_PREFIX)) == 0;
}

static bool matches(const void *context, size_t index, const char *glob)
{
    const struct probe *probe = context;
    const struct probe_case *entry = &probe->cases[index];
    const struct program *program = &probe->programs.list[entry->trial.program];
    const char *slash = strrchr(program->name, '/');
    const char *names[] = {entry->name, strrchr(entry->name, '/') + 1, program->name,
                           slash ? slash + 1 : program->name};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(glob, names[i]) == 0 || fnmatch(glob, names[i], 0) == 0)
            return true;
    }
    return false;
}

bool probe_plan(struct probe *probe, uint64_t seed, uint64_t mixes)
{
    for (size_t program = 0; program < probe->programs.count; program++) {
        uint32_t kinds =
            probe->programs.list[program].kinds & ~probe->emitter.toolchain->unsafe_kinds;
        for (unsigned kind = CHANGE_NONE; kind < CHANGE_KIND_COUNT; kind++) {
            if (kind == CHANGE_NONE || kinds & KIND_BIT(kind))
                add_case(probe, program, (struct layout){.kind = (enum change_kind)kind});
        }
        for (uint64_t i = 0; i < mixes; i++)
            add_case(probe, program, (struct layout){.is_mix = true, .seed = seed + i});
    }
    json_t *names = json_object();
    for (size_t i = 0; i < probe->case_count; i++)
        json_object_set_new(names, probe->cases[i].name, json_true());
    bool are_distinct = json_object_size(names) == probe->case_count;
    known_failures_prune(&probe->suite.known, names, is_mix_name);
    json_decref(names);
    if (!are_distinct) {
        complain("two programs have the same name; give --programs a folder above both");
        return false;
    }

    struct selection selection = {probe->arguments, probe->case_count, matches, probe,
                                  "case, program or layout"};
    if (!selection_check(&selection))
        return false;
    for (size_t i = 0; i < probe->case_count; i++) {
        probe->cases[i].is_selected = selection_takes(&selection, i);
        probe->suite.left_out += !probe->cases[i].is_selected;
    }
    if (probe->suite.left_out == probe->case_count)
        complain("every case was left out");
    return probe->suite.left_out < probe->case_count;
}

/* A program's plain case comes first among its own. */
static bool is_needed(const struct probe *probe, size_t plain)
{
    for (size_t i = plain; i < probe->case_count &&
                           probe->cases[i].trial.program == probe->cases[plain].trial.program;
         i++) {
        if (probe->cases[i].is_selected)
            return true;
    }
    return false;
}

static bool run_phase(struct probe *probe, bool plain)
{
    struct trial **trials = allocate(probe->case_count, sizeof(struct trial *));
    size_t count = 0;
    for (size_t i = 0; i < probe->case_count; i++) {
        struct probe_case *entry = &probe->cases[i];
        if (layout_is_plain(entry->trial.layout) == plain &&
            (plain ? is_needed(probe, i)
                   : entry->is_selected && probe->plain[entry->trial.program].pages))
            trials[count++] = &entry->trial;
    }
    bool finished = trials_run(probe, trials, count, plain ? "programs" : "layouts");
    free(trials);
    return finished;
}

/* A plain case that was not selected stays only if it kept the others from running. */
static void drop_idle_cases(struct probe *probe)
{
    size_t kept = 0;
    for (size_t i = 0; i < probe->case_count; i++) {
        struct probe_case *entry = &probe->cases[i];
        if (entry->trial.outcome != PROBE_NOT_RUN &&
            (entry->is_selected || !probe->plain[entry->trial.program].pages)) {
            probe->cases[kept++] = *entry;
        } else {
            trial_free(&entry->trial);
            free(entry->name);
        }
    }
    probe->case_count = kept;
}

static bool has_judged_any(const struct probe *probe)
{
    for (size_t i = 0; i < probe->case_count; i++) {
        if (probe->cases[i].trial.outcome != PROBE_UNSUPPORTED)
            return true;
    }
    if (probe->case_count == 0) {
        complain("the selected layouts change nothing in the selected programs");
        return false;
    }
    const struct trial *first = &probe->cases[0].trial;
    complain("every program is unsupported, so nothing was checked; of %s:",
             probe->programs.list[first->program].name);
    print_indented(stderr, "  ", first->faults[0].detail);
    return false;
}

bool probe_run_cases(struct probe *probe)
{
    if (!run_phase(probe, true) || !run_phase(probe, false))
        return false;
    drop_idle_cases(probe);
    return has_judged_any(probe);
}
