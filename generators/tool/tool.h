/* The program that writes a format's corpus. It never runs a validator: every expected value in
 * a manifest comes from the code that made the case. */
#ifndef GENERATORS_TOOL_H
#define GENERATORS_TOOL_H

#include "generators/core/corpus.h"
#include "generators/core/generator.h"

#include <stdio.h>

enum {
    PATH_SIZE = 4096
};

/* Prints the message and exits. */
_Noreturn void die(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* False if there is no such file. */
bool read_file(struct buffer *content, const char *path);
FILE *create_file(const char *folder, const char *name);
void close_file(FILE *file);
void write_file(const char *folder, const char *name, const struct buffer *content);

/* A case for each rule that can be broken, and one for each shape that does not hurt. */
void add_standard_cases(struct corpus *corpus, const struct generator *generator);

/* Writes the cases and manifest.json into an empty folder. */
void write_corpus(const char *folder, const struct dbgcheck_format *format,
                  const struct corpus *corpus);

#endif
