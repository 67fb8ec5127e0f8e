#include "cli/conform/exhibit.h"

#include "cli/suite/command_line.h"
#include "cli/suite/scratch.h"
#include "cli/support/input.h"
#include "cli/support/shell.h"

#include <unistd.h>

static char *executable_path(const struct dbgcheck_format *format, const char *path)
{
    return string_format("%.*s", (int)(strlen(path) - strlen(format->executable_suffix)), path);
}

static bool write_specimen(const struct conform_run *run, const struct specimen *specimen,
                           const char *path,
                           bool (*write_file)(const char *path, const struct buffer *content))
{
    char *executable = specimen->has_executable ? executable_path(run->suite.format, path) : NULL;
    bool written = write_file(path, &specimen->file) &&
                   (!executable || write_file(executable, &specimen->executable));
    free(executable);
    return written;
}

static bool load_from_corpus(struct exhibit *exhibit)
{
    struct input input;
    bool opened = input_open(&input, exhibit->path, DEFAULT_MAX_INPUT);
    if (opened)
        buffer_bytes(&exhibit->specimen.file, input.content.data, input.content.size);
    else
        complain("%s: %s", exhibit->path, input.problem);
    input_close(&input);
    const json_t *lookups = json_object_get(exhibit->entry->json, "lookups");
    for (size_t i = 0; i < json_array_size(lookups); i++)
        buffer_printf(&exhibit->specimen.lookups, "%s\n",
                      json_string_value(json_array_get(lookups, i)));
    return opened;
}

bool exhibit_open(struct exhibit *exhibit, const struct conform_run *run,
                  struct conform_case *entry, const char *scratch)
{
    *exhibit = (struct exhibit){
        .entry = entry,
        .path = string_format("%s/%s", entry->is_random ? scratch : run->folder, entry->name),
    };
    struct specimen *specimen = &exhibit->specimen;
    if (entry->is_random)
        generator_find(run->suite.format->name)->generate(&entry->request, specimen);
    else if (!load_from_corpus(exhibit))
        return false;
    if (!run->lookups || !entry->valid)
        buffer_free(&specimen->lookups);
    if (specimen_failed(specimen))
        out_of_memory();
    return !entry->is_random || write_specimen(run, specimen, exhibit->path, write_quickly);
}

/* With lookups, the command goes on to compare the answers. */
static char *rerun_command(const struct conform_run *run, const char *path, char *lookups_path)
{
    char **words = command_line_for(run->suite.command, path);
    char *reader = shell_command(words);
    command_line_free(words);
    if (!lookups_path)
        return reader;
    char *quoted = shell_command((char *const[]){lookups_path, NULL});
    char *pipeline = string_format("cut -f1 %s | %s | diff %s -", quoted, reader, quoted);
    free(quoted);
    free(reader);
    return pipeline;
}

bool exhibit_keep(const struct exhibit *exhibit, const struct conform_run *run)
{
    struct conform_case *entry = exhibit->entry;
    const struct specimen *specimen = &exhibit->specimen;
    if (!entry->is_random) {
        /* Its queries are in the manifest, where no short command can get at them. */
        entry->rerun = specimen->lookups.size > 0 ? NULL : rerun_command(run, exhibit->path, NULL);
        return true;
    }
    const char *folder = run->suite.save_folder;
    char *path = string_format("%s%s/%s", folder[0] == '-' ? "./" : "", folder, entry->name);
    char *lookups_path = specimen->lookups.size > 0 ? string_format("%s.tsv", path) : NULL;
    bool saved = write_specimen(run, specimen, path, write_whole) &&
                 (!lookups_path || write_whole(lookups_path, &specimen->lookups));
    entry->rerun = rerun_command(run, path, lookups_path);
    entry->saved_as = path;
    free(lookups_path);
    return saved;
}

static bool is_intact(const struct exhibit *exhibit)
{
    const struct buffer *original = &exhibit->specimen.file;
    struct input input;
    bool intact =
        input_open(&input, exhibit->path, DEFAULT_MAX_INPUT) &&
        input.content.size == original->size &&
        (original->size == 0 || memcmp(input.content.data, original->data, original->size) == 0);
    input_close(&input);
    return intact;
}

bool exhibit_close(struct exhibit *exhibit)
{
    bool closed = true;
    if (exhibit->entry->is_random) {
        unlink(exhibit->path);
    } else if (exhibit->specimen.file.data && !is_intact(exhibit)) {
        complain("the reader changed or removed %s; putting it back", exhibit->path);
        closed = write_whole(exhibit->path, &exhibit->specimen.file);
    }
    free(exhibit->path);
    specimen_free(&exhibit->specimen);
    buffer_free(&exhibit->queries);
    *exhibit = (struct exhibit){0};
    return closed;
}
