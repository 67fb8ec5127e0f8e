#include "cli/conform/judge.h"

#include "cli/suite/quote.h"

#include <sys/wait.h>

static bool is_same(struct dbgcheck_text a, struct dbgcheck_text b)
{
    return a.size == b.size && memcmp(a.data, b.data, a.size) == 0;
}

/* How much to skip so that a difference far into two long lines is within what is quoted. */
static size_t far_common_start(struct dbgcheck_text a, struct dbgcheck_text b)
{
    size_t same = 0;
    while (same < a.size && same < b.size && a.data[same] == b.data[same])
        same++;
    return same < LONGEST_QUOTE ? 0 : same - LONGEST_QUOTE / 4;
}

/* Quoted, such an answer can look exactly like the right one. */
static bool has_raw_bytes(struct dbgcheck_text line)
{
    size_t escaped_size = line.size;
    for (size_t i = 0; i < line.size; i++) {
        bool is_separator = line.data[i] == '\t' || line.data[i] == '\r' || line.data[i] == '\n';
        escaped_size += is_separator ? strlen("\\xNN") - 1 : 0;
    }
    char *escaped = escaped_copy(line);
    bool has_more = strlen(escaped) > escaped_size;
    free(escaped);
    return has_more;
}

/* The two must differ. */
static void quote_first_difference(FILE *out, struct dbgcheck_text expected,
                                   struct dbgcheck_text found)
{
    struct dbgcheck_text expected_line;
    struct dbgcheck_text found_line;
    do {
        expected_line = take_line(&expected);
        found_line = take_line(&found);
    } while (is_same(expected_line, found_line));
    size_t skipped = far_common_start(expected_line, found_line);
    quote_line(out,
               skipped > 0 ? "expected: ..." : "expected: ", text_from(expected_line, skipped));
    quote_line(out, skipped > 0 ? "answered: ..." : "answered: ", text_from(found_line, skipped));
    if (has_raw_bytes(found_line))
        fputs("the answer has raw bytes where \\xNN is shown; it must escape them itself\n", out);
}

static char *detail_of(const struct exhibit *exhibit, const struct child *child)
{
    enum case_outcome outcome = exhibit->entry->outcome;
    struct capture detail;
    FILE *out = capture_begin(&detail);
    if (quote_sanitizer_report(out, child))
        return capture_end(&detail);
    if (!quote_abrupt_end(out, child) && outcome == CASE_CRASH)
        fprintf(out, "ended with status %d, where 0 accepts and 1 rejects\n",
                WEXITSTATUS(child->status));
    else if (outcome == CASE_WRONG_ANSWER)
        quote_first_difference(out, text_of_buffer(&exhibit->specimen.lookups),
                               text_of_buffer(&child->out.kept));
    quote_output(out, "stderr: ", &child->err);
    return capture_end(&detail);
}

static enum case_outcome outcome_of(const struct exhibit *exhibit, const struct child *child)
{
    if (child_sanitizer_report(child))
        return CASE_CRASH;
    if (child->timed_out)
        return CASE_HANG;
    if (!WIFEXITED(child->status) || WEXITSTATUS(child->status) > 1)
        return CASE_CRASH;
    if (WEXITSTATUS(child->status) == 1)
        return CASE_REJECTED;
    struct dbgcheck_text expected = text_of_buffer(&exhibit->specimen.lookups);
    return expected.size == 0 || is_same(expected, text_of_buffer(&child->out.kept))
               ? CASE_ACCEPTED
               : CASE_WRONG_ANSWER;
}

void judge_case(const struct conform_run *run, const struct exhibit *exhibit,
                const struct child *child)
{
    struct conform_case *entry = exhibit->entry;
    entry->outcome = outcome_of(exhibit, child);
    entry->seconds = (double)child->elapsed / 1000;
    entry->passed = entry->outcome == CASE_ACCEPTED
                        ? entry->valid || run->non_validating
                        : entry->outcome == CASE_REJECTED && !entry->valid;
    if (!entry->passed)
        entry->detail = detail_of(exhibit, child);
}
