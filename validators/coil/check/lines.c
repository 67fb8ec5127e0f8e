/* The line table. */
#include "coil/check/checks.h"
#include "coil/fast/skim.h"

struct line_checker {
    const struct coil *coil;
    uint32_t previous; /* The last offset that lay in the code. */
    struct coil_bounds bounds;
};

static void check_offset(struct line_checker *checker, struct coil_entry row)
{
    uint32_t offset = coil_u32(row, COIL_LINE_OFFSET);
    uint8_t flags = row.bytes[COIL_LINE_FLAGS];
    bool is_end = coil_is_end_marker(flags);
    uint64_t end = (uint64_t)offset + !is_end;
    if (end > row.coil->code_limit) {
        struct detail detail = coil_past_code_detail(row.coil, end);
        COIL_REPORT_DETAILED(row, COIL_RULE_RANGE_CODE, COIL_LINE_OFFSET, &detail,
                             "has offset %" PRIu32 ", expected %s %s", offset,
                             is_end ? "at most" : "less than",
                             coil_code_limit_phrase(row.coil).text);
        return;
    }
    if (offset < checker->previous)
        COIL_REPORT(row, COIL_RULE_LINE_ORDER, COIL_LINE_OFFSET,
                    "has offset %" PRIu32 ", expected at least the previous row's %" PRIu32, offset,
                    checker->previous);
    checker->previous = offset;
    if (flags & COIL_LINE_FUNCTION_BOUND)
        coil_check_bound(&checker->bounds, row.coil, row.index);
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
    for (size_t i = 0; i < skim.bound_count; i++)
        coil_check_bound(&checker->bounds, coil, first + skim.bounds[i]);
    return true;
}

void coil_check_lines(const struct coil *coil, struct coil_faulty_functions faulty)
{
    struct line_checker checker = {.coil = coil, .bounds.excused = faulty};
    uint32_t rows = coil->tables.of[COIL_LINE].count;
    for (uint32_t first = 0, count; first < rows; first += count) {
        /* The last row goes alone: it may lie at the code's end, which the fast path refuses. */
        count = (uint32_t)min_size(COIL_SKIM_ROWS, max_size(rows - first - 1, 1));
        if (skim_rows(&checker, first, count))
            continue;
        for (uint32_t i = first; i < first + count; i++)
            check_row(&checker, coil_entry_at(coil, COIL_LINE, i));
    }
    memory_free(coil->session, checker.bounds.by_end.indexes);
}

bool coil_lacks_lines(struct session *session)
{
    const struct coil *coil = session->model;
    uint32_t rows = coil->tables.of[COIL_LINE].count;
    for (uint32_t i = 0; i < rows; i++) {
        struct coil_entry row = coil_entry_at(coil, COIL_LINE, i);
        uint32_t offset = coil_u32(row, COIL_LINE_OFFSET);
        bool hidden = i + 1 < rows && coil_row_offset(coil, i + 1) == offset;
        if (!hidden && offset < coil->code_limit && coil_u32(row, COIL_LINE_NUMBER) != 0 &&
            !coil_is_end_marker(row.bytes[COIL_LINE_FLAGS]))
            return false;
    }
    if (!coil->container.separate)
        return coil->container.code_size > 0;
    /* A separate file shows that there is code only by describing some. */
    return rows > 0 || coil->tables.of[COIL_FUNCTION].count > 0;
}
