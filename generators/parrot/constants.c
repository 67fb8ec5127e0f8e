/* Writes constant tables, tagged or split. */
#include "generators/parrot/draft.h"

enum {
    IN_PLACE = 4,
    ELSEWHERE = 6,
    NO_PMC = 1,
    LATIN_1 = 1 << 8, /* In a string's first word. Without it the bytes must be ASCII. */
    KEY_CLASS = 3,
    SIGNATURE_CLASS = 21,
    SUB_CLASS = 12,
};

/* Starts a constant, and gives the list to write the rest of it to. */
static struct buffer *add(struct parrot_gen_draft *draft, enum parrot_gen_constant_kind kind,
                          char tag)
{
    struct parrot_gen_table *table = &draft->table;
    if (!draft->style.split_table) {
        kind = PARROT_GEN_STRING;
        parrot_gen_word(draft, &table->lists[kind], parrot_gen_if_marking(draft, "constant.tag"),
                        tag);
    }
    table->last_index = table->counts[kind]++;
    return &table->lists[kind];
}

static void write_string_head(struct parrot_gen_draft *draft, struct buffer *list, const char *text)
{
    if (draft->style.three_word_strings)
        parrot_gen_word(draft, list, NULL, 0x100);
    int64_t head = text ? 0 : -1;
    for (; text && *text && draft->style.counted; text++)
        head |= *text & 0x80 ? LATIN_1 : 0;
    parrot_gen_word(draft, list, NULL, head);
}

int64_t parrot_gen_number_constant(struct parrot_gen_draft *draft)
{
    static const size_t sizes[] = {8, 12, 16, 16, 16, 4};
    struct buffer *list = add(draft, PARROT_GEN_NUMBER, 'n');
    buffer_fill(list, 0x40, sizes[draft->style.float_type]);
    parrot_gen_pad(draft, list, (size_t)draft->style.width);
    return draft->table.last_index;
}

int64_t parrot_gen_string(struct parrot_gen_draft *draft, const char *text)
{
    struct buffer *list = add(draft, PARROT_GEN_STRING, 's');
    write_string_head(draft, list, text);
    if (text)
        parrot_gen_bytes(draft, list, parrot_gen_if_marking(draft, "string.length"), text);
    return draft->table.last_index;
}

static struct buffer *add_pmc(struct parrot_gen_draft *draft, const char *name, size_t words)
{
    struct buffer *list = add(draft, PARROT_GEN_PMC, 'p');
    if (!draft->style.pmc_buffers)
        write_string_head(draft, list, "");
    parrot_gen_word(draft, list, parrot_gen_if_marking(draft, name),
                    (int64_t)words * draft->style.width);
    return list;
}

int64_t parrot_gen_signature(struct parrot_gen_draft *draft, size_t elements)
{
    struct buffer *list = add_pmc(draft, "signature.length", elements + 4);
    parrot_gen_word(draft, list, parrot_gen_if_marking(draft, "signature.form"), IN_PLACE);
    parrot_gen_word(draft, list, parrot_gen_if_marking(draft, "signature.class"), SIGNATURE_CLASS);
    parrot_gen_word(draft, list, parrot_gen_if_marking(draft, "signature.count"),
                    (int64_t)elements);
    for (size_t i = 0; i < elements; i++)
        parrot_gen_word(draft, list, NULL, (int64_t)(i % 4));
    parrot_gen_word(draft, list, NULL, NO_PMC); /* Its properties. */
    return draft->table.last_index;
}

static int64_t freeze(struct parrot_gen_draft *draft, const int64_t *words, size_t size)
{
    struct buffer *list = add_pmc(draft, "pmc.length", size / sizeof *words);
    for (size_t i = 0; i < size / sizeof *words; i++)
        parrot_gen_word(draft, list, NULL, words[i]);
    return draft->table.last_index;
}

/* Of one component: a type, which is that of an integer, and a value. */
int64_t parrot_gen_key(struct parrot_gen_draft *draft)
{
    static const int64_t frozen[] = {IN_PLACE, KEY_CLASS, 1, 1, 0, NO_PMC};
    if (draft->style.split_table)
        return freeze(draft, frozen, sizeof frozen);
    struct buffer *list = add(draft, PARROT_GEN_PMC, 'k');
    parrot_gen_word(draft, list, parrot_gen_if_marking(draft, "key.count"), 1);
    parrot_gen_word(draft, list, NULL, 4);
    parrot_gen_word(draft, list, NULL, 0);
    return draft->table.last_index;
}

int64_t parrot_gen_alias(struct parrot_gen_draft *draft, int64_t pmc)
{
    const int64_t frozen[] = {ELSEWHERE, pmc, 0};
    return freeze(draft, frozen, sizeof frozen);
}

int64_t parrot_gen_sub(struct parrot_gen_draft *draft, uint64_t start, const char *tag)
{
    int64_t tag_name = tag ? parrot_gen_string(draft, tag) : 0;
    int64_t name = parrot_gen_string(draft, "parrot"); /* It serves as the language's too. */
    const int64_t frozen[] = {
        IN_PLACE,
        SUB_CLASS,
        (int64_t)start,
        (int64_t)draft->unit.words,
        0, /* Flags. */
        name,
        name,
        name,
        name, /* Its own, as a method, in its namespace, and its language. */
        0,
        -1, /* The compiler's flags, and no vtable slot. */
        8,
        8,
        8,
        8,    /* Registers of each type. */
        name, /* Its id. */
        NO_PMC,
        NO_PMC,
        NO_PMC,
        NO_PMC,
        NO_PMC, /* Namespace, types, outer, lexicals, properties. */
    };
    int64_t index = freeze(draft, frozen, sizeof frozen);
    if (draft->unit.main_sub < 0)
        draft->unit.main_sub = index;
    if (tag) {
        parrot_gen_word(draft, &draft->table.tags, NULL, tag_name);
        parrot_gen_word(draft, &draft->table.tags, NULL, index);
    }
    return index;
}

int64_t parrot_gen_pmc(struct parrot_gen_draft *draft, size_t words)
{
    const int64_t start[] = {IN_PLACE, SUB_CLASS, (int64_t)draft->unit.words};
    struct buffer *list = add_pmc(draft, "pmc.length", words);
    for (size_t i = 0; i < words; i++)
        parrot_gen_word(draft, list, NULL, i < 3 ? start[i] : 1);
    return draft->table.last_index;
}

void parrot_gen_write_table(struct parrot_gen_draft *draft)
{
    static const char *const names[] = {"table.numbers", "table.names", "table.pmcs"};
    struct parrot_gen_table *table = &draft->table;
    for (size_t kind = 0; kind < PARROT_GEN_LIST_COUNT; kind++) {
        if (draft->style.split_table || kind == PARROT_GEN_STRING)
            parrot_gen_word(draft, draft->file, names[kind], table->counts[kind]);
        table->counts[kind] = 0;
    }
    for (size_t kind = 0; kind < PARROT_GEN_LIST_COUNT; kind++)
        parrot_gen_take(draft, &table->lists[kind]);
    if (draft->style.version >= PARROT_GEN_VERSION(13, 0)) {
        parrot_gen_word(draft, draft->file, "table.tags",
                        (int64_t)table->tags.size / (2 * draft->style.width));
        parrot_gen_take(draft, &table->tags);
    }
}
