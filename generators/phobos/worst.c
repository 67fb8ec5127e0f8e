/* Files shaped to make a checker slow or large. */
#include "generators/phobos/phobos.h"

#include <stdlib.h>
#include <string.h>

/* Lists too long for a draft. */
struct large_function {
    struct phobos_gen_function function;
    char *names;
    bool failed;
};

static struct phobos_gen_function smallest_function(void)
{
    static uint32_t code[] = {OP_RETURN};
    static uint32_t positions[] = {1};
    return (struct phobos_gen_function){.code = {code, 1},
                                        .lines = {positions, 1},
                                        .columns = {positions, 1},
                                        .source = TEXT("=f")};
}

static void write_chain(struct phobos_gen_program *program, struct phobos_gen_function function,
                        size_t level_size)
{
    struct phobos_gen_writer *writer = &program->writer;
    size_t depth = program->size / level_size + 1;
    phobos_gen_begin(writer, &function);
    for (size_t i = 0; i < depth && !writer->specimen->file.failed; i++) {
        function.children = i + 1 < depth;
        phobos_gen_head(writer, &function);
    }
    for (size_t i = 0; i < depth && !writer->specimen->file.failed; i++)
        phobos_gen_tail(writer, &function);
    phobos_gen_end(writer, &function);
}

void phobos_gen_deep_nesting(struct phobos_gen_program *program)
{
    enum {
        LEVEL_SIZE = 100
    };
    write_chain(program, smallest_function(), LEVEL_SIZE);
}

void phobos_gen_bare_nesting(struct phobos_gen_program *program)
{
    program->writer.frame.short_size_t = true;
    specimen_expect(program->writer.specimen, "phobos.symbols.none", 0);
    write_chain(program, (struct phobos_gen_function){.record = RECORD_NONE},
                PHOBOS_SMALLEST_FUNCTION + 4);
}

void phobos_gen_tiny_functions(struct phobos_gen_program *program)
{
    struct phobos_gen_writer *writer = &program->writer;
    struct phobos_gen_function child = {.record = RECORD_NONE};
    struct phobos_gen_function top = smallest_function();
    writer->frame.short_size_t = true;
    writer->specimen->findings_unlisted = true;
    top.children = program->size / (PHOBOS_SMALLEST_FUNCTION + 4);
    phobos_gen_family(writer, &top, &child);
}

void phobos_gen_many_constants(struct phobos_gen_program *program)
{
    struct phobos_gen_constant nils = {.tag = PHOBOS_TAG_NIL, .repeats = program->size};
    struct phobos_gen_function function = smallest_function();
    function.constants = (phobos_gen_constants){&nils, 1};
    phobos_gen_single(&program->writer, &function);
}

static void *allocate(struct large_function *large, size_t count, size_t size)
{
    void *block = calloc(count, size);
    large->failed = large->failed || !block;
    return block;
}

/* The code is all MOVE, and every position is 1:1. Gives false without memory. */
static bool open_large(struct large_function *large, size_t instructions, size_t sources,
                       size_t name_size, size_t sections)
{
    struct phobos_gen_function *function = &large->function;
    *large = (struct large_function){.function = {.source = TEXT("@main.lua")}};
    function->code =
        (phobos_gen_words){allocate(large, instructions, sizeof(uint32_t)), instructions};
    function->lines =
        (phobos_gen_words){allocate(large, instructions, sizeof(uint32_t)), instructions};
    function->columns =
        (phobos_gen_words){allocate(large, instructions, sizeof(uint32_t)), instructions};
    function->sources =
        (phobos_gen_texts){allocate(large, sources + 1, sizeof(struct phobos_gen_text)), sources};
    function->sections.items = allocate(large, sections + 1, sizeof(struct phobos_gen_section));
    function->sections.count = sections;
    large->names = allocate(large, sources + 1, name_size + 1);
    if (large->failed)
        return false;
    for (size_t pc = 0; pc < instructions; pc++)
        function->lines.items[pc] = function->columns.items[pc] = 1;
    for (size_t i = 0; i < sources; i++) {
        char *name = memset(large->names + i * (name_size + 1), '@', name_size);
        function->sources.items[i] = (struct phobos_gen_text){name, name_size};
    }
    for (size_t i = 0; i < sections; i++)
        function->sections.items[i] =
            (struct phobos_gen_section){(uint32_t)i, (uint32_t)(i % sources) + 1};
    return true;
}

static void write_large(struct phobos_gen_program *program, struct large_function *large)
{
    if (large->failed)
        program->writer.specimen->file.failed = true;
    else
        phobos_gen_single(&program->writer, &large->function);
    free(large->function.code.items);
    free(large->function.lines.items);
    free(large->function.columns.items);
    free(large->function.sources.items);
    free(large->function.sections.items);
    free(large->names);
}

/* Makes the sources differ, in their last digits only. */
static void number_sources(struct large_function *large, size_t digits, unsigned base, char zero)
{
    phobos_gen_texts sources = large->function.sources;
    for (size_t i = 0; i < sources.count; i++) {
        char *end = large->names + i * (sources.items[i].size + 1) + sources.items[i].size;
        for (size_t left = i, place = 0; place < digits; left /= base, place++)
            *--end = (char)(zero + (char)(left % base));
    }
}

void phobos_gen_many_sources(struct phobos_gen_program *program)
{
    enum {
        NAME_SIZE = 35,
        ROW_SIZE = 64, /* The source, its section, and an instruction with its position. */
    };
    struct large_function large;
    size_t count = program->size / ROW_SIZE + 1;
    if (open_large(&large, count, count, NAME_SIZE, count))
        number_sources(&large, 10, 10, '0');
    write_large(program, &large);
}

void phobos_gen_tiny_sources(struct phobos_gen_program *program)
{
    enum {
        NAME_SIZE = 4,
        SOURCE_SIZE = 9,
    };
    struct large_function large;
    program->writer.frame.short_size_t = true;
    program->writer.specimen->findings_unlisted = true;
    if (open_large(&large, 1, program->size / SOURCE_SIZE + 1, NAME_SIZE, 1))
        number_sources(&large, NAME_SIZE, 126, 1);
    write_large(program, &large);
}

void phobos_gen_long_sources(struct phobos_gen_program *program)
{
    enum {
        ROW_SIZE = 20
    };
    struct large_function large;
    struct phobos_gen_mark mark = EXPECT("source.duplicate", AT_SOURCE_SIZE, 1);
    size_t count = program->size / 2 / ROW_SIZE + 2;
    open_large(&large, count, 2, program->size / 4, count);
    large.function.marks.items = &mark;
    large.function.marks.count = 1;
    /* Each answer would be a quarter of the file. */
    program->writer.next_lookup = SIZE_MAX;
    write_large(program, &large);
}

void phobos_gen_look_alikes(struct phobos_gen_program *program)
{
    enum {
        ROW_SIZE = sizeof LOOK_ALIKE + 25
    };
    size_t count = program->size / ROW_SIZE + 1;
    struct phobos_gen_constant constants[] = {
        {.tag = PHOBOS_TAG_STRING, .text = TEXT(LOOK_ALIKE), .repeats = count - 1},
        {.tag = PHOBOS_TAG_BOOLEAN},
    };
    struct large_function large;
    bool is_open = open_large(&large, 2 * count, 0, 0, 0);
    for (size_t i = 0; is_open && i < count; i++) {
        large.function.code.items[2 * i] = OP_AX(LOADKX, 0);
        large.function.code.items[2 * i + 1] = OP_AX(EXTRAARG, i);
    }
    large.function.constants = (phobos_gen_constants){constants, LENGTH_OF(constants)};
    large.function.record = RECORD_NONE;
    specimen_expect(program->writer.specimen, "phobos.symbols.none", 0);
    write_large(program, &large);
}

void phobos_gen_finding_per_row(struct phobos_gen_program *program)
{
    struct large_function large;
    size_t count = program->size / (3 * (size_t)PHOBOS_WORD) + 1;
    program->writer.specimen->findings_unlisted = true;
    if (open_large(&large, count, 0, 0, 0))
        memset(large.function.columns.items, 0xFF, count * sizeof(uint32_t));
    write_large(program, &large);
}
