#include "cli/support/libdw.h"

#include <dlfcn.h>
#include <pthread.h>

static void *library;

static void load(void)
{
    library = dlopen("libdw.so.1", RTLD_LAZY | RTLD_LOCAL);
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
