#include "cli/support/libdw.h"

#include "cli/support/platform.h"

#include <dlfcn.h>
#include <pthread.h>

static void *library;

static void load(void)
{
    library = dlopen(platform_libdw_name, RTLD_LAZY | RTLD_LOCAL);
}

dbgcheck_function libdw_find(void *context, const char *name)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)context;
    pthread_once(&once, load);
    /* ISO C has no cast from an object pointer to a function pointer. */
    union {
        void *object;
        dbgcheck_function function;
    } symbol = {library ? dlsym(library, name) : NULL};
    return symbol.function;
}

const char *libdw_why_unusable(void)
{
#ifdef HAVE_LIBDW
    return libdw_find(NULL, "dwarf_begin_elf")
               ? "this dbgcheck was built for a newer libdw"
               : "elfutils' libdw.so.1 (Debian's libdw1) cannot be loaded";
#else
    return "this dbgcheck was built without libdw";
#endif
}
