#include "cli/suite/quote.h"

#include "cli/support/print.h"

#include <sys/wait.h>

enum {
    LINES_QUOTED = 3
};

struct dbgcheck_text text_of_buffer(const struct buffer *buffer)
{
    return buffer->data ? (struct dbgcheck_text){buffer->data, buffer->size} : text_of_string("");
}

struct dbgcheck_text text_from(struct dbgcheck_text text, size_t start)
{
    return (struct dbgcheck_text){text.data + start, text.size - start};
}

struct dbgcheck_text take_line(struct dbgcheck_text *text)
{
    const uint8_t *end = memchr(text->data, '\n', text->size);
    struct dbgcheck_text line = {text->data, end ? (size_t)(end - text->data) + 1 : text->size};
    *text = text_from(*text, line.size);
    return line;
}

void quote_line(FILE *out, const char *label, struct dbgcheck_text line)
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

void quote_output(FILE *out, const char *label, const struct child_output *output)
{
    struct dbgcheck_text said = text_of_buffer(&output->kept);
    for (int quoted = 0; quoted < LINES_QUOTED && said.size > 0;) {
        struct dbgcheck_text line = take_line(&said);
        if (line.data[0] != '\n') {
            quote_line(out, label, line);
            quoted++;
        }
    }
}

bool quote_sanitizer_report(FILE *out, const struct child *child)
{
    const char *report = child_sanitizer_report(child);
    if (report) {
        fputs("a sanitizer reported: ", out);
        print_escaped(out, text_of_string(report));
        putc('\n', out);
    }
    return report;
}

bool quote_abrupt_end(FILE *out, const struct child *child)
{
    if (child->timed_out)
        fprintf(out, "still running after %g s (see --timeout)\n", (double)child->timeout / 1000);
    else if (WIFSIGNALED(child->status))
        fprintf(out, "ended by signal %d (%s)\n", WTERMSIG(child->status),
                strsignal(WTERMSIG(child->status)));
    return child->timed_out || WIFSIGNALED(child->status);
}

void print_indented(FILE *out, const char *indent, const char *lines)
{
    for (const char *line = lines; *line; line += strcspn(line, "\n") + 1)
        fprintf(out, "%s%.*s\n", indent, (int)strcspn(line, "\n"), line);
}

void print_labelled(FILE *out, const char *indent, const char *label, const char *text)
{
    if (!text || !*text)
        return;
    fprintf(out, "%s%s: ", indent, label);
    print_escaped(out, text_of_string(text));
    putc('\n', out);
}
