/* A program is a source with the files that it includes; or all the sources of a folder whose name
 * ends in .units, which are linked or merged. */
#include "cli/probe/programs.h"

#include "cli/probe/listing.h"
#include "cli/sources/folders.h"
#include "cli/support/input.h"
#include "cli/support/json.h"

#include <errno.h>

#define UNITS_SUFFIX ".units"

enum {
    MOST_FILES = 1000,
    LARGEST_SOURCE = 16 << 20,
};

struct search {
    struct programs *programs;
    const struct toolchain *toolchain;
    const struct source_language *language;
};

struct program_file *program_file_named(const struct program *program, const char *name)
{
    for (size_t i = 0; i < program->file_count; i++) {
        if (strcmp(program->files[i].name, name) == 0)
            return &program->files[i];
    }
    return NULL;
}

/* Here and below, folder ends with a slash. */
static bool add_file(struct program *program, const char *folder, const char *name, bool is_unit)
{
    program->files = array_grow(program->files, program->file_count, sizeof *program->files);
    struct program_file *file = &program->files[program->file_count++];
    *file = (struct program_file){string_copy(name), string_format("%s%s", folder, name),
                                  .is_unit = is_unit};
    struct input input;
    bool opened = input_open(&input, file->path, LARGEST_SOURCE);
    if (opened) {
        buffer_bytes(&file->content, input.content.data, input.content.size);
        if (file->content.failed)
            out_of_memory();
        original_open(&file->original, name,
                      (struct dbgcheck_text){file->content.data, file->content.size});
        if (file->original.tokens.failed)
            out_of_memory();
        program->kinds |= file->original.kinds;
    } else {
        complain("%s: %s", file->path,
                 input.too_large ? "too large a program for a probe" : input.problem);
    }
    input_close(&input);
    return opened;
}

/* Only a file below the folder can be copied to the same place in another. */
static bool add_included(struct program *program, const char *folder, const char *beside,
                         struct dbgcheck_text included)
{
    const char *slash = strrchr(beside, '/');
    char *joined = string_format("%.*s%.*s", slash ? (int)(slash + 1 - beside) : 0, beside,
                                 (int)included.size, (const char *)included.data);
    char *name = name_normalised(joined);
    char *path = string_format("%s%s", folder, name);
    struct program_file *known = program_file_named(program, name);
    struct stat status;
    bool is_new = !known && name[0] != '/' && strncmp(name, "../", 3) != 0 &&
                  stat(path, &status) == 0 && S_ISREG(status.st_mode);
    if (known && known != program->files)
        known->is_unit = false;
    bool added =
        !is_new || program->file_count >= MOST_FILES || add_file(program, folder, name, false);
    free(path);
    free(name);
    free(joined);
    return added;
}

/* C looks beside the including file, and PIR in the working folder. */
static bool add_includes(struct program *program, const char *folder)
{
    for (size_t i = 0; i < program->file_count; i++) {
        struct dbgcheck_text name;
        for (size_t position = 0;
             (name = original_next_include(&program->files[i].original, &position)).data;) {
            if (!add_included(program, folder, program->files[i].name, name) ||
                !add_included(program, folder, "", name))
                return false;
        }
    }
    return true;
}

static void program_free(struct program *program)
{
    for (size_t i = 0; i < program->file_count; i++) {
        free(program->files[i].name);
        free(program->files[i].path);
        buffer_free(&program->files[i].content);
        buffer_free(&program->files[i].original.tokens);
    }
    free(program->files);
    free(program->name);
}

/* Gives NULL if main is in no language that is wanted. */
static struct program *new_program(const struct search *search, const char *name, const char *main)
{
    const struct source_language *language = toolchain_language_of(search->toolchain, main);
    if (!language || (search->language && strcmp(search->language->name, language->name) != 0))
        return NULL;
    struct programs *programs = search->programs;
    programs->list = array_grow(programs->list, programs->count, sizeof *programs->list);
    programs->list[programs->count] =
        (struct program){escaped_copy(text_of_string(name)), .language = language};
    return &programs->list[programs->count++];
}

/* names are paths from top, all in one folder. The first source among them is the main one. */
static bool add_program(const struct search *search, const char *top, char *const *names,
                        size_t count, const char *title)
{
    const char *slash = strrchr(names[0], '/');
    size_t length = slash ? (size_t)(slash + 1 - names[0]) : 0;
    /* Such as assembly, which only one format's emitters take beside C. */
    for (size_t i = 0; i < count; i++) {
        if (!toolchain_language_of(search->toolchain, names[i]) && is_source_name(names[i]))
            return true;
    }
    char *folder = string_format("%s/%.*s", top, (int)length, names[0]);
    struct program *program = NULL;
    bool added = true;
    for (size_t i = 0; added && i < count; i++) {
        const char *unit = names[i] + length;
        if (!toolchain_language_of(search->toolchain, unit))
            continue;
        if (!program && !(program = new_program(search, title, unit)))
            break;
        added = add_file(program, folder, unit, true);
    }
    added = added && (!program || add_includes(program, folder));
    free(folder);
    return added;
}

/* The length of a name's start up to and with ".units/", or 0. */
static size_t units_length(const char *name)
{
    const char *suffix = strstr(name, UNITS_SUFFIX "/");
    return suffix ? (size_t)(suffix - name) + strlen(UNITS_SUFFIX "/") : 0;
}

/* Takes the listing's names from first on that make one program. Gives how many, or 0 on a fault.
 */
static size_t add_next(const struct search *search, const char *top, const struct listing *listing,
                       size_t first, const char *units_title)
{
    char *const *names = listing->names + first;
    size_t length = units_title ? 0 : units_length(names[0]);
    if (!units_title && length == 0)
        return add_program(search, top, names, 1, names[0]);
    char **units = allocate(listing->count - first, sizeof *units);
    size_t count = 0;
    size_t taken = 0;
    for (; first + taken < listing->count && strncmp(names[taken], names[0], length) == 0;
         taken++) {
        if (!strchr(names[taken] + length, '/'))
            units[count++] = names[taken];
    }
    char *title =
        units_title ? string_copy(units_title) : string_format("%.*s", (int)length - 1, names[0]);
    bool added = count == 0 || add_program(search, top, units, count, title);
    free(title);
    free(units);
    return added ? taken : 0;
}

static bool add_below(const struct search *search, const char *folder, const char *name)
{
    struct listing listing;
    bool added = listing_read(&listing, folder);
    for (size_t i = 0; added && i < listing.count;) {
        size_t taken =
            add_next(search, folder, &listing, i, name_ends_with(name, UNITS_SUFFIX) ? name : NULL);
        added = taken > 0;
        i += taken;
    }
    listing_free(&listing);
    return added;
}

/* A file that another includes is no program by itself. */
static void drop_included(struct programs *programs, size_t first)
{
    json_t *included = json_object();
    for (const struct program *program = programs->list + first;
         program < programs->list + programs->count; program++) {
        for (size_t i = 1; i < program->file_count; i++)
            json_object_set_new_nocheck(included, program->files[i].path, json_true());
    }
    size_t kept = first;
    for (size_t i = first; i < programs->count; i++) {
        if (json_object_get(included, programs->list[i].files[0].path))
            program_free(&programs->list[i]);
        else
            programs->list[kept++] = programs->list[i];
    }
    programs->count = kept;
    json_decref(included);
}

bool programs_add(struct programs *programs, const char *path, const struct toolchain *toolchain,
                  const struct source_language *language)
{
    struct search search = {programs, toolchain, language};
    struct stat status;
    if (stat(path, &status) != 0) {
        complain("%s: %s", path, strerror(errno));
        return false;
    }
    char *folder = string_copy(path);
    for (size_t length = strlen(folder); length > 1 && folder[length - 1] == '/';)
        folder[--length] = '\0';
    char *slash = strrchr(folder, '/');
    char *name = slash ? slash + 1 : folder;
    size_t first = programs->count;
    bool added;
    if (S_ISDIR(status.st_mode)) {
        added = add_below(&search, folder, name);
    } else {
        if (slash)
            *slash = '\0';
        added = add_program(&search, slash ? folder : ".", &name, 1, name);
    }
    if (added && programs->count > first)
        drop_included(programs, first);
    free(folder);
    return added;
}

void programs_free(struct programs *programs)
{
    for (size_t i = 0; i < programs->count; i++)
        program_free(&programs->list[i]);
    free(programs->list);
}

size_t program_find_file(const struct program *program, struct dbgcheck_text name)
{
    size_t found = NO_FILE;
    size_t longest = 0;
    for (size_t i = 0; i < program->file_count; i++) {
        size_t size = strlen(program->files[i].name);
        if (size > name.size || size <= longest)
            continue;
        const uint8_t *tail = name.data + name.size - size;
        if ((tail == name.data || tail[-1] == '/' || tail[-1] == '\\') &&
            memcmp(tail, program->files[i].name, size) == 0) {
            found = i;
            longest = size;
        }
    }
    return found;
}
