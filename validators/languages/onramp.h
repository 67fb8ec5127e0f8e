/* Onramp's assembly (.os), object code (.oo) and commented hex (.ohx). */
#ifndef LANGUAGES_ONRAMP_H
#define LANGUAGES_ONRAMP_H

#include "languages/lexer.h"

enum onramp_tag {
    ONRAMP_TAG_OTHER,
    ONRAMP_TAG_WORD,       /* In assembly: a mnemonic, a register or a system call. */
    ONRAMP_TAG_HEX,        /* In object code and hex: a run of pairs of digits. */
    ONRAMP_TAG_INVOCATION, /* ^name, <name, >name or &name. */
    /* The rest are not code. */
    ONRAMP_TAG_LABEL,     /* :name */
    ONRAMP_TAG_SYMBOL,    /* =name or @name, with any flags. */
    ONRAMP_TAG_ASSERTION, /* In hex: from @ADDRESS to the end of the line. */
};

/* The name that a symbol or an assertion defines. An assertion's may be empty. */
struct dbgcheck_text onramp_defined_name(struct dbgcheck_text text, enum onramp_tag tag);

#endif
