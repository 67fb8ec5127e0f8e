#include "cli/conform/exhibit.h"

#include "cli/conform/made_cases.h"
#include "cli/reader/files.h"
#include "cli/suite/quote.h"
#include "cli/suite/scratch.h"
#include "cli/support/shell.h"

#include <unistd.h>

enum {
    /* More would make a command too long to read, so they go into a file. */
    MOST_QUERIES_SPELLED_OUT = 40
};

char *saved_path(const struct conform_run *run, const char *part, const struct conform_case *entry)
{
    const char *folder = run->suite.save_folder;
    return string_format("%s%s/%s%s/%s", folder[0] == '-' ? "./" : "", folder, part,
                         entry->valid ? "valid" : "invalid", case_file_name(entry));
}

static bool load_from_corpus(const struct conform_run *run, const struct conform_case *entry,
                             struct specimen *specimen)
{
    const struct dbgcheck_format *format = run->suite.format;
    char *path = string_format("%s/%s", run->folder, entry->name);
    char *executable = format->executable_suffix ? executable_beside(path, format) : NULL;
    specimen->has_executable = executable != NULL;
    bool read = read_whole(path, DEFAULT_MAX_INPUT, &specimen->file) &&
                (!executable || read_whole(executable, DEFAULT_MAX_INPUT, &specimen->executable));
    const json_t *lookups = json_object_get(entry->json, "lookups");
    for (size_t i = 0; i < json_array_size(lookups); i++)
        buffer_printf(&specimen->lookups, "%s\n", json_string_value(json_array_get(lookups, i)));
    free(executable);
    free(path);
    return read;
}

bool case_load(const struct conform_run *run, const struct conform_case *entry,
               struct specimen *specimen)
{
    bool loaded = true;
    if (entry->origin == CASE_RANDOM)
        generator_find(run->suite.format->name)->generate(&entry->request, specimen);
    else if (entry->origin == CASE_MUTANT)
        loaded = mutant_load(run, entry, specimen);
    else
        loaded = load_from_corpus(run, entry, specimen);
    if (!run->lookups || !entry->valid)
        buffer_free(&specimen->lookups);
    if (specimen_failed(specimen))
        out_of_memory();
    return loaded;
}

bool exhibit_open(struct exhibit *exhibit, const struct conform_run *run,
                  struct conform_case *entry, const char *scratch)
{
    bool is_made = entry->origin != CASE_CORPUS;
    *exhibit = (struct exhibit){
        .entry = entry,
        .path = string_format("%s/%s", is_made ? scratch : run->folder, entry->name),
    };
    struct specimen *specimen = &exhibit->specimen;
    return case_load(run, entry, specimen) &&
           (!is_made || write_with_executable(run->suite.format, exhibit->path, &specimen->file,
                                              executable_of(specimen), write_quickly));
}

/* With a file of lookups, the command goes on to compare the answers. */
static char *rerun_command(const struct conform_run *run, const char *path,
                           const struct buffer *answers, char *lookups_path)
{
    if (!lookups_path)
        return reader_shell_command(run->suite.command, path, answers);
    char *reader = reader_shell_command(run->suite.command, path, &(struct buffer){0});
    char *quoted = shell_command((char *const[]){lookups_path, NULL});
    char *pipeline = string_format("cut -f1 %s | %s | diff %s -", quoted, reader, quoted);
    free(quoted);
    free(reader);
    return pipeline;
}

static json_t *queries_json(const struct buffer *queries)
{
    json_t *list = queries->size > 0 ? json_array() : NULL;
    for (struct dbgcheck_text rest = text_of_buffer(queries); rest.size > 0;) {
        struct dbgcheck_text line = take_line(&rest);
        line.size--;
        json_array_append_new(list, json_escaped(line));
    }
    return list;
}

bool exhibit_keep(const struct exhibit *exhibit, const struct conform_run *run)
{
    struct conform_case *entry = exhibit->entry;
    const struct specimen *specimen = &exhibit->specimen;
    bool is_made = entry->origin != CASE_CORPUS;
    char *path = saved_path(run, "", entry);
    entry->queries = queries_json(&exhibit->queries);
    entry->saved_as = is_made ? string_copy(path) : NULL;
    bool saved = !is_made || write_with_executable(run->suite.format, path, &specimen->file,
                                                   executable_of(specimen), write_whole);
    char *lookups_path = string_format("%s.tsv", path);
    bool has_file = json_array_size(entry->queries) > (is_made ? 0 : MOST_QUERIES_SPELLED_OUT) &&
                    write_whole(lookups_path, &specimen->lookups);
    entry->rerun = rerun_command(run, is_made ? path : exhibit->path, &specimen->lookups,
                                 has_file ? lookups_path : NULL);
    free(lookups_path);
    free(path);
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
    if (exhibit->entry->origin != CASE_CORPUS) {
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
