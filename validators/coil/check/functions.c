/* The function table, and the parameters of its functions. */
#include "coil/check/checks.h"

COIL_RARE static void report_overlap(struct coil_entry function, uint32_t other_index)
{
    struct coil_entry other = coil_entry_at(function.coil, COIL_FUNCTION, other_index);
    struct coil_range range = coil_range_of(function, COIL_FUNCTION_START);
    struct coil_range outer = coil_range_of(other, COIL_FUNCTION_START);
    bool crosses = outer.end < range.end;
    COIL_REPORT_DETAILED(
        function, COIL_RULE_FUNCTION_OVERLAP, COIL_FUNCTION_START,
        DETAIL(.extent = coil_shared_bytes(range, outer)),
        "covers %" PRIu32 " to %" PRIu32 ", which %s %s, %" PRIu32 " to %" PRIu32 "%s", range.start,
        range.end, crosses ? "crosses the end of" : "lies inside", coil_subject(other).text,
        outer.start, outer.end, crosses ? "" : ", but it lacks flag 0x04 (inline)");
}

/* Of the functions that came before one in the order and are still open at its start, it crosses
 * some if it crosses the first to end, and lies in some if it lies in the last to end. Returns how
 * many cross one. */
static uint32_t check_overlaps(const struct coil *coil)
{
    uint32_t crossing = 0;
    uint32_t count = coil->functions.count;
    struct coil_heap open = {
        memory_resize(coil->session, NULL, count, sizeof(uint32_t)), 0, {coil_function_end, coil}};
    uint32_t furthest = 0; /* The first of those that end last. */
    struct coil_range reach = {0, 0};
    for (uint32_t rank = 0; open.indexes && rank < count; rank++) {
        struct coil_entry function = coil_function_by_rank(coil, rank);
        struct coil_range range = coil_range_of(function, COIL_FUNCTION_START);
        if (!coil_range_is_sound(coil, range) || range.start == range.end)
            continue;
        if (reach.end <= range.start)
            open.count = 0;
        while (open.count > 0 && coil_function_end(coil, open.indexes[0]) <= range.start)
            coil_heap_pop(&open);
        bool nested =
            range.end < reach.end || (range.end == reach.end && range.start > reach.start);
        bool crosses = open.count > 0 && coil_function_end(coil, open.indexes[0]) < range.end;
        crossing += crosses;
        if (crosses)
            report_overlap(function, open.indexes[0]);
        else if (nested && !(coil_u16(function, COIL_FUNCTION_FLAGS) & COIL_FUNCTION_IS_INLINE))
            report_overlap(function, furthest);
        coil_heap_push(&open, function.index);
        if (range.end > reach.end) {
            reach = range;
            furthest = function.index;
        }
    }
    memory_free(coil->session, open.indexes);
    return crossing;
}

struct coil_faulty_functions coil_check_functions(const struct coil *coil)
{
    struct coil_faulty_functions faulty = {0};
    for (uint32_t i = 0; i < coil->tables.of[COIL_FUNCTION].count; i++) {
        struct coil_entry function = coil_entry_at(coil, COIL_FUNCTION, i);
        coil_check_name(function, COIL_FUNCTION_NAME, true);
        coil_check_index(function, COIL_FUNCTION_TYPE, COIL_TYPE);
        coil_check_index(function, COIL_FUNCTION_SCOPE, COIL_SCOPE);
        coil_check_range(function, COIL_FUNCTION_START, coil_u32(function, COIL_FUNCTION_SCOPE));
        coil_check_flags(function, COIL_FUNCTION_FLAGS, COIL_FUNCTION_FLAG_MASK);
        struct coil_range range = coil_function_range(coil, i);
        faulty.starts += range.start > range.end;
        faulty.ends += !coil_range_is_sound(coil, range) && (range.start & range.end) != COIL_NONE;
    }
    faulty.ends += check_overlaps(coil);
    return faulty;
}

void coil_check_parameter(void *parameter_bits, struct coil_entry parameter)
{
    const struct coil_table *variables = &parameter.coil->tables.of[COIL_VARIABLE];
    uint32_t index = coil_u32(parameter, COIL_PARAMETER_VARIABLE);
    if (index < variables->count) {
        struct coil_entry variable = coil_entry_at(parameter.coil, COIL_VARIABLE, index);
        if (!(((const uint8_t *)parameter_bits)[index / 8] >> index % 8 & 1))
            COIL_REPORT(parameter, COIL_RULE_FUNCTION_PARAM, COIL_PARAMETER_VARIABLE,
                        "is %s, which lacks flag 0x01 (parameter)", coil_subject(variable).text);
    } else if (variables->known) {
        COIL_REPORT(parameter, COIL_RULE_FUNCTION_PARAM, COIL_PARAMETER_VARIABLE,
                    "is variable %" PRIu32 ", expected less than %" PRIu32
                    ", the number of variables",
                    index, variables->count);
    }
}
