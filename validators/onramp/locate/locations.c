/* The location table, and lookups in it.
 *
 * A row per count could take many times the size of the file, so the index keeps only some rows.
 * Any other row ends at most a few hundred bytes after a kept one, and is parsed again. */
#include "core/locations.h"
#include "onramp/onramp.h"
#include "onramp/read/executable.h"
#include "onramp/read/walk.h"

enum {
    /* The index may take this, and a fifth of the input's size. */
    INDEX_ALLOWANCE = 8 << 20,
    CLOSEST_SPACING = 48,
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
    size_t count;
    uint64_t total;
};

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
    struct onramp_walk walk = {.input = session->input};
    while (onramp_next_run(&walk) && walk.state.address <= ONRAMP_MAX_TOTAL) {
        struct dbgcheck_location row = {.first = walk.first, .last = walk.state.address - 1};
        set_source(&row, &walk.state);
        if (!location_emit(sink, &row))
            return;
    }
}

bool onramp_lacks_lines(struct session *session)
{
    struct onramp_walk walk = {.input = session->input};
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
    struct onramp_walk walk = {.input = session->input};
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
    session->model = index;
}

/* The last checkpoint that starts at or before address; the first starts at 0. */
static const struct checkpoint *find_checkpoint(const struct index *index, uint64_t address)
{
    size_t low = 0;
    for (size_t left = index->count; left > 1; left -= left / 2) {
        size_t middle = low + left / 2;
        low = index->firsts[middle] <= address ? middle : low;
    }
    return &index->checkpoints[low];
}

void onramp_look_up(struct session *session, struct dbgcheck_location *answer)
{
    const struct index *index = session->model;
    if (answer->first >= index->total)
        return;
    const struct checkpoint *from = find_checkpoint(index, answer->first);
    struct onramp_walk walk = {
        .input = session->input,
        .pos = from->pos,
        .state = {.address = (uint64_t)from->last + 1,
                  .line = from->line,
                  .file = from->file,
                  .symbol = from->symbol},
    };
    while (walk.state.address <= answer->first) {
        if (!onramp_next_run(&walk))
            return;
    }
    set_source(answer, &walk.state);
}
