/* Changes whole instructions, and makes the states agree with them again. */
#include "mutators/sdf/parts.h"

enum {
    MORE = 0x80,
    LONGEST_RUN = 24, /* Of instructions that one edit drops or copies. */
};

static struct sdf_instruction read_instruction(const struct buffer *program, size_t start)
{
    return sdf_mut_decode(text_of(program->data, program->size), start);
}

/* Up to most whole instructions, from a random one on; none at the program's end. */
static struct span pick_run(struct random *random, const struct buffer *program, uint64_t most)
{
    uint64_t target = random_below(random, program->size + 1);
    size_t start = 0;
    while (start < target)
        start = read_instruction(program, start).end;
    size_t end = start;
    for (uint64_t count = random_between(random, 1, most); count > 0 && end < program->size;
         count--)
        end = read_instruction(program, end).end;
    return span_at(start, end - start);
}

void sdf_mut_pad_operand(struct buffer *code, bool is_signed, size_t extra)
{
    if (code->size < 2 || code->failed)
        return;
    uint8_t *last = &code->data[code->size - 1];
    uint8_t filler = is_signed && (*last & 0x40) ? 0x7F : 0;
    *last |= MORE;
    buffer_fill(code, filler | MORE, extra);
    buffer_uint(code, filler, 1);
}

/* Gives the last operand more bytes, which change nothing or else overflow. */
static void lengthen_operand(struct random *random, struct buffer *code, bool is_signed)
{
    sdf_mut_pad_operand(code, is_signed, (size_t)random_below(random, 11));
    if (code->size > 1 && random_percent(random, 30))
        buffer_set_uint(code, code->size - 1, random_below(random, MORE), 1);
}

static struct buffer make_instruction(struct random *random, const struct sdf_gen_draft *draft)
{
    const uint64_t limits[SDF_REGISTER_COUNT] = {
        [SDF_ADDRESS] = SDF_OP_ADDRESS_LAST,
        [SDF_FILE] = draft->tables[SDF_FILES].size / SDF_FILE_ENTRY_SIZE,
        [SDF_SYMBOL] = draft->tables[SDF_STRINGS].size,
        [SDF_LINE] = SDF_LINE_STEPS,
        [SDF_COLUMN] = 64,
    };
    enum sdf_register id = (enum sdf_register)random_below(random, SDF_REGISTER_COUNT);
    uint64_t value = random_percent(random, 50) ? boundary_value(random, SDF_WORD, 0, limits[id])
                                                : random_below(random, limits[id]);
    if (id >= SDF_LINE && random_percent(random, 25))
        value = 0 - value;
    struct sdf_gen_draft scratch = {0};
    sdf_gen_set(&scratch, id, value);
    if (random_percent(random, 15))
        lengthen_operand(random, &scratch.tables[SDF_PROGRAM], id >= SDF_LINE);
    return scratch.tables[SDF_PROGRAM];
}

static void copy_run(struct random *random, const struct buffer *from, struct buffer *to)
{
    struct span run = pick_run(random, from, LONGEST_RUN);
    uint64_t times = random_percent(random, 30) ? random_between(random, 2, 16) : 1;
    while (run.length > 0 && times-- > 0)
        buffer_bytes(to, from->data + run.offset, run.length);
}

void sdf_mut_edit_program(struct random *random, struct sdf_gen_draft *draft,
                          const struct buffer *donor)
{
    struct buffer *program = &draft->tables[SDF_PROGRAM];
    struct span old = pick_run(random, program, random_percent(random, 80) ? 1 : LONGEST_RUN);
    struct buffer code = {0};
    uint64_t choice = random_below(random, 20);
    if (choice < 11) {
        code = make_instruction(random, draft);
    } else if (choice < 16) {
        copy_run(random, choice % 2 ? donor : program, &code);
    } else if (choice == 16) {
        buffer_uint(&code, boundary_value(random, 1, 0, SDF_OP_LAST), 1);
    } else if (choice == 17) {
        buffer_truncate(program, old.offset + 1);
        return;
    }
    bool inserts = code.size > 0 && random_percent(random, 60);
    buffer_splice(program, old.offset, inserts ? 0 : old.length, code.data, code.size);
    buffer_free(&code);
}

void sdf_mut_repair_states(struct random *random, struct sdf_gen_draft *draft)
{
    struct buffer program = draft->tables[SDF_PROGRAM];
    uint64_t later_states = max_size(draft->tables[SDF_STATES].size / SDF_STATE_SIZE, 2) - 1;
    draft->tables[SDF_PROGRAM] = (struct buffer){0};
    buffer_truncate(&draft->tables[SDF_LOOKUP], 0);
    buffer_truncate(&draft->tables[SDF_STATES], 0);
    sdf_gen_state(draft);
    for (size_t start = 0; start < program.size;) {
        struct sdf_instruction instruction = read_instruction(&program, start);
        enum sdf_register id = instruction.target;
        uint64_t value = instruction.value + (sdf_is_reference(id) ? 0 : draft->registers[id]);
        if (instruction.decoding == SDF_DECODED && (draft->options & SDF_GEN_LEGACY_OPCODES))
            sdf_gen_set(draft, id, value);
        else
            sdf_gen_bytes(draft, SDF_PROGRAM, program.data + start, instruction.end - start);
        draft->registers[id] = value;
        if (random_below(random, program.size) < (instruction.end - start) * later_states)
            sdf_gen_state(draft);
        start = instruction.end;
    }
    buffer_free(&program);
}
