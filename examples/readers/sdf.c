/* A validating reader of bare SDF files, which shares no code with dbgcheck. It runs the program
 * once, and keeps the registers after each instruction. Each planted() marks a bug of bugs.h. */
#include "bugs.h"

#include <dbgcheck/reader.h>

#define UNSET UINT64_MAX
#define BUILDER_FILLER UINT64_C(0xAAAAAAAAAAAAAAAA)

enum {
    HEADER_SIZE = 96,
    WORD = 8,
};

/* The words of a state. */
enum {
    OFFSET,
    ADDRESS,
    FILE_INDEX,
    SYMBOL,
    LINE,
    COLUMN,
    STATE_WORDS
};

struct state {
    uint64_t word[STATE_WORDS];
};

struct table {
    const uint8_t *data;
    size_t count;
};

struct sdf {
    struct table strings, files, lookup, states, program;
    struct state *steps;
    size_t step_count;
};

static uint64_t word_at(const uint8_t *data, size_t index)
{
    uint64_t value = 0;
    for (size_t i = WORD; i-- > 0;)
        value = value << 8 | data[index * WORD + i];
    return value;
}

static bool find_table(const uint8_t *header, size_t offset_word, size_t count_word,
                       uint64_t entry_size, struct table *table)
{
    uint64_t total = word_at(header, 2);
    uint64_t offset = word_at(header, offset_word);
    uint64_t count = word_at(header, count_word);
    if (planted(SDF_HIGH_BITS_OF_OFFSET))
        offset = (uint32_t)offset;
    if (planted(SDF_PRODUCT_WRAPS))
        count = count * entry_size / entry_size;
    if (count == 0)
        return true;
    if (offset < HEADER_SIZE && !planted(SDF_TABLE_IN_HEADER))
        return false;
    if (offset > total || count > (total - offset) / entry_size)
        return false;
    *table = (struct table){header + offset, (size_t)count};
    return true;
}

/* The text ends in a NUL, which stops a character that is cut short. */
static bool is_utf8(struct table text)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    for (size_t at = 0; at < text.count;) {
        uint32_t code = text.data[at++];
        if (code < 0x80)
            continue;
        if (code < 0xC0 || code > 0xF4)
            return false;
        unsigned more = 1U + (code >= 0xE0) + (code >= 0xF0);
        code &= 0x3FU >> more;
        for (unsigned i = 0; i < more; i++) {
            if ((text.data[at] & 0xC0) != 0x80)
                return false;
            code = code << 6 | (text.data[at++] & 0x3FU);
        }
        if (code < smallest[more] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
            return false;
    }
    return true;
}

static bool is_string(const struct sdf *sdf, uint64_t offset)
{
    return offset < sdf->strings.count && (sdf->strings.data[offset] & 0xC0) != 0x80;
}

/* LEB128, which may be padded but must fit 64 bits. */
static bool read_operand(struct table program, uint64_t *at, bool is_signed, uint64_t *value)
{
    uint64_t shift = 0;
    uint8_t byte = 0x80;
    for (*value = 0; byte & 0x80; shift += 7) {
        if (*at == program.count)
            return false;
        byte = program.data[(*at)++];
        uint64_t bits = byte & 0x7FU;
        if (shift < 64)
            *value |= bits << shift;
        uint64_t fill = is_signed && *value >> 63 ? 0x7F : 0;
        if (shift >= 63 && bits >> (shift == 63) != fill >> (shift == 63))
            return false;
    }
    if (is_signed && byte & 0x40 && shift < (planted(SDF_SIGN_OF_5_BYTES) ? 32 : 64))
        *value |= UINT64_MAX << shift;
    return true;
}

static bool execute(const struct sdf *sdf, uint64_t *word)
{
    uint8_t opcode = sdf->program.data[word[OFFSET]++];
    uint64_t operand = opcode;
    if ((opcode == 0x01 || (opcode >= 0x21 && opcode <= 0x24)) &&
        !read_operand(sdf->program, &word[OFFSET], opcode >= 0x23, &operand))
        return false;
    if (opcode <= 0x20) {
        word[ADDRESS] += operand;
        return opcode != 0 && word[ADDRESS] >= operand;
    }
    if (opcode == 0x21) {
        word[SYMBOL] = operand;
        return operand == UNSET || is_string(sdf, operand);
    }
    if (opcode == 0x22) {
        word[FILE_INDEX] = operand;
        return operand == UNSET || operand < sdf->files.count;
    }
    if (opcode <= 0x24)
        word[opcode == 0x23 ? COLUMN : LINE] += operand;
    else
        word[LINE] += opcode <= 0x30 ? operand - 0x24 : 0x30 - operand;
    return opcode <= 0x3C;
}

/* The first step whose offset or address is above value, or else the last step. */
static const struct state *step_after(const struct sdf *sdf, size_t which, uint64_t value)
{
    size_t low = 0;
    for (size_t high = sdf->step_count - 1; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (sdf->steps[middle].word[which] > value)
            high = middle;
        else
            low = middle + 1;
    }
    return &sdf->steps[low];
}

static bool is_true_state(const struct sdf *sdf, size_t index)
{
    const uint8_t *stored = sdf->states.data + index * sizeof(struct state);
    uint64_t offset = word_at(stored, OFFSET);
    const struct state *step = offset == 0 ? sdf->steps : step_after(sdf, OFFSET, offset - 1);
    for (size_t i = 0; i < STATE_WORDS; i++) {
        bool is_filler =
            offset == 0 && step->word[i] == UNSET && word_at(stored, i) == BUILDER_FILLER;
        if (word_at(stored, i) != step->word[i] && !is_filler)
            return false;
    }
    uint64_t address = word_at(sdf->lookup.data, index);
    return address == step->word[ADDRESS] &&
           (index == 0 || address >= word_at(sdf->lookup.data, index - 1));
}

/* Gives what is wrong, or NULL. */
static const char *load(struct sdf *sdf, const uint8_t *data, size_t size)
{
    if (size < HEADER_SIZE || memcmp(data, "SDFSDFSD", WORD) != 0 || data[WORD] == 0 ||
        word_at(data, 2) < HEADER_SIZE || word_at(data, 2) > size)
        return "bad header";
    if (!find_table(data, 3, 4, 1, &sdf->strings) || !find_table(data, 5, 6, 16, &sdf->files) ||
        !find_table(data, 7, 9, WORD, &sdf->lookup) ||
        !find_table(data, 8, 9, sizeof(struct state), &sdf->states) ||
        !find_table(data, 10, 11, 1, &sdf->program) || sdf->lookup.count != sdf->states.count)
        return "a table is out of bounds";
    if (sdf->strings.count > 0 &&
        (sdf->strings.data[sdf->strings.count - 1] != 0 || !is_utf8(sdf->strings)))
        return "bad string table";
    for (size_t i = 0; i < 2 * sdf->files.count; i++) {
        if (!is_string(sdf, word_at(sdf->files.data, i)))
            return "bad file entry";
    }
    sdf->steps = calloc(sdf->program.count + 1, sizeof *sdf->steps);
    if (!sdf->steps)
        abort();
    struct state now = {{[FILE_INDEX] = UNSET, [SYMBOL] = UNSET}};
    for (sdf->steps[sdf->step_count++] = now; now.word[OFFSET] < sdf->program.count;) {
        if (!execute(sdf, now.word))
            return "bad instruction";
        sdf->steps[sdf->step_count++] = now;
    }
    for (size_t i = 0; i < sdf->states.count; i++) {
        if (!is_true_state(sdf, i))
            return "bad state";
    }
    return NULL;
}

static void sdf_close(void *file)
{
    free(((struct sdf *)file)->steps);
    free(file);
}

static void *sdf_open(const uint8_t *data, size_t size, const char **problem)
{
    struct sdf *sdf = calloc(1, sizeof *sdf);
    if (!sdf)
        abort();
    *problem = load(sdf, data, size);
    if (!*problem)
        return sdf;
    sdf_close(sdf);
    return NULL;
}

static struct dbgcheck_text string_at(const struct sdf *sdf, uint64_t offset)
{
    const uint8_t *start = sdf->strings.data + offset;
    return (struct dbgcheck_text){start, strlen((const char *)start)};
}

static void sdf_look_up(void *file, uint64_t unit, uint64_t address,
                        struct dbgcheck_location *found)
{
    (void)unit;
    const struct sdf *sdf = file;
    const uint64_t *word = step_after(sdf, ADDRESS, address)->word;
    if (word[ADDRESS] < address)
        return;
    found->line = planted(SDF_LINE_16_BITS) ? (uint16_t)word[LINE] : word[LINE];
    found->column = word[COLUMN];
    if (word[SYMBOL] != UNSET)
        found->symbol = string_at(sdf, planted(SDF_SYMBOL_OFFSET_16_BITS) ? (uint16_t)word[SYMBOL]
                                                                          : word[SYMBOL]);
    if (word[FILE_INDEX] == UNSET)
        return;
    size_t index =
        planted(SDF_FILE_INDEX_8_BITS) ? (uint8_t)word[FILE_INDEX] : (size_t)word[FILE_INDEX];
    found->directory = string_at(sdf, word_at(sdf->files.data, 2 * index));
    found->file = string_at(sdf, word_at(sdf->files.data, 2 * index + 1));
    if (planted(SDF_PATH_BUFFER)) {
        static uint8_t directory[1024];
        found->directory.data = memcpy(directory, found->directory.data, found->directory.size);
    }
}

const struct dbgcheck_reader dbgcheck_reader_under_test = {
    .size = sizeof(struct dbgcheck_reader),
    .format = "sdf",
    .open = sdf_open,
    .look_up = sdf_look_up,
    .close = sdf_close,
    .variants = "*raw*",
};
