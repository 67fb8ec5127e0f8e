/* From code offsets to files, lines and functions. */
#include "core/locations.h"
#include "coil/read/search.h"

enum {
    FUNCTIONS_PER_LEAF = 8,
    STRING_BLOCK_BYTES = 256,
};

struct coil_index {
    struct coil_order lines;
    /* A binary tree over the functions in order, with the greatest end below each node. The root
     * is node 1, and the leaves start at node leaves. */
    uint32_t *reach;
    size_t leaves;
    /* For each block of the string table, the first NUL from its start on. */
    uint32_t *string_ends;
};

/* These two give where the entry of that rank starts, and UINT64_MAX past the last. */
static uint64_t row_start(const void *context, uint32_t rank)
{
    const struct coil *coil = context;
    const struct coil_order *lines = &coil->index->lines;
    return rank < lines->count ? coil_row_offset(coil, coil_order_at(lines, rank)) : UINT64_MAX;
}

static uint64_t function_start(const struct coil *coil, uint32_t rank)
{
    return rank < coil->functions.count ? coil_range_by_rank(coil, rank).start : UINT64_MAX;
}

static void index_functions(const struct coil *coil, struct coil_index *index)
{
    uint32_t count = coil->functions.count;
    for (index->leaves = 1; index->leaves * FUNCTIONS_PER_LEAF < count;)
        index->leaves *= 2;
    uint32_t *reach = index->reach = memory_new(coil->session, 2 * index->leaves, sizeof *reach);
    if (!reach)
        return;
    for (uint32_t rank = 0; rank < count; rank++) {
        uint32_t *leaf = &reach[index->leaves + rank / FUNCTIONS_PER_LEAF];
        *leaf = (uint32_t)max_size(*leaf, coil_range_by_rank(coil, rank).end);
    }
    for (size_t node = index->leaves - 1; node > 0; node--)
        reach[node] = (uint32_t)max_size(reach[2 * node], reach[2 * node + 1]);
}

static void index_strings(const struct coil *coil, struct coil_index *index)
{
    struct dbgcheck_text strings = coil->tables.strings;
    size_t blocks = strings.size / STRING_BLOCK_BYTES + 2;
    index->string_ends = memory_resize(coil->session, NULL, blocks, sizeof *index->string_ends);
    size_t end = strings.size;
    for (size_t block = blocks; index->string_ends && block-- > 0;) {
        size_t start = block * STRING_BLOCK_BYTES;
        if (start < strings.size) {
            const uint8_t *nul =
                memchr(strings.data + start, 0, min_size(STRING_BLOCK_BYTES, strings.size - start));
            end = nul ? (size_t)(nul - strings.data) : end;
        }
        index->string_ends[block] = (uint32_t)end;
    }
}

void coil_build_index(struct session *session)
{
    struct coil *coil = session->model;
    if (coil->index || !coil_order_tables(coil) ||
        !(coil->index = memory_new(session, 1, sizeof *coil->index)))
        return;
    coil->index->lines = coil_order_by(session, coil->tables.of[COIL_LINE].count,
                                       (struct coil_sort_key){coil_row_offset, coil});
    index_functions(coil, coil->index);
    index_strings(coil, coil->index);
}

/* Costs the same however long the name is. An empty name is unknown. */
static struct dbgcheck_text name_of(struct coil_entry entry)
{
    const struct coil *coil = entry.coil;
    struct dbgcheck_text name = coil_name(entry, STRING_BLOCK_BYTES);
    if (name.size == STRING_BLOCK_BYTES) {
        size_t start = (size_t)(name.data - coil->tables.strings.data);
        name.size = coil->index->string_ends[start / STRING_BLOCK_BYTES + 1] - start;
    }
    return name.size > 0 ? name : text_of(NULL, 0);
}

/* The last rank below limit, within the leaf of limit - 1, whose function ends after address. */
static uint32_t search_leaf(const struct coil *coil, uint32_t limit, uint64_t address)
{
    uint32_t rank = limit;
    do {
        if (coil_range_by_rank(coil, --rank).end > address)
            return rank;
    } while (rank % FUNCTIONS_PER_LEAF != 0);
    return COIL_NONE;
}

/* The rank of the innermost function around address, or NONE: the last of the functions that
 * have started which has not ended. */
static uint32_t innermost_function(const struct coil *coil, uint32_t started, uint64_t address)
{
    if (started == 0)
        return COIL_NONE;
    uint32_t rank = search_leaf(coil, started, address);
    if (rank != COIL_NONE)
        return rank;
    const struct coil_index *index = coil->index;
    size_t node = index->leaves + (started - 1) / FUNCTIONS_PER_LEAF;
    while (node > 1 && (node % 2 == 0 || index->reach[node - 1] <= address))
        node /= 2;
    if (node == 1)
        return COIL_NONE;
    for (node--; node < index->leaves;)
        node = 2 * node + (index->reach[2 * node + 1] > address);
    return search_leaf(coil, (uint32_t)(node - index->leaves + 1) * FUNCTIONS_PER_LEAF, address);
}

/* Fills in a location, from how many rows start by its address and from its function's rank. */
static void fill(const struct coil *coil, uint32_t rows, uint32_t function,
                 struct dbgcheck_location *location)
{
    if (function != COIL_NONE)
        location->symbol = name_of(coil_function_by_rank(coil, function));
    if (rows == 0)
        return;
    struct coil_entry row =
        coil_entry_at(coil, COIL_LINE, coil_order_at(&coil->index->lines, rows - 1));
    if (coil_is_end_marker(row.bytes[COIL_LINE_FLAGS]))
        return;
    uint32_t source = coil_find_source(coil, coil_u32(row, COIL_LINE_FILE));
    if (source != COIL_NONE)
        location->file = name_of(coil_entry_at(coil, COIL_SOURCE, source));
    uint32_t column = coil_u32(row, COIL_LINE_COLUMN);
    location->line = coil_u32(row, COIL_LINE_NUMBER);
    location->column = column == COIL_NONE ? 0 : column;
}

void coil_look_up(struct session *session, struct dbgcheck_location *answer)
{
    const struct coil *coil = session->model;
    uint64_t address = answer->first < UINT32_MAX ? answer->first : UINT32_MAX;
    uint32_t rows = coil_first_from((struct coil_sort_key){row_start, coil}, 0,
                                    coil->index->lines.count, address + 1);
    uint32_t started = coil_functions_below(coil, address + 1);
    fill(coil, rows, innermost_function(coil, started, address), answer);
}

void coil_list_locations(struct session *session, struct location_sink *sink)
{
    const struct coil *coil = session->model;
    coil_build_index(session);
    uint32_t rows = 0;
    uint32_t started = 0;
    for (uint64_t address = 0, next; address != UINT64_MAX && !session->failure; address = next) {
        /* Without the counts, Clang 14 drops the outer loop's test, and that loop never ends. */
        while (rows < coil->index->lines.count && row_start(coil, rows) <= address)
            rows++;
        while (started < coil->functions.count && function_start(coil, started) <= address)
            started++;
        uint32_t function = innermost_function(coil, started, address);
        next = row_start(coil, rows);
        if (function_start(coil, started) < next)
            next = function_start(coil, started);
        if (function != COIL_NONE && coil_range_by_rank(coil, function).end < next)
            next = coil_range_by_rank(coil, function).end;
        struct dbgcheck_location location = {.first = address, .last = next - (next != UINT64_MAX)};
        fill(coil, rows, function, &location);
        if (!location_emit(sink, &location))
            return;
    }
}
