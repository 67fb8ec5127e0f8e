/* What is needed of an emitter's output once its file is gone. */
#ifndef CLI_PROBE_PRODUCT_H
#define CLI_PROBE_PRODUCT_H

#include "cli/arguments.h"
#include "cli/probe/emitter.h"

struct position {
    size_t file; /* NO_FILE: none of the program's. */
    int64_t line;
    uint64_t column;
};

struct row {
    uint64_t unit;
    uint64_t first;
    uint64_t last;
    struct position position;
    bool ends_symbol;
};

struct piece {
    const char *kind;
    uint64_t unit;
    uint64_t hash;
};

/* A finding that counts: an error, or a warning of a deep check. */
struct remark {
    const struct dbgcheck_rule *rule;
    char *message;
    char *cause;
    bool is_known_bug;
    uint64_t extent; /* At least 1. */
    struct position position;
};

struct product {
    struct row *rows;
    size_t row_count;
    size_t own_rows; /* Those with a line in one of the program's files. */
    struct piece *pieces;
    size_t piece_count;
    struct remark *remarks;
    size_t remark_count;
};

struct product_request {
    const struct dbgcheck_format *format;
    const struct arguments *arguments; /* For --allow. */
    const struct output *output;
    const struct program *program;
    const struct page *pages; /* One for each of its files; only their text is used. */
};

/* Checks the output as --sources would. Complains and returns false if there is no verdict. Call
 * product_free() either way. */
bool product_read(struct product *product, const struct product_request *request);
void product_free(struct product *product);

#endif
