#include "cli/reader/protocol.h"

#include "cli/suite/command_line.h"
#include "cli/suite/quote.h"
#include "cli/support/shell.h"

#include <sys/wait.h>

enum {
    /* Of stderr; and of stdout, beyond the right answers. A sanitizer's summary comes late. */
    OUTPUT_KEPT = 32 << 10
};

const char *const case_outcome_names[] = {"accepted", "rejected", "wrong-answer",
                                          "crash",    "hang",     NULL};

static void extract_queries(struct buffer *queries, const struct buffer *answers)
{
    bool in_query = true;
    for (size_t i = 0; i < answers->size; i++) {
        uint8_t byte = answers->data[i];
        in_query = byte == '\n' || (in_query && byte != '\t');
        if (in_query)
            buffer_fill(queries, byte, 1);
    }
    if (answers->failed || queries->failed)
        out_of_memory();
}

bool reader_start(struct child *child, char *const *command, const char *path,
                  const struct buffer *answers, struct buffer *queries)
{
    extract_queries(queries, answers);
    child->input = text_of_buffer(queries);
    child->out.limit = answers->size + OUTPUT_KEPT;
    child->err.limit = OUTPUT_KEPT;
    char **words = command_line_for(command, path);
    bool started = child_start(child, words);
    command_line_free(words);
    return started;
}

bool is_same_text(struct dbgcheck_text a, struct dbgcheck_text b)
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

void reader_difference(const struct child *child, const struct buffer *answers,
                       struct dbgcheck_text *expected, struct dbgcheck_text *found)
{
    struct dbgcheck_text right = text_of_buffer(answers);
    struct dbgcheck_text given = text_of_buffer(&child->out.kept);
    do {
        *expected = take_line(&right);
        *found = take_line(&given);
    } while (expected->size > 0 && is_same_text(*expected, *found));
}

static void quote_difference(FILE *out, const struct child *child, const struct buffer *answers)
{
    struct dbgcheck_text expected;
    struct dbgcheck_text found;
    reader_difference(child, answers, &expected, &found);
    size_t skipped = far_common_start(expected, found);
    quote_line(out, skipped > 0 ? "expected: ..." : "expected: ", text_from(expected, skipped));
    quote_line(out, skipped > 0 ? "answered: ..." : "answered: ", text_from(found, skipped));
    if (has_raw_bytes(found))
        fputs("the answer has raw bytes where \\xNN is shown; it must escape them itself\n", out);
}

enum case_outcome reader_outcome(const struct child *child, const struct buffer *answers)
{
    if (child_sanitizer_report(child))
        return CASE_CRASH;
    if (child->timed_out)
        return CASE_HANG;
    if (!WIFEXITED(child->status) || WEXITSTATUS(child->status) > 1)
        return CASE_CRASH;
    if (WEXITSTATUS(child->status) == 1)
        return CASE_REJECTED;
    return answers->size == 0 ||
                   is_same_text(text_of_buffer(answers), text_of_buffer(&child->out.kept))
               ? CASE_ACCEPTED
               : CASE_WRONG_ANSWER;
}

char *reader_detail(const struct child *child, const struct buffer *answers)
{
    enum case_outcome outcome = reader_outcome(child, answers);
    struct capture detail;
    FILE *out = capture_begin(&detail);
    if (quote_sanitizer_report(out, child))
        return capture_end(&detail);
    if (!quote_abrupt_end(out, child) && outcome == CASE_CRASH)
        fprintf(out, "ended with status %d, where 0 accepts and 1 rejects\n",
                WEXITSTATUS(child->status));
    else if (outcome == CASE_WRONG_ANSWER)
        quote_difference(out, child, answers);
    quote_output(out, "stderr: ", &child->err);
    return capture_end(&detail);
}

bool outcome_is_right(enum case_outcome outcome, bool valid)
{
    return outcome == (valid ? CASE_ACCEPTED : CASE_REJECTED);
}

const char *outcome_in_words(enum case_outcome outcome)
{
    static const char *const words[CASE_OUTCOME_COUNT] = {
        "accepted, but it is invalid", "rejected, but it is valid", "wrong answer", "crash", "hang",
    };
    return words[outcome];
}

char *reader_shell_command(char *const *command, const char *path, const struct buffer *answers)
{
    struct capture text;
    FILE *out = capture_begin(&text);
    fputs(answers->size > 0 ? "printf '%s\\n' " : "", out);
    for (struct dbgcheck_text rest = text_of_buffer(answers); rest.size > 0;) {
        struct dbgcheck_text line = take_line(&rest);
        char *query = string_format("%.*s", (int)line.size, (const char *)line.data);
        query[strcspn(query, "\t\n")] = '\0';
        char *quoted = shell_command((char *const[]){query, NULL});
        fprintf(out, "%s %s", quoted, rest.size > 0 ? "" : "| ");
        free(quoted);
        free(query);
    }
    char **words = command_line_for(command, path);
    char *reader = shell_command(words);
    fputs(reader, out);
    free(reader);
    command_line_free(words);
    return capture_end(&text);
}
