/* JUnit XML, as GitLab and Jenkins read it. Any bytes may be passed in any string. */
#ifndef CLI_REPORTS_JUNIT_H
#define CLI_REPORTS_JUNIT_H

#include "cli/support/json.h"

enum junit_result {
    JUNIT_PASSED,
    JUNIT_FAILURE,
    JUNIT_ERROR,
    JUNIT_SKIPPED,
};

struct junit_case {
    const char *classname;
    const char *name; /* A repeated one is numbered, since consumers drop duplicates. */
    const char *file; /* May be NULL. */
    double seconds;
    enum junit_result result;
    const char *message; /* One line; unused for a pass. */
    const char *detail;  /* Lines; may be NULL. */
};

struct junit {
    struct capture cases;
    json_t *names;
    size_t counts[JUNIT_SKIPPED + 1];
    double seconds;
};

/* *junit must not move until junit_end(), which writes the report and frees it. */
void junit_begin(struct junit *junit);
void junit_add(struct junit *junit, const struct junit_case *test);
void junit_end(struct junit *junit, FILE *out, const char *suite_name);

#endif
