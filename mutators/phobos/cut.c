/* Drops parts of a chunk, and renumbers what refers to the rest. An index that was out of range
 * stays so. */
#include "mutators/phobos/parts.h"
#include "phobos/read/instruction.h"

enum {
    SHORT_TEXT = 16, /* Enough to recognise a name, or to look like a record. */
};

/* The indexes from first up to end. */
struct gap {
    size_t first;
    size_t end;
};

struct cutter {
    struct phobos_mut_chunk *chunk;
    struct cut *cut;
    struct phobos_mut_function *function;
};

/* Numbers count more items, and gives those of them that are to go. */
static struct gap take(const struct cutter *cutter, size_t count)
{
    struct cut *cut = cutter->cut;
    size_t before = cut->total;
    size_t end = cut->first + min_size(cut->count, SIZE_MAX - cut->first);
    cut->total += count;
    return (struct gap){min_size(max_size(cut->first, before) - before, count),
                        min_size(max_size(end, before) - before, count)};
}

static bool is_in(struct gap gap, uint64_t index)
{
    return index >= gap.first && index < gap.end;
}

/* A negative number is no index, and is left alone. */
static uint64_t moved(struct gap gap, uint64_t index)
{
    if (index < gap.first || index > INT32_MAX)
        return index;
    return index < gap.end ? gap.first : index - (gap.end - gap.first);
}

static size_t count_of(const struct cutter *cutter, enum phobos_mut_kind kind)
{
    return cutter->function->lists[kind].count;
}

static struct phobos_mut_item *item_of(const struct cutter *cutter, enum phobos_mut_kind kind,
                                       size_t index)
{
    return phobos_mut_item_at(cutter->chunk, cutter->function->lists[kind], index);
}

/* In place: after reading, no two lists share an item. */
static void drop(const struct cutter *cutter, enum phobos_mut_kind kind, struct gap gap)
{
    size_t count = count_of(cutter, kind);
    size_t end = min_size(gap.end, count);
    if (gap.first >= end)
        return;
    memmove(item_of(cutter, kind, gap.first), item_of(cutter, kind, end),
            (count - end) * sizeof(struct phobos_mut_item));
    cutter->function->lists[kind].count -= end - gap.first;
}

static uint64_t opcode_at(const struct cutter *cutter, size_t pc)
{
    return pc < count_of(cutter, LIST_CODE)
               ? item_of(cutter, LIST_CODE, pc)->numbers[0] & PHOBOS_OPCODE_MASK
               : PHOBOS_OP_MOVE;
}

static void blank(const struct cutter *cutter, size_t pc)
{
    item_of(cutter, LIST_CODE, pc)->numbers[0] = PHOBOS_OP_MOVE;
}

static void cut_functions(struct cutter *cutter)
{
    struct phobos_mut_chunk *chunk = cutter->chunk;
    struct gap gap = take(cutter, phobos_mut_function_count(chunk) - 1);
    phobos_mut_link(chunk);
    buffer_splice(&chunk->functions, (gap.first + 1) * sizeof *cutter->function,
                  (gap.end - gap.first) * sizeof *cutter->function, NULL, 0);
    phobos_mut_link(chunk);
}

static void repair_closures(const struct cutter *cutter)
{
    const struct phobos_mut_function *function = cutter->function;
    for (size_t pc = 0; pc < count_of(cutter, LIST_CODE); pc++) {
        uint64_t child = item_of(cutter, LIST_CODE, pc)->numbers[0] >> PHOBOS_SHIFT_C;
        if (opcode_at(cutter, pc) == PHOBOS_OP_CLOSURE && child >= function->children &&
            child < function->former_children)
            blank(cutter, pc);
    }
}

static void cut_sections(const struct cutter *cutter)
{
    drop(cutter, LIST_SECTIONS, take(cutter, count_of(cutter, LIST_SECTIONS)));
}

static void cut_locals(const struct cutter *cutter)
{
    drop(cutter, LIST_LOCALS, take(cutter, count_of(cutter, LIST_LOCALS)));
}

static void move_numbers(const struct cutter *cutter, enum phobos_mut_kind kind, size_t which,
                         struct gap gap)
{
    for (size_t i = 0; i < count_of(cutter, kind); i++) {
        uint64_t *number = &item_of(cutter, kind, i)->numbers[which];
        *number = moved(gap, *number);
    }
}

static void cut_rows(const struct cutter *cutter)
{
    size_t instructions = count_of(cutter, LIST_CODE);
    size_t positions = max_size(count_of(cutter, LIST_LINES), count_of(cutter, LIST_COLUMNS));
    struct gap gap = take(cutter, max_size(instructions, positions));
    if (gap.first > 0 && gap.first < gap.end && opcode_at(cutter, gap.first) == PHOBOS_OP_EXTRAARG)
        blank(cutter, gap.first - 1);
    drop(cutter, LIST_CODE, gap);
    drop(cutter, LIST_LINES, gap);
    drop(cutter, LIST_COLUMNS, gap);
    gap = (struct gap){min_size(gap.first, instructions), min_size(gap.end, instructions)};
    move_numbers(cutter, LIST_SECTIONS, 0, gap);
    move_numbers(cutter, LIST_LOCALS, 0, gap);
    move_numbers(cutter, LIST_LOCALS, 1, gap);
}

/* A section whose source is gone gets the one before it. */
static void cut_sources(const struct cutter *cutter)
{
    struct gap gap = take(cutter, count_of(cutter, LIST_SOURCES));
    drop(cutter, LIST_SOURCES, gap);
    move_numbers(cutter, LIST_SECTIONS, 1, gap);
}

/* For the operand at shift, where constants count from base. Gives false if its own is gone. */
static bool renumber(uint64_t *word, struct gap gap, unsigned shift, uint64_t mask, uint64_t base)
{
    uint64_t operand = *word >> shift & mask;
    if (operand < base)
        return true;
    *word -= (operand - base - moved(gap, operand - base)) << shift;
    return !is_in(gap, operand - base);
}

static void cut_constants(const struct cutter *cutter)
{
    struct gap gap = take(cutter, count_of(cutter, LIST_CONSTANTS));
    drop(cutter, LIST_CONSTANTS, gap);
    for (size_t pc = 0; pc < count_of(cutter, LIST_CODE); pc++) {
        uint64_t *word = &item_of(cutter, LIST_CODE, pc)->numbers[0];
        uint64_t opcode = opcode_at(cutter, pc);
        bool is_extra =
            opcode == PHOBOS_OP_EXTRAARG && opcode_at(cutter, pc - 1) == PHOBOS_OP_LOADKX;
        bool stays = true;
        if (is_extra || opcode == PHOBOS_OP_LOADK)
            stays = renumber(word, gap, is_extra ? PHOBOS_SHIFT_A : PHOBOS_SHIFT_C, UINT32_MAX, 0);
        if (PHOBOS_CONSTANT_IN_B >> opcode & 1)
            stays &= renumber(word, gap, PHOBOS_SHIFT_B, PHOBOS_MAX_C, PHOBOS_FIRST_CONSTANT);
        if (PHOBOS_CONSTANT_IN_C >> opcode & 1)
            stays &= renumber(word, gap, PHOBOS_SHIFT_C, PHOBOS_MAX_C, PHOBOS_FIRST_CONSTANT);
        if (!stays) {
            blank(cutter, pc);
            blank(cutter, pc - is_extra);
        }
    }
}

static void cut_upvalues(const struct cutter *cutter)
{
    struct gap gap = take(
        cutter, max_size(count_of(cutter, LIST_UPVALUES), count_of(cutter, LIST_UPVALUE_NAMES)));
    drop(cutter, LIST_UPVALUES, gap);
    drop(cutter, LIST_UPVALUE_NAMES, gap);
}

static bool takes_one(const struct cutter *cutter)
{
    return is_in(take(cutter, 1), 0);
}

static void halve(const struct cutter *cutter, struct dbgcheck_text *text)
{
    if (text->size > SHORT_TEXT && takes_one(cutter))
        text->size = max_size(text->size / 2, SHORT_TEXT);
}

static void cut_texts(const struct cutter *cutter)
{
    for (enum phobos_mut_kind kind = 0; kind < LIST_KINDS; kind++) {
        for (size_t i = 0; i < count_of(cutter, kind); i++)
            halve(cutter, &item_of(cutter, kind, i)->text);
    }
    halve(cutter, &cutter->function->source.text);
    halve(cutter, &cutter->function->record_rest.text);
}

/* What lies around the functions is first shortened, then dropped. */
static void cut_frame(const struct cutter *cutter)
{
    struct phobos_mut_chunk *chunk = cutter->chunk;
    if (chunk->prefix.size > 0 && takes_one(cutter))
        chunk->prefix = text_of("#\n", chunk->prefix.size > 2 ? 2 : 0);
    if (chunk->trailing.size > 0 && takes_one(cutter))
        chunk->trailing.size = min_size(chunk->trailing.size / 2, SHORT_TEXT);
}

void phobos_mut_cut(struct phobos_mut_chunk *chunk, struct cut *cut)
{
    /* The last kind is the frame's. */
    static void (*const in_each_function[PHOBOS_MUT_CUT_KINDS - 1])(const struct cutter *) = {
        repair_closures, cut_sections,  cut_locals,   cut_rows,
        cut_sources,     cut_constants, cut_upvalues, cut_texts,
    };
    struct cutter cutter = {.chunk = chunk, .cut = cut};
    if (cut->kind >= COUNT_OF(in_each_function)) {
        cut_frame(&cutter);
        return;
    }
    if (cut->kind == 0)
        cut_functions(&cutter);
    for (size_t i = 0; i < phobos_mut_function_count(chunk); i++) {
        cutter.function = phobos_mut_function_at(chunk, i);
        in_each_function[cut->kind](&cutter);
    }
}
