/* The parts of the deep check. */
#ifndef PHOBOS_DEEP_H
#define PHOBOS_DEEP_H

#include "phobos/deep/program.h"
#include "phobos/rules.h"
#include "sources/compare.h"

/* A claim's unit is its function, and its index an instruction or a variable. */
enum phobos_claim_kind {
    PHOBOS_CLAIM_ROW, /* For a MOVE, value holds the locals in its two registers. */
    PHOBOS_CLAIM_FUNCTION,
    PHOBOS_CLAIM_LOCAL,
    PHOBOS_CLAIM_UPVALUE,
};

static inline const struct phobos_unit *phobos_unit_of(const struct phobos_program *program,
                                                       const struct claim *claim)
{
    return &program->units[claim->unit];
}

static inline uint32_t phobos_word_of(const struct phobos_program *program,
                                      const struct claim *claim)
{
    return phobos_entry(program->chunk, phobos_unit_of(program, claim)->code, (size_t)claim->index);
}

/* luac joins several main chunks as the children of a new one. */
static inline bool phobos_ends_main_chunk(const struct phobos_program *program,
                                          const struct claim *claim)
{
    const struct phobos_unit *unit = phobos_unit_of(program, claim);
    return claim->index + 1 == unit->code.count && unit->start.line == 0;
}

/* The field with a row's line, or with its column. */
static inline struct blame phobos_blame_row(const struct phobos_unit *unit, size_t pc,
                                            bool is_column)
{
    return (struct blame){phobos_entry_span(is_column ? unit->columns : unit->lines, pc),
                          phrase_format("functions[%zu].%s[%zu]", unit->index,
                                        is_column ? "record.columns" : "lines", pc)};
}

/* nesting.c: the rules that need no source. */
void phobos_check_nesting(struct phobos_program *program);

/* rows.c */
bool phobos_row_is_faulty(const struct phobos_program *program, const struct claim *claim,
                          struct fault *fault);

/* steps.c: gives NULL unless the row is one of a run that is out of step. */
const char *phobos_cause_of_step(const struct phobos_program *program, const struct claim *claim);

/* definitions.c */
bool phobos_function_is_faulty(const struct phobos_program *program, const struct claim *claim,
                               struct fault *fault);
bool phobos_variable_is_faulty(const struct phobos_program *program, const struct claim *claim,
                               struct fault *fault);
struct blame phobos_blame_function(const struct phobos_program *program, const struct claim *claim);

/* causes.c: each gives a known bug of Phobos, or NULL. */
const char *phobos_cause_of_place(const struct phobos_program *program, const struct claim *claim);
const char *phobos_cause_of_key(const struct phobos_program *program, const struct claim *claim,
                                uint32_t constant, struct dbgcheck_text written);
const char *phobos_cause_in_source(const struct diagnosis *diagnosis);

#endif
