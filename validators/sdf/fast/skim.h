/* The fast path through the location program. */
#ifndef SDF_SKIM_H
#define SDF_SKIM_H

#include "core/vector_choice.h"
#include "sdf/sdf.h"

enum {
    SDF_SKIM_BLOCK = 32,
    SDF_SKIM_MOST = 96 * SDF_SKIM_BLOCK,        /* The bytes that a kernel may be given at once. */
    SDF_SKIM_SLACK = SDF_SKIM_BLOCK + SDF_WORD, /* It may read this far past them. */
    SDF_LONGEST_INSTRUCTION = 11,               /* Without padding. */
};

void sdf_choose_kernels(const struct session *session, struct sdf_model *model);

/* True if a decoded instruction's operand gives no finding, not even a note. */
bool sdf_is_plain(const struct sdf_model *model, const struct sdf_instruction *instruction);

/* Runs the instructions that start before until, and adds their rows to *rows; it stops sooner
 * after SDF_SKIM_MOST bytes, or near the program's end. Returns false, with nothing changed, unless
 * it is sure that none of them has a finding. */
bool sdf_skim(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
              uint64_t *rows);

/* Skims as far towards until as it can, and never past it. Returns up to where instructions must
 * then be run one by one, before it is worth trying again. */
size_t sdf_skim_towards(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
                        uint64_t *rows);

/* Skims as far towards until as it can without passing that, or the address. */
void sdf_skim_to_address(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
                         uint64_t address);

/* ---- The kernels ---- */

VECTOR_DECLARE(sdf_skim_kernel, sdf_skim);
VECTOR_DECLARE(sdf_measure_kernel, sdf_measure);

/* Gives the operand of the instruction at start, if that is plain. */
bool sdf_read_plain(const struct sdf_model *model, const uint8_t *start, uint64_t *value);

#endif
