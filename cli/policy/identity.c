#include "cli/policy/identity.h"

#include <ctype.h>

static void copy_without_numbers(char *out, size_t capacity, const char *where)
{
    size_t used = 0;
    bool in_word = false;
    while (*where && used + 1 < capacity) {
        if (!in_word && isdigit((uint8_t)*where)) {
            out[used++] = 'N';
            where += strspn(where, "0123456789abcdefx");
        } else {
            in_word = isalnum((uint8_t)*where) || *where == '_';
            out[used++] = *where++;
        }
    }
    out[used] = '\0';
}

static void copy_quoted_parts(char *out, size_t capacity, const char *message)
{
    size_t used = 0;
    const char *open;
    const char *close;
    while ((open = strchr(message, '"')) && (close = strchr(open + 1, '"'))) {
        size_t length = (size_t)(close - open) + 1;
        if (length + 2 > capacity - used)
            break;
        if (used > 0)
            out[used++] = ' ';
        memcpy(out + used, open, length);
        used += length;
        message = close + 1;
    }
    out[used] = '\0';
}

void identity_of(struct identity *identity, const char *where, const char *message)
{
    copy_without_numbers(identity->field, sizeof identity->field, where);
    copy_quoted_parts(identity->names, sizeof identity->names, message);
}
