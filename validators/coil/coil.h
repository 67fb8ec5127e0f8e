/* What is known of one COIL file, and the stages that find it out. Tables stay in the input: the
 * model only says where they are. */
#ifndef COIL_COIL_H
#define COIL_COIL_H

#include "coil/read/layout.h"
#include "coil/read/order.h"
#include "coil/rules.h"
#include "core/cursor.h"
#include "core/session.h"

/* The code size of a file that has no code, or whose sections cannot be read. */
#define COIL_UNBOUNDED UINT64_MAX

/* Something that an offset in the header leads to. */
struct coil_part {
    struct field offset;
    const char *offset_name; /* NULL if this kind of header has no such offset. */
    size_t end;
    uint32_t count;
    bool sound;          /* It is there, and no fault stands in the way of reading it. */
    bool count_too_high; /* Whole entries fill the room up to the next part, and more follow. */
};

struct coil_container {
    bool has_header;
    bool separate; /* A .coild file. */
    bool flat;     /* Section data is at each entry's offset, not after the entry. */
    bool damaged;  /* A part is lost, so bytes that seem unused may be its own. */
    uint8_t flags;
    size_t header_size;
    struct field stated_size;
    size_t size; /* file_size, or the real length if that is wrong. */
    struct coil_part parts[COIL_PART_COUNT];
    struct field strings_offset; /* Of a separate file. */
    uint64_t code_size;
};

struct coil_section {
    enum coil_packing packing;
    struct dbgcheck_text plain; /* data is NULL if there is none, or it cannot be had. */
    size_t origin;              /* The offset that findings give plain's first byte. */
    uint8_t *decompressed;
    struct span wrapper; /* In the file, if the section is compressed. */
};

struct coil_table {
    const uint8_t *entries;
    uint32_t count; /* 0 unless known. */
    uint32_t entry_size;
    bool known; /* Readable or absent, so references to it can be judged. */
};

/* What takes up room in the plain section besides its header and the lists: the six tables, and: */
enum {
    COIL_STRINGS = COIL_TABLE_COUNT,
    COIL_DIRECTORY,
    COIL_REGION_COUNT,
};

struct coil_tables {
    struct coil_table of[COIL_TABLE_COUNT];
    struct span regions[COIL_REGION_COUNT]; /* In the plain section; empty if absent or lost. */
    struct dbgcheck_text strings;           /* data is NULL if unknown. */
    bool size_counts_itself;
    uint32_t name_bias; /* The offset that names the first string. */
    int64_t base;       /* Turns a table's or a list's offset into a position. */
    bool sound;         /* Nothing is lost. */
};

/* The source table as a map from file_id. */
struct coil_sources {
    struct coil_order by_id;
    /* The last id of each stride of ranks. Searching these first spares most trips to the table. */
    uint32_t *fences;
    uint32_t fence_count;
    uint32_t stride;
    /* Ids that are known to be there, by hash. A collision costs a search, never a wrong answer. */
    uint32_t *recent;
    unsigned hash_shift;
};

struct coil {
    struct session *session;
    bool big_endian;
    struct coil_container container;
    struct coil_section section;
    struct coil_tables tables;
    uint64_t code_limit;
    /* For findings that come of counting code offsets, or name offsets, from the wrong base. */
    uint64_t code_base_group, name_base_group;
    struct detail count_in_bytes; /* For those that come of writing sizes for counts. */
    struct coil_sources sources;
    struct coil_order functions; /* By start, then the longer first, then as in the table. */
    bool ordered;                /* The two above are filled in. */
    struct coil_index *index;    /* For lookups. */
};

static inline bool coil_is_compressed(const struct coil_section *section)
{
    return section->packing > COIL_STORED;
}

/* Findings are in the plain section from here until report_leave_compressed(). */
static inline void coil_enter_section(const struct coil *coil)
{
    if (coil_is_compressed(&coil->section))
        report_enter_compressed(coil->session, coil->section.wrapper, coil->section.plain);
}

/* A file that keeps only the bounds and names of its functions. */
bool coil_is_partially_stripped(const struct coil *coil);

/* The stages that locate things, in order. Each reads what the last left sound. */
bool coil_read_header(struct coil *coil);
bool coil_seems_text_mode(const struct coil *coil);
void coil_report_file_size(const struct coil *coil, bool blocking);
void coil_read_container(struct coil *coil);
void coil_unwrap_section(struct coil *coil);
void coil_locate_tables(struct coil *coil);
void coil_detect_name_bias(struct coil *coil);

enum match coil_detect(struct dbgcheck_text input);
void coil_check(struct session *session);
bool coil_lacks_lines(struct session *session);
void coil_check_deep(struct session *session);
void coil_list_locations(struct session *session, struct location_sink *sink);
void coil_describe(struct session *session, struct tree *tree);
void coil_build_index(struct session *session);
void coil_look_up(struct session *session, struct dbgcheck_location *answer);

#endif
