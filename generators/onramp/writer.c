#include "generators/onramp/writer.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    WRAPPER_BYTES = 128
};

static void put(struct onramp_gen_writer *writer, const char *text)
{
    buffer_string(&writer->specimen->file, text);
}

/* Several times faster than printf(), which would take most of the time for a large file. */
static void put_number(struct onramp_gen_writer *writer, uint64_t number)
{
    char digits[20];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    buffer_bytes(&writer->specimen->file, digits + start, sizeof digits - start);
}

static bool strays(struct onramp_gen_writer *writer, unsigned percent)
{
    return writer->dialect == ONRAMP_GEN_FREE_FORM && random_percent(&writer->random, percent);
}

static void optional_space(struct onramp_gen_writer *writer)
{
    static const char *const spaces[] = {" ", " ", "\t", "  ", "    ", " \t", "\v", "\f"};
    if (strays(writer, 12))
        put(writer, RANDOM_PICK(&writer->random, spaces));
}

static void separator(struct onramp_gen_writer *writer)
{
    put(writer, strays(writer, 10) ? "\t" : " ");
    optional_space(writer);
}

static void indent(struct onramp_gen_writer *writer, const char *blanks)
{
    if (writer->indents)
        put(writer, blanks);
}

static void start_directive(struct onramp_gen_writer *writer, const char *name)
{
    optional_space(writer);
    put(writer, "#");
    optional_space(writer);
    put(writer, name);
}

static void end_line(struct onramp_gen_writer *writer)
{
    optional_space(writer);
    put(writer, writer->crlf ? "\r\n" : "\n");
}

void onramp_gen_comment(struct onramp_gen_writer *writer, const char *text)
{
    optional_space(writer);
    put(writer, "; ");
    put(writer, text);
    end_line(writer);
}

void onramp_gen_line(struct onramp_gen_writer *writer, uint64_t line, const char *file)
{
    bool changes = strcmp(file, writer->file) != 0;
    indent(writer, "  ");
    start_directive(writer, "line");
    separator(writer);
    put_number(writer, line);
    if (changes || !writer->omits_names || strays(writer, 30)) {
        separator(writer);
        put(writer, "\"");
        put(writer, file);
        put(writer, "\"");
    }
    end_line(writer);
    writer->line = line;
    if (changes)
        snprintf(writer->file, sizeof writer->file, "%s", file);
}

void onramp_gen_increment(struct onramp_gen_writer *writer)
{
    indent(writer, "  ");
    start_directive(writer, "");
    end_line(writer);
    writer->line++;
}

void onramp_gen_symbol(struct onramp_gen_writer *writer, const char *name)
{
    start_directive(writer, "symbol");
    separator(writer);
    put(writer, name);
    end_line(writer);
    snprintf(writer->symbol, sizeof writer->symbol, "%s", name);
}

static void write_count(struct onramp_gen_writer *writer, uint64_t count)
{
    indent(writer, "    ");
    optional_space(writer);
    put_number(writer, count);
    end_line(writer);
}

void onramp_gen_count(struct onramp_gen_writer *writer, uint64_t count)
{
    static const char *const comments[] = {"padding", "#line 1 \"not a directive\"", "12", ""};
    uint64_t part = count > 1 && strays(writer, 20) ? count / 2 : 0;
    if (part > 0)
        write_count(writer, part);
    if (strays(writer, 8))
        onramp_gen_comment(writer, RANDOM_PICK(&writer->random, comments));
    write_count(writer, count - part);
    onramp_gen_row(writer, (struct onramp_gen_row){count, writer->file[0] ? writer->file : NULL,
                                                   writer->line,
                                                   writer->symbol[0] ? writer->symbol : NULL});
}

void onramp_gen_marked(struct onramp_gen_writer *writer, const char *text, const char *const *rules)
{
    struct buffer *file = &writer->specimen->file;
    for (; *text; text++) {
        if (*text == '@')
            specimen_expect(writer->specimen, *rules++, file->size);
        else
            buffer_uint(file, *text == '^' ? 0 : (uint8_t)*text, 1);
    }
}

void onramp_gen_row(struct onramp_gen_writer *writer, struct onramp_gen_row row)
{
    struct specimen *specimen = writer->specimen;
    if (row.size > 0 && specimen->file.size >= writer->next_lookup) {
        struct answer answer = {.file = row.file, .symbol = row.symbol, .line = row.line};
        specimen_lookup(specimen, answer, "%" PRIu64, writer->address);
        if (row.size > 1)
            specimen_lookup(specimen, answer, "%" PRIu64, writer->address + row.size - 1);
        writer->next_lookup = specimen->file.size + writer->lookup_spacing;
    }
    writer->address += row.size;
}

void onramp_gen_misses(struct onramp_gen_writer *writer)
{
    specimen_lookup(writer->specimen, (struct answer){0}, "%" PRIu64, writer->address);
    if (writer->address < INT32_MAX)
        specimen_lookup(writer->specimen, (struct answer){0}, "0x%" PRIx32, (uint32_t)INT32_MAX);
}

void onramp_gen_tag(struct specimen *specimen)
{
    snprintf(specimen->tags, sizeof specimen->tags, "bare");
}

void onramp_gen_executable(struct specimen *specimen, const char *script, size_t size)
{
    static const char preamble[] = "~Onr~amp~   ";
    struct buffer *executable = &specimen->executable;
    specimen->has_executable = true;
    if (script) {
        buffer_string(executable, script);
        buffer_align(executable, WRAPPER_BYTES);
    }
    size_t shown = size < strlen(preamble) ? size : strlen(preamble);
    buffer_bytes(executable, preamble, shown);
    buffer_fill(executable, 0, size - shown);
}

void onramp_gen_widen(struct specimen *specimen, size_t width, bool big_endian, bool marked)
{
    struct buffer wide = {.big_endian = big_endian, .failed = specimen->file.failed};
    if (marked)
        buffer_uint(&wide, 0xFEFF, width);
    for (size_t i = 0; i < specimen->file.size; i++)
        buffer_uint(&wide, specimen->file.data[i], width);
    buffer_free(&specimen->file);
    specimen->file = wide;
}
