#ifndef SDF_SEGMENTS_H
#define SDF_SEGMENTS_H

#include "sdf/read/elf_file.h"

/* Where the .sdf section is in the file, and where it is meant to be in memory. */
struct sdf_placement {
    struct span bytes;
    struct field address;
};

void sdf_check_loading(struct session *session, const struct sdf_elf *elf,
                       const struct sdf_placement *section);

#endif
