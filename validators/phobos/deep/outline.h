/* What the rules ask of a Lua source beyond its tokens: its functions, and where names occur. */
#ifndef PHOBOS_OUTLINE_H
#define PHOBOS_OUTLINE_H

#include "languages/lua.h"
#include "sources/source.h"

/* From a `function` to its `end`, as indexes of tokens. */
struct phobos_block {
    uint32_t keyword;
    uint32_t end; /* The token count if it has none. */
    uint32_t parenthesis_line;
    uint32_t outer; /* While it is open: the block around it, plus 1, */
    uint32_t depth; /* and how many blocks of other kinds are open there. */
};

struct phobos_outline {
    struct phobos_block *blocks; /* By their keyword. */
    size_t block_count;
    uint64_t *tags_by_line; /* Each is 0 until it is asked for. */

    /* For finding names. */
    uint32_t last_found;
    uint64_t steps;
    struct phobos_occurrence *occurrences;
    size_t occurrence_count;
};

/* Puts the outline in the notes of a source that has none; false if the session has failed. */
bool phobos_add_outline(struct session *session, struct source *source);

/* The set of the tags of the tokens on a line that the source has. */
uint64_t phobos_tags_on(const struct source *source, uint64_t line);

/* The first block whose keyword is that token or a later one. */
size_t phobos_block_from(const struct phobos_outline *outline, uint32_t token);

/* Whether one of the tokens from first to just before end is that name. */
bool phobos_has_name(struct session *session, const struct source *source, uint32_t first,
                     uint32_t end, struct dbgcheck_text name);

#endif
