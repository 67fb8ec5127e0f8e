/* A file under examination: how every command reads and checks one. */
#ifndef CLI_SUBJECT_H
#define CLI_SUBJECT_H

#include "cli/arguments.h"
#include "cli/sources/shelf.h"
#include "cli/support/input.h"

enum {
    MAX_READINGS = 64,
    MAX_JOBS = 64,
};

/* --format, --reading, --executable, the limits and --color, for a command's options. */
extern const struct option_spec subject_options[];
/* --deep, --sources and --path-map, for the commands that judge locations. */
extern const struct option_spec depth_options[];

struct subject_settings {
    struct dbgcheck_options library; /* Its name, executable and readings are set per file. */
    const char *readings[MAX_READINGS + 1];
    const char *executable;
    bool no_executable;
    uint64_t max_input;
    struct shelf *shelf; /* NULL without --sources. Copies of the settings share it. */
};

/* Complains and returns false on a bad value. */
bool subject_settings_read(struct subject_settings *settings, const struct arguments *arguments);

/* The same for depth_options, afterwards. Call shelf_free() on settings->shelf either way. */
bool subject_depth_read(struct subject_settings *settings, const struct arguments *arguments);

/* The path of the program that a file describes, or NULL if none is beside it. free() it. */
char *executable_beside(const char *path, const struct dbgcheck_format *format);

/* From 1 to MAX_JOBS. */
uint32_t processor_count(void);

struct subject {
    struct input input;
    struct dbgcheck_result *result;
};

/* Checks subject->input, which is open. Without a verdict it returns false, and input.problem
 * says why. */
bool subject_check(struct subject *subject, const struct subject_settings *settings);

/* Opens and checks a file, and complains if there is no verdict. Call subject_close() either way.
 */
bool subject_load(struct subject *subject, const char *path,
                  const struct subject_settings *settings);

/* Prints the errors and warnings on stderr, as the check command would. */
void subject_print_findings(const struct subject *subject);

void subject_close(struct subject *subject);

#endif
