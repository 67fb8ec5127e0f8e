/* Makes an SDF file from a seed. */
#include "generators/core/generator.h"
#include "generators/sdf/cases/cases.h"
#include "generators/sdf/faults.h"
#include "generators/sdf/worst.h"

#include <string.h>

enum {
    LARGE = 1 << 20,
    /* With rows of three to five bytes, this samples about a thousand of them. */
    BYTES_PER_SKIPPED_ROW = 4096,
};

enum shape_id {
    TYPICAL,
    ELF64,
    ELF32,
    ELF_EXTENDED,
    REORDERED,
    WIDE_OPERANDS,
    GAPS,
    NO_STATES,
    FINDING_PER_ROW,
    UNORDERED_STATES,
    DENSE_STATES,
    LONG_STRING,
    LONG_OPERAND,
    SHAPE_COUNT,
};

static const struct shape shapes[SHAPE_COUNT] = {
    [TYPICAL] = {"typical", "Raw, as CascadeOS's builder writes it, but with sound start states",
                 false},
    [ELF64] = {"elf64", "The .sdf section of an ELF64 file", false},
    [ELF32] = {"elf32", "The .sdf section of an ELF32 file", false},
    [ELF_EXTENDED] = {"elf-extended", "In an ELF64 file that keeps its counts in section 0", false},
    [REORDERED] = {"reordered", "The tables in reverse order, with gaps", false},
    [WIDE_OPERANDS] = {"wide-operands", "Every opcode, long operands, and registers unset again",
                       false},
    [GAPS] = {"gaps", "The file and symbol are unset for a gap after one row in 200", false},
    [NO_STATES] = {"no-states", "An empty lookup, so that the program must be run from its start",
                   true},
    [FINDING_PER_ROW] = {"finding-per-row", "Every row sets a file that does not exist", true},
    [UNORDERED_STATES] = {"unordered-states", "Many states, with their offsets shuffled", true},
    [DENSE_STATES] = {"dense-states", "A state for every address", true},
    [LONG_STRING] = {"long-string", "Many files and symbols that point into one long string", true},
    [LONG_OPERAND] = {"long-operand", "One operand padded to fill the file", true},
};

static const struct {
    unsigned options;
    void (*fill)(struct sdf_gen_rows *rows, uint64_t size);
} recipes[SHAPE_COUNT] = {
    [ELF64] = {.options = SDF_GEN_ELF},
    [ELF32] = {.options = SDF_GEN_ELF | SDF_GEN_32_BIT},
    [ELF_EXTENDED] = {.options = SDF_GEN_ELF | SDF_GEN_EXTENDED_NUMBERS},
    [REORDERED] = {.options = SDF_GEN_REVERSED | SDF_GEN_GAPS},
    [FINDING_PER_ROW] = {.fill = sdf_gen_finding_per_row},
    [UNORDERED_STATES] = {.fill = sdf_gen_unordered_states},
    [DENSE_STATES] = {.fill = sdf_gen_dense_states},
    [LONG_STRING] = {.fill = sdf_gen_long_string},
    [LONG_OPERAND] = {.fill = sdf_gen_long_operand},
};

static enum shape_id find_shape(const char *name)
{
    for (enum shape_id id = 0; name && id < SHAPE_COUNT; id++) {
        if (strcmp(shapes[id].name, name) == 0)
            return id;
    }
    return TYPICAL;
}

static void vary(struct sdf_gen_rows *rows)
{
    static const struct {
        unsigned option;
        unsigned percent;
    } chances[] = {
        {SDF_GEN_ELF, 50},      {SDF_GEN_32_BIT, 50}, {SDF_GEN_EXTENDED_NUMBERS, 20},
        {SDF_GEN_REVERSED, 20}, {SDF_GEN_GAPS, 20},
    };
    for (size_t i = 0; i < sizeof chances / sizeof chances[0]; i++) {
        if (random_percent(rows->random, chances[i].percent))
            rows->draft->options |= chances[i].option;
    }
    if (random_percent(rows->random, 30))
        rows->mix = SDF_GEN_MIX_WIDE;
    /* A small program has too few addresses to get states at the builder's distance. */
    if (random_percent(rows->random, 70))
        rows->state_gap = random_between(rows->random, 100, 2000);
}

static void choose_style(const struct request *request, struct sdf_gen_rows *rows)
{
    static const uint64_t code_addresses[] = {0, 0x100, 0x401000, UINT64_C(0xFFFF800000000000)};
    enum shape_id shape = find_shape(request->shape);
    struct sdf_gen_draft *draft = rows->draft;
    draft->options = recipes[shape].options;
    rows->mix = request->seed % 2 ? SDF_GEN_MIX_CLANG : SDF_GEN_MIX_GCC;
    rows->state_gap = SDF_GEN_BUILDER_STATE_GAP;
    if (shape == WIDE_OPERANDS)
        rows->mix = SDF_GEN_MIX_WIDE;
    rows->has_gaps = shape == GAPS;
    if (!request->shape && (request->size < LARGE || request->seed % 4 == 3))
        vary(rows);
    if (request->size > INT32_MAX)
        draft->options &= ~(unsigned)SDF_GEN_32_BIT;
    rows->first_step = RANDOM_PICK(rows->random, code_addresses);
    /* The spec calls address 0 "not set", and does not say what that means for a row there. */
    draft->specimen->rests_on_decision = rows->first_step == 0 || shape == UNORDERED_STATES;
}

static void write_rows(struct sdf_gen_rows *rows, uint64_t size)
{
    while (sdf_gen_size(rows->draft) < size)
        sdf_gen_write_row(rows);
}

static void write_program(struct sdf_gen_rows *rows, uint64_t size,
                          const struct sdf_gen_fault *fault)
{
    struct sdf_gen_draft *draft = rows->draft;
    if (fault && fault->moment == SDF_GEN_AT_NO_ROW) {
        sdf_gen_play(draft, fault->script);
        while (sdf_gen_size(draft) < size)
            sdf_gen_advance(draft, random_between(rows->random, 1, SDF_OP_ADDRESS_LAST));
        return;
    }
    if (fault && fault->moment == SDF_GEN_AT_START)
        sdf_gen_play(draft, fault->script);
    sdf_gen_write_row(rows);
    if (fault && fault->moment == SDF_GEN_ANYWHERE) {
        write_rows(rows, random_between(rows->random, size / 4, size));
        sdf_gen_advance(draft, 4);
        sdf_gen_play(draft, fault->script);
        sdf_gen_advance(draft, 4);
    }
    write_rows(rows, size);
    if (fault && fault->moment == SDF_GEN_AT_END)
        sdf_gen_play(draft, fault->script);
}

static void generate(const struct request *request, struct specimen *specimen)
{
    struct random random = {request->seed};
    struct sdf_gen_draft draft = sdf_gen_begin(specimen, 0);
    struct sdf_gen_rows rows = {.draft = &draft, .random = &random};
    choose_style(request, &rows);
    uint64_t size = request->size ? request->size : random_between(&random, 500, 3000);
    draft.lookup_gap = size / BYTES_PER_SKIPPED_ROW;

    enum shape_id shape = find_shape(request->shape);
    const char *rule = request->break_rule;
    const struct sdf_gen_fault *fault = rule ? sdf_gen_pick_fault(rule, &random) : NULL;
    sdf_gen_write_names(&rows, recipes[shape].fill ? 0 : size);
    sdf_gen_state(&draft);
    if (sdf_gen_size(&draft) < UINT64_MAX) {
        if (recipes[shape].fill)
            recipes[shape].fill(&rows, size);
        write_program(&rows, size, fault);
    }
    if (shape == NO_STATES)
        sdf_gen_play(&draft, SCRIPT(WITHOUT_LOOKUP));
    sdf_gen_finish(&draft);
}

const struct generator sdf_generator = {
    .format = "sdf",
    .shapes = shapes,
    .shape_count = SHAPE_COUNT,
    .breakable_rule = sdf_gen_breakable_rule,
    .generate = generate,
    .add_cases = sdf_gen_add_cases,
};
