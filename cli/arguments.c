#include "cli/arguments.h"

#include "cli/support/number.h"
#include "cli/support/suggestion.h"

#include <getopt.h>

enum {
    MAX_OPTIONS = 48,
    FIRST_LONG_CODE = 256, /* getopt_long() gives this plus the option's index. */
    OPERAND_CODE = 1,
};

enum exit_status usage_error(const struct arguments *arguments, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *message = string_vformat(format, values);
    va_end(values);
    complain("%s", message);
    free(message);
    fprintf(stderr, "usage: dbgcheck %s\nSee 'dbgcheck %s --help'.\n", arguments->command->usage,
            arguments->command->name);
    return STATUS_TROUBLE;
}

bool option_error(const struct given_option *option, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *message = string_vformat(format, values);
    va_end(values);
    if (option->origin)
        complain("%s: \"%s\": %s", option->origin, option->spec->name, message);
    else
        complain("--%s: %s", option->spec->name, message);
    free(message);
    return false;
}

void arguments_insert(struct arguments *arguments, size_t index, struct given_option option)
{
    struct given_option *options =
        array_grow(arguments->options, arguments->option_count, sizeof *options);
    memmove(options + index + 1, options + index,
            (arguments->option_count++ - index) * sizeof *options);
    options[index] = option;
    arguments->options = options;
}

static bool reject_option(const struct arguments *arguments, const char *word)
{
    const char *bare = word + strspn(word, "-");
    char *name = string_format("%.*s", (int)strcspn(bare, "="), bare);
    struct suggestion suggestion = {.typed = name};
    const struct option_spec *spec;
    for (size_t i = 0; (spec = command_option_at(arguments->command, i)); i++) {
        if (strlen(name) > 1)
            suggestion_consider(&suggestion, spec->name);
    }
    if (bare == word + 2 && suggestion.best && strcmp(suggestion.best, name) == 0) {
        usage_error(arguments, "--%s takes no value", name);
    } else {
        char *hint = suggestion_hint(&suggestion, "--", "");
        usage_error(arguments, "unknown option '%.*s'%s", (int)strcspn(word, "="), word, hint);
        free(hint);
    }
    free(name);
    return false;
}

/* getopt_long() takes abbreviations, which would break when a later release adds an option. */
static bool is_spelled_out(const char *word, const struct option_spec *spec)
{
    return strcspn(word + 2, "=") == strlen(spec->name);
}

static const struct option_spec *spec_of_code(const struct command *command, int code)
{
    const struct option_spec *spec;
    for (size_t i = 0; (spec = command_option_at(command, i)); i++) {
        if (code == FIRST_LONG_CODE + (int)i || code == spec->letter)
            break;
    }
    return spec;
}

/* word is the argument in which getopt_long() found code. */
static bool take_option(struct arguments *arguments, int code, const char *word)
{
    if (code == ':') {
        usage_error(arguments, "%s needs a value", word);
        return false;
    }
    const struct option_spec *spec = spec_of_code(arguments->command, code);
    if (!spec || (code >= FIRST_LONG_CODE && !is_spelled_out(word, spec)))
        return reject_option(arguments, word);
    struct given_option option = {.spec = spec, .value = spec->value ? string_copy(optarg) : NULL};
    arguments_insert(arguments, arguments->option_count, option);
    return true;
}

/* getopt_long(), except that musl's takes the operand "-" for the end of the options. */
static int next_code(int argc, char **argv, int at, const char *letters,
                     const struct option *long_options)
{
    int code = getopt_long(argc, argv, letters, long_options, NULL);
    if (code != -1 || letters[0] != '-' || at >= argc || strcmp(argv[at], "-") != 0)
        return code;
    optarg = argv[at];
    optind = at + 1;
    return OPERAND_CODE;
}

bool arguments_parse(struct arguments *arguments, const struct command *command, int argc,
                     char **argv)
{
    *arguments = (struct arguments){.command = command};
    arguments->operands = allocate((size_t)argc + 1, sizeof *arguments->operands);

    struct option long_options[MAX_OPTIONS + 1] = {0};
    char letters[2 * MAX_OPTIONS + 3] = {command->runs_a_program ? '+' : '-', ':'};
    size_t used = 2;
    const struct option_spec *spec;
    for (size_t i = 0; i < MAX_OPTIONS && (spec = command_option_at(command, i)); i++) {
        long_options[i] = (struct option){spec->name, spec->value ? required_argument : no_argument,
                                          NULL, FIRST_LONG_CODE + (int)i};
        if (spec->letter)
            letters[used++] = spec->letter;
        if (spec->letter && spec->value)
            letters[used++] = ':';
    }

    optind = 0;
    for (int at = 1, code; (code = next_code(argc, argv, at, letters, long_options)) != -1;
         at = optind) {
        if (code == OPERAND_CODE)
            arguments->operands[arguments->operand_count++] = optarg;
        else if (!take_option(arguments, code, argv[at]))
            return false;
    }
    while (optind < argc)
        arguments->operands[arguments->operand_count++] = argv[optind++];
    return true;
}

void arguments_free(struct arguments *arguments)
{
    for (size_t i = 0; i < arguments->option_count; i++) {
        free(arguments->options[i].value);
        free(arguments->options[i].origin);
    }
    free(arguments->options);
    free(arguments->operands);
}

const struct given_option *argument_next(const struct arguments *arguments, const char *name,
                                         size_t *position)
{
    while (*position < arguments->option_count) {
        const struct given_option *option = &arguments->options[(*position)++];
        if (strcmp(option->spec->name, name) == 0)
            return option;
    }
    return NULL;
}

const struct given_option *argument_find(const struct arguments *arguments, const char *name)
{
    const struct given_option *last = NULL;
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(arguments, name, &i));)
        last = option;
    return last;
}

const char *argument_value(const struct arguments *arguments, const char *name)
{
    const struct given_option *option = argument_find(arguments, name);
    return option ? option->value : NULL;
}

bool argument_flag(const struct arguments *arguments, const char *name)
{
    return argument_find(arguments, name) != NULL;
}

bool argument_number(const struct arguments *arguments, const char *name, uint64_t lowest,
                     uint64_t highest, uint64_t *number)
{
    const struct given_option *option = argument_find(arguments, name);
    if (!option || (parse_number(option->value, strlen(option->value), number) &&
                    *number >= lowest && *number <= highest))
        return true;
    return option_error(option, "'%s' is not a number from %" PRIu64 " to %" PRIu64, option->value,
                        lowest, highest);
}

bool argument_size(const struct arguments *arguments, const char *name, uint64_t *bytes)
{
    const struct given_option *option = argument_find(arguments, name);
    if (!option || (parse_size(option->value, bytes) && *bytes > 0))
        return true;
    return option_error(option, "'%s' is not a size such as 4096, 64K, 64M or 1G", option->value);
}

bool option_choose(const struct given_option *option, const char *word,
                   const char *(*name_at)(const void *context, size_t index), const void *context,
                   size_t *index)
{
    struct suggestion suggestion = {.typed = word};
    const char *name;
    for (size_t i = 0; (name = name_at(context, i)); i++) {
        if (strcmp(name, word) == 0) {
            *index = i;
            return true;
        }
        suggestion_consider(&suggestion, name);
    }
    struct capture names;
    FILE *list = capture_begin(&names);
    for (size_t i = 0; (name = name_at(context, i)); i++)
        fprintf(list, "%s%s", i > 0 ? ", " : "", name);
    char *hint = suggestion_hint(&suggestion, "", "");
    option_error(option, "'%s' is not one of %s%s", word, capture_end(&names), hint);
    free(hint);
    free(names.text);
    return false;
}

static const char *choice_at(const void *choices, size_t index)
{
    return ((const char *const *)choices)[index];
}

bool argument_choice(const struct arguments *arguments, const char *name,
                     const char *const *choices, size_t *index)
{
    const struct given_option *option = argument_find(arguments, name);
    return !option || option_choose(option, option->value, choice_at, choices, index);
}

bool argument_text_or_json(const struct arguments *arguments, bool *as_json)
{
    static const char *const outputs[] = {"text", "json", NULL};
    size_t output = 0;
    bool known = argument_choice(arguments, "output", outputs, &output);
    *as_json = strcmp(outputs[output], "json") == 0;
    return known;
}

static const char *format_name_at(const void *unused, size_t index)
{
    (void)unused;
    const struct dbgcheck_format *format = dbgcheck_format_at(index);
    return format ? format->name : NULL;
}

bool argument_format(const struct arguments *arguments, const struct dbgcheck_format **format)
{
    const struct given_option *option = argument_find(arguments, "format");
    size_t index;
    if (!option)
        return true;
    if (!option_choose(option, option->value, format_name_at, NULL, &index))
        return false;
    *format = dbgcheck_format_at(index);
    return true;
}
