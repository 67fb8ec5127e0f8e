/* Builds a new file around the lines and mappings of another. */
#include "mutators/parrot/parts.h"

#define VERSION PARROT_MUT_VERSION

enum {
    MAX_INSTRUCTIONS = 256,
    NAME_COUNT = 3,
};

enum container {
    PACKFILE,
    BARE,
    PROPOSAL,
    LEGACY,
};

static const struct target {
    enum container container;
    int version;
    uint8_t release[2];
} targets[] = {
    {BARE, 0, {0, 3}},
    {BARE, 0, {0, 3}},
    {BARE, 0, {0, 3}},
    {PROPOSAL, 0, {0, 3}},
    {LEGACY, 0, {0, 1}},
    {PACKFILE, 0, {0, 4}},
    {PACKFILE, VERSION(3, 26), {0, 9}},
    {PACKFILE, VERSION(5, 2), {1, 6}},
    {PACKFILE, VERSION(6, 5), {2, 2}},
    {PACKFILE, VERSION(8, 0), {2, 6}},
    {PACKFILE, VERSION(8, 3), {2, 7}},
    {PACKFILE, VERSION(8, 4), {2, 8}},
    {PACKFILE, VERSION(10, 0), {3, 0}},
    {PACKFILE, VERSION(13, 0), {8, 1}},
    {PACKFILE, VERSION(13, 0), {8, 1}},
    {PACKFILE, VERSION(13, 1), {8, 2}},
};

/* Core ops of 1, 2 and 3 words, and a call whose signature will have two elements. */
static const uint64_t core_ops[] = {0, 4, 6, 32};

static struct dbgcheck_text file_name(size_t index)
{
    static const char names[NAME_COUNT][sizeof "a.pir"] = {"a.pir", "b.pir", "c.pir"};
    return (struct dbgcheck_text){(const uint8_t *)names[index], sizeof names[index] - 1};
}

static void write_words(const struct parrot_mut_parts *parts, struct buffer *out,
                        const uint64_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        parrot_mut_word(&parts->header, out, words[i]);
}

#define WORDS(parts, out, ...)                               \
    write_words(parts, out, (const uint64_t[]){__VA_ARGS__}, \
                sizeof((const uint64_t[]){__VA_ARGS__}) / sizeof(uint64_t))

static void write_constants(const struct parrot_mut_parts *parts, struct buffer *out)
{
    bool tagged = parts->header.version < VERSION(8, 5);
    bool three_word = parts->header.version <= VERSION(6, 5);
    if (tagged)
        WORDS(parts, out, NAME_COUNT + 3);
    else
        WORDS(parts, out, 0, NAME_COUNT, 1);
    for (size_t i = 0; i < NAME_COUNT; i++) {
        if (tagged)
            write_words(parts, out, (const uint64_t[]){'s', 0}, three_word ? 2 : 1);
        parrot_mut_string(&parts->header, out, file_name(i));
    }
    if (tagged) {
        WORDS(parts, out, 'k', 1, 4, 0, 'n');
        buffer_fill(out, 0, sizeof(uint64_t));
        WORDS(parts, out, 'p');
        buffer_fill(out, 0,
                    parts->header.version > VERSION(8, 0) ? 0
                                                          : (1 + three_word) * parts->header.width);
    }
    WORDS(parts, out, 5 * parts->header.width, 4, 21, 2, 0, 0);
}

/* Writes random instructions, and spreads the mappings over them. */
static void write_code(struct parrot_mut_parts *parts, struct parrot_mut_segment *code,
                       size_t instructions, struct random *random)
{
    size_t op_count = sizeof core_ops / sizeof core_ops[0];
    bool word_offsets = parts->header.inline_names || parts->header.version > VERSION(8, 0);
    for (size_t i = 0, next = 0; i < instructions; i++) {
        for (; next < parts->mapping_count && next * instructions / parts->mapping_count <= i;
             next++)
            parts->mappings[next].offset = word_offsets ? code->data.size / parts->header.width : i;
        size_t opcode = (size_t)random_below(random, op_count);
        parrot_mut_word(&parts->header, &code->data, opcode);
        buffer_fill(&code->data, 0, opcode * parts->header.width);
    }
    WORDS(parts, &code->body, 0, 1, op_count, 1);
    parrot_mut_string(&parts->header, &code->body, PARROT_MUT_TEXT("io_ops"));
    parrot_mut_cstring(&parts->header, &code->body, PARROT_MUT_TEXT("core_ops"));
    WORDS(parts, &code->body, (uint64_t)parts->header.version / 256,
          (uint64_t)parts->header.version % 256, op_count);
    for (size_t i = 0; i < op_count; i++)
        WORDS(parts, &code->body, i, core_ops[i]);
}

/* A key of strings and one of integers, with two entries each. */
static void write_annotations(const struct parrot_mut_parts *parts,
                              struct parrot_mut_segment *segment, uint64_t code_words)
{
    if (parts->header.version < VERSION(10, 0)) {
        WORDS(parts, &segment->body, 2, 0, 1, 1, 0, 1, 0, 0);
        WORDS(parts, &segment->body, 4, 0, 0, 1, 0, 1, 7, code_words, 0, 2, code_words, 1, 8);
        return;
    }
    WORDS(parts, &segment->data, 0, 1, code_words, 2, code_words, 7, code_words, 8);
    WORDS(parts, &segment->body, 2, 0, 2, 0, 2, 1, 1, 2, 2);
}

static void rename_files(struct parrot_mut_parts *parts)
{
    for (size_t i = 0; i < parts->mapping_count; i++) {
        struct parrot_mut_mapping *mapping = &parts->mappings[i];
        if (mapping->type == PARROT_MUT_FILE || !parrot_mut_is_typed(&parts->header))
            mapping->operand = i % NAME_COUNT;
        if (!mapping->name.data)
            mapping->name = file_name(i % NAME_COUNT);
    }
}

static size_t save_lines(struct parrot_mut_parts *parts, uint64_t lines[MAX_INSTRUCTIONS])
{
    const struct parrot_mut_segment *debug = parrot_mut_find(parts, PARROT_MUT_DEBUG);
    size_t count = 0;
    for (; debug && count < debug->data.size / parts->header.width && count < MAX_INSTRUCTIONS;
         count++)
        lines[count] =
            buffer_get_uint(&debug->data, count * parts->header.width, parts->header.width);
    return count;
}

void parrot_mut_convert(struct parrot_mut_parts *parts, struct random *random)
{
    uint64_t lines[MAX_INSTRUCTIONS];
    size_t line_count = save_lines(parts, lines);
    const struct target *target = &RANDOM_PICK(random, targets);
    parrot_mut_free(parts);
    parts->header.bare = target->container == BARE;
    parts->header.inline_names = parts->header.bare || target->container == PROPOSAL;
    parts->has_mappings = target->container != LEGACY;
    parts->header.version = target->version;
    parts->header.release[0] = target->release[0];
    parts->header.release[1] = target->release[1];
    parts->header.release[2] = parts->header.float_type = 0;
    parts->header.width = random_percent(random, 50) ? 4 : 8;
    parts->header.big_endian = random_percent(random, 50);
    rename_files(parts);

    struct parrot_mut_segment *code =
        parrot_mut_add(parts, PARROT_MUT_BYTECODE, PARROT_MUT_TEXT("BYTECODE_a.pir"));
    write_code(parts, code, line_count > 1 ? line_count - 1 : line_count, random);
    if (parrot_mut_has_fixup(&parts->header))
        parrot_mut_add(parts, PARROT_MUT_FIXUP, PARROT_MUT_TEXT("FIXUP_a.pir"));
    write_constants(
        parts,
        &parrot_mut_add(parts, PARROT_MUT_CONSTANTS, PARROT_MUT_TEXT("CONSTANT_a.pir"))->body);
    if (random_percent(random, 50))
        write_annotations(
            parts,
            parrot_mut_add(parts, PARROT_MUT_ANNOTATIONS, PARROT_MUT_TEXT("BYTECODE_a.pir_ANN")),
            code->data.size / parts->header.width);
    struct parrot_mut_segment *debug =
        parrot_mut_add(parts, PARROT_MUT_DEBUG, PARROT_MUT_TEXT("BYTECODE_a.pir_DB"));
    write_words(parts, &debug->data, lines, line_count);
    if (target->container == LEGACY)
        parrot_mut_cstring(&parts->header, &debug->body, file_name(0));
}
