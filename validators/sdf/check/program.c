#include "sdf/check/program.h"
#include "sdf/fast/skim.h"

#define WHERE_INSTRUCTION(instruction) WHERE("location_program[%zu]", (instruction)->start)

static struct span instruction_span(const struct sdf_run *run,
                                    const struct sdf_instruction *instruction)
{
    return span_at(run->model->tables[SDF_PROGRAM].start + instruction->start,
                   instruction->end - instruction->start);
}

static bool is_valid_legacy(const struct sdf_model *model)
{
    struct sdf_program program = model->program;
    program.legacy = true;
    struct sdf_machine machine = sdf_machine_at_start();
    struct sdf_instruction instruction;
    while (sdf_step(&program, &machine, &instruction)) {
        if (sdf_is_reference(instruction.target) &&
            !sdf_is_settable(model, instruction.target, instruction.value))
            return false;
    }
    return machine.offset == program.size;
}

/* Comes before each error. Returns true if the program turns out to use the earlier opcodes, so
 * that the states cannot be checked against it. */
static bool note_error(struct sdf_run *run)
{
    const struct sdf_table *program = &run->model->tables[SDF_PROGRAM];
    if (!run->has_errors && sdf_table_is_whole(program) && is_valid_legacy(run->model)) {
        run->is_legacy = true;
        REPORT(run->session, SDF_PROGRAM_LEGACY, span_at(program->start, program->readable),
               "location_program",
               "the program is valid only under the opcodes of before February 2025");
    }
    run->has_errors = true;
    return run->is_legacy;
}

/* Returns true if that leaves a later state unchecked. */
static bool lose_register(struct sdf_run *run, const struct sdf_instruction *instruction)
{
    run->lost |= 1U << instruction->target;
    return note_error(run) || run->last_state > instruction->start;
}

/* Written as unsigned, a negative step has ten bytes, and the last holds only bit 63. */
static bool is_unsigned_step(const struct sdf_run *run, const struct sdf_instruction *instruction)
{
    struct cursor cur = {
        .file = run->model->program.code, .pos = instruction->start + 1, .end = instruction->end};
    return sdf_is_signed(instruction->target) && !cursor_leb128(&cur, false).overflow;
}

static uint64_t unsigned_group(struct sdf_run *run)
{
    if (!run->unsigned_group)
        run->unsigned_group = report_new_group(run->session);
    return run->unsigned_group;
}

static void report_undecoded(struct sdf_run *run, struct sdf_instruction instruction)
{
    struct span at = instruction_span(run, &instruction);
    uint8_t opcode = run->model->program.code[instruction.start];
    run->machine.offset = instruction.end;
    if (instruction.decoding == SDF_OPERAND_TOO_LARGE) {
        bool blocking = lose_register(run, &instruction);
        REPORT_DETAILED_AS(blocking, run->session, SDF_PROGRAM_LEB_OVERFLOW, at,
                           WHERE_INSTRUCTION(&instruction),
                           is_unsigned_step(run, &instruction)
                               ? DETAIL(.group = unsigned_group(run),
                                        .cause = "a negative step was written as unsigned LEB128")
                               : NULL,
                           "the operand for %s does not fit %s 64-bit integer",
                           sdf_register_names[instruction.target],
                           sdf_is_signed(instruction.target) ? "a signed" : "an unsigned");
        return;
    }
    bool is_legacy = note_error(run);
    run->halted = true;
    if (instruction.decoding == SDF_UNDEFINED_OPCODE)
        REPORT_DETAILED_AS(
            true, run->session, SDF_PROGRAM_OPCODE, at, WHERE_INSTRUCTION(&instruction),
            DETAIL(.cause =
                       is_legacy ? "the program uses the opcodes of before February 2025" : NULL),
            "the opcode is 0x%02x, expected 0x01 to 0x3c", opcode);
    /* A program that is itself cut short has been reported with the header. */
    else if (sdf_table_is_whole(&run->model->tables[SDF_PROGRAM]))
        REPORT_BLOCKING(run->session, SDF_PROGRAM_TRUNCATED, at, WHERE_INSTRUCTION(&instruction),
                        "the program ends inside the operand of opcode 0x%02x (%s)", opcode,
                        sdf_register_names[instruction.target]);
}

static void check_symbol(struct sdf_run *run, struct sdf_instruction instruction)
{
    const struct sdf_model *model = run->model;
    struct span at = instruction_span(run, &instruction);
    uint64_t offset = instruction.value;
    enum sdf_reference reference = sdf_classify_reference(model, offset);
    if (reference == SDF_REFERENCE_SUFFIX) {
        REPORT(run->session, SDF_STRING_SUFFIX, at, WHERE_INSTRUCTION(&instruction),
               "symbol_offset %" PRIu64 " points into the middle of a string, at %s", offset,
               sdf_quote_string(model, offset).text);
    } else if (reference == SDF_REFERENCE_SPLITS_CHARACTER) {
        REPORT(run->session, SDF_STRING_UTF8, at, WHERE_INSTRUCTION(&instruction),
               "symbol_offset %" PRIu64 " points inside a UTF-8 character, so the name reads %s",
               offset, sdf_quote_string(model, offset).text);
    } else if (reference == SDF_REFERENCE_OUTSIDE) {
        bool blocking = note_error(run);
        REPORT_AS(blocking, run->session, SDF_PROGRAM_SYMBOL, at, WHERE_INSTRUCTION(&instruction),
                  "symbol_offset is set to %" PRIu64 ", expected less than %" PRIu64
                  " (string_table_length)",
                  offset, model->tables[SDF_STRINGS].count);
    }
}

static void check_reference(struct sdf_run *run, struct sdf_instruction instruction)
{
    uint64_t file_count = run->model->tables[SDF_FILES].count;
    run->lost &= ~(1U << instruction.target);
    if (instruction.value == SDF_UNSET)
        return;
    if (instruction.target == SDF_SYMBOL) {
        check_symbol(run, instruction);
    } else if (instruction.value >= file_count) {
        bool blocking = note_error(run);
        REPORT_AS(blocking, run->session, SDF_PROGRAM_FILE, instruction_span(run, &instruction),
                  WHERE_INSTRUCTION(&instruction),
                  "file_index is set to %" PRIu64 ", expected less than %" PRIu64
                  " (file_table_entries)",
                  instruction.value, file_count);
    }
}

static void report_address_overflow(struct sdf_run *run, struct sdf_instruction instruction)
{
    if (run->lost & (1U << SDF_ADDRESS))
        return;
    bool blocking = lose_register(run, &instruction);
    REPORT_AS(blocking, run->session, SDF_PROGRAM_ADDRESS_OVERFLOW,
              instruction_span(run, &instruction), WHERE_INSTRUCTION(&instruction),
              "adding 0x%" PRIx64 " to the address 0x%" PRIx64 " passes 0xffffffffffffffff",
              instruction.value, run->machine.registers[SDF_ADDRESS]);
}

/* This row, which the machine has finished, and those after it that inherit the fault. */
static uint64_t count_negative_rows(const struct sdf_run *run, enum sdf_register id)
{
    struct sdf_machine machine = run->machine;
    struct sdf_instruction instruction;
    uint64_t rows = 0;
    while (sdf_is_negative(machine.registers[id])) {
        if (!sdf_step(&run->model->program, &machine, &instruction))
            return rows + 1;
        rows += instruction.target == SDF_ADDRESS;
    }
    return rows;
}

/* A line or column may be negative in mid-row. One that stays so is reported once, at the
 * instruction that took it there, however many rows inherit it. */
static void finish_row(struct sdf_run *run)
{
    size_t program_start = run->model->tables[SDF_PROGRAM].start;
    for (enum sdf_register id = SDF_LINE; id <= SDF_COLUMN; id++) {
        uint64_t value = run->machine.registers[id];
        struct span at = run->negative_at[id];
        if ((run->went_negative & ~run->lost & (1U << id)) && sdf_is_negative(value))
            REPORT_DETAILED(
                run->session, SDF_PROGRAM_NEGATIVE, at,
                WHERE("location_program[%zu]", at.offset - program_start),
                DETAIL(.extent = count_negative_rows(run, id),
                       .cause =
                           at.length == 2 && run->session->input.data[at.offset + 1] < 0x70
                               ? "the step may be one of 64 or more, written as unsigned LEB128"
                               : NULL),
                "the row at address 0x%" PRIx64 " ends with %s -%" PRIu64 ", expected 0 or more%s",
                run->machine.registers[SDF_ADDRESS], sdf_register_names[id], 0 - value,
                sdf_in_symbol(run->model, &run->machine).text);
    }
    run->went_negative = 0;
}

static void run_instruction(struct sdf_run *run)
{
    struct sdf_instruction instruction = sdf_decode(&run->model->program, run->machine.offset);
    enum sdf_register target = instruction.target;
    run->last_start = instruction.start;
    if (instruction.decoding != SDF_DECODED) {
        report_undecoded(run, instruction);
        return;
    }
    if (instruction.padded)
        REPORT(run->session, SDF_PROGRAM_LEB_PADDED, instruction_span(run, &instruction),
               WHERE_INSTRUCTION(&instruction),
               "the operand for %s takes %zu bytes, more than its value needs",
               sdf_register_names[target], instruction.end - instruction.start - 1);
    uint64_t before = run->machine.registers[target];
    if (target == SDF_ADDRESS) {
        run->session->summary.locations++;
        if (run->went_negative)
            finish_row(run);
        if (sdf_overflows_address(&run->machine, &instruction))
            report_address_overflow(run, instruction);
    } else if (sdf_is_reference(target)) {
        check_reference(run, instruction);
    } else if (sdf_is_negative(before + instruction.value) && !sdf_is_negative(before)) {
        run->went_negative |= 1U << target;
        run->negative_at[target] = instruction_span(run, &instruction);
    }
    sdf_execute(&run->machine, &instruction);
}

void sdf_run_to(struct sdf_run *run, size_t until)
{
    while (run->machine.offset < until && !run->halted) {
        uint64_t *rows = &run->session->summary.locations;
        size_t stop = run->lost ? until : sdf_skim_towards(run->model, &run->machine, until, rows);
        while (run->machine.offset < stop && !run->halted)
            run_instruction(run);
    }
}

void sdf_run_finish(struct sdf_run *run)
{
    sdf_run_to(run, run->model->program.size);
    if (!run->halted)
        finish_row(run);
}
