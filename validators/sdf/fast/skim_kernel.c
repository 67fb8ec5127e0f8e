/* Runs the location program 32 bytes at a time, without a branch per instruction.
 *
 * Address steps are summed, and lines and columns get running sums in 16-bit lanes; only if those
 * prove too narrow are they summed again in 32. Files, symbols and long address steps are fewer:
 * their places are listed, and another loop reads them. Anything else is doubt, which leaves these
 * bytes to the exact path. */
#include "sdf/fast/opcodes.h"
#include "sdf/fast/running_sums.h"

#ifdef VECTOR_SIZE

enum {
    MOST_BYTES = SDF_SKIM_MOST + BLOCK,
    /* This many places are written for every block, needed or not, to save a branch. */
    EAGER_PLACES = 3,
    MOST_PLACES = MOST_BYTES / 2 + EAGER_PLACES,
};

/* The steps of the line, or of the column. */
struct steps {
    /* Summed over each pair of bytes. No row ends between two steps of one pair, since that would
     * take an address instruction. */
    int16_t pairs[MOST_BYTES / 2];
    /* Bit i: an operand starts at byte i that is padded, or of which pairs has only 14 bits. */
    uint32_t unusual[MOST_BYTES / BLOCK];
};

struct position {
    struct running_sum sum;
    uint32_t any_unusual;
};

struct skim {
    vector_u64 address;
    vector rows; /* In each byte, a count of at most MOST_BYTES / VECTOR_SIZE. */
    struct position line;
    struct position column;
};

_Static_assert(MOST_BYTES / VECTOR_SIZE <= UINT8_MAX, "a byte must hold its count of rows");

/* Copies the blocks that hold code[0] to code[size], with 0 for each byte that is no opcode or is
 * past size. Says whether code[size] is part of an operand. False if an opcode is undefined. */
VECTOR_INLINE bool keep_opcodes(const uint8_t *code, size_t size, uint8_t *opcodes,
                                bool *ends_in_operand)
{
    vector undefined = {0};
    uint64_t operands = 0;
    for (size_t base = 0; base <= size; base += BLOCK) {
        operands = find_operands(code + base, operands);
        uint64_t left_out = operands | UINT64_MAX << min_size(size - base, BLOCK);
        for (size_t i = 0; i < BLOCK; i += VECTOR_SIZE) {
            vector bytes = vector_load(code + base + i);
            vector is_kept = vector_of_bits((uint32_t)(~left_out >> i));
            vector_store(opcodes + base + i, bytes & is_kept);
            undefined |=
                vector_excess(vector_add(bytes, is_kept) & is_kept, vector_splat(SDF_OP_LAST - 1));
        }
    }
    *ends_in_operand = operands >> size % BLOCK & 1;
    return !vector_any(undefined);
}

VECTOR_INLINE uint16_t *list_places(uint16_t *place, uint32_t bits, size_t base)
{
    uint16_t *end = place + __builtin_popcount(bits);
    do {
        for (size_t i = 0; i < EAGER_PLACES; i++) {
            *place++ = (uint16_t)(base + vector_first_bit(bits));
            bits &= bits - 1;
        }
    } while (bits);
    return end;
}

VECTOR_INLINE void move_position(struct position *position, struct steps *steps, size_t at,
                                 vector pairs, vector is_unusual)
{
    uint32_t unusual = vector_top_bits(is_unusual);
    vector_store(steps->pairs + at / 2, pairs);
    memcpy((uint8_t *)steps->unusual + at / 8, &unusual, VECTOR_SIZE / 8);
    position->any_unusual |= unusual;
    add_steps(&position->sum, pairs, 2);
}

/* Each byte stands for the operand byte after it. Returns the bits of the places to list. */
VECTOR_INLINE uint32_t skim_vector(struct skim *skim, struct steps *lines, struct steps *columns,
                                   const uint8_t *code, const uint8_t *kept, size_t at)
{
    vector bytes = vector_load(code + at);
    vector next = vector_load(code + at + 1);
    vector opcodes = vector_load(kept + at);
    struct address_steps address = find_address_steps(opcodes, next);
    skim->address += vector_sum_eights(address.sizes);
    skim->rows = vector_subtract(skim->rows, address.is_step);

    /* Seven bits, with a sign if they are an operand's last. A second digit weighs 128. */
    vector digits = next ^ ((next | vector_add(next, next)) & vector_splat(0x80));
    vector weights = vector_select(bytes, vector_splat(128), vector_splat(1));
    vector owners = vector_select(bytes, vector_load(kept + at - 1), opcodes);
    vector is_line = vector_equals(owners, SDF_OP_LINE);
    vector is_column = vector_equals(owners, SDF_OP_COLUMN);
    /* A second digit that is not the last, or that only repeats the sign of the first. */
    vector is_unusual = bytes & (next | (vector)(digits == vector_above(bytes, 0xBF)));
    vector up = vector_excess(opcodes, vector_splat(SDF_OP_LINE_UP - 1));
    vector fixed = vector_select(vector_above(up, SDF_LINE_STEPS),
                                 vector_subtract(vector_splat(SDF_LINE_STEPS), up), up);
    move_position(&skim->line, lines, at,
                  (vector)vector_weigh_pairs((digits & is_line) | fixed, weights),
                  is_unusual & is_line);
    move_position(&skim->column, columns, at,
                  (vector)vector_weigh_pairs(digits & is_column, weights), is_unusual & is_column);
    return vector_top_bits(address.is_long | vector_equals(opcodes, SDF_OP_SYMBOL) |
                           vector_equals(opcodes, SDF_OP_FILE));
}

/* Reads a listed instruction that the loop below does not. */
VECTOR_INLINE bool read_rare(const struct sdf_model *model, const uint8_t *start, uint64_t *value)
{
    static const uint8_t unset[] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x01};
    *value = SDF_UNSET;
    return memcmp(start + 1, unset, sizeof unset) == 0 ? *start != SDF_OP_ADDRESS
                                                       : sdf_read_plain(model, start, value);
}

/* Executes the listed instructions: files, symbols, and address steps of several bytes. */
VECTOR_INLINE bool run_listed(const struct sdf_model *model, const uint8_t *code,
                              const uint16_t *places, const uint16_t *end, uint64_t *registers)
{
    static const uint64_t if_symbol[SDF_OP_FILE + 1] = {[SDF_OP_SYMBOL] = UINT64_MAX};
    static const uint64_t if_address[SDF_OP_FILE + 1] = {[SDF_OP_ADDRESS] = UINT64_MAX};
    const struct sdf_table *strings = &model->tables[SDF_STRINGS];
    /* By opcode. What is tested of a symbol is the offset before it, where a NUL must be. */
    uint64_t limits[SDF_OP_FILE + 1];
    uint64_t values[SDF_OP_FILE + 1];
    limits[SDF_OP_ADDRESS] = UINT64_MAX;
    limits[SDF_OP_SYMBOL] = strings->count - (strings->count > 0);
    limits[SDF_OP_FILE] = model->tables[SDF_FILES].count;
    values[SDF_OP_SYMBOL] = registers[SDF_SYMBOL];
    values[SDF_OP_FILE] = registers[SDF_FILE];
    /* Where there are no strings, any byte will do for the test that is then thrown away. */
    const uint8_t *text = strings->count > 0 ? strings->data : code;
    uint64_t address = registers[SDF_ADDRESS];
    for (; places < end; places++) {
        const uint8_t *start = code + *places;
        size_t opcode = *start;
        struct operand operand = read_operand(start + 1);
        uint64_t value = operand.value;
        uint64_t tested = value + if_symbol[opcode];
        bool is_padded = (operand.bytes | 1) <= operand.own_bits >> 8;
        if (__builtin_expect(operand.is_longer || is_padded || tested >= limits[opcode] ||
                                 text[tested & if_symbol[opcode]] & if_symbol[opcode],
                             0)) {
            uint64_t rare;
            if (!read_rare(model, start, &rare))
                return false;
            value = rare;
        }
        values[opcode] = value;
        if (__builtin_add_overflow(address, (value - 1) & if_address[opcode], &address))
            return false;
    }
    registers[SDF_ADDRESS] = address;
    registers[SDF_SYMBOL] = values[SDF_OP_SYMBOL];
    registers[SDF_FILE] = values[SDF_OP_FILE];
    return true;
}

/* Sums again in 32-bit lanes, with the rest of each step of three or four bytes in its place. */
VECTOR_KERNEL static bool sum_widely(const uint8_t *code, size_t size, const struct steps *steps,
                                     uint64_t *value)
{
    uint32_t pairs[MOST_BYTES / 2];
    uint16_t places[MOST_PLACES];
    uint16_t *end = places;
    for (size_t base = 0; base <= size; base += BLOCK) {
        for (size_t i = 0; i < BLOCK; i += VECTOR_SIZE / 2)
            vector_store(pairs + (base + i) / 2,
                         (vector)vector_load_widened(steps->pairs + (base + i) / 2));
        end = list_places(end, steps->unusual[base / BLOCK], base);
    }
    for (const uint16_t *place = places; place < end; place++) {
        struct operand operand = read_operand(code + *place);
        bool has_four = operand.own_bits >> 24;
        uint32_t sign = UINT32_C(1) << (has_four ? 27 : 20);
        uint32_t step = (operand.value ^ sign) - sign;
        /* The second test is for a step that fits a byte less. */
        if (operand.is_longer || operand.own_bits <= UINT16_MAX || step + (sign >> 7) < sign >> 6)
            return false;
        pairs[*place / 2] += step >> 14 << 14;
    }
    struct running_sum sum = start_sum(*value, 4);
    for (size_t base = 0; base <= size; base += BLOCK) {
        for (size_t i = 0; i < BLOCK; i += VECTOR_SIZE / 2)
            add_steps(&sum, vector_load(pairs + (base + i) / 2), 4);
    }
    return finish_sum(sum, value, 4);
}

VECTOR_INLINE bool finish_position(const uint8_t *code, size_t size, struct position position,
                                   const struct steps *steps, uint64_t *value)
{
    return (!position.any_unusual && finish_sum(position.sum, value, 2)) ||
           sum_widely(code, size, steps, value);
}

VECTOR_KERNEL bool VECTOR_NAME(sdf_skim)(const struct sdf_model *model, size_t size,
                                         struct sdf_machine *machine, uint64_t *rows)
{
    const uint8_t *code = model->program.code + machine->offset;
    uint64_t *registers = machine->registers;
    _Alignas(BLOCK) uint8_t padded_opcodes[BLOCK + MOST_BYTES];
    uint8_t *opcodes = padded_opcodes + BLOCK;
    opcodes[-1] = 0;
    bool in_operand;
    if (!keep_opcodes(code, size, opcodes, &in_operand))
        return false;

    struct skim skim = {.line.sum = start_sum(registers[SDF_LINE], 2),
                        .column.sum = start_sum(registers[SDF_COLUMN], 2)};
    _Alignas(BLOCK) struct steps lines;
    _Alignas(BLOCK) struct steps columns;
    uint16_t places[MOST_PLACES];
    uint16_t *end = places;
    /* What the next call will read is fetched meanwhile, if there is that much. */
    const uint8_t *ahead = model->program.size - machine->offset > 2 * size ? code + size : code;
    for (size_t base = 0; base <= size; base += BLOCK) {
        uint32_t listed = 0;
        __builtin_prefetch(ahead + base);
        for (size_t i = 0; i < BLOCK; i += VECTOR_SIZE)
            listed |= skim_vector(&skim, &lines, &columns, code, opcodes, base + i) << i;
        end = list_places(end, listed, base);
    }
    if (__builtin_add_overflow(registers[SDF_ADDRESS], vector_total(skim.address),
                               &registers[SDF_ADDRESS]) ||
        !run_listed(model, code, places, end, registers) ||
        !finish_position(code, size, skim.line, &lines, &registers[SDF_LINE]) ||
        !finish_position(code, size, skim.column, &columns, &registers[SDF_COLUMN]))
        return false;
    for (; in_operand; size++)
        in_operand = code[size] & 0x80;
    machine->offset += size;
    *rows += vector_total(vector_sum_eights(skim.rows));
    return true;
}

#endif
