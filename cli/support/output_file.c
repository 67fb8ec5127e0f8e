#include "cli/support/output_file.h"

#include <errno.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

bool is_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    if (stat(a, &first) != 0 || stat(b, &second) != 0)
        return strcmp(a, b) == 0;
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static int directory_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* Unlike realpath(), this also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    enum {
        MAX_LINKS = 40
    };
    char *target = string_copy(path);
    char link[PATH_MAX];
    ssize_t size;
    for (int i = 0; i < MAX_LINKS && (size = readlink(target, link, sizeof link)) > 0; i++) {
        int kept = link[0] == '/' ? 0 : directory_length(target);
        char *next = string_format("%.*s%.*s", kept, target, (int)size, link);
        free(target);
        target = next;
    }
    return target;
}

static mode_t new_file_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static FILE *open_temporary(struct output_file *file, mode_t mode)
{
    file->target = follow_links(file->path);
    char *name =
        string_format("%.*s.dbgcheck-XXXXXX", directory_length(file->target), file->target);
    int descriptor = mkstemp(name);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    file->temporary.path = name;
    temporary_watch(&file->temporary);
    /* Some file systems have no modes; that is no reason to fail. */
    (void)fchmod(descriptor, mode);
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream)
        out_of_memory();
    return stream;
}

static void release(struct output_file *file)
{
    temporary_unwatch(&file->temporary);
    free(file->temporary.path);
    free(file->target);
    *file = (struct output_file){0};
}

static bool fail(struct output_file *file)
{
    complain("cannot write %s: %s", file->path, strerror(errno ? errno : EIO));
    output_file_discard(file);
    return false;
}

bool output_file_open(struct output_file *file, const char *path)
{
    *file = (struct output_file){.path = path};
    struct stat old;
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        file->stream = stdout;
    else if (strcmp(path, "/dev/stderr") == 0)
        file->stream = stderr;
    else if (stat(path, &old) != 0)
        file->stream = errno == ENOENT ? open_temporary(file, new_file_mode()) : NULL;
    else if (S_ISREG(old.st_mode))
        file->stream = open_temporary(file, old.st_mode & 0777);
    else
        file->stream = fopen(path, "wb");
    return file->stream || fail(file);
}

int stream_failure(FILE *stream)
{
    if (fflush(stream) != 0)
        return errno;
    if (!ferror(stream))
        return 0;
    /* A stream remembers that a write failed, but not why, and errno has moved on. The output is
     * already cut, so it does no harm to ask again with a newline. */
    return putc('\n', stream) == EOF || fflush(stream) != 0 ? errno : EIO;
}

static bool close_stream(struct output_file *file)
{
    FILE *stream = file->stream;
    file->stream = NULL;
    return !stream || stream == stdout || stream == stderr || fclose(stream) == 0;
}

bool output_file_commit(struct output_file *file)
{
    /* A failure on stdout is reported once, as the program ends. */
    if (file->stream != stdout && (errno = stream_failure(file->stream)) != 0)
        return fail(file);
    if (file->temporary.path && fsync(fileno(file->stream)) != 0 && errno != EINVAL)
        return fail(file);
    if (!close_stream(file) ||
        (file->temporary.path && rename(file->temporary.path, file->target) != 0))
        return fail(file);
    release(file);
    return true;
}

void output_file_discard(struct output_file *file)
{
    close_stream(file);
    if (file->temporary.path)
        unlink(file->temporary.path);
    release(file);
}
