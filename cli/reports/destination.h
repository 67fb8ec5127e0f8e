/* The report files that --report FORMAT=FILE asks for. */
#ifndef CLI_REPORTS_DESTINATION_H
#define CLI_REPORTS_DESTINATION_H

#include "cli/arguments.h"

struct destination {
    size_t format; /* An index for the command's format_name_at(). */
    const char *path;
};

struct destinations {
    struct destination *list; /* free() it. */
    size_t count;
};

/* format_name_at() and context are as for option_choose(). Complains and returns false on a bad
 * value, or if two reports would go to one file. */
bool destinations_read(struct destinations *destinations, const struct arguments *arguments,
                       const char *(*format_name_at)(const void *context, size_t index),
                       const void *context);

#endif
