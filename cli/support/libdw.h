/* Loads elfutils' libdw when a check first needs it, so that no other run pays for it. */
#ifndef CLI_LIBDW_H
#define CLI_LIBDW_H

#include "cli/support/base.h"

/* For dbgcheck_options.find_libdw; it needs no context. Any thread may call it. */
dbgcheck_function libdw_find(void *context, const char *name);

/* The reason for DBGCHECK_NO_LIBDW. */
const char *libdw_why_unusable(void);

#endif
