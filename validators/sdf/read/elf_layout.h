/* The part of <elf.h> that is used here, since only some systems have that header. */
#ifndef SDF_ELF_LAYOUT_H
#define SDF_ELF_LAYOUT_H

/* libdw's headers bring the system's, and there is no room for both. */
#ifdef HAVE_LIBDW
#include <elf.h>
#else

#include <stdint.h>

#define ELFMAG "\177ELF"
#define ELF64_ST_TYPE(info) ((info) % 16)

/* clang-format off */
enum {
    SELFMAG = 4, EI_CLASS = 4, EI_DATA = 5, EI_VERSION = 6, EI_NIDENT = 16,
    ELFCLASS32 = 1, ELFCLASS64 = 2, ELFDATA2LSB = 1, ELFDATA2MSB = 2, EV_CURRENT = 1,
    ET_REL = 1, ET_EXEC = 2,
    EM_386 = 3, EM_ARM = 40, EM_X86_64 = 62,
    PN_XNUM = 0xFFFF, PT_NULL = 0, PT_LOAD = 1, PT_NOTE = 4, PF_R = 4,
    SHN_UNDEF = 0, SHN_XINDEX = 0xFFFF,
    SHT_NULL = 0, SHT_PROGBITS = 1, SHT_SYMTAB = 2, SHT_STRTAB = 3, SHT_NOBITS = 8,
    SHF_ALLOC = 2, SHF_EXECINSTR = 4, SHF_COMPRESSED = 0x800,
    STT_FUNC = 2, STT_GNU_IFUNC = 10,
};
/* clang-format on */

/* These two have the same members in both classes, where word is as wide as an address. */
#define ELF_FILE_HEADER(word)                                                      \
    struct {                                                                       \
        uint8_t e_ident[EI_NIDENT];                                                \
        uint16_t e_type, e_machine;                                                \
        uint32_t e_version;                                                        \
        word e_entry, e_phoff, e_shoff;                                            \
        uint32_t e_flags;                                                          \
        uint16_t e_ehsize, e_phentsize, e_phnum, e_shentsize, e_shnum, e_shstrndx; \
    }

#define ELF_SECTION_HEADER(word)                    \
    struct {                                        \
        uint32_t sh_name, sh_type;                  \
        word sh_flags, sh_addr, sh_offset, sh_size; \
        uint32_t sh_link, sh_info;                  \
        word sh_addralign, sh_entsize;              \
    }

typedef ELF_FILE_HEADER(uint32_t) Elf32_Ehdr;
typedef ELF_FILE_HEADER(uint64_t) Elf64_Ehdr;
typedef ELF_SECTION_HEADER(uint32_t) Elf32_Shdr;
typedef ELF_SECTION_HEADER(uint64_t) Elf64_Shdr;

typedef struct {
    uint32_t p_type, p_offset, p_vaddr, p_paddr, p_filesz, p_memsz, p_flags, p_align;
} Elf32_Phdr;

typedef struct {
    uint32_t p_type, p_flags;
    uint64_t p_offset, p_vaddr, p_paddr, p_filesz, p_memsz, p_align;
} Elf64_Phdr;

typedef struct {
    uint32_t st_name, st_value, st_size;
    uint8_t st_info, st_other;
    uint16_t st_shndx;
} Elf32_Sym;

typedef struct {
    uint32_t st_name;
    uint8_t st_info, st_other;
    uint16_t st_shndx;
    uint64_t st_value, st_size;
} Elf64_Sym;

typedef struct {
    uint32_t ch_type, ch_size, ch_addralign;
} Elf32_Chdr;

typedef struct {
    uint32_t ch_type, ch_reserved;
    uint64_t ch_size, ch_addralign;
} Elf64_Chdr;

#endif

#endif
