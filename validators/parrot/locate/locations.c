/* Answers from the first debug segment. Positions are in the unit of its offsets. */
#include "parrot/locate/locations.h"
#include "core/buckets.h"
#include "parrot/fast/skim.h"
#include "parrot/parrot.h"

enum {
    /* A lookup reads at most this much of the mappings, besides the one that answers it. */
    CHECKPOINT_BYTES = 128,
    /* Up to so many mappings each have a checkpoint, with its file, and a lookup reads none. */
    MAX_RESOLVED = 1 << 18,
    CHECKPOINTS_PER_BUCKET = 2,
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
    uint32_t checkpoint_count;
    struct dbgcheck_text *files; /* For each checkpoint, or NULL. */
    struct buckets buckets;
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

/* A broken file may have too few lines. */
static inline int64_t line_of(const struct parrot_unit *unit, size_t instruction)
{
    return instruction < unit->line_count ? parrot_line_at(unit, instruction) : 0;
}

struct lister {
    const struct parrot_unit *unit;
    struct location_sink *sink;
    struct dbgcheck_location row; /* first is the next position to list. */
    size_t instructions;          /* That start before it. */
};

/* Bit i says that an instruction starts at first + i. */
static uint64_t starts_from(const struct parrot_unit *unit, uint64_t first)
{
    if (!unit->word_offsets)
        return UINT64_MAX;
    const uint64_t *bits = unit->starts.bits + first / 64;
    uint64_t above = first / 64 < unit->code_size / 64 ? bits[1] : 0;
    return bits[0] >> first % 64 | above << 1 << (63 - first % 64);
}

/* Lists up to 64 positions. Lines change too irregularly for a branch, so the places where they do
 * are gathered first. */
static void list_window(struct lister *lister, uint64_t last)
{
    struct dbgcheck_location *row = &lister->row;
    uint64_t first = row->first;
    unsigned size = last - first < 64 ? (unsigned)(last - first) + 1 : 64;
    uint64_t starts = starts_from(lister->unit, first) & UINT64_MAX >> (64 - size);
    size_t instructions = lister->instructions + (starts & 1);
    uint8_t places[64 + 1];
    int64_t lines[64];
    int64_t line = lines[0] = line_of(lister->unit, instructions - 1);
    size_t count = 1;
    for (starts &= ~UINT64_C(1); starts != 0; starts &= starts - 1) {
        int64_t previous = line;
        lines[count] = line = line_of(lister->unit, instructions++);
        places[count] = (uint8_t)__builtin_ctzll(starts);
        count += line != previous;
    }
    places[count] = (uint8_t)size;
    lister->instructions = instructions;
    for (size_t i = 0; i < count; i++, row->first = row->last + 1) {
        row->last = first + places[i + 1] - 1;
        location_set_signed_line(row, lines[i]);
        location_emit(lister->sink, row);
    }
}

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
    while (row->first <= last && !lister->sink->stopped)
        list_window(lister, last);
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
        parrot_prefetch_names(&mappings);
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

static uint64_t checkpoint_offset(const void *checkpoints, uint32_t index)
{
    return ((const struct checkpoint *)checkpoints)[index].offset;
}

static void index_mappings(struct session *session, struct parrot_index *index)
{
    index->mappings = parrot_mappings_begin(session, index->unit);
    struct parrot_mappings mappings = index->mappings;
    size_t most = cursor_left(&mappings.in.cur) / CHECKPOINT_BYTES + 1;
    if (session_allows_fast_paths(session) && (uint64_t)mappings.count.value <= MAX_RESOLVED) {
        most = (size_t)mappings.count.value;
        index->files = memory_resize(session, NULL, most, sizeof *index->files);
    }
    index->checkpoints = memory_resize(session, NULL, most, sizeof *index->checkpoints);
    if (!index->checkpoints)
        return;
    struct parrot_mapping mapping;
    size_t due = 0;
    for (size_t place = mappings.in.cur.pos; parrot_next_mapping(session, &mappings, &mapping);
         place = mappings.in.cur.pos) {
        parrot_prefetch_names(&mappings);
        if (index->files)
            index->files[index->checkpoint_count] =
                parrot_mapping_file(session, index->unit, &mapping);
        else if (place < due || index->checkpoint_count == UINT32_MAX)
            continue;
        index->checkpoints[index->checkpoint_count++] =
            (struct checkpoint){(uint64_t)mapping.offset.value, place};
        due = place + CHECKPOINT_BYTES;
    }
    index->mappings.in.cur.end = mappings.in.cur.pos;
    index->buckets = buckets_new(session, index->checkpoint_count, CHECKPOINTS_PER_BUCKET,
                                 checkpoint_offset, index->checkpoints);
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
    struct bucket bucket = buckets_find(&index->buckets, position);
    if (index->files)
        __builtin_prefetch(index->files + bucket.low);
    size_t low = bucket_rank(bucket, position, checkpoint_offset, index->checkpoints);
    if (low == 0)
        return text_of(NULL, 0);
    if (index->files)
        return index->files[low - 1];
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
    size_t instruction = !unit->word_offsets ? position
                         : unit->starts.bits ? instruction_holding(index, position)
                                             : SIZE_MAX;
    /* The line and the name are both far from any cache, so the two waits overlap. */
    const struct parrot_reader *lines = &unit->debug.data;
    __builtin_prefetch(lines->cur.file + lines->cur.pos +
                       min_size(instruction, unit->line_count) * lines->width);
    answer->file = file_at(session, index, answer->first);
    __builtin_prefetch(answer->file.data);
    location_set_signed_line(answer, line_of(unit, instruction));
}
