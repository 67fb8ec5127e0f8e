/* Changes to entries and strings. Adding or removing an entry renumbers the references to others.
 */
#include "mutators/coil/coil.h"

static const struct reference {
    enum coil_kind kind;
    uint8_t member;
    enum coil_kind target;
} references[] = {
    {COIL_TYPE, COIL_TYPE_PARENT, COIL_TYPE},
    {COIL_FIELD, COIL_FIELD_TYPE, COIL_TYPE},
    {COIL_VARIABLE, COIL_VARIABLE_TYPE, COIL_TYPE},
    {COIL_FUNCTION, COIL_FUNCTION_TYPE, COIL_TYPE},
    {COIL_SCOPE, COIL_SCOPE_PARENT, COIL_SCOPE},
    {COIL_VARIABLE, COIL_VARIABLE_SCOPE, COIL_SCOPE},
    {COIL_FUNCTION, COIL_FUNCTION_SCOPE, COIL_SCOPE},
    {COIL_PARAMETER, COIL_PARAMETER_VARIABLE, COIL_VARIABLE},
};

/* One entry, picked at random. */
struct victim {
    struct coil_gen_draft *draft;
    const struct coil_gen_draft *donor;
    struct random *random;
    enum coil_kind kind;
    uint32_t index;
    size_t max_size;
};

static uint32_t below(const struct victim *victim, uint64_t bound)
{
    return (uint32_t)random_below(victim->random, bound);
}

/* Where a member's legal values end, or else a small number. */
static uint64_t limit_of(const struct victim *victim, const struct coil_member *member)
{
    const struct coil_gen_draft *draft = victim->draft;
    for (size_t i = 0; i < COUNT_OF(references); i++) {
        if (references[i].kind == victim->kind && references[i].member == member->offset)
            return draft->counts[references[i].target];
    }
    if (member->meaning == COIL_MEANS_NAME)
        return draft->strings.size;
    return member->meaning == COIL_MEANS_CODE ? draft->code_size : COIL_COMPUTED;
}

static void change_member(const struct victim *victim)
{
    struct coil_gen_draft *draft = victim->draft;
    const struct coil_schema *schema = &coil_schemas[victim->kind];
    const struct coil_member *member = &schema->members[below(victim, schema->member_count)];
    uint64_t value = coil_gen_get(draft, victim->kind, victim->index, member->offset);
    uint32_t choice = below(victim, 8);
    if (choice == 0)
        value = coil_gen_get(draft, victim->kind, below(victim, draft->counts[victim->kind]),
                             member->offset);
    else if (choice < 3)
        value = below(victim, limit_of(victim, member) + 1);
    else if (member->meaning == COIL_MEANS_BITS)
        value ^= UINT64_C(1) << below(victim, 8U * member->width);
    else
        value = boundary_value(victim->random, member->width, value, limit_of(victim, member));
    coil_gen_set(draft, victim->kind, victim->index, member->offset, (uint32_t)value);
}

/* For when added entries take the place of a run of the target's. */
static void renumber(struct coil_gen_draft *draft, enum coil_kind target, struct coil_mut_run run,
                     uint32_t added)
{
    for (const struct reference *to = references; to < references + COUNT_OF(references); to++) {
        for (uint32_t i = 0; to->target == target && i < draft->counts[to->kind]; i++) {
            uint32_t index = coil_gen_get(draft, to->kind, i, to->member);
            if (index >= run.first && index != COIL_NONE)
                coil_gen_set(draft, to->kind, i, to->member,
                             index < run.end ? COIL_NONE
                                             : index - (uint32_t)(run.end - run.first) + added);
        }
    }
}

void coil_mut_drop_entries(struct coil_gen_draft *draft, enum coil_kind kind,
                           struct coil_mut_run run)
{
    size_t size = coil_gen_entry_size(draft, kind);
    size_t count = (size_t)(run.end - run.first);
    buffer_splice(&draft->entries[kind], (size_t)run.first * size, count * size, NULL, 0);
    draft->counts[kind] -= (uint32_t)count;
    renumber(draft, kind, run, 0);
}

static void drop_entry(const struct victim *victim)
{
    coil_mut_drop_entries(victim->draft, victim->kind,
                          (struct coil_mut_run){victim->index, victim->index + 1});
}

/* Just past a limit that a reader may have, or 0 if so many items of that size do not fit. */
static size_t large_count(const struct victim *victim, size_t size)
{
    static const size_t limits[] = {127, 255, 1024, 4096, 32767, 65535};
    size_t fitting = 0;
    while (fitting < COUNT_OF(limits) && (limits[fitting] + 2) * size < victim->max_size)
        fitting++;
    return fitting ? limits[below(victim, fitting)] + 1 + below(victim, 2) : 0;
}

/* Puts many copies before an entry, so that references to it become large too. */
static void multiply_entry(const struct victim *victim)
{
    struct coil_gen_draft *draft = victim->draft;
    struct buffer *entries = &draft->entries[victim->kind];
    size_t size = coil_gen_entry_size(draft, victim->kind);
    size_t start = victim->index * size;
    uint32_t count = (uint32_t)large_count(victim, size);
    buffer_splice(entries, start, 0, NULL, count * size);
    if (entries->failed)
        return;
    draft->counts[victim->kind] += count;
    for (uint32_t i = 0; i < count; i++) {
        memcpy(entries->data + start + i * size, entries->data + start + count * size, size);
        if (victim->kind == COIL_SOURCE)
            coil_gen_set(draft, COIL_SOURCE, victim->index + i, COIL_SOURCE_ID, 1000 + i);
    }
    renumber(draft, victim->kind, (struct coil_mut_run){victim->index, victim->index}, count);
    if (victim->kind == COIL_LINE)
        coil_gen_set(draft, COIL_LINE, victim->index + count, COIL_LINE_NUMBER, count + 1);
}

/* The long name is the entry's own, or lies before that and makes its offset large. */
static void lengthen_name(const struct victim *victim)
{
    struct coil_gen_draft *draft = victim->draft;
    const struct coil_schema *schema = &coil_schemas[victim->kind];
    for (size_t i = 0; i < schema->member_count; i++) {
        if (schema->members[i].meaning != COIL_MEANS_NAME)
            continue;
        size_t length = large_count(victim, 1);
        buffer_fill(&draft->strings, 'n', length);
        uint32_t long_name = coil_gen_name(draft, "") - (uint32_t)length;
        coil_gen_set(draft, victim->kind, victim->index, schema->members[i].offset,
                     below(victim, 3) ? long_name : coil_gen_name(draft, "far"));
    }
}

static void repeat_entry(const struct victim *victim)
{
    struct coil_gen_draft *draft = victim->draft;
    struct buffer *entries = &draft->entries[victim->kind];
    size_t size = coil_gen_entry_size(draft, victim->kind);
    uint8_t copy[COIL_WIDE_FUNCTION_BYTES];
    memcpy(copy, entries->data + victim->index * size, size);
    buffer_splice(entries, victim->index * size, 0, copy, size);
    draft->counts[victim->kind]++;
    renumber(draft, victim->kind, (struct coil_mut_run){victim->index + 1, victim->index + 1}, 1);
    if (random_percent(victim->random, 70))
        change_member(victim);
}

static uint32_t copy_name(struct coil_gen_draft *draft, const struct buffer *strings,
                          uint32_t offset)
{
    char name[64] = {0};
    if (offset >= strings->size)
        return COIL_NONE;
    memcpy(name, strings->data + offset, min_size(strings->size - offset, sizeof name - 1));
    return coil_gen_name(draft, name);
}

/* Appends a few of the donor's entries, with their names. */
static void splice_entries(const struct victim *victim)
{
    const struct coil_gen_draft *donor = victim->donor;
    const struct coil_schema *schema = &coil_schemas[victim->kind];
    uint32_t index = below(victim, donor->counts[victim->kind]);
    for (uint32_t left = 1 + below(victim, 3); left-- > 0 && index < donor->counts[victim->kind];
         index++) {
        uint32_t values[COIL_MAX_MEMBERS] = {0};
        for (size_t i = 0; i < schema->member_count; i++) {
            values[i] = coil_gen_get(donor, victim->kind, index, schema->members[i].offset);
            if (schema->members[i].meaning == COIL_MEANS_NAME)
                values[i] = copy_name(victim->draft, &donor->strings, values[i]);
        }
        coil_gen_add(victim->draft, victim->kind, values);
    }
}

/* Gives a type or a function a list: a new entry, and perhaps the entries of others before it. */
static void give_list(const struct victim *victim)
{
    struct coil_gen_draft *draft = victim->draft;
    enum coil_kind list = random_percent(victim->random, 50) ? COIL_FIELD : COIL_PARAMETER;
    enum coil_kind owner = coil_list_owner(list);
    uint32_t target = below(victim, draft->counts[list == COIL_FIELD ? COIL_TYPE : COIL_VARIABLE]);
    uint32_t last = list == COIL_FIELD
                        ? COIL_GEN_ADD(draft, COIL_FIELD, COIL_NONE, target, below(victim, 4), 2, 0)
                        : COIL_GEN_ADD(draft, COIL_PARAMETER, target);
    uint32_t first = random_percent(victim->random, 50) ? last : below(victim, last + 1);
    uint32_t index = below(victim, draft->counts[owner]);
    coil_gen_set(draft, owner, index, coil_list_count_member(list), last + 1 - first);
    coil_gen_set(draft, owner, index, coil_list_count_member(list) + 4,
                 first * coil_schemas[list].size);
}

/* Adds a type that derives from another, as an array or a pointer. */
static void derive_type(const struct victim *victim)
{
    struct coil_gen_draft *draft = victim->draft;
    uint32_t parent = below(victim, draft->counts[COIL_TYPE] + 1);
    uint32_t elements = below(victim, 5);
    uint32_t size = elements * coil_gen_get(draft, COIL_TYPE, parent, COIL_TYPE_SIZE);
    COIL_GEN_ADD(draft, COIL_TYPE, elements ? 0xD300 : 0xA600, elements ? 0x02 : 0x10, COIL_NONE,
                 size, 1, parent, elements, 0, COIL_NONE);
}

static void clear_table(const struct victim *victim)
{
    /* At times all but the functions, as a careless stripping tool would. */
    bool strip = random_percent(victim->random, 40);
    for (enum coil_kind kind = 0; kind < COIL_KIND_COUNT; kind++) {
        if (strip ? kind != COIL_FUNCTION : kind == victim->kind) {
            buffer_truncate(&victim->draft->entries[kind], 0);
            victim->draft->counts[kind] = 0;
        }
    }
}

static void change_strings(const struct victim *victim)
{
    static const uint8_t bytes[] = {0, 'x', '/', '\t', 0x1B, 0x80, 0xC3, 0xED, 0xFF};
    struct buffer *strings = &victim->draft->strings;
    size_t at =
        random_percent(victim->random, 25) ? strings->size - 1 : below(victim, strings->size);
    buffer_set_uint(strings, at, RANDOM_PICK(victim->random, bytes), 1);
}

static void resize_code(const struct victim *victim)
{
    struct coil_gen_draft *draft = victim->draft;
    draft->code_size = below(victim, 2) ? draft->code_size + 16 : below(victim, draft->code_size);
    buffer_truncate(&draft->code, draft->code_size);
}

void coil_mut_change_program(struct coil_gen_draft *draft, const struct coil_gen_draft *donor,
                             struct random *random, size_t max_size)
{
    static void (*const of_one_entry[])(const struct victim *) = {
        change_member, change_member, change_member, change_member,
        change_member, repeat_entry,  repeat_entry,  drop_entry,
    };
    static void (*const others[])(const struct victim *) = {
        splice_entries, splice_entries, splice_entries, give_list,   give_list,
        derive_type,    change_strings, clear_table,    resize_code,
    };
    struct victim victim = {draft, donor, random, COIL_SOURCE, 0, max_size};
    victim.kind = (enum coil_kind)below(&victim, COIL_KIND_COUNT);
    victim.index = below(&victim, draft->counts[victim.kind]);
    const struct buffer *entries = &draft->entries[victim.kind];
    bool has_entry = entries->size > 0 && !entries->failed;
    if (has_entry && random_percent(random, 6))
        (random_percent(random, 50) ? multiply_entry : lengthen_name)(&victim);
    else if (has_entry && random_percent(random, 80))
        RANDOM_PICK(random, of_one_entry)(&victim);
    else
        RANDOM_PICK(random, others)(&victim);
}
