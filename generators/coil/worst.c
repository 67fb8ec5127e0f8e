/* Programs that cost a careless checker quadratic time, deep recursion or much memory. */
#include "generators/coil/compress.h"
#include "generators/coil/program.h"

static uint32_t how_many(uint64_t size, size_t bytes_each)
{
    return (uint32_t)(size / bytes_each) + 2;
}

static void shuffle(struct coil_gen_draft *draft, struct random *random, enum coil_kind kind)
{
    struct buffer *entries = &draft->entries[kind];
    size_t size = coil_gen_entry_size(draft, kind);
    for (size_t left = entries->size / size; left > 1; left--) {
        uint8_t *last = entries->data + (left - 1) * size;
        uint8_t *other = entries->data + random_below(random, left) * size;
        for (size_t i = 0; i < size; i++) {
            uint8_t byte = last[i];
            last[i] = other[i];
            other[i] = byte;
        }
    }
}

/* All the code so far is one window for lookups. */
static void finish(struct coil_gen_draft *draft, uint32_t code_size)
{
    draft->code_size = code_size;
    coil_gen_close_window(draft, (struct coil_gen_window){0});
}

static void add_rows(struct coil_gen_draft *draft, uint64_t size, uint32_t line_step)
{
    uint32_t count = how_many(size, COIL_LINE_BYTES + 1);
    coil_gen_prelude(draft);
    for (uint32_t i = 0; i < count; i++)
        COIL_GEN_ADD(draft, COIL_LINE, i, COIL_GEN_MAIN_ID, (i % 1000000 + 1) * line_step, 1,
                     COIL_LINE_STATEMENT);
    draft->specimen->findings_unlisted = true;
    finish(draft, count);
}

void coil_gen_finding_per_row(struct coil_gen_draft *draft, struct random *random, uint64_t size)
{
    (void)random;
    add_rows(draft, size, 0);
}

void coil_gen_unsorted_lines(struct coil_gen_draft *draft, struct random *random, uint64_t size)
{
    add_rows(draft, size, 1);
    shuffle(draft, random, COIL_LINE);
}

/* One chain through all the types, leading forwards; and chains of scopes as deep as levels go. */
void coil_gen_parent_chains(struct coil_gen_draft *draft, struct random *random, uint64_t size)
{
    (void)random;
    uint32_t count = how_many(size, COIL_TYPE_BYTES + COIL_SCOPE_BYTES);
    coil_gen_prelude(draft);
    for (uint32_t left = count; left-- > 0;) {
        uint32_t level = left % (UINT16_MAX + 1);
        COIL_GEN_ADD(draft, COIL_TYPE, 0xA600, 0x10, COIL_NONE, 8, 8,
                     left ? draft->counts[COIL_TYPE] + 1 : COIL_GEN_INT32, 0, 0, COIL_NONE);
        COIL_GEN_ADD(draft, COIL_SCOPE, level ? draft->counts[COIL_SCOPE] + 1 : COIL_NONE, 0, 1,
                     COIL_NONE, level, COIL_SCOPE_IS_BLOCK);
    }
    coil_gen_fixture(draft);
}

/* Function i starts at i, and all of them hold the middle of the code. */
static void add_overlapping(struct coil_gen_draft *draft, struct random *random, uint64_t size,
                            bool crossing)
{
    uint32_t count = how_many(size, COIL_FUNCTION_BYTES + 2);
    uint32_t names[] = {0, 0, 0};
    names[0] = coil_gen_name(draft, "first");
    names[1] = coil_gen_name(draft, "second");
    names[2] = coil_gen_name(draft, "third");
    for (uint32_t i = 0; i < count; i++)
        COIL_GEN_ADD(draft, COIL_FUNCTION, names[i % 3], COIL_NONE, COIL_NONE, i,
                     crossing ? count + i : 2 * count - i, 0, COIL_NONE, 0,
                     COIL_FUNCTION_IS_INLINE);
    shuffle(draft, random, COIL_FUNCTION);
    draft->specimen->findings_unlisted = crossing;
    finish(draft, 2 * count);
}

void coil_gen_nested_functions(struct coil_gen_draft *draft, struct random *random, uint64_t size)
{
    add_overlapping(draft, random, size, false);
}

void coil_gen_crossing_functions(struct coil_gen_draft *draft, struct random *random, uint64_t size)
{
    add_overlapping(draft, random, size, true);
}

/* An owner of a list that covers half of a run of count entries, at any byte of it. */
static void add_sharer(struct coil_gen_draft *draft, struct random *random, enum coil_kind list,
                       uint32_t run, uint32_t count)
{
    uint32_t offset = run + (uint32_t)random_below(random, count / 2 * coil_schemas[list].size);
    uint32_t size = (uint32_t)random_below(random, count);
    if (list == COIL_FIELD)
        COIL_GEN_ADD(draft, COIL_TYPE, 0xD000, 0x04, COIL_NONE, size, 1, COIL_NONE, 0, count / 2,
                     offset);
    else
        COIL_GEN_ADD(draft, COIL_FUNCTION, 0, COIL_NONE, COIL_NONE, COIL_NONE, COIL_NONE, count / 2,
                     offset, 0, 0);
}

/* Zeros are a sound field, and the fixture's parameter, at every alignment. */
void coil_gen_shared_lists(struct coil_gen_draft *draft, struct random *random, uint64_t size)
{
    uint32_t count = how_many(size, COIL_TYPE_BYTES + COIL_FIELD_BYTES + COIL_FUNCTION_BYTES +
                                        COIL_PARAMETER_BYTES) &
                     ~UINT32_C(1);
    coil_gen_prelude(draft);
    coil_gen_fixture(draft);
    for (enum coil_kind list = COIL_FIELD; list < COIL_KIND_COUNT; list++) {
        uint32_t run = draft->counts[list] * coil_schemas[list].size;
        for (uint32_t i = 0; i < count; i++) {
            COIL_GEN_ADD(draft, list, 0);
            add_sharer(draft, random, list, run, count);
        }
        /* The first of them covers the whole run, so that there is no gap. */
        enum coil_kind owner = coil_list_owner(list);
        size_t member = coil_list_count_member(list);
        coil_gen_set(draft, owner, draft->counts[owner] - count, member, count);
        coil_gen_set(draft, owner, draft->counts[owner] - count, member + 4, run);
    }
}

/* Half of the ids differ only in their high bits, and half only in the low bits of their product
 * with the usual multiplier. So tables that mask ids and tables that multiply them both clog. */
static uint32_t colliding_id(uint32_t index, uint32_t count)
{
    const uint32_t inverse_of_golden_ratio = 0x0E8B2F51;
    if (index % 2)
        return index * inverse_of_golden_ratio;
    return index << __builtin_clz(count);
}

void coil_gen_colliding_ids(struct coil_gen_draft *draft, struct random *random, uint64_t size)
{
    uint32_t count = how_many(size, COIL_SOURCE_BYTES + COIL_LINE_BYTES + 1);
    uint32_t names[] = {0, 0};
    names[0] = coil_gen_name(draft, "even.casm");
    names[1] = coil_gen_name(draft, "odd.casm");
    for (uint32_t i = 0; i < count; i++) {
        COIL_GEN_ADD(draft, COIL_SOURCE, colliding_id(i, count), names[i % 2], COIL_NONE);
        uint32_t id = colliding_id((uint32_t)random_below(random, count), count);
        COIL_GEN_ADD(draft, COIL_LINE, i, id, 1 + i % 1000, 1, COIL_LINE_STATEMENT);
    }
    shuffle(draft, random, COIL_SOURCE);
    finish(draft, count);
}

void coil_gen_long_name(struct coil_gen_draft *draft, struct random *random, uint64_t size)
{
    (void)random;
    uint32_t count = how_many(size / 2, COIL_LINE_BYTES + COIL_VARIABLE_BYTES + 1);
    coil_gen_prelude(draft);
    uint32_t name = (uint32_t)buffer_fill(&draft->strings, 'x', (size_t)size / 2 + 1);
    buffer_fill(&draft->strings, 0, 1);
    COIL_GEN_ADD(draft, COIL_SOURCE, COIL_GEN_FIRST_FREE_ID, name, COIL_NONE);
    for (uint32_t i = 0; i < count; i++) {
        COIL_GEN_ADD(draft, COIL_LINE, i, COIL_GEN_FIRST_FREE_ID, 1, 1, COIL_LINE_STATEMENT);
        COIL_GEN_ADD(draft, COIL_VARIABLE, name, COIL_GEN_INT32, COIL_NONE, COIL_IN_REGISTER, 0, i,
                     i + 1, 1, COIL_VARIABLE_IS_LOCAL);
    }
    /* Only the fixture is looked up, as any other answer would be half the file. */
    draft->code_size = count;
    coil_gen_fixture(draft);
}

void coil_gen_many_sections(struct coil_gen_draft *draft, struct random *random, uint64_t size)
{
    coil_gen_program(draft, random, 0, false);
    draft->small_sections = how_many(size, COIL_SECTION_BYTES + 1);
}

void coil_gen_bomb(struct coil_gen_draft *draft, struct random *random, uint64_t size)
{
    coil_gen_program(draft, random, 0, false);
    draft->style.bomb_runs = how_many(size, COIL_GEN_RUN_BYTES);
}
