/* Where ELF keeps a field, in either class. */
#ifndef GENERATORS_SDF_ELF_FIELDS_H
#define GENERATORS_SDF_ELF_FIELDS_H

#include "validators/sdf/read/elf_layout.h"

#include <stddef.h>
#include <stdint.h>

/* Index 0 is for ELF64, and index 1 for ELF32. */
struct sdf_gen_field {
    int offset[2];
    uint8_t width[2];
};

#define SDF_GEN_MEMBER_SIZE(type, member) sizeof(((type *)0)->member)

/* An initialiser for a member of Ehdr, Shdr or Phdr. */
#define SDF_GEN_ELF_FIELD(type, member)                                   \
    {                                                                     \
        {offsetof(Elf64_##type, member), offsetof(Elf32_##type, member)}, \
            {SDF_GEN_MEMBER_SIZE(Elf64_##type, member),                   \
             SDF_GEN_MEMBER_SIZE(Elf32_##type, member)},                  \
    }

#endif
