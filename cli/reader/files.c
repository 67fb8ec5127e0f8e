#include "cli/reader/files.h"

#include "cli/suite/quote.h"
#include "cli/support/output_file.h"

#include <strings.h>
#include <unistd.h>

bool read_whole(const char *path, uint64_t max_size, struct buffer *content)
{
    struct input input;
    bool read = input_open(&input, path, max_size);
    if (read)
        buffer_bytes(content, input.content.data, input.content.size);
    if (content->failed)
        out_of_memory();
    read = read && input_unchanged(&input);
    if (!read)
        complain("%s: %s", path, input.problem);
    input_close(&input);
    return read;
}

char *executable_path(const struct dbgcheck_format *format, const char *path)
{
    const char *suffix = format ? format->executable_suffix : NULL;
    if (!suffix || strlen(path) <= strlen(suffix))
        return NULL;
    size_t kept = strlen(path) - strlen(suffix);
    if (strcasecmp(path + kept, suffix) != 0 || path[kept - 1] == '/')
        return NULL;
    return string_format("%s%.*s", path[0] == '-' ? "./" : "", (int)kept, path);
}

bool write_with_executable(const struct dbgcheck_format *format, const char *path,
                           const struct buffer *file, const struct buffer *executable,
                           bool (*write_file)(const char *path, const struct buffer *content))
{
    char *beside = executable ? executable_path(format, path) : NULL;
    bool written = write_file(path, file) && (!beside || write_file(beside, executable));
    free(beside);
    return written;
}

bool output_is_fit(const char *output, const char *input, const struct dbgcheck_format *format)
{
    bool is_stdout = strcmp(output, "-") == 0;
    if (is_stdout && !(format && format->is_text) && isatty(STDOUT_FILENO))
        complain("will not write a binary file to a terminal; redirect it, or name a file");
    else if (!is_stdout && is_same_file(output, input))
        complain("will not write over %s, which is an input", input);
    else
        return true;
    return false;
}

const struct buffer *executable_of(const struct specimen *specimen)
{
    return specimen->has_executable ? &specimen->executable : NULL;
}

struct dbgcheck_text executable_text(const struct specimen *specimen)
{
    return specimen->has_executable ? text_of_buffer(&specimen->executable)
                                    : (struct dbgcheck_text){0};
}
