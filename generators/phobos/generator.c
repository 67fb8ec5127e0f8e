/* Chooses what to write from the seed and the shape. */
#include "generators/phobos/phobos.h"

#include <stdio.h>
#include <string.h>

enum {
    LARGE_FILE = 1 << 20,
    SAMPLED_FUNCTIONS = 200,
};

enum shape_id {
    TYPICAL,
    INT32,
    SIZE_T_4,
    OTHER_NUMBERS,
    SECTIONS,
    SPEC_SIGNATURE,
    PREFIXED,
    NO_POSITIONS,
    STRIPPED,
    PLAIN,
    USE_LOAD,
    DEEP_NESTING,
    BARE_NESTING,
    TINY_FUNCTIONS,
    MANY_CONSTANTS,
    LOOK_ALIKES,
    MANY_SOURCES,
    TINY_SOURCES,
    LONG_SOURCES,
    FINDING_PER_ROW,
    SHAPE_COUNT,
};

static const struct shape shapes[SHAPE_COUNT] = {
    [TYPICAL] = {"typical", "What Phobos writes by default", false},
    [INT32] = {"int32", "Phobos's int32 mode: 4-byte size_t and integers", false},
    [SIZE_T_4] = {"size-t-4", "The header of a stock 32-bit Lua", false},
    [OTHER_NUMBERS] = {"other-numbers", "4-byte floats, or integers of either size", false},
    [SECTIONS] = {"sections", "Instructions from several sources", false},
    [SPEC_SIGNATURE] = {"spec-signature", "The signature as the spec prints it", false},
    [PREFIXED] = {"prefixed", "A byte order mark or a '#' line before the header", false},
    [NO_POSITIONS] = {"no-positions", "Stripped by Phobos: every position is 0", false},
    [STRIPPED] = {"stripped", "Stripped by luac -s: columns without lines", false},
    [PLAIN] = {"plain", "What luac writes: no debug symbols", false},
    [USE_LOAD] = {"use-load", "Lua text with the chunk in a string, as --use-load writes", false},
    [DEEP_NESTING] = {"deep-nesting", "Each function holds the next; 100,000 of them in 10 MB",
                      true},
    [BARE_NESTING] = {"bare-nesting", "The same with the smallest functions there are", true},
    [TINY_FUNCTIONS] = {"tiny-functions",
                        "As many functions as fit, and only the last to end has a record", true},
    [MANY_CONSTANTS] = {"many-constants", "A constant for every byte, before the record", true},
    [LOOK_ALIKES] = {"look-alikes", "Every constant looks like a record, and is used", true},
    [MANY_SOURCES] = {"many-sources", "A source for each instruction, alike but for their ends",
                      true},
    [TINY_SOURCES] = {"tiny-sources", "More distinct sources than a table of them has room for",
                      true},
    [LONG_SOURCES] = {"long-sources", "Two copies of a huge source, which take turns", true},
    [FINDING_PER_ROW] = {"finding-per-row", "Every column has a warning", true},
};

static void (*const worst_cases[SHAPE_COUNT])(struct phobos_gen_program *) = {
    [DEEP_NESTING] = phobos_gen_deep_nesting,       [BARE_NESTING] = phobos_gen_bare_nesting,
    [TINY_FUNCTIONS] = phobos_gen_tiny_functions,   [MANY_CONSTANTS] = phobos_gen_many_constants,
    [LOOK_ALIKES] = phobos_gen_look_alikes,         [MANY_SOURCES] = phobos_gen_many_sources,
    [TINY_SOURCES] = phobos_gen_tiny_sources,       [LONG_SOURCES] = phobos_gen_long_sources,
    [FINDING_PER_ROW] = phobos_gen_finding_per_row,
};

static const enum phobos_gen_dialect dialects[SHAPE_COUNT] = {
    [SECTIONS] = DIALECT_SECTIONS,
    [SPEC_SIGNATURE] = DIALECT_SPEC_SIGNATURE,
    [NO_POSITIONS] = DIALECT_NO_POSITIONS,
    [STRIPPED] = DIALECT_STRIPPED,
    [PLAIN] = DIALECT_PLAIN,
};

static const char *breakable_rule(size_t index)
{
    const struct phobos_gen_fault *fault = phobos_gen_fault_at(index);
    return fault ? fault->rule : NULL;
}

static const struct phobos_gen_fault *find_fault(const char *rule)
{
    const struct phobos_gen_fault *fault = NULL;
    for (size_t i = 0; rule && (fault = phobos_gen_fault_at(i)); i++) {
        if (strcmp(fault->rule, rule) == 0)
            break;
    }
    return fault;
}

static enum shape_id choose_shape(const struct request *request)
{
    static const enum shape_id small[] = {
        TYPICAL,  TYPICAL,  SECTIONS, INT32,         TYPICAL,      SPEC_SIGNATURE, SIZE_T_4,
        SECTIONS, PREFIXED, STRIPPED, OTHER_NUMBERS, NO_POSITIONS, PLAIN};
    static const enum shape_id large[] = {TYPICAL, TYPICAL, TYPICAL,  TYPICAL, TYPICAL, TYPICAL,
                                          TYPICAL, TYPICAL, SECTIONS, INT32,   SIZE_T_4};
    static const enum shape_id broken[] = {TYPICAL, TYPICAL, SECTIONS, INT32, TYPICAL, SIZE_T_4};
    for (size_t i = 0; request->shape && i < SHAPE_COUNT; i++) {
        if (strcmp(shapes[i].name, request->shape) == 0)
            return (enum shape_id)i;
    }
    if (request->size >= LARGE_FILE)
        return large[request->seed % LENGTH_OF(large)];
    return request->break_rule ? broken[request->seed % LENGTH_OF(broken)]
                               : small[request->seed % LENGTH_OF(small)];
}

static struct phobos_gen_frame choose_frame(enum shape_id shape, bool is_named,
                                            struct random *random)
{
    static const struct phobos_gen_frame other_numbers[] = {
        {.short_numbers = true},
        {.short_numbers = true, .integral = true},
        {.integral = true},
        {.short_size_t = true, .short_numbers = true},
        {.short_size_t = true, .integral = true},
    };
    /* The sources in a record depend on the size of a size_t, so the seed tries both. */
    if (shape == INT32 || (shape == SECTIONS && !is_named && random_percent(random, 40)))
        return (struct phobos_gen_frame){
            .short_size_t = true, .short_numbers = true, .integral = true};
    if (shape == OTHER_NUMBERS)
        return RANDOM_PICK(random, other_numbers);
    if (shape == USE_LOAD)
        return (struct phobos_gen_frame){.wrapper.style = (enum phobos_gen_style)random_between(
                                             random, STYLE_RELEASED, STYLE_COUNT - 1)};
    if (shape == PREFIXED)
        return (struct phobos_gen_frame){.prefix = phobos_gen_prefix(random)};
    return (struct phobos_gen_frame){.short_size_t = shape == SIZE_T_4};
}

static void generate(const struct request *request, struct specimen *specimen)
{
    enum shape_id shape = choose_shape(request);
    struct phobos_gen_program program = {
        .writer = {.specimen = specimen},
        .random = {request->seed},
        .size = (size_t)request->size,
        .dialect = dialects[shape],
        .fault = find_fault(request->break_rule),
    };
    if (program.size == 0)
        program.size = (size_t)random_between(&program.random, 400, 2000);
    if (program.fault && program.fault->place == IN_PLAIN_CHILD)
        program.dialect = DIALECT_PLAIN;
    program.writer.frame = choose_frame(shape, request->shape != NULL, &program.random);
    program.writer.lookup_spacing = program.size / SAMPLED_FUNCTIONS;
    if (worst_cases[shape])
        worst_cases[shape](&program);
    else
        phobos_gen_program(&program);

    /* Lua itself reads only the header of the machine that it was built for. */
    const struct phobos_gen_frame *frame = &program.writer.frame;
    specimen->rests_on_decision = frame->short_size_t || frame->short_numbers || frame->integral;
    /* In a literal, a prefix would be another fault. */
    if (frame->prefix.size == 0)
        phobos_gen_wrap(specimen, frame->wrapper);
    size_t used = strlen(specimen->variant);
    if (shape >= SECTIONS)
        snprintf(specimen->variant + used, sizeof specimen->variant - used, ", %s",
                 shapes[shape].name);
}

const struct generator phobos_generator = {
    .format = "phobos",
    .shapes = shapes,
    .shape_count = SHAPE_COUNT,
    .breakable_rule = breakable_rule,
    .generate = generate,
    .add_cases = phobos_gen_add_cases,
};
