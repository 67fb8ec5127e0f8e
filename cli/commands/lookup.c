#include "cli/subject.h"
#include "cli/support/number.h"
#include "cli/support/print.h"

#include <errno.h>
#include <unistd.h>

enum {
    READ_SIZE = 64 << 10,
    LONGEST_QUERY = 256,
};

struct lookup {
    const struct subject *subject;
    enum dbgcheck_status (*ask)(struct dbgcheck_result *result, uint64_t unit, uint64_t address,
                                const struct dbgcheck_location **location);
};

static bool is_blank(char character)
{
    return character == ' ' || character == '\t' || character == '\r';
}

static bool reject_query(const char *query, size_t length, size_t line, bool has_units)
{
    char *shown =
        escaped_copy((struct dbgcheck_text){(const uint8_t *)query, length < 40 ? length : 40});
    char *place = line > 0 ? string_format("<stdin>:%zu: ", line) : string_copy("");
    complain("%s'%s' is not a query; expected %s, in decimal or after 0x in hex, within 64 bits%s",
             place, shown, has_units ? "FUNCTION:PC" : "an address",
             memchr(query, 0, length) ? " (and in UTF-8, not UTF-16)" : "");
    free(place);
    free(shown);
    return false;
}

/* line is the query's line on stdin, or 0. */
static bool answer(const struct lookup *lookup, const char *query, size_t length, size_t line)
{
    const struct subject *subject = lookup->subject;
    bool has_units = dbgcheck_summary_of(subject->result)->format->has_units;
    uint64_t unit;
    uint64_t address;
    if (length > LONGEST_QUERY || !parse_query(query, length, has_units, &unit, &address))
        return reject_query(query, length, line, has_units);
    const struct dbgcheck_location *location;
    enum dbgcheck_status status = lookup->ask(subject->result, unit, address, &location);
    if (status != DBGCHECK_OK) {
        complain("%s: cannot look up: %s", subject->input.path, dbgcheck_status_text(status));
        return false;
    }
    fwrite(query, 1, length, stdout);
    print_location(stdout, location);
    return putchar('\n') != EOF;
}

static bool answer_line(const struct lookup *lookup, const char *text, size_t length, size_t line)
{
    size_t start = line == 1 && length >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    while (start < length && is_blank(text[start]))
        start++;
    while (length > start && is_blank(text[length - 1]))
        length--;
    return start == length || answer(lookup, text + start, length - start, line);
}

/* Answers go out before each wait for input, so that another program can hold a dialogue. */
static bool answer_stdin(const struct lookup *lookup)
{
    char buffer[READ_SIZE + LONGEST_QUERY];
    size_t held = 0;
    size_t line = 1;
    for (;;) {
        if (fflush(stdout) != 0 || ferror(stdout))
            return false;
        ssize_t got = read(STDIN_FILENO, buffer + held, READ_SIZE);
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0) {
            complain("cannot read the queries: %s", strerror(errno));
            return false;
        }
        if (got == 0)
            return answer_line(lookup, buffer, held, line);
        const char *next = buffer;
        const char *end = buffer + held + got;
        for (const char *stop; (stop = memchr(next, '\n', (size_t)(end - next))); next = stop + 1) {
            if (!answer_line(lookup, next, (size_t)(stop - next), line++))
                return false;
        }
        held = (size_t)(end - next);
        if (held > LONGEST_QUERY)
            return answer(lookup, next, held, line);
        memmove(buffer, next, held);
    }
}

static enum exit_status answer_all(struct subject *subject, bool annotations, char *const *queries)
{
    const struct lookup *lookup =
        &(struct lookup){subject, annotations ? dbgcheck_lookup_annotations : dbgcheck_lookup};
    if (dbgcheck_summary_of(subject->result)->errors > 0) {
        subject_print_findings(subject);
        complain("%s has errors, so its locations cannot be trusted", subject->input.path);
        return STATUS_FAILED;
    }
    const struct dbgcheck_location *location;
    if (annotations && lookup->ask(subject->result, 0, 0, &location) == DBGCHECK_BAD_ARGUMENT) {
        complain("%s: the %s format has no annotations; leave out --annotations",
                 subject->input.path, dbgcheck_summary_of(subject->result)->format->name);
        return STATUS_TROUBLE;
    }
    /* Taking the lock once spares every write from taking it. */
    flockfile(stdout);
    bool answered = *queries || answer_stdin(lookup);
    for (; answered && *queries; queries++)
        answered = answer(lookup, *queries, strlen(*queries), 0);
    funlockfile(stdout);
    if (answered && !input_unchanged(&subject->input)) {
        complain("%s: %s", subject->input.path, subject->input.problem);
        return STATUS_TROUBLE;
    }
    return answered ? STATUS_PASSED : STATUS_TROUBLE;
}

static enum exit_status run_lookup(struct arguments *arguments)
{
    struct subject_settings settings;
    if (!subject_settings_read(&settings, arguments))
        return STATUS_TROUBLE;
    if (arguments->operand_count == 0)
        return usage_error(arguments, "name the file to look in");
    const char *path = arguments->operands[0];
    if (strcmp(path, "-") == 0 && arguments->operand_count == 1)
        return usage_error(arguments, "the file is on stdin, so give the queries as arguments");

    struct subject subject;
    enum exit_status status = STATUS_TROUBLE;
    if (subject_load(&subject, path, &settings))
        status =
            answer_all(&subject, argument_flag(arguments, "annotations"), arguments->operands + 1);
    subject_close(&subject);
    return status;
}

static const struct option_spec options[] = {
    {"annotations", NULL,
     "Parrot: answer from the annotations file, line and column, by word offset", 0},
    {0},
};

const struct command lookup_command = {
    .name = "lookup",
    .summary = "give the source location of addresses",
    .usage = "lookup [OPTION...] FILE [QUERY...]",
    .description = "Prints a line for each query: the query, file, line, column and symbol, "
                   "separated by tabs, with - for unknown. A query is an address in decimal or 0x "
                   "hex; for Phobos it is FUNCTION:PC. Without any, queries are read from stdin, "
                   "one a line. A file with errors is refused with status 1.",
    .examples = "  dbgcheck lookup kernel.sdf 0x401007\n"
                "  dbgcheck lookup main.luac 0:3 2:0\n"
                "  dbgcheck lookup --annotations story.pbc 6\n"
                "  seq 0 4 64 | dbgcheck lookup program.oe.od\n",
    .options = {options, subject_options},
    .run = run_lookup,
};
