#include "cli/reports/text_excerpt.h"

#include "cli/support/print.h"

static void print_carets(FILE *out, size_t indent, size_t count, const char *colour,
                         const char *plain)
{
    fprintf(out, "%*s%s^", (int)indent, "", colour);
    for (; count > 1; count--)
        putc('^', out);
    fprintf(out, "%s\n", plain);
}

void text_print_hex_excerpt(FILE *out, const struct excerpt *excerpt, const char *colour,
                            const char *plain)
{
    size_t mark_end = excerpt->mark + excerpt->mark_size;
    for (size_t row = 0; row < excerpt->size; row += EXCERPT_ROW) {
        size_t end = row + EXCERPT_ROW < excerpt->size ? row + EXCERPT_ROW : excerpt->size;
        char label[32];
        size_t indent =
            (size_t)snprintf(label, sizeof label, "  %08" PRIx64 " ", excerpt->offset + row);
        fputs(label, out);
        for (size_t i = row; i < end; i++)
            fprintf(out, " %02x", excerpt->bytes[i]);
        putc('\n', out);
        size_t first = excerpt->mark > row ? excerpt->mark : row;
        size_t marked = (mark_end < end ? mark_end : end) - first;
        print_carets(out, indent + 1 + 3 * (first - row), marked > 0 ? 3 * marked - 1 : 1, colour,
                     plain);
    }
}

/* Columns that the first size bytes take once escaped, at one for each character. */
static size_t printed_width(const uint8_t *bytes, size_t size)
{
    char escaped[4 * EXCERPT_CAPACITY + 1];
    dbgcheck_escape((struct dbgcheck_text){bytes, size}, escaped, sizeof escaped);
    size_t width = 0;
    for (const char *at = escaped; *at; at++)
        width += ((uint8_t)*at & 0xC0) != 0x80;
    return width;
}

void text_print_line_excerpt(FILE *out, const struct excerpt *excerpt, uint64_t line,
                             const char *colour, const char *plain)
{
    const char *before = excerpt->cut_before ? "..." : "";
    char number[24];
    int number_width = snprintf(number, sizeof number, "%" PRIu64, line);
    fprintf(out, "  %s |%s%s", number, excerpt->size > 0 ? " " : "", before);
    print_escaped(out, (struct dbgcheck_text){excerpt->bytes, excerpt->size});
    fprintf(out, "%s\n  %*s | ", excerpt->cut_after ? "..." : "", number_width, "");
    print_carets(out, strlen(before) + printed_width(excerpt->bytes, excerpt->mark),
                 printed_width(excerpt->bytes + excerpt->mark, excerpt->mark_size), colour, plain);
}
