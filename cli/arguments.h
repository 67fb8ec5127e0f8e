/* A parsed command line, to which a config file may add options. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/command.h"

struct given_option {
    const struct option_spec *spec;
    char *value;  /* NULL for a flag. */
    char *origin; /* "FILE:LINE" if it comes from a config file, else NULL. */
};

struct arguments {
    const struct command *command;
    struct given_option *options; /* In the order given. */
    size_t option_count;
    char **operands; /* Ends with NULL. */
    size_t operand_count;
};

/* argv[0] is passed over. Complains and returns false on a usage error; call arguments_free()
 * either way. */
bool arguments_parse(struct arguments *arguments, const struct command *command, int argc,
                     char **argv);
void arguments_free(struct arguments *arguments);

/* Takes over the option's strings. */
void arguments_insert(struct arguments *arguments, size_t index, struct given_option option);

/* The last use of an option counts. These give NULL or false if it was not given. */
const struct given_option *argument_find(const struct arguments *arguments, const char *name);
const char *argument_value(const struct arguments *arguments, const char *name);
bool argument_flag(const struct arguments *arguments, const char *name);

/* For options that add up: `for (size_t i = 0; (option = argument_next(arguments, name, &i));)` */
const struct given_option *argument_next(const struct arguments *arguments, const char *name,
                                         size_t *position);

/* These leave the result alone if the option was not given. They complain and return false if
 * its value is bad. */
bool argument_number(const struct arguments *arguments, const char *name, uint64_t lowest,
                     uint64_t highest, uint64_t *number);
bool argument_size(const struct arguments *arguments, const char *name, uint64_t *bytes);
bool argument_format(const struct arguments *arguments, const struct dbgcheck_format **format);
/* choices ends with NULL. */
bool argument_choice(const struct arguments *arguments, const char *name,
                     const char *const *choices, size_t *index);
/* For an --output that is text, the default, or json. */
bool argument_text_or_json(const struct arguments *arguments, bool *as_json);

/* Finds word, which is option's value or part of it, among the names that name_at() gives up to
 * its first NULL. Complains, with a suggestion, and returns false if it is not there. */
bool option_choose(const struct given_option *option, const char *word,
                   const char *(*name_at)(const void *context, size_t index), const void *context,
                   size_t *index);

/* Complains, naming the option and where it was given; returns false. */
bool option_error(const struct given_option *option, const char *format, ...) PRINTF_LIKE(2, 3);

/* Complains, and points to the command's help. */
enum exit_status usage_error(const struct arguments *arguments, const char *format, ...)
    PRINTF_LIKE(2, 3);

#endif
