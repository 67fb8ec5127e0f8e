/* Changes one field of the SDF header or of the ELF file around it, and repairs nothing. */
#include "generators/sdf/elf_fields.h"
#include "mutators/sdf/parts.h"

#define EHDR(member) SDF_GEN_ELF_FIELD(Ehdr, member)
#define SHDR(member) SDF_GEN_ELF_FIELD(Shdr, member)
#define PHDR(member) SDF_GEN_ELF_FIELD(Phdr, member)

static void edit_field(struct random *random, struct buffer *file, size_t at, size_t width,
                       uint64_t limit)
{
    buffer_set_uint(file, at,
                    boundary_value(random, width, buffer_get_uint(file, at, width), limit), width);
}

/* Times its entry size, the count then wraps to what it was, in 32 or in 64 bits. */
static void wrap_count(struct random *random, struct buffer *file, size_t start)
{
    const struct sdf_table_layout *layout =
        &sdf_table_layouts[random_between(random, SDF_FILES, SDF_STATES)];
    uint64_t top_bit = UINT64_C(1) << (random_percent(random, 50) ? 31 : 63);
    uint64_t size = layout->entry_size;
    size_t at = start + layout->count_at;
    buffer_set_uint(file, at,
                    buffer_get_uint(file, at, SDF_WORD) + top_bit / (size & (0 - size)) * 2,
                    SDF_WORD);
}

void sdf_mut_edit_header(struct random *random, struct buffer *file, size_t start)
{
    size_t size = file->size - start;
    uint64_t choice = random_below(random, 20);
    if (choice >= 16)
        wrap_count(random, file, start);
    else if (choice < 10)
        edit_field(random, file, start + SDF_AT_TOTAL_SIZE + (size_t)choice * SDF_WORD, SDF_WORD,
                   random_percent(random, 80) ? size : SDF_HEADER_SIZE);
    else if (choice < 12)
        edit_field(random, file, start + (size_t)random_below(random, SDF_AT_TOTAL_SIZE), 1, 0);
    else if (choice == 12)
        edit_field(random, file, start + SDF_AT_VERSION, 1, SDF_VERSION);
    else if (choice == 13)
        buffer_set_uint(file, start + SDF_AT_TOTAL_SIZE, SDF_LEGACY_HEADER_SIZE, SDF_WORD);
    else
        buffer_truncate(file, start + (size_t)random_below(random, size));
}

static const struct sdf_gen_field file_fields[] = {
    EHDR(e_ident[EI_CLASS]), EHDR(e_ident[EI_DATA]), EHDR(e_phoff),
    EHDR(e_shoff),           EHDR(e_phentsize),      EHDR(e_phnum),
    EHDR(e_shentsize),       EHDR(e_shnum),          EHDR(e_shstrndx),
};

static const struct elf_table {
    struct sdf_gen_field offset;
    struct sdf_gen_field entry_size;
    struct sdf_gen_field count;
    struct sdf_gen_field members[6];
} elf_tables[] = {
    {EHDR(e_shoff),
     EHDR(e_shentsize),
     EHDR(e_shnum),
     {SHDR(sh_name), SHDR(sh_flags), SHDR(sh_addr), SHDR(sh_offset), SHDR(sh_size), SHDR(sh_link)}},
    {EHDR(e_phoff),
     EHDR(e_phentsize),
     EHDR(e_phnum),
     {PHDR(p_type), PHDR(p_offset), PHDR(p_vaddr), PHDR(p_filesz), PHDR(p_memsz), PHDR(p_align)}},
};

static uint64_t read_field(const struct buffer *file, struct sdf_gen_field field, bool is_32)
{
    return buffer_get_uint(file, (size_t)field.offset[is_32], field.width[is_32]);
}

/* If the place wraps or lies outside the file, an edit lands elsewhere or not at all. */
static size_t pick_entry(struct random *random, const struct buffer *file,
                         const struct elf_table *table, bool is_32)
{
    uint64_t index = random_below(random, read_field(file, table->count, is_32));
    return (size_t)(read_field(file, table->offset, is_32) +
                    index * read_field(file, table->entry_size, is_32));
}

void sdf_mut_edit_elf(struct random *random, struct buffer *file)
{
    bool is_32 = buffer_get_uint(file, EI_CLASS, 1) == ELFCLASS32;
    struct sdf_gen_field field = RANDOM_PICK(random, file_fields);
    size_t base = 0;
    if (random_percent(random, 70)) {
        const struct elf_table *table = &RANDOM_PICK(random, elf_tables);
        base = pick_entry(random, file, table, is_32);
        field = RANDOM_PICK(random, table->members);
        /* A value just above another entry's makes the two collide. */
        if (random_percent(random, 30)) {
            size_t offset = (size_t)field.offset[is_32];
            uint64_t other = buffer_get_uint(file, pick_entry(random, file, table, is_32) + offset,
                                             field.width[is_32]);
            buffer_set_uint(file, base + offset, other + random_below(random, SDF_WORD),
                            field.width[is_32]);
            return;
        }
    }
    edit_field(random, file, base + (size_t)field.offset[is_32], field.width[is_32], file->size);
}
