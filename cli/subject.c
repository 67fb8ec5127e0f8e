#include "cli/subject.h"

#include "cli/check/verdict.h"
#include "cli/reports/text.h"
#include "cli/support/libdw.h"
#include "cli/support/print.h"

#include <errno.h>
#include <strings.h>
#include <unistd.h>

const struct option_spec subject_options[] = {
    {"format", "F", "read the input as format F instead of detecting it", 0},
    {"reading", "NAME",
     "apply another reading of what a spec leaves open ('dbgcheck rules --readings' lists them)",
     0},
    {"executable", "FILE",
     "the program that an .od file, or with --deep an .sdf file, describes (default: the one "
     "beside it)",
     0},
    {"no-executable", NULL, "do not compare a file with the program beside it", 0},
    {"max-input", "SIZE", "refuse a larger file or stream (default 2G)", 0},
    {"max-decompressed", "SIZE", "refuse data that expands to more (default 2G)", 0},
    {"color", "WHEN", "auto (default), always or never", 0},
    {0},
};

const struct option_spec depth_options[] = {
    {"deep", NULL, "also compare locations with the program's code, symbols and DWARF", 0},
    {"sources", "DIR",
     "also compare them with the sources below DIR; includes --deep; may be repeated", 0},
    {"path-map", "OLD=NEW",
     "look for sources whose names start with OLD under NEW; may be repeated", 0},
    {0},
};

uint32_t processor_count(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count < 1 ? 1 : count > MAX_JOBS ? MAX_JOBS : (uint32_t)count;
}

static const char *reading_name_at(const void *unused, size_t index)
{
    (void)unused;
    const struct dbgcheck_reading *reading = dbgcheck_reading_at(index);
    return reading ? reading->name : NULL;
}

static bool read_readings(struct subject_settings *settings, const struct arguments *arguments)
{
    size_t count = 0;
    const struct given_option *option;
    for (size_t i = 0, index; (option = argument_next(arguments, "reading", &i));) {
        if (!option_choose(option, option->value, reading_name_at, NULL, &index))
            return false;
        if (count == MAX_READINGS)
            return option_error(option, "given more than %d times", MAX_READINGS);
        settings->readings[count++] = option->value;
    }
    return true;
}

static bool read_colour(const struct arguments *arguments)
{
    static const char *const choices[] = {
        [COLOUR_AUTO] = "auto", [COLOUR_ALWAYS] = "always", [COLOUR_NEVER] = "never", NULL};
    size_t choice = COLOUR_AUTO;
    bool is_known = argument_choice(arguments, "color", choices, &choice);
    colour_choose((enum colour_choice)choice);
    return is_known;
}

bool subject_settings_read(struct subject_settings *settings, const struct arguments *arguments)
{
    *settings = (struct subject_settings){
        .library = {.size = sizeof settings->library,
                    .max_decompressed = DBGCHECK_DEFAULT_MAX_DECOMPRESSED,
                    .threads = processor_count()},
        .executable = argument_value(arguments, "executable"),
        .no_executable = argument_flag(arguments, "no-executable"),
        .max_input = DEFAULT_MAX_INPUT,
    };
    if (settings->executable && settings->no_executable)
        return option_error(argument_find(arguments, "executable"),
                            "cannot go with --no-executable");
    return argument_format(arguments, &settings->library.format) &&
           read_readings(settings, arguments) && read_colour(arguments) &&
           argument_size(arguments, "max-input", &settings->max_input) &&
           argument_size(arguments, "max-decompressed", &settings->library.max_decompressed);
}

bool subject_depth_read(struct subject_settings *settings, const struct arguments *arguments)
{
    struct dbgcheck_options *library = &settings->library;
    if (argument_flag(arguments, "sources")) {
        library->deep_context = settings->shelf = shelf_new();
        library->read_source = shelf_read;
    }
    if (settings->shelf || argument_flag(arguments, "deep")) {
        library->flags |= DBGCHECK_DEEP;
        library->find_libdw = libdw_find;
    }
    const struct given_option *option;
    for (size_t i = 0; settings->shelf && (option = argument_next(arguments, "sources", &i));) {
        if (!folders_add(&settings->shelf->folders, option->value))
            return option_error(option, "%s: %s", option->value, strerror(errno));
    }
    for (size_t i = 0; (option = argument_next(arguments, "path-map", &i));) {
        if (!settings->shelf)
            return option_error(option, "needs --sources");
        if (!folders_add_map(&settings->shelf->folders, option->value))
            return option_error(option, "expected OLD=NEW, not '%s'", option->value);
    }
    return true;
}

/* The path with another ending, if it has the first and a regular file is there; else NULL. */
static char *file_beside(const char *path, const char *ending, const char *other)
{
    size_t length = strlen(path);
    size_t kept = length - strlen(ending);
    if (length <= strlen(ending) || strcasecmp(path + kept, ending) != 0)
        return NULL;
    /* "./" keeps a program called "-" from being taken for stdin. */
    char *beside = string_format("%s%.*s%s", path[0] == '-' ? "./" : "", (int)kept, path, other);
    struct stat status;
    if (stat(beside, &status) == 0 && S_ISREG(status.st_mode))
        return beside;
    free(beside);
    return NULL;
}

char *executable_beside(const char *path, const struct dbgcheck_format *format)
{
    if (format->executable_suffix)
        return file_beside(path, format->executable_suffix, "");
    char *beside = NULL;
    for (const char *const *extension = format->extensions; *extension && !beside; extension++)
        beside = file_beside(path, *extension, format->executable_extension);
    return beside;
}

static bool run_library(struct subject *subject, const struct dbgcheck_options *options)
{
    struct input *input = &subject->input;
    enum dbgcheck_status status =
        dbgcheck_check(input->content.data, input->content.size, options, &subject->result);
    if (status == DBGCHECK_DECOMPRESSED_LIMIT)
        return input_fail(input,
                          "expands past the decompression limit of %s; raise it with "
                          "--max-decompressed",
                          SIZE_WORDS(options->max_decompressed));
    if (status == DBGCHECK_NO_LIBDW)
        return input_fail(input, "cannot compare with its DWARF: %s", libdw_why_unusable());
    if (status != DBGCHECK_OK)
        return input_fail(input, "cannot check: %s", dbgcheck_status_text(status));
    return input_unchanged(input);
}

static bool check_with_executable(struct subject *subject, struct dbgcheck_options *options,
                                  const char *path, uint64_t max_input)
{
    struct input executable;
    bool checked = input_open_lazily(&executable, path, max_input);
    if (checked) {
        options->executable = executable.content.data;
        options->executable_size = executable.content.size;
        checked = run_library(subject, options) && input_unchanged(&executable);
    }
    if (executable.problem)
        input_fail(&subject->input, "its executable %s: %s", path, executable.problem);
    input_close(&executable);
    return checked;
}

bool subject_check(struct subject *subject, const struct subject_settings *settings)
{
    struct input *input = &subject->input;
    struct dbgcheck_options options = settings->library;
    options.name = input->path;
    options.readings = settings->readings;
    if (!options.format)
        options.format =
            dbgcheck_detect(input->content.data, input->content.size, input->path, NULL);
    if (!options.format || settings->no_executable)
        return run_library(subject, &options);

    const struct dbgcheck_format *format = options.format;
    bool has_executable = format->executable_suffix ||
                          (format->executable_extension && options.flags & DBGCHECK_DEEP);
    if (settings->executable && !has_executable)
        return input_fail(input, "--executable does not apply to %s files%s", format->name,
                          format->executable_extension ? " without --deep" : "");
    if (settings->executable)
        return check_with_executable(subject, &options, settings->executable, settings->max_input);
    char *beside = has_executable ? executable_beside(input->path, format) : NULL;
    bool checked = beside ? check_with_executable(subject, &options, beside, settings->max_input)
                          : run_library(subject, &options);
    free(beside);
    return checked;
}

bool subject_load(struct subject *subject, const char *path,
                  const struct subject_settings *settings)
{
    subject->result = NULL;
    if (input_open(&subject->input, path, settings->max_input) && subject_check(subject, settings))
        return true;
    complain("%s: %s", path, subject->input.problem);
    return false;
}

void subject_print_findings(const struct subject *subject)
{
    struct verdict verdict;
    verdict_of_result(&verdict, subject->input.path, subject->input.content, subject->result);
    fflush(stdout);
    text_print_findings(stderr, &verdict, (struct text_style){.colour = wants_colour(stderr)});
    verdict_free(&verdict);
}

void subject_close(struct subject *subject)
{
    dbgcheck_free(subject->result);
    subject->result = NULL;
    input_close(&subject->input);
}
