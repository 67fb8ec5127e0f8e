/* A short text form for a Parrot file and its findings. Each part is a list of words. */
#ifndef GENERATORS_PARROT_RECIPE_H
#define GENERATORS_PARROT_RECIPE_H

#include "generators/parrot/draft.h"

struct parrot_gen_recipe {
    /* A version, and options from style.h. */
    const char *style;

    /* What the file holds. Each instruction is a line below the last.
     *     1 to 6       an instruction of that many words
     *     call=N       a call, with a new signature of N elements
     *     io_ops=N     an instruction, by its oplib and number
     *     alias        a call whose signature refers to the one before
     *     switch=N     so many instructions of one word, mapped to two new files in turn
     *     unused=N     maps a core op, without an instruction
     *     line=N       sets the next line
     *     skip=N       moves N words on, in a bare segment
     *     @NAME        a mapping to a file; @NAME*N writes the name N times over
     *     @^           a mapping to the constant added last, whatever that is
     *     source=N     a mapping of type 2
     *     nothing      a mapping of type 0
     *     number  key  string  null  array  pmc=WORDS      a constant
     *     sub  tagged  a subroutine up to here, which may have a tag
     *     .file=N  .line=N  .column=N  .object=N    an annotation
     *     unit         ends one unit and starts the next
     *     !            later records get no marks
     * WORD*N repeats any word but a mapping's. */
    const char *program;

    /* Changes to the finished file, at marked fields:
     *     FIELD+N  FIELD-N  FIELD=N  FIELD=BASE+N  cut@PLACE
     * A base is another field, min, max, or what follows the field in its segment: bytes_left,
     * words_left or pairs_left. A place is FIELD+BYTES, or end. */
    const char *edits;

    /* Each is RULE@PLACE, without "parrot.". The notes that a style forces are added. */
    const char *findings;
};

/* Writes the recipe's program, completes the file, edits it, and lists its findings. A malformed
 * recipe fails the specimen. */
void parrot_gen_conclude(struct parrot_gen_draft *draft, const struct parrot_gen_recipe *recipe);

/* The full id of a rule, from one without "parrot."; NULL if there is none. */
const char *parrot_gen_rule_id(const char *name);

#endif
