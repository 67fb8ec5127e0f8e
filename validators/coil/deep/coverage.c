/* Functions for which the line table has nothing of their own. */
#include "coil/deep/deep.h"

struct row_walk {
    const struct coil *coil;
    struct coil_order order;
    uint32_t passed; /* The rows that start before the function at hand. */
};

static uint64_t offset_by_rank(const struct row_walk *walk, uint32_t rank)
{
    return rank < walk->order.count ? coil_row_offset(walk->coil, coil_order_at(&walk->order, rank))
                                    : UINT64_MAX;
}

/* The line that an earlier row lends to all of the range, or 0. Ranges must come in order. */
static uint32_t borrowed_line(struct row_walk *walk, struct coil_range range)
{
    while (offset_by_rank(walk, walk->passed) < range.start)
        walk->passed++;
    if (walk->passed == 0 || offset_by_rank(walk, walk->passed) < range.end)
        return 0;
    struct coil_entry row =
        coil_entry_at(walk->coil, COIL_LINE, coil_order_at(&walk->order, walk->passed - 1));
    return coil_is_end_marker(row.bytes[COIL_LINE_FLAGS]) ? 0 : coil_u32(row, COIL_LINE_NUMBER);
}

void coil_check_coverage(const struct coil *coil)
{
    struct row_walk walk = {
        .coil = coil,
        .order = coil_order_by(coil->session, coil->tables.of[COIL_LINE].count,
                               (struct coil_sort_key){coil_row_offset, coil}),
    };
    struct coil_entry first = {0};
    uint32_t first_line = 0;
    uint64_t count = 0;
    for (uint32_t rank = 0, reach = 0; rank < coil->functions.count; rank++) {
        struct coil_entry function = coil_function_by_rank(coil, rank);
        struct coil_range range = coil_range_of(function, COIL_FUNCTION_START);
        if (range.start >= range.end || range.start < reach ||
            coil_u16(function, COIL_FUNCTION_FLAGS) & COIL_FUNCTION_IS_INLINE)
            continue;
        reach = range.end;
        uint32_t line = borrowed_line(&walk, range);
        if (line != 0 && count++ == 0) {
            first = function;
            first_line = line;
        }
    }
    if (count > 0)
        COIL_REPORT_DETAILED(
            first, COIL_RULE_FUNCTION_LINES, COIL_FUNCTION_START, DETAIL(.extent = count),
            "has no line row, so all its code is put on line %" PRIu32 " of the code before it%s",
            first_line, count > 1 ? phrase_format(" (%" PRIu64 " like it)", count).text : "");
    memory_free(coil->session, walk.order.indexes);
}
