/* The functions that make up the Parrot format. */
#ifndef PARROT_PARROT_H
#define PARROT_PARROT_H

#include "core/session.h"

enum match parrot_detect(struct dbgcheck_text input);
void parrot_check(struct session *session);
void parrot_check_deep(struct session *session);
bool parrot_lacks_lines(struct session *session);
void parrot_list_locations(struct session *session, struct location_sink *sink);
void parrot_list_code(struct session *session, struct code_sink *sink);
void parrot_describe(struct session *session, struct tree *tree);
void parrot_build_index(struct session *session);
void parrot_look_up(struct session *session, struct dbgcheck_location *answer);
bool parrot_list_series(struct session *session,
                        bool (*visit)(void *context, const struct dbgcheck_value *value),
                        void *context);
void parrot_look_up_annotations(struct session *session, struct dbgcheck_location *answer);

#endif
