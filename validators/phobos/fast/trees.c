/* Reads whole functions without keeping more of them than their own checks need. It has the rules
 * of check/ once more, as one verdict, and refuses what is legal but rare. */
#include "phobos/fast/arrays.h"
#include "phobos/read/index.h"

#ifdef VECTOR_SIZE

enum {
    /* The reader stays this far from the end, so the fields of fixed size need no test. The tail
     * of the top-level function is longer. */
    MARGIN = 16,
    RECORD_AT_COLUMN_DEFINED = PHOBOS_SIGNATURE_SIZE + 1,
    RECORD_AT_END_COLUMN = RECORD_AT_COLUMN_DEFINED + PHOBOS_WORD,
    RECORD_AT_COLUMNS = RECORD_AT_END_COLUMN + PHOBOS_WORD,
    PREFETCH_DISTANCE = 2048,
    PREFETCH_SIZE = 256,
};

/* Of version 0, which is the literal's NUL. */
#define RECORD_START PHOBOS_SIGNATURE_STEM "\xFF"

struct reader {
    const uint8_t *data;
    uint64_t pos; /* At most end. */
    uint64_t end;
    uint64_t size_t_size;
    uint64_t size_t_mask;
    uint64_t constant_sizes; /* A byte for each tag: without a string's text, and 0 if unknown. */
};

/* A function whose children are being read. */
struct level {
    struct phobos_arrays arrays;
    uint64_t sources; /* Where the count of its record's sources is; 0 if it has none. */
    uint64_t source;
    size_t index;
    uint64_t children_left;
    struct phobos_clean_run children; /* Those that are done. */
};

VECTOR_INLINE uint64_t word_at(const struct reader *in, uint64_t offset)
{
    return load_le(in->data + offset, PHOBOS_WORD);
}

VECTOR_INLINE uint64_t size_at(const struct reader *in, uint64_t offset)
{
    return load_le(in->data + offset, 8) & in->size_t_mask;
}

VECTOR_INLINE bool advance(struct reader *in, uint64_t size)
{
    if (size > in->end - in->pos)
        return false;
    in->pos += size;
    return true;
}

VECTOR_INLINE bool skip_count(struct reader *in, uint64_t entry_size, uint64_t *count)
{
    *count = word_at(in, in->pos);
    return *count <= INT32_MAX && advance(in, PHOBOS_WORD + *count * entry_size);
}

/* The last byte of the null string is that of its size, so it passes for terminated. */
VECTOR_INLINE bool skip_string(struct reader *in, uint64_t least_size)
{
    uint64_t size = size_at(in, in->pos);
    return size - least_size <= INT32_MAX && advance(in, in->size_t_size + size) &&
           in->data[in->pos - 1] == 0;
}

/* Each count says where the next one is, so a load that misses the cache stalls everything. */
VECTOR_INLINE void prefetch(const struct reader *in)
{
    if (in->end - in->pos < PREFETCH_DISTANCE + PREFETCH_SIZE)
        return;
    for (size_t i = 0; i < PREFETCH_SIZE; i += CACHE_LINE)
        __builtin_prefetch(in->data + in->pos + PREFETCH_DISTANCE + i);
}

/* These two are for strings that have been skipped. */
VECTOR_INLINE uint64_t after_string(const struct reader *in, uint64_t at)
{
    return at + in->size_t_size + size_at(in, at);
}

VECTOR_INLINE bool is_among(const struct reader *in, uint64_t string, uint64_t at, uint64_t count)
{
    uint64_t size = size_at(in, string);
    for (; count > 0; count--, at = after_string(in, at)) {
        if (size_at(in, at) == size &&
            memcmp(in->data + at, in->data + string, (size_t)(in->size_t_size + size)) == 0)
            return true;
    }
    return false;
}

VECTOR_INLINE bool skip_sources(struct reader *in, uint64_t instructions)
{
    uint64_t sources;
    uint64_t sections;
    if (!skip_count(in, 0, &sources) || sources > PHOBOS_SKIM_SOURCES)
        return false;
    for (uint64_t i = 0, first = in->pos; i < sources; i++) {
        uint64_t source = in->pos;
        if (!skip_string(in, 1) || is_among(in, source, first, i))
            return false;
    }
    uint64_t at = in->pos + PHOBOS_WORD;
    if (!skip_count(in, PHOBOS_SECTION_SIZE, &sections))
        return false;
    uint64_t named = 1;
    for (uint64_t earliest = 0, in_force = 0; at < in->pos; at += PHOBOS_SECTION_SIZE) {
        uint64_t start = word_at(in, at);
        uint64_t source = word_at(in, at + PHOBOS_WORD);
        if (start < earliest || start >= instructions || source > sources || source == in_force)
            return false;
        named |= UINT64_C(1) << source;
        earliest = start + 1;
        in_force = source;
    }
    return named + 1 == UINT64_C(2) << sources;
}

/* in is a reader of the record's text. */
VECTOR_INLINE bool skip_record(struct reader in, uint64_t head, struct level *level)
{
    uint64_t text = in.pos;
    uint64_t columns;
    if (!advance(&in, RECORD_AT_COLUMNS) || !skip_count(&in, PHOBOS_WORD, &columns) ||
        columns != level->arrays.count)
        return false;
    uint64_t line = word_at(&in, head + PHOBOS_AT_LINE_DEFINED);
    uint64_t start = word_at(&in, text + RECORD_AT_COLUMN_DEFINED);
    uint64_t end = word_at(&in, text + RECORD_AT_END_COLUMN);
    bool is_one_line = (line == word_at(&in, head + PHOBOS_AT_LAST_LINE_DEFINED)) & (line > 0);
    if ((start | end) > INT32_MAX || (is_one_line & (end - 1 < start)))
        return false;
    level->arrays.columns = in.data + text + RECORD_AT_COLUMNS + PHOBOS_WORD;
    level->arrays.constants--;
    if (in.end - in.pos == 2 * PHOBOS_WORD)
        return load_le(in.data + in.pos, 2 * PHOBOS_WORD) == 0;
    level->sources = in.pos;
    return skip_sources(&in, columns) && in.pos == in.end;
}

/* Tags come too irregularly for a branch, so strings are told from the rest by a mask. */
VECTOR_INLINE bool skip_constants(struct reader *in, uint64_t head, struct level *level)
{
    uint64_t count;
    if (!skip_count(in, 0, &count))
        return false;
    level->arrays.constants = (uint32_t)count;
    uint64_t last = in->pos;
    bool any_signed = false;
    for (uint64_t i = 0; i < count; i++) {
        last = in->pos;
        uint64_t tag = in->data[last];
        if (tag > PHOBOS_TAG_STRING)
            return false;
        uint64_t if_string = 0 - tag / PHOBOS_TAG_STRING;
        uint64_t fixed = in->constant_sizes >> 8 * tag & UINT8_MAX;
        uint64_t size = size_at(in, last + 1) & if_string;
        if (fixed == 0 || size + if_string > INT32_MAX || !advance(in, fixed + size) ||
            (in->data[in->pos - 1] & if_string) != 0)
            return false;
        any_signed |= memcmp(in->data + last + fixed, PHOBOS_SIGNATURE_STEM, PHOBOS_WORD) == 0;
        __builtin_prefetch(in->data + min_size(in->pos + PREFETCH_DISTANCE, in->end));
    }
    if (!any_signed)
        return true;
    struct reader text = *in;
    text.pos = last + 1 + in->size_t_size;
    text.end = in->pos - 1;
    return in->data[last] == PHOBOS_TAG_STRING &&
           memcmp(in->data + text.pos, RECORD_START, sizeof RECORD_START) == 0 &&
           skip_record(text, head, level);
}

VECTOR_INLINE bool skip_head(struct reader *in, struct level *level)
{
    uint64_t head = in->pos;
    uint64_t line = word_at(in, head + PHOBOS_AT_LINE_DEFINED);
    uint64_t last_line = word_at(in, head + PHOBOS_AT_LAST_LINE_DEFINED);
    uint64_t instructions;
    if ((line | last_line) > INT32_MAX || ((last_line < line) & (last_line > 0)) ||
        !advance(in, PHOBOS_AT_CODE) || !skip_count(in, PHOBOS_WORD, &instructions))
        return false;
    level->arrays.code = in->data + head + PHOBOS_AT_CODE + PHOBOS_WORD;
    level->arrays.count = (uint32_t)instructions;
    level->arrays.columns = NULL;
    level->sources = 0;
    if (!skip_constants(in, head, level) || !skip_count(in, 0, &level->children_left))
        return false;
    level->arrays.children = (uint32_t)level->children_left;
    return true;
}

VECTOR_INLINE bool skip_locals(struct reader *in, uint64_t instructions)
{
    uint64_t count;
    if (!skip_count(in, 0, &count))
        return false;
    for (; count > 0; count--) {
        if (!skip_string(in, 1))
            return false;
        uint64_t end_pc = word_at(in, in->pos + PHOBOS_WORD);
        if (word_at(in, in->pos) > end_pc || end_pc > instructions || !advance(in, 2 * PHOBOS_WORD))
            return false;
    }
    return true;
}

VECTOR_INLINE bool skip_tail(struct reader *in, struct level *level)
{
    uint64_t upvalues;
    uint64_t lines;
    uint64_t names;
    if (!skip_count(in, PHOBOS_UPVALUE_SIZE, &upvalues))
        return false;
    uint64_t source = level->source = in->pos;
    if (!skip_string(in, 0) || !skip_count(in, PHOBOS_WORD, &lines) ||
        (lines != level->arrays.count && lines > 0) ||
        (level->sources > 0 &&
         is_among(in, source, level->sources + PHOBOS_WORD, word_at(in, level->sources))))
        return false;
    level->arrays.lines = lines > 0 ? in->data + in->pos - lines * PHOBOS_WORD : NULL;
    if (!skip_locals(in, level->arrays.count) || !skip_count(in, 0, &names) || names > upvalues)
        return false;
    for (; names > 0; names--) {
        if (!skip_string(in, 0))
            return false;
    }
    struct phobos_cleared cleared = clear_arrays(&level->arrays);
    return cleared.code && cleared.positions;
}

VECTOR_INLINE void add_child(struct level *parent, const struct level *child, uint64_t end)
{
    struct phobos_clean_run *run = &parent->children;
    parent->children_left--;
    run->end = (size_t)end;
    run->trees++;
    run->functions += child->children.functions + 1;
    run->records += child->children.records + (child->arrays.columns != NULL);
    run->instructions += child->children.instructions + child->arrays.count;
    run->has_line_table |= child->children.has_line_table | (child->arrays.lines != NULL);
}

/* The walk may have stopped short of this function, at a count of children that cannot fit. */
VECTOR_INLINE void enter(struct phobos_table index, const uint8_t *data, const struct level *level)
{
    const struct phobos_arrays *arrays = &level->arrays;
    const uint8_t *entries = arrays->columns ? arrays->columns : arrays->code;
    if (level->index < index.count)
        phobos_table_set(index, level->index,
                         phobos_index_entry((size_t)(entries - data) - PHOBOS_WORD, arrays->columns,
                                            (size_t)level->source, level->sources > 0));
}

VECTOR_INLINE struct reader reader_at(const struct phobos_chunk *chunk, size_t at)
{
    return (struct reader){
        .data = chunk->input.data,
        .pos = at,
        .end = chunk->input.size - MARGIN,
        .size_t_size = chunk->size_t_size,
        .size_t_mask = chunk->size_t_size == 8 ? UINT64_MAX : UINT32_MAX,
        .constant_sizes = 1 << 8 * PHOBOS_TAG_NIL | 2 << 8 * PHOBOS_TAG_BOOLEAN |
                          (uint64_t)(1 + chunk->number_size) << 8 * PHOBOS_TAG_NUMBER |
                          (uint64_t)(1 + chunk->size_t_size) << 8 * PHOBOS_TAG_STRING,
    };
}

VECTOR_KERNEL void VECTOR_NAME(phobos_skim_trees)(const struct phobos_chunk *chunk,
                                                  struct phobos_siblings siblings, size_t limit,
                                                  struct phobos_table index,
                                                  struct phobos_clean_runs *runs)
{
    size_t at = runs->reached = siblings.at;
    if (chunk->input.size - at < MARGIN)
        return;
    struct reader in = reader_at(chunk, at);
    struct level levels[PHOBOS_SKIM_DEPTH];
    struct level *level = levels;
    level->children_left = siblings.trees;
    level->children = (struct phobos_clean_run){.start = at};
    for (;;) {
        prefetch(&in);
        if (level->children_left > 0) {
            bool is_guess = (level == levels) & (siblings.trees == PHOBOS_UNKNOWN_TREES);
            if (in.pos >= limit || level + 1 == levels + PHOBOS_SKIM_DEPTH ||
                (is_guess && !phobos_seems_a_head(chunk, (size_t)in.pos)) ||
                !skip_head(&in, level + 1))
                break;
            level++;
            level->index = siblings.index++;
            level->children = (struct phobos_clean_run){.start = (size_t)in.pos};
        } else {
            if (level == levels || !skip_tail(&in, level))
                break;
            enter(index, in.data, level);
            add_child(level - 1, level, in.pos);
            level--;
        }
    }
    runs->reached = (size_t)in.pos;
    for (const struct level *open = levels; open <= level; open++) {
        if (open->children.trees > 0 && runs->count < PHOBOS_MAX_RUNS)
            runs->of[runs->count++] = open->children;
    }
}

#endif
