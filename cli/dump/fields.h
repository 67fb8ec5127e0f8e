/* Reads the words and numbers of a saved dump. */
#ifndef CLI_DUMP_FIELDS_H
#define CLI_DUMP_FIELDS_H

#include "cli/dump/series.h"

bool take_prefix(struct dbgcheck_text *text, const char *prefix);
/* Takes what comes before the separator, and the separator; without one, all that is left. */
struct dbgcheck_text take_until(struct dbgcheck_text *text, char separator);
void skip_white_space(struct dbgcheck_text *text);
bool is_word(struct dbgcheck_text text, const char *word);

bool read_number(struct dbgcheck_text text, uint64_t *number);
bool read_signed(struct dbgcheck_text text, int64_t *number);
bool read_series_name(struct dbgcheck_text name, enum dbgcheck_series_kind *kind);
const struct dbgcheck_format *format_named(struct dbgcheck_text name);

struct dbgcheck_text text_of_json(const json_t *string);
/* A number, or a string that holds one. negative is NULL where it may not be. */
bool read_json_number(const json_t *value, uint64_t *magnitude, bool *negative);
bool read_json_signed(const json_t *value, int64_t *number);

#endif
