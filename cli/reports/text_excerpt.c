#include "cli/reports/text_excerpt.h"

#include "cli/support/platform.h"
#include "cli/support/print.h"

#include <wchar.h>

enum {
    TAB_WIDTH = 4
};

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

/* Columns on a terminal, where a character may take two or none. The text is UTF-8 whatever the
 * user's locale. */
static size_t character_width(const char *character, size_t size)
{
    locale_t utf8 =
        size > 1 ? newlocale(LC_CTYPE_MASK, platform_utf8_locale, (locale_t)0) : (locale_t)0;
    if (!utf8)
        return 1;
    locale_t before = uselocale(utf8);
    wchar_t wide;
    int width = mbrtowc(&wide, character, size, &(mbstate_t){0}) == size ? wcwidth(wide) : 1;
    uselocale(before);
    freelocale(utf8);
    return width < 0 ? 1 : (size_t)width;
}

/* The first size bytes of an excerpt, as they are shown. free() it. */
static char *shown_text(const struct excerpt *excerpt, size_t size, bool expands_tabs)
{
    uint8_t bytes[TAB_WIDTH * EXCERPT_CAPACITY] = {0};
    size_t used = 0;
    for (size_t i = 0; i < size; i++) {
        bool is_tab = expands_tabs && excerpt->bytes[i] == '\t';
        do
            bytes[used++] = is_tab ? ' ' : excerpt->bytes[i];
        while (is_tab && used % TAB_WIDTH != 0);
    }
    return escaped_copy((struct dbgcheck_text){bytes, used});
}

static size_t shown_width(const struct excerpt *excerpt, size_t size, bool expands_tabs)
{
    char *text = shown_text(excerpt, size, expands_tabs);
    size_t width = 0;
    for (size_t i = 0, length = strlen(text), step; i < length; i += step) {
        step = character_size((const uint8_t *)text + i, length - i);
        width += character_width(text + i, step);
    }
    free(text);
    return width;
}

static void print_line(FILE *out, const struct excerpt *excerpt, uint64_t line, bool expands_tabs,
                       const char *colour, const char *plain)
{
    const char *before = excerpt->cut_before ? "..." : "";
    char number[24];
    int number_width = snprintf(number, sizeof number, "%" PRIu64, line);
    char *text = shown_text(excerpt, excerpt->size, expands_tabs);
    fprintf(out, "  %s |%s%s%s%s\n  %*s | ", number, *text ? " " : "", before, text,
            excerpt->cut_after ? "..." : "", number_width, "");
    free(text);
    size_t start = shown_width(excerpt, excerpt->mark, expands_tabs);
    size_t end = shown_width(excerpt, excerpt->mark + excerpt->mark_size, expands_tabs);
    print_carets(out, strlen(before) + start, end > start ? end - start : 1, colour, plain);
}

void text_print_line_excerpt(FILE *out, const struct excerpt *excerpt, uint64_t line,
                             const char *colour, const char *plain)
{
    print_line(out, excerpt, line, false, colour, plain);
}

void text_print_source_excerpt(FILE *out, const struct excerpt *excerpt, uint64_t line,
                               const char *colour, const char *plain)
{
    print_line(out, excerpt, line, true, colour, plain);
}
