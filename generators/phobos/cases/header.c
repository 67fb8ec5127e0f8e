/* Cases for the prefix and the header. */
#include "generators/phobos/cases/cases.h"

#include <string.h>

#define PREFIXED .top.marks = MARKS(EXPECT("chunk.prefix", AT_PREFIX, 0))
#define HEADER(rule, field, value) .top.marks = MARKS(SET(rule, field, 0, value))
/* The only string is null and only zeros follow it, so the function is whole at any width. */
#define ODD_SIZE_T(width)          \
    .top = {.record = RECORD_NONE, \
            .source = NULL_STRING, \
            .lines = NO_WORDS,     \
            .marks = MARKS(SET("header.unsupported", AT_SIZE_T_SIZE, 0, width))}

static const struct phobos_gen_case cases[] = {
    {"prefix-bom", DECIDED, "Lua's file loader skips a byte order mark.", PREFIXED,
     .frame.prefix = TEXT(PHOBOS_BOM)},
    {"prefix-shebang", DECIDED, "Lua's file loader skips a line that starts with '#'.", PREFIXED,
     .frame.prefix = TEXT("#!/usr/bin/lua\n")},
    {"prefix-holds-magic", DECIDED, "The skipped line, after a byte order mark, holds the magic.",
     PREFIXED, .frame.prefix = TEXT(PHOBOS_BOM "#" PHOBOS_MAGIC "R\r\n")},
    {"prefix-shifts-offsets", DECIDED,
     "A fault's offset counts from the start of the file, not of the chunk.",
     .frame.prefix = TEXT("#\n"),
     .top.marks =
         MARKS(EXPECT("chunk.prefix", AT_PREFIX, 0), SET("columns.main", AT_END_COLUMN, 0, 9))},
    {"header-format-1", LUA, "The format is not the official one.",
     HEADER("header.field", AT_FORMAT, 1)},
    {"header-byte-order-2", LUA, "The byte order is neither 0 nor 1.",
     HEADER("header.field", AT_BYTE_ORDER, 2)},
    {"header-integral-2", LUA, "The flag for integer numbers is neither 0 nor 1.",
     HEADER("header.field", AT_INTEGRAL, 2)},
    {"header-tail-last-byte", LUA, "Only the last byte of the header is wrong.",
     HEADER("header.field", AT_HEADER_TAIL, 0x0B1A0A0D9319)},
    {"header-field-and-later-fault", LUA, "A wrong format does not hide a fault in the record.",
     .top.marks = MARKS(SET("header.field", AT_FORMAT, 0, 1), WRAPPED_COLUMN)},
    {"header-big-endian", DECIDED, "The header says big endian.",
     HEADER("header.unsupported", AT_BYTE_ORDER, 0)},
    {"header-int-8", DECIDED, "An int has 8 bytes.", HEADER("header.unsupported", AT_INT_SIZE, 8)},
    {"header-size-t-0", DECIDED, "A size_t has no bytes.", ODD_SIZE_T(0)},
    {"header-size-t-16", DECIDED, "A size_t is wider than any integer.", ODD_SIZE_T(16),
     .frame.trailing = TEXT("\0\0\0\0\0\0\0\0")},
    {"header-instruction-8", DECIDED, "An instruction has 8 bytes.",
     HEADER("header.unsupported", AT_INSTRUCTION_SIZE, 8)},
    {"header-number-5", DECIDED, "The size of a number lies between the two legal ones.",
     HEADER("header.unsupported", AT_NUMBER_SIZE, 5)},
    {"header-int-5", DECIDED, "An int is one byte too wide.",
     HEADER("header.unsupported", AT_INT_SIZE, 5)},
    {"header-size-t-5", DECIDED, "A size_t has one byte more than 4.", ODD_SIZE_T(5)},
    {"header-size-t-9", DECIDED, "A size_t has one byte more than 8.", ODD_SIZE_T(9),
     .frame.trailing = TEXT("\0")},
    {"header-instruction-5", DECIDED, "An instruction is one byte too wide.",
     HEADER("header.unsupported", AT_INSTRUCTION_SIZE, 5)},
    {"header-number-9", DECIDED, "A number has one byte more than 8.",
     HEADER("header.unsupported", AT_NUMBER_SIZE, 9)},
    {"header-short-floats", DECIDED, "Numbers have 4 bytes while a size_t has 8.",
     .frame.short_numbers = true, .top.constants = CONSTANTS(NUMBER(3), STRING("x"))},
    {"header-long-integers", DECIDED, "Numbers are 8-byte integers while a size_t has 4 bytes.",
     .frame = {.short_size_t = true, .integral = true},
     .top.constants = CONSTANTS(NUMBER(3), STRING("x"))},
    {"cut-after-magic", LUA, "The file ends before the version.",
     .top.marks = MARKS(CUT_FILE(AT_LUA_VERSION, 0, 0))},
    {"cut-in-header-tail", LUA, "The header lacks its last byte.",
     .top.marks = MARKS(CUT_FILE(AT_HEADER_TAIL, 0, 5))},
    {"cut-after-header", LUA, "There is a header and no function.",
     .top.marks = MARKS(CUT_FILE(AT_LINE_DEFINED, 0, 0))},
};

#define SETTINGS PHOBOS_MAGIC "R\0\1\4\10\4\10\0"

/* The smallest function, with a size_t of 8 bytes. */
#define ZEROS "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
#define FUNCTION ZEROS ZEROS "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"

/* Files that the model cannot write. */
static const struct {
    const char *name;
    const char *description;
    struct phobos_gen_text content;
    const char *rule;
    size_t offset;
} stubs[] = {
    {"empty-file", "The file is empty.", TEXT(""), "phobos.header.magic", 0},
    {"cut-in-magic", "The file ends inside the magic.", TEXT("\033Lu"), "phobos.header.magic", 0},
    {"lua-source", "The file is Lua source.", TEXT("-- not compiled\nreturn 1\n"),
     "phobos.header.magic", 0},
    {"banner-rule-alone", "The file ends after the first line of the banner of --use-load.",
     TEXT(PHOBOS_BANNER_RULE "\n"), "phobos.header.magic", 0},
    {"prefix-alone", "Nothing follows the '#' line.", TEXT("#!/usr/bin/lua\n"),
     "phobos.header.magic", 15},
    {"prefix-without-end", "The '#' line has no end.", TEXT("#!/usr/bin/lua"),
     "phobos.header.magic", 0},
    {"prefix-two-lines", "Only one '#' line is skipped.",
     TEXT("#\n#\n" SETTINGS PHOBOS_HEADER_TAIL FUNCTION), "phobos.header.magic", 2},
    {"prefix-bom-after-line", "A byte order mark is skipped only at the very start.",
     TEXT("#\n" PHOBOS_BOM SETTINGS PHOBOS_HEADER_TAIL FUNCTION), "phobos.header.magic", 2},
    {"header-version-before-size", "Another version is named even if its header is short.",
     TEXT(PHOBOS_MAGIC "Q"), "phobos.header.version", PHOBOS_AT_VERSION},
    {"header-crlf-to-lf", "The header ends as if CR LF had been turned into LF.",
     TEXT(SETTINGS "\x19\x93\n\x1A\n\0" FUNCTION), "phobos.header.field", PHOBOS_AT_TAIL},
    {"header-lf-to-crlf", "The header ends as if CR had been put before every LF.",
     TEXT(SETTINGS "\x19\x93\r\r\n\x1A" FUNCTION), "phobos.header.field", PHOBOS_AT_TAIL},
    {"header-lone-lf-to-crlf",
     "The header ends as if CR had been put before each LF that had none.",
     TEXT(SETTINGS "\x19\x93\r\n\x1A\r" FUNCTION), "phobos.header.field", PHOBOS_AT_TAIL},
};

void phobos_gen_header_cases(struct corpus *corpus)
{
    phobos_gen_add_table(corpus, cases, LENGTH_OF(cases));
    for (size_t i = 0; i < LENGTH_OF(stubs); i++) {
        struct specimen *specimen = corpus_add(corpus, stubs[i].name, LUA, stubs[i].description);
        specimen->extension = ".luac";
        bool has_header = stubs[i].content.size > sizeof FUNCTION && *stubs[i].content.data != '-';
        strcpy(specimen->tags, has_header ? USUAL_TAGS : "bare");
        buffer_bytes(&specimen->file, stubs[i].content.data, stubs[i].content.size);
        specimen_expect(specimen, stubs[i].rule, stubs[i].offset);
    }
}
