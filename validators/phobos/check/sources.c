/* A record's sources, and the sections that give them to instructions. */
#include "phobos/check/checker.h"
#include "phobos/read/bits.h"
#include "phobos/read/duplicates.h"

#define SECTION_FIELD(index, name) WHERE(".record.sections[%" PRIu32 "]." name, index)

/* What the sections so far have set. */
struct in_force {
    uint64_t start;
    uint64_t source;
    bool is_explicit;
};

/* Gives false for an error. A start out of range is not held against the next. */
static bool check_start(const struct phobos_checker *checker, uint32_t index, struct field start,
                        struct in_force *in_force)
{
    uint32_t instructions = checker->function->head.code.count;
    if (start.value > instructions) {
        PHOBOS_REPORT_WITH(
            checker, PHOBOS_SECTION_RANGE, start.at, SECTION_FIELD(index, "instruction_index"),
            PHOBOS_BLAME(checker, phobos_blame_start(checker->function, start.value), 0),
            "section starts at instruction %" PRIu64 ", expected less than %" PRIu32
            ", the instruction count",
            start.value, instructions);
        return false;
    }
    bool is_ordered = start.value >= in_force->start;
    if (!is_ordered)
        PHOBOS_REPORT(checker, PHOBOS_SECTION_ORDER, start.at,
                      SECTION_FIELD(index, "instruction_index"),
                      "section starts at instruction %" PRIu64 ", expected more than %" PRIu64
                      ", where the one before it starts",
                      start.value, in_force->start);
    else if (start.value == instructions ||
             (in_force->is_explicit && start.value == in_force->start))
        PHOBOS_REPORT(checker, PHOBOS_SECTION_EMPTY, start.at,
                      SECTION_FIELD(index, "instruction_index"),
                      "section starts at instruction %" PRIu64 ", %s", start.value,
                      start.value == instructions
                          ? "where the code ends, so it covers no instruction"
                          : "like the one before it, which therefore covers no instruction");
    in_force->start = start.value;
    in_force->is_explicit = true;
    return is_ordered;
}

/* Marks the source indexes in named. Gives false if it is unclear which source a section means. */
static bool check_sections(const struct phobos_checker *checker, const struct phobos_record *record,
                           uint8_t *named)
{
    struct in_force in_force = {0};
    bool all_clear = true;
    for (uint32_t i = 0; i < record->sections.count; i++) {
        struct phobos_section section = phobos_section_at(checker->chunk, record->sections, i);
        struct field source = section.source;
        bool is_placed = check_start(checker, i, section.start, &in_force);
        if (source.value > record->sources.count) {
            PHOBOS_REPORT(
                checker, PHOBOS_SECTION_SOURCE, source.at, SECTION_FIELD(i, "source_index"),
                "source_index is %" PRIu64 ", expected at most %" PRIu32 ", the source count",
                source.value, record->sources.count);
            all_clear = false;
        } else {
            phobos_set_bit(named, (size_t)source.value);
            if (source.value == in_force.source && is_placed)
                PHOBOS_REPORT(
                    checker, PHOBOS_SECTION_REDUNDANT, source.at, SECTION_FIELD(i, "source_index"),
                    "source_index is %" PRIu64 ", which is already in force", source.value);
        }
        in_force.source = source.value;
    }
    return all_clear;
}

static void report_duplicate(void *context, const struct phobos_duplicate *duplicate)
{
    const struct phobos_checker *checker = context;
    bool is_own = duplicate->original.at == checker->function->tail.source.at;
    PHOBOS_REPORT(checker, PHOBOS_SOURCE_DUPLICATE,
                  phobos_string_span(checker->chunk, duplicate->copy),
                  PHOBOS_ENTRY("record.sources", duplicate->index), "source %s repeats %s",
                  QUOTE(duplicate->copy.text),
                  is_own ? "the function's own, which is source_index 0"
                         : phrase_format("the entry at %#zx", duplicate->original.at).text);
}

void phobos_check_sources(struct phobos_checker *checker, const struct phobos_record *record)
{
    const struct phobos_chunk *chunk = checker->chunk;
    struct phobos_list sources = record->sources;
    uint8_t *named = phobos_borrow_bits(checker, (size_t)sources.count + 1);
    if (!named)
        return;
    bool knows_use =
        check_sections(checker, record, named) && record->stop.kind == PHOBOS_NOT_STOPPED;
    struct cursor cur = phobos_cursor(chunk, phobos_first_entry(sources));
    for (uint32_t i = 0; i < sources.count; i++) {
        struct phobos_string source = phobos_read_string(chunk, &cur);
        struct span at = phobos_string_span(chunk, source);
        if (!source.text.data)
            PHOBOS_REPORT(checker, PHOBOS_SOURCE_NULL, at, PHOBOS_ENTRY("record.sources", i), "%s",
                          "source has size 0, the null string, expected a name");
        if (knows_use && !phobos_bit(named, (size_t)i + 1))
            PHOBOS_REPORT(checker, PHOBOS_SOURCE_UNUSED, at, PHOBOS_ENTRY("record.sources", i),
                          "no section has source_index %" PRIu32 ", so source %s is unused", i + 1,
                          QUOTE(source.text));
    }
    if (record->has_bad_source)
        phobos_check_terminators(checker, sources, "record.sources");
    phobos_find_duplicates(checker->session, chunk, sources, checker->function->tail.source,
                           report_duplicate, checker);
}
