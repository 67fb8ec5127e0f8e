/* The line table. */
#include "coil/check/checks.h"
#include "coil/fast/skim.h"

enum {
    /* In an ordered table the next function to start is seldom further on than this. */
    NEARBY_FUNCTIONS = 16
};

struct line_checker {
    const struct coil *coil;
    uint32_t previous;      /* The last offset that lay in the code. */
    uint32_t function_rank; /* Where the last search for a function's start ended. */
    uint32_t excused;       /* Rows that may belong to functions whose start is already at fault. */
};

static bool function_starts_at(struct line_checker *checker, uint32_t offset)
{
    const struct coil *coil = checker->coil;
    uint32_t count = coil->functions.count;
    for (uint32_t rank = checker->function_rank, tried = 0;
         rank < count && tried < NEARBY_FUNCTIONS; rank++, tried++) {
        if (coil_range_by_rank(coil, rank).start == offset) {
            checker->function_rank = rank;
            return true;
        }
    }
    checker->function_rank = coil_functions_below(coil, offset);
    return checker->function_rank < count &&
           coil_range_by_rank(coil, checker->function_rank).start == offset;
}

static void check_function_start(struct line_checker *checker, struct coil_entry row,
                                 uint32_t offset)
{
    if (checker->coil->functions.count == 0 || function_starts_at(checker, offset))
        return;
    if (checker->excused > 0)
        checker->excused--;
    else
        COIL_REPORT(row, COIL_RULE_LINE_FUNCTION, COIL_LINE_OFFSET,
                    "has flag 0x08 (function start) at offset %" PRIu32
                    ", but no function starts there",
                    offset);
}

static void check_offset(struct line_checker *checker, struct coil_entry row)
{
    uint32_t offset = coil_u32(row, COIL_LINE_OFFSET);
    uint8_t flags = row.bytes[COIL_LINE_FLAGS];
    bool is_end = coil_is_end_marker(flags);
    uint64_t end = (uint64_t)offset + !is_end;
    if (end > row.coil->code_limit) {
        COIL_REPORT(row, COIL_RULE_RANGE_CODE, COIL_LINE_OFFSET,
                    "has offset %" PRIu32 ", expected %s %s", offset,
                    is_end ? "at most" : "less than", coil_code_limit_phrase(row.coil, end).text);
        return;
    }
    if (offset < checker->previous)
        COIL_REPORT(row, COIL_RULE_LINE_ORDER, COIL_LINE_OFFSET,
                    "has offset %" PRIu32 ", expected at least the previous row's %" PRIu32, offset,
                    checker->previous);
    checker->previous = offset;
    if (flags & COIL_LINE_FUNCTION_START)
        check_function_start(checker, row, offset);
}

static void check_file(struct coil_entry row)
{
    const struct coil *coil = row.coil;
    uint32_t id = coil_u32(row, COIL_LINE_FILE);
    uint32_t *slot = coil_recent_slot(&coil->sources, id);
    if (*slot == id)
        return;
    if (!coil->tables.of[COIL_SOURCE].known || coil_find_source(coil, id) != COIL_NONE)
        *slot = id;
    else
        COIL_REPORT(row, COIL_RULE_LINE_FILE, COIL_LINE_FILE,
                    "has file_id %" PRIu32 ", which no source has", id);
}

static void check_row(struct line_checker *checker, struct coil_entry row)
{
    check_offset(checker, row);
    check_file(row);
    if (coil_u32(row, COIL_LINE_NUMBER) == 0)
        COIL_REPORT(row, COIL_RULE_LINE_ZERO, COIL_LINE_NUMBER,
                    "has line 0 at offset %" PRIu32 ", expected at least 1",
                    coil_u32(row, COIL_LINE_OFFSET));
    uint8_t flags = row.bytes[COIL_LINE_FLAGS];
    if (flags & ~COIL_LINE_FLAG_MASK)
        coil_report_flags(row, COIL_LINE_FLAGS, flags, COIL_LINE_FLAG_MASK);
}

static bool skim_rows(struct line_checker *checker, uint32_t first, uint32_t count)
{
    const struct coil *coil = checker->coil;
    struct coil_skim skim;
    if (!session_allows_fast_paths(coil->session) ||
        !coil_skim_rows(coil, first, count, checker->previous, &skim))
        return false;
    checker->previous = skim.last_offset;
    for (size_t i = 0; i < skim.start_count; i++) {
        struct coil_entry row = coil_entry_at(coil, COIL_LINE, first + skim.starts[i]);
        check_function_start(checker, row, coil_u32(row, COIL_LINE_OFFSET));
    }
    return true;
}

void coil_check_lines(const struct coil *coil, uint32_t reversed_functions)
{
    struct line_checker checker = {.coil = coil, .excused = reversed_functions};
    uint32_t rows = coil->tables.of[COIL_LINE].count;
    for (uint32_t first = 0, count; first < rows; first += count) {
        /* The last row goes alone: it may lie at the code's end, which the fast path refuses. */
        count = (uint32_t)min_size(COIL_SKIM_ROWS, max_size(rows - first - 1, 1));
        if (skim_rows(&checker, first, count))
            continue;
        for (uint32_t i = first; i < first + count; i++)
            check_row(&checker, coil_entry_at(coil, COIL_LINE, i));
    }
}
