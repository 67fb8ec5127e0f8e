/* Files shaped to make a checker slow or hungry. */
#include "generators/parrot/program.h"

enum {
    LOOKUP_BYTES = 4 << 20,
};

static bool has_room(const struct parrot_gen_draft *draft, uint64_t size)
{
    return parrot_gen_size(draft) < size;
}

void parrot_gen_negative_lines(struct parrot_gen_draft *draft, uint64_t size)
{
    parrot_gen_map_new_file(draft, PARROT_GEN_UNIT_NAME);
    draft->specimen->findings_unlisted = true;
    draft->line = -1;
    do
        parrot_gen_instruction(draft, 1);
    while (has_room(draft, size));
}

void parrot_gen_tiny_units(struct parrot_gen_draft *draft, uint64_t size)
{
    for (;;) {
        parrot_gen_map_new_file(draft, PARROT_GEN_UNIT_NAME);
        parrot_gen_instruction(draft, 1);
        if (!has_room(draft, size))
            return;
        parrot_gen_next_unit(draft);
    }
}

/* Every unit needs the last string and the last PMC of a table that is half of the file. */
void parrot_gen_units_on_large_table(struct parrot_gen_draft *draft, uint64_t size)
{
    while (has_room(draft, size / 2)) {
        parrot_gen_string(draft, NULL);
        parrot_gen_pmc(draft, 0);
    }
    int64_t name = parrot_gen_string(draft, PARROT_GEN_UNIT_NAME);
    int64_t signature = parrot_gen_signature(draft, 0);
    for (;;) {
        parrot_gen_map_file(draft, PARROT_GEN_UNIT_NAME, name);
        parrot_gen_call(draft, signature, 0);
        if (!has_room(draft, size))
            return;
        parrot_gen_next_unit(draft);
    }
}

/* A mapping for each instruction, which jumps about in a table of the smallest names. */
void parrot_gen_scattered_names(struct parrot_gen_draft *draft, uint64_t size)
{
    static const char *const names[] = {"a", "b"};
    uint64_t pairs = 0;
    do {
        parrot_gen_string(draft, names[0]);
        parrot_gen_string(draft, names[1]);
        pairs++;
    } while (has_room(draft, size / 2));
    for (uint64_t i = 0; i == 0 || has_room(draft, size); i++) {
        uint64_t index = 2 * random_below(&draft->random, pairs) + i % 2;
        parrot_gen_map_file(draft, names[i % 2], (int64_t)index);
        parrot_gen_instruction(draft, 1);
    }
}

/* Mappings that switch between two huge names, which differ only in their last letter. */
void parrot_gen_long_names(struct parrot_gen_draft *draft, uint64_t size)
{
    struct buffer name = {0};
    buffer_fill(&name, 'n', (size_t)(size / 4));
    size_t last = buffer_cstring(&name, "a");
    draft->file->failed |= name.failed;
    if (name.failed)
        return;
    parrot_gen_string(draft, (const char *)name.data);
    name.data[last] = 'b';
    parrot_gen_string(draft, (const char *)name.data);

    /* Only the first few mappings are looked up, since each answer is as long as the name. */
    uint64_t looked_up = size < LOOKUP_BYTES ? 2 : 0;
    draft->edge_lookups = 0;
    for (uint64_t i = 0; i < 2 || has_room(draft, size); i++) {
        name.data[last] = i % 2 ? 'b' : 'a';
        draft->next_lookup = i < looked_up ? 0 : UINT64_MAX;
        parrot_gen_map_file(draft, i < looked_up ? (const char *)name.data : NULL,
                            (int64_t)(i % 2));
        parrot_gen_instruction(draft, 1);
    }
    buffer_free(&name);
}

/* Calls whose signatures come after a great many empty PMCs. */
void parrot_gen_scattered_signatures(struct parrot_gen_draft *draft, uint64_t size)
{
    enum {
        STRIDE = 64
    };
    parrot_gen_map_new_file(draft, PARROT_GEN_UNIT_NAME);
    uint64_t signatures = 0;
    do {
        for (int i = 1; i < STRIDE; i++)
            parrot_gen_pmc(draft, 0);
        parrot_gen_signature(draft, 0);
        signatures++;
    } while (has_room(draft, size / 2));
    do {
        uint64_t index = random_below(&draft->random, signatures) * STRIDE + STRIDE - 1;
        parrot_gen_call(draft, (int64_t)index, 0);
    } while (has_room(draft, size));
}
