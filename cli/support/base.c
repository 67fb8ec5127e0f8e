#include "cli/support/base.h"

#include "cli/support/temporaries.h"

#include <unistd.h>

void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = string_vformat(format, arguments);
    va_end(arguments);
    char *escaped = escaped_copy(text_of_string(message));
    /* Where both streams go to one log, this keeps them in order. */
    fflush(stdout);
    fprintf(stderr, "dbgcheck: %s\n", escaped);
    free(escaped);
    free(message);
}

void out_of_memory(void)
{
    fputs("dbgcheck: out of memory\n", stderr);
    temporaries_remove();
    _exit(STATUS_TROUBLE);
}

void *allocate(size_t count, size_t size)
{
    void *block = calloc(count ? count : 1, size ? size : 1);
    if (!block)
        out_of_memory();
    return block;
}

char *string_copy(const char *string)
{
    size_t size = strlen(string) + 1;
    return memcpy(allocate(size, 1), string, size);
}

char *escaped_copy(struct dbgcheck_text text)
{
    enum {
        LONGEST_ESCAPE = 4
    };
    char *escaped = allocate(text.size + 1, LONGEST_ESCAPE);
    dbgcheck_escape(text, escaped, (text.size + 1) * LONGEST_ESCAPE);
    return escaped;
}

char *string_vformat(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length < 0)
        out_of_memory();
    char *string = allocate((size_t)length + 1, 1);
    vsnprintf(string, (size_t)length + 1, format, arguments);
    return string;
}

char *string_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *string = string_vformat(format, arguments);
    va_end(arguments);
    return string;
}

void *array_grow(void *array, size_t count, size_t size)
{
    /* The capacity is the next power of two, so it need not be stored. */
    if ((count & (count - 1)) != 0)
        return array;
    size_t pairs = count ? count : 1;
    void *grown = pairs <= SIZE_MAX / 2 / size ? realloc(array, 2 * pairs * size) : NULL;
    if (!grown)
        out_of_memory();
    return grown;
}

FILE *capture_begin(struct capture *capture)
{
    capture->stream = open_memstream(&capture->text, &capture->size);
    if (!capture->stream)
        out_of_memory();
    return capture->stream;
}

char *capture_end(struct capture *capture)
{
    bool failed = ferror(capture->stream);
    if (fclose(capture->stream) != 0 || failed || !capture->text)
        out_of_memory();
    return capture->text;
}
