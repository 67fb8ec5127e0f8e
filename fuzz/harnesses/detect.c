/* Detection, with and without a file name, and the check of whatever it finds. */
#include "fuzz/harnesses/harness.h"
#include "fuzz/oracle/oracle.h"
#include "fuzz/oracle/require.h"

#include <stdio.h>
#include <stdlib.h>

/* A sound signature wins over every extension; else every extension wins. by_content is NULL for
 * a guess. */
static void require_precedence(const uint8_t *data, size_t size,
                               const struct dbgcheck_format *by_content)
{
    bool content_wins = by_content;
    bool extension_wins = true;
    const struct dbgcheck_format *format;
    for (size_t i = 0; (format = dbgcheck_format_at(i)); i++) {
        char name[64];
        snprintf(name, sizeof name, "file%s", format->extensions[0]);
        bool guessed;
        const struct dbgcheck_format *found = dbgcheck_detect(data, size, name, &guessed);
        content_wins &= found == by_content;
        extension_wins &= found == format;
        REQUIRE((content_wins || extension_wins) && !guessed, "%s is taken for %s", name,
                found ? found->name : "no format");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *copy = exact_copy(data, size);
    bool guessed;
    const struct dbgcheck_format *format = dbgcheck_detect(copy, size, NULL, &guessed);
    REQUIRE(format || !guessed, "a guess has no format");
    REQUIRE(dbgcheck_detect(copy, size, "file.other", NULL) == format,
            "an unknown extension changes the format");
    require_precedence(copy, size, guessed ? NULL : format);
    free(copy);
    oracle_judge(NULL, data, size);
    return 0;
}
