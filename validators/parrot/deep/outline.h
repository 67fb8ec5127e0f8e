/* What each line of a PIR or PASM source is, and what code it can make. */
#ifndef PARROT_OUTLINE_H
#define PARROT_OUTLINE_H

#include "parrot/read/code.h"
#include "sources/source.h"

enum parrot_line_kind {
    PARROT_BLANK, /* Also a comment, POD, or the text of a heredoc. */
    PARROT_LABEL,
    PARROT_SILENT,     /* A directive that makes no code. */
    PARROT_DEFINITION, /* Of a macro. */
    /* The rest may make code. */
    PARROT_DIRECTIVE,
    PARROT_MACRO_CALL,
    PARROT_STATEMENT,
};

struct parrot_line {
    /* Of a heredoc's terminator, the line that opened it, and the other way round; else 0. The
     * terminator has the kind of that line. */
    uint32_t partner;
    uint32_t first_word; /* The token after its labels; the first label if that is all. */
    uint8_t kind;
    uint8_t calls;   /* A bit for each enum parrot_call_op that it can make. */
    bool needs_code; /* A statement that cannot be folded away. */
    bool is_last;    /* The implicit return may take its line. */
    bool uses_macro; /* Calls one, or has a macro constant among its operands. */
    bool splices;    /* An .include inside a subroutine, or a macro call outside one. */
};

/* Indexed by line, with a blank one before the first and after the last. NULL on failure. */
struct parrot_line *parrot_outline(struct session *session, const struct source *source);

const char *parrot_call_op_name(enum parrot_call_op op);

#endif
