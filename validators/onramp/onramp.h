/* The parts of the format's interface, and what they share. */
#ifndef ONRAMP_ONRAMP_H
#define ONRAMP_ONRAMP_H

#include "core/session.h"

/* Who wrote a file, going by its first line. */
enum onramp_emitter {
    ONRAMP_EMITTER_UNKNOWN,
    ONRAMP_EMITTER_LINKER,
    ONRAMP_EMITTER_HEX_TOOL,
};

enum onramp_emitter onramp_emitter_of(struct dbgcheck_text input);

/* True if the input is not made of lines at all: it is in a wide encoding, or binary. */
bool onramp_is_unreadable(struct dbgcheck_text input);

enum match onramp_detect(struct dbgcheck_text input);
void onramp_check(struct session *session);
bool onramp_lacks_lines(struct session *session);
void onramp_check_deep(struct session *session);
void onramp_list_locations(struct session *session, struct location_sink *sink);
void onramp_list_code(struct session *session, struct code_sink *sink);
void onramp_describe(struct session *session, struct tree *tree);
void onramp_build_index(struct session *session);
void onramp_look_up(struct session *session, struct dbgcheck_location *answer);
void onramp_prefetch(struct session *session, uint64_t address);

#endif
