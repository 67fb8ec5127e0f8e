/* What the mappings of a debug segment say: their offsets, and their sources. */
#include "parrot/read/mappings.h"
#include "parrot/check/checks.h"
#include "parrot/fast/skim.h"
#include "parrot/read/causes.h"
#include "parrot/read/long_names.h"
#include "parrot/rules.h"

#define MERGE_BUG                                                           \
    "pbc_merge moves each input's mappings by the instructions before it, " \
    "though since commit 9b29944e5c offsets count words"
#define OLD_MERGE_BUG                                                     \
    "before commit 1e1d98df6d, pbc_merge did not renumber these indexes " \
    "when it merged equal strings"

struct source {
    bool known;
    enum parrot_mapping_type type;
    int64_t index;
    struct dbgcheck_text file;
};

struct checker {
    struct session *session;
    const struct parrot_unit *unit;
    bool merged;    /* By pbc_merge, into a file whose offsets count words. */
    bool misplaced; /* An offset was out of order, or inside an instruction. */
    uint64_t group; /* Of the offsets that are wrong for a known cause; 0 before the first. */
    bool needs_constants;
    bool constants_missed; /* That there are none has been reported. */

    /* The last mapping whose offset is in bounds, and the source of the very last. */
    bool has_previous;
    size_t previous_index;
    struct parrot_word previous_offset;
    struct source previous_source;
    struct parrot_name_cache cache;
};

static struct phrase field_of(const struct checker *checker, size_t index, const char *field)
{
    return parrot_where(&checker->unit->debug, "mappings[%zu].%s", index, field);
}

static struct phrase name_of(const struct source *source)
{
    return source->file.data ? phrase_format("the mapping for %s", QUOTE(source->file))
                             : phrase_format("the mapping");
}

static const char *unit_of(const struct parrot_unit *unit)
{
    return unit->word_offsets ? "word" : "instruction";
}

/* Version 8.0 has files with either unit, so only the bound that holds for both applies. Bytecode
 * without any lines has its own finding. */
static bool is_bound_by_lines(const struct parrot_unit *unit)
{
    return !unit->word_offsets && unit->header->version != PARROT_VERSION(8, 0) &&
           unit->line_count > 0;
}

/* The highest offset allowed, which is where the code ends. */
static uint64_t offset_limit(const struct parrot_unit *unit)
{
    uint64_t limit = unit->linked ? unit->code_size : UINT64_MAX;
    return is_bound_by_lines(unit) && unit->line_count < limit ? unit->line_count : limit;
}

/* Offsets that are wrong for a cause that is known make one group. */
static struct detail *explain(struct checker *checker, struct detail *detail)
{
    if (detail->cause && checker->group == 0)
        checker->group = report_new_group(checker->session);
    detail->group = detail->cause ? checker->group : 0;
    return detail;
}

static const char *cause_of_bounds(const struct parrot_unit *unit, uint64_t offset)
{
    size_t width = unit->debug.data.width;
    bool in_bytes = unit->starts.bits && offset % width == 0 && offset / width < unit->code_size &&
                    parrot_starts_at(&unit->starts, (size_t)(offset / width));
    return in_bytes ? PARROT_IN_BYTES : NULL;
}

static bool check_bounds(struct checker *checker, const struct parrot_mapping *mapping,
                         const struct source *source)
{
    const struct parrot_unit *unit = checker->unit;
    int64_t offset = mapping->offset.value;
    uint64_t limit = offset_limit(unit);
    if (offset >= 0 && (uint64_t)offset <= limit)
        return true;
    REPORT_DETAILED(checker->session, PARROT_MAP_BOUNDS, mapping->offset.at,
                    field_of(checker, mapping->index, "offset").text,
                    explain(checker, DETAIL(.cause = cause_of_bounds(unit, (uint64_t)offset))),
                    "%s starts at %s %" PRId64 ", expected %s", name_of(source).text, unit_of(unit),
                    offset,
                    offset < 0 ? "0 or more"
                               : phrase_format("at most %" PRIu64 ", %s", limit,
                                               unit->linked && limit == unit->code_size
                                                   ? "the length of the bytecode in words"
                                                   : "the number of lines")
                                     .text);
    return false;
}

static void report_empty(const struct checker *checker, size_t index, struct parrot_word offset,
                         const char *reason)
{
    REPORT(checker->session, PARROT_MAP_EMPTY, offset.at, field_of(checker, index, "offset").text,
           "the mapping at %s %" PRId64 " covers nothing: %s", unit_of(checker->unit), offset.value,
           reason);
}

static void check_offset(struct checker *checker, const struct parrot_mapping *mapping,
                         const struct source *source)
{
    const struct parrot_unit *unit = checker->unit;
    struct parrot_word offset = mapping->offset;
    int64_t previous = checker->previous_offset.value;
    bool at_end = (uint64_t)offset.value == offset_limit(unit);
    if (offset.value < previous) {
        checker->misplaced = true;
        REPORT_DETAILED(checker->session, PARROT_MAP_ORDER, offset.at,
                        field_of(checker, mapping->index, "offset").text,
                        explain(checker, DETAIL(.cause = checker->merged ? MERGE_BUG : NULL)),
                        "%s starts at %s %" PRId64 ", expected at least %" PRId64
                        ", where the one before it starts",
                        name_of(source).text, unit_of(unit), offset.value, previous);
    } else if (parrot_is_inside_instruction(unit, (size_t)offset.value)) {
        checker->misplaced = true;
        REPORT_DETAILED(checker->session, PARROT_MAP_BOUNDARY, offset.at,
                        field_of(checker, mapping->index, "offset").text,
                        explain(checker, DETAIL(.cause = checker->merged ? MERGE_BUG : NULL)),
                        "%s starts at word %" PRId64
                        ", inside an instruction, expected the start of one",
                        name_of(source).text, offset.value);
    } else if (mapping->index == 0 && offset.value != 0) {
        REPORT_DETAILED(
            checker->session, PARROT_MAP_FIRST, offset.at, field_of(checker, 0, "offset").text,
            DETAIL(.extent = (uint64_t)offset.value),
            "the first mapping starts at %s %" PRId64 ", expected 0", unit_of(unit), offset.value);
    }
    if (at_end)
        report_empty(checker, mapping->index, offset, "the code ends there");
    else if (checker->has_previous && offset.value == previous)
        report_empty(checker, checker->previous_index, checker->previous_offset,
                     "the next starts there too");
    checker->has_previous = true;
    checker->previous_index = mapping->index;
    checker->previous_offset = offset;
}

static const char *constant_kind(struct parrot_constant constant)
{
    switch (constant.tag) {
    case PARROT_TAG_NUMBER:
        return "a number";
    case PARROT_TAG_PMC:
        return "a PMC";
    case PARROT_TAG_KEY:
        return "a key";
    default:
        return "the null string";
    }
}

static struct phrase name_index_fault(const struct parrot_constants *table, int64_t index)
{
    if (!table)
        return phrase_format("but the file has no constant segment");
    if ((uint64_t)index >= table->names.read)
        return phrase_format("expected one of the %zu %s in %s", table->names.read,
                             table->form.tagged ? "constants" : "strings",
                             QUOTE(table->segment.name));
    return phrase_format("which selects %s, expected a string",
                         constant_kind(parrot_name_at(table, (size_t)index)));
}

/* Returns false if the name is not known, or cannot be trusted. */
static bool check_name(struct checker *checker, const struct parrot_mapping *mapping,
                       struct dbgcheck_text file)
{
    const struct parrot_unit *unit = checker->unit;
    const struct parrot_constants *table = unit->constants;
    bool is_inline = mapping->inline_name.data != NULL;
    checker->needs_constants |= table && !is_inline;
    if (!is_inline &&
        (table ? !table->names_sound : unit->constants_lost || checker->constants_missed))
        return false;
    checker->constants_missed = !table && !is_inline;
    if (!file.data)
        REPORT_DETAILED(checker->session, PARROT_NAME_INDEX, mapping->operand.at,
                        field_of(checker, mapping->index, "name_index").text,
                        DETAIL(.cause = checker->merged ? OLD_MERGE_BUG : NULL),
                        "name index is %" PRId64 ", %s", mapping->operand.value,
                        name_index_fault(table, mapping->operand.value).text);
    else if (file.size == 0)
        REPORT(checker->session, PARROT_NAME_EMPTY, mapping->operand.at,
               field_of(checker, mapping->index, is_inline ? "name" : "name_index").text,
               "the file name is empty, expected the path of a source file");
    return file.data != NULL;
}

static bool check_source_index(const struct checker *checker, const struct parrot_mapping *mapping)
{
    struct parrot_word index = mapping->operand;
    if (index.value < 0)
        REPORT(checker->session, PARROT_SOURCE_INDEX, index.at,
               field_of(checker, mapping->index, "source_index").text,
               "source index is %" PRId64 ", expected 0 or more", index.value);
    else
        REPORT(checker->session, PARROT_SOURCE_UNRESOLVED, index.at,
               field_of(checker, mapping->index, "source_index").text,
               "source %" PRId64 " cannot be looked up: source segments never got a format",
               index.value);
    return index.value >= 0;
}

static struct source check_source(struct checker *checker, const struct parrot_mapping *mapping)
{
    struct source source = {true, mapping->type, .index = mapping->operand.value};
    if (mapping->type == PARROT_MAP_SOURCE_SEGMENT) {
        source.known = check_source_index(checker, mapping);
    } else if (mapping->type == PARROT_MAP_FILE) {
        source.file = parrot_mapping_file(checker->session, checker->unit, mapping);
        source.known = check_name(checker, mapping, source.file);
    }
    return source;
}

static bool repeats_source(const struct checker *checker, const struct source *source)
{
    const struct source *previous = &checker->previous_source;
    if (!previous->known || !source->known || previous->type != source->type)
        return false;
    if (source->type != PARROT_MAP_FILE)
        return previous->index == source->index;
    return checker->unit->dialect == PARROT_PROPOSAL
               ? text_equal(previous->file, source->file)
               : parrot_same_interned(previous->file, source->file);
}

static void check_mapping(struct checker *checker, const struct parrot_mapping *mapping)
{
    struct source source = check_source(checker, mapping);
    if (check_bounds(checker, mapping, &source))
        check_offset(checker, mapping, &source);
    if (repeats_source(checker, &source))
        REPORT(checker->session, PARROT_MAP_REDUNDANT, mapping->offset.at,
               PARROT_WHERE(&checker->unit->debug, "mappings[%zu]", mapping->index),
               "%s repeats the source of the one before it", name_of(&source).text);
    checker->previous_source = source;
}

static void skim(struct checker *checker, struct parrot_mappings *mappings)
{
    if (!session_allows_fast_paths(checker->session) || !checker->unit->starts.bits ||
        !checker->previous_source.known || !checker->has_previous ||
        checker->previous_index != mappings->read - 1)
        return;
    parrot_skim_mappings(checker->session, mappings, &checker->cache, &checker->previous_offset,
                         &checker->previous_source.file);
    checker->previous_index = mappings->read - 1;
}

static void check_whole(const struct checker *checker, const struct parrot_mappings *mappings)
{
    struct session *session = checker->session;
    const struct parrot_segment *debug = &checker->unit->debug;
    struct parrot_word count = mappings->count;
    size_t left = cursor_left(&mappings->in.cur);
    if (left >= PARROT_ALIGNMENT)
        REPORT_DETAILED(session, PARROT_DEBUG_TRAILING, span_at(mappings->in.cur.pos, left),
                        PARROT_WHERE(debug, "padding"), DETAIL(.extent = left),
                        "%zu bytes follow the %" PRId64 " mappings, expected fewer than 16", left,
                        count.value);
    else if (count.value == 0)
        REPORT(session, PARROT_MAP_NONE, count.at, PARROT_WHERE(debug, "mapping_count"),
               "there are no mappings, so no line has a file");
    if (checker->merged && count.value > 1 && !checker->misplaced)
        REPORT_DETAILED(session, PARROT_MAP_MERGED, count.at, PARROT_WHERE(debug, "mapping_count"),
                        DETAIL(.cause = MERGE_BUG),
                        "mappings after those of the first input may start too early");
}

bool parrot_check_mappings(struct session *session, const struct parrot_unit *unit)
{
    struct checker checker = {
        .session = session,
        .unit = unit,
        .merged = unit->word_offsets && parrot_text_is(unit->code_name, "MERGED"),
    };
    struct parrot_mappings mappings = parrot_mappings_begin(session, unit);
    struct parrot_mapping mapping;
    while (!session->failure && parrot_next_mapping(session, &mappings, &mapping)) {
        check_mapping(&checker, &mapping);
        skim(&checker, &mappings);
    }
    if (!mappings.in.cur.failed)
        check_whole(&checker, &mappings);
    return checker.needs_constants;
}
