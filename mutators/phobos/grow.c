/* Takes a name or a count past the sizes at which narrow types and fixed buffers give out. */
#include "mutators/phobos/parts.h"

enum {
    ROW_SIZE = 3 * PHOBOS_WORD,
    SMALL_RECORD = 48,
};

/* Mostly one of the smaller limits, as large files are slow to run. */
static size_t draw_size(struct random *random, size_t most)
{
    static const size_t limits[] = {128, 256, 512, 1024, 4096, 32768, 65536};
    size_t step = 0;
    while (step + 1 < COUNT_OF(limits) && limits[step + 1] + 1 < most && random_percent(random, 65))
        step++;
    return min_size(limits[step] - 1 + (size_t)random_below(random, 4), most);
}

static void lengthen_name(struct random *random, struct phobos_mut_chunk *chunk,
                          struct phobos_mut_function *function, size_t room)
{
    static const enum phobos_mut_kind kinds[] = {LIST_CONSTANTS, LIST_SOURCES, LIST_SOURCES,
                                                 LIST_LOCALS, LIST_UPVALUE_NAMES};
    struct phobos_mut_list list = function->lists[RANDOM_PICK(random, kinds)];
    struct phobos_mut_item *item =
        list.count > 0 && random_percent(random, 70)
            ? phobos_mut_item_at(chunk, list, (size_t)random_below(random, list.count))
            : &function->source;
    size_t size = draw_size(random, room);
    buffer_string(&chunk->long_name, "@");
    for (size_t i = 1; i < size; i++)
        buffer_uint(&chunk->long_name, 'a' + i % 26, 1);
    item->tag = PHOBOS_TAG_STRING;
    item->text = text_of(chunk->long_name.data, chunk->long_name.size);
}

/* Appends items, of which the numbers are those of first, plus step for each one before it. */
static void extend(const struct phobos_mut_chunk *chunk, struct phobos_mut_list *list, size_t count,
                   struct phobos_mut_item first, uint64_t step)
{
    struct phobos_mut_list old = *list;
    *list = phobos_mut_new_list(chunk);
    for (size_t i = 0; i < old.count; i++)
        phobos_mut_append(chunk, list, *phobos_mut_item_at(chunk, old, i));
    for (size_t i = 0; i < count; i++, first.numbers[0] += step, first.numbers[1] += step)
        phobos_mut_append(chunk, list, first);
}

static void add_rows(const struct phobos_mut_chunk *chunk, struct phobos_mut_function *function,
                     size_t count)
{
    struct phobos_mut_list *lists = function->lists;
    struct phobos_mut_item position = {.numbers = {lists[LIST_CODE].count + 1}};
    if (lists[LIST_LINES].count == lists[LIST_CODE].count)
        extend(chunk, &lists[LIST_LINES], count, position, 1);
    extend(chunk, &lists[LIST_COLUMNS], count, position, 1);
    extend(chunk, &lists[LIST_CODE], count, (struct phobos_mut_item){0}, 0);
}

/* Each new row gets a section, and a source that differs from the one before it. */
static void add_sourced_rows(const struct phobos_mut_chunk *chunk,
                             struct phobos_mut_function *function, size_t count)
{
    static const char name[] = "@a.lua";
    struct phobos_mut_list *lists = function->lists;
    struct phobos_mut_item section = {
        .numbers = {lists[LIST_CODE].count, lists[LIST_SOURCES].count + 1}};
    add_rows(chunk, function, count);
    extend(chunk, &lists[LIST_SECTIONS], count, section, 1);
    extend(chunk, &lists[LIST_SOURCES], count, (struct phobos_mut_item){0}, 0);
    for (size_t i = 0; i < lists[LIST_SOURCES].count; i++) {
        struct phobos_mut_item *source = phobos_mut_item_at(chunk, lists[LIST_SOURCES], i);
        if (!source->text.data)
            source->text = text_of(name, 2 + i % (sizeof name - 2));
    }
}

/* As siblings or as a chain. Only the last has an instruction, which keeps them small. */
static void add_functions(struct random *random, struct phobos_mut_chunk *chunk, size_t count)
{
    struct phobos_mut_function added = {
        .depth = 1, .signature_end = phobos_mut_function_at(chunk, 0)->signature_end};
    bool nests = random_percent(random, 30);
    for (size_t i = 0; i < count; i++, added.depth += nests) {
        if (i + 1 == count)
            add_rows(chunk, &added, 1);
        buffer_bytes(&chunk->functions, &added, sizeof added);
    }
}

void phobos_mut_grow(struct random *random, struct phobos_mut_chunk *chunk, size_t room)
{
    static const enum phobos_mut_kind plain[] = {LIST_CONSTANTS, LIST_LOCALS, LIST_UPVALUES};
    struct phobos_mut_function *function = phobos_mut_function_at(
        chunk, (size_t)random_below(random, phobos_mut_function_count(chunk)));
    size_t string = chunk->size_t_size + sizeof "@a.lua";
    uint64_t choice = random_below(random, 6);
    if (choice < 2) {
        lengthen_name(random, chunk, function, room);
    } else if (choice == 2) {
        add_rows(chunk, function, draw_size(random, room / ROW_SIZE));
    } else if (choice == 3) {
        add_sourced_rows(chunk, function,
                         draw_size(random, room / (ROW_SIZE + PHOBOS_SECTION_SIZE + string)));
    } else if (choice == 4) {
        add_functions(random, chunk,
                      draw_size(random, room / (PHOBOS_SMALLEST_FUNCTION + SMALL_RECORD)));
    } else {
        enum phobos_mut_kind kind = RANDOM_PICK(random, plain);
        size_t size = phobos_mut_entry_size(chunk, kind) + (kind == LIST_LOCALS);
        extend(chunk, &function->lists[kind], draw_size(random, room / size),
               (struct phobos_mut_item){.text = text_of("", 0)}, 0);
    }
}
