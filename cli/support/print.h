/* Prints names, numbers and locations the same way in every command. */
#ifndef CLI_PRINT_H
#define CLI_PRINT_H

#include "cli/support/base.h"

/* Control bytes and invalid UTF-8 become \xNN. */
void print_escaped(FILE *out, struct dbgcheck_text text);

/* For a name that begins a line, where "::" would begin a CI workflow command. */
void print_leading_text(FILE *out, struct dbgcheck_text text);
void print_leading_name(FILE *out, const char *name);

/* File, line, column and symbol, each after a tab, with "-" for unknown. */
void print_location(FILE *out, const struct dbgcheck_location *location);
void print_location_path(FILE *out, const struct dbgcheck_location *location);

/* Breaks text at spaces to fit 80 columns. The first line goes on from column; later ones are
 * indented by indent. Ends with a newline. */
void print_wrapped(FILE *out, const char *text, size_t column, size_t indent);

/* Short text by value, which lasts to the end of the statement that made it. */
struct words {
    char text[64];
};

struct words words_count(uint64_t count, const char *noun);
struct words words_size(uint64_t bytes);

#define COUNTED(count, noun) (words_count(count, noun).text) /* "1 file", "9,412 files" */
#define SIZE_WORDS(bytes) (words_size(bytes).text)           /* "2G", "100 bytes" */

/* True on a terminal that can take escape sequences. */
bool is_smart_terminal(FILE *stream);

enum colour_choice {
    COLOUR_AUTO,
    COLOUR_ALWAYS,
    COLOUR_NEVER,
};

/* Call it before any thread starts. */
void colour_choose(enum colour_choice choice);
/* By that choice; then by NO_COLOR, by FORCE_COLOR, and last by the terminal. */
bool wants_colour(FILE *stream);

#endif
