#include "cli/probe/excerpts.h"

#include "cli/suite/quote.h"
#include "cli/support/print.h"

enum {
    WIDEST_EXCERPT = 80,
    WIDEST_INDENTATION = 24,
    CHANGES_SHOWN = 3,
};

static void print_source_line(FILE *out, const struct page *pages, struct position position)
{
    if (position.file == NO_FILE || position.line <= 0)
        return;
    struct dbgcheck_text line = page_line(&pages[position.file], (uint64_t)position.line);
    if (!line.data) {
        fprintf(out, "%8" PRId64 " | (past the end of the file)\n", position.line);
        return;
    }
    bool has_caret = position.column > 0 && position.column <= line.size + 1;
    size_t focus = has_caret ? (size_t)position.column - 1 : 0;
    while (!has_caret && focus < line.size && line.data[focus] == ' ')
        focus++;
    size_t start = focus > WIDEST_EXCERPT - WIDEST_INDENTATION ? focus - WIDEST_INDENTATION : 0;
    size_t size = line.size - start < WIDEST_EXCERPT ? line.size - start : WIDEST_EXCERPT;
    const char *cut = start > 0 ? "..." : "";
    fprintf(out, "%8" PRId64 " |%s%s", position.line, size > 0 ? " " : "", cut);
    print_escaped(out, (struct dbgcheck_text){line.data + start, size});
    fputs(start + size < line.size ? "...\n" : "\n", out);
    if (has_caret) {
        char *before = escaped_copy((struct dbgcheck_text){line.data + start, focus - start});
        fprintf(out, "%8s | %*s^\n", "", (int)(strlen(cut) + strlen(before)), "");
        free(before);
    }
}

void print_remark(FILE *out, const struct page *pages, const struct remark *remark)
{
    fprintf(out, "%s: %s [%s]\n", dbgcheck_severity_name(remark->rule->severity), remark->message,
            remark->rule->id);
    print_source_line(out, pages, remark->position);
}

static void print_position(FILE *out, const char *label, const struct program *program,
                           const struct page *pages, struct position position, int64_t last_line)
{
    fprintf(out, "%s: ", label);
    if (position.file != NO_FILE)
        print_escaped(out, text_of_string(program->files[position.file].name));
    else
        fputs(position.line == 0 ? "no location" : "another file", out);
    if (position.file != NO_FILE || position.line != 0)
        fprintf(out, ":%" PRId64, position.line);
    if (position.column > 0)
        fprintf(out, ":%" PRIu64, position.column);
    if (last_line > position.line)
        fprintf(out, ", or the line of a later token up to line %" PRId64, last_line);
    putc('\n', out);
    print_source_line(out, pages, position);
}

void print_misplacement(FILE *out, const struct dbgcheck_format *format,
                        const struct program *program, const struct build *plain,
                        const struct build *changed, const struct misplacement *row)
{
    fprintf(out, "%s did not move with %s token; %s", COUNTED(row->count, "location"),
            row->count == 1 ? "its" : "their", row->count == 1 ? "it is" : "the first is");
    if (format->has_units)
        fprintf(out, " that of %" PRIu64 ":%" PRIu64 "\n", row->unit, row->address);
    else
        fprintf(out, " that of 0x%" PRIx64 "\n", row->address);
    print_position(out, "plain", program, plain->pages, row->plain, 0);
    print_position(out, "expected", program, changed->pages, row->expected,
                   row->last_expected_line);
    print_position(out, "found", program, changed->pages, row->found, 0);
}

void print_changes(FILE *out, const struct program *program, const struct build *plain,
                   const struct buffer *changes)
{
    size_t count = change_count(changes);
    for (size_t i = 0; i < count && i < CHANGES_SHOWN; i++) {
        const struct change *change = change_at(changes, i);
        fprintf(out, "change: %s", change_kinds[change->kind].title);
        fprintf(out, ", at line %" PRIu64 " of ",
                page_line_at(&plain->pages[change->file], change->offset));
        print_escaped(out, text_of_string(program->files[change->file].name));
        if (change->count > 0)
            fprintf(out, " (%s added)",
                    COUNTED(change->count, change->fill == ' ' ? "space" : "line"));
        putc('\n', out);
    }
    if (count > CHANGES_SHOWN)
        fprintf(out, "and %s\n", COUNTED(count - CHANGES_SHOWN, "more change"));
}
