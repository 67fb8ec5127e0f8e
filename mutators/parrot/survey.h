/* Where the segments and records of a Parrot file lie, and which words refer to them. Changes made
 * through it touch nothing else, so a file keeps its faults. All places are in bytes. */
#ifndef MUTATORS_PARROT_SURVEY_H
#define MUTATORS_PARROT_SURVEY_H

#include "mutators/parrot/parts.h"
#include "parrot/read/words.h"

enum parrot_mut_list_kind {
    PARROT_MUT_MAPPINGS,
    PARROT_MUT_ENTRIES, /* Of annotations. */
    PARROT_MUT_KEYS,
    PARROT_MUT_TAGS,
    PARROT_MUT_PMCS,
    PARROT_MUT_NUMBERS,
    PARROT_MUT_STRINGS, /* In a tagged table, all constants. */
    PARROT_MUT_OPCODES, /* The pairs of the op map, in the order of their opcodes. */
    PARROT_MUT_OPLIBS,
    PARROT_MUT_DEPENDENCIES,
    PARROT_MUT_INSTRUCTIONS, /* As far as they can be decoded. */
    PARROT_MUT_LIST_COUNT,
    PARROT_MUT_DATA = PARROT_MUT_LIST_COUNT, /* What an offset counts: code words, or lines. */
};

struct parrot_mut_record {
    size_t start;
    size_t end;
    size_t group_count_at; /* Of its oplib or key, which counts it too; or 0. */
    size_t dropped_before; /* Records of its list. */
    char words;            /* Of an opcode, as ops.h gives them; 0 if unknown. */
    bool needed;           /* Another record refers to it. */
};

struct parrot_mut_list {
    struct buffer records;
    size_t count_at;
    size_t dropped;
};

/* A segment, or the directory up to the first of them. */
struct parrot_mut_place {
    enum parrot_mut_kind kind;
    struct dbgcheck_text name;
    size_t entry; /* In the directory. */
    size_t entry_end;
    size_t start; /* The rest is 0 for a segment that is not where its entry says. */
    size_t data;
    size_t body;
    size_t used; /* The end of what is understood. */
    size_t end;

    struct parrot_mut_place *code; /* These three are of its unit, and may be NULL. */
    struct parrot_mut_place *debug;
    struct parrot_mut_place *table;
    bool tagged;
    struct parrot_mut_list lists[PARROT_MUT_LIST_COUNT];

    size_t growth; /* In bytes; it wraps for a loss. */
    size_t first_dropped_word;
    size_t dropped_words; /* Of its data. */
};

struct parrot_mut_reference {
    size_t at;
    struct parrot_mut_place *target;
    enum parrot_mut_list_kind list;
    bool holds; /* Else it only says where something starts. */
};

/* A string constant or an inline name. */
struct parrot_mut_name {
    struct parrot_mut_place *place;
    size_t start;
    size_t size;
    bool counted; /* By the word before it. */
};

struct parrot_mut_survey {
    struct parrot_mut_header header;
    struct parrot_reader in; /* All of the input. */
    bool counted_names;
    struct parrot_mut_place directory;
    struct buffer places;
    struct buffer references;
    struct buffer names;

    struct buffer file; /* A copy of the input, in which words are changed. */
    struct buffer splices;
    struct buffer additions;
    size_t header_growth;
};

#define PARROT_MUT_COUNT(type, buffer) ((buffer).size / sizeof(struct type))
#define PARROT_MUT_AT(type, buffer, index) ((struct type *)(void *)(buffer).data + (index))
#define PARROT_MUT_EACH(type, item, buffer)            \
    for (struct type * (item) = (void *)(buffer).data; \
         (item) && (uint8_t *)(item) < (buffer).data + (buffer).size; (item)++)

/* frame.c: fills a zeroed survey with the header and the segments. Close it either way. */
bool parrot_mut_find_segments(struct dbgcheck_text input, struct parrot_mut_survey *survey);
void parrot_mut_close(struct parrot_mut_survey *survey);
/* The name without the suffix of its kind. */
struct dbgcheck_text parrot_mut_stem(const struct parrot_mut_place *place);

/* scan.c: the same with all records and references, ready for changes. */
bool parrot_mut_survey(struct dbgcheck_text input, struct parrot_mut_survey *survey);

/* splice.c. Ranges that are replaced must not overlap. */
void parrot_mut_add_to(struct parrot_mut_survey *survey, size_t at, uint64_t addend);
/* Replaces bytes of place, or for NULL of the header, with so many copies of added. */
void parrot_mut_splice(struct parrot_mut_survey *survey, struct parrot_mut_place *place, size_t at,
                       size_t removed, struct dbgcheck_text added, size_t times);
/* Writes the changed file. Padding, sizes and offsets move by as much as their segments did. */
void parrot_mut_finish(struct parrot_mut_survey *survey, struct buffer *out);

/* The hooks of cut.c, recode.c and grow.c. */
enum {
    PARROT_MUT_CUT_KINDS = PARROT_MUT_LIST_COUNT + 4,
};

bool parrot_mut_cut(struct cut *cut);
bool parrot_mut_recode(struct mutation *mutation);
/* Makes a name long, a list long, or a count wrap. Returns false if it finds none to change. */
bool parrot_mut_grow(struct mutation *mutation);

static inline int64_t parrot_mut_word_at(const struct parrot_mut_survey *survey, size_t at)
{
    struct parrot_reader in = parrot_reader_at(survey->in, at);
    return parrot_word(&in).value;
}

static inline size_t parrot_mut_length(const struct parrot_mut_list *list)
{
    return PARROT_MUT_COUNT(parrot_mut_record, list->records);
}

/* Gives NULL if there is none. */
static inline struct parrot_mut_record *parrot_mut_record_at(const struct parrot_mut_list *list,
                                                             uint64_t index)
{
    return index < parrot_mut_length(list) ? PARROT_MUT_AT(parrot_mut_record, list->records, index)
                                           : NULL;
}

#endif
