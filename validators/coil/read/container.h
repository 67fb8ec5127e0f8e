/* The symbol, section and relocation tables around the debug section. */
#ifndef COIL_CONTAINER_H
#define COIL_CONTAINER_H

#include "coil/coil.h"

struct coil_symbol {
    struct dbgcheck_text name;
    uint64_t attributes;
    struct field value;
    struct field section;
    uint64_t processor;
};

struct coil_section_entry {
    struct field name;
    uint64_t attributes;
    struct field offset;
    struct field size;
    uint64_t address;
    uint64_t alignment;
    uint64_t processor;
};

struct coil_relocation {
    uint64_t offset;
    struct field symbol;
    struct field section;
    uint64_t type;
    uint64_t size;
};

static inline struct cursor coil_file_from(const struct coil *coil, uint64_t offset)
{
    struct cursor file = {coil->session->input.data, 0, coil->container.size, coil->big_endian,
                          false};
    return cursor_from(&file, offset);
}

/* A cursor on the first entry of one of the three tables. */
static inline struct cursor coil_part_entries(const struct coil *coil, enum coil_part_kind kind)
{
    return coil_file_from(coil, coil->container.parts[kind].offset.value + COIL_COUNT_BYTES);
}

static inline struct coil_symbol coil_next_symbol(struct cursor *cur)
{
    struct coil_symbol symbol;
    uint64_t name_length = cursor_uint(cur, 2);
    symbol.name = cursor_text(cur, name_length);
    symbol.attributes = cursor_uint(cur, 4);
    symbol.value = cursor_field(cur, 4);
    symbol.section = cursor_field(cur, 2);
    symbol.processor = cursor_uint(cur, 1);
    return symbol;
}

static inline struct coil_relocation coil_next_relocation(struct cursor *cur)
{
    struct coil_relocation relocation;
    relocation.offset = cursor_uint(cur, 4);
    relocation.symbol = cursor_field(cur, 2);
    relocation.section = cursor_field(cur, 2);
    relocation.type = cursor_uint(cur, 1);
    relocation.size = cursor_uint(cur, 1);
    return relocation;
}

/* Unless flat, also steps over the data that follows the entry. */
struct coil_section_entry coil_next_section(struct cursor *cur, bool flat);

extern const char *const coil_part_names[COIL_PART_COUNT];
extern const char *const coil_count_paths[COIL_PART_COUNT];

/* The start of the nearest part after offset, or else the end of the file. */
size_t coil_next_part(const struct coil *coil, uint64_t offset);

void coil_lose_part(struct coil *coil, enum coil_part_kind kind);

/* The likely cause of a table's count that is too high, or NULL. */
const struct detail *coil_count_detail(const struct coil *coil, enum coil_part_kind kind);

/* Reads a table's count, and sets its end for entries of entry_size bytes. If they do not fit,
 * that is reported and the part is lost. */
bool coil_measure_part(struct coil *coil, enum coil_part_kind kind, size_t entry_size);

/* Chooses between the two layouts of section data, and sets the section table's end. */
void coil_measure_sections(struct coil *coil);

/* Checks where the data of a sound section table lies, and sums the code's size. Ends the debug
 * section at the data that follows it. */
void coil_place_section_data(struct coil *coil);

#endif
