#include "cli/support/platform.h"

#include <stdlib.h>

#ifdef __APPLE__

#include <crt_externs.h>
#include <limits.h>
#include <mach-o/dyld.h>

const char platform_libdw_name[] = "libdw.1.dylib";
const char platform_utf8_locale[] = "en_US.UTF-8";

char *platform_program_path(void)
{
    char path[PATH_MAX];
    uint32_t size = sizeof path;
    return _NSGetExecutablePath(path, &size) == 0 ? realpath(path, NULL) : NULL;
}

struct timespec platform_modified_at(const struct stat *status)
{
    return status->st_mtimespec;
}

char **platform_environment(void)
{
    return *_NSGetEnviron();
}

#else

const char platform_libdw_name[] = "libdw.so.1";
const char platform_utf8_locale[] = "C.UTF-8";

char *platform_program_path(void)
{
    return realpath("/proc/self/exe", NULL);
}

struct timespec platform_modified_at(const struct stat *status)
{
    return status->st_mtim;
}

char **platform_environment(void)
{
    extern char **environ;
    return environ;
}

#endif
