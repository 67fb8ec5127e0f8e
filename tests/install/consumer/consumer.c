/* A user of the installed library. It is built both as C and as C++. */
#include <dbgcheck/dbgcheck.h>

#include <stdio.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The library has functions of these names too. Neither side may get the other's. */
const char *memory_free(void)
{
    return "own memory_free";
}

const char *tree_end(void)
{
    return "own tree_end";
}

#ifdef __cplusplus
}
#endif

int main(void)
{
    static const char text[] = "#line 0 \"a.c\"\n#\n4\n";
    struct dbgcheck_result *result;
    if (strcmp(dbgcheck_version(), DBGCHECK_VERSION) != 0 ||
        dbgcheck_check(text, sizeof text - 1, NULL, &result) != DBGCHECK_OK)
        return 1;
    printf("%s, %s, %s\n", dbgcheck_finding_at(result, 0)->rule->id, memory_free(), tree_end());
    dbgcheck_free(result);
    return 0;
}
