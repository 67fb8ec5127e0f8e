/* Cases for sources and sections. */
#include "generators/phobos/cases/cases.h"

#define ONE_SOURCE .sources = TEXTS(TEXT("@b.lua"))
#define TWO_SOURCES .sources = TEXTS(TEXT("@b.lua"), TEXT("@c.lua"))
#define EACH_OF_TWO .sections = SECTIONS({1, 1}, {2, 2})
#define AT_START(rule, index) .marks = MARKS(EXPECT(rule, AT_SECTION_START, index))
#define AT_INDEX(rule, index) .marks = MARKS(EXPECT(rule, AT_SECTION_SOURCE, index))
#define AT_SOURCE(rule, index) .marks = MARKS(EXPECT(rule, AT_SOURCE_SIZE, index))

static const struct phobos_gen_case cases[] = {
    {"section-implied-first", SPEC,
     "Instructions before the first section have the function's own source.",
     .top = {ONE_SOURCE, .sections = SECTIONS({2, 1})}},
    {"section-each-its-own", SPEC,
     "Each instruction has its own section's source, not the last section's.",
     .top = {TWO_SOURCES, .sections = SECTIONS({1, 2}, {2, 1}, {3, 0})}},
    {"section-replaces-implied", DECIDED, "A section at index 0 replaces the implied one.",
     .top = {ONE_SOURCE, .sections = SECTIONS({0, 1})}},
    {"section-at-last-instruction", SPEC,
     "The last start and the last source_index that are legal.",
     .top = {TWO_SOURCES, .sections = SECTIONS({1, 1}, {3, 2})}},
    {"section-source-size-t-4", DECIDED, "A source's size is as wide as the header's size_t.",
     .frame.short_size_t = true, .top = {TWO_SOURCES, EACH_OF_TWO}},
    {"sections-per-function", SPEC, "Parent and child each have their own sources.",
     .top = {ONE_SOURCE, .sections = SECTIONS({1, 1}), .children = 2},
     .inner =
         INNER({.line_defined = 2, .sources = TEXTS(TEXT("=other")), .sections = SECTIONS({3, 1})},
               {.line_defined = 6})},
    {"section-source-not-inherited", SPEC, "A child names a source that only its parent has.",
     .top = {ONE_SOURCE, .sections = SECTIONS({1, 1}), .children = 1},
     .inner =
         INNER({.line_defined = 2, .sections = SECTIONS({1, 1}), AT_INDEX("section.source", 0)})},
    {"section-source-one-too-high", SPEC, "source_index is one more than there are sources.",
     .top = {ONE_SOURCE, .sections = SECTIONS({1, 2}), AT_INDEX("section.source", 0)}},
    {"section-source-wraps", SPEC, "source_index is -1.",
     .top = {ONE_SOURCE, .sections = SECTIONS({1, 1}, {2, UINT32_MAX}),
             AT_INDEX("section.source", 1)}},
    {"section-at-end-of-code", DECIDED, "A section starts at the instruction count, and is empty.",
     .top = {ONE_SOURCE, .sections = SECTIONS({4, 1}), AT_START("section.empty", 0)}},
    {"section-past-end-of-code", SPEC, "A section starts one past the instruction count.",
     .top = {ONE_SOURCE, .sections = SECTIONS({5, 1}), AT_START("section.range", 0)}},
    {"section-start-wraps", SPEC, "A section starts at -1.",
     .top = {ONE_SOURCE, .sections = SECTIONS({UINT32_MAX, 1}), AT_START("section.range", 0)}},
    {"sections-descending", DECIDED, "A section starts one before its predecessor.",
     .top = {TWO_SOURCES, .sections = SECTIONS({2, 1}, {1, 2}, {3, 0}),
             AT_START("section.order", 1)}},
    {"section-source-without-sources", SPEC, "A section names source 1, and there are none.",
     .top = {.sections = SECTIONS({1, 1}), AT_INDEX("section.source", 0)}},
    {"sections-descending-at-last", DECIDED, "The last of three sections goes back to index 0.",
     .top = {TWO_SOURCES, .sections = SECTIONS({0, 1}, {1, 2}, {0, 0}),
             AT_START("section.order", 2)}},
    {"sections-equal-starts", DECIDED, "Of two sections with one start, the later wins.",
     .top = {TWO_SOURCES, .sections = SECTIONS({1, 1}, {1, 2}), AT_START("section.empty", 1)}},
    {"sections-both-at-0", DECIDED, "Only the first section at index 0 replaces the implied one.",
     .top = {TWO_SOURCES, .sections = SECTIONS({0, 1}, {0, 2}), AT_START("section.empty", 1)}},
    {"section-repeats-implied", DECIDED, "The implied section is written out.",
     .top = {.sections = SECTIONS({0, 0}), AT_INDEX("section.redundant", 0)}},
    {"section-repeats-source", SPEC, "Two sections in a row have one source.",
     .top = {ONE_SOURCE, .sections = SECTIONS({1, 1}, {3, 1}), AT_INDEX("section.redundant", 1)}},

    {"source-without-sections", SPEC, "A source is there and no section is.",
     .top = {ONE_SOURCE, AT_SOURCE("source.unused", 0)}},
    {"source-null-in-force", DECIDED, "Instructions under a null source have no file.",
     .top = {.sources = TEXTS(NULL_STRING, TEXT("")), EACH_OF_TWO, AT_SOURCE("source.null", 0)}},
    {"sources-with-null-own", SPEC,
     "The function's own source is null, and the empty one is no copy of it.",
     .top = {.source = NULL_STRING, .sources = TEXTS(TEXT(""), TEXT("@b.lua")), EACH_OF_TWO}},
    {"source-repeats-own", SPEC, "A source equals the function's own.",
     .top = {.sources = TEXTS(TEXT("@b.lua"), TEXT("@case.lua")),
             EACH_OF_TWO,
             AT_SOURCE("source.duplicate", 1)}},
    {"source-repeats-earlier", SPEC, "Two sources are equal.",
     .top = {.sources = TEXTS(TEXT("@b.lua"), TEXT("@b.lua")),
             EACH_OF_TWO,
             AT_SOURCE("source.duplicate", 1)}},
    {"source-is-prefix-of-another", SPEC, "A source starts like another, and is no copy.",
     .top = {.sources = TEXTS(TEXT("@b.lua"), TEXT("@b.luac")), EACH_OF_TWO}},
    {"source-unterminated-and-unused", SPEC, "The only source has no NUL, and no section either.",
     .top = {ONE_SOURCE, .marks = MARKS(SET("string.terminator", AT_SOURCE_NUL, 0, '!'),
                                        EXPECT("source.unused", AT_SOURCE_SIZE, 0))}},
    {"source-unterminated", SPEC, "A source in the record does not end in NUL.",
     .top = {TWO_SOURCES, EACH_OF_TWO,
             .marks = MARKS(SET("string.terminator", AT_SOURCE_NUL, 1, '!'))}},
};

void phobos_gen_section_cases(struct corpus *corpus)
{
    phobos_gen_add_table(corpus, cases, LENGTH_OF(cases));
}
