#include "cli/support/suggestion.h"

#include <ctype.h>

enum {
    LONGEST_WORD = 63
};

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, changes and swaps of neighbours; case does not count. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t rows[3][LONGEST_WORD + 1] = {{0}};
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i - 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            bool differ = tolower((uint8_t)a[i - 1]) != tolower((uint8_t)b[j - 1]);
            row[j] = smaller(above[j - 1] + differ, smaller(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = smaller(row[j], rows[(i - 2) % 3][j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

void suggestion_consider(struct suggestion *suggestion, const char *candidate)
{
    size_t typed_length = strlen(suggestion->typed);
    size_t length = strlen(candidate);
    if (typed_length == 0 || typed_length > LONGEST_WORD || length > LONGEST_WORD)
        return;
    size_t allowed = smaller(typed_length / 4 + 1, 4);
    size_t distance = edit_distance(suggestion->typed, typed_length, candidate, length);
    /* An abbreviation, or a rule id without its format. */
    if (typed_length >= 3 && strstr(candidate, suggestion->typed))
        distance = smaller(distance, allowed);
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

char *suggestion_hint(const struct suggestion *suggestion, const char *prefix,
                      const char *otherwise)
{
    return suggestion->best ? string_format("; did you mean '%s%s'?", prefix, suggestion->best)
                            : string_copy(otherwise);
}

char *unknown_rule_message(const char *typed)
{
    struct suggestion suggestion = {.typed = typed};
    const struct dbgcheck_rule *rule;
    for (size_t i = 0; (rule = dbgcheck_rule_at(i)); i++)
        suggestion_consider(&suggestion, rule->id);
    char *hint = suggestion_hint(&suggestion, "", "; 'dbgcheck rules' lists them");
    char *message = string_format("no rule matches '%s'%s", typed, hint);
    free(hint);
    return message;
}
