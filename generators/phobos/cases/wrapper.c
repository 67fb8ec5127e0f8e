/* Cases for the Lua text that --use-load puts around a chunk. */
#include "generators/phobos/cases/cases.h"

#include <string.h>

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

#define BAD_ESCAPE(text) "\",nil", text "\",nil", "phobos.wrapper.literal", 0
#define BAD_TEXT(before, after, at) before, after, "phobos.wrapper.text", at

/* A sound file, in which one passage is replaced. The finding is that far into the new one. */
static const struct {
    const char *name;
    const char *description;
    const char *before;
    const char *after;
    const char *rule;
    size_t at;
} edits[] = {
    {"use-load-hex-below-0", "A hex escape has a '/'.", BAD_ESCAPE("\\x1/")},
    {"use-load-hex-above-9", "A hex escape has a ':'.", BAD_ESCAPE("\\x1:")},
    {"use-load-hex-below-a", "A hex escape has a '`'.", BAD_ESCAPE("\\x1`")},
    {"use-load-hex-without-digit", "A hex escape starts with a 'G'.", BAD_ESCAPE("\\xG1")},
    {"use-load-escape-below-0", "A '/' follows a backslash.", BAD_ESCAPE("\\/")},
    {"use-load-escape-above-9", "A ':' follows a backslash.", BAD_ESCAPE("\\:")},
    {"use-load-bare-cr", "The literal holds a bare CR.", BAD_ESCAPE("\r")},
    {"use-load-joined-local", "No space follows 'local'.", BAD_TEXT("local ", "local", 5)},
    {"use-load-joined-return", "No space follows 'return'.", BAD_TEXT("return ", "return", 6)},
    {"use-load-without-load", "The literal goes straight to assert().", BAD_TEXT("load(", "", 0)},
    {"use-load-text-mode", "load() is told to take only text.", BAD_TEXT("'b'", "\"t\"", 0)},
    {"use-load-mode-for-nil", "The mode stands where nil should.", BAD_TEXT("nil", "\"b\"", 0)},
    {"use-load-short-decimals", "Decimal escapes end at ':', at '/' and after three digits.",
     "@:@/@9\t", "\\64:\\64/\\0649\\9", NULL, 0},
    {"use-load-escaped-line-ends", "An escaped line end is followed by the other byte, escaped.",
     "\\n\\r", "\\\n\\r\\z", NULL, 0},
    {"use-load-comments", "Comments lie between the last tokens.", "(...)",
     "--[[a]]( --b\n...)\n--", NULL, 0},
};

static void add_edited(struct corpus *corpus, size_t index)
{
    struct phobos_gen_case entry = {
        edits[index].name, DECIDED, edits[index].description,
        .top = {.code = WORDS(OP_RETURN), .source = TEXT("@:@/@9\t\n\r.lua")},
        .frame.wrapper.style = STYLE_RELEASED};
    phobos_gen_add_table(corpus, &entry, 1);
    if (corpus->failed)
        return;
    struct specimen *specimen = &corpus->last->specimen;
    size_t size = strlen(edits[index].before);
    size_t at = 0;
    while (at + size < specimen->file.size &&
           memcmp(specimen->file.data + at, edits[index].before, size) != 0)
        at++;
    buffer_splice(&specimen->file, at, size, edits[index].after, strlen(edits[index].after));
    if (edits[index].rule)
        specimen_expect(specimen, edits[index].rule, at + edits[index].at);
}

static void add_cut_escape(struct corpus *corpus, const char *name, const char *escape)
{
    struct specimen *specimen = corpus_add(corpus, name, DECIDED, "The file ends in an escape.");
    specimen->extension = ".lua";
    strcpy(specimen->tags, "use-load");
    buffer_printf(&specimen->file, "local main_chunk=assert(load(\"" PHOBOS_MAGIC "%s", escape);
    specimen_expect(specimen, "phobos.wrapper.literal", specimen->file.size);
}

/* In the source, so that a lookup shows how each escape was read. */
static void add_every_byte(struct corpus *corpus)
{
    char source[UINT8_MAX + 1] = "";
    for (size_t i = 0; i < UINT8_MAX; i++)
        source[i] = (char)(i + 1);
    struct phobos_gen_case entry = {
        "use-load-every-byte", DECIDED, "The source holds each byte but NUL, as an escape.",
        .top = {.code = WORDS(OP_RETURN), .source = {source, UINT8_MAX}},
        .frame.wrapper.style = STYLE_EVERY_ESCAPE};
    phobos_gen_add_table(corpus, &entry, 1);
}

void phobos_gen_wrapper_cases(struct corpus *corpus)
{
    phobos_gen_add_table(corpus, cases, LENGTH_OF(cases));
    for (size_t i = 0; i < LENGTH_OF(edits); i++)
        add_edited(corpus, i);
    add_cut_escape(corpus, "use-load-cut-after-backslash", "\\");
    add_cut_escape(corpus, "use-load-cut-in-hex", "\\x5");
    add_cut_escape(corpus, "use-load-cut-in-decimal", "\\8");
    add_every_byte(corpus);
}
