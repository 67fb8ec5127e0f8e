/* What the ELF file itself says about its addresses: its code, symbols and DWARF, as ranges. */
#ifndef SDF_TRUTH_H
#define SDF_TRUTH_H

#include "core/session.h"

/* The addresses from start up to, but without, end. */
struct sdf_range {
    uint64_t start;
    uint64_t end;
};

struct sdf_ranges {
    struct sdf_range *list;
    size_t count;
    size_t capacity;
};

/* Bits, so that a question can name several. */
enum sdf_fact_kind {
    SDF_FACT_ROWS = 1 << 0,     /* A unit's rows at start, and the bytes that they cover. */
    SDF_FACT_END = 1 << 1,      /* Its rows at start that cover nothing, such as an end row. */
    SDF_FACT_FUNCTION = 1 << 2, /* A piece of a subprogram. */
    SDF_FACT_INLINED = 1 << 3,
    SDF_FACT_SYMBOL = 1 << 4,
    SDF_FACT_TANGLE = 1 << 5, /* Sequences overlap here, and their rows cannot be told apart. */

    SDF_FACT_DWARF_NAMES = SDF_FACT_FUNCTION | SDF_FACT_INLINED,
    SDF_FACT_NAMES = SDF_FACT_DWARF_NAMES | SDF_FACT_SYMBOL,
    SDF_FACT_DWARF = SDF_FACT_ROWS | SDF_FACT_DWARF_NAMES,
};

struct sdf_dwarf_row {
    const char *path; /* May be NULL if the line is 0. */
    uint32_t line;
    uint32_t column;
};

struct sdf_fact {
    struct sdf_range range;
    enum sdf_fact_kind kind;
    uint16_t depth;      /* Of a function, in its unit's tree. */
    bool is_one_of_many; /* Any of the rows may count; or the function has other pieces. */
    bool is_unsure;      /* The rows may be of discarded code; or a name is in another file. */
    union {
        const char *names[2]; /* Either may be NULL. */
        struct {
            const char *directory; /* The unit's; may be NULL. */
            uint32_t first;        /* In the truth's rows. */
            uint32_t count;
        } rows;
    };
};

/* Starts zeroed but for the session. Its names last until sdf_truth_close(). */
struct sdf_truth {
    struct session *session;
    struct sdf_ranges code; /* Merged. */
    struct sdf_fact *facts; /* By their start. */
    size_t fact_count;
    size_t fact_capacity;
    struct sdf_dwarf_row *rows;
    size_t row_count;
    size_t row_capacity;

    uint64_t discarded_end;    /* Of the longest function that the linker moved to address 0. */
    size_t string_sections[2]; /* .debug_str and .debug_line_str; 0 if there is none. */
    bool is_compressed;
    bool has_external_names; /* In a .dwo or a supplementary file, which is never opened. */

    /* Tables can be shared and ranges can overlap without limit, so all work is paid for from a
     * budget that grows with the input. */
    uint64_t budget;
    struct phrase problem; /* Why the comparison cannot be made; empty if it can. */
    uint8_t *copy;         /* Of the file, if libdw needs one. */
    struct sdf_libdw *libdw;
};

/* ---- truth.c. Those that give a bool give false once there is no point in going on. ---- */

bool sdf_truth_fail(struct sdf_truth *truth, struct phrase problem);
bool sdf_truth_spend(struct sdf_truth *truth, uint64_t work);
bool sdf_truth_add(struct sdf_truth *truth, const struct sdf_fact *fact);

/* Ends at the top of memory rather than wrap. */
static inline struct sdf_range sdf_range_of(uint64_t start, uint64_t size)
{
    return (struct sdf_range){start, size < UINT64_MAX - start ? start + size : UINT64_MAX};
}

static inline bool sdf_range_has(struct sdf_range range, uint64_t address)
{
    return address >= range.start && address < range.end;
}

bool sdf_ranges_add(struct session *session, struct sdf_ranges *ranges, struct sdf_range range);
/* Sorts them, and joins those that touch. */
void sdf_ranges_merge(struct sdf_ranges *ranges);
/* The merged range that has the address, or NULL. */
const struct sdf_range *sdf_ranges_find(const struct sdf_ranges *ranges, uint64_t address);

static inline int sdf_order(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

/* ---- executable.c ---- */

/* Returns true if there are DWARF rows to compare with. If not, there may be a problem. */
bool sdf_truth_read(struct sdf_truth *truth, struct dbgcheck_text executable);

/* ---- libdw.c ---- */

/* Adds the facts of the DWARF in the image. */
bool sdf_truth_read_dwarf(struct sdf_truth *truth, struct dbgcheck_text image);
void sdf_truth_close(struct sdf_truth *truth);

#endif
