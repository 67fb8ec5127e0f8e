/* Which entries of an ELF file's two tables count: the first, the last, and none after it. */
#include "generators/sdf/cases/cases.h"

/* The first segment loads the section's bytes from that one on. */
#define FIRST_LOADS_FROM(byte)                                         \
    PUT(SEGMENT(TEXT, p_offset), ELF64_DATA_OFFSET + (byte)),          \
        PUT(SEGMENT(TEXT, p_vaddr), SDF_GEN_SECTION_ADDRESS + (byte)), \
        PUT(SEGMENT(TEXT, p_filesz), ROWS_TOTAL_SIZE - (byte)),        \
        PUT(SEGMENT(TEXT, p_memsz), ROWS_TOTAL_SIZE - (byte))
#define WRITABLE 1
#define ONE_SEGMENT PUT(ELF_HEADER(e_phnum), 1)
#define WRONG_BYTES PUT(SEGMENT(SDF, p_offset), 0), EXPECT("elf.segment", SEGMENT(SDF, p_type))
#define NOBITS(name) PUT(SECTION(name, sh_type), SHT_NOBITS)
#define NO_DATA WITH(SDF_GEN_ELF), PUT(AT(SDF_GEN_HEADER, 0, SDF_WORD), 0)
#define NO_MAGIC PUT(SECTION(SDF, sh_size), SDF_WORD), EXPECT("header.magic", HEADER_BYTE(0))

const struct sdf_gen_case sdf_gen_elf_table_cases[] = {
    CASE("elf-segment-past-count", CONTAINER, ELF64,
         "The only segment loads the section, and a wrong one follows the table.",
         FIRST_LOADS_FROM(0), ONE_SEGMENT, PUT(SEGMENT(SDF, p_offset), 0)),
    CASE("elf-first-segment-short", CONTAINER, ELF64,
         "The only segment lacks the section's last byte.", FIRST_LOADS_FROM(0), ONE_SEGMENT,
         NUDGE(SEGMENT(TEXT, p_filesz), -1), EXPECT("elf.segment", SEGMENT(TEXT, p_type))),
    CASE("elf-loaded-only-past-count", DECISION, ELF32,
         "No segment of the table loads the section, so a wrong one is not judged.", ONE_SEGMENT,
         NUDGE(SEGMENT(TEXT, p_filesz), 1), EXPECT("elf.not-loaded", SECTION(SDF, sh_addr))),
    CASE("elf-segment-from-file-start", CONTAINER, ELF64, "The segment loads the whole file.",
         PUT(SEGMENT(SDF, p_offset), 0), NUDGE(SEGMENT(SDF, p_vaddr), -ELF64_DATA_OFFSET),
         NUDGE(SEGMENT(SDF, p_filesz), ELF64_DATA_OFFSET),
         NUDGE(SEGMENT(SDF, p_memsz), ELF64_DATA_OFFSET)),
    CASE("elf-segment-starts-earlier-and-short", CONTAINER, ELF32,
         "The segment has the section's size, but starts a byte before it.",
         NUDGE(SEGMENT(SDF, p_offset), -1), NUDGE(SEGMENT(SDF, p_vaddr), -1),
         EXPECT("elf.segment", SEGMENT(SDF, p_type))),
    CASE("elf-overlap-same-bytes", CONTAINER, ELF64,
         "Another segment loads the end of the section again.", FIRST_LOADS_FROM(8)),
    CASE("elf-overlap-same-bytes-but-one", CONTAINER, ELF64,
         "Another segment loads the end of the section again, but zeroes its last byte.",
         FIRST_LOADS_FROM(8), NUDGE(SEGMENT(TEXT, p_filesz), -1),
         EXPECT("elf.overlap", SEGMENT(TEXT, p_type))),
    CASE("elf-overlap-same-bytes-then-zeros", CONTAINER, ELF64,
         "Another segment loads the end of the section again, and zeroes what follows it.",
         FIRST_LOADS_FROM(8), NUDGE(SEGMENT(TEXT, p_memsz), 1)),
    CASE("elf-zero-fill-past-file", CONTAINER, ELF32,
         "A segment without file bytes has an offset past the file.",
         PUT(SEGMENT(TEXT, p_offset), 0x10000), PUT(SEGMENT(TEXT, p_filesz), 0)),
    CASE("elf-one-byte-past-file", CONTAINER, ELF32,
         "A segment of one byte has an offset past the file.",
         PUT(SEGMENT(TEXT, p_offset), 0x10000),
         BAD("elf.segment-bounds", SEGMENT(TEXT, p_filesz), 1)),
    CASE("elf-note-is-not-loaded", CONTAINER, ELF32,
         "A PT_NOTE has the section's address, and other bytes.",
         PUT(SEGMENT(TEXT, p_type), PT_NOTE), PUT(SEGMENT(TEXT, p_vaddr), SDF_GEN_SECTION_ADDRESS)),
    CASE("elf-wrong-bytes-at-0", CONTAINER, ELF32,
         "The section is allocated at address 0, where other bytes are loaded.",
         PUT(SECTION(SDF, sh_addr), 0), PUT(SEGMENT(SDF, p_vaddr), 0), WRONG_BYTES),
    CASE("elf-wrong-bytes-without-flags", DECISION, ELF32,
         "The section has no flags but the address 1, where other bytes are loaded.",
         PUT(SECTION(SDF, sh_flags), 0), PUT(SECTION(SDF, sh_addr), 1),
         PUT(SEGMENT(SDF, p_vaddr), 1), WRONG_BYTES),
    CASE("elf-section-1-is-sdf-too", DECISION, ELF64,
         "Sections 1 and 2 are both .sdf, and have the same sound bytes.",
         PUT(SECTION(TEXT, sh_name), 17), PUT(SECTION(TEXT, sh_addr), SDF_GEN_SECTION_ADDRESS),
         PUT(SECTION(TEXT, sh_offset), ELF64_DATA_OFFSET),
         PUT(SECTION(TEXT, sh_size), ROWS_TOTAL_SIZE),
         EXPECT("elf.duplicate-section", SECTION(SDF, sh_name))),
    CASE("elf-section-past-count", CONTAINER, ELF64,
         "The names are in section 1, and a second .sdf follows the table.",
         WITH(SDF_GEN_SECTION_TWICE), PUT(ELF_HEADER(e_shnum), 3), PUT(ELF_HEADER(e_shstrndx), 1),
         NUDGE(SECTION(TEXT, sh_offset), 3), PUT(SECTION(TEXT, sh_size), 22)),

    CASE("elf-split-debug", DECISION, NOTHING,
         "As objcopy --only-keep-debug leaves it: neither the code nor .sdf has bytes.", NO_DATA,
         NOBITS(SDF), NOBITS(TEXT)),
    CASE("elf-split-debug-with-dwarf", DECISION, NOTHING,
         "The one section that has program bytes is not allocated.", NO_DATA, NOBITS(SDF),
         PUT(SECTION(TEXT, sh_flags), 0)),
    CASE("elf-split-debug-with-writable", DECISION, NOTHING,
         "The one section that has program bytes is writable, but not allocated.", NO_DATA,
         NOBITS(SDF), PUT(SECTION(TEXT, sh_flags), WRITABLE)),
    CASE("elf-split-debug-with-data", DECISION, ELF32,
         "No section has the type for bytes, but .sdf holds data.", NOBITS(SDF), NOBITS(TEXT)),
    CASE("elf-empty-but-not-nobits", CONTAINER, NOTHING,
         "There is no code, but .sdf is said to have bytes, and they are zeros.", NO_DATA,
         NOBITS(TEXT), PUT(SECTION(SDF, sh_flags), 0), NO_MAGIC),
    {0},
};
