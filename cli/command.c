#include "cli/command.h"

#include "cli/support/print.h"
#include "cli/support/suggestion.h"

extern const struct command check_command;
extern const struct command lookup_command;
extern const struct command dump_command;
extern const struct command inspect_command;
extern const struct command diff_command;
extern const struct command rules_command;
extern const struct command explain_command;
extern const struct command generate_command;
extern const struct command conform_command;
extern const struct command probe_command;
extern const struct command reduce_command;
extern const struct command mutate_command;

const struct command *command_at(size_t index)
{
    static const struct command *const commands[] = {
        &check_command,   &lookup_command, &dump_command,    &inspect_command,
        &diff_command,    &rules_command,  &explain_command, &generate_command,
        &conform_command, &probe_command,  &reduce_command,  &mutate_command,
    };
    return index < COUNT_OF(commands) ? commands[index] : NULL;
}

const struct option_spec *command_option_at(const struct command *command, size_t index)
{
    static const struct option_spec help = {"help", NULL, "show this help", 'h'};
    for (size_t table = 0; table < MAX_OPTION_TABLES && command->options[table]; table++) {
        for (const struct option_spec *spec = command->options[table]; spec->name; spec++) {
            if (index-- == 0)
                return spec;
        }
    }
    return index == 0 ? &help : NULL;
}

const char *command_suggest(const char *typed)
{
    struct suggestion suggestion = {.typed = typed};
    const struct command *command;
    for (size_t i = 0; (command = command_at(i)); i++)
        suggestion_consider(&suggestion, command->name);
    return suggestion.best;
}

static void print_option(const struct option_spec *spec)
{
    enum {
        HELP_COLUMN = 30
    };
    int used = spec->letter ? printf("  -%c, ", spec->letter) : printf("      ");
    used += printf("--%s%s%s", spec->name, spec->value ? " " : "", spec->value ? spec->value : "");
    if (used + 2 > HELP_COLUMN) {
        putchar('\n');
        used = 0;
    }
    printf("%*s", HELP_COLUMN - used, "");
    print_wrapped(stdout, spec->help, HELP_COLUMN, HELP_COLUMN);
}

void command_print_help(const struct command *command)
{
    printf("usage: dbgcheck %s\n\n", command->usage);
    print_wrapped(stdout, command->description, 0, 0);
    puts("\nOptions:");
    const struct option_spec *spec;
    for (size_t i = 0; (spec = command_option_at(command, i)); i++)
        print_option(spec);
    printf("\nExamples:\n%s", command->examples);
}

void command_print_overview(FILE *out)
{
    fputs("Commands (see 'dbgcheck COMMAND --help'):\n", out);
    const struct command *command;
    for (size_t i = 0; (command = command_at(i)); i++)
        fprintf(out, "  %-10s%s\n", command->name, command->summary);
    fputs("\nFormats:\n", out);
    const struct dbgcheck_format *format;
    for (size_t i = 0; (format = dbgcheck_format_at(i)); i++)
        fprintf(out, "  %-10s%s\n", format->name, format->title);
    fputs("\nExit status:\n"
          "  0  everything was checked, and passed\n"
          "  1  an error (with --strict, or a warning), a difference, or a failed case\n"
          "  2  could not check: usage, unreadable file, a limit, output not written\n",
          out);
}
