/* Writes the lines of a .od file, and keeps the model that its lookups come from. */
#ifndef GENERATORS_ONRAMP_WRITER_H
#define GENERATORS_ONRAMP_WRITER_H

#include "generators/core/random.h"
#include "generators/core/specimen.h"

enum {
    ONRAMP_GEN_NAME_CAPACITY = 128
};

/* For lines near the limit of 254 bytes. */
#define X40 "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx"
#define X240 X40 X40 X40 X40 X40 X40

enum onramp_gen_dialect {
    ONRAMP_GEN_LINKER,
    ONRAMP_GEN_HEX_TOOL,
    ONRAMP_GEN_FREE_FORM, /* With white space, comments and split counts. */
};

/* A run of bytes and the answer for them. */
struct onramp_gen_row {
    uint64_t size;
    const char *file;
    uint64_t line;
    const char *symbol;
};

struct onramp_gen_writer {
    struct specimen *specimen;
    struct random random;
    enum onramp_gen_dialect dialect;
    bool crlf;
    bool indents;
    bool omits_names; /* #line has a file name only where it changes. */

    /* What the lines so far say; an empty name is unknown. */
    uint64_t address;
    uint64_t line;
    char file[ONRAMP_GEN_NAME_CAPACITY];
    char symbol[ONRAMP_GEN_NAME_CAPACITY];

    /* A row gets lookups once the file has grown by this much since the last one that did. */
    size_t lookup_spacing;
    size_t next_lookup;
};

/* Each of these writes whole lines in the writer's dialect, and updates the model. */
void onramp_gen_comment(struct onramp_gen_writer *writer, const char *text);
void onramp_gen_line(struct onramp_gen_writer *writer, uint64_t line, const char *file);
void onramp_gen_increment(struct onramp_gen_writer *writer);
void onramp_gen_symbol(struct onramp_gen_writer *writer, const char *name);
void onramp_gen_count(struct onramp_gen_writer *writer, uint64_t count);

/* Copies text as it is, but that '^' stands for a NUL, and '@' marks where the next of rules is
 * broken. */
void onramp_gen_marked(struct onramp_gen_writer *writer, const char *text,
                       const char *const *rules);

/* Adds to the model a row that the caller has written the lines for. */
void onramp_gen_row(struct onramp_gen_writer *writer, struct onramp_gen_row row);

/* Adds the lookups that lie past the last row. */
void onramp_gen_misses(struct onramp_gen_writer *writer);

/* The format has no container, and one version, word size and byte order. */
void onramp_gen_tag(struct specimen *specimen);

/* Gives the specimen an executable of size bytes, after a wrapper that starts with script unless
 * that is NULL. */
void onramp_gen_executable(struct specimen *specimen, const char *script, size_t size);

/* Writes the file again in UTF-16 or UTF-32, whose units have width bytes. It must be ASCII. */
void onramp_gen_widen(struct specimen *specimen, size_t width, bool big_endian, bool marked);

#endif
