/* Cases for the Lua text that --use-load puts around a chunk. */
#include "generators/phobos/cases/cases.h"

#define HARMED(harm) .frame.wrapper = {STYLE_RELEASED, harm}
#define AWKWARD .top.constants = CONSTANTS(STRING("\a\b\t\n\v\f\r\n\n\r\"'\\ \0001\xFF]]--"))

static const struct phobos_gen_case cases[] = {
    {"use-load-escapes", DECIDED, "The four bytes that Phobos escapes in the literal.", AWKWARD,
     .frame.wrapper.style = STYLE_RELEASED},
    {"use-load-custom-header", DECIDED, "A comment in the banner looks like the call to load.",
     .frame.wrapper.style = STYLE_CUSTOM_HEADER},
    {"use-load-early", DECIDED, "No banner, and the escapes of %q, as early Phobos wrote it.",
     AWKWARD, .frame.wrapper.style = STYLE_EARLY},
    {"use-load-every-escape", DECIDED, "Every escape of Lua 5.2, in single quotes.", AWKWARD,
     .frame.wrapper.style = STYLE_EVERY_ESCAPE},
    {"use-load-inner-fault", DECIDED, "A fault's inner offset counts in the decoded chunk.",
     .frame.wrapper.style = STYLE_RELEASED,
     .top.marks = MARKS(SET("columns.main", AT_END_COLUMN, 0, 9))},
    {"use-load-inner-cut", DECIDED, "The literal is whole, but the chunk in it is cut.",
     .frame.wrapper.style = STYLE_RELEASED, .top.marks = MARKS(CUT_FILE(AT_LINE_COUNT, 0, 2))},
    {"use-load-inner-prefix", DECIDED, "load() does not skip a '#' line in the literal.",
     .frame = {.prefix = TEXT("#\n"), .wrapper.style = STYLE_RELEASED},
     .top.marks = MARKS(EXPECT("header.magic", AT_PREFIX, 0))},
    {"use-load-cut-banner", DECIDED, "The file ends in the banner.", HARMED(HARM_CUT_BANNER)},
    {"use-load-opening", DECIDED, "A stray byte follows the banner.", HARMED(HARM_OPENING)},
    {"use-load-cut-closing", DECIDED, "The file ends with the literal.", HARMED(HARM_CUT_CLOSING)},
    {"use-load-trailing", DECIDED, "Text follows the last statement.", HARMED(HARM_TRAILING)},
    {"use-load-cut-literal", DECIDED, "The file ends in the literal.", HARMED(HARM_CUT_LITERAL)},
    {"use-load-line-end", DECIDED, "A bare line end follows an escaped backslash.",
     HARMED(HARM_LINE_END)},
    {"use-load-unknown-escape", DECIDED, "The literal has an escape of Lua 5.3.",
     HARMED(HARM_UNKNOWN_ESCAPE)},
    {"use-load-large-escape", DECIDED, "A decimal escape is 256.", HARMED(HARM_LARGE_ESCAPE)},
    {"use-load-short-hex", DECIDED, "A hex escape has one digit.", HARMED(HARM_SHORT_HEX)},
};

void phobos_gen_wrapper_cases(struct corpus *corpus)
{
    phobos_gen_add_table(corpus, cases, LENGTH_OF(cases));
}
