/* The two forms of a dump. Users keep them, so every release reads all earlier versions. */
#ifndef CLI_DUMP_DUMP_H
#define CLI_DUMP_DUMP_H

#include "cli/dump/meaning.h"
#include "cli/subject.h"

enum {
    DUMP_VERSION = 2 /* It adds the series, and in text the parts that could not be read. */
};

/* The first line of a text dump goes on with "VERSION FORMAT"; the last with "N ranges, N errors",
 * so that a dump that was cut short, or is of a broken file, is known as such. */
#define DUMP_HEADER "# dbgcheck dump "
#define DUMP_FOOTER "# end: "
#define DUMP_UNREAD "# unread: "
#define DUMP_SERIES "# "

/* DBGCHECK_STOPPED means that the output has failed. */
enum dbgcheck_status dump_text(FILE *out, const struct subject *subject);
enum dbgcheck_status dump_json(FILE *out, const struct subject *subject);

/* As a lookup query: 0x1f, or 2:31 in a format that has units. */
void print_position(FILE *out, uint64_t unit, uint64_t address, bool has_units);

/* True if the bytes are meant as a dump, even a damaged one. */
bool is_saved_dump(struct dbgcheck_text content);

/* Reads either form into a zeroed meaning. Complains, naming path and the line, and returns false
 * if it is damaged; call meaning_free() either way. */
bool saved_dump_parse(struct meaning *meaning, const char *path, struct dbgcheck_text content);

#endif
