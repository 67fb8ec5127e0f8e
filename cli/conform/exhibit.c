#include "cli/conform/exhibit.h"

#include "cli/support/input.h"
#include "cli/support/output_file.h"

#include <errno.h>
#include <ftw.h>
#include <unistd.h>

enum {
    MAX_OPEN_FOLDERS = 8
};

char *scratch_create(void)
{
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : "/tmp";
    char *scratch = string_format("%s/dbgcheck-XXXXXX", parent);
    if (mkdtemp(scratch))
        return scratch;
    complain("cannot make a folder in %s: %s", parent, strerror(errno));
    free(scratch);
    return NULL;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void scratch_remove(char *scratch)
{
    if (scratch)
        nftw(scratch, remove_entry, MAX_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    free(scratch);
}

/* A folder that cannot be made shows as a file that cannot be written. */
static void make_folders_for(const char *path)
{
    char *folder = string_copy(path);
    for (char *slash = folder; (slash = strchr(slash + 1, '/')); *slash = '/') {
        *slash = '\0';
        mkdir(folder, 0777);
    }
    free(folder);
}

static bool write_whole(const char *path, const struct buffer *content)
{
    struct output_file file;
    make_folders_for(path);
    if (!output_file_open(&file, path))
        return false;
    if (content->size > 0)
        fwrite(content->data, 1, content->size, file.stream);
    return output_file_commit(&file);
}

/* Without write_whole()'s wait for the disk, which would be most of a random case's time. */
static bool write_quickly(const char *path, const struct buffer *content)
{
    make_folders_for(path);
    FILE *file = fopen(path, "wb");
    bool written = file && (content->size == 0 || fwrite(content->data, content->size, 1, file));
    if ((file && fclose(file) != 0) || !written) {
        complain("cannot write %s: %s", path, strerror(errno));
        return false;
    }
    return true;
}

static char *executable_path(const struct dbgcheck_format *format, const char *path)
{
    return string_format("%.*s", (int)(strlen(path) - strlen(format->executable_suffix)), path);
}

static bool write_specimen(const struct conform_run *run, const struct specimen *specimen,
                           const char *path,
                           bool (*write_file)(const char *path, const struct buffer *content))
{
    char *executable = specimen->has_executable ? executable_path(run->format, path) : NULL;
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

/* The first field of each line. */
static void extract_queries(struct buffer *queries, const struct buffer *lookups)
{
    bool in_query = true;
    for (size_t i = 0; i < lookups->size; i++) {
        uint8_t byte = lookups->data[i];
        in_query = byte == '\n' || (in_query && byte != '\t');
        if (in_query)
            buffer_fill(queries, byte, 1);
    }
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
        generator_find(run->format->name)->generate(&entry->request, specimen);
    else if (!load_from_corpus(exhibit))
        return false;
    if (!run->lookups || !entry->valid)
        buffer_free(&specimen->lookups);
    extract_queries(&exhibit->queries, &specimen->lookups);
    if (specimen_failed(specimen) || exhibit->queries.failed)
        out_of_memory();
    return !entry->is_random || write_specimen(run, specimen, exhibit->path, write_quickly);
}

/* With lookups, the command goes on to compare the answers. */
static char *rerun_command(const struct conform_run *run, const char *path, char *lookups_path)
{
    char **words = command_line_for(run, path);
    char *reader = command_line_text(words);
    command_line_free(words);
    if (!lookups_path)
        return reader;
    char *quoted = command_line_text((char *const[]){lookups_path, NULL});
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
    const char *folder = run->save_folder;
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
