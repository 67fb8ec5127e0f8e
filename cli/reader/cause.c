#include "cli/reader/cause.h"

#include "cli/suite/command_line.h"
#include "cli/suite/quote.h"

#include <ctype.h>
#include <signal.h>
#include <sys/wait.h>

#define DIGITS "0123456789"

enum {
    FIELD_COUNT = 5 /* The query, file, line, column and symbol. */
};

/* The length of the quoted text at the start of a word, or 0. */
static size_t quoted_length(const char *text)
{
    const char *end = *text == '"' || *text == '\'' ? strchr(text + 1, *text) : NULL;
    return end ? (size_t)(end - text) + 1 : 0;
}

/* In "reader.c:12" the number is a place in the reader's code; in "FILE:12" it is not. */
static bool follows_source_name(const char *start, const char *at)
{
    if (at == start || *--at != ':')
        return false;
    const char *colon = at;
    while (at > start && isalpha((uint8_t)at[-1]))
        at--;
    return at < colon && at > start && at[-1] == '.';
}

/* Leaves out what varies with the file: its path, numbers, and names in quotes. */
static void print_pattern(FILE *out, struct dbgcheck_text line, const char *path)
{
    line.size -= line.size > 0 && line.data[line.size - 1] == '\n';
    char *escaped = escaped_copy(line);
    char *shown_path = escaped_copy(text_of_string(path));
    char *text = substitute(escaped, shown_path, "FILE");
    for (const char *at = text; *at && at - text < LONGEST_QUOTE;) {
        bool in_word = at > text && (isalnum((uint8_t)at[-1]) || at[-1] == '_');
        size_t quoted = in_word && at[-1] != 'b' ? 0 : quoted_length(at);
        if (quoted > 0) {
            fputs("'...'", out);
            at += quoted;
        } else if (!in_word && isdigit((uint8_t)*at) && !follows_source_name(text, at)) {
            putc('N', out);
            at += strspn(at, DIGITS "abcdefABCDEFx");
        } else if (!in_word && *at == '-' && isdigit((uint8_t)at[1])) {
            at++;
        } else {
            putc(*at++, out);
        }
    }
    free(text);
    free(shown_path);
    free(escaped);
}

/* Some runtimes name the fault first, and some last. */
static void print_message(FILE *out, const struct child *child, const char *path, bool with_last)
{
    struct dbgcheck_text first = {0};
    struct dbgcheck_text last = {0};
    for (struct dbgcheck_text rest = text_of_buffer(&child->err.kept); rest.size > 0;) {
        struct dbgcheck_text line = take_line(&rest);
        if (line.data[0] != '\n')
            *(first.data ? &last : &first) = line;
    }
    if (first.data) {
        fputs(with_last ? ": " : "it says: ", out);
        print_pattern(out, first, path);
    }
    if (last.data && with_last && child->err.kept.size < child->err.limit) {
        fputs(" ... ", out);
        print_pattern(out, last, path);
    }
}

/* The summary names the kind of fault and its place; the first line has only one of them. */
static void print_sanitizer_cause(FILE *out, const struct child *child, const char *path)
{
    struct dbgcheck_text rest = text_of_buffer(&child->err.kept);
    while (rest.size > 0) {
        struct dbgcheck_text line = take_line(&rest);
        size_t label = strlen("SUMMARY: ");
        if (line.size > label && memcmp(line.data, "SUMMARY: ", label) == 0) {
            print_pattern(out, text_from(line, label), path);
            return;
        }
    }
    print_pattern(out, text_of_string(child_sanitizer_report(child)), path);
}

static void print_crash_cause(FILE *out, const struct child *child, const char *path)
{
    if (child_sanitizer_report(child)) {
        print_sanitizer_cause(out, child, path);
        return;
    }
    bool exited = WIFEXITED(child->status);
    fprintf(out, "%s %d", exited ? "status" : "signal",
            exited ? WEXITSTATUS(child->status) : WTERMSIG(child->status));
    /* What a reader said before any other signal has nothing to do with it. */
    if (exited || WTERMSIG(child->status) == SIGABRT)
        print_message(out, child, path, true);
}

/* False unless the line has just the five fields. */
static bool split(struct dbgcheck_text line, struct dbgcheck_text fields[FIELD_COUNT])
{
    if (line.size == 0 || line.data[--line.size] != '\n')
        return false;
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        const uint8_t *tab = memchr(line.data, '\t', line.size);
        if (!tab != (i == FIELD_COUNT - 1))
            return false;
        fields[i] = (struct dbgcheck_text){line.data, tab ? (size_t)(tab - line.data) : line.size};
        line = text_from(line, fields[i].size + (tab != NULL));
    }
    return true;
}

/* A line without its query. */
static struct dbgcheck_text answer_in(struct dbgcheck_text line)
{
    const uint8_t *tab = memchr(line.data, '\t', line.size);
    return text_from(line, tab ? (size_t)(tab - line.data) : line.size);
}

/* Queries mostly ascend, so a neighbour's answer points to an edge that is off. expected lies in
 * answers. */
static const char *neighbour_cause(const struct buffer *answers, struct dbgcheck_text expected,
                                   struct dbgcheck_text found)
{
    struct dbgcheck_text rest = text_of_buffer(answers);
    struct dbgcheck_text before = text_of_string("");
    for (struct dbgcheck_text line; (line = take_line(&rest)).data != expected.data;)
        before = line;
    if (is_same_text(answer_in(before), answer_in(found)))
        return "the answer to the query before, as if a row ended too late";
    if (is_same_text(answer_in(take_line(&rest)), answer_in(found)))
        return "the answer to the next query, as if a row began too early";
    return NULL;
}

static const char *wrong_answer_cause(const struct child *child, const struct buffer *answers)
{
    static const char *const alone[FIELD_COUNT] = {
        "the query is not repeated as it was given",
        "only the file is wrong",
        "only the line is wrong",
        "only the column is wrong",
        "only the symbol is wrong",
    };
    struct dbgcheck_text lines[2];
    struct dbgcheck_text right[FIELD_COUNT];
    struct dbgcheck_text given[FIELD_COUNT];
    reader_difference(child, answers, &lines[0], &lines[1]);
    if (!split(lines[0], right) || !split(lines[1], given))
        return "the output is not one line of five fields for each query";
    const char *cause = NULL;
    bool has_answer = false;
    bool gives_answer = false;
    for (size_t i = FIELD_COUNT; i-- > 0;) {
        has_answer |= i > 0 && !is_same_text(right[i], text_of_string("-"));
        gives_answer |= i > 0 && !is_same_text(given[i], text_of_string("-"));
        if (!is_same_text(right[i], given[i]))
            cause = cause && i > 0 ? "several fields are wrong, as if from another row" : alone[i];
    }
    const char *neighbour = gives_answer && !is_same_text(answer_in(lines[0]), answer_in(lines[1]))
                                ? neighbour_cause(answers, lines[0], lines[1])
                                : NULL;
    if (neighbour)
        return neighbour;
    if (has_answer != gives_answer)
        return has_answer ? "no answer where there is one" : "an answer where there is none";
    return cause ? cause : "";
}

char *reader_cause(const struct child *child, const struct buffer *answers, const char *path)
{
    struct capture cause;
    FILE *out = capture_begin(&cause);
    enum case_outcome outcome = reader_outcome(child, answers);
    if (outcome == CASE_CRASH)
        print_crash_cause(out, child, path);
    else if (outcome == CASE_REJECTED)
        print_message(out, child, path, false);
    else if (outcome == CASE_WRONG_ANSWER)
        fputs(wrong_answer_cause(child, answers), out);
    return capture_end(&cause);
}
