/* Files shaped to make a checker slow, or to make it use memory. */
#include "generators/onramp/onramp.h"

enum {
    LONGEST_LEGAL_LINE = 254
};

static bool has_room(const struct onramp_gen_program *program)
{
    const struct buffer *file = &program->writer.specimen->file;
    return file->size < program->size && !file->failed;
}

static void start(struct onramp_gen_program *program)
{
    onramp_gen_header(program);
    onramp_gen_line(&program->writer, 1, "worst.c");
    onramp_gen_symbol(&program->writer, "worst");
    onramp_gen_count(&program->writer, 4);
}

/* A line of about size bytes, but always too long, whose middle is one byte repeated. */
static void write_long_line(struct specimen *specimen, const char *before, char filler,
                            const char *after, uint64_t size)
{
    size_t offset = buffer_string(&specimen->file, before);
    buffer_fill(&specimen->file, (uint8_t)filler,
                size > LONGEST_LEGAL_LINE ? (size_t)size : LONGEST_LEGAL_LINE);
    buffer_string(&specimen->file, after);
    specimen_expect(specimen, "onramp.text.long-line", offset + LONGEST_LEGAL_LINE);
}

void onramp_gen_long_line(struct onramp_gen_program *program)
{
    static const struct {
        const char *before;
        char filler;
        const char *after;
    } forms[] = {
        {"#line 2 \"", 'f', "\"\n"},
        {"#symbol ", 's', "\n"},
        {"; ", 'c', "\n"},
        {"#line", ' ', "2\n"},
    };
    size_t form = (size_t)random_below(&program->writer.random, sizeof forms / sizeof *forms);
    start(program);
    write_long_line(program->writer.specimen, forms[form].before, forms[form].filler,
                    forms[form].after, program->size);
    onramp_gen_finish(program);
}

/* Merging these rows takes quadratic time if it compares the two copies for each of them. They get
 * no lookups, whose answers would be as large as the file. */
void onramp_gen_long_names(struct onramp_gen_program *program)
{
    struct onramp_gen_writer *writer = &program->writer;
    start(program);
    writer->next_lookup = SIZE_MAX;
    for (int copy = 0; copy < 2; copy++) {
        write_long_line(writer->specimen, "#symbol ", 's', "\n", program->size / 4);
        onramp_gen_count(writer, 1);
    }
    while (has_room(program))
        onramp_gen_count(writer, 1);
}

void onramp_gen_short_lines(struct onramp_gen_program *program)
{
    struct onramp_gen_writer *writer = &program->writer;
    start(program);
    while (has_room(program)) {
        if (random_percent(&writer->random, 75))
            onramp_gen_increment(writer);
        onramp_gen_count(writer, random_between(&writer->random, 1, 4));
    }
}

void onramp_gen_finding_per_row(struct onramp_gen_program *program)
{
    struct onramp_gen_writer *writer = &program->writer;
    start(program);
    writer->specimen->findings_unlisted = true;
    do {
        onramp_gen_line(writer, 0, "worst.c");
        onramp_gen_increment(writer);
        onramp_gen_count(writer, 4);
    } while (has_room(program));
}
