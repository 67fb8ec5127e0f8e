/* Parrot's PIR and PASM. Both have one statement on a line, so no line end may be added between
 * two tokens. */
#ifndef LANGUAGES_PIR_H
#define LANGUAGES_PIR_H

#include "languages/lexer.h"

enum pir_tag {
    PIR_PLAIN,
    PIR_LABEL,          /* A name with its colon. */
    PIR_DOTTED,         /* A dot and a name: a directive, a macro or a method. */
    PIR_HEREDOC_OPENER, /* <<"END" */
    /* These two span whole lines, from the first column of one to the end of another, and must be
     * copied as they are. Without its last line, either runs to the end of the text. */
    PIR_HEREDOC, /* A string: the lines right after the opener's, through the terminator. */
    PIR_POD,     /* A comment: from a line that starts with = through =cut. */
};

/* A CR is space, since only LF ends a line. */
static inline bool pir_is_space(int byte)
{
    return byte == ' ' || byte == '\t' || byte == '\f' || byte == '\r' || byte == 0x1a;
}

#endif
