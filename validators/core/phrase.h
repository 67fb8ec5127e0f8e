/* The pieces that messages are made of. */
#ifndef CORE_PHRASE_H
#define CORE_PHRASE_H

#include "core/bytes.h"

#include <stdarg.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* Short text by value, which lasts to the end of the statement that made it. It has room for two
 * quoted names and the words around them. */
struct phrase {
    char text[256];
};

struct phrase phrase_format(const char *format, ...) PRINTF_LIKE(1, 2);
struct phrase phrase_quote(struct dbgcheck_text text);

#define WHERE(...) (phrase_format(__VA_ARGS__).text)

/* The only way for input bytes into a message: quoted, escaped, and cut if long. For "%s".
 * Baselines tell findings apart by these names, so adding or removing one breaks stored files. */
#define QUOTE(input_text) (phrase_quote(input_text).text)

/* Like vsnprintf, but what does not fit is cut between characters, and leaves no name open. */
void phrase_vformat(char *out, size_t capacity, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);

/* Makes text fit to print, and copies its quoted names to names, which is as large. */
void phrase_extract_names(char *text, char *names);

#endif
