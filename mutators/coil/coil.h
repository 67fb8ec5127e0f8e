/* The COIL mutator reads whatever it can of a file into the generator's draft, changes that, and
 * has the generator lay it out again, which repairs every size and offset. */
#ifndef MUTATORS_COIL_H
#define MUTATORS_COIL_H

#include "core/cursor.h"
#include "generators/coil/draft.h"
#include "mutators/mutator.h"

/* An input, taken apart as far as its debug section's plain bytes. */
struct coil_mut_input {
    struct cursor file;
    struct coil_gen_style style;
    uint64_t parts[COIL_PART_COUNT];
    struct buffer plain;
};

bool coil_mut_recognizes(struct dbgcheck_text input);

/* Returns false, with nothing to free, if there is no header. */
bool coil_mut_open(struct coil_mut_input *input, struct dbgcheck_text bytes);

/* These two copy into a draft of any style. */
void coil_mut_read_container(const struct coil_mut_input *input, struct coil_gen_draft *draft);
void coil_mut_read_tables(const struct coil_mut_input *input, struct coil_gen_draft *draft);

/* Fills in the style's choices that lie inside the plain section. */
void coil_mut_detect_layout(struct coil_mut_input *input);

/* With the real libraries. The first fills in the input's plain bytes and packing. */
void coil_mut_unpack(struct coil_mut_input *input, struct cursor section);
void coil_mut_pack(struct coil_gen_draft *draft, struct random *random);

void coil_mut_change_program(struct coil_gen_draft *draft, const struct coil_gen_draft *donor,
                             struct random *random);

/* Changes that nothing repairs, to the laid-out section and to the finished file. */
void coil_mut_damage_section(struct coil_gen_draft *draft, struct random *random);
void coil_mut_damage_file(struct coil_gen_draft *draft, struct random *random);

#endif
