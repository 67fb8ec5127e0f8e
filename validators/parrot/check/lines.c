/* The line stream: one entry per instruction, and at most one to spare. */
#include "parrot/check/checks.h"
#include "parrot/rules.h"

enum {
    BLOCK_BYTES = 1024,
};

static void check_exact_count(struct session *session, const struct parrot_unit *unit)
{
    size_t instructions = unit->starts.count;
    size_t lines = unit->line_count;
    if (lines != instructions && lines != instructions + 1)
        REPORT_DETAILED(
            session, PARROT_LINE_COUNT, unit->debug.data_size.at,
            PARROT_WHERE(&unit->debug, "data_size"),
            DETAIL(.extent =
                       lines < instructions ? instructions - lines : lines - instructions - 1),
            "there are %zu lines for %zu instructions, expected one each and at most one spare",
            lines, instructions);
}

static void check_loose_count(struct session *session, const struct parrot_unit *unit)
{
    const struct parrot_segment *debug = &unit->debug;
    size_t lines = unit->line_count;
    size_t words = unit->code_size;
    if (lines == 0 && words > 0)
        REPORT_DETAILED(
            session, PARROT_LINE_COUNT, debug->data_size.at, PARROT_WHERE(debug, "data_size"),
            DETAIL(.extent = words),
            "there are no lines for %zu words of bytecode, expected one per instruction", words);
    if (lines <= words + 1)
        return;
    if (unit->annotated &&
        parrot_version_within(unit->header, PARROT_VERSION(3, 26), PARROT_VERSION(11, 0)))
        REPORT_DETAILED(
            session, PARROT_LINE_SURPLUS, debug->data_size.at, PARROT_WHERE(debug, "data_size"),
            DETAIL(.extent = lines - words - 1,
                   .cause =
                       TEXT_STARTS_WITH(debug->name, "BYTECODE_")
                           ? "until commit dd8108ef15, IMCC reserved a line for each .annotate, "
                             "which shifts those of later subroutines"
                           : NULL),
            "there are %zu lines for %zu words of bytecode, expected at most %zu", lines, words,
            words + 1);
    else
        REPORT_DETAILED(session, PARROT_LINE_COUNT, debug->data_size.at,
                        PARROT_WHERE(debug, "data_size"), DETAIL(.extent = lines - words - 1),
                        "there are %zu lines for %zu words of bytecode, expected at most %zu",
                        lines, words, words + 1);
}

/* The spare entry is often uninitialised, so the last counts only if an instruction needs it. */
static size_t lines_in_use(const struct parrot_unit *unit)
{
    if (unit->starts.bits && unit->starts.count <= unit->line_count)
        return unit->starts.count;
    return unit->line_count > 0 ? unit->line_count - 1 : 0;
}

/* True if no word of the block is negative. The compiler turns this loop into vector code. */
static bool block_is_clean(const struct parrot_reader *lines, size_t first)
{
    const uint8_t *block = lines->cur.file + lines->cur.pos + first * lines->width;
    uint64_t bits = 0;
    for (size_t i = 0; i < BLOCK_BYTES; i += sizeof bits)
        bits |= load_le(block + i, sizeof bits);
    uint64_t sign = lines->cur.big_endian ? 0x80 : UINT64_C(1) << (8 * lines->width - 1);
    return (bits & (lines->width == 4 ? sign << 32 | sign : sign)) == 0;
}

static void check_signs(struct session *session, const struct parrot_unit *unit, size_t first,
                        size_t end)
{
    const struct parrot_reader *lines = &unit->debug.data;
    for (size_t i = first; i < end; i++) {
        int64_t line = parrot_line_at(unit, i);
        if (line < 0)
            REPORT(session, PARROT_LINE_NEGATIVE,
                   span_at(lines->cur.pos + i * lines->width, lines->width),
                   PARROT_WHERE(&unit->debug, "lines[%zu]", i),
                   "line is %" PRId64 ", expected 1 or more, or 0 for unknown", line);
    }
}

void parrot_check_lines(struct session *session, const struct parrot_unit *unit)
{
    if (unit->starts.bits)
        check_exact_count(session, unit);
    else if (unit->linked)
        check_loose_count(session, unit);

    size_t count = lines_in_use(unit);
    size_t block = BLOCK_BYTES / unit->debug.data.width;
    for (size_t first = 0; first < count; first += block) {
        if (count - first < block || !session_allows_fast_paths(session) ||
            !block_is_clean(&unit->debug.data, first))
            check_signs(session, unit, first, min_size(first + block, count));
    }
    session->summary.locations += count;
}

bool parrot_knows_a_line(const struct parrot_unit *unit)
{
    /* Bytecode has an instruction, so then its only entry is no spare. */
    size_t count = unit->line_count == 1 && unit->code_size > 0 ? 1 : lines_in_use(unit);
    for (size_t i = 0; i < count; i++) {
        if (parrot_line_at(unit, i) > 0)
            return true;
    }
    return false;
}
