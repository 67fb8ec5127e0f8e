/* The program as a whole: its symbols from the file, and its code from the executable. */
#ifndef ONRAMP_PROGRAM_H
#define ONRAMP_PROGRAM_H

#include "onramp/deep/facts.h"
#include "onramp/deep/rows.h"
#include "onramp/onramp.h"

enum {
    ONRAMP_WORD_BYTES = 4,
    ONRAMP_PROLOGUE_BYTES = 12,
    ONRAMP_CALL_BYTES = 28,
    /* At least this much of a name is left in a symbol that the compiler has cut. */
    ONRAMP_UNCUT_BYTES = 48,
};

/* What the compilers make of a C name. */
enum onramp_role {
    ONRAMP_ROLE_PLAIN,
    ONRAMP_ROLE_BODY,   /* _F_name: the second-stage compiler's function without its prologue. */
    ONRAMP_ROLE_STATIC, /* _Mx1f_name and _Ix1f_name: a static local, and an initializer. */
    ONRAMP_ROLE_STRING, /* _Sx1f */
};

/* Where a symbol starts, or may start again: the linker writes no #symbol between two static ones
 * of the same name. */
struct onramp_symbol {
    uint64_t first;
    struct dbgcheck_text name;
    uint64_t key;   /* Of the name. */
    uint64_t c_key; /* Of the C name within it. */
    enum onramp_role role;
    bool is_misplaced; /* The code shows that its rows are not where they claim to be. */
};

struct onramp_program {
    struct session *session;
    enum onramp_emitter emitter;
    struct dbgcheck_text code; /* Without the wrapper; empty without an executable. */
    bool fits_code;            /* The total gives no sign that the code is another program's. */
    bool has_symbols;
    bool has_c_rows;
    bool has_role[ONRAMP_ROLE_STRING + 1];
    bool names_archive;
    struct onramp_symbol *symbols; /* Ascending, from address 0. */
    size_t symbol_count;
    struct onramp_facts roles; /* For each C name, its symbols' roles. */
};

void onramp_read_program(struct session *session, struct onramp_program *program);

/* The symbol that starts just there, or NULL. */
const struct onramp_symbol *onramp_symbol_at(const struct onramp_program *program,
                                             uint64_t address);

/* Moves on from the symbol of one row, or from NULL, to that of the next. */
static inline struct onramp_symbol *onramp_symbol_of(const struct onramp_program *program,
                                                     struct onramp_symbol *before,
                                                     const struct onramp_row *row)
{
    struct onramp_symbol *next = before ? before + 1 : program->symbols;
    return next < program->symbols + program->symbol_count && next->first == row->first ? next
                                                                                        : before;
}

static inline bool onramp_has_symbol(const struct onramp_program *program, uint64_t c_key,
                                     enum onramp_role role)
{
    return program->has_role[role] && onramp_recall(&program->roles, c_key, role, 0) != 0;
}

/* The addresses of a row at which the code may have an instruction: from the first, a word at a
 * time, to before the end. */
static inline uint64_t onramp_first_word(const struct onramp_row *row)
{
    return (row->first + ONRAMP_WORD_BYTES - 1) / ONRAMP_WORD_BYTES * ONRAMP_WORD_BYTES;
}

static inline uint64_t onramp_code_end(const struct onramp_program *program,
                                       const struct onramp_row *row)
{
    return row->end < program->code.size ? row->end : program->code.size;
}

/* The assembler's expansions of 'enter', 'ret' and 'call ^target'. */
bool onramp_is_prologue(const struct onramp_program *program, uint64_t address);
bool onramp_is_return(const struct onramp_program *program, uint64_t address);
bool onramp_is_call(const struct onramp_program *program, uint64_t address, uint64_t *target);

#endif
