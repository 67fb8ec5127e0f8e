/* A debug segment together with all that is needed to read it. */
#ifndef PARROT_UNIT_H
#define PARROT_UNIT_H

#include "parrot/read/code.h"
#include "parrot/read/links.h"

enum parrot_dialect {
    PARROT_LEGACY,   /* One file name, and no mappings. */
    PARROT_PROPOSAL, /* Typed mappings with their names inline. */
    PARROT_TYPED,    /* Typed mappings with their names among the constants. */
    PARROT_UNTYPED,  /* Each mapping is an offset and the index of a name. */
};

struct parrot_unit {
    const struct parrot_header *header;
    struct parrot_segment debug;
    size_t line_count;
    enum parrot_dialect dialect;
    bool word_offsets; /* Else offsets count instructions. */

    bool linked; /* The next three are known. */
    struct parrot_segment code;
    struct dbgcheck_text code_name;
    size_t code_size;
    struct parrot_starts starts; /* Without bits if the instructions are not counted. */

    struct parrot_constants *constants; /* NULL if there are none, or if they are lost. */
    bool constants_lost;                /* To a fault that has been reported. */
    struct parrot_segment annotations;  /* Of kind PARROT_KIND_OTHER if the bytecode has none. */
    bool annotated;                     /* The file has an annotations segment. */
};

/* Reports what is wrong with a unit's mappings. One version has two dialects, and only a trial of
 * the rules tells them apart. */
typedef bool parrot_judge(struct session *session, const struct parrot_unit *unit);

/* All that checking leaves for the other functions of the format. */
struct parrot_file {
    struct parrot_header header;
    bool header_read;
    struct parrot_directory directory;
    struct parrot_segment bare; /* Of kind PARROT_KIND_DEBUG if there is one to be read. */
    parrot_judge *judge;
    bool has_code; /* These two are of all debug segments together. */
    bool has_line;
    const struct parrot_unit *only_unit; /* If it is kept, so as not to be decoded again. */
    struct parrot_index *index;
    struct parrot_annotation_index *annotation_index;
};

/* Goes through the debug segments that can be read, in order. */
struct parrot_units {
    const struct parrot_file *file;
    struct parrot_walk walk;
    struct parrot_links links;
    bool done;
    bool past_debug;                /* The walk has started again, for annotations. */
    struct parrot_constants shared; /* The first table, which any unit may fall back on. */
    struct parrot_constants own;
    struct parrot_unit unit;
};

void parrot_units_open(struct session *session, const struct parrot_file *file,
                       struct parrot_units *units);

/* Links the next debug segment and counts its instructions, with findings on both. The unit lasts
 * until the next call; NULL after the last. */
const struct parrot_unit *parrot_units_next(struct session *session, struct parrot_units *units);

/* The same, but after the last debug segment it goes on to bytecode that has only annotations. */
const struct parrot_unit *parrot_units_next_code(struct session *session,
                                                 struct parrot_units *units);
void parrot_units_close(struct session *session, struct parrot_units *units);

/* The unit of a bare segment. */
struct parrot_unit parrot_bare_unit(const struct parrot_header *header,
                                    const struct parrot_segment *segment);

/* Sets dialect and word_offsets. */
void parrot_choose_dialect(struct session *session, struct parrot_unit *unit, parrot_judge *judge);
const char *parrot_dialect_name(enum parrot_dialect dialect);

static inline bool parrot_has_debug(const struct parrot_unit *unit)
{
    return unit->debug.kind == PARROT_KIND_DEBUG;
}

static inline int64_t parrot_line_at(const struct parrot_unit *unit, size_t index)
{
    const struct parrot_reader *lines = &unit->debug.data;
    return parrot_load(lines->cur.file + lines->cur.pos + index * lines->width, lines->width,
                       lines->cur.big_endian);
}

static inline bool parrot_is_inside_instruction(const struct parrot_unit *unit, size_t word)
{
    return unit->starts.bits && word < unit->code_size && !parrot_starts_at(&unit->starts, word);
}

#endif
