/* Runs the location program 32 bytes at a time with AVX2, without a branch per instruction.
 *
 * Which bytes are opcodes follows from two bit masks and one subtraction. Address steps are then
 * summed, and lines and columns get running sums in 16-bit lanes, where a negative row shows as a
 * sign bit; only if lanes prove too narrow are they summed again in full. Files, symbols and long
 * address steps are fewer: their places are listed, and another loop reads them. Anything else is
 * doubt, which leaves these bytes to the exact path. */
#include "sdf/fast/skim.h"

#ifdef HAVE_AVX2_KERNELS

#include <immintrin.h>

enum {
    BLOCK = SDF_SKIM_BLOCK,
    PAIRS = BLOCK / 2,
    /* This many places are written for every block, needed or not, to save a branch. */
    EAGER_PLACES = 3,
};

/* What is kept of each block, for the loops that follow. */
struct block {
    int16_t line_steps[PAIRS];
    int16_t column_steps[PAIRS];
    uint32_t wide_steps; /* Bit i: byte i is a line or column opcode that those leave out. */
    uint32_t operands;   /* Bit i: byte i is part of an operand. */
};

struct skim {
    __m256i doubt;       /* Any byte's top bit. */
    __m256i negative;    /* Any 16-bit lane's top bit. */
    __m256i address;     /* Four partial sums. */
    __m256i positions;   /* The line in each lane of the low half, the column in the high half. */
    uint64_t in_operand; /* 1 if the next block starts inside an operand. */
    uint64_t rows;
    uint32_t wide_steps; /* Not 0 if any block has one. */
    uint16_t *place;     /* Where to list the next instruction that is left to run_listed(). */
};

static inline AVX2_KERNEL __m256i splat(int byte)
{
    return _mm256_set1_epi8((char)byte);
}

static inline AVX2_KERNEL __m256i load(const uint8_t *bytes)
{
    return _mm256_loadu_si256((const void *)bytes);
}

static inline AVX2_KERNEL __m256i equals(__m256i bytes, int value)
{
    return _mm256_cmpeq_epi8(bytes, splat(value));
}

/* Bytes of 0x80 or more count as negative. */
static inline AVX2_KERNEL __m256i above(__m256i bytes, int value)
{
    return _mm256_cmpgt_epi8(bytes, splat(value));
}

static inline AVX2_KERNEL __m256i is_negative(__m256i bytes)
{
    return _mm256_cmpgt_epi8(_mm256_setzero_si256(), bytes);
}

static inline AVX2_KERNEL uint32_t top_bits(__m256i bytes)
{
    return (uint32_t)_mm256_movemask_epi8(bytes);
}

/* The inverse of top_bits(). */
static inline AVX2_KERNEL __m256i spread_bits(uint32_t bits)
{
    const int64_t each = 0x0101010101010101;
    __m256i bit_of_byte = _mm256_set1_epi64x((int64_t)UINT64_C(0x8040201008040201));
    __m256i bytes = _mm256_shuffle_epi8(_mm256_set1_epi32((int)bits),
                                        _mm256_setr_epi64x(0, each, 2 * each, 3 * each));
    return _mm256_cmpeq_epi8(bytes & bit_of_byte, bit_of_byte);
}

/* A byte is part of an operand if it follows a continuation byte, or an opcode that takes one.
 * In a run of bytes that look like such opcodes, every second one really is; the borrows of a
 * subtraction carry the parity of a run's start along it. */
static inline AVX2_KERNEL uint32_t find_operands(struct skim *skim, __m256i bytes)
{
    const uint64_t odd = UINT64_C(0xAAAAAAAAAAAAAAAA);
    __m256i takers =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(-1, SDF_OP_SYMBOL, SDF_OP_FILE, SDF_OP_COLUMN,
                                                  SDF_OP_LINE, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    __m256i is_taker = _mm256_cmpeq_epi8(_mm256_shuffle_epi8(takers, bytes), bytes) |
                       equals(bytes, SDF_OP_ADDRESS);
    uint64_t continued = (uint64_t)top_bits(bytes) << 1 | skim->in_operand;
    uint64_t runs = top_bits(is_taker) & ~continued;
    uint64_t opened = ((((runs << 1) | odd) - runs) ^ odd) ^ runs;
    uint64_t operands = continued | opened;
    skim->in_operand = operands >> BLOCK;
    return (uint32_t)operands;
}

/* Reads each byte's low seven bits as a signed number. */
static inline AVX2_KERNEL __m256i extend_sign(__m256i bytes)
{
    return _mm256_sub_epi8(bytes ^ splat(0x40), splat(0x40));
}

/* Gives low + 128 * high, summed over each pair of bytes. No row ends between two steps of one
 * pair, since that would take an address instruction. */
static inline AVX2_KERNEL __m256i sum_pairs(__m256i low, __m256i high)
{
    return _mm256_add_epi16(_mm256_maddubs_epi16(splat(1), low),
                            _mm256_maddubs_epi16(splat(128), high));
}

/* Adds eight line steps and eight column steps. No step is large enough to jump over the negative
 * half of a lane's range, so a sum cannot leave the other half unseen. */
static inline AVX2_KERNEL void add_steps(struct skim *skim, __m256i steps)
{
    steps = _mm256_add_epi16(steps, _mm256_slli_si256(steps, 2));
    steps = _mm256_add_epi16(steps, _mm256_slli_si256(steps, 4));
    steps = _mm256_add_epi16(steps, _mm256_slli_si256(steps, 8));
    __m256i sums = _mm256_add_epi16(steps, skim->positions);
    skim->negative |= sums;
    skim->positions = _mm256_shuffle_epi8(sums, _mm256_set1_epi16(0x0F0E));
}

/* opcodes is 0 where a byte is none; first and second are the two bytes after each. */
static inline AVX2_KERNEL void move_positions(struct skim *skim, struct block *block,
                                              __m256i opcodes, __m256i first, __m256i second)
{
    __m256i short_value = extend_sign(first & splat(0x7F));
    __m256i is_wide = is_negative(first & second);
    __m256i low = ~is_wide & _mm256_blendv_epi8(short_value, first & splat(0x7F), first);
    __m256i high = ~is_wide & is_negative(first) & extend_sign(second);
    __m256i is_line = equals(opcodes, SDF_OP_LINE);
    __m256i is_column = equals(opcodes, SDF_OP_COLUMN);

    /* A second byte that only repeats the sign of the first is padding. */
    __m256i is_step = is_line | is_column;
    skim->doubt |=
        is_step & first & _mm256_cmpeq_epi8(second, is_negative(short_value) & splat(0x7F));
    block->wide_steps = top_bits(is_step & is_wide);
    skim->wide_steps |= block->wide_steps;

    __m256i up = _mm256_subs_epu8(opcodes, splat(SDF_OP_LINE_UP - 1));
    __m256i fixed = _mm256_blendv_epi8(up, _mm256_sub_epi8(splat(SDF_LINE_STEPS), up),
                                       above(up, SDF_LINE_STEPS));
    __m256i lines = sum_pairs((low & is_line) | fixed, high & is_line);
    __m256i columns = sum_pairs(low & is_column, high & is_column);
    _mm256_storeu_si256((void *)block->line_steps, lines);
    _mm256_storeu_si256((void *)block->column_steps, columns);
    add_steps(skim, _mm256_permute2x128_si256(lines, columns, 0x20));
    add_steps(skim, _mm256_permute2x128_si256(lines, columns, 0x31));
}

static inline AVX2_KERNEL void list_places(struct skim *skim, uint32_t bits, size_t base)
{
    uint16_t *place = skim->place;
    skim->place += _mm_popcnt_u32(bits);
    do {
        for (size_t i = 0; i < EAGER_PLACES; i++) {
            *place++ = (uint16_t)(base + _tzcnt_u32(bits));
            bits = _blsr_u32(bits);
        }
    } while (bits);
}

static inline AVX2_KERNEL void skim_block(struct skim *skim, struct block *block,
                                          const uint8_t *code, size_t base)
{
    __m256i bytes = load(code + base);
    __m256i first = load(code + base + 1);
    __m256i is_operand = spread_bits(block->operands);
    __m256i opcodes = ~is_operand & bytes;
    __m256i is_opcode = above(opcodes, 0);
    skim->doubt |= ~(is_operand | is_opcode) | above(opcodes, SDF_OP_LAST);

    __m256i is_address = is_opcode & ~above(opcodes, SDF_OP_ADDRESS_LAST);
    __m256i has_operand = equals(opcodes, SDF_OP_ADDRESS);
    __m256i short_step = _mm256_max_epi8(first, _mm256_setzero_si256());
    __m256i steps = _mm256_blendv_epi8(opcodes & is_address, short_step, has_operand);
    skim->address = _mm256_add_epi64(skim->address, _mm256_sad_epu8(steps, _mm256_setzero_si256()));
    skim->rows += (uint64_t)_mm_popcnt_u32(top_bits(is_address));

    move_positions(skim, block, opcodes, first, load(code + base + 2));
    list_places(skim,
                top_bits((has_operand & first) | equals(opcodes, SDF_OP_SYMBOL) |
                         equals(opcodes, SDF_OP_FILE)),
                base);
}

/* Packs the low 7 bits of each byte together. PEXT would too, but is microcoded before Zen 3. */
static inline uint64_t join_digits(uint64_t word)
{
    word = (word & UINT64_C(0x007F007F007F007F)) | (word & UINT64_C(0x7F007F007F007F00)) >> 1;
    word = (word & UINT64_C(0x00003FFF00003FFF)) | (word & UINT64_C(0x3FFF00003FFF0000)) >> 2;
    return (word & UINT64_C(0x0FFFFFFF)) | (word & UINT64_C(0x0FFFFFFF00000000)) >> 4;
}

/* Executes the listed instructions: files, symbols, and address steps of several bytes. */
static inline AVX2_KERNEL bool run_listed(const struct sdf_model *model, const uint8_t *code,
                                          const uint16_t *places, const uint16_t *end,
                                          struct sdf_machine *machine)
{
    const uint64_t more_bits = UINT64_C(0x8080808080808080);
    const struct sdf_table *strings = &model->tables[SDF_STRINGS];
    uint64_t *registers = machine->registers;
    /* By opcode. The limit on address steps keeps their sum from wrapping. */
    uint64_t limits[SDF_OP_FILE + 1];
    uint64_t values[SDF_OP_FILE + 1];
    limits[SDF_OP_ADDRESS] = UINT64_C(1) << 48;
    limits[SDF_OP_SYMBOL] = strings->count;
    limits[SDF_OP_FILE] = model->tables[SDF_FILES].count;
    values[SDF_OP_SYMBOL] = registers[SDF_SYMBOL];
    values[SDF_OP_FILE] = registers[SDF_FILE];
    /* Where there are no strings, any byte will do for the test that is then thrown away. */
    const uint8_t *text = strings->count > 0 ? strings->data : code;
    uint64_t steps = 0;
    for (; places < end; places++) {
        uint8_t opcode = code[*places];
        uint64_t word = load_le(code + *places + 1, SDF_WORD);
        uint64_t last_bytes = ~word & more_bits;
        uint64_t own_bits = _blsmsk_u64(last_bytes);
        uint64_t value = join_digits(word & own_bits);
        bool is_padded = ((word & own_bits) <= own_bits >> 8) & (own_bits > 0xFF);
        if ((last_bytes == 0) | is_padded | (value >= limits[opcode]))
            return false;
        uint64_t symbol = value & (0 - (uint64_t)(opcode == SDF_OP_SYMBOL));
        if ((symbol > 0) & (text[symbol - (symbol > 0)] != 0))
            return false;
        values[opcode] = value;
        steps += value & (0 - (uint64_t)(opcode == SDF_OP_ADDRESS));
    }
    registers[SDF_SYMBOL] = values[SDF_OP_SYMBOL];
    registers[SDF_FILE] = values[SDF_OP_FILE];
    return !__builtin_add_overflow(registers[SDF_ADDRESS], steps, &registers[SDF_ADDRESS]);
}

/* Sums lines and columns in 64 bits, with the wide steps in their places. */
static AVX2_KERNEL bool sum_in_full(const struct sdf_program *program, const struct block *blocks,
                                    size_t count, struct sdf_machine *machine)
{
    uint64_t line = machine->registers[SDF_LINE];
    uint64_t column = machine->registers[SDF_COLUMN];
    uint64_t signs = 0;
    for (size_t i = 0; i < count; i++) {
        const struct block *block = &blocks[i];
        size_t pair = 0;
        for (uint32_t wide = block->wide_steps;; wide = _blsr_u32(wide)) {
            size_t at = _tzcnt_u32(wide); /* BLOCK once there are no more. */
            for (; pair < (at + 1) / 2; pair++) {
                line += (uint64_t)block->line_steps[pair];
                column += (uint64_t)block->column_steps[pair];
                signs |= line | column;
            }
            if (!wide)
                break;
            struct sdf_instruction step = sdf_decode(program, machine->offset + i * BLOCK + at);
            if (step.decoding != SDF_DECODED || step.padded)
                return false;
            line += step.target == SDF_LINE ? step.value : 0;
            column += step.target == SDF_COLUMN ? step.value : 0;
            signs |= line | column;
        }
    }
    machine->registers[SDF_LINE] = line;
    machine->registers[SDF_COLUMN] = column;
    return !sdf_is_negative(signs);
}

AVX2_KERNEL bool sdf_skim_avx2(const struct sdf_model *model, const struct sdf_program *part,
                               struct sdf_machine *machine, uint64_t *rows)
{
    struct block blocks[SDF_SKIM_MOST / BLOCK];
    uint16_t places[SDF_SKIM_MOST / 2 + EAGER_PLACES];
    size_t count = (part->size - machine->offset - SDF_SKIM_SLACK) / BLOCK;
    const uint8_t *code = part->code + machine->offset;
    uint64_t *registers = machine->registers;
    int16_t line = (int16_t)sdf_lane_start(registers[SDF_LINE]);
    int16_t column = (int16_t)sdf_lane_start(registers[SDF_COLUMN]);
    struct skim skim = {
        .positions = _mm256_setr_m128i(_mm_set1_epi16(line), _mm_set1_epi16(column)),
        .place = places,
    };
    /* Two short loops keep more blocks in flight than one long one. */
    for (size_t i = 0; i < count; i++)
        blocks[i].operands = find_operands(&skim, load(code + i * BLOCK));
    for (size_t i = 0; i < count; i++)
        skim_block(&skim, &blocks[i], code, i * BLOCK);

    __m256i sums = skim.address;
    uint64_t steps = (uint64_t)(sums[0] + sums[1] + sums[2] + sums[3]);
    if (top_bits(skim.doubt) || !run_listed(model, code, places, skim.place, machine) ||
        __builtin_add_overflow(registers[SDF_ADDRESS], steps, &registers[SDF_ADDRESS]))
        return false;
    if (!skim.wide_steps && !top_bits(_mm256_srai_epi16(skim.negative, 15))) {
        registers[SDF_LINE] += (uint64_t)(_mm256_extract_epi16(skim.positions, 0) - line);
        registers[SDF_COLUMN] += (uint64_t)(_mm256_extract_epi16(skim.positions, 8) - column);
    } else if (!sum_in_full(part, blocks, count, machine)) {
        return false;
    }
    machine->offset += count * BLOCK;
    for (bool in_operand = skim.in_operand; in_operand; machine->offset++)
        in_operand = part->code[machine->offset] & 0x80;
    *rows += skim.rows;
    return true;
}

#endif
