/* The location table, and lookups in it.
 *
 * A row per count could take many times the size of the file, so the index keeps only some rows.
 * Any other row ends at most a few hundred bytes after a kept one, and is parsed again. */
#include "core/locations.h"
#include "core/buckets.h"
#include "onramp/onramp.h"
#include "onramp/read/executable.h"
#include "onramp/read/walk.h"

enum {
    /* The index may take this, and a fifth of the input's size. */
    INDEX_ALLOWANCE = 8 << 20,
    CLOSEST_SPACING = 48,
    CHECKPOINTS_PER_BUCKET = 8,
    FETCH_DELAY = 4, /* Prefetches between that of a checkpoint and that of its text. */
};

/* The state just after a count. Files with errors get no index, so 32 bits are enough. */
struct checkpoint {
    size_t pos;
    struct dbgcheck_text file;
    struct dbgcheck_text symbol;
    uint32_t line;
    uint32_t last;
};

struct index {
    struct checkpoint *checkpoints;
    uint32_t *firsts; /* The first address of each one's count; apart, for a compact search. */
    uint32_t count;
    struct buckets buckets;
    uint64_t total;
    const struct checkpoint *fetched[FETCH_DELAY];
    size_t fetch_count;
};

static struct onramp_walk start_walk(const struct session *session)
{
    return (struct onramp_walk){.input = session->input,
                                .takes_shortcuts = session_allows_fast_paths(session)};
}

static void set_source(struct dbgcheck_location *location, const struct onramp_state *state)
{
    location->file = state->file;
    location->symbol = state->symbol;
    location->line = state->line;
}

void onramp_list_locations(struct session *session, struct location_sink *sink)
{
    if (onramp_is_unreadable(session->input))
        return;
    struct onramp_walk walk = start_walk(session);
    while (onramp_next_run(&walk) && walk.state.address <= ONRAMP_MAX_TOTAL) {
        struct dbgcheck_location row = {.first = walk.first, .last = walk.state.address - 1};
        set_source(&row, &walk.state);
        if (!location_emit(sink, &row))
            return;
    }
}

bool onramp_lacks_lines(struct session *session)
{
    struct onramp_walk walk = start_walk(session);
    while (onramp_next_run(&walk)) {
        if (walk.state.line != 0)
            return false;
    }
    return walk.state.address > 0 || onramp_program_size(session) > 0;
}

/* How many bytes of input lie between two checkpoints, at least. */
static size_t spacing_for(size_t size)
{
    size_t affordable =
        (INDEX_ALLOWANCE + size / 5) / (sizeof(struct checkpoint) + sizeof(uint32_t));
    return max_size(CLOSEST_SPACING, size / affordable + 1);
}

static uint64_t first_at(const void *firsts, uint32_t index)
{
    return ((const uint32_t *)firsts)[index];
}

void onramp_build_index(struct session *session)
{
    size_t spacing = spacing_for(session->input.size);
    size_t capacity = session->input.size / spacing + 1;
    struct index *index = memory_new(session, 1, sizeof *index);
    if (!index)
        return;
    index->checkpoints = memory_resize(session, NULL, capacity, sizeof *index->checkpoints);
    index->firsts = memory_resize(session, NULL, capacity, sizeof *index->firsts);
    if (session->failure)
        return;
    struct onramp_walk walk = start_walk(session);
    const struct onramp_state *state = &walk.state;
    for (size_t due = 0; onramp_next_run(&walk);) {
        if (walk.pos < due)
            continue;
        index->firsts[index->count] = (uint32_t)walk.first;
        index->checkpoints[index->count++] = (struct checkpoint){
            .pos = walk.pos,
            .file = state->file,
            .symbol = state->symbol,
            .line = (uint32_t)state->line,
            .last = (uint32_t)(state->address - 1),
        };
        due = walk.pos + spacing;
    }
    index->total = state->address;
    index->buckets =
        buckets_new(session, index->count, CHECKPOINTS_PER_BUCKET, first_at, index->firsts);
    session->model = index;
}

/* The last checkpoint that starts at or before address; the first starts at 0. */
static const struct checkpoint *find_checkpoint(const struct index *index, uint64_t address)
{
    struct bucket bucket = buckets_find(&index->buckets, address);
    return &index->checkpoints[bucket_rank(bucket, address, first_at, index->firsts) - 1];
}

/* The text and the names are unlikely to be in a cache, so they are fetched side by side. */
static inline __attribute__((always_inline)) void fetch_text(struct dbgcheck_text input,
                                                             const struct checkpoint *from)
{
    for (size_t i = 0; i < 4; i++)
        __builtin_prefetch(input.data + min_size(from->pos + i * CACHE_LINE, input.size));
    __builtin_prefetch(from->file.data);
    __builtin_prefetch(from->symbol.data);
}

void onramp_prefetch(struct session *session, uint64_t address)
{
    struct index *index = session->model;
    if (address >= index->total)
        return;
    const struct checkpoint **oldest = &index->fetched[index->fetch_count++ % FETCH_DELAY];
    if (*oldest)
        fetch_text(session->input, *oldest);
    *oldest = find_checkpoint(index, address);
    __builtin_prefetch(&(*oldest)->pos);
    __builtin_prefetch(&(*oldest)->last);
}

void onramp_look_up(struct session *session, struct dbgcheck_location *answer)
{
    const struct index *index = session->model;
    if (answer->first >= index->total)
        return;
    const struct checkpoint *from = find_checkpoint(index, answer->first);
    struct onramp_walk walk = start_walk(session);
    walk.pos = from->pos;
    walk.state = (struct onramp_state){.address = (uint64_t)from->last + 1,
                                       .line = from->line,
                                       .file = from->file,
                                       .symbol = from->symbol};
    fetch_text(session->input, from);
    while (walk.state.address <= answer->first) {
        if (!onramp_next_run(&walk))
            return;
    }
    set_source(answer, &walk.state);
}
