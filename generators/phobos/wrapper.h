/* Puts a chunk into the Lua text that Phobos writes with --use-load. */
#ifndef GENERATORS_PHOBOS_WRAPPER_H
#define GENERATORS_PHOBOS_WRAPPER_H

#include "generators/core/specimen.h"

enum phobos_gen_style {
    STYLE_BARE, /* No wrapper. */
    STYLE_RELEASED,
    STYLE_CUSTOM_HEADER,
    STYLE_EARLY,        /* No banner, and the escapes of string.format's %q. */
    STYLE_EVERY_ESCAPE, /* In single quotes, with CR LF and spaces, as a formatter might leave it.
                         */
    STYLE_COUNT,
};

enum phobos_gen_harm {
    HARM_NONE,
    HARM_CUT_BANNER,
    HARM_OPENING,
    HARM_CUT_CLOSING,
    HARM_TRAILING,
    HARM_CUT_LITERAL,
    HARM_LINE_END,
    HARM_UNKNOWN_ESCAPE,
    HARM_LARGE_ESCAPE,
    HARM_SHORT_HEX,
    HARM_COUNT,
};

struct phobos_gen_wrapper {
    enum phobos_gen_style style;
    enum phobos_gen_harm harm; /* The first two need a style with a banner. */
};

/* Appends a byte as Phobos writes it between double quotes. */
void phobos_gen_escape(struct buffer *out, uint8_t byte);

/* Rewrites the specimen's file, and moves its findings into the literal. */
void phobos_gen_wrap(struct specimen *specimen, struct phobos_gen_wrapper wrapper);

#endif
