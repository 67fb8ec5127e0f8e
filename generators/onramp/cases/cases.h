/* The conformance cases are tables of small texts, each with its findings and what it means. */
#ifndef GENERATORS_ONRAMP_CASES_H
#define GENERATORS_ONRAMP_CASES_H

#include "generators/core/corpus.h"
#include "generators/onramp/writer.h"

enum {
    ONRAMP_GEN_CASE_RULES = 6,
    ONRAMP_GEN_CASE_ROWS = 6,
};

struct onramp_gen_case {
    const char *name;
    enum dbgcheck_basis basis;
    const char *description;
    const char *text; /* As for onramp_gen_marked(). */
    const char *rules[ONRAMP_GEN_CASE_RULES];
    struct onramp_gen_row rows[ONRAMP_GEN_CASE_ROWS]; /* Of a case without errors. */
};

#define SPEC DBGCHECK_BASIS_SPEC
#define DECISION DBGCHECK_BASIS_DECISION

/* How most cases start, and a row that keeps its file and symbol. */
#define START "#line 7 \"a.c\"\n#symbol f\n"
#define IN_F(size, line)       \
    {                          \
        size, "a.c", line, "f" \
    }

#define LINKER_HEADER "; Onramp debug info for: a.oe\n"

struct specimen *onramp_gen_add_case(struct corpus *corpus, const struct onramp_gen_case *entry);

#define ADD_CASES(corpus, table)                                 \
    for (size_t i = 0; i < sizeof(table) / sizeof *(table); i++) \
    onramp_gen_add_case(corpus, &(table)[i])

void onramp_gen_text_cases(struct corpus *corpus);
void onramp_gen_count_cases(struct corpus *corpus);
void onramp_gen_line_cases(struct corpus *corpus);
void onramp_gen_directive_cases(struct corpus *corpus);
void onramp_gen_size_cases(struct corpus *corpus);
void onramp_gen_program_cases(struct corpus *corpus);

#endif
