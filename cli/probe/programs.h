/* The programs that an emitter is asked to compile. */
#ifndef CLI_PROBE_PROGRAMS_H
#define CLI_PROBE_PROGRAMS_H

#include "cli/probe/toolchains.h"
#include "generators/layouts/layouts.h"

#define NO_FILE SIZE_MAX

struct program_file {
    char *name;   /* In the scratch folder. */
    char *path;   /* Where it was read. */
    bool is_unit; /* No other file includes it. */
    struct buffer content;
    struct original original;
};

struct program {
    char *name; /* "lua/calls" */
    const struct source_language *language;
    struct program_file *files; /* The first is the main source. */
    size_t file_count;
    uint32_t kinds; /* The changes that are safe in any of its files. */
};

struct programs {
    struct program *list;
    size_t count;
};

/* Adds the program in a file, or those in and below a folder, that are in language, or with NULL in
 * any of the toolchain's. Complains and returns false if one cannot be read. */
bool programs_add(struct programs *programs, const char *path, const struct toolchain *toolchain,
                  const struct source_language *language);
void programs_free(struct programs *programs);

/* NULL if there is none. */
struct program_file *program_file_named(const struct program *program, const char *name);

/* The file that a name in an emitter's output stands for, whatever prefix it has; or NO_FILE. */
size_t program_find_file(const struct program *program, struct dbgcheck_text name);

#endif
