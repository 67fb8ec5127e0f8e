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

void identity_of(struct identity *identity, const struct dbgcheck_finding *finding)
{
    char field[160];
    copy_without_numbers(field, sizeof field, finding->where);
    snprintf(identity->key, sizeof identity->key, IDENTITY_FORMAT, finding->rule->id, field,
             finding->names);
}
