/* Cases for byte counts and their total. */
#include "generators/onramp/cases/cases.h"

/* PLAIN_LINES covers 100 bytes, and is long enough for a checker's fast path. */
#define FUNCTION "#line 20 \"src/library/plain.c\"\n#symbol plain\n12\n#\n8\n"
#define PLAIN_LINES FUNCTION FUNCTION FUNCTION FUNCTION FUNCTION

static const struct onramp_gen_case meanings[] = {
    {"spec-example", SPEC, "The spec's example, whose last run upstream's reader drops.",
     .text =
         "; Onramp debug info for someprogram.oe\n#line 9 \"foo.c\"\n12\n#line 13 \"bar.c\"\n18\n",
     .rows = {{12, "foo.c", 9, NULL}, {18, "bar.c", 13, NULL}}},
    {"counts-add-up", SPEC, "Consecutive counts are added together.",
     .text = START "4\n8\n1\n#\n4\n", .rows = {IN_F(4, 7), IN_F(8, 7), IN_F(1, 7), IN_F(4, 8)}},
    {"counts-across-comment", SPEC, "A comment between counts does not end their run.",
     .text = START "4\n; note\n8\n", .rows = {IN_F(4, 7), IN_F(8, 7)}},
    {"counts-of-one-byte", SPEC, "Counts need not be multiples of four.",
     .text = START "1\n#\n1\n#\n3\n", .rows = {IN_F(1, 7), IN_F(1, 8), IN_F(3, 9)}},
    {"count-past-16-bits", SPEC, "A count does not fit in 16 bits.", .text = START "65540\n#\n4\n",
     .rows = {IN_F(65540, 7), IN_F(4, 8)}},
    {"directives-without-counts", SPEC,
     "Directives may cover no bytes, and the last of each kind holds.",
     .text = "#line 1 \"x.c\"\n#symbol x\n#\n#line 1 \"x.c\"\n" START "4\n", .rows = {IN_F(4, 7)}},
    {"count-zero-between-runs", DECISION, "A count of 0 covers nothing.",
     .text = START "4\n#\n@0\n#\n4\n", .rules = {"onramp.count.zero"},
     .rows = {IN_F(4, 7), IN_F(4, 9)}},
    {"count-zero-before-line", DECISION, "A count of 0 has no bytes that could lack a location.",
     .text = "@0\n" START "4\n", .rules = {"onramp.count.zero"}, .rows = {IN_F(4, 7)}},
    {"count-leading-zero", SPEC, "A count of 010 is ten, not eight.", .text = START "@010\n#\n4\n",
     .rules = {"onramp.number.leading-zero"}, .rows = {IN_F(10, 7), IN_F(4, 8)}},
    {"count-many-leading-zeros", SPEC,
     "Zeros make a count longer than any integer, but not larger.",
     .text = START "@000000000000000000000000000009\n", .rules = {"onramp.number.leading-zero"},
     .rows = {IN_F(9, 7)}},
    {"count-before-line-with-symbol", DECISION, "Bytes before any #line still have their symbol.",
     .text = "#symbol f\n@4\n#line 7 \"a.c\"\n4\n", .rules = {"onramp.count.no-location"},
     .rows = {{4, NULL, 0, "f"}, IN_F(4, 7)}},
    {"counts-only", DECISION, "The file covers bytes and says nothing about them.",
     .text = "@4\n@8\n", .rules = {"onramp.count.no-location", "onramp.count.no-location"},
     .rows = {{.size = 12}}},
    {"empty-file", DECISION, "The file has no bytes.", .text = "@",
     .rules = {"onramp.coverage.empty"}},
    {"header-only", DECISION, "The file is only the linker's header.", .text = "@" LINKER_HEADER,
     .rules = {"onramp.coverage.empty"}},
    {"directives-only", DECISION, "The file has directives and no count.",
     .text = "@#line 7 \"a.c\"\n@#symbol f\n",
     .rules = {"onramp.coverage.empty", "onramp.coverage.open-end"}},
    {"open-end-before-comment", DECISION,
     "A comment is not the count that the last directive lacks.",
     .text = START "4\n@#line 9\n; end\n", .rules = {"onramp.coverage.open-end"},
     .rows = {IN_F(4, 7)}},
};

static const struct onramp_gen_case limits[] = {
    {"count-largest", SPEC, "The largest count that fits in a signed 32-bit integer.",
     .text = START "2147483647\n", .rows = {IN_F(2147483647, 7)}},
    {"count-past-largest", DECISION, "The first count that upstream's reader wraps.",
     .text = START "@2147483648\n#\n4\n", .rules = {"onramp.count.range"},
     .rows = {IN_F(2147483648, 7), IN_F(4, 8)}},
    {"count-fills-address-space", DECISION, "One count covers all 2^32 addresses.",
     .text = START "@4294967296\n", .rules = {"onramp.count.range"}, .rows = {IN_F(4294967296, 7)}},
    {"total-largest", DECISION, "The counts add up to exactly 2^32.",
     .text = START "2147483647\n#\n2147483647\n#\n2\n",
     .rows = {IN_F(2147483647, 7), IN_F(2147483647, 8), IN_F(2, 9)}},
    {"total-past-largest", DECISION, "The counts add up to 2^32 + 1.",
     .text = START "2147483647\n2147483647\n@3\n", .rules = {"onramp.count.overflow"}},
    {"total-largest-then-one", DECISION, "A count of 1 follows a total of exactly 2^32.",
     .text = START "2147483647\n2147483647\n2\n@1\n", .rules = {"onramp.count.overflow"}},
    {"total-overflows-once", DECISION, "Counts after the one that overflows are not at fault.",
     .text = START "2147483647\n2147483647\n@4\n" PLAIN_LINES, .rules = {"onramp.count.overflow"}},
    {"total-overflows-among-small-counts", DECISION,
     "A small count deep in ordinary lines passes 2^32.",
     .text = START "2147483647\n2147483447\n" PLAIN_LINES PLAIN_LINES "@4\n" PLAIN_LINES,
     .rules = {"onramp.count.overflow"}},
    {"count-wraps-32-bits", DECISION, "A count of 2^32 + 4 is not 4.",
     .text = START "@4294967300\n", .rules = {"onramp.count.overflow"}},
    {"count-wraps-64-bits", DECISION, "A count of 2^64 + 4 is not 4.",
     .text = START "@18446744073709551620\n", .rules = {"onramp.count.overflow"}},
    {"total-wraps-32-bits", DECISION, "Counts that each fit in 31 bits do not add up to 8.",
     .text = START "2147483647\n2147483647\n@10\n", .rules = {"onramp.count.overflow"}},
    {"count-negative-as-unsigned", DECISION,
     "A count of 2^32 - 4 does not take the total back to 4.", .text = START "8\n@4294967292\n",
     .rules = {"onramp.count.overflow"}},
    {"count-wraps-five-times", DECISION, "Ten times 2^63 and 4 more is not 4.",
     .text = START "@92233720368547758084\n", .rules = {"onramp.count.overflow"}},
    {"total-wraps-64-bits", DECISION, "A count of 2^64 - 4 does not take the total back to 4.",
     .text = START "8\n@18446744073709551612\n", .rules = {"onramp.count.overflow"}},
};

/* Findings that depend on what a long run of ordinary lines has left. */
static const struct onramp_gen_case far_apart[] = {
    {"far-increment-after-zero", SPEC, "Line 0 is incremented many lines after it was set.",
     .text = START "#line 0\n;" X240 "\n#symbol " X240 "\n4\n@#\n4\n",
     .rules = {"onramp.increment.after-zero"}, .rows = {{4, "a.c", 0, X240}, {4, "a.c", 1, X240}}},
    {"far-increment-past-largest", SPEC, "The line passes 2147483647 many lines after it was set.",
     .text = START "#line 2147483646\n#symbol " X240 "\n#\n4\n@#\n" PLAIN_LINES,
     .rules = {"onramp.line.range"}},
    {"far-open-end", DECISION, "Long comments follow the last directive.",
     .text = START "#\n4\n#symbol " X240 "\n1024\n@#\n;" X240 "\n;" X240 "\n",
     .rules = {"onramp.coverage.open-end"}, .rows = {IN_F(4, 8), {1024, "a.c", 8, X240}}},
    {"far-fault-among-plain-lines", SPEC, "Ordinary lines surround each of two faults.",
     .text = START PLAIN_LINES "#line 3 \"@\x7f\"\n" PLAIN_LINES
                               "#line 3 \"\xc3\xbc@\t\"\n" PLAIN_LINES,
     .rules = {"onramp.file.char", "onramp.file.char"}},
};

static const struct onramp_gen_case spellings[] = {
    {"count-negative", SPEC, "A negative count, which moves upstream's reader backwards.",
     .text = START "8\n@-2\n", .rules = {"onramp.count.syntax"}},
    {"count-plus", DECISION, "A count has a plus sign, which strtol() accepts.",
     .text = START "@+4\n", .rules = {"onramp.count.syntax"}},
    {"count-sign-alone", SPEC, "A line is only a sign.", .text = START "4\n@+\n",
     .rules = {"onramp.count.syntax"}},
    {"count-hex", SPEC, "A count is in hexadecimal.", .text = START "@0x10\n",
     .rules = {"onramp.count.syntax"}},
    {"count-two-on-a-line", SPEC, "Two counts share a line.", .text = START "@4 4\n",
     .rules = {"onramp.count.syntax"}},
    {"count-with-comment", SPEC, "A comment follows a count, which must be on its own line.",
     .text = START "4 @; note\n", .rules = {"onramp.count.syntax"}},
    {"count-with-empty-comment", SPEC, "Only a ';' follows a count.", .text = START "4@;\n",
     .rules = {"onramp.count.syntax"}},
    {"count-with-directive", SPEC, "A directive follows a count on the same line.",
     .text = START "@4#\n4\n", .rules = {"onramp.count.syntax"}},
    {"count-with-separator", SPEC, "A count has a thousands separator.", .text = START "@1,024\n",
     .rules = {"onramp.count.syntax"}},
    {"count-with-colon", SPEC, "The byte after '9' is no digit.", .text = START "@4:\n",
     .rules = {"onramp.count.syntax"}},
    {"count-with-slash", SPEC, "The byte before '0' is no digit.", .text = START "@4/\n",
     .rules = {"onramp.count.syntax"}},
    {"count-with-fraction", SPEC, "A count has a decimal point.", .text = START "@4.0\n",
     .rules = {"onramp.count.syntax"}},
    {"count-with-nul", SPEC, "A NUL follows a count's digits.", .text = START "@4^\n",
     .rules = {"onramp.count.syntax"}},
};

void onramp_gen_count_cases(struct corpus *corpus)
{
    ADD_CASES(corpus, meanings);
    ADD_CASES(corpus, limits);
    ADD_CASES(corpus, far_apart);
    ADD_CASES(corpus, spellings);
}
