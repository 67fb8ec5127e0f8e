/* The smallest ELF file that is laid out as a CascadeOS kernel is: the data comes last, after the
 * section headers, and has a segment of its own. */
#include "generators/sdf/draft.h"
#include "generators/sdf/elf_fields.h"

#define PUT(writer, place, type, member, value) \
    put(writer, place, (struct sdf_gen_field)SDF_GEN_ELF_FIELD(type, member), value)

enum {
    TEXT_ADDRESS = 0x100000,
    SECTION_COUNT = 4,
    NAME_SECTION_INDEX = 3,
    SEGMENT_COUNT = 2,
};

static const char names[] = "\0.text\0.shstrtab\0" SDF_SECTION_NAME;

enum {
    TEXT_NAME = 1,
    NAMES_NAME = TEXT_NAME + sizeof ".text",
    SDF_NAME = NAMES_NAME + sizeof ".shstrtab",
};

struct writer {
    struct buffer *out;
    size_t *places;
    bool is_32;
};

/* A run of the file, and where it is loaded. */
struct part {
    uint64_t offset;
    uint64_t size;
    uint64_t address;
};

static void put(const struct writer *writer, enum sdf_gen_place place, struct sdf_gen_field field,
                uint64_t value)
{
    buffer_set_uint(writer->out, writer->places[place] + (size_t)field.offset[writer->is_32], value,
                    field.width[writer->is_32]);
}

/* Leaves room for the headers at the places from first to last, and gives the size of one. */
static size_t reserve(const struct writer *writer, enum sdf_gen_place first,
                      enum sdf_gen_place last, size_t size_64, size_t size_32)
{
    size_t size = writer->is_32 ? size_32 : size_64;
    for (enum sdf_gen_place place = first; place <= last; place++)
        writer->places[place] = buffer_fill(writer->out, 0, size);
    return size;
}

static void write_file_header(const struct writer *writer)
{
    const enum sdf_gen_place start = SDF_GEN_FILE_START;
    size_t size = reserve(writer, start, start, sizeof(Elf64_Ehdr), sizeof(Elf32_Ehdr));
    buffer_splice(writer->out, 0, SELFMAG, ELFMAG, SELFMAG);
    PUT(writer, start, Ehdr, e_ident[EI_CLASS], writer->is_32 ? ELFCLASS32 : ELFCLASS64);
    PUT(writer, start, Ehdr, e_ident[EI_DATA], ELFDATA2LSB);
    PUT(writer, start, Ehdr, e_ident[EI_VERSION], EV_CURRENT);
    PUT(writer, start, Ehdr, e_type, ET_EXEC);
    PUT(writer, start, Ehdr, e_machine, writer->is_32 ? EM_386 : EM_X86_64);
    PUT(writer, start, Ehdr, e_version, EV_CURRENT);
    PUT(writer, start, Ehdr, e_entry, TEXT_ADDRESS);
    PUT(writer, start, Ehdr, e_ehsize, size);

    PUT(writer, start, Ehdr, e_phoff, writer->out->size);
    size = reserve(writer, SDF_GEN_TEXT_SEGMENT, SDF_GEN_SDF_SEGMENT, sizeof(Elf64_Phdr),
                   sizeof(Elf32_Phdr));
    PUT(writer, start, Ehdr, e_phentsize, size);

    PUT(writer, start, Ehdr, e_shoff, writer->out->size);
    size = reserve(writer, SDF_GEN_NULL_SECTION, SDF_GEN_NAME_SECTION, sizeof(Elf64_Shdr),
                   sizeof(Elf32_Shdr));
    PUT(writer, start, Ehdr, e_shentsize, size);
}

static void write_counts(const struct writer *writer, bool extended)
{
    PUT(writer, SDF_GEN_FILE_START, Ehdr, e_phnum, extended ? PN_XNUM : SEGMENT_COUNT);
    PUT(writer, SDF_GEN_FILE_START, Ehdr, e_shnum, extended ? 0 : SECTION_COUNT);
    PUT(writer, SDF_GEN_FILE_START, Ehdr, e_shstrndx, extended ? SHN_XINDEX : NAME_SECTION_INDEX);
    if (extended) {
        PUT(writer, SDF_GEN_NULL_SECTION, Shdr, sh_info, SEGMENT_COUNT);
        PUT(writer, SDF_GEN_NULL_SECTION, Shdr, sh_size, SECTION_COUNT);
        PUT(writer, SDF_GEN_NULL_SECTION, Shdr, sh_link, NAME_SECTION_INDEX);
    }
}

static void write_section(const struct writer *writer, enum sdf_gen_place place, uint64_t name,
                          struct part part)
{
    PUT(writer, place, Shdr, sh_name, name);
    PUT(writer, place, Shdr, sh_type, part.address ? SHT_PROGBITS : SHT_STRTAB);
    PUT(writer, place, Shdr, sh_flags, part.address ? SHF_ALLOC : 0);
    PUT(writer, place, Shdr, sh_addr, part.address);
    PUT(writer, place, Shdr, sh_offset, part.offset);
    PUT(writer, place, Shdr, sh_size, part.size);
    PUT(writer, place, Shdr, sh_addralign, 1);
}

static void write_segment(const struct writer *writer, enum sdf_gen_place place, struct part part)
{
    PUT(writer, place, Phdr, p_type, PT_LOAD);
    PUT(writer, place, Phdr, p_flags, PF_R);
    PUT(writer, place, Phdr, p_offset, part.offset);
    PUT(writer, place, Phdr, p_vaddr, part.address);
    PUT(writer, place, Phdr, p_paddr, part.address);
    PUT(writer, place, Phdr, p_filesz, part.size);
    PUT(writer, place, Phdr, p_memsz, part.size);
    PUT(writer, place, Phdr, p_align, 1);
}

void sdf_gen_write_elf(struct sdf_gen_draft *draft, struct buffer *out, uint64_t section_size)
{
    unsigned options = draft->options;
    struct writer writer = {out, draft->places, options & SDF_GEN_32_BIT};
    write_file_header(&writer);
    write_counts(&writer, options & SDF_GEN_EXTENDED_NUMBERS);

    struct part text = {buffer_string(out, "\xF4\xEB\xFD"), 3, TEXT_ADDRESS}; /* Halts for ever. */
    struct part name_table = {buffer_bytes(out, names, sizeof names), sizeof names, 0};
    buffer_align(out, SDF_WORD);
    struct part data = {out->size, section_size, SDF_GEN_SECTION_ADDRESS};

    write_section(&writer, SDF_GEN_TEXT_SECTION, TEXT_NAME, text);
    write_section(&writer, SDF_GEN_SDF_SECTION,
                  options & SDF_GEN_SECTION_MISNAMED ? SDF_NAME + 1 : SDF_NAME, data);
    write_section(&writer, SDF_GEN_NAME_SECTION,
                  options & SDF_GEN_SECTION_TWICE ? SDF_NAME : NAMES_NAME, name_table);
    write_segment(&writer, SDF_GEN_TEXT_SEGMENT, text);
    write_segment(&writer, SDF_GEN_SDF_SEGMENT, data);
}
