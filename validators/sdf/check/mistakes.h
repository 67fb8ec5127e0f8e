/* A first emitter's mistakes that spoil the whole layout, and would give a finding for each table.
 */
#ifndef SDF_MISTAKES_H
#define SDF_MISTAKES_H

#include "sdf/sdf.h"

#define SDF_TEXT_MODE_CAUSE "it was written in text mode, which put a CR before each byte 0x0a"

struct sdf_mistake {
    enum sdf_rule rule;
    size_t field_at; /* In the header. */
    const char *field;
    struct phrase message;
    struct phrase cause;
};

/* True if data has grown past its total size by just its CRs before LF. */
bool sdf_was_written_as_text(struct dbgcheck_text data);

/* Only a suspicion: it stands in for the errors of a file that has some, and decides no verdict. */
bool sdf_suspect_mistake(const struct session *session, const struct sdf_model *model,
                         struct sdf_mistake *mistake);

#endif
