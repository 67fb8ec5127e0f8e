#include "cli/probe/probe.h"
#include "cli/suite/child.h"
#include "cli/suite/command_line.h"
#include "cli/suite/locate.h"
#include "cli/suite/scratch.h"

#include <fnmatch.h>

enum {
    DEFAULT_TIMEOUT = 30000,
    DEFAULT_MIXES = 4,
    MAX_MIXES = 10000,
};

static const char *language_name_at(const void *toolchain, size_t index)
{
    return ((const struct toolchain *)toolchain)->languages[index].name;
}

static bool allows_real_rules(const struct arguments *arguments)
{
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(arguments, "allow", &i));) {
        const struct dbgcheck_rule *rule;
        for (size_t j = 0;
             (rule = dbgcheck_rule_at(j)) && fnmatch(option->value, rule->id, 0) != 0;)
            j++;
        if (!rule)
            return option_error(option, "'%s' matches no rule ('dbgcheck rules' lists them)",
                                option->value);
    }
    return true;
}

static bool set_up_emitter(struct probe *probe)
{
    struct emitter *emitter = &probe->emitter;
    emitter->format = probe->suite.format;
    emitter->toolchain = toolchain_find(emitter->format->name);
    if (!emitter->toolchain) {
        usage_error(probe->arguments,
                    "there is no source language for %s; choose sdf, phobos, parrot or onramp",
                    emitter->format->name);
        return false;
    }
    emitter_set_command(emitter, probe->suite.command);
    return allows_real_rules(probe->arguments);
}

static bool add_programs(struct probe *probe, const char *path,
                         const struct source_language *language)
{
    size_t before = probe->programs.count;
    if (!programs_add(&probe->programs, path, probe->emitter.toolchain, language))
        return false;
    if (probe->programs.count == before)
        complain("%s: found no %s program for %s", path, language ? language->name : "source",
                 probe->suite.format->name);
    return probe->programs.count > before;
}

static bool load_programs(struct probe *probe)
{
    const struct toolchain *toolchain = probe->emitter.toolchain;
    const struct given_option *option = argument_find(probe->arguments, "language");
    size_t index = 0;
    if (option && !option_choose(option, option->value, language_name_at, toolchain, &index))
        return false;
    const struct source_language *language = option ? &toolchain->languages[index] : NULL;
    for (size_t i = 0; (option = argument_next(probe->arguments, "programs", &i));) {
        if (!add_programs(probe, option->value, language))
            return false;
    }
    if (probe->programs.count == 0) {
        char *folder = locate_in_corpus(argument_value(probe->arguments, "corpus"), "programs",
                                        toolchain->languages[index].name);
        bool added = folder && add_programs(probe, folder, language);
        free(folder);
        if (!added)
            return false;
    }
    probe->plain = allocate(probe->programs.count, sizeof *probe->plain);
    return true;
}

static bool spares_programs(const struct probe *probe)
{
    for (size_t i = 0; i < probe->programs.count; i++) {
        const struct program *program = &probe->programs.list[i];
        for (size_t j = 0; j < program->file_count; j++) {
            if (!suite_spares(&probe->suite, program->files[j].path))
                return false;
        }
    }
    return true;
}

static bool run_in_scratch(struct probe *probe)
{
    if (!children_begin())
        return false;
    probe->scratch = scratch_create();
    bool finished = probe->scratch && probe_run_cases(probe) && probe_find_causes(probe);
    scratch_remove(probe->scratch);
    children_end();
    return finished;
}

static void settle_cases(void *context)
{
    struct probe *probe = context;
    for (size_t i = 0; i < probe->case_count; i++) {
        struct probe_case *entry = &probe->cases[i];
        const char *failure =
            trial_failed(&entry->trial) ? probe_failure_names[entry->trial.outcome] : NULL;
        entry->known = suite_settle(&probe->suite, entry->name, failure);
    }
}

static void probe_free(struct probe *probe)
{
    for (size_t i = 0; i < probe->cause_count; i++)
        cause_free(&probe->causes[i]);
    free(probe->causes);
    for (size_t i = 0; i < probe->case_count; i++) {
        trial_free(&probe->cases[i].trial);
        free(probe->cases[i].name);
    }
    free(probe->cases);
    for (size_t i = 0; probe->plain && i < probe->programs.count; i++)
        build_free(&probe->plain[i], &probe->programs.list[i]);
    free(probe->plain);
    programs_free(&probe->programs);
    if (probe->emitter.command)
        command_line_free(probe->emitter.command);
    suite_close(&probe->suite);
}

static enum exit_status run_probe(struct arguments *arguments)
{
    static const struct conclusion conclusion = {
        settle_cases,
        {probe_report_text, probe_report_json, probe_report_junit},
    };
    struct probe probe = {.arguments = arguments};
    uint64_t mixes = DEFAULT_MIXES;
    uint64_t seed = 0;
    enum exit_status status = STATUS_TROUBLE;
    if (suite_open(&probe.suite, arguments, "emitter", DEFAULT_TIMEOUT) &&
        argument_number(arguments, "random", 0, MAX_MIXES, &mixes) &&
        argument_number(arguments, "seed", 0, UINT64_MAX, &seed) && set_up_emitter(&probe) &&
        load_programs(&probe) && spares_programs(&probe) &&
        suite_load_known_failures(&probe.suite, probe_failure_names) &&
        probe_plan(&probe, seed, mixes) && run_in_scratch(&probe))
        status = suite_conclude(&probe.suite, &conclusion, &probe);
    probe_free(&probe);
    return status;
}

static const struct option_spec options[] = {
    {"format", "F", "the format that the emitter writes", 0},
    {"language", "NAME",
     "only programs in pir or pasm (parrot); c, assembly, object or hex (onramp)", 0},
    {"programs", "PATH",
     "compile this source, or those below this folder, instead of dbgcheck's own; may be repeated",
     0},
    {"only", "GLOB", "run the cases whose name, program or layout matches; may be repeated", 0},
    {"skip", "GLOB", "leave out the cases that match; may be repeated", 0},
    {"allow", "RULE", "ignore the findings of a rule, or of those that match; may be repeated", 0},
    {"random", "N", "try N random mixes of layouts on each program (default 4)", 0},
    {"seed", "N", "where the mixes start (default 0)", 0},
    {"save", "DIR", "where each cause's files are kept (default dbgcheck-failures)", 0},
    {"timeout", "SECONDS", "a case that takes longer is a hang (default 30)", 0},
    {0},
};

const struct command probe_command = {
    .name = "probe",
    .summary = "find where an emitter miscounts lines and columns",
    .usage = "probe --format F [OPTION...] -- COMMAND [ARG...]",
    .description = "Has COMMAND compile short programs in many layouts, each in a new folder and "
                   "without a shell. {} is the main source, {units} all the sources to link, and "
                   "{out} the file to write; without {out}, the output is the one new file of "
                   "format F. Every layout must give the same code, with locations that fit the "
                   "source and have moved with their tokens.",
    .examples = "  dbgcheck probe --format phobos -- luac5.2 -o {out} {}\n"
                "  dbgcheck probe --format parrot --language pir -- parrot -o {out} {}\n"
                "  dbgcheck probe --format sdf --programs tests/c -- ./build.sh {out} {units}\n",
    .options = {options, suite_options},
    .runs_a_program = true,
    .run = run_probe,
};
