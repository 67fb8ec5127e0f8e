#include "cli/support/libdw.h"

#include "cli/support/platform.h"

#include <dlfcn.h>
#include <pthread.h>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
/* Clang 14's LeakSanitizer misjudges the thread-local data of a library that is loaded late, if
 * that lands 16 bytes into a page, and then crashes at exit. */
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
const char *__asan_default_options(void)
{
    return "intercept_tls_get_addr=0";
}
#endif
#endif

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
