/* Runs the deep check, and states what a chunk says about its sources. */
#include "phobos/deep/deep.h"
#include "phobos/deep/outline.h"
#include "phobos/deep/registers.h"
#include "phobos/read/record.h"

struct claimer {
    struct phobos_program program;
    struct phobos_registers registers;
};

static struct source *outlined(struct session *session, struct source *source)
{
    return !source || source->notes || source->problem || phobos_add_outline(session, source)
               ? source
               : NULL;
}

/* The IL back end gives a MOVE that it adds the position of the row before. */
static uint64_t locals_moved(struct claimer *claimer, const struct phobos_unit *unit, uint32_t pc,
                             uint32_t word)
{
    struct phobos_position row = phobos_row_at(&claimer->program, unit, pc);
    struct phobos_position before = phobos_row_at(&claimer->program, unit, pc - (pc > 0));
    if (pc > 0 && row.line == before.line && row.column == before.column)
        return UINT64_MAX;
    return (uint64_t)phobos_local_in(&claimer->registers, pc, word >> PHOBOS_SHIFT_B) << 32 |
           phobos_local_in(&claimer->registers, pc, word >> PHOBOS_SHIFT_A & UINT8_MAX);
}

static void claim_rows(struct claimer *claimer, const struct phobos_unit *unit,
                       struct comparison *comparison)
{
    struct phobos_program *program = &claimer->program;
    struct claim claim = {.role = CLAIM_LOCATION, .kind = PHOBOS_CLAIM_ROW, .unit = unit->index};
    if (unit->columns.count > 0)
        phobos_registers_start(&claimer->registers, program, unit);
    for (struct phobos_run run = {0}; phobos_next_run(program, unit, &run);) {
        claim.source =
            outlined(program->session, run.source_name.at == unit->source_name.at
                                           ? unit->source
                                           : phobos_find_source(program, run.source_name.text));
        for (uint32_t pc = run.first; claim.source && pc < run.end; pc++) {
            struct phobos_position row = phobos_row_at(program, unit, pc);
            uint32_t word = phobos_entry(program->chunk, unit->code, pc);
            claim.line = row.line;
            claim.column = row.column;
            claim.index = pc;
            claim.value = row.column > 0 && (word & PHOBOS_OPCODE_MASK) == PHOBOS_OP_MOVE
                              ? locals_moved(claimer, unit, pc, word)
                              : 0;
            comparison_add(comparison, &claim);
        }
    }
}

static void claim_variables(const struct phobos_program *program, struct claim claim,
                            struct phobos_names names, struct comparison *comparison)
{
    for (claim.index = 0; claim.index < names.count; claim.index++) {
        struct dbgcheck_text name = phobos_name_at(program, names, claim.index).text;
        if (phobos_is_written_name(name) && !phobos_is_environment(name) &&
            !text_equal(name, text_of("self", 4)))
            comparison_add(comparison, &claim);
    }
}

static void claim_definition(const struct phobos_program *program, const struct phobos_unit *unit,
                             struct comparison *comparison)
{
    struct claim claim = {
        .source = outlined(program->session, unit->source),
        .line = unit->start.line,
        .column = unit->start.column,
        .other_line = unit->end.line,
        .role = CLAIM_EXTRA,
        .kind = PHOBOS_CLAIM_FUNCTION,
        .unit = unit->index,
    };
    comparison_add(comparison, &claim);
    if (unit->sections.count > 0)
        return;
    /* No shift makes a name right. Those of a main chunk are shown at the top of the file. */
    claim.role = CLAIM_OF_SOURCE;
    claim.line += claim.line == 0;
    claim.other_line = 0;
    claim.kind = PHOBOS_CLAIM_LOCAL;
    claim_variables(program, claim, unit->locals, comparison);
    claim.kind = PHOBOS_CLAIM_UPVALUE;
    claim_variables(program, claim, unit->upvalue_names, comparison);
}

static void state_claims(void *context, struct comparison *comparison)
{
    struct claimer *claimer = context;
    const struct phobos_program *program = &claimer->program;
    for (size_t i = 0; i < program->unit_count && !program->session->failure; i++) {
        claim_rows(claimer, &program->units[i], comparison);
        claim_definition(program, &program->units[i], comparison);
    }
}

static bool finds_fault(void *context, const struct claim *claim, struct fault *fault)
{
    const struct phobos_program *program = &((struct claimer *)context)->program;
    if (claim->kind == PHOBOS_CLAIM_FUNCTION)
        return phobos_function_is_faulty(program, claim, fault);
    if (claim->kind != PHOBOS_CLAIM_ROW)
        return phobos_variable_is_faulty(program, claim, fault);
    fault->cause = NULL;
    if (!phobos_row_is_faulty(program, claim, fault))
        return false;
    if (!fault->cause && (fault->rule == PHOBOS_SOURCE_OPCODE || fault->rule == PHOBOS_SOURCE_NAME))
        fault->cause = phobos_cause_of_step(program, claim);
    return true;
}

static struct blame blame_name(const struct phobos_program *program, const struct phobos_unit *unit,
                               const struct claim *claim)
{
    uint64_t source =
        claim->kind == PHOBOS_CLAIM_ROW
            ? phobos_source_index_at(program->chunk, unit->sections, (uint32_t)claim->index)
            : 0;
    if (source == 0)
        return (struct blame){phobos_string_span(program->chunk, unit->source_name),
                              phrase_format("functions[%zu].source", unit->index)};
    return (struct blame){
        phobos_string_span(program->chunk, phobos_name_at(program, unit->sources, source - 1)),
        phrase_format("functions[%zu].record.sources[%" PRIu64 "]", unit->index, source - 1)};
}

static struct blame blame(void *context, const struct claim *claim, size_t rule)
{
    const struct phobos_program *program = &((struct claimer *)context)->program;
    const struct phobos_unit *unit = phobos_unit_of(program, claim);
    if (rule == SOURCE_MISSING)
        return blame_name(program, unit, claim);
    if (claim->kind == PHOBOS_CLAIM_ROW)
        return phobos_blame_row(unit, (size_t)claim->index,
                                claim->column > 0 && rule != SOURCE_LINE && rule != SOURCE_BLANK);
    if (claim->kind == PHOBOS_CLAIM_FUNCTION)
        return phobos_blame_function(program, claim);
    bool is_local = claim->kind == PHOBOS_CLAIM_LOCAL;
    struct phobos_string name =
        phobos_name_at(program, is_local ? unit->locals : unit->upvalue_names, claim->index);
    return (struct blame){phobos_string_span(program->chunk, name),
                          phrase_format("functions[%zu].%s[%" PRIu64 "]%s", unit->index,
                                        is_local ? "locals" : "upvalue_names", claim->index,
                                        is_local ? ".name" : "")};
}

static const char *known_cause(void *context, const struct diagnosis *diagnosis)
{
    (void)context;
    return phobos_cause_in_source(diagnosis);
}

void phobos_check_deep(struct session *session)
{
    const struct phobos_model *model = session->model;
    struct claimer claimer = {0};
    if (!model->has_header || !phobos_load_program(session, &claimer.program))
        return;
    if (model->literal.length > 0)
        report_enter_compressed(session, model->literal, model->chunk.input);
    phobos_check_nesting(&claimer.program);
    if (session_has_sources(session))
        sources_compare(&claimer.program.sources,
                        &(struct judge){&claimer, state_claims, finds_fault, blame, known_cause});
    report_leave_compressed(session);
    memory_free(session, claimer.registers.waiting);
    memory_free(session, claimer.program.strings);
    memory_free(session, claimer.program.units);
}
