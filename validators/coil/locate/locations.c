/* From code offsets to files, lines and functions. */
#include "core/locations.h"
#include "coil/read/search.h"
#include "core/buckets.h"

enum {
    FUNCTIONS_PER_LEAF = 8,
    STRING_BLOCK_BYTES = 256,
    MAX_FILE_BITS = 16,
    ROWS_PER_BUCKET = 6,
    FUNCTIONS_PER_BUCKET = 2,
    MAX_NAME_OFFSETS = 1 << 20,
    ROWS_PER_CACHE_LINE = 3,
    PREFETCHED_ROWS = 12,
    PREFETCHED_FUNCTIONS = 4,
};

struct known_file {
    struct dbgcheck_text name;
    uint32_t id;
    bool is_filled;
};

struct coil_index {
    struct coil_order lines;
    /* A binary tree over the functions in order, with the greatest end below each node. The root
     * is node 1, and the leaves start at node leaves. */
    uint32_t *reach;
    size_t leaves;
    /* For each block of the string table, the first NUL from its start on. */
    uint32_t *string_ends;
    struct known_file *files; /* By the hash of the id. */
    unsigned file_shift;

    /* Only for lookups. */
    struct buckets row_buckets;
    struct buckets function_buckets;
    uint32_t *name_offsets; /* By rank; only to prefetch from, and may be NULL. */
};

/* These two give where the entry of that rank starts, and UINT64_MAX past the last. */
static inline uint64_t row_start(const void *context, uint32_t rank)
{
    const struct coil *coil = context;
    const struct coil_order *lines = &coil->index->lines;
    return rank < lines->count ? coil_row_offset(coil, coil_order_at(lines, rank)) : UINT64_MAX;
}

static uint64_t function_start(const void *context, uint32_t rank)
{
    const struct coil *coil = context;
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

static void index_files(const struct coil *coil, struct coil_index *index)
{
    unsigned bits = (unsigned)min_size(32 - coil->sources.hash_shift, MAX_FILE_BITS);
    index->file_shift = 32 - bits;
    index->files = memory_new(coil->session, (size_t)1 << bits, sizeof *index->files);
}

static bool rows_ascend(const struct coil *coil)
{
    bool falls = false;
    for (uint32_t i = 1; i < coil->tables.of[COIL_LINE].count; i++)
        falls |= coil_row_offset(coil, i) < coil_row_offset(coil, i - 1);
    return !falls;
}

/* What both listing and lookups need. */
static void index_tables(struct coil *coil)
{
    if (coil->index || !coil_order_tables(coil) ||
        !(coil->index = memory_new(coil->session, 1, sizeof *coil->index)))
        return;
    uint32_t rows = coil->tables.of[COIL_LINE].count;
    coil->index->lines =
        rows_ascend(coil)
            ? (struct coil_order){.count = rows}
            : coil_order_by(coil->session, rows, (struct coil_sort_key){coil_row_offset, coil});
    index_functions(coil, coil->index);
    index_strings(coil, coil->index);
    index_files(coil, coil->index);
}

void coil_build_index(struct session *session)
{
    struct coil *coil = session->model;
    index_tables(coil);
    if (session->failure)
        return;
    struct coil_index *index = coil->index;
    uint32_t functions = coil->functions.count;
    index->row_buckets = buckets_new(session, index->lines.count, ROWS_PER_BUCKET, row_start, coil);
    index->function_buckets =
        buckets_new(session, functions, FUNCTIONS_PER_BUCKET, function_start, coil);
    if (functions <= MAX_NAME_OFFSETS)
        index->name_offsets = memory_resize(session, NULL, functions, sizeof *index->name_offsets);
    for (uint32_t rank = 0; index->name_offsets && rank < functions; rank++)
        index->name_offsets[rank] = coil_u32(coil_function_by_rank(coil, rank), COIL_FUNCTION_NAME);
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

/* Rows mostly return to a file that was named not long before. */
static struct dbgcheck_text file_of(const struct coil *coil, uint32_t id)
{
    const struct coil_index *index = coil->index;
    struct known_file *known = &index->files[coil_id_hash(id) >> index->file_shift];
    if (!known->is_filled || known->id != id) {
        uint32_t source = coil_find_source(coil, id);
        *known = (struct known_file){.id = id, .is_filled = true};
        if (source != COIL_NONE)
            known->name = name_of(coil_entry_at(coil, COIL_SOURCE, source));
    }
    return known->name;
}

static struct dbgcheck_text symbol_of(const struct coil *coil, uint32_t function)
{
    return function != COIL_NONE ? name_of(coil_function_by_rank(coil, function))
                                 : text_of(NULL, 0);
}

static struct coil_entry row_by_rank(const struct coil *coil, uint32_t rank)
{
    return coil_entry_at(coil, COIL_LINE, coil_order_at(&coil->index->lines, rank));
}

/* From how many rows start by the location's address. */
static inline void set_position(const struct coil *coil, uint32_t rows,
                                struct dbgcheck_location *location)
{
    if (rows == 0 || coil_is_end_marker(row_by_rank(coil, rows - 1).bytes[COIL_LINE_FLAGS])) {
        location->file = text_of(NULL, 0);
        location->line = location->column = 0;
        return;
    }
    struct coil_entry row = row_by_rank(coil, rows - 1);
    uint32_t column = coil_u32(row, COIL_LINE_COLUMN);
    location->file = file_of(coil, coil_u32(row, COIL_LINE_FILE));
    location->line = coil_u32(row, COIL_LINE_NUMBER);
    location->column = column == COIL_NONE ? 0 : column;
}

/* Rows, functions and names are each far from any cache, so all are sent for at once. GCC drops a
 * call that only prefetches, unless it is inlined first. */
static inline __attribute__((always_inline)) void
prefetch(const struct coil *coil, struct bucket rows, struct bucket functions)
{
    const uint32_t *names = coil->index->name_offsets;
    for (uint32_t i = 0; i <= PREFETCHED_ROWS && rows.high > 0; i += ROWS_PER_CACHE_LINE) {
        size_t after = max_size(1, min_size((size_t)rows.low + i, rows.high));
        __builtin_prefetch(row_by_rank(coil, (uint32_t)after - 1).bytes);
    }
    for (uint32_t i = 0; i < PREFETCHED_FUNCTIONS && functions.high > 0; i++) {
        uint32_t rank =
            (uint32_t)max_size(1, min_size((size_t)functions.low + i, functions.high)) - 1;
        __builtin_prefetch(coil_function_by_rank(coil, rank).bytes);
        if (names && names[rank] < coil->tables.strings.size)
            __builtin_prefetch(coil->tables.strings.data + names[rank]);
    }
}

void coil_look_up(struct session *session, struct dbgcheck_location *answer)
{
    const struct coil *coil = session->model;
    uint64_t address = answer->first < UINT32_MAX ? answer->first : UINT32_MAX;
    struct bucket rows = buckets_find(&coil->index->row_buckets, address);
    struct bucket functions = buckets_find(&coil->index->function_buckets, address);
    prefetch(coil, rows, functions);
    uint32_t started = coil_first_from((struct coil_sort_key){function_start, coil}, functions.low,
                                       functions.high, address + 1);
    answer->symbol = symbol_of(coil, innermost_function(coil, started, address));
    set_position(
        coil,
        coil_first_from((struct coil_sort_key){row_start, coil}, rows.low, rows.high, address + 1),
        answer);
}

/* Lists the addresses from the location's first up to end, which all have its symbol. Gives how
 * many rows have started. */
static uint32_t list_rows(const struct coil *coil, uint32_t rows, uint64_t end,
                          struct dbgcheck_location *location, struct location_sink *sink)
{
    for (uint64_t next = row_start(coil, rows); location->first < end && !sink->stopped;) {
        while (rows < coil->index->lines.count && next <= location->first)
            next = row_start(coil, ++rows);
        uint64_t stop = next < end ? next : end;
        location->last = stop - (stop != UINT64_MAX);
        set_position(coil, rows, location);
        location_emit(sink, location);
        location->first = stop;
    }
    return rows;
}

void coil_list_locations(struct session *session, struct location_sink *sink)
{
    struct coil *coil = session->model;
    index_tables(coil);
    struct dbgcheck_location location = {0};
    uint32_t rows = 0;
    uint32_t started = 0;
    while (location.first != UINT64_MAX && !session->failure && !sink->stopped) {
        /* Without the count, Clang 14 drops the outer loop's test, and that loop never ends. */
        while (started < coil->functions.count && function_start(coil, started) <= location.first)
            started++;
        uint32_t function = innermost_function(coil, started, location.first);
        uint64_t end = function_start(coil, started);
        if (function != COIL_NONE && coil_range_by_rank(coil, function).end < end)
            end = coil_range_by_rank(coil, function).end;
        location.symbol = symbol_of(coil, function);
        rows = list_rows(coil, rows, end, &location, sink);
    }
}
