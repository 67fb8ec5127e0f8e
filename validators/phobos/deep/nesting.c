/* Rows against the span of their function, and closures against the functions that they make. */
#include "phobos/deep/deep.h"
#include "phobos/deep/registers.h"
#include "phobos/read/instruction.h"

struct child {
    struct phobos_unit *unit;
    bool is_made; /* An earlier CLOSURE has had its upvalues compared. */
};

struct nesting {
    struct phobos_program *program;
    const struct phobos_unit *unit;
    struct child *children;
    struct phobos_registers registers;
};

static struct phrase position_phrase(struct phobos_position position)
{
    return position.column > 0
               ? phrase_format("line %" PRIu64 ", column %" PRIu64, position.line, position.column)
               : phrase_format("line %" PRIu64, position.line);
}

static struct dbgcheck_source_place place_in(const struct source *source,
                                             struct phobos_position position)
{
    return source && !source->problem && position.line > 0
               ? source_place(source, position.line, position.column)
               : (struct dbgcheck_source_place){0};
}

static bool is_before(struct phobos_position a, struct phobos_position b)
{
    return a.line != b.line ? a.line < b.line : a.column > 0 && a.column < b.column;
}

static void report_outside(const struct nesting *nesting, uint32_t pc, uint64_t count)
{
    const struct phobos_unit *unit = nesting->unit;
    struct phobos_position row = phobos_row_at(nesting->program, unit, pc);
    bool is_early = is_before(row, unit->start);
    struct phobos_position limit = is_early ? unit->start : unit->end;
    struct blame blame = phobos_blame_row(unit, pc, row.line == limit.line);
    REPORT_DETAILED(nesting->program->session, PHOBOS_LINES_OUTSIDE, blame.at, blame.where.text,
                    DETAIL(.extent = count, .source = place_in(unit->source, row)),
                    "the instruction is at %s, expected it no %s than %s, where its function %s%s",
                    position_phrase(row).text, is_early ? "earlier" : "later",
                    position_phrase(limit).text, is_early ? "starts" : "ends",
                    count > 1 ? phrase_format(" (%" PRIu64 " are outside it)", count).text : "");
}

static void check_upvalues(struct nesting *nesting, uint32_t pc, struct phobos_unit *child)
{
    const struct phobos_program *program = nesting->program;
    const struct phobos_unit *unit = nesting->unit;
    struct cursor cur = phobos_cursor(program->chunk, phobos_first_entry(child->upvalues));
    for (uint32_t i = 0; i < child->upvalues.count; i++) {
        bool in_stack = cursor_uint(&cur, 1) != 0;
        uint32_t index = (uint32_t)cursor_uint(&cur, 1);
        struct phobos_string name = phobos_name_at(program, child->upvalue_names, i);
        struct phobos_string outer =
            in_stack ? phobos_name_at(program, unit->locals,
                                      phobos_local_in(&nesting->registers, pc, index))
                     : phobos_name_at(program, unit->upvalue_names, index);
        if (!name.text.data || !phobos_is_written_name(outer.text) ||
            text_equal(name.text, outer.text))
            continue;
        child->misnames_upvalue = true;
        REPORT_DETAILED(
            program->session, PHOBOS_UPVALUE_PARENT, phobos_string_span(program->chunk, name),
            WHERE("functions[%zu].upvalue_names[%" PRIu32 "]", child->index, i),
            DETAIL(.source = place_in(child->source, child->start)),
            "the upvalue is named %s, expected %s, the parent's %s %" PRIu32 " that it captures",
            QUOTE(name.text), QUOTE(outer.text), in_stack ? "local in register" : "upvalue", index);
    }
}

/* Gives false if there is nothing to compare the row with. */
static bool check_closure(const struct nesting *nesting, const struct phobos_run *run, uint32_t pc,
                          const struct phobos_unit *child)
{
    struct phobos_program *program = nesting->program;
    struct phobos_position row = phobos_row_at(program, nesting->unit, pc);
    if (row.line == 0 || child->start.line == 0 ||
        !phobos_same_name(run->source_name.text, child->source_name.text))
        return false;
    bool has_columns = row.column > 0 && child->start.column > 0;
    bool is_on_line = row.line == child->start.line;
    if (has_columns ? is_on_line && row.column == child->start.column
                    : is_on_line || row.line == child->end.line)
        return true;
    struct blame blame = phobos_blame_row(nesting->unit, pc, is_on_line);
    REPORT_DETAILED(
        program->session, PHOBOS_LINES_CLOSURE, blame.at, blame.where.text,
        DETAIL(.source = place_in(child->source, row)),
        "the CLOSURE is at %s, expected %s, where function %zu starts%s", position_phrase(row).text,
        position_phrase(child->start).text, child->index,
        has_columns || child->end.line <= child->start.line
            ? ""
            : phrase_format(", or line %" PRIu64 ", where it ends", child->end.line).text);
    return true;
}

static bool check_instruction(struct nesting *nesting, const struct phobos_run *run, uint32_t pc)
{
    uint32_t word = phobos_entry(nesting->program->chunk, nesting->unit->code, pc);
    if ((word & PHOBOS_OPCODE_MASK) != PHOBOS_OP_CLOSURE ||
        word >> PHOBOS_SHIFT_C >= nesting->unit->child_count)
        return false;
    struct child *child = &nesting->children[word >> PHOBOS_SHIFT_C];
    if (!child->is_made)
        check_upvalues(nesting, pc, child->unit);
    child->is_made = true;
    return check_closure(nesting, run, pc, child->unit);
}

static void check_unit(struct nesting *nesting)
{
    const struct phobos_program *program = nesting->program;
    const struct phobos_unit *unit = nesting->unit;
    /* An end before the start is a finding already. */
    bool has_span = unit->start.line > 0 && !is_before(unit->end, unit->start);
    uint64_t compared = 0;
    uint64_t outside = 0;
    uint32_t first_outside = 0;
    for (struct phobos_run run = {0}; phobos_next_run(program, unit, &run);) {
        bool is_bounded =
            has_span && phobos_same_name(run.source_name.text, unit->source_name.text);
        for (uint32_t pc = run.first; pc < run.end; pc++) {
            struct phobos_position row = phobos_row_at(program, unit, pc);
            bool is_held = is_bounded && row.line > 0;
            if (is_held && (is_before(row, unit->start) || is_before(unit->end, row)) &&
                outside++ == 0)
                first_outside = pc;
            compared += (unit->child_count > 0 && check_instruction(nesting, &run, pc)) || is_held;
        }
    }
    if (outside > 0)
        report_outside(nesting, first_outside, outside);
    program->session->summary.compared_with_code += compared;
}

void phobos_check_nesting(struct phobos_program *program)
{
    struct session *session = program->session;
    struct nesting nesting = {
        .program = program,
        .children = memory_new(session, program->unit_count, sizeof *nesting.children)};
    for (size_t i = 0; i < program->unit_count && !session->failure; i++) {
        const struct phobos_unit *unit = nesting.unit = &program->units[i];
        size_t count = 0;
        for (size_t child = i + 1; child < unit->end_index; child = program->units[child].end_index)
            nesting.children[count++] = (struct child){&program->units[child], false};
        if (count > 0)
            phobos_registers_start(&nesting.registers, program, unit);
        check_unit(&nesting);
    }
    memory_free(session, nesting.registers.waiting);
    memory_free(session, nesting.children);
}
