/* Runs the location program from a table, a byte at a time and without a branch.
 *
 * Were instructions decoded one by one, each would wait for the length of the last. Here a byte
 * hands on only the state of an automaton, which comes from a shift; what it adds to the registers
 * is one word with a lane for each. Files, symbols and long address steps are fewer: their places
 * are listed for the ordinary decoder. Line and column steps of over two bytes are doubted. */
#include "sdf/fast/skim.h"

/* What the next byte is. */
enum state {
    OPCODE,
    ADDRESS_OPERAND,
    REFERENCE_OPERAND,
    LISTED_OPERAND, /* Past its first byte. */
    /* The first byte of a step; the second, after a first that looks positive, or negative. */
    LINE_OPERAND,
    COLUMN_OPERAND = LINE_OPERAND + 3,
    STATE_COUNT = COLUMN_OPERAND + 3,
};

enum {
    STATE_BITS = 6,
    /* Few enough bytes that no count or sum outgrows its lane. */
    ROUND = 240,
    MORE = 0x80,
    SIGN = 0x40,
};

/* Where each lane starts. A line or column that leaves its range sets the lane's top bit. */
enum lane {
    LISTED_LANE = 0,
    ROW_LANE = 8,
    ADDRESS_LANE = 16,
    COLUMN_LANE = 32,
    LINE_LANE = 48,
};

#define DOUBT (UINT64_C(1) << 63)
#define LANE_SIGNS (DOUBT | UINT64_C(1) << (LINE_LANE - 1))

/* What one value of a byte does in each state. */
struct sdf_byte_table {
    uint64_t next; /* At bit state * STATE_BITS: the next state, times STATE_BITS. */
    uint64_t effects[STATE_COUNT];
};

struct transition {
    enum state next;
    uint64_t effect;
};

static struct transition read_opcode(uint8_t byte)
{
    static const enum state operands[SDF_REGISTER_COUNT] = {
        ADDRESS_OPERAND, REFERENCE_OPERAND, REFERENCE_OPERAND, LINE_OPERAND, COLUMN_OPERAND};
    struct sdf_instruction alone = sdf_decode(&(struct sdf_program){.code = &byte, .size = 1}, 0);
    uint64_t row = (uint64_t)(alone.target == SDF_ADDRESS) << ROW_LANE;
    if (alone.decoding == SDF_UNDEFINED_OPCODE)
        return (struct transition){OPCODE, DOUBT};
    if (alone.decoding == SDF_OPERAND_CUT)
        return (struct transition){operands[alone.target], row};
    return (struct transition){OPCODE, row + (alone.value << (row ? ADDRESS_LANE : LINE_LANE))};
}

static struct transition read_step(enum state state, uint8_t byte)
{
    enum state first = state < COLUMN_OPERAND ? LINE_OPERAND : COLUMN_OPERAND;
    enum lane lane = first == LINE_OPERAND ? LINE_LANE : COLUMN_LANE;
    uint64_t signed_group = (uint64_t)(byte ^ SIGN) - SIGN;
    if (state == first && byte < MORE)
        return (struct transition){OPCODE, signed_group << lane};
    if (state == first)
        return (struct transition){first + (byte & SIGN ? 2 : 1), (uint64_t)(byte - MORE) << lane};
    uint8_t padding = state == first + 1 ? 0x00 : 0x7F;
    return (struct transition){OPCODE,
                               byte >= MORE || byte == padding ? DOUBT : signed_group << 7 << lane};
}

static struct transition read_byte(enum state state, uint8_t byte)
{
    if (state == OPCODE)
        return read_opcode(byte);
    if (state >= LINE_OPERAND)
        return read_step(state, byte);
    if (state == ADDRESS_OPERAND && byte < MORE)
        return (struct transition){OPCODE, (uint64_t)byte << ADDRESS_LANE};
    return (struct transition){byte < MORE ? OPCODE : LISTED_OPERAND,
                               (uint64_t)(state != LISTED_OPERAND) << LISTED_LANE};
}

const struct sdf_byte_table *sdf_make_byte_tables(struct session *session)
{
    struct sdf_byte_table *tables = memory_new(session, UINT8_MAX + 1, sizeof *tables);
    for (unsigned byte = 0; tables && byte <= UINT8_MAX; byte++) {
        for (enum state state = 0; state < STATE_COUNT; state++) {
            struct transition transition = read_byte(state, (uint8_t)byte);
            tables[byte].next |= (uint64_t)transition.next * STATE_BITS << state * STATE_BITS;
            tables[byte].effects[state] = transition.effect;
        }
    }
    return tables;
}

/* Each place is that of the first byte of an operand, counted from the machine's offset. */
static bool run_listed(const struct sdf_model *model, const struct sdf_program *part,
                       const uint8_t *places, size_t count, struct sdf_machine *machine)
{
    size_t start = machine->offset;
    for (size_t i = 0; i < count; i++) {
        struct sdf_instruction instruction;
        machine->offset = start + places[i] - 1;
        if (!sdf_step(part, machine, &instruction) || !sdf_is_plain(model, &instruction))
            return false;
    }
    return true;
}

/* Takes the instructions that start within size bytes. */
static bool run_round(const struct sdf_model *model, const struct sdf_program *part, size_t size,
                      struct sdf_machine *machine, uint64_t *rows)
{
    const struct sdf_byte_table *tables = model->byte_tables;
    const uint8_t *code = part->code + machine->offset;
    uint64_t *registers = machine->registers;
    uint64_t line = sdf_lane_start(registers[SDF_LINE]);
    uint64_t column = sdf_lane_start(registers[SDF_COLUMN]);
    uint64_t lanes = line << LINE_LANE | column << COLUMN_LANE;
    uint64_t seen = 0;
    uint8_t places[UINT8_MAX + 1] = {0};
    uint32_t shift = 0;
    size_t pos = 0;
    for (; pos < size || (shift != 0 && pos < size + SDF_WORD); pos++) {
        const struct sdf_byte_table *table = &tables[code[pos]];
        places[(uint8_t)(lanes >> LISTED_LANE)] = (uint8_t)pos;
        lanes += table->effects[shift / STATE_BITS];
        seen |= lanes;
        shift = (table->next >> shift) & ((1U << STATE_BITS) - 1);
    }
    size_t end = machine->offset + pos;
    if (shift != 0 || (seen & LANE_SIGNS) ||
        !run_listed(model, part, places, (uint8_t)(lanes >> LISTED_LANE), machine))
        return false;
    machine->offset = end;
    registers[SDF_LINE] += (uint16_t)(lanes >> LINE_LANE) - line;
    registers[SDF_COLUMN] += (uint16_t)(lanes >> COLUMN_LANE) - column;
    *rows += (uint8_t)(lanes >> ROW_LANE);
    return !__builtin_add_overflow(registers[SDF_ADDRESS], (uint16_t)(lanes >> ADDRESS_LANE),
                                   &registers[SDF_ADDRESS]);
}

bool sdf_skim_portable(const struct sdf_model *model, const struct sdf_program *part,
                       struct sdf_machine *machine, uint64_t *rows)
{
    size_t end = part->size - SDF_SKIM_SLACK;
    while (machine->offset < end) {
        if (!run_round(model, part, min_size(ROUND, end - machine->offset), machine, rows))
            return false;
    }
    return true;
}
