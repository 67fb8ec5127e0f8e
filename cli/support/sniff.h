/* Tells what a file holds without checking it. */
#ifndef CLI_SNIFF_H
#define CLI_SNIFF_H

#include "cli/support/base.h"

/* True of a regular file that a search would check. */
bool holds_debug_info(const char *path);

#endif
