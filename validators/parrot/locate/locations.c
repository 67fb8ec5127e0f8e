/* Answers from the first debug segment. Positions are in the unit of its offsets. */
#include "parrot/locate/locations.h"
#include "parrot/parrot.h"
#include "parrot/read/mappings.h"

enum {
    /* A lookup reads at most this much of the mappings, besides the one that answers it. */
    CHECKPOINT_BYTES = 128,
    RANK_WORDS = 4, /* Of the bitmap of instruction starts. */
};

struct checkpoint {
    uint64_t offset; /* Of the mapping that starts there. */
    size_t place;
};

struct parrot_index {
    struct parrot_units units;
    const struct parrot_unit *unit; /* NULL if there is none. */
    struct parrot_mappings mappings;
    struct checkpoint *checkpoints;
    size_t checkpoint_count;
    size_t *ranks; /* How many instructions start before each stretch of the bitmap. */
};

static struct parrot_index *open_index(struct session *session)
{
    struct parrot_file *file = session->model;
    if (!file->index && (file->index = memory_new(session, 1, sizeof *file->index))) {
        parrot_units_open(session, file, &file->index->units);
        file->index->unit = parrot_units_next(session, &file->index->units);
    }
    return file->index && file->index->unit ? file->index : NULL;
}

bool parrot_last_position(const struct parrot_unit *unit, uint64_t *last)
{
    if (unit->word_offsets && !unit->linked) {
        *last = UINT64_MAX;
        return true;
    }
    size_t count = unit->word_offsets ? unit->code_size : unit->line_count;
    *last = (uint64_t)count - 1;
    return count > 0;
}

static void set_line(const struct parrot_unit *unit, size_t instruction,
                     struct dbgcheck_location *location)
{
    bool exists = instruction < unit->line_count; /* In a broken file it may not. */
    location_set_signed_line(location, exists ? parrot_line_at(unit, instruction) : 0);
}

struct lister {
    const struct parrot_unit *unit;
    struct location_sink *sink;
    struct dbgcheck_location row; /* first is the next position to list. */
    size_t instructions;          /* That start before it. */
};

/* Lists the positions up to last, with the file that the row has. */
static void list_up_to(struct lister *lister, uint64_t last)
{
    const struct parrot_unit *unit = lister->unit;
    struct dbgcheck_location *row = &lister->row;
    if (!parrot_places_lines(unit)) {
        row->last = last;
        location_emit(lister->sink, row);
        row->first = last + 1;
        return;
    }
    for (; row->first <= last && !lister->sink->stopped; row->first = row->last + 1) {
        row->last = row->first;
        lister->instructions +=
            !unit->word_offsets || parrot_starts_at(&unit->starts, (size_t)row->first);
        while (unit->word_offsets && row->last < last &&
               !parrot_starts_at(&unit->starts, (size_t)row->last + 1))
            row->last++;
        set_line(unit, lister->instructions - 1, row);
        location_emit(lister->sink, row);
    }
}

void parrot_list_unit(struct session *session, const struct parrot_unit *unit,
                      struct location_sink *sink)
{
    uint64_t last;
    if (!parrot_last_position(unit, &last))
        return;
    struct lister lister = {unit, .sink = sink};
    struct parrot_mappings mappings = parrot_mappings_begin(session, unit);
    struct parrot_mapping mapping;
    while (!sink->stopped && parrot_next_mapping(session, &mappings, &mapping)) {
        uint64_t offset = (uint64_t)mapping.offset.value;
        if (mapping.offset.value < 0 || offset > last || offset < lister.row.first)
            continue;
        if (offset > lister.row.first)
            list_up_to(&lister, offset - 1);
        lister.row.file = parrot_mapping_file(session, unit, &mapping);
    }
    /* Where mappings were lost, there is no telling how far the last one reaches. */
    if (mappings.in.cur.failed)
        lister.row.file = text_of(NULL, 0);
    list_up_to(&lister, last);
}

void parrot_list_locations(struct session *session, struct location_sink *sink)
{
    const struct parrot_index *index = open_index(session);
    if (index)
        parrot_list_unit(session, index->unit, sink);
}

static void index_mappings(struct session *session, struct parrot_index *index)
{
    index->mappings = parrot_mappings_begin(session, index->unit);
    struct parrot_mappings mappings = index->mappings;
    size_t most = cursor_left(&mappings.in.cur) / CHECKPOINT_BYTES + 1;
    index->checkpoints = memory_resize(session, NULL, most, sizeof *index->checkpoints);
    struct parrot_mapping mapping;
    size_t due = 0;
    for (size_t place = mappings.in.cur.pos;
         index->checkpoints && parrot_next_mapping(session, &mappings, &mapping);
         place = mappings.in.cur.pos) {
        if (place < due)
            continue;
        index->checkpoints[index->checkpoint_count++] =
            (struct checkpoint){(uint64_t)mapping.offset.value, place};
        due = place + CHECKPOINT_BYTES;
    }
    index->mappings.in.cur.end = mappings.in.cur.pos;
}

static void index_starts(struct session *session, struct parrot_index *index)
{
    const struct parrot_unit *unit = index->unit;
    size_t words = unit->code_size / 64 + 1;
    index->ranks = memory_resize(session, NULL, words / RANK_WORDS + 1, sizeof *index->ranks);
    size_t rank = 0;
    for (size_t i = 0; index->ranks && i < words; i++) {
        if (i % RANK_WORDS == 0)
            index->ranks[i / RANK_WORDS] = rank;
        rank += (size_t)__builtin_popcountll(unit->starts.bits[i]);
    }
}

void parrot_build_index(struct session *session)
{
    struct parrot_index *index = open_index(session);
    if (!index)
        return;
    index_mappings(session, index);
    if (index->unit->starts.bits)
        index_starts(session, index);
}

static size_t instruction_holding(const struct parrot_index *index, size_t word)
{
    const uint64_t *bits = index->unit->starts.bits;
    size_t last = word / 64;
    size_t rank = index->ranks[last / RANK_WORDS];
    for (size_t i = last - last % RANK_WORDS; i < last; i++)
        rank += (size_t)__builtin_popcountll(bits[i]);
    return rank + (size_t)__builtin_popcountll(bits[last] << (63 - word % 64)) - 1;
}

/* Looks at the next offset alone, since the name after it may be long. */
static bool next_starts_by(struct parrot_reader in, uint64_t position)
{
    return parrot_words_left(&in) > 0 && (uint64_t)parrot_word(&in).value <= position;
}

static struct dbgcheck_text file_at(struct session *session, const struct parrot_index *index,
                                    uint64_t position)
{
    size_t low = 0;
    size_t high = index->checkpoint_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (index->checkpoints[middle].offset <= position)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return text_of(NULL, 0);
    struct parrot_mappings mappings = index->mappings;
    mappings.in = parrot_reader_at(mappings.in, index->checkpoints[low - 1].place);
    struct parrot_mapping mapping;
    while (parrot_next_mapping(session, &mappings, &mapping) &&
           next_starts_by(mappings.in, position))
        continue;
    return parrot_mapping_file(session, index->unit, &mapping);
}

void parrot_look_up(struct session *session, struct dbgcheck_location *answer)
{
    const struct parrot_index *index = open_index(session);
    uint64_t last;
    if (!index || !parrot_last_position(index->unit, &last) || answer->first > last)
        return;
    const struct parrot_unit *unit = index->unit;
    size_t position = (size_t)answer->first;
    answer->file = file_at(session, index, answer->first);
    if (parrot_places_lines(unit))
        set_line(unit, unit->word_offsets ? instruction_holding(index, position) : position,
                 answer);
}
