/* What conform and probe have in common: their options, and how a run ends. */
#ifndef CLI_SUITE_SUITE_H
#define CLI_SUITE_SUITE_H

#include "cli/reports/destination.h"
#include "cli/reports/junit.h"
#include "cli/suite/known_failures.h"

struct suite {
    const struct dbgcheck_format *format;
    char *const *command; /* Ends with NULL. */
    const char *save_folder;
    uint64_t jobs;
    uint64_t timeout; /* In milliseconds. */
    bool verbose;
    size_t output;
    struct destinations reports;
    const char *known_path;
    const char *new_known_path;

    struct known_failures known;
    size_t left_out;
    size_t known_failures;
    size_t new_failures;
};

/* A command also has rows of its own for --format, --only, --skip, --save and --timeout. */
extern const struct option_spec suite_options[];

/* Like argument_number(), for a time that is given in seconds. */
bool argument_seconds(const struct arguments *arguments, const char *name, uint64_t *milliseconds);

/* role says what the program under test is: "reader". All three complain and return false on
 * failure. Call suite_close() whatever came before. */
bool suite_open(struct suite *suite, const struct arguments *arguments, const char *role,
                uint64_t default_timeout);
bool suite_load_known_failures(struct suite *suite, const char *const *outcomes);
/* A slip on the command line must not cost the user a file that this run reads. */
bool suite_spares(const struct suite *suite, const char *input);
void suite_close(struct suite *suite);

enum suite_report {
    SUITE_TEXT,
    SUITE_JSON,
    SUITE_JUNIT,
    SUITE_REPORT_COUNT,
};

struct conclusion {
    void (*settle)(void *run); /* Calls suite_settle() for each case. */
    void (*write[SUITE_REPORT_COUNT])(FILE *out, const void *run);
};

/* Writes the known failures, if asked to, and the reports. */
enum exit_status suite_conclude(struct suite *suite, const struct conclusion *conclusion,
                                void *run);

/* Like known_failures_settle(), and counts the failure. */
bool suite_settle(struct suite *suite, const char *name, const char *failure);

/* Ends a text report's last line with the numbers of known failures and of cases left out. */
void suite_print_tally(FILE *out, const struct suite *suite);

/* Prints the keys that every JSON report has, around those of summary. Takes over both values. */
void suite_print_json(FILE *out, const struct suite *suite, json_t *summary, json_t *cases);
json_t *json_escaped_or_null(const char *text);

/* A known failure is shown as skipped. */
void suite_add_junit_case(struct junit *junit, struct junit_case test, bool known);

#endif
