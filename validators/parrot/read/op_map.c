/* The op map, which translates a segment's own opcodes to the numbered ops of oplibs. */
#include "parrot/read/code.h"
#include "parrot/read/ops.h"
#include "parrot/rules.h"

enum {
    PAIR_WORDS = 2,
    SHORTEST_OPLIB_WORDS = 4,
};

struct map_reader {
    struct session *session;
    const struct parrot_header *header;
    const struct parrot_segment *segment;
    struct parrot_reader in;
    struct parrot_op_map *map;
    size_t mapped;

    /* The first op that the tables lack. Errors later in the map outrank it. */
    const struct parrot_oplib *lacking;
    struct parrot_word unknown_op;
};

static bool check_count(struct map_reader *reader, struct parrot_word count, size_t words,
                        const char *noun)
{
    if (parrot_count_fits(&reader->in, count.value, words))
        return true;
    REPORT_BLOCKING(reader->session, PARROT_CODE_OPMAP, count.at,
                    PARROT_WHERE(reader->segment, "op_map.%s_count", noun),
                    "%s count is %" PRId64 ", expected 0 to %zu, as many as could fit", noun,
                    count.value, parrot_words_left(&reader->in) / words);
    return false;
}

static bool report_early_end(struct map_reader *reader, struct parrot_word count, const char *noun,
                             size_t read)
{
    REPORT_BLOCKING(reader->session, PARROT_CODE_OPMAP, count.at,
                    PARROT_WHERE(reader->segment, "op_map.%s_count", noun),
                    "%s count is %" PRId64 ", but the segment ends after %zu", noun, count.value,
                    read);
    return false;
}

static bool skip_dependencies(struct map_reader *reader, struct parrot_word count)
{
    if (!check_count(reader, count, 1, "dependency"))
        return false;
    for (size_t i = 0; i < (size_t)count.value; i++) {
        struct parrot_string name = parrot_two_word_string(&reader->in);
        if (!reader->in.cur.failed)
            continue;
        if (!parrot_length_overruns(&name))
            return report_early_end(reader, count, "dependency", i);
        REPORT_BLOCKING(reader->session, PARROT_CODE_OPMAP, name.length.at,
                        PARROT_WHERE(reader->segment, "op_map.dependencies[%zu].length", i),
                        "name is %" PRId64 " bytes long, expected it to end within the segment",
                        name.length.value);
        return false;
    }
    return true;
}

static const struct parrot_oplib *find_oplib(const struct parrot_header *header,
                                             struct dbgcheck_text name, int64_t major,
                                             int64_t minor)
{
    int release = PARROT_RELEASE(header->release[0], header->release[1], header->release[2]);
    const struct parrot_oplib *oplib;
    for (size_t i = 0; (oplib = parrot_oplib_at(i)); i++) {
        if (oplib->major == major && oplib->minor == minor && release >= oplib->first_release &&
            release <= oplib->last_release && parrot_text_is(name, oplib->name))
            break;
    }
    return oplib;
}

static bool read_pair(struct map_reader *reader, const struct parrot_oplib *oplib, size_t index)
{
    struct parrot_op_map *map = reader->map;
    struct parrot_word opcode = parrot_word(&reader->in);
    struct parrot_word op = parrot_word(&reader->in);
    bool in_range = (uint64_t)opcode.value < map->count;
    if (!in_range || map->words[opcode.value] != PARROT_UNMAPPED) {
        REPORT_BLOCKING(reader->session, PARROT_CODE_OPMAP, opcode.at,
                        PARROT_WHERE(reader->segment, "op_map.%s[%zu].opcode", oplib->name, index),
                        "opcode %" PRId64 " is %s, expected each opcode below %zu once",
                        opcode.value, in_range ? "mapped twice" : "out of range", map->count);
        return false;
    }
    if (op.value < 0) {
        REPORT_BLOCKING(reader->session, PARROT_CODE_OPMAP, op.at,
                        PARROT_WHERE(reader->segment, "op_map.%s[%zu].op", oplib->name, index),
                        "op number is %" PRId64 ", expected 0 or more", op.value);
        return false;
    }
    bool known = (uint64_t)op.value < oplib->op_count;
    if (!known && !reader->lacking) {
        reader->lacking = oplib;
        reader->unknown_op = op;
    }
    int words = known ? oplib->words[op.value] : PARROT_CALL_OP;
    map->words[opcode.value] = words == PARROT_CALL_OP ? PARROT_CALL : (uint8_t)(words - '0');
    if (known && words == PARROT_CALL_OP)
        map->calls[op.value - PARROT_FIRST_CALL_OP] = (size_t)opcode.value + 1;
    reader->mapped++;
    return true;
}

static bool read_oplib(struct map_reader *reader, struct parrot_word oplib_count, size_t index)
{
    struct parrot_reader *in = &reader->in;
    const uint8_t *release = reader->header->release;
    size_t start = in->cur.pos;
    /* Else the segment's padding could pass for an unknown oplib. */
    if (parrot_words_left(in) < SHORTEST_OPLIB_WORDS)
        return report_early_end(reader, oplib_count, "oplib", index);
    struct dbgcheck_text name = parrot_cstring(in);
    int64_t major = parrot_word(in).value;
    int64_t minor = parrot_word(in).value;
    if (in->cur.failed)
        return report_early_end(reader, oplib_count, "oplib", index);
    const struct parrot_oplib *oplib = find_oplib(reader->header, name, major, minor);
    if (!oplib) {
        REPORT(reader->session, PARROT_CODE_UNCOUNTED, span_at(start, in->cur.pos - start),
               PARROT_WHERE(reader->segment, "op_map.oplibs[%zu]", index),
               "instructions are not counted: the ops of %s %" PRId64 ".%" PRId64
               " in release %u.%u.%u are not known",
               QUOTE(name), major, minor, release[0], release[1], release[2]);
        return false;
    }
    struct parrot_word count = parrot_word(in);
    if (in->cur.failed)
        return report_early_end(reader, oplib_count, "oplib", index);
    if (!check_count(reader, count, PAIR_WORDS, oplib->name))
        return false;
    for (size_t i = 0; i < (size_t)count.value; i++) {
        if (!read_pair(reader, oplib, i))
            return false;
    }
    return true;
}

static bool read_oplibs(struct map_reader *reader, struct parrot_word count)
{
    if (!check_count(reader, count, SHORTEST_OPLIB_WORDS, "oplib"))
        return false;
    for (size_t i = 0; i < (size_t)count.value; i++) {
        if (!read_oplib(reader, count, i))
            return false;
    }
    return true;
}

bool parrot_read_op_map(struct session *session, const struct parrot_header *header,
                        const struct parrot_segment *bytecode, struct parrot_op_map *map)
{
    struct map_reader reader = {session, header, bytecode, bytecode->body, .map = map};
    *map = (struct parrot_op_map){0};
    parrot_word(&reader.in); /* The main subroutine. */
    struct parrot_word dependencies = parrot_word(&reader.in);
    struct parrot_word opcodes = parrot_word(&reader.in);
    struct parrot_word oplibs = parrot_word(&reader.in);
    if (reader.in.cur.failed) {
        REPORT_BLOCKING(session, PARROT_CODE_OPMAP, bytecode->data_size.at,
                        PARROT_WHERE(bytecode, "data_size"),
                        "%zu words follow the bytecode, expected an op map of at least 4",
                        parrot_words_left(&bytecode->body));
        return false;
    }
    if (!skip_dependencies(&reader, dependencies) ||
        !check_count(&reader, opcodes, PAIR_WORDS, "opcode"))
        return false;
    map->count = (size_t)opcodes.value;
    map->words = memory_new(session, map->count + 1, 1);
    if (!map->words || !read_oplibs(&reader, oplibs))
        return false;
    size_t left = cursor_left(&reader.in.cur);
    if (reader.mapped == map->count && left >= PARROT_ALIGNMENT && parrot_has_tried_loader(header))
        REPORT_DETAILED(session, PARROT_CODE_OPMAP, span_at(reader.in.cur.pos, left),
                        PARROT_WHERE(bytecode, "padding"), DETAIL(.extent = left),
                        "%zu bytes follow the op map, expected fewer than 16", left);
    if (reader.mapped < map->count)
        REPORT_BLOCKING(
            session, PARROT_CODE_OPMAP, opcodes.at, PARROT_WHERE(bytecode, "op_map.opcode_count"),
            "opcode count is %zu, but the oplibs map only %zu", map->count, reader.mapped);
    else if (reader.lacking)
        REPORT(session, PARROT_CODE_UNCOUNTED, reader.unknown_op.at,
               PARROT_WHERE(bytecode, "op_map.%s", reader.lacking->name),
               "instructions are not counted: op %" PRId64 " is not among the %zu known in %s",
               reader.unknown_op.value, reader.lacking->op_count, reader.lacking->name);
    return reader.mapped == map->count && !reader.lacking;
}
