/* The reader of each form of a dump. They complain and return false if it is damaged. */
#ifndef CLI_DUMP_FORMS_H
#define CLI_DUMP_FORMS_H

#include "cli/dump/meaning.h"

#define OUT_OF_ORDER "this range is empty, out of order, or overlaps the one before"

bool read_text_dump(struct meaning *meaning, const char *path, struct dbgcheck_text text);
bool read_json_dump(struct meaning *meaning, const char *path, struct dbgcheck_text text);

#endif
