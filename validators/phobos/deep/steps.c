/* Tells when the positions of a run of instructions are those of their neighbours. */
#include "phobos/deep/deep.h"

enum {
    NEIGHBOURS = 6 /* Rows on each side. */
};

/* Whether the instruction at pc would be right with the position of the one at from. */
static bool fits_row(const struct phobos_program *program, struct claim claim, uint64_t pc,
                     uint64_t from)
{
    const struct phobos_unit *unit = phobos_unit_of(program, &claim);
    if (pc >= unit->code.count || from >= unit->code.count)
        return true;
    struct phobos_position row = phobos_row_at(program, unit, (uint32_t)from);
    struct fault fault;
    fault.wants_message = false;
    claim.line = row.line;
    claim.column = row.column;
    claim.index = pc;
    claim.value = UINT64_MAX;
    return row.line == 0 || !phobos_row_is_faulty(program, &claim, &fault);
}

/* One row may fit its neighbour's place by chance, but hardly three that lie close together. */
static bool is_out_of_step(const struct phobos_program *program, const struct claim *claim,
                           uint64_t step)
{
    size_t mended = 0;
    for (uint64_t i = 0; i <= 2 * (uint64_t)NEIGHBOURS; i++) {
        uint64_t pc = claim->index + i - NEIGHBOURS;
        mended += !fits_row(program, *claim, pc, pc) && fits_row(program, *claim, pc, pc + step);
    }
    return mended >= 3;
}

const char *phobos_cause_of_step(const struct phobos_program *program, const struct claim *claim)
{
    const struct phobos_unit *unit = phobos_unit_of(program, claim);
    struct phobos_position row = phobos_row_at(program, unit, (uint32_t)claim->index);
    bool is_moved = row.line != claim->line || row.column != claim->column;
    if (is_moved || claim->column == 0 || unit->sections.count > 0 ||
        !(is_out_of_step(program, claim, 1) || is_out_of_step(program, claim, UINT64_MAX)))
        return NULL;
    return "a run of instructions have their neighbours' positions: code was added or removed, and "
           "the lines and columns were not";
}
