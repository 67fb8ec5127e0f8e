/* The weights follow a program linked with Onramp's libc: of its 5348 lines 47% are counts, 32%
 * #line, 15% '#' and 5% #symbol, and they average 15 bytes. */
#include "generators/onramp/program.h"

#include <stdio.h>

enum {
    TRAILER_BYTES = 90
};

static const char *const words[] = {
    "malloc", "stdio", "format", "string", "parse", "token", "emit", "table", "file",  "read",
    "write",  "init",  "free",   "node",   "type",  "scope", "util", "llong", "spawn", "line",
};

static bool is_full(const struct onramp_gen_program *program, uint64_t end)
{
    const struct buffer *file = &program->writer.specimen->file;
    return file->size >= end || file->failed;
}

/* Instructions have four bytes. A fifth of the counts have one digit, and few have three. */
static void write_count(struct onramp_gen_program *program)
{
    static const struct {
        unsigned percentile;
        uint64_t least, most;
    } instructions[] = {{21, 1, 2}, {76, 3, 9}, {96, 10, 24}, {100, 25, 50}};
    struct random *random = &program->writer.random;
    uint64_t draw = random_below(random, 100);
    size_t band = 0;
    while (draw >= instructions[band].percentile)
        band++;
    uint64_t count = 4 * random_between(random, instructions[band].least, instructions[band].most);
    if (random_percent(random, 1))
        count -= random_between(random, 1, 3);
    onramp_gen_count(&program->writer,
                     count < program->largest_count ? count : program->largest_count);
}

static void start_source_file(struct onramp_gen_program *program)
{
    static const char *const folders[] = {"core/libc/1-omc/src", "core/libc/2-opc/src",
                                          "core/libc/3-full/src", "core/cci/2-full/src"};
    static const char *const odd_folders[] = {"my project", "C:\\src\\new", "a;b#c",
                                              "gr\xc3\xbcn/\xe6\x96\x87"};
    struct onramp_gen_writer *writer = &program->writer;
    struct random *random = &writer->random;
    const char *folder = writer->dialect == ONRAMP_GEN_FREE_FORM ? RANDOM_PICK(random, odd_folders)
                                                                 : RANDOM_PICK(random, folders);
    const char *word = RANDOM_PICK(random, words);
    snprintf(program->file, sizeof program->file, "%s/%s.%s", folder, word,
             writer->dialect == ONRAMP_GEN_HEX_TOOL ? "ohx" : "c");
    program->line = random_between(random, 20, 90);
    program->functions_left = random_between(random, 2, 18);
    /* The linker names each input, and each temporary file on the way, over no bytes. */
    if (writer->dialect == ONRAMP_GEN_LINKER) {
        onramp_gen_line(writer, 1, program->file);
        onramp_gen_line(writer, 1, "build/onramp.2.os");
    } else if (writer->dialect == ONRAMP_GEN_HEX_TOOL) {
        onramp_gen_line(writer, 0, program->file);
    }
}

static void write_symbol(struct onramp_gen_writer *writer)
{
    static const char *const prefixes[] = {"", "", "", "", "__", "_Sx0_", "$"};
    char name[ONRAMP_GEN_NAME_CAPACITY];
    const char *prefix = RANDOM_PICK(&writer->random, prefixes);
    const char *first = RANDOM_PICK(&writer->random, words);
    const char *second =
        random_percent(&writer->random, 55) ? RANDOM_PICK(&writer->random, words) : "";
    snprintf(name, sizeof name, "%s%s%s%s", prefix, first, second[0] ? "_" : "", second);
    onramp_gen_symbol(writer, name);
}

static void write_statement(struct onramp_gen_program *program)
{
    struct onramp_gen_writer *writer = &program->writer;
    struct random *random = &writer->random;
    if (random_percent(random, writer->dialect == ONRAMP_GEN_HEX_TOOL ? 80 : 35)) {
        do
            onramp_gen_increment(writer);
        while (random_percent(random, 3));
    } else {
        /* The end of a loop goes back to its head. */
        uint64_t step = random_between(random, 2, 6);
        bool back = writer->line > step && random_percent(random, 25);
        onramp_gen_line(writer, back ? writer->line - step : writer->line + step, program->file);
    }
    write_count(program);
}

static void write_function(struct onramp_gen_program *program, uint64_t end)
{
    struct onramp_gen_writer *writer = &program->writer;
    if (program->functions_left == 0)
        start_source_file(program);
    program->functions_left--;
    onramp_gen_line(writer, program->line, program->file);
    write_symbol(writer);
    write_count(program);
    for (uint64_t left = random_below(&writer->random, 17); left > 0 && !is_full(program, end);
         left--)
        write_statement(program);
    program->line = writer->line + random_between(&writer->random, 2, 12);
}

void onramp_gen_header(struct onramp_gen_program *program)
{
    struct onramp_gen_writer *writer = &program->writer;
    if (writer->dialect == ONRAMP_GEN_HEX_TOOL)
        onramp_gen_comment(writer, "Onramp debug info for hex file");
    else if (writer->dialect == ONRAMP_GEN_LINKER)
        onramp_gen_comment(writer, "Onramp debug info for: program.oe");
    else
        onramp_gen_comment(writer, "Onramp debug info for program.oe");
}

void onramp_gen_functions(struct onramp_gen_program *program, uint64_t end)
{
    do
        write_function(program, end);
    while (!is_full(program, end));
}

void onramp_gen_finish(struct onramp_gen_program *program)
{
    static const char *const tables[] = {"__constructors", "__destructors"};
    struct onramp_gen_writer *writer = &program->writer;
    uint64_t trailer = writer->dialect == ONRAMP_GEN_HEX_TOOL ? 0 : TRAILER_BYTES;
    onramp_gen_functions(program, program->size > trailer ? program->size - trailer : 0);
    writer->lookup_spacing = writer->next_lookup = 0;
    for (size_t i = 0; trailer > 0 && i < sizeof tables / sizeof *tables; i++) {
        onramp_gen_line(writer, 0, "<builtin>");
        onramp_gen_symbol(writer, tables[i]);
        onramp_gen_count(writer, 4);
    }
    if (trailer == 0)
        write_statement(program);
}
