#include "generators/coil/program.h"
#include "mutators/coil/coil.h"

/* What one mutation changes. Only the first two are repaired. */
enum aim {
    PROGRAM,
    STYLE,
    SECTION,
    WHOLE_FILE,
};

static void change_style(struct coil_gen_style *style, struct random *random)
{
    bool *const switches[] = {
        &style->separate,         &style->big_endian,        &style->flat,
        &style->split_code,       &style->debug_first,       &style->reversed,
        &style->wide_lines,       &style->wide_functions,    &style->size_counts_itself,
        &style->names_from_table, &style->version_in_halves,
    };
    uint32_t *const paddings[] = {&style->after_header, &style->after_tables, &style->after_stream,
                                  &style->after_file};
    uint64_t choice = random_below(random, 20);
    if (choice < 10) {
        bool *chosen = RANDOM_PICK(random, switches);
        *chosen = !*chosen;
    } else if (choice < 15) {
        style->packing = (enum coil_packing)random_below(random, COIL_LZ4_FRAME + 1);
    } else if (choice < 18) {
        uint32_t *chosen = RANDOM_PICK(random, paddings);
        *chosen = (uint32_t)random_below(random, 2 * COIL_MAX_PADDING);
    } else if (choice < 19) {
        style->absence = (enum coil_gen_absence)random_below(random, COIL_GEN_COUNT_0 + 1);
    } else {
        style->stripping = random_percent(random, 80) ? COIL_GEN_PARTIAL : COIL_GEN_FULL;
    }
}

static void change_program(struct coil_gen_draft *draft, struct mutation *mutation)
{
    struct specimen unused = {0};
    struct coil_gen_draft donor;
    struct coil_mut_input input;
    coil_gen_begin(&donor, &unused, (struct coil_gen_style){0});
    if (coil_mut_open(&input, mutation->donor)) {
        coil_mut_read_tables(&input, &donor);
        buffer_free(&input.plain);
    }
    do
        coil_mut_change_program(draft, &donor, &mutation->random, mutation->max_size);
    while (random_percent(&mutation->random, 35));
    coil_gen_end(&donor);
}

static bool mutate(struct mutation *mutation)
{
    struct random *random = &mutation->random;
    struct coil_mut_input input;
    if (!coil_mut_open(&input, mutation->input))
        return false;
    static const enum aim aims[] = {PROGRAM, PROGRAM, PROGRAM, PROGRAM,   PROGRAM,
                                    STYLE,   STYLE,   SECTION, WHOLE_FILE};
    enum aim aim = RANDOM_PICK(random, aims);
    struct coil_gen_style style = input.style;
    if (aim == STYLE)
        change_style(&style, random);
    while (random_percent(random, aim == PROGRAM ? 10 : 45))
        change_style(&style, random);

    struct specimen specimen = {0};
    struct coil_gen_draft draft;
    coil_gen_begin(&draft, &specimen, style);
    coil_mut_read_tables(&input, &draft);
    coil_mut_read_container(&input, &draft);
    buffer_free(&input.plain);
    /* All that upstream's tools write is without debug info, so such a seed is given some. */
    if (draft.strings.size == 0 && random_percent(random, 50)) {
        coil_gen_prelude(&draft);
        coil_gen_fixture(&draft);
    }
    if (aim == PROGRAM)
        change_program(&draft, mutation);
    coil_gen_write_section(&draft);
    if (aim == SECTION)
        coil_mut_damage_section(&draft, random);
    coil_mut_pack(&draft, random);
    coil_gen_write_file(&draft);
    if (aim == WHOLE_FILE)
        coil_mut_damage_file(&draft, random);
    coil_gen_end(&draft);

    buffer_append(&mutation->output, &specimen.file);
    specimen_free(&specimen);
    return true;
}

const struct mutator coil_mutator = {
    .format = "coil",
    .recognizes = coil_mut_recognizes,
    .mutate = mutate,
    .recode = coil_mut_recode,
    .cut = coil_mut_cut,
    .cut_kinds = COIL_MUT_CUT_KINDS,
};
