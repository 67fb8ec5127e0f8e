/* How a file is to be written: its version, its encoding, and any oddities. */
#ifndef GENERATORS_PARROT_STYLE_H
#define GENERATORS_PARROT_STYLE_H

#include "generators/core/specimen.h"

#define PARROT_GEN_VERSION(major, minor) ((major)*256 + (minor))

/* Each is set in a recipe as NAME, which means 1, or as NAME=NUMBER. */
#define PARROT_GEN_OPTIONS(OPTION)                                                               \
    OPTION(width) /* Of a word. */                                                               \
    OPTION(big_endian)                                                                           \
    OPTION(bare)        /* A segment without a packfile. */                                      \
    OPTION(legacy)      /* The old header, and a segment from before the proposal. */            \
    OPTION(proposal)    /* The old header, and names inline. */                                  \
    OPTION(release)     /* In the header, as 0xMMmmpp. */                                        \
    OPTION(second_form) /* Of a version that has two for some part. */                           \
    OPTION(no_fixup)    /* Version 8.4 with the later segment types. */                          \
    OPTION(float_type)                                                                           \
    OPTION(uuid)        /* Its length. */                                                        \
    OPTION(dirty)       /* Padding is not zero. */                                               \
    OPTION(spare_lines) /* After those of the instructions. */                                   \
    OPTION(spare_value)                                                                          \
    OPTION(surplus)    /* There are two lines more than words. */                                \
    OPTION(merged)     /* Segments are named as by pbc_merge. */                                 \
    OPTION(annotated)  /* So many annotations segments. */                                       \
    OPTION(misnamed)   /* They have 1 another suffix, or 2 the name of no bytecode. */           \
    OPTION(shared)     /* All bytecode uses one constant table. */                               \
    OPTION(same_names) /* All units have one name. */                                            \
    OPTION(long_names) /* Unit names start with this many letters. */                            \
    OPTION(no_debug)                                                                             \
    OPTION(stripped_unit) /* Only this one, counted from 0 and never the first, has no_debug. */ \
    OPTION(no_constants)                                                                         \
    OPTION(no_mappings)                                                                          \
    OPTION(late_mapping) /* The first mapping comes after the first instruction. */              \
    OPTION(odd_data)     /* The annotations have a data word too many. */                        \
    OPTION(gap)          /* Bytes before the debug segment. */                                   \
    OPTION(code_tail)    /* Words added to the end of the bytecode segment, or taken off it. */  \
    OPTION(table_tail)   /* Likewise for the constant segment. */                                \
    OPTION(debug_tail)   /* Likewise for the debug segment. */                                   \
    OPTION(keys_tail)    /* Likewise for the annotations segment. */                             \
    OPTION(unpadded)     /* Bits for what goes without padding: 1 debug, 2 constants, 4 code. */ \
    OPTION(trailing)     /* Bytes after the last segment. */                                     \
    OPTION(uncounted)    /* The edits keep a reader from counting instructions. */               \
    OPTION(unread)       /* The edits keep a reader from reaching the debug segment. */          \
    OPTION(operands)     /* Look up operand words too. */                                        \
    OPTION(limits)       /* Look up only so many instructions, and those near a power of two. */ \
    OPTION(decided)      /* The verdict rests on a decision of ours. */

#define PARROT_GEN_FIELD(name) int64_t name;

struct parrot_gen_style {
    int version; /* Of the bytecode, set as MAJOR.MINOR; "old" is the old header, and 0 here. */
    PARROT_GEN_OPTIONS(PARROT_GEN_FIELD)

    /* What follows from the above. */
    bool inline_names;
    bool typed;
    bool word_offsets;
    bool counted;
    bool split_table;
    bool three_word_strings;
    bool pmc_buffers;
    bool has_fixup;
    bool counted_names;
    bool early_annotations;
};

/* Version 13.0 in 4-byte little-endian words, with the usual spare line. */
struct parrot_gen_style parrot_gen_default_style(void);

/* Applies a list of options. Returns false for one that does not exist. */
bool parrot_gen_apply(struct parrot_gen_style *style, const char *options);

/* Works out the rest of the style, once all options are applied. */
void parrot_gen_settle(struct parrot_gen_style *style);

/* Sets the variant and the tags. */
void parrot_gen_name_style(const struct parrot_gen_style *style, struct specimen *specimen);

#endif
