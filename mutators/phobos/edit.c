/* Changes to a chunk that has been taken apart. */
#include "mutators/phobos/parts.h"

#define LITERAL(text)                             \
    {                                             \
        (const uint8_t *)(text), sizeof(text) - 1 \
    }

enum {
    DEEP_CHAIN = 48,
    SECTION_RUN = 40,
};

struct edit {
    struct random *random;
    struct phobos_mut_chunk *chunk;
    size_t index;
    struct phobos_mut_function *function;
    struct phobos_mut_function given; /* One of the donor's. */
};

static size_t draw(const struct edit *edit, size_t bound)
{
    return (size_t)random_below(edit->random, bound);
}

static size_t count_of(const struct edit *edit, enum phobos_mut_kind kind)
{
    return edit->function->lists[kind].count;
}

/* Replaces removed items at index by one item, or by none for NULL. */
static void splice(const struct edit *edit, enum phobos_mut_kind kind, size_t index, size_t removed,
                   const struct phobos_mut_item *item)
{
    struct phobos_mut_list old = edit->function->lists[kind];
    struct phobos_mut_list list = phobos_mut_new_list(edit->chunk);
    index = min_size(index, old.count);
    for (size_t i = 0; i <= old.count; i++) {
        if (i == index && item)
            phobos_mut_append(edit->chunk, &list, *item);
        if (i < old.count && (i < index || i - index >= removed))
            phobos_mut_append(edit->chunk, &list, *phobos_mut_item_at(edit->chunk, old, i));
    }
    edit->function->lists[kind] = list;
}

static struct dbgcheck_text draw_text(const struct edit *edit)
{
    const struct dbgcheck_text texts[] = {
        {NULL, 0},
        LITERAL(""),
        LITERAL("@a.lua"),
        LITERAL("=b"),
        LITERAL("\x1B[2J\n\xC0\"%s"),
        LITERAL(PHOBOS_SIGNATURE_STEM "\xFF"),
        LITERAL(PHOBOS_SIGNATURE_STEM "\xF5\0"),
        LITERAL(PHOBOS_SIGNATURE_STEM "\xFF\0data"),
        LITERAL(PHOBOS_SIGNATURE_STEM "\xFF\xFF\1data"),
        edit->function->source.text,
        edit->given.source.text,
    };
    return RANDOM_PICK(edit->random, texts);
}

/* The index of the record, or one near it. */
static uint32_t draw_constant(const struct edit *edit)
{
    size_t count = count_of(edit, LIST_CONSTANTS);
    return (uint32_t)(random_percent(edit->random, 50)
                          ? count + 1 - draw(edit, min_size(count, 1) + 2)
                          : draw(edit, count));
}

static uint32_t draw_instruction(const struct edit *edit)
{
    static const uint32_t special[] = {PHOBOS_OP_LOADK, PHOBOS_OP_LOADKX, PHOBOS_OP_SETLIST,
                                       PHOBOS_OP_CLOSURE, PHOBOS_OP_EXTRAARG};
    uint32_t opcode = random_percent(edit->random, 50)
                          ? RANDOM_PICK(edit->random, special)
                          : (uint32_t)draw(edit, PHOBOS_OPCODE_COUNT + 2);
    uint32_t constant = draw_constant(edit);
    if (opcode == PHOBOS_OP_EXTRAARG)
        return opcode | constant << PHOBOS_SHIFT_A;
    if (opcode == PHOBOS_OP_LOADK || opcode == PHOBOS_OP_CLOSURE)
        return opcode | constant << PHOBOS_SHIFT_C;
    if (opcode == PHOBOS_OP_SETLIST)
        return opcode | (random_percent(edit->random, 50) ? PHOBOS_MAX_C : 0U) << PHOBOS_SHIFT_C;
    return opcode | (PHOBOS_FIRST_CONSTANT + constant)
                        << (random_percent(edit->random, 50) ? PHOBOS_SHIFT_B : PHOBOS_SHIFT_C);
}

static uint64_t draw_number(const struct edit *edit, enum phobos_mut_kind kind, size_t which,
                            uint64_t current)
{
    if (kind == LIST_CODE)
        return draw_instruction(edit);
    size_t limit = count_of(edit, kind == LIST_SECTIONS && which == 1 ? LIST_SOURCES : LIST_CODE);
    return random_percent(edit->random, 50)
               ? draw(edit, limit + 1)
               : boundary_value(edit->random, PHOBOS_WORD, current, limit);
}

static struct phobos_mut_item draw_item(const struct edit *edit, enum phobos_mut_kind kind)
{
    static const uint8_t tags[] = {PHOBOS_TAG_NIL, PHOBOS_TAG_BOOLEAN, PHOBOS_TAG_NUMBER,
                                   PHOBOS_TAG_STRING, PHOBOS_TAG_STRING};
    struct phobos_mut_item item = {.tag = RANDOM_PICK(edit->random, tags)};
    item.text = draw_text(edit);
    for (size_t i = 0; i < COUNT_OF(item.numbers); i++)
        item.numbers[i] = draw_number(edit, kind, i, 0);
    return item;
}

static enum phobos_mut_kind draw_kind(const struct edit *edit)
{
    return (enum phobos_mut_kind)draw(edit, LIST_KINDS);
}

static void change_item(struct edit *edit)
{
    enum phobos_mut_kind kind = draw_kind(edit);
    size_t count = count_of(edit, kind);
    size_t index = draw(edit, count);
    struct phobos_mut_item item = draw_item(edit, kind);
    if (count > 0 && random_percent(edit->random, 70)) {
        item = *phobos_mut_item_at(edit->chunk, edit->function->lists[kind], index);
        size_t which = draw(edit, phobos_mut_layout_of(edit->chunk, kind, item.tag).numbers);
        item.numbers[which] = draw_number(edit, kind, which, item.numbers[which]);
    }
    splice(edit, kind, index, 1, &item);
}

/* Inserts or drops one item, and nothing that goes with it. */
static void resize_list(struct edit *edit)
{
    enum phobos_mut_kind kind = draw_kind(edit);
    size_t index = draw(edit, count_of(edit, kind) + 1);
    struct phobos_mut_item item = draw_item(edit, kind);
    bool drops = random_percent(edit->random, 30);
    splice(edit, kind, index, drops, drops ? NULL : &item);
}

/* Inserts or drops an instruction together with its position. */
static void splice_row(const struct edit *edit, size_t pc,
                       const struct phobos_mut_item *instruction)
{
    struct phobos_mut_item position = {.numbers = {1 + draw(edit, 80)}};
    if (count_of(edit, LIST_LINES) == count_of(edit, LIST_CODE))
        splice(edit, LIST_LINES, pc, !instruction, instruction ? &position : NULL);
    splice(edit, LIST_COLUMNS, pc, !instruction, instruction ? &position : NULL);
    splice(edit, LIST_CODE, pc, !instruction, instruction);
}

static void resize_code(struct edit *edit)
{
    size_t pc = draw(edit, count_of(edit, LIST_CODE) + 1);
    struct phobos_mut_item instruction = {.numbers = {draw_instruction(edit)}};
    if ((instruction.numbers[0] & PHOBOS_OPCODE_MASK) == PHOBOS_OP_EXTRAARG) {
        splice_row(edit, pc, &instruction);
        instruction.numbers[0] = PHOBOS_OP_LOADKX;
    }
    splice_row(edit, pc, random_percent(edit->random, 75) ? &instruction : NULL);
}

static void load_new_constant(struct edit *edit)
{
    size_t index = count_of(edit, LIST_CONSTANTS);
    splice(edit, LIST_CONSTANTS, index, 0,
           &(struct phobos_mut_item){.tag = PHOBOS_TAG_STRING, .text = draw_text(edit)});
    splice_row(edit, 0,
               &(struct phobos_mut_item){.numbers = {PHOBOS_OP_LOADK | index << PHOBOS_SHIFT_C}});
    if (random_percent(edit->random, 30))
        edit->function->signature_end = 0;
}

/* Appends sources, each with a section that usually comes after the last. */
static void add_sections(struct edit *edit)
{
    for (size_t left = 1 + draw(edit, random_percent(edit->random, 5) ? SECTION_RUN : 2); left > 0;
         left--) {
        struct phobos_mut_list sections = edit->function->lists[LIST_SECTIONS];
        uint64_t start =
            sections.count > 0
                ? phobos_mut_item_at(edit->chunk, sections, sections.count - 1)->numbers[0]
                : 1;
        splice(edit, LIST_SOURCES, SIZE_MAX, 0, &(struct phobos_mut_item){.text = draw_text(edit)});
        struct phobos_mut_item section = {
            .numbers = {start + 2 - draw(edit, 4), count_of(edit, LIST_SOURCES)}};
        if (section.numbers[0] >= count_of(edit, LIST_CODE) && random_percent(edit->random, 80))
            splice_row(edit, SIZE_MAX, &(struct phobos_mut_item){0});
        splice(edit, LIST_SECTIONS, SIZE_MAX, 0, &section);
    }
}

static void take_list(struct edit *edit)
{
    enum phobos_mut_kind kind = draw_kind(edit);
    edit->function->lists[kind] = edit->given.lists[kind];
    if (random_percent(edit->random, 40))
        edit->function->lists[kind].count = 0;
}

static void change_scalars(struct edit *edit)
{
    uint64_t *scalars = edit->function->scalars;
    if (random_percent(edit->random, 30)) {
        for (size_t i = 0; i < SCALAR_COUNT; i++)
            scalars[i] = draw(edit, 3);
    } else if (random_percent(edit->random, 75)) {
        size_t which = draw(edit, SCALAR_COUNT);
        scalars[which] =
            boundary_value(edit->random, PHOBOS_WORD, scalars[which], scalars[which ^ 1]);
    } else {
        edit->function->source.text = draw_text(edit);
    }
}

static void change_record(struct edit *edit)
{
    static const uint8_t ends[] = {0, 0, PHOBOS_SIGNATURE_WRITTEN, PHOBOS_SIGNATURE_PRINTED};
    static const uint64_t versions[] = {0, 0, 1, 254, 255, 256, 510};
    static const int resizes[] = {1, 8, -1, -4, -5, -8, -9, -20, -40};
    struct phobos_mut_function *function = edit->function;
    size_t choice = draw(edit, 5);
    if (choice == 0)
        function->version = RANDOM_PICK(edit->random, versions);
    else if (choice == 1)
        function->resize = RANDOM_PICK(edit->random, resizes);
    else if (choice == 2)
        function->constants_after = 1 + draw(edit, 2);
    else
        function->signature_end = RANDOM_PICK(edit->random, ends);
}

/* Adds one of the donor's functions as the first child, now and then as a long chain. */
static void add_child(struct edit *edit)
{
    struct phobos_mut_function child = edit->given;
    size_t depth = edit->function->depth;
    size_t levels = random_percent(edit->random, 3) ? DEEP_CHAIN : 1;
    if (levels > 1)
        memset(child.lists, 0, sizeof child.lists);
    if (random_percent(edit->random, 20))
        child.signature_end = 0;
    for (; levels > 0; levels--) {
        child.depth = depth + levels;
        buffer_splice(&edit->chunk->functions, (edit->index + 1) * sizeof child, 0, &child,
                      sizeof child);
    }
}

/* Its children go to the function before it, or to its parent. */
static void drop_function(struct edit *edit)
{
    if (edit->index > 0)
        buffer_splice(&edit->chunk->functions, edit->index * sizeof *edit->function,
                      sizeof *edit->function, NULL, 0);
}

static void change_frame(struct edit *edit)
{
    static const struct dbgcheck_text prefixes[] = {LITERAL(""), LITERAL(""), LITERAL(PHOBOS_BOM),
                                                    LITERAL("#!lua\n"), LITERAL(PHOBOS_BOM "#\n")};
    struct phobos_mut_chunk *chunk = edit->chunk;
    size_t choice = draw(edit, 4);
    if (choice == 0) {
        chunk->prefix = RANDOM_PICK(edit->random, prefixes);
    } else if (choice == 1) {
        chunk->trailing = text_of(PHOBOS_MAGIC, 1 + draw(edit, sizeof PHOBOS_MAGIC));
    } else {
        chunk->size_t_size = (size_t)4 << draw(edit, 2);
        chunk->number_size = (size_t)4 << draw(edit, 2);
        chunk->integral = random_percent(edit->random, 50);
    }
}

void phobos_mut_edit(struct random *random, struct phobos_mut_chunk *chunk,
                     const struct phobos_mut_chunk *donor)
{
    static void (*const edits[])(struct edit *) = {
        change_item,   change_item, change_item,    change_item,       resize_list,
        resize_list,   resize_code, resize_code,    load_new_constant, add_sections,
        add_sections,  take_list,   change_scalars, change_scalars,    change_record,
        change_record, add_child,   drop_function,  change_frame,
    };
    struct edit edit = {.random = random, .chunk = chunk};
    edit.index = draw(&edit, phobos_mut_function_count(chunk));
    edit.function = phobos_mut_function_at(chunk, edit.index);
    edit.given = *phobos_mut_function_at(donor, draw(&edit, phobos_mut_function_count(donor)));
    RANDOM_PICK(random, edits)(&edit);
}
