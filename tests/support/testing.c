#include "tests/support/testing.h"

#include <stdio.h>

struct buffer read_project_file(const char *path)
{
    char full[1024];
    snprintf(full, sizeof full, "%s/%s", SOURCE_DIR, path);
    struct buffer content = {0};
    FILE *file = fopen(full, "rb");
    if (!file) {
        fail_msg("cannot open %s", full);
        return content;
    }
    uint8_t block[4096];
    size_t size;
    do {
        size = fread(block, 1, sizeof block, file);
        buffer_bytes(&content, block, size);
    } while (size == sizeof block);
    assert_false(ferror(file) || content.failed);
    fclose(file);
    return content;
}

struct dbgcheck_result *check_as(const char *format, const void *data, size_t size)
{
    struct dbgcheck_options options = {.size = sizeof options,
                                       .format = dbgcheck_format_find(format)};
    assert_non_null(options.format);
    struct dbgcheck_result *result;
    assert_int_equal(dbgcheck_check(data, size, &options, &result), DBGCHECK_OK);
    return result;
}

const struct dbgcheck_finding *require_finding(const struct dbgcheck_result *result,
                                               const char *rule)
{
    static const struct dbgcheck_finding none;
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++) {
        if (strcmp(finding->rule->id, rule) == 0)
            return finding;
    }
    fail_msg("no finding of %s", rule);
    return &none;
}

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("expected \"%s\" in \"%s\"", part, text);
}
