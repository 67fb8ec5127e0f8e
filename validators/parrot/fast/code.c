#include "parrot/fast/skim.h"

void parrot_skim_begin(struct parrot_skim *skim, const struct parrot_segment *bytecode,
                       struct parrot_op_map map, const struct parrot_constants *constants)
{
    static const uint8_t no_calls[1];
    skim->code = bytecode->data;
    skim->map = map;
    skim->call_words = constants ? constants->call_words : no_calls;
    skim->call_count = constants ? constants->call_count : 0;
    skim->first = skim->lane_size = 0;
}

/* Copies that stores to is_start cannot alias, so that they stay in registers. */
struct block {
    const uint8_t *words;
    struct parrot_op_map map;
    const uint8_t *call_words;
    size_t call_count;
    size_t width;
    bool big_endian;
};

/* Calls come too irregularly for a branch, so they are told from other ops by a mask. */
static PARROT_SPECIALISED size_t step(struct parrot_skim *skim, struct block block, size_t lane,
                                      size_t at)
{
    const uint8_t *word = block.words + at * block.width;
    uint64_t opcode = load_uint(word, block.width, block.big_endian);
    if (__builtin_expect(opcode < block.map.count, true)) {
        size_t fixed = block.map.words[opcode];
        size_t if_call = 0 - ((fixed + 1) >> 8);
        uint64_t index = load_uint(word + block.width, block.width, block.big_endian) & if_call;
        if (__builtin_expect(index <= block.call_count, true)) {
            size_t words = (block.call_words[index] | ~if_call) & fixed;
            skim->is_start[at] = 1;
            if (__builtin_expect(words != 0, true))
                return at + words;
        }
    }
    skim->lanes[lane].trusted = at + 1;
    return at + 1;
}

_Static_assert(PARROT_CALL == UINT8_MAX, "step() relies on all its bits being set");

static PARROT_SPECIALISED void run_lanes(struct parrot_skim *skim, size_t width, bool big_endian)
{
    const uint8_t *words = skim->code.cur.file + skim->code.cur.pos + skim->first * width;
    struct block block = {words, skim->map, skim->call_words, skim->call_count, width, big_endian};
    size_t size = skim->lane_size;
    size_t at[PARROT_LANES];
    for (size_t lane = 0; lane < PARROT_LANES; lane++)
        skim->lanes[lane].trusted = at[lane] = lane * size;
    while (at[0] < size && at[1] < 2 * size && at[2] < 3 * size && at[3] < 4 * size) {
        at[0] = step(skim, block, 0, at[0]);
        at[1] = step(skim, block, 1, at[1]);
        at[2] = step(skim, block, 2, at[2]);
        at[3] = step(skim, block, 3, at[3]);
    }
    for (size_t lane = 0; lane < PARROT_LANES; lane++) {
        while (at[lane] < (lane + 1) * size)
            at[lane] = step(skim, block, lane, at[lane]);
        skim->lanes[lane].end = at[lane];
    }
}

/* The block stops short of the last word, since each step also reads the word after an opcode. */
static void skim_block(struct parrot_skim *skim, size_t at)
{
    skim->first = at - at % 64;
    size_t room = parrot_words_left(&skim->code) - skim->first - 1;
    skim->lane_size = min_size(room / PARROT_LANES / 64 * 64, PARROT_LONGEST_LANE);
    memset(skim->is_start, 0, PARROT_LANES * skim->lane_size);
    PARROT_FOR_ENCODING(&skim->code, run_lanes, skim);
}

/* Gathers the low bits of 64 bytes. */
static uint64_t pack_bits(const uint8_t *bytes)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < 64; i += 8)
        bits |= gather_low_bits(load_le(bytes + i, 8)) << i;
    return bits;
}

size_t parrot_skim_from(struct parrot_skim *skim, size_t at, struct parrot_starts *starts)
{
    if (at - skim->first >= PARROT_LANES * skim->lane_size)
        skim_block(skim, at);
    if (skim->lane_size == 0)
        return at;
    size_t place = at - skim->first;
    size_t lane = place / skim->lane_size;
    size_t end = skim->first + skim->lanes[lane].end;
    if (!skim->is_start[place] || place < skim->lanes[lane].trusted ||
        end > parrot_words_left(&skim->code))
        return at;
    uint64_t wanted = UINT64_MAX << place % 64;
    for (size_t i = place - place % 64; i < (lane + 1) * skim->lane_size; i += 64) {
        uint64_t bits = pack_bits(skim->is_start + i) & wanted;
        starts->bits[(skim->first + i) / 64] |= bits;
        starts->count += (size_t)__builtin_popcountll(bits);
        wanted = UINT64_MAX;
    }
    return end;
}
