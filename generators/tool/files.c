#include "generators/tool/tool.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void die(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("dbgcheck_corpus: ", stderr);
    vfprintf(stderr, format, arguments);
    putc('\n', stderr);
    va_end(arguments);
    _Exit(EXIT_FAILURE);
}

bool read_file(struct buffer *content, const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    uint8_t block[4096];
    size_t size;
    do {
        size = fread(block, 1, sizeof block, file);
        buffer_bytes(content, block, size);
    } while (size == sizeof block);
    close_file(file);
    return true;
}

FILE *create_file(const char *folder, const char *name)
{
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "wbx");
    if (!file)
        die("cannot create %s: %s", path, strerror(errno));
    return file;
}

void close_file(FILE *file)
{
    if (ferror(file) || fclose(file) != 0)
        die("input or output failed: %s", strerror(errno));
}

void write_file(const char *folder, const char *name, const struct buffer *content)
{
    FILE *file = create_file(folder, name);
    if (content->size > 0)
        fwrite(content->data, 1, content->size, file);
    close_file(file);
}
