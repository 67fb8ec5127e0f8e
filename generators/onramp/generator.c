/* Chooses what to write from the seed and the shape. */
#include "generators/onramp/onramp.h"

#include <stdio.h>
#include <string.h>

#define GIGABYTE (UINT64_C(1) << 30)

enum {
    LARGE_FILE = 1 << 20,
    SAMPLED_ROWS = 1000,
};

enum shape_id {
    TYPICAL,
    HEX_TOOL,
    FREE_FORM,
    CRLF,
    INDENTED,
    NAMELESS_LINES,
    WITH_EXECUTABLE,
    WRAPPED,
    LONG_LINE,
    LONG_NAMES,
    SHORT_LINES,
    FINDING_PER_ROW,
    SHAPE_COUNT,
};

static const struct shape shapes[SHAPE_COUNT] = {
    [TYPICAL] = {"typical", "What the linker writes for a C program", false},
    [HEX_TOOL] = {"hex-tool", "What the hex tool would write without its two bugs", false},
    [FREE_FORM] = {"free-form", "White space, comments and split counts wherever they are legal",
                   false},
    [CRLF] = {"crlf", "The linker's output with CR LF line endings", false},
    [INDENTED] = {"indented", "The linker's output with all but #symbol indented", false},
    [NAMELESS_LINES] = {"nameless-lines",
                        "The linker's output, naming a file only where it changes", false},
    [WITH_EXECUTABLE] = {"with-executable", "The linker's output, and an executable of its size",
                         false},
    [WRAPPED] = {"wrapped", "The same with a '#!' or 'REM' wrapper on the executable", false},
    [LONG_LINE] = {"long-line", "One line is nearly all of the file", true},
    [LONG_NAMES] = {"long-names", "Two copies of a huge symbol, then many rows under it", true},
    [SHORT_LINES] = {"short-lines", "Nearly every line has two bytes", true},
    [FINDING_PER_ROW] = {"finding-per-row", "Every row has a warning", true},
};

static void (*const worst_cases[SHAPE_COUNT])(struct onramp_gen_program *) = {
    [LONG_LINE] = onramp_gen_long_line,
    [LONG_NAMES] = onramp_gen_long_names,
    [SHORT_LINES] = onramp_gen_short_lines,
    [FINDING_PER_ROW] = onramp_gen_finding_per_row,
};

/* The seed never picks a shape with an executable: one left beside the output would be held
 * against the next file of that name. */
static enum shape_id choose_shape(const struct request *request)
{
    static const enum shape_id small[] = {TYPICAL, TYPICAL,   HEX_TOOL, FREE_FORM,
                                          TYPICAL, FREE_FORM, HEX_TOOL, CRLF};
    static const enum shape_id large[] = {TYPICAL, TYPICAL,  TYPICAL,   TYPICAL,
                                          TYPICAL, HEX_TOOL, FREE_FORM, CRLF};
    for (size_t i = 0; request->shape && i < SHAPE_COUNT; i++) {
        if (strcmp(shapes[i].name, request->shape) == 0)
            return (enum shape_id)i;
    }
    enum shape_id shape = (request->size < LARGE_FILE ? small : large)[request->seed % 8];
    if (!request->break_rule)
        return shape;
    if (strcmp(request->break_rule, "onramp.text.crlf") == 0)
        return CRLF;
    return shape == CRLF ? TYPICAL : shape;
}

static void write_valid(struct onramp_gen_program *program, enum shape_id shape)
{
    static const char *const scripts[] = {"#!/usr/bin/env onrampvm\n",
                                          "REM\r\n@onrampvm %0 %*\r\n@exit /b\r\n"};
    struct onramp_gen_writer *writer = &program->writer;
    onramp_gen_header(program);
    if (writer->crlf)
        specimen_expect(writer->specimen, "onramp.text.crlf",
                        writer->specimen->file.size - strlen("\r\n"));
    onramp_gen_finish(program);
    if (shape == WITH_EXECUTABLE || shape == WRAPPED)
        onramp_gen_executable(writer->specimen,
                              shape == WRAPPED ? RANDOM_PICK(&writer->random, scripts) : NULL,
                              (size_t)writer->address);
}

static void generate(const struct request *request, struct specimen *specimen)
{
    static const char *const dialects[] = {
        [ONRAMP_GEN_LINKER] = "linker output",
        [ONRAMP_GEN_HEX_TOOL] = "hex tool output",
        [ONRAMP_GEN_FREE_FORM] = "free-form text",
    };
    enum shape_id shape = choose_shape(request);
    struct onramp_gen_program program = {
        .writer =
            {
                .specimen = specimen,
                .random = {request->seed},
                .crlf = shape == CRLF,
                .indents = shape == INDENTED,
                .omits_names = shape == NAMELESS_LINES || shape == HEX_TOOL || shape == FREE_FORM,
            },
        .size = request->size,
        /* The total must stay within 32 bits. */
        .largest_count = request->size > GIGABYTE ? 4 : UINT64_MAX,
    };
    struct onramp_gen_writer *writer = &program.writer;
    if (program.size == 0)
        program.size = random_between(&writer->random, 300, 1500);
    writer->lookup_spacing = (size_t)(program.size / SAMPLED_ROWS);
    writer->dialect = shape == HEX_TOOL    ? ONRAMP_GEN_HEX_TOOL
                      : shape == FREE_FORM ? ONRAMP_GEN_FREE_FORM
                                           : ONRAMP_GEN_LINKER;

    if (request->break_rule && shape != CRLF)
        onramp_gen_broken(&program, request->break_rule);
    else if (worst_cases[shape])
        worst_cases[shape](&program);
    else
        write_valid(&program, shape);
    onramp_gen_misses(writer);

    specimen->extension = ".od";
    onramp_gen_tag(specimen);
    specimen->rests_on_decision = shape == FREE_FORM || shape == CRLF || shape == INDENTED;
    snprintf(specimen->variant, sizeof specimen->variant, "%s%s", dialects[writer->dialect],
             writer->crlf ? " with CR LF" : "");
}

const struct generator onramp_generator = {
    .format = "onramp",
    .shapes = shapes,
    .shape_count = SHAPE_COUNT,
    .breakable_rule = onramp_gen_breakable_rule,
    .generate = generate,
    .add_cases = onramp_gen_add_cases,
};
