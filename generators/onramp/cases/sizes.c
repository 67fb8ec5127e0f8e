/* Cases that are too much for a reader's narrow integers and fixed buffers. */
#include "generators/onramp/cases/cases.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    PAST_16_BITS = 65538,
    LETTERS = 52,
};

/* The first values that do not fit in 7, 8, 15, 16 and 24 bits. */
static const uint64_t limits[] = {128, 256, 32768, 65536, 16777216};

static struct onramp_gen_writer start_case(struct corpus *corpus, const char *name,
                                           enum dbgcheck_basis basis, const char *description)
{
    struct specimen *specimen = corpus_add(corpus, name, basis, description);
    specimen->extension = ".od";
    specimen->needs_every_lookup = true;
    onramp_gen_tag(specimen);
    return (struct onramp_gen_writer){.specimen = specimen};
}

/* Gives the next row lookups only if its number is close to one of the limits. */
static void ask_near_limits(struct onramp_gen_writer *writer, uint64_t number)
{
    writer->next_lookup = number == 0 ? 0 : SIZE_MAX;
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        if (number + 2 >= limits[i] && number <= limits[i] + 1)
            writer->next_lookup = 0;
    }
}

static void add_limit_cases(struct corpus *corpus)
{
    struct onramp_gen_writer lines =
        start_case(corpus, "lines-across-limits", SPEC,
                   "#line and '#' each cross 127, 255, 32767, 65535 and 2^24 - 1.");
    struct onramp_gen_writer counts = start_case(
        corpus, "counts-across-limits", SPEC, "Counts cross 127, 255, 32767, 65535 and 2^24 - 1.");
    struct onramp_gen_writer offsets =
        start_case(corpus, "offsets-across-limits", SPEC,
                   "Rows of one byte lie on both sides of offsets 2^7, 2^8, 2^15, 2^16 and 2^24.");
    onramp_gen_line(&counts, 1, "a.c");
    onramp_gen_line(&offsets, 1, "a.c");
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        onramp_gen_count(&offsets, limits[i] - 1 - offsets.address);
        for (uint64_t value = limits[i] - 1; value <= limits[i]; value++) {
            onramp_gen_line(&lines, value, "a.c");
            onramp_gen_count(&lines, 1);
            onramp_gen_increment(&lines);
            onramp_gen_count(&lines, 1);
            onramp_gen_increment(&counts);
            onramp_gen_count(&counts, value);
            onramp_gen_increment(&offsets);
            onramp_gen_count(&offsets, 1);
        }
        onramp_gen_line(&offsets, offsets.line + 2, "a.c");
    }
    onramp_gen_count(&offsets, 4);
    onramp_gen_misses(&lines);
    onramp_gen_misses(&counts);
    onramp_gen_misses(&offsets);
}

static void add_bit_cases(struct corpus *corpus)
{
    struct onramp_gen_writer writer =
        start_case(corpus, "each-bit-of-line-and-count", SPEC,
                   "Each of 31 bits is set alone in a line number, and in a count.");
    for (unsigned bit = 0; bit <= 30; bit++) {
        onramp_gen_line(&writer, UINT64_C(1) << (30 - bit), "a.c");
        onramp_gen_count(&writer, UINT64_C(1) << bit);
    }
    onramp_gen_misses(&writer);

    static const unsigned high_bits[] = {33, 40, 48, 62, 63};
    for (size_t i = 0; i < 2 * sizeof high_bits / sizeof *high_bits; i++) {
        bool is_line = i % 2;
        char name[32], description[64], text[64];
        snprintf(name, sizeof name, "%s-bit-%u", is_line ? "line" : "count", high_bits[i / 2]);
        snprintf(description, sizeof description, "A %s of 2^%u + 4 is not 4.",
                 is_line ? "line number" : "count", high_bits[i / 2]);
        snprintf(text, sizeof text, START "%s@%" PRIu64 "\n4\n", is_line ? "#line " : "",
                 (UINT64_C(1) << high_bits[i / 2]) + 4);
        onramp_gen_add_case(
            corpus, &(struct onramp_gen_case){
                        name, is_line ? SPEC : DECISION, description, text,
                        .rules = {is_line ? "onramp.line.range" : "onramp.count.overflow"}});
    }
}

/* A name of its own for each number, as short as letters allow. */
static void spell(char *name, uint64_t number)
{
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    for (number++; number > 0; number = (number - 1) / LETTERS)
        *name++ = letters[(number - 1) % LETTERS];
    *name = '\0';
}

static void add_many_functions(struct corpus *corpus, const char *name, uint64_t count,
                               const char *description)
{
    struct onramp_gen_writer writer = start_case(corpus, name, SPEC, description);
    for (uint64_t i = 0; i < count; i++) {
        char spelt[8];
        spell(spelt, i);
        onramp_gen_line(&writer, 1 + i % 9, spelt);
        spell(spelt, count - 1 - i);
        onramp_gen_symbol(&writer, spelt);
        ask_near_limits(&writer, i);
        onramp_gen_count(&writer, 1);
    }
    onramp_gen_misses(&writer);
}

static void add_long_runs(struct corpus *corpus)
{
    struct onramp_gen_writer writer =
        start_case(corpus, "long-runs-of-one-kind", SPEC,
                   "Over 255 increments in a row, as many counts, and as many rows of one symbol.");
    onramp_gen_line(&writer, 1, "a.c");
    onramp_gen_symbol(&writer, "f");
    for (uint64_t i = 0; i < 258; i++)
        onramp_gen_increment(&writer);
    for (uint64_t i = 0; i < 2 * 258; i++) {
        if (i >= 258)
            onramp_gen_increment(&writer);
        ask_near_limits(&writer, i % 258);
        onramp_gen_count(&writer, 1);
    }
    onramp_gen_misses(&writer);
}

/* Writes a row of one byte under a file or symbol of size bytes, whose last is its own. */
static void write_long_name(struct onramp_gen_writer *writer, bool is_file, size_t size)
{
    struct buffer *file = &writer->specimen->file;
    struct buffer name = {0};
    buffer_fill(&name, 'x', size - 1);
    buffer_cstring(&name, "z");
    file->failed |= name.failed;
    const char *text = name.failed ? "" : (const char *)name.data;
    size_t start = buffer_string(file, is_file ? "#line 7 \"" : "#symbol ");
    buffer_string(file, text);
    buffer_string(file, is_file ? "\"" : "");
    if (file->size - start > 254)
        specimen_expect(writer->specimen, "onramp.text.long-line", start + 254);
    buffer_string(file, "\n1\n");
    onramp_gen_row(writer, is_file ? (struct onramp_gen_row){1, text, 7, "f"}
                                   : (struct onramp_gen_row){1, "a.c", 7, text});
    buffer_free(&name);
}

static void add_long_names(struct corpus *corpus)
{
    static const struct {
        const char *name;
        enum dbgcheck_basis basis;
        bool is_file;
        const char *description;
        size_t sizes[4];
    } cases[] = {
        {"files-past-127-bytes", SPEC, true, "File names have 127 and 128 bytes.", {127, 128}},
        {"symbols-past-127-bytes", SPEC, false, "Symbols have 127 and 128 bytes.", {127, 128}},
        {"files-past-255-bytes",
         DECISION,
         true,
         "File names have 255, 256 and 1025 bytes.",
         {255, 256, 1025}},
        {"symbols-past-255-bytes",
         DECISION,
         false,
         "Symbols have 255, 256 and 4097 bytes.",
         {255, 256, 4097}},
        {"file-past-65535-bytes", DECISION, true, "A file name has 65537 bytes.", {65537}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct onramp_gen_writer writer =
            start_case(corpus, cases[i].name, cases[i].basis, cases[i].description);
        buffer_string(&writer.specimen->file, START);
        for (const size_t *size = cases[i].sizes; *size; size++)
            write_long_name(&writer, cases[i].is_file, *size);
        onramp_gen_line(&writer, 9, "b.c");
        onramp_gen_symbol(&writer, "g");
        onramp_gen_count(&writer, 4);
        onramp_gen_misses(&writer);
    }
}

void onramp_gen_size_cases(struct corpus *corpus)
{
    add_limit_cases(corpus);
    add_bit_cases(corpus);
    add_long_runs(corpus);
    add_long_names(corpus);
    add_many_functions(corpus, "functions-past-255", 258,
                       "Rows, files and symbols each number over 255.");
    add_many_functions(corpus, "functions-past-65535", PAST_16_BITS,
                       "Rows, files and symbols each number over 65535.");
}
