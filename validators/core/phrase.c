#include "core/phrase.h"
#include "core/utf8.h"

#include <stdio.h>

enum {
    QUOTE_CAPACITY = 72
};

/* Stands on each side of a quoted name until the finding is made. Escaped text cannot hold it. */
#define NAME_MARK "\x1f"

void phrase_vformat(char *out, size_t capacity, const char *format, va_list arguments)
{
    static const char end_of_name[] = "\"" NAME_MARK "...";
    if ((size_t)vsnprintf(out, capacity, format, arguments) < capacity)
        return;
    size_t size = capacity - sizeof end_of_name;
    while (size > 0 && utf8_is_continuation((uint8_t)out[size]))
        size--;
    bool in_name = false;
    for (size_t i = 0; i < size; i++)
        in_name ^= out[i] == NAME_MARK[0];
    snprintf(out + size, capacity - size, "%s", in_name ? end_of_name : "...");
}

struct phrase phrase_format(const char *format, ...)
{
    struct phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    phrase_vformat(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

struct phrase phrase_quote(struct dbgcheck_text text)
{
    char escaped[QUOTE_CAPACITY];
    size_t taken = dbgcheck_escape(text, escaped, sizeof escaped);
    return phrase_format(NAME_MARK "\"%s\"" NAME_MARK "%s", escaped,
                         taken < text.size ? "..." : "");
}

void phrase_extract_names(char *text, char *names)
{
    size_t kept = 0;
    size_t named = 0;
    bool in_name = false;
    for (const char *at = text; *at; at++) {
        if (*at == NAME_MARK[0]) {
            in_name = !in_name;
            if (in_name && named > 0)
                names[named++] = ' ';
            continue;
        }
        if (in_name)
            names[named++] = *at;
        text[kept++] = *at;
    }
    text[kept] = names[named] = '\0';
}
