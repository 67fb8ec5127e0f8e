/* Makes a Parrot file from a seed. */
#include "generators/core/generator.h"
#include "generators/parrot/cases/cases.h"
#include "generators/parrot/faults.h"
#include "generators/parrot/program.h"

#include <string.h>

enum {
    LARGE = 1 << 20,
    /* An instruction takes 10 to 70 bytes, so this looks up a thousand or so of them. */
    BYTES_PER_SKIPPED_INSTRUCTION = 16384,
    FRONT_WORDS = 50, /* About what the header and the directory take. */
};

/* Each shape with its summary, whether it hurts, its style, and what fills it. */
#define SHAPES(SHAPE)                                                                              \
    SHAPE("typical", "Version 13.0 in 8-byte little-endian words, as release 8.1.0 writes it",     \
          false, "width=8", parrot_gen_subroutines)                                                \
    SHAPE("narrow", "Version 13.0 in 4-byte words", false, "", parrot_gen_subroutines)             \
    SHAPE("big-endian", "Version 13.1 in 8-byte big-endian words", false,                          \
          "13.1 width=8 big_endian", parrot_gen_subroutines)                                       \
    SHAPE("bare", "One segment in the layout of the proposal", false, "bare",                      \
          parrot_gen_subroutines)                                                                  \
    SHAPE("proposal", "The layout of the proposal, in a packfile with the old header", false,      \
          "proposal", parrot_gen_subroutines)                                                      \
    SHAPE("legacy", "One file name and no mappings, as before the proposal", false, "legacy",      \
          parrot_gen_subroutines)                                                                  \
    SHAPE("typed", "Typed mappings with names among the constants, as in release 0.4.0", false,    \
          "old", parrot_gen_subroutines)                                                           \
    SHAPE("untyped", "Untyped mappings that count instructions, as in release 1.0.0", false,       \
          "4.0", parrot_gen_subroutines)                                                           \
    SHAPE("annotated", "Version 13.0 with the annotations of a compiler for another language",     \
          false, "width=8 annotated", parrot_gen_subroutines)                                      \
    SHAPE("dense-code", "Nearly all instructions and lines, in 4-byte words", false, "",           \
          parrot_gen_dense_code)                                                                   \
    SHAPE("finding-per-row", "Every line is negative", true, "", parrot_gen_negative_lines)        \
    SHAPE("many-segments", "Tiny units, each with bytecode, constants and a debug segment", true,  \
          "", parrot_gen_tiny_units)                                                               \
    SHAPE("long-segment-names", "Tiny units whose long names differ only at their ends", true,     \
          "long_names=1000", parrot_gen_tiny_units)                                                \
    SHAPE("shared-constants", "Many debug segments that share one large constant table", true,     \
          "shared", parrot_gen_units_on_large_table)                                               \
    SHAPE("many-mappings", "A mapping per instruction, to names all over a large table", true, "", \
          parrot_gen_scattered_names)                                                              \
    SHAPE("long-names", "Many mappings that switch between two huge names", true, "",              \
          parrot_gen_long_names)                                                                   \
    SHAPE("many-signatures", "Only calls, to signatures all over a large table", true, "",         \
          parrot_gen_scattered_signatures)

#define AS_SHAPE(name, summary, hurts, style, fill) {name, summary, hurts},
#define AS_METHOD(name, summary, hurts, style, fill) {style, fill},

static const struct shape shapes[] = {SHAPES(AS_SHAPE)};

static const struct method {
    const char *style;
    void (*fill)(struct parrot_gen_draft *draft, uint64_t size);
} methods[] = {SHAPES(AS_METHOD)};

static const struct method *method_of(const char *shape)
{
    for (size_t i = 0; shape && i < sizeof shapes / sizeof shapes[0]; i++) {
        if (strcmp(shapes[i].name, shape) == 0)
            return &methods[i];
    }
    return &methods[0];
}

/* One for each row of the tables of versions, and each form that a row allows. */
static const char *const older_versions[] = {
    "bare",
    "bare",
    "bare unpadded",
    "bare",
    "legacy",
    "proposal",
    "old",
    "old release=0x000300",
    "3.5",
    "3.25",
    "3.26",
    "3.26 second_form",
    "3.27",
    "5.2",
    "6.4",
    "6.5",
    "6.5 second_form",
    "6.21",
    "8.0",
    "8.0 second_form",
    "8.1",
    "8.3",
    "8.3 second_form",
    "8.4",
    "8.4 second_form no_fixup",
    "8.5",
    "9.3",
    "9.4",
    "10.0 second_form",
    "11.0",
    "12.1",
};

static void vary(struct parrot_gen_style *style, struct random *random, bool any_version)
{
    static const int64_t spare_values[] = {0, 0, 1, -1, 0x7F3A90C0, -0x2B5A1C40};
    if (any_version && random_percent(random, 60))
        parrot_gen_apply(style, RANDOM_PICK(random, older_versions));
    else if (random_percent(random, 30))
        parrot_gen_apply(style, "13.1");
    style->width = random_percent(random, 50) ? 8 : 4;
    style->big_endian = random_percent(random, 40);
    style->float_type = random_percent(random, 30) ? (int64_t)random_below(random, 6) : 0;
    style->uuid = random_percent(random, 15) ? (int64_t)random_below(random, 40) : 0;
    style->dirty = random_percent(random, 30);
    style->annotated = random_percent(random, 15);
    style->spare_lines = random_percent(random, 80);
    style->spare_value = RANDOM_PICK(random, spare_values);
    style->operands = random_percent(random, 50);
}

static struct parrot_gen_style choose_style(const struct request *request, struct random *random,
                                            const struct parrot_gen_recipe *fault)
{
    struct parrot_gen_style style = parrot_gen_default_style();
    if (request->shape || (request->size >= LARGE && request->seed % 4 != 3))
        parrot_gen_apply(&style, method_of(request->shape)->style);
    else
        vary(&style, random, !request->break_rule);
    parrot_gen_apply(&style, fault->style);
    if (request->size > INT32_MAX)
        style.width = 8;
    /* Parrot 8.2.0 converts only these, and 12 bytes only as the i386 writes them. */
    bool is_i386 = style.width == 4 && !style.big_endian;
    if (style.version == PARROT_GEN_VERSION(13, 1) && style.float_type > 0)
        style.float_type = is_i386 ? 1 : 2;
    return style;
}

static void generate(const struct request *request, struct specimen *specimen)
{
    static const struct parrot_gen_recipe no_fault = {0};
    struct random random = {request->seed};
    const struct parrot_gen_recipe *fault =
        request->break_rule ? parrot_gen_pick_fault(request->break_rule, &random) : NULL;
    fault = fault ? fault : &no_fault;
    struct parrot_gen_style style = choose_style(request, &random, fault);
    uint64_t size = request->size ? request->size : random_between(&random, 500, 2500);
    uint64_t front = style.bare ? 0 : FRONT_WORDS * (uint64_t)style.width;

    struct parrot_gen_draft draft;
    parrot_gen_begin(&draft, specimen, style, random_next(&random));
    draft.lookup_gap = size / BYTES_PER_SKIPPED_INSTRUCTION;
    draft.palette_size = size < LARGE / 64 ? 3 : PARROT_GEN_PALETTE;
    method_of(request->shape)->fill(&draft, size > front ? size - front : 0);
    parrot_gen_conclude(&draft, fault);
}

const struct generator parrot_generator = {
    .format = "parrot",
    .shapes = shapes,
    .shape_count = sizeof shapes / sizeof shapes[0],
    .breakable_rule = parrot_gen_breakable_rule,
    .generate = generate,
    .add_cases = parrot_gen_add_cases,
};
