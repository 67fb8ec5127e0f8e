/* A program is a source with the files that it includes; or all the sources of a folder whose name
 * ends in .units, which are linked or merged. */
#include "cli/probe/programs.h"

#include "cli/sources/folders.h"
#include "cli/support/input.h"
#include "cli/support/json.h"

#include <dirent.h>
#include <errno.h>

#define UNITS_SUFFIX ".units"

enum {
    DEEPEST_FOLDER = 16,
    MOST_FILES = 1000,
    LARGEST_SOURCE = 16 << 20,
};

struct search {
    struct programs *programs;
    const struct toolchain *toolchain;
    const struct source_language *language;
};

static struct program_file *file_named(const struct program *program, const char *name)
{
    for (size_t i = 0; i < program->file_count; i++) {
        if (strcmp(program->files[i].name, name) == 0)
            return &program->files[i];
    }
    return NULL;
}

static bool add_file(struct program *program, const char *folder, const char *name, bool is_unit)
{
    program->files = array_grow(program->files, program->file_count, sizeof *program->files);
    struct program_file *file = &program->files[program->file_count++];
    *file = (struct program_file){string_copy(name), string_format("%s/%s", folder, name),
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
    char *path = string_format("%s/%s", folder, name);
    struct program_file *known = file_named(program, name);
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

/* Gives NULL if main is in no language that is wanted. Takes over name. */
static struct program *new_program(const struct search *search, char *name, const char *main)
{
    const struct source_language *language = toolchain_language_of(search->toolchain, main);
    if (!language || (search->language && strcmp(search->language->name, language->name) != 0)) {
        free(name);
        return NULL;
    }
    struct programs *programs = search->programs;
    programs->list = array_grow(programs->list, programs->count, sizeof *programs->list);
    programs->list[programs->count] =
        (struct program){escaped_copy(text_of_string(name)), .language = language};
    free(name);
    return &programs->list[programs->count++];
}

static bool add_single(const struct search *search, const char *folder, const char *prefix,
                       const char *name)
{
    struct program *program = new_program(search, string_format("%s%s", prefix, name), name);
    return !program || (add_file(program, folder, name, true) && add_includes(program, folder));
}

struct listing {
    struct dirent **entries;
    size_t count;
};

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static bool list_folder(struct listing *listing, const char *folder)
{
    int count = scandir(folder, &listing->entries, is_visible, alphasort);
    if (count < 0) {
        complain("%s: %s", folder, strerror(errno));
        *listing = (struct listing){0};
        return false;
    }
    listing->count = (size_t)count;
    return true;
}

static void listing_free(struct listing *listing)
{
    for (size_t i = 0; i < listing->count; i++)
        free(listing->entries[i]);
    free(listing->entries);
}

/* Such as assembly, which only one format's emitters take beside C. */
static bool has_foreign_unit(const struct search *search, const struct listing *listing)
{
    for (size_t i = 0; i < listing->count; i++) {
        const char *name = listing->entries[i]->d_name;
        if (!toolchain_language_of(search->toolchain, name) && is_source_name(name))
            return true;
    }
    return false;
}

/* The first source by name is the main one. */
static bool add_units(const struct search *search, const char *folder, const char *name,
                      const struct listing *listing)
{
    struct program *program = NULL;
    for (size_t i = 0; i < listing->count; i++) {
        const char *unit = listing->entries[i]->d_name;
        if (!toolchain_language_of(search->toolchain, unit))
            continue;
        if (!program && !(program = new_program(search, string_copy(name), unit)))
            break;
        if (!add_file(program, folder, unit, true))
            return false;
    }
    return !program || add_includes(program, folder);
}

static bool add_below(const struct search *search, const char *folder, const char *name, int depth)
{
    struct listing listing;
    bool added = list_folder(&listing, folder);
    bool is_one = name_ends_with(name, UNITS_SUFFIX);
    if (added && is_one && !has_foreign_unit(search, &listing))
        added = add_units(search, folder, name, &listing);
    char *prefix = string_format("%s%s", name, *name ? "/" : "");
    for (size_t i = 0; added && !is_one && i < listing.count; i++) {
        const char *entry = listing.entries[i]->d_name;
        char *path = string_format("%s/%s", folder, entry);
        char *longer = string_format("%s%s", prefix, entry);
        struct stat status;
        if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode))
            added = depth == DEEPEST_FOLDER || add_below(search, path, longer, depth + 1);
        else if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
            added = add_single(search, folder, prefix, entry);
        free(longer);
        free(path);
    }
    free(prefix);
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
    const char *name = slash ? slash + 1 : folder;
    size_t first = programs->count;
    bool added;
    if (S_ISDIR(status.st_mode)) {
        added = add_below(&search, folder, name_ends_with(name, UNITS_SUFFIX) ? name : "", 0);
    } else {
        if (slash)
            *slash = '\0';
        added = add_single(&search, slash ? folder : ".", "", name);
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
