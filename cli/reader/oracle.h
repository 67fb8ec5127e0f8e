/* dbgcheck as the judge of a file that no manifest describes. */
#ifndef CLI_READER_ORACLE_H
#define CLI_READER_ORACLE_H

#include "cli/support/base.h"
#include "generators/core/buffer.h"

/* executable may be unknown. Gives NULL if a limit leaves the file without a verdict. */
struct dbgcheck_result *oracle_check(const struct dbgcheck_options *options,
                                     struct dbgcheck_text file, struct dbgcheck_text executable);

/* The rule of the first error, or NULL if the file is valid. */
const struct dbgcheck_rule *oracle_first_error(const struct dbgcheck_result *result);

bool oracle_has_rule(const struct dbgcheck_result *result, const struct dbgcheck_rule *rule);

/* One past the last address that has a location; 0 if none has. */
uint64_t oracle_end_address(struct dbgcheck_result *result);

/* Adds lines as `dbgcheck lookup` prints them, for a valid file: first for the queries that begin
 * the lines of asked, then for the edges and the middle of up to most_rows evenly spaced rows. */
void oracle_answers(struct dbgcheck_result *result, struct dbgcheck_text asked, uint64_t most_rows,
                    struct buffer *answers);

#endif
