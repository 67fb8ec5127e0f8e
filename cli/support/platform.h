/* All that the program does differently on Linux and macOS. */
#ifndef CLI_PLATFORM_H
#define CLI_PLATFORM_H

#include <locale.h>
#include <sys/stat.h>
#include <time.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

/* The name by which dlopen() finds elfutils' libdw. */
extern const char platform_libdw_name[];
/* A locale that is always there, and whose characters are UTF-8. */
extern const char platform_utf8_locale[];

/* The running program's own file, with links followed, or NULL. free() it. */
char *platform_program_path(void);

struct timespec platform_modified_at(const struct stat *status);

char **platform_environment(void);

#endif
