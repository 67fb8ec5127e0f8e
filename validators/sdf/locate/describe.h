/* The two halves of an SDF file's description. */
#ifndef SDF_DESCRIBE_H
#define SDF_DESCRIBE_H

#include "core/tree.h"
#include "sdf/sdf.h"

/* The header and the five tables. */
void sdf_describe_data(struct session *session, struct tree *tree);

#endif
