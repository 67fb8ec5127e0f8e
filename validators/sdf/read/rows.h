/* The program as rows: what a lookup answers, and for which addresses. */
#ifndef SDF_ROWS_H
#define SDF_ROWS_H

#include "sdf/sdf.h"

struct sdf_row {
    uint64_t registers[SDF_REGISTER_COUNT];
    uint64_t last; /* Nothing says where the final row ends, so that covers one address. */
    bool is_final;
    size_t start; /* Its instructions, from the one that moved the address here. */
    size_t end;
};

struct sdf_rows {
    const struct sdf_program *program;
    struct sdf_machine machine;
    size_t start;
    bool has_ended;
};

static inline struct sdf_rows sdf_rows_start(const struct sdf_program *program)
{
    return (struct sdf_rows){.program = program, .machine = sdf_machine_at_start()};
}

/* The first row is at address 0. Of several at one address it gives the last, which wins. */
static inline bool sdf_next_row(struct sdf_rows *rows, struct sdf_row *row)
{
    if (rows->has_ended)
        return false;
    struct sdf_machine *machine = &rows->machine;
    uint64_t first = machine->registers[SDF_ADDRESS];
    struct sdf_instruction instruction;
    row->start = rows->start;
    do {
        rows->start = machine->offset;
        rows->has_ended = !sdf_step(rows->program, machine, &instruction);
    } while (!rows->has_ended && machine->registers[SDF_ADDRESS] == first);
    memcpy(row->registers, machine->registers, sizeof row->registers);
    row->registers[SDF_ADDRESS] = first;
    row->last = rows->has_ended ? first : machine->registers[SDF_ADDRESS] - 1;
    row->is_final = rows->has_ended;
    row->end = rows->start;
    return true;
}

static inline bool sdf_row_is_located(const struct sdf_row *row)
{
    return row->registers[SDF_LINE] != 0 || row->registers[SDF_COLUMN] != 0 ||
           row->registers[SDF_FILE] != SDF_UNSET || row->registers[SDF_SYMBOL] != SDF_UNSET;
}

#endif
