#include "cli/conform/judge.h"

#include "cli/support/print.h"

#include <sys/wait.h>

enum {
    LONGEST_QUOTE = 200,
    STDERR_LINES_QUOTED = 3,
};

static struct dbgcheck_text text_of_buffer(const struct buffer *buffer)
{
    return buffer->data ? (struct dbgcheck_text){buffer->data, buffer->size} : text_of_string("");
}

static struct dbgcheck_text text_from(struct dbgcheck_text text, size_t start)
{
    return (struct dbgcheck_text){text.data + start, text.size - start};
}

/* With its newline, if it has one. */
static struct dbgcheck_text take_line(struct dbgcheck_text *text)
{
    const uint8_t *end = memchr(text->data, '\n', text->size);
    struct dbgcheck_text line = {text->data, end ? (size_t)(end - text->data) + 1 : text->size};
    *text = text_from(*text, line.size);
    return line;
}

static bool is_same(struct dbgcheck_text a, struct dbgcheck_text b)
{
    return a.size == b.size && memcmp(a.data, b.data, a.size) == 0;
}

/* Tabs show as \t, so that a wrong separator can be seen. */
static void quote_line(FILE *out, const char *label, struct dbgcheck_text line)
{
    bool ended = line.size > 0 && line.data[line.size - 1] == '\n';
    size_t size = line.size - ended;
    struct dbgcheck_text rest = {line.data, size < LONGEST_QUOTE ? size : LONGEST_QUOTE};
    fputs(label, out);
    for (const uint8_t *tab; (tab = memchr(rest.data, '\t', rest.size));) {
        size_t field = (size_t)(tab - rest.data);
        print_escaped(out, (struct dbgcheck_text){rest.data, field});
        fputs("\\t", out);
        rest = text_from(rest, field + 1);
    }
    print_escaped(out, rest);
    if (size > LONGEST_QUOTE)
        fputs("...", out);
    else if (!ended)
        fputs(size == 0 ? "(the end of the output)" : " (with no newline)", out);
    putc('\n', out);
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

/* The first line of a sanitizer's report, or NULL. A wrapper may have joined the two streams. */
static const char *sanitizer_report(const struct child *child)
{
    if (child->err.sanitizer.found)
        return child->err.sanitizer.line;
    return child->out.sanitizer.found ? child->out.sanitizer.line : NULL;
}

static char *detail_of(const struct exhibit *exhibit, const struct child *child)
{
    enum case_outcome outcome = exhibit->entry->outcome;
    struct capture detail;
    FILE *out = capture_begin(&detail);
    if (sanitizer_report(child)) {
        fputs("a sanitizer reported: ", out);
        print_escaped(out, text_of_string(sanitizer_report(child)));
        putc('\n', out);
        return capture_end(&detail);
    }
    if (outcome == CASE_HANG)
        fprintf(out, "still running after %g s (see --timeout)\n", (double)child->timeout / 1000);
    else if (outcome == CASE_CRASH && WIFSIGNALED(child->status))
        fprintf(out, "ended by signal %d (%s)\n", WTERMSIG(child->status),
                strsignal(WTERMSIG(child->status)));
    else if (outcome == CASE_CRASH)
        fprintf(out, "ended with status %d, where 0 accepts and 1 rejects\n",
                WEXITSTATUS(child->status));
    else if (outcome == CASE_WRONG_ANSWER)
        quote_first_difference(out, text_of_buffer(&exhibit->specimen.lookups),
                               text_of_buffer(&child->out.kept));
    struct dbgcheck_text said = text_of_buffer(&child->err.kept);
    for (int quoted = 0; quoted < STDERR_LINES_QUOTED && said.size > 0;) {
        struct dbgcheck_text line = take_line(&said);
        if (line.data[0] != '\n') {
            quote_line(out, "stderr: ", line);
            quoted++;
        }
    }
    return capture_end(&detail);
}

static enum case_outcome outcome_of(const struct exhibit *exhibit, const struct child *child)
{
    if (sanitizer_report(child))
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
