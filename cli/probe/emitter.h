/* The emitter's command line, and the files that it leaves. */
#ifndef CLI_PROBE_EMITTER_H
#define CLI_PROBE_EMITTER_H

#include "cli/probe/programs.h"

struct emitter {
    const struct dbgcheck_format *format;
    const struct toolchain *toolchain;
    char **command; /* With the paths that would not work from another folder made absolute. */
};

/* Free emitter->command with command_line_free(). */
void emitter_set_command(struct emitter *emitter, char *const *typed);

/* With {}, {units} and {out} filled in. Free it with command_line_free(). */
char **emitter_command_for(const struct emitter *emitter, const struct program *program);

/* Paths, which start with the scratch folder's. */
struct output {
    char *path;       /* NULL if problem is set. */
    char *executable; /* May be NULL. */
    char *problem;    /* Safe to print. */
};

struct output output_find(const struct emitter *emitter, const struct program *program,
                          const char *folder);
void output_free(struct output *output);

#endif
