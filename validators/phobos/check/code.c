/* The instructions of a function. */
#include "phobos/check/checker.h"
#include "phobos/read/instruction.h"

static struct phrase opcode_phrase(uint32_t word)
{
    uint32_t opcode = word & PHOBOS_OPCODE_MASK;
    const char *name = phobos_opcode_name(opcode);
    return name ? phrase_format("%s", name) : phrase_format("opcode %" PRIu32, opcode);
}

static void report_operand(const struct phobos_checker *checker, uint32_t pc, uint32_t opcode,
                           const char *kind, uint32_t index, uint32_t count)
{
    PHOBOS_REPORT(checker, PHOBOS_CODE_OPERAND, phobos_entry_span(checker->function->head.code, pc),
                  PHOBOS_ENTRY("code", pc),
                  "%s refers to %s %" PRIu32 ", expected an index below %" PRIu32,
                  phobos_opcode_name(opcode), kind, index, count);
}

static void check_operands(const struct phobos_checker *checker, uint32_t pc,
                           const struct phobos_instruction *instruction)
{
    const struct phobos_head *head = &checker->function->head;
    uint32_t child = instruction->word >> PHOBOS_SHIFT_C;
    if (instruction->opcode == PHOBOS_OP_CLOSURE && child >= head->children.count)
        report_operand(checker, pc, instruction->opcode, "child function", child,
                       head->children.count);
    for (size_t i = 0; i < instruction->constant_count; i++) {
        if (instruction->constants[i] >= head->constants.count) {
            report_operand(checker, pc, instruction->opcode, "constant", instruction->constants[i],
                           head->constants.count);
            return;
        }
    }
}

/* past_last_batch: an earlier SETLIST had the largest batch number that C can hold. */
static void check_extra_argument(const struct phobos_checker *checker, uint32_t pc,
                                 const struct phobos_instruction *instruction, bool past_last_batch)
{
    struct phobos_list code = checker->function->head.code;
    bool is_last = pc + 1 == code.count;
    uint32_t next = is_last ? 0 : phobos_entry(checker->chunk, code, pc + 1);
    if ((next & PHOBOS_OPCODE_MASK) == PHOBOS_OP_EXTRAARG)
        return;
    bool is_setlist = instruction->opcode == PHOBOS_OP_SETLIST;
    enum phobos_mistake mistake = PHOBOS_NO_MISTAKE;
    if (is_setlist && past_last_batch)
        mistake = phobos_looks_like_record(checker->function->head.last_string.text)
                      ? PHOBOS_KNOWN_BATCH_OVERFLOW
                      : PHOBOS_BATCH_OVERFLOW;
    PHOBOS_REPORT_WITH(checker, PHOBOS_CODE_EXTRAARG, phobos_entry_span(code, pc),
                       PHOBOS_ENTRY("code", pc), PHOBOS_BLAME(checker, mistake, 0),
                       "%s is followed by %s, expected an EXTRAARG with its %s",
                       is_setlist ? "SETLIST with C = 0" : "LOADKX",
                       is_last ? "the end of the code" : opcode_phrase(next).text,
                       is_setlist ? "batch number" : "constant index");
}

void phobos_check_code(const struct phobos_checker *checker)
{
    struct phobos_list code = checker->function->head.code;
    bool past_last_batch = false;
    for (uint32_t pc = 0; pc < code.count; pc++) {
        struct phobos_instruction instruction = phobos_decode(checker->chunk, code, pc);
        if (instruction.opcode >= PHOBOS_OPCODE_COUNT)
            PHOBOS_REPORT(checker, PHOBOS_CODE_OPCODE, phobos_entry_span(code, pc),
                          PHOBOS_ENTRY("code", pc), "opcode is %" PRIu32 ", expected at most %d",
                          instruction.opcode, PHOBOS_OPCODE_COUNT - 1);
        check_operands(checker, pc, &instruction);
        bool is_setlist = instruction.opcode == PHOBOS_OP_SETLIST;
        uint32_t batch = phobos_operand_c(instruction.word);
        if (instruction.opcode == PHOBOS_OP_LOADKX || (is_setlist && batch == 0))
            check_extra_argument(checker, pc, &instruction, past_last_batch);
        past_last_batch = past_last_batch || (is_setlist && batch == PHOBOS_MAX_C);
    }
}
