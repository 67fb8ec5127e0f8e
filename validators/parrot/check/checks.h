/* The rules for each part of a debug segment, and for annotations. */
#ifndef PARROT_CHECKS_H
#define PARROT_CHECKS_H

#include "parrot/read/unit.h"

void parrot_check_lines(struct session *session, const struct parrot_unit *unit);
bool parrot_knows_a_line(const struct parrot_unit *unit);

/* Checks every mapping. Returns true if one needed the constants; the caller reports on those. */
bool parrot_check_mappings(struct session *session, const struct parrot_unit *unit);

void parrot_check_annotations(struct session *session, const struct parrot_unit *unit);

#endif
