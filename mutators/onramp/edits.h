/* The changes that the Onramp mutator makes. Each works on the mutation's output. */
#ifndef MUTATORS_ONRAMP_EDITS_H
#define MUTATORS_ONRAMP_EDITS_H

#include "core/bytes.h"
#include "mutators/mutator.h"

enum {
    ONRAMP_MUT_CUT_KINDS = 4
};

/* The mutator's other hooks. */
bool onramp_mut_cut(struct cut *cut);
bool onramp_mut_recode(struct mutation *mutation);

/* The offset after the next LF, or text.size. */
size_t onramp_mut_end_of_line(struct dbgcheck_text text, size_t pos);

/* Writes a #line without its ending, and without a name if file is NULL. */
void onramp_mut_write_line(struct buffer *output, uint64_t line, const struct dbgcheck_text *file);

/* A line of text that is not empty, with its LF if it has one. */
struct span onramp_mut_pick_line(struct random *random, struct dbgcheck_text text);

/* lines.c: changes to whole lines, and to how the file is saved. */
void onramp_mut_insert_line(struct mutation *mutation);
void onramp_mut_drop_lines(struct mutation *mutation);
void onramp_mut_splice_lines(struct mutation *mutation);
void onramp_mut_change_endings(struct mutation *mutation);
void onramp_mut_change_encoding(struct mutation *mutation);

/* fields.c: changes within a line. */
void onramp_mut_set_number(struct mutation *mutation);
void onramp_mut_change_name(struct mutation *mutation);
void onramp_mut_change_token(struct mutation *mutation);
void onramp_mut_stretch_line(struct mutation *mutation);

/* sizes.c: changes that make something too large for a careless reader. */
void onramp_mut_insert_many(struct mutation *mutation);
void onramp_mut_insert_wrapping(struct mutation *mutation);
/* A number of items on either side of a power of two, as large as the output has room for. */
size_t onramp_mut_pick_size(struct mutation *mutation, size_t item_size);

static inline struct dbgcheck_text onramp_mut_text(const struct mutation *mutation)
{
    return text_of(mutation->output.data, mutation->output.size);
}

static inline void onramp_mut_replace(struct mutation *mutation, struct span old, const char *text)
{
    buffer_splice(&mutation->output, old.offset, old.length, text, strlen(text));
}

#endif
