/* The failures of a run, grouped by what probably made them fail. */
#ifndef CLI_CONFORM_CAUSES_H
#define CLI_CONFORM_CAUSES_H

#include "cli/conform/cases.h"

/* Its cases have one outcome and one cause, and are all known failures or all new ones. */
struct cause {
    struct conform_case **cases; /* The smallest first. */
    size_t count;
};

/* New before known, then the gravest outcome first, then the most cases. */
struct causes {
    struct cause *list;
    size_t count;
    struct conform_case **failures; /* Holds every cause's cases. */
};

struct causes causes_of(const struct cases *cases);
void causes_free(struct causes *causes);

/* The tags that all of a cause's cases have, but not all cases of their verdict. */
json_t *cause_tags(const struct cause *cause, const struct cases *cases);

#endif
