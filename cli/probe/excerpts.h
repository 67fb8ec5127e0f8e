/* Shows what went wrong by the source lines, in lines that are safe to print. */
#ifndef CLI_PROBE_EXCERPTS_H
#define CLI_PROBE_EXCERPTS_H

#include "cli/probe/movement.h"

void print_remark(FILE *out, const struct page *pages, const struct remark *remark);

void print_misplacement(FILE *out, const struct dbgcheck_format *format,
                        const struct program *program, const struct build *plain,
                        const struct build *changed, const struct misplacement *row);

void print_changes(FILE *out, const struct program *program, const struct build *plain,
                   const struct buffer *changes);

#endif
