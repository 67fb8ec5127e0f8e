#include "cli/support/print.h"

#include "cli/support/writer.h"

#include <unistd.h>

enum {
    ROOM_FOR_NAME = 256
};

void print_escaped(FILE *out, struct dbgcheck_text text)
{
    while (text.size > 0) {
        char escaped[512];
        size_t taken = dbgcheck_escape(text, escaped, sizeof escaped);
        fputs(escaped, out);
        text.data += taken;
        text.size -= taken;
    }
}

void print_leading_text(FILE *out, struct dbgcheck_text text)
{
    /* Runners skip white space, Unicode's too, before they look for the colons; and a colon that
     * follows the name could be the second. */
    size_t skipped = 0;
    while (skipped < text.size && (text.data[skipped] == ' ' || text.data[skipped] >= 0x80))
        skipped++;
    if (skipped < text.size && text.data[skipped] == ':') {
        print_escaped(out, (struct dbgcheck_text){text.data, skipped});
        fputs("\\x3a", out);
        text = (struct dbgcheck_text){text.data + skipped + 1, text.size - skipped - 1};
    }
    print_escaped(out, text);
}

void print_leading_name(FILE *out, const char *name)
{
    print_leading_text(out, text_of_string(name));
}

static void print_name(FILE *out, struct dbgcheck_text name)
{
    if (name.data)
        print_escaped(out, name);
    else
        putc('-', out);
}

void print_location_path(FILE *out, const struct dbgcheck_location *location)
{
    if (location->directory.size > 0) {
        print_escaped(out, location->directory);
        putc('/', out);
    }
    print_name(out, location->file);
}

/* NULL unless the name needs no escapes. */
static char *put_name_field(char *out, struct dbgcheck_text directory, struct dbgcheck_text name)
{
    *out = '\t';
    return put_plain_name(out + 1, ROOM_FOR_NAME, directory,
                          name.data ? name : text_of_string("-"));
}

/* In one call of stdio, as one for each field would be the larger part of a lookup's time. */
static bool print_plain_location(FILE *out, const struct dbgcheck_location *location)
{
    char text[2 * ROOM_FOR_NAME + 4 * LONGEST_NUMBER];
    char *at = put_name_field(text, location->directory, location->file);
    if (at)
        at = put_name_field(put_line_and_column(at, location), (struct dbgcheck_text){0},
                            location->symbol);
    if (at)
        fwrite(text, 1, (size_t)(at - text), out);
    return at;
}

void print_location(FILE *out, const struct dbgcheck_location *location)
{
    if (print_plain_location(out, location))
        return;
    char numbers[4 * LONGEST_NUMBER];
    putc('\t', out);
    print_location_path(out, location);
    fwrite(numbers, 1, (size_t)(put_line_and_column(numbers, location) - numbers), out);
    putc('\t', out);
    print_name(out, location->symbol);
}

void print_wrapped(FILE *out, const char *text, size_t column, size_t indent)
{
    enum {
        WIDTH = 80
    };
    for (bool first = true; *text; first = false) {
        size_t length = strcspn(text, " ");
        if (!first && column + 1 + length > WIDTH) {
            fprintf(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (!first) {
            putc(' ', out);
            column++;
        }
        fwrite(text, 1, length, out);
        column += length;
        text += length + strspn(text + length, " ");
    }
    putc('\n', out);
}

struct words words_count(uint64_t count, const char *noun)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    struct words words;
    size_t used = 0;
    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            words.text[used++] = ',';
        words.text[used++] = digits[i];
    }
    snprintf(words.text + used, sizeof words.text - used, " %s%s", noun, count == 1 ? "" : "s");
    return words;
}

struct words words_size(uint64_t bytes)
{
    for (unsigned power = 3; power > 0 && bytes > 0; power--) {
        if (bytes % (UINT64_C(1) << (10 * power)) == 0) {
            struct words words;
            snprintf(words.text, sizeof words.text, "%" PRIu64 "%c", bytes >> (10 * power),
                     "KMG"[power - 1]);
            return words;
        }
    }
    return words_count(bytes, "byte");
}

bool is_smart_terminal(FILE *stream)
{
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static enum colour_choice colour_choice;

void colour_choose(enum colour_choice choice)
{
    colour_choice = choice;
}

bool wants_colour(FILE *stream)
{
    const char *refused = getenv("NO_COLOR");
    const char *forced = getenv("FORCE_COLOR");
    if (colour_choice != COLOUR_AUTO)
        return colour_choice == COLOUR_ALWAYS;
    if (refused && *refused)
        return false;
    return forced && *forced ? strcmp(forced, "0") != 0 : is_smart_terminal(stream);
}
