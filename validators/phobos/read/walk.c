/* The first levels of nesting keep their decoded heads. A level takes as few as 23 bytes of the
 * file, so deeper ones are packed into a byte or a few, and their heads are read a second time. */
#include "phobos/read/walk.h"

enum {
    KEPT_LEVELS = 32,
    NUMBER_BITS = 7,
    NUMBER_MASK = 0x7F,
    NUMBER_CONTINUES = 0x80,
    LONGEST_PACKED_LEVEL = 4 * 10,
    FIRST_CAPACITY = 256,
    PREFETCH_DISTANCE = 2048,
    PREFETCH_SIZE = 512, /* More than a typical function. */
};

struct level {
    struct phobos_function function;
    uint32_t children_done;
    bool was_packed; /* Of the function, only the index and the head's offsets are left. */
};

struct walk {
    struct session *session;
    const struct phobos_chunk *chunk;
    const struct phobos_clean_run *(*pass)(void *context, struct phobos_siblings siblings);
    struct phobos_extent extent;
    size_t pos; /* 0 once reading has stopped. */
    size_t depth;
    struct level levels[KEPT_LEVELS + 1]; /* The last serves every depth from there on. */
    uint8_t *packed;
    size_t packed_size;
    size_t packed_capacity;
};

/* Numbers are popped from their end, so their first byte is the one without the flag. */
static void push_number(struct walk *walk, size_t number)
{
    uint8_t flag = 0;
    do {
        walk->packed[walk->packed_size++] = (uint8_t)(number & NUMBER_MASK) | flag;
        flag = NUMBER_CONTINUES;
        number >>= NUMBER_BITS;
    } while (number > 0);
}

static size_t pop_number(struct walk *walk)
{
    size_t number = 0;
    uint8_t byte;
    do {
        byte = walk->packed[--walk->packed_size];
        number = number << NUMBER_BITS | (byte & NUMBER_MASK);
    } while (byte & NUMBER_CONTINUES);
    return number;
}

/* Stores a level as its distances from the child that is about to be read. */
static bool pack(struct walk *walk, const struct level *level)
{
    if (walk->packed_capacity - walk->packed_size < LONGEST_PACKED_LEVEL) {
        size_t capacity = FIRST_CAPACITY + walk->packed_capacity + walk->packed_capacity / 4;
        uint8_t *packed = memory_resize(walk->session, walk->packed, capacity, 1);
        if (!packed)
            return false;
        walk->packed = packed;
        walk->packed_capacity = capacity;
    }
    const struct phobos_head *head = &level->function.head;
    size_t first_child = phobos_first_entry(head->children);
    bool has_siblings = level->children_done > 0;
    if (has_siblings) {
        push_number(walk, level->children_done);
        push_number(walk, walk->extent.functions - level->function.index);
        push_number(walk, walk->pos - first_child);
    }
    push_number(walk, (first_child - head->at) << 1 | has_siblings);
    return true;
}

/* Turns the level of a child into that of its parent. */
static void unpack(struct walk *walk, struct level *level)
{
    struct phobos_head *head = &level->function.head;
    size_t size_and_flag = pop_number(walk);
    bool has_siblings = size_and_flag & 1;
    size_t first_child = head->at - (has_siblings ? pop_number(walk) : 0);
    level->function.index -= has_siblings ? pop_number(walk) : 1;
    level->children_done = has_siblings ? (uint32_t)pop_number(walk) : 0;
    level->was_packed = true;
    head->at = first_child - (size_and_flag >> 1);
    head->children.at = first_child - PHOBOS_WORD;
    head->children.count = phobos_word(walk->chunk, head->children.at);
}

/* Each count says where the next one is, so a load that misses the cache stalls everything. */
static void prefetch(const struct walk *walk)
{
    struct dbgcheck_text input = walk->chunk->input;
    if (input.size - walk->pos < PREFETCH_DISTANCE + PREFETCH_SIZE)
        return;
    for (size_t i = 0; i < PREFETCH_SIZE; i += CACHE_LINE)
        __builtin_prefetch(input.data + walk->pos + PREFETCH_DISTANCE + i);
}

static void begin_function(struct walk *walk, struct level *level)
{
    prefetch(walk);
    level->children_done = 0;
    level->was_packed = false;
    level->function.index = walk->extent.stopped_in = walk->extent.functions++;
    walk->pos = phobos_read_head(walk->chunk, walk->pos, &level->function, &walk->extent.stop);
}

static void end_function(struct walk *walk, struct level *level)
{
    struct phobos_function *function = &level->function;
    if (level->was_packed)
        phobos_read_head(walk->chunk, function->head.at, function, &walk->extent.stop);
    if (walk->pos > 0) {
        walk->extent.stopped_in = function->index;
        walk->pos = phobos_read_tail(walk->chunk, walk->pos, function, &walk->extent.stop);
    }
}

static bool pass_children(struct walk *walk, struct level *level, void *context)
{
    struct phobos_siblings left = {walk->pos,
                                   level->function.head.children.count - level->children_done,
                                   walk->extent.functions};
    const struct phobos_clean_run *run = walk->pass ? walk->pass(context, left) : NULL;
    if (!run)
        return false;
    level->children_done += (uint32_t)run->trees;
    walk->extent.functions += run->functions;
    walk->pos = run->end;
    return true;
}

static void visit_all(struct walk *walk,
                      bool (*visit)(void *context, const struct phobos_function *function),
                      void *context)
{
    struct level *level = walk->levels;
    begin_function(walk, level);
    for (;;) {
        if (walk->pos > 0 && level->children_done < level->function.head.children.count) {
            if (pass_children(walk, level, context))
                continue;
            if (walk->depth++ < KEPT_LEVELS)
                level++;
            else if (!pack(walk, level))
                return;
            begin_function(walk, level);
            continue;
        }
        end_function(walk, level);
        if (visit && !visit(context, &level->function))
            return;
        if (walk->depth == 0) {
            walk->extent.end = walk->pos;
            return;
        }
        if (--walk->depth < KEPT_LEVELS)
            level--;
        else
            unpack(walk, level);
        level->children_done++;
    }
}

struct phobos_extent phobos_walk_passing(
    struct session *session, const struct phobos_chunk *chunk,
    bool (*visit)(void *context, const struct phobos_function *function),
    const struct phobos_clean_run *(*pass)(void *context, struct phobos_siblings siblings),
    void *context)
{
    struct walk walk = {.session = session,
                        .chunk = chunk,
                        .pass = pass,
                        .pos = chunk->header + PHOBOS_HEADER_SIZE};
    visit_all(&walk, visit, context);
    memory_free(session, walk.packed);
    return walk.extent;
}

struct phobos_extent
phobos_walk(struct session *session, const struct phobos_chunk *chunk,
            bool (*visit)(void *context, const struct phobos_function *function), void *context)
{
    return phobos_walk_passing(session, chunk, visit, NULL, context);
}
