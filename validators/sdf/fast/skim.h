/* The fast path through the location program. */
#ifndef SDF_SKIM_H
#define SDF_SKIM_H

#include "sdf/sdf.h"

enum {
    SDF_SKIM_BLOCK = 32,
    SDF_SKIM_SLACK = 1 + SDF_WORD, /* The kernels read this far past the last opcode they take. */
    /* How many bytes are worth a call, and how many one may be given. */
    SDF_SKIM_LEAST = SDF_SKIM_BLOCK + SDF_SKIM_SLACK,
    SDF_SKIM_MOST = 64 * SDF_SKIM_BLOCK + SDF_SKIM_SLACK,
    /* In a 16-bit lane, a line or column starts no higher than this, to have room both ways. */
    SDF_SKIM_LANE_START = 1 << 14,
};

void sdf_choose_kernel(struct session *session, struct sdf_model *model);

/* True if a decoded instruction's operand gives no finding, not even a note. */
bool sdf_is_plain(const struct sdf_model *model, const struct sdf_instruction *instruction);

/* Takes the machine close to until, never past it, and adds the rows on the way to *rows. Returns
 * false, with nothing changed, unless it is sure that none of those instructions has a finding. */
bool sdf_skim(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
              uint64_t *rows);

/* Skims as far towards until as it can. Returns up to where instructions must then be run one by
 * one, before it is worth trying again. */
size_t sdf_skim_towards(const struct sdf_model *model, struct sdf_machine *machine, size_t until,
                        uint64_t *rows);

static inline uint16_t sdf_lane_start(uint64_t value)
{
    return (uint16_t)(value < SDF_SKIM_LANE_START ? value : SDF_SKIM_LANE_START);
}

/* The kernels behind sdf_skim(). The machine must stop by the end of part, which leaves room for a
 * block and the slack. With false, the machine and *rows are spoilt. */
bool sdf_skim_portable(const struct sdf_model *model, const struct sdf_program *part,
                       struct sdf_machine *machine, uint64_t *rows);
const struct sdf_byte_table *sdf_make_byte_tables(struct session *session);
#ifdef HAVE_AVX2_KERNELS
AVX2_KERNEL bool sdf_skim_avx2(const struct sdf_model *model, const struct sdf_program *part,
                               struct sdf_machine *machine, uint64_t *rows);
#endif

#endif
