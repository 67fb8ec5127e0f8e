/* Reads as much of an ELF file as it takes to find its sections and segments. */
#ifndef SDF_ELF_FILE_H
#define SDF_ELF_FILE_H

#include "core/cursor.h"
#include "core/report.h"
#include "sdf/read/elf_layout.h"

/* The section headers or the program headers. */
struct sdf_elf_table {
    size_t offset;
    size_t entry_size;
    size_t count;
};

struct sdf_elf {
    struct cursor file;
    bool is_64;
    struct sdf_elf_table sections;
    struct sdf_elf_table segments;
    struct span names;     /* The section name table; empty if there is none. */
    size_t sdf_section;    /* The index of the first .sdf section, or SHN_UNDEF. */
    size_t second_section; /* Likewise, of another by that name. */
    bool has_bad_name;     /* Some section's name lies outside the name table. */

    /* Why the last call returned false. Detection has no session, so reporting is left to others.
     */
    struct span fault_at;
    struct phrase fault_where;
    struct phrase fault;
};

#define ELF_SIZE(elf, type) ((elf)->is_64 ? sizeof(Elf64_##type) : sizeof(Elf32_##type))

#define ELF_PLACE(type, member) span_at(offsetof(type, member), sizeof(((type *)0)->member))

/* A member of the Ehdr, Shdr or other structure at offset base; 0 if it is not inside the file. */
#define ELF_FIELD(elf, base, type, member)                       \
    sdf_elf_field(elf, base,                                     \
                  (elf)->is_64 ? ELF_PLACE(Elf64_##type, member) \
                               : ELF_PLACE(Elf32_##type, member))

struct field sdf_elf_field(const struct sdf_elf *elf, size_t base, struct span place);

static inline size_t sdf_elf_entry(const struct sdf_elf_table *table, size_t index)
{
    return table->offset + index * table->entry_size;
}

/* Reads the header and the sections. Returns false if it cannot tell whether one is named .sdf. */
bool sdf_elf_open(struct sdf_elf *elf, struct dbgcheck_text input);
bool sdf_elf_read_segments(struct sdf_elf *elf);
/* Either byte order can be opened, but SDF is carried in only one. */
bool sdf_elf_require_little_endian(struct sdf_elf *elf);

/* The name table from the section's name on; unknown if that lies outside it. */
struct dbgcheck_text sdf_elf_section_name(const struct sdf_elf *elf, size_t index);
/* True if .sdf has lost its bytes along with all the code and data, as in the output of
 * objcopy --only-keep-debug. */
bool sdf_elf_is_split_debug(const struct sdf_elf *elf);

/* Returns false if the section's bytes do not lie inside the file. */
bool sdf_elf_section_bytes(struct sdf_elf *elf, size_t index, struct span *bytes);

#endif
