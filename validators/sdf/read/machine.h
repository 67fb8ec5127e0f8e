/* Decodes and executes the location program. Nothing here reports. */
#ifndef SDF_MACHINE_H
#define SDF_MACHINE_H

#include "core/leb128.h"
#include "sdf/read/layout.h"

struct sdf_program {
    const uint8_t *code;
    size_t size;
    bool legacy; /* It uses the opcodes of before February 2025. */
};

struct sdf_machine {
    size_t offset; /* Of the next instruction. */
    uint64_t registers[SDF_REGISTER_COUNT];
};

enum sdf_decoding {
    SDF_DECODED,
    SDF_UNDEFINED_OPCODE,
    SDF_OPERAND_CUT,
    SDF_OPERAND_TOO_LARGE,
};

struct sdf_instruction {
    enum sdf_decoding decoding;
    enum sdf_register target;
    uint64_t value; /* What the target is set to, or what is added to it. */
    size_t start;
    size_t end;
    bool padded;
};

/* As the spec names them. */
extern const char *const sdf_register_names[SDF_REGISTER_COUNT];

/* Today's opcode for one of the earlier table; 0 if there is none. */
uint8_t sdf_modern_opcode(uint8_t legacy);

static inline struct sdf_machine sdf_machine_at_start(void)
{
    return (struct sdf_machine){.registers = {[SDF_FILE] = SDF_UNSET, [SDF_SYMBOL] = SDF_UNSET}};
}

/* True for the registers that are set; the others are added to. */
static inline bool sdf_is_reference(enum sdf_register id)
{
    return id == SDF_FILE || id == SDF_SYMBOL;
}

static inline bool sdf_is_signed(enum sdf_register id)
{
    return id == SDF_LINE || id == SDF_COLUMN;
}

static inline bool sdf_is_negative(uint64_t value)
{
    return value >> 63;
}

static inline void sdf_decode_operand(const struct sdf_program *program,
                                      struct sdf_instruction *instruction)
{
    struct cursor cur = {.file = program->code, .pos = instruction->end, .end = program->size};
    struct leb128 operand = cursor_leb128(&cur, sdf_is_signed(instruction->target));
    instruction->value = operand.value;
    instruction->padded = operand.padded;
    instruction->end = cur.failed ? program->size : cur.pos;
    if (cur.failed)
        instruction->decoding = SDF_OPERAND_CUT;
    else if (operand.overflow)
        instruction->decoding = SDF_OPERAND_TOO_LARGE;
}

/* offset must be below the program's size. */
static inline struct sdf_instruction sdf_decode(const struct sdf_program *program, size_t offset)
{
    static const enum sdf_register targets[SDF_OP_LINE + 1] = {
        [SDF_OP_ADDRESS] = SDF_ADDRESS, [SDF_OP_SYMBOL] = SDF_SYMBOL, [SDF_OP_FILE] = SDF_FILE,
        [SDF_OP_COLUMN] = SDF_COLUMN,   [SDF_OP_LINE] = SDF_LINE,
    };
    uint64_t opcode = program->code[offset];
    if (program->legacy)
        opcode = sdf_modern_opcode(program->code[offset]);
    struct sdf_instruction instruction = {.start = offset, .end = offset + 1};
    if (opcode > SDF_OP_ADDRESS && opcode <= SDF_OP_ADDRESS_LAST) {
        instruction.target = SDF_ADDRESS;
        instruction.value = opcode;
    } else if (opcode >= SDF_OP_ADDRESS && opcode <= SDF_OP_LINE) {
        instruction.target = targets[opcode];
        sdf_decode_operand(program, &instruction);
    } else if (opcode >= SDF_OP_LINE_UP && opcode <= SDF_OP_LAST) {
        instruction.target = SDF_LINE;
        instruction.value = opcode < SDF_OP_LINE_DOWN ? opcode - (SDF_OP_LINE_UP - 1)
                                                      : (SDF_OP_LINE_DOWN - 1) - opcode;
    } else {
        instruction.decoding = SDF_UNDEFINED_OPCODE;
    }
    return instruction;
}

static inline bool sdf_overflows_address(const struct sdf_machine *machine,
                                         const struct sdf_instruction *instruction)
{
    return instruction->target == SDF_ADDRESS &&
           instruction->value > UINT64_MAX - machine->registers[SDF_ADDRESS];
}

static inline void sdf_execute(struct sdf_machine *machine,
                               const struct sdf_instruction *instruction)
{
    uint64_t *target = &machine->registers[instruction->target];
    *target = (sdf_is_reference(instruction->target) ? 0 : *target) + instruction->value;
    machine->offset = instruction->end;
}

/* Executes the next instruction and gives it. Returns false, and leaves the machine as it is, at
 * the program's end and at an instruction whose result is undefined. */
static inline bool sdf_step(const struct sdf_program *program, struct sdf_machine *machine,
                            struct sdf_instruction *instruction)
{
    if (machine->offset >= program->size)
        return false;
    *instruction = sdf_decode(program, machine->offset);
    if (instruction->decoding != SDF_DECODED || sdf_overflows_address(machine, instruction))
        return false;
    sdf_execute(machine, instruction);
    return true;
}

#endif
