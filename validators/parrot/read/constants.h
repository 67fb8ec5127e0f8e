/* A constant table, as far as file names and call signatures need it.
 *
 * Several debug segments may share a table, and a debug segment may not need it at all. So it is
 * read on first use, and a fault is kept until someone who needed the table has it reported. */
#ifndef PARROT_CONSTANTS_H
#define PARROT_CONSTANTS_H

#include "parrot/read/header.h"
#include "parrot/read/segment.h"

enum {
    PARROT_TAG_KEY = 'k',
    PARROT_TAG_NUMBER = 'n',
    PARROT_TAG_PMC = 'p',
    PARROT_TAG_STRING = 's',
};

/* A tagged table has one list of all constants; a split one has a list of each kind. */
struct parrot_table_form {
    bool tagged;
    bool three_word_strings;
    bool pmcs_are_buffers;
};

/* A list of constants of uneven sizes, with the start of every 2^shift-th. */
struct parrot_list {
    struct parrot_word count;
    size_t read; /* Less than count after a fault. */
    size_t *marks;
    unsigned shift;
};

struct parrot_constant {
    int64_t tag;
    struct parrot_string string; /* For a key, the length is its number of components. */
};

struct parrot_table_fault {
    bool found;
    bool reported;
    struct span at;
    struct phrase where;
    struct phrase message;
};

struct parrot_constants {
    const struct parrot_header *header;
    struct parrot_segment segment;
    struct parrot_table_form form;
    struct parrot_reader rest; /* What has not been read yet. */
    struct parrot_table_fault fault;

    bool names_tried;
    bool names_sound;
    struct parrot_list names; /* What a name index counts. */
    struct parrot_long_name *long_names;
    size_t long_name_count;

    bool pmcs_tried;
    bool pmcs_sound;
    struct parrot_list pmcs;
    /* For the first so many PMCs, the words of a call with that signature; 0 where that is not
     * known or takes more than a byte. */
    uint8_t *call_words;
    size_t call_count;
};

/* Each of these reads its part the first time, and tells whether that part is sound. */
bool parrot_read_names(struct session *session, struct parrot_constants *table);
bool parrot_read_pmcs(struct session *session, struct parrot_constants *table);

/* Reports the table's fault, unless it has none or that has been done. */
void parrot_report_table(struct session *session, struct parrot_constants *table);
void parrot_constants_free(struct session *session, struct parrot_constants *table);

/* Steps over one entry of table->names. */
struct parrot_constant parrot_next_name(const struct parrot_constants *table,
                                        struct parrot_reader *in);

/* index is below the list's read. */
struct parrot_constant parrot_name_at(const struct parrot_constants *table, size_t index);
struct dbgcheck_text parrot_pmc_at(const struct parrot_constants *table, size_t index);

/* The bytes of a number in a split table; unknown if there is none at that index. */
struct dbgcheck_text parrot_number_at(const struct parrot_constants *table, int64_t index);

/* A reader on the list's first entry; the list is not empty. */
static inline struct parrot_reader parrot_list_reader(const struct parrot_constants *table,
                                                      const struct parrot_list *list)
{
    return parrot_reader_at(table->segment.body, list->marks[0]);
}

/* What a PMC's buffer says when it is read as a call signature. */
struct parrot_signature {
    int64_t form; /* The first word; 0 if there is none. */
    int64_t elements;
    bool usable; /* It is frozen in place, and holds its elements. */
};

enum {
    PARROT_PMC_IN_PLACE = 4,
    PARROT_PMC_ELSEWHERE = 6,
    PARROT_CALL_WORDS = 2, /* The opcode and the signature's index. */
};

static inline struct parrot_signature parrot_signature_of(struct dbgcheck_text buffer,
                                                          const struct parrot_reader *file)
{
    struct parrot_reader in = {cursor_over(buffer), file->width};
    in.cur.big_endian = file->cur.big_endian;
    struct parrot_signature signature = {.form = parrot_word(&in).value};
    parrot_word(&in); /* The class, whose number differs between builds. */
    signature.elements = parrot_word(&in).value;
    signature.usable =
        signature.form == PARROT_PMC_IN_PLACE && parrot_count_fits(&in, signature.elements, 1);
    return signature;
}

#endif
