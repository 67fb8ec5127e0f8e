/* What the parts of the Phobos validator share. */
#ifndef PHOBOS_PHOBOS_H
#define PHOBOS_PHOBOS_H

#include "core/session.h"
#include "phobos/read/chunk.h"

struct phobos_model {
    struct phobos_chunk chunk;
    struct span literal; /* That holds the chunk in --use-load output; otherwise empty. */
    bool has_header;     /* One by which the functions can be read. */
    bool has_line_table;
    size_t function_count;
    struct phobos_index *index;
};

/* check/wrapper.c: sets the literal and the chunk's input, or gives false. */
bool phobos_check_wrapper(struct session *session, struct phobos_model *model);

/* check/header.c */
bool phobos_check_header(struct session *session, struct phobos_chunk *chunk);

/* check/functions.c */
void phobos_check_functions(struct session *session, struct phobos_model *model);

/* deep/claims.c */
void phobos_check_deep(struct session *session);

/* read/index.c */
void phobos_build_index(struct session *session);

/* locate/locations.c */
bool phobos_knows_a_line(struct session *session);
bool phobos_lacks_lines(struct session *session);
void phobos_look_up(struct session *session, struct dbgcheck_location *answer);
void phobos_list_locations(struct session *session, struct location_sink *sink);

/* locate/code.c */
void phobos_list_code(struct session *session, struct code_sink *sink);

/* locate/describe.c */
void phobos_describe(struct session *session, struct tree *tree);

#endif
