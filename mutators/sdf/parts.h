/* An SDF file taken apart into its tables, and the ways to change it. */
#ifndef MUTATORS_SDF_PARTS_H
#define MUTATORS_SDF_PARTS_H

#include "core/bytes.h"
#include "generators/sdf/draft.h"
#include "mutators/mutator.h"
#include "sdf/read/machine.h"

/* ---- parts.c ---- */

bool sdf_mut_is_elf(struct dbgcheck_text input);

/* Appends as much of each table as the input has. Returns false if it has no SDF header. */
bool sdf_mut_take_apart(struct dbgcheck_text input, struct buffer tables[SDF_TABLE_COUNT]);

/* An undefined opcode counts as an instruction of one byte that does nothing. */
static inline struct sdf_instruction sdf_mut_decode(struct dbgcheck_text program, size_t offset)
{
    return sdf_decode(&(struct sdf_program){.code = program.data, .size = program.size}, offset);
}

/* ---- cut.c, recode.c, grow.c ---- */

enum {
    SDF_MUT_CUT_KINDS = 9
};

bool sdf_mut_cut(struct cut *cut);
bool sdf_mut_recode(struct mutation *mutation);
/* Adds at most about room bytes. The states must be repaired afterwards. */
void sdf_mut_grow(struct random *random, struct sdf_gen_draft *draft, size_t room);

/* ---- program.c ---- */

/* Makes the operand at the end of code longer by 1 + extra bytes, and keeps its value. */
void sdf_mut_pad_operand(struct buffer *code, bool is_signed, size_t extra);

void sdf_mut_edit_program(struct random *random, struct sdf_gen_draft *draft,
                          const struct buffer *donor);

/* Writes the program again, in the draft's encoding, with about as many states as it had. */
void sdf_mut_repair_states(struct random *random, struct sdf_gen_draft *draft);

/* ---- tables.c ---- */

void sdf_mut_edit_strings(struct random *random, struct sdf_gen_draft *draft);
void sdf_mut_edit_entries(struct random *random, struct sdf_gen_draft *draft, enum sdf_table_id id,
                          const struct buffer *donor);

/* ---- headers.c ---- */

/* These change a finished file; the SDF header is at start. */
void sdf_mut_edit_header(struct random *random, struct buffer *file, size_t start);
void sdf_mut_edit_elf(struct random *random, struct buffer *file);

#endif
