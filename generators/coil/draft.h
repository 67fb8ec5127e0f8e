/* A COIL file in the making: first a program as tables, then a plain section, then a file. */
#ifndef GENERATORS_COIL_DRAFT_H
#define GENERATORS_COIL_DRAFT_H

#include "generators/coil/compress.h"
#include "generators/core/random.h"
#include "generators/core/specimen.h"
#include "validators/coil/read/schema.h"

enum coil_gen_stripping {
    COIL_GEN_UNSTRIPPED,
    COIL_GEN_PARTIAL,
    COIL_GEN_FULL,
};

/* How a table without entries is written. */
enum coil_gen_absence {
    COIL_GEN_OFFSET_0,
    COIL_GEN_OFFSET_NONE,
    COIL_GEN_COUNT_0,
};

/* How a program is written down. All zeros is what the real samples have. */
struct coil_gen_style {
    enum coil_packing packing;
    enum coil_gen_stripping stripping;
    enum coil_gen_absence absence;
    bool separate;
    bool bare; /* A separate file without symbols, and with 0 for strings_offset. */
    bool big_endian;
    bool flat;
    bool split_code; /* Two executable sections, and an uninitialised one. */
    bool debug_first;
    bool reversed; /* The tables in reverse order, aligned to 4. */
    bool moves_one_last;
    enum coil_kind last; /* The table or the lists that then end the section. */

    /* Alternate readings, each of which brings a note. */
    bool wide_lines;
    bool wide_functions;
    bool size_counts_itself;
    bool names_from_table;
    bool version_in_halves;

    bool no_lz4_margins;
    struct coil_gen_lz4_tail lz4_tail;
    struct coil_gen_frame frame;
    /* Zeros after the section's header, its last table, the wrapper's data, and file_size. */
    uint32_t after_header;
    uint32_t after_tables;
    uint32_t after_stream;
    uint32_t after_file;
    uint32_t bomb_runs; /* More zeros after the last table, which exist only as zlib data. */
};

enum {
    COIL_GEN_MAX_SECTIONS = 4
};

struct coil_gen_draft {
    struct specimen *specimen;
    struct coil_gen_style style;

    /* The program. Until the section is written, a list's offset counts in its kind's entries. */
    struct buffer entries[COIL_KIND_COUNT];
    uint32_t counts[COIL_KIND_COUNT];
    struct buffer strings;
    struct buffer symbols;
    uint32_t symbol_count;
    struct buffer relocations;
    uint32_t code_size;
    struct buffer code;      /* Its first bytes; the rest are zeros, which are NOP instructions. */
    uint32_t small_sections; /* More, of one byte each; only for a flat table. */
    struct buffer windows;   /* Of struct coil_gen_window. */

    /* Where the fixture begins in each table, and in the code. */
    uint32_t fixture[COIL_KIND_COUNT];
    uint32_t fixture_code;

    /* The plain section, and positions in it. */
    struct buffer plain;
    size_t starts[COIL_KIND_COUNT]; /* Of each kind's first entry. */
    size_t directory;
    size_t string_data;
    struct buffer packed; /* If not empty, stands in for what our own compressors make of it. */

    /* Positions in the file. */
    size_t parts[COIL_PART_COUNT];
    size_t sections[COIL_GEN_MAX_SECTIONS];
    size_t last_match; /* The distance field of an LZ4 block's last match. */
    size_t stream_end;
};

void coil_gen_begin(struct coil_gen_draft *draft, struct specimen *specimen,
                    struct coil_gen_style style);
void coil_gen_end(struct coil_gen_draft *draft);

size_t coil_gen_entry_size(const struct coil_gen_draft *draft, enum coil_kind kind);

/* Adds an entry, whose members come in the order of its schema, and gives its index. An entry
 * that stripping removes is not kept. */
uint32_t coil_gen_add(struct coil_gen_draft *draft, enum coil_kind kind,
                      const uint32_t values[COIL_MAX_MEMBERS]);
#define COIL_GEN_ADD(draft, kind, ...) \
    coil_gen_add(draft, kind, (const uint32_t[COIL_MAX_MEMBERS]){__VA_ARGS__})

uint32_t coil_gen_get(const struct coil_gen_draft *draft, enum coil_kind kind, uint32_t index,
                      size_t member);
void coil_gen_set(struct coil_gen_draft *draft, enum coil_kind kind, uint32_t index, size_t member,
                  uint32_t value);

/* Adds a string, and gives its name offset. */
uint32_t coil_gen_name(struct coil_gen_draft *draft, const char *name);

/* Adds a symbol in the first section, and gives its index. */
uint32_t coil_gen_symbol(struct coil_gen_draft *draft, const char *name, uint32_t value);
void coil_gen_relocation(struct coil_gen_draft *draft, uint32_t offset, uint32_t symbol);

/* True until the file would have size bytes uncompressed, or memory has run out. */
bool coil_gen_wants_more(const struct coil_gen_draft *draft, uint64_t size);

/* Code that lookups are taken from, with the rows and functions that cover it. */
struct coil_gen_window {
    uint32_t start, end;
    uint32_t first_row, row_end;
    uint32_t first_function, function_end;
};

struct coil_gen_window coil_gen_open_window(const struct coil_gen_draft *draft);
void coil_gen_close_window(struct coil_gen_draft *draft, struct coil_gen_window window);

/* The three steps from a program to a specimen; faults are planted between them. */
void coil_gen_write_section(struct coil_gen_draft *draft);
void coil_gen_write_lookups(const struct coil_gen_draft *draft);
void coil_gen_write_file(struct coil_gen_draft *draft);

/* Appends only the debug section, in its wrapper if it has one, to the specimen's file. */
void coil_gen_write_debug(struct coil_gen_draft *draft);

/* Declares a finding at a position of the plain section, once the file is written. */
void coil_gen_expect_inside(const struct coil_gen_draft *draft, const char *rule, size_t position);

#endif
