/* What is said and kept of each cause. */
#include "cli/probe/excerpts.h"
#include "cli/probe/probe.h"
#include "cli/suite/command_line.h"
#include "cli/support/shell.h"

#include <sys/stat.h>

static void print_kinds(FILE *out, uint32_t kinds, bool as_titles)
{
    const char *separator = "";
    for (unsigned kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
        if (kinds & KIND_BIT(kind) || (kinds == 0 && kind == CHANGE_NONE)) {
            fprintf(out, "%s%s", separator,
                    as_titles ? change_kinds[kind].title : change_kinds[kind].name);
            separator = as_titles ? " together with " : "+";
        }
    }
}

char *cause_name(const struct cause *cause)
{
    struct capture name;
    print_kinds(capture_begin(&name), cause->kinds, false);
    return capture_end(&name);
}

char *cause_title(const struct cause *cause)
{
    static const char *const failures[PROBE_PASSED] = {
        [PROBE_REFUSED] = "the program is refused", [PROBE_NO_OUTPUT] = "there is no output",
        [PROBE_INVALID] = "the output is invalid",  [PROBE_NO_LOCATIONS] = "there are no locations",
        [PROBE_OTHER_CODE] = "the code changes",    [PROBE_WRONG_LOCATION] = "locations are wrong",
        [PROBE_CRASH] = "the emitter crashes",      [PROBE_HANG] = "the emitter hangs",
    };
    struct capture title;
    FILE *out = capture_begin(&title);
    fprintf(out, "%s %s ", failures[cause->outcome], cause->kinds ? "with" : "even in");
    print_kinds(out, cause->kinds, true);
    return capture_end(&title);
}

/* One that does not exist yet: an earlier run's files may have been edited, or be this run's
 * programs. */
static char *new_folder(const struct probe *probe, const struct cause *cause)
{
    const char *parent = probe->suite.save_folder;
    char *name = cause_name(cause);
    char *folder = NULL;
    struct stat status;
    for (size_t number = 1; !folder || lstat(folder, &status) == 0; number++) {
        free(folder);
        folder = string_format("%s%s/%s-%zu", parent[0] == '-' ? "./" : "", parent, name, number);
    }
    free(name);
    return folder;
}

static char *compile_command(const struct probe *probe, const struct program *program, char *folder)
{
    char **words = emitter_command_for(&probe->emitter, program);
    char *enter = shell_command((char *const[]){"cd", folder, NULL});
    char *compile = shell_command(words);
    char *both = string_format("(%s && %s)", enter, compile);
    free(compile);
    free(enter);
    command_line_free(words);
    return both;
}

static char *reproduce_command(const struct probe *probe, const struct probe_case *entry)
{
    static const char *const passed_on[] = {"format", "programs", "corpus", "allow", "timeout"};
    struct capture text;
    FILE *out = capture_begin(&text);
    fputs("dbgcheck probe", out);
    for (size_t name = 0; name < COUNT_OF(passed_on); name++) {
        const struct given_option *option;
        for (size_t i = 0; (option = argument_next(probe->arguments, passed_on[name], &i));) {
            char *value = shell_command((char *const[]){option->value, NULL});
            fprintf(out, " --%s %s", passed_on[name], value);
            free(value);
        }
    }
    if (entry->trial.layout.is_mix)
        fprintf(out, " --seed %" PRIu64, entry->trial.layout.seed);
    char *name = shell_command((char *const[]){entry->name, NULL});
    char *command = shell_command(probe->suite.command);
    fprintf(out, " --only %s -- %s", name, command);
    free(command);
    free(name);
    return capture_end(&text);
}

bool cause_set_example(struct probe *probe, struct cause *cause, const struct buffer *changes)
{
    const struct probe_case *entry = &probe->cases[cause->example];
    const struct program *program = &probe->programs.list[entry->trial.program];
    bool is_plain = layout_is_plain(entry->trial.layout);
    cause->saved_as = new_folder(probe, cause);
    char *plain_folder = string_format("%s/plain", cause->saved_as);
    char *changed_folder = string_format("%s/changed", cause->saved_as);
    struct trial plain = {entry->trial.program, .keep_in = plain_folder};
    struct trial changed = {entry->trial.program, entry->trial.layout, changes,
                            .keep_in = changed_folder};
    bool finished =
        trials_run(probe, (struct trial *[]){&plain, &changed}, is_plain ? 1 : 2, "examples");

    struct capture detail;
    FILE *out = capture_begin(&detail);
    print_changes(out, program, &probe->plain[entry->trial.program], changes);
    if (is_plain)
        fputs(cause->fault->detail, out);
    else if (changed.fault_count > 0)
        fputs(changed.faults->detail, out);
    else
        fprintf(out, "%sit passed when it was run again: the emitter's output varies\n",
                entry->trial.faults->detail);
    cause->detail = capture_end(&detail);
    /* A finding can often tell the bug only once the other changes are gone. */
    if (!cause->known_bug && changed.fault_count > 0 && changed.faults->known_bug)
        cause->known_bug = string_copy(changed.faults->known_bug);
    cause->compile = compile_command(probe, program, is_plain ? plain_folder : changed_folder);
    cause->reproduce = reproduce_command(probe, entry);
    trial_free(&changed);
    trial_free(&plain);
    free(changed_folder);
    free(plain_folder);
    return finished;
}
