/* What each command provides. Its help, and the parsing of its options, come from this. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/support/base.h"

struct arguments;

struct option_spec {
    const char *name;  /* Without the dashes. NULL ends a table. */
    const char *value; /* What its value is called in the help; NULL for a flag. */
    const char *help;
    char letter; /* Its short form, if any. */
};

enum {
    MAX_OPTION_TABLES = 4
};

struct command {
    const char *name;
    const char *summary;     /* For the list of commands. */
    const char *usage;       /* What follows "dbgcheck ". */
    const char *description; /* One paragraph; it is wrapped. */
    const char *examples;    /* Lines, printed as they are. */
    const struct option_spec *options[MAX_OPTION_TABLES];
    /* Options end at the first operand, as the rest is another program's command line. */
    bool runs_a_program;
    enum exit_status (*run)(struct arguments *arguments);
};

/* NULL past the last. The first is the one that runs when none is named. */
const struct command *command_at(size_t index);

/* The options of all its tables, then --help; NULL past the last. */
const struct option_spec *command_option_at(const struct command *command, size_t index);

/* The command that a word was probably meant to be, or NULL. */
const char *command_suggest(const char *typed);

void command_print_help(const struct command *command);
void command_print_overview(FILE *out);

#endif
