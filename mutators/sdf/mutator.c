/* Takes an SDF file apart, changes it, and has the generator's writer put it together again. */
#include "mutators/sdf/parts.h"

#include "sdf/read/elf_layout.h"

enum {
    ROOM_FOR_CONTAINER = 512
};

static bool recognizes(struct dbgcheck_text input)
{
    return TEXT_STARTS_WITH(input, SDF_MAGIC) || sdf_mut_is_elf(input);
}

/* Mostly the input's own container, and the builder's layout. */
static unsigned choose_options(struct random *random, struct dbgcheck_text input)
{
    static const struct {
        unsigned option;
        unsigned percent;
    } changes[] = {
        {SDF_GEN_ELF, 15},
        {SDF_GEN_32_BIT, 30},
        {SDF_GEN_EXTENDED_NUMBERS, 15},
        {SDF_GEN_SECTION_MISNAMED, 2},
        {SDF_GEN_SECTION_TWICE, 2},
        {SDF_GEN_REVERSED, 10},
        {SDF_GEN_GAPS, 10},
        {SDF_GEN_NO_SENTINEL, 5},
        {SDF_GEN_TRAILING, 3},
        {SDF_GEN_NO_STATES, 3},
        {SDF_GEN_LEGACY_OPCODES, 2},
    };
    unsigned options = 0;
    if (sdf_mut_is_elf(input))
        options = SDF_GEN_ELF | (input.data[EI_CLASS] == ELFCLASS32 ? SDF_GEN_32_BIT : 0);
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        if (random_percent(random, changes[i].percent))
            options ^= changes[i].option;
    }
    return options;
}

static void edit_tables(struct random *random, struct sdf_gen_draft *draft,
                        const struct buffer donor[SDF_TABLE_COUNT], size_t largest)
{
    for (uint64_t edits = random_below(random, 4); edits > 0; edits--) {
        uint64_t choice = random_below(random, 10);
        if (choice < 7)
            sdf_mut_edit_program(random, draft, &donor[SDF_PROGRAM]);
        else if (choice < 9)
            sdf_mut_edit_strings(random, draft);
        else
            sdf_mut_edit_entries(random, draft, SDF_FILES, donor);
    }
    uint64_t size = sdf_gen_size(draft) + ROOM_FOR_CONTAINER;
    bool grows = size < largest && random_percent(random, 6);
    if (grows)
        sdf_mut_grow(random, draft, largest - (size_t)size);
    if (grows || random_percent(random, 85))
        sdf_mut_repair_states(random, draft);
    while (random_percent(random, 20))
        sdf_mut_edit_entries(random, draft, random_percent(random, 75) ? SDF_STATES : SDF_LOOKUP,
                             donor);
}

static bool rebuild(struct mutation *mutation)
{
    struct random *random = &mutation->random;
    struct sdf_gen_draft draft = sdf_gen_begin(NULL, 0);
    if (!sdf_mut_take_apart(mutation->input, draft.tables))
        return false;
    struct buffer donor[SDF_TABLE_COUNT] = {{0}};
    sdf_mut_take_apart(mutation->donor, donor);
    draft.options = choose_options(random, mutation->input);
    edit_tables(random, &draft, donor, mutation->max_size);
    sdf_gen_assemble(&draft, &mutation->output);
    for (size_t id = 0; id < SDF_TABLE_COUNT; id++)
        buffer_free(&donor[id]);
    if (mutation->output.failed)
        return false;
    if ((draft.options & SDF_GEN_ELF) && random_percent(random, 40))
        sdf_mut_edit_elf(random, &mutation->output);
    else if (random_percent(random, 12))
        sdf_mut_edit_header(random, &mutation->output, draft.places[SDF_GEN_HEADER]);
    return true;
}

static bool mutate(struct mutation *mutation)
{
    /* Rebuilding replaces the ELF file with a plain one, so now and then it is kept instead. */
    if (sdf_mut_is_elf(mutation->input) && random_percent(&mutation->random, 30)) {
        buffer_bytes(&mutation->output, mutation->input.data, mutation->input.size);
        sdf_mut_edit_elf(&mutation->random, &mutation->output);
        return true;
    }
    return rebuild(mutation);
}

const struct mutator sdf_mutator = {
    .format = "sdf",
    .recognizes = recognizes,
    .mutate = mutate,
    .recode = sdf_mut_recode,
    .cut = sdf_mut_cut,
    .cut_kinds = SDF_MUT_CUT_KINDS,
};
