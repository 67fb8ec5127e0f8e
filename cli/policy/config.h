/* The config file: the check command's options as JSON. */
#ifndef CLI_CONFIG_H
#define CLI_CONFIG_H

#include "cli/arguments.h"

/* Puts the settings in text before the options already there, which therefore win. Complains and
 * returns false on a fault in the file; a bad value is found, with its line, when it is used. */
bool config_parse(struct arguments *arguments, const char *path, struct dbgcheck_text text);

/* The same for the file that --config names, if any. */
bool config_load(struct arguments *arguments);

#endif
