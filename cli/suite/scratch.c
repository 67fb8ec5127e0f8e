#include "cli/suite/scratch.h"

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
    char *last = strrchr(folder, '/');
    if (last)
        *last = '\0';
    /* Mostly no more than the last is missing. */
    if (last && last > folder && mkdir(folder, 0777) != 0 && errno == ENOENT) {
        for (char *slash = folder; (slash = strchr(slash + 1, '/')); *slash = '/') {
            *slash = '\0';
            mkdir(folder, 0777);
        }
        mkdir(folder, 0777);
    }
    free(folder);
}

bool write_whole(const char *path, const struct buffer *content)
{
    struct output_file file;
    make_folders_for(path);
    if (!output_file_open(&file, path))
        return false;
    if (content->size > 0)
        fwrite(content->data, 1, content->size, file.stream);
    return output_file_commit(&file);
}

bool write_quickly(const char *path, const struct buffer *content)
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
