/* What every part of the program needs: exit statuses, memory, and messages on stderr. */
#ifndef CLI_BASE_H
#define CLI_BASE_H

#include <dbgcheck/dbgcheck.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef COUNT_OF
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#endif
#ifndef PRINTF_LIKE
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#endif

enum exit_status {
    STATUS_PASSED = 0,
    STATUS_FAILED = 1,
    STATUS_TROUBLE = 2, /* Could not check, or could not write. Wins over STATUS_FAILED. */
};

/* Prints "dbgcheck: MESSAGE" on stderr. The message is escaped, so pass names as they are. */
void complain(const char *format, ...) PRINTF_LIKE(1, 2);

/* Ends the program with STATUS_TROUBLE, leaving no unfinished output file behind. */
_Noreturn void out_of_memory(void);

/* None of these gives NULL: the program cannot go on without the memory. free() the result. */
void *allocate(size_t count, size_t size); /* Zeroed. */
char *string_copy(const char *string);
char *escaped_copy(struct dbgcheck_text text); /* Control bytes and invalid UTF-8 become \xNN. */
char *string_format(const char *format, ...) PRINTF_LIKE(1, 2);
char *string_vformat(const char *format, va_list arguments) PRINTF_LIKE(1, 0);
/* Makes room for the entry at index count of an array that has only ever grown this way. */
void *array_grow(void *array, size_t count, size_t size);

/* Collects what is printed to a stream; capture_end() closes it and gives the text. */
struct capture {
    FILE *stream;
    char *text;
    size_t size;
};

FILE *capture_begin(struct capture *capture);
char *capture_end(struct capture *capture);

static inline struct dbgcheck_text text_of_string(const char *string)
{
    return (struct dbgcheck_text){(const uint8_t *)string, strlen(string)};
}

#endif
