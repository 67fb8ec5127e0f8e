#include "cli/probe/emitter.h"

#include "cli/probe/listing.h"
#include "cli/suite/command_line.h"
#include "cli/support/input.h"
#include "cli/support/path.h"

#define ELF_SIGNATURE "\177ELF"

/* How well a file fits what is looked for. */
enum fit {
    FIT_NONE,
    FIT_EXECUTABLE,
    FIT_CONTENT,
    FIT_NAME, /* And its content. */
    FIT_COUNT,
};

static bool has_extension(const struct dbgcheck_format *format, const char *path)
{
    const char *dot = strrchr(path, '.');
    const char *const *extension = format->extensions;
    while (dot && *extension && strcmp(dot, *extension) != 0)
        extension++;
    return dot && *extension;
}

static enum fit fit_of(const struct dbgcheck_format *format, const char *path)
{
    struct input input;
    enum fit fit = FIT_NONE;
    if (input_open(&input, path, DEFAULT_MAX_INPUT)) {
        struct dbgcheck_text content = input.content;
        if (dbgcheck_detect(content.data, content.size, path, NULL) == format)
            fit = has_extension(format, path) ? FIT_NAME : FIT_CONTENT;
        else if (content.size > 4 && memcmp(content.data, ELF_SIGNATURE, 4) == 0)
            fit = FIT_EXECUTABLE;
    }
    input_close(&input);
    return fit;
}

static bool is_regular_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static bool is_output_option(const char *word)
{
    const char *name = word + strspn(word, "-");
    return name > word && (strcmp(name, "o") == 0 || strncmp(name, "out", 3) == 0);
}

/* How much of a word comes before a path in it: "--config=", "-I". */
static size_t option_length(const char *word)
{
    if (word[0] != '-')
        return 0;
    if (word[1] == 'I' || word[1] == 'L')
        return 2;
    return strchr(word, '=') ? strcspn(word, "=") + 1 : strlen(word);
}

/* What the emitter is told to write stays relative, or it would write over the user's files. So
 * does ".", the only name for the scratch folder. */
static bool is_anchored(const struct emitter *emitter, char *const *typed, size_t index)
{
    const char *path = typed[index] + option_length(typed[index]);
    struct stat status;
    if (path[0] == '/' || strcmp(path, ".") == 0 || strcmp(path, "./") == 0 ||
        stat(path, &status) != 0)
        return false;
    if (index == 0)
        return strchr(path, '/');
    bool follows_option = is_output_option(typed[index - 1]) && !strchr(typed[index - 1], '=');
    return !is_output_option(typed[index]) && !follows_option &&
           !(S_ISREG(status.st_mode) && fit_of(emitter->format, path) >= FIT_CONTENT);
}

void emitter_set_command(struct emitter *emitter, char *const *typed)
{
    size_t count = 0;
    while (typed[count])
        count++;
    emitter->command = allocate(count + 1, sizeof *emitter->command);
    char *here = path_resolve(".");
    for (size_t i = 0; i < count; i++) {
        size_t length = option_length(typed[i]);
        emitter->command[i] =
            is_anchored(emitter, typed, i)
                ? string_format("%.*s%s/%s", (int)length, typed[i], here, typed[i] + length)
                : string_copy(typed[i]);
    }
    free(here);
}

static char *as_operand(const char *name)
{
    return string_format("%s%s", name[0] == '-' ? "./" : "", name);
}

char **emitter_command_for(const struct emitter *emitter, const struct program *program)
{
    char **words = NULL;
    size_t count = 0;
    for (char **word = emitter->command; *word; word++) {
        bool is_units = strcmp(*word, "{units}") == 0;
        for (size_t i = 0; i < (is_units ? program->file_count : 1); i++) {
            if (!program->files[i].is_unit)
                continue;
            words = array_grow(words, count, sizeof *words);
            words[count++] = is_units ? as_operand(program->files[i].name) : string_copy(*word);
        }
    }
    words = array_grow(words, count, sizeof *words);
    words[count] = NULL;
    char *main = as_operand(program->files[0].name);
    char **with_out = command_line_with(words, "{out}", emitter->toolchain->out);
    char **filled = command_line_with(with_out, "{}", main);
    command_line_free(with_out);
    command_line_free(words);
    free(main);
    return filled;
}

/* The new files of a scratch folder. */
struct harvest {
    const struct dbgcheck_format *format;
    char *first[FIT_COUNT];
    size_t counts[FIT_COUNT];
};

static void gather(struct harvest *harvest, const struct program *program, const char *folder)
{
    struct listing listing;
    listing_read(&listing, folder);
    for (size_t i = 0; i < listing.count; i++) {
        if (program_file_named(program, listing.names[i]))
            continue;
        char *path = string_format("%s/%s", folder, listing.names[i]);
        enum fit fit = fit_of(harvest->format, path);
        if (harvest->counts[fit]++ == 0)
            harvest->first[fit] = path;
        else
            free(path);
    }
    listing_free(&listing);
}

/* Takes over path. */
static char *if_it_exists(char *path)
{
    if (is_regular_file(path))
        return path;
    free(path);
    return NULL;
}

static char *executable_of(const struct harvest *harvest, const char *path)
{
    const struct dbgcheck_format *format = harvest->format;
    const char *dot = strrchr(path, '.');
    int stem = has_extension(format, path) ? (int)(dot - path) : 0;
    if (format->executable_suffix)
        return stem ? if_it_exists(string_format("%.*s", stem, path)) : NULL;
    if (!format->executable_extension || !stem)
        return NULL;
    char *beside = if_it_exists(string_format("%.*s%s", stem, path, format->executable_extension));
    enum fit fit = harvest->counts[FIT_CONTENT] == 1 ? FIT_CONTENT : FIT_EXECUTABLE;
    return beside || harvest->counts[fit] != 1 ? beside : string_copy(harvest->first[fit]);
}

struct output output_find(const struct emitter *emitter, const struct program *program,
                          const char *folder)
{
    const struct dbgcheck_format *format = emitter->format;
    const char *out = emitter->toolchain->out;
    struct output output = {0};
    bool is_named = command_line_holds(emitter->command, "{out}");
    if (is_named && format->executable_suffix)
        output.path =
            if_it_exists(string_format("%s/%s%s", folder, out, format->executable_suffix));
    if (is_named && !output.path)
        output.path = if_it_exists(string_format("%s/%s", folder, out));
    struct harvest harvest = {.format = format};
    if (!output.path || format->executable_extension)
        gather(&harvest, program, folder);
    enum fit fit = harvest.counts[FIT_NAME] > 0 ? FIT_NAME : FIT_CONTENT;
    if (!output.path && harvest.counts[fit] == 1)
        output.path = string_copy(harvest.first[fit]);
    if (output.path)
        output.executable = executable_of(&harvest, output.path);
    else if (harvest.counts[fit] == 0)
        output.problem =
            string_format("it ended with status 0, but wrote no %s file", format->name);
    else
        output.problem = string_format("it wrote %zu %s files; say which is the output with {out}",
                                       harvest.counts[fit], format->name);
    for (size_t i = 0; i < FIT_COUNT; i++)
        free(harvest.first[i]);
    return output;
}

void output_free(struct output *output)
{
    free(output->path);
    free(output->executable);
    free(output->problem);
}
