/* The rows that say where a function starts or ends. */
#include "coil/check/checks.h"

enum {
    /* In an ordered table the function that a row speaks of is seldom further from the last. */
    NEARBY_FUNCTIONS = 16
};

static bool function_starts_at(struct coil_bounds *bounds, const struct coil *coil, uint32_t offset)
{
    uint32_t count = coil->functions.count;
    for (uint32_t rank = bounds->rank, tried = 0; rank < count && tried < NEARBY_FUNCTIONS;
         rank++, tried++) {
        if (coil_range_by_rank(coil, rank).start == offset) {
            bounds->rank = rank;
            return true;
        }
    }
    bounds->rank = coil_functions_below(coil, offset);
    return bounds->rank < count && coil_range_by_rank(coil, bounds->rank).start == offset;
}

struct end_search {
    const struct coil *coil;
    const struct coil_order *by_end;
};

static uint64_t end_by_rank(const void *context, uint32_t rank)
{
    const struct end_search *search = context;
    return coil_function_end(search->coil, coil_order_at(search->by_end, rank));
}

static bool function_ends_within(struct coil_bounds *bounds, const struct coil *coil,
                                 uint32_t first, uint32_t last)
{
    uint32_t count = coil->functions.count;
    for (uint32_t back = 0; bounds->rank < count && back <= bounds->rank && back < NEARBY_FUNCTIONS;
         back++) {
        if (coil_range_by_rank(coil, bounds->rank - back).end - first <= last - first)
            return true;
    }
    if (bounds->by_end.count == 0 && !coil->session->failure)
        bounds->by_end =
            coil_order_by(coil->session, count, (struct coil_sort_key){coil_function_end, coil});
    struct end_search search = {coil, &bounds->by_end};
    uint32_t rank = coil_first_from((struct coil_sort_key){end_by_rank, &search}, 0,
                                    bounds->by_end.count, first);
    return rank < bounds->by_end.count && end_by_rank(&search, rank) <= last;
}

/* An end marker lies at its function's end. Any other row with the flag is the function's last, so
 * the end comes by the next row. If that is a marker, or out of order, it answers for both. */
static bool end_agrees(struct coil_bounds *bounds, struct coil_entry row, uint32_t offset)
{
    const struct coil *coil = row.coil;
    if (coil_is_end_marker(row.bytes[COIL_LINE_FLAGS]))
        return function_ends_within(bounds, coil, offset, offset);
    if (row.index + 1 == coil->tables.of[COIL_LINE].count)
        return function_ends_within(bounds, coil, offset, COIL_NONE);
    struct coil_entry next = coil_entry_at(coil, COIL_LINE, row.index + 1);
    uint32_t next_offset = coil_u32(next, COIL_LINE_OFFSET);
    return next_offset <= offset || coil_is_end_marker(next.bytes[COIL_LINE_FLAGS]) ||
           function_ends_within(bounds, coil, offset, next_offset);
}

static bool use_excuse(uint32_t *excuses)
{
    if (*excuses == 0)
        return false;
    --*excuses;
    return true;
}

void coil_check_bound(struct coil_bounds *bounds, const struct coil *coil, uint32_t index)
{
    struct coil_entry row = coil_entry_at(coil, COIL_LINE, index);
    uint32_t offset = coil_u32(row, COIL_LINE_OFFSET);
    uint8_t flags = row.bytes[COIL_LINE_FLAGS];
    if (row.coil->functions.count == 0)
        return;
    if (flags & COIL_LINE_FUNCTION_START) {
        if (!function_starts_at(bounds, row.coil, offset) && !use_excuse(&bounds->excused.starts))
            COIL_REPORT(row, COIL_RULE_LINE_FUNCTION, COIL_LINE_OFFSET,
                        "has flag 0x08 (function start) at offset %" PRIu32
                        ", but no function starts there",
                        offset);
    } else if (!end_agrees(bounds, row, offset) && !use_excuse(&bounds->excused.ends)) {
        COIL_REPORT(row, COIL_RULE_LINE_FUNCTION_END, COIL_LINE_OFFSET,
                    "has flag 0x10 (function end) at offset %" PRIu32 ", but no function ends %s",
                    offset, coil_is_end_marker(flags) ? "there" : "with its code");
    }
}
