/* Writes constant tables, tagged or split. */
#include "generators/parrot/draft.h"

enum {
    IN_PLACE = 4,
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

static void write_string_head(struct parrot_gen_draft *draft, struct buffer *list, bool is_null)
{
    if (draft->style.three_word_strings)
        parrot_gen_word(draft, list, NULL, 0x100);
    parrot_gen_word(draft, list, NULL, is_null ? -1 : 0);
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
    write_string_head(draft, list, !text);
    if (text)
        parrot_gen_bytes(draft, list, parrot_gen_if_marking(draft, "string.length"), text);
    return draft->table.last_index;
}

int64_t parrot_gen_key(struct parrot_gen_draft *draft)
{
    if (draft->style.split_table)
        return parrot_gen_pmc(draft, 6);
    struct buffer *list = add(draft, PARROT_GEN_PMC, 'k');
    parrot_gen_word(draft, list, parrot_gen_if_marking(draft, "key.count"), 1);
    parrot_gen_word(draft, list, NULL, 4); /* The component's type, then its value. */
    parrot_gen_word(draft, list, NULL, 0);
    return draft->table.last_index;
}

static struct buffer *add_pmc(struct parrot_gen_draft *draft, const char *name, size_t words)
{
    struct buffer *list = add(draft, PARROT_GEN_PMC, 'p');
    if (!draft->style.pmc_buffers)
        write_string_head(draft, list, false);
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
    parrot_gen_word(draft, list, NULL, 1);
    return draft->table.last_index;
}

/* It starts as a frozen subroutine does; no reader of debug info looks further. */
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
}
