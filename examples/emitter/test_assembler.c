/* An emitter's own unit test: libdbgcheck judges the output while it is still in memory. */
#include "assembler.h"

#include <dbgcheck/dbgcheck.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct output {
    char *data;
    size_t size;
};

static void assemble_text(char *text, struct output *code, struct output *debug_info)
{
    FILE *source = fmemopen(text, strlen(text), "r");
    FILE *code_stream = open_memstream(&code->data, &code->size);
    FILE *debug_stream = open_memstream(&debug_info->data, &debug_info->size);
    if (!source || !code_stream || !debug_stream)
        abort();
    assemble("test.s", source, code_stream, debug_stream);
    fclose(source);
    fclose(code_stream);
    fclose(debug_stream);
}

static bool is_clean(const struct dbgcheck_result *result)
{
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++)
        printf("byte %" PRIu64 ": %s [%s]\n", finding->offset, finding->message, finding->rule->id);
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    return summary->errors == 0 && summary->warnings == 0;
}

/* A well-formed file can still be wrong, so ask it what a debugger would. */
static bool has_line(struct dbgcheck_result *result, uint64_t address, uint64_t line)
{
    const struct dbgcheck_location *location;
    if (dbgcheck_lookup(result, 0, address, &location) == DBGCHECK_OK && location->line == line)
        return true;
    printf("address %" PRIu64 " is not on line %" PRIu64 "\n", address, line);
    return false;
}

int main(void)
{
    char source[] = "main:\n  push\n\n  return\n";
    struct output code;
    struct output debug_info;
    assemble_text(source, &code, &debug_info);

    struct dbgcheck_options options = {
        .size = sizeof options,
        .format = dbgcheck_format_find("onramp"),
        .executable = code.data,
        .executable_size = code.size,
        .flags = DBGCHECK_REQUIRE_DEBUG_INFO,
    };
    struct dbgcheck_result *result;
    enum dbgcheck_status status =
        dbgcheck_check(debug_info.data, debug_info.size, &options, &result);
    if (status != DBGCHECK_OK)
        printf("could not check: %s\n", dbgcheck_status_text(status));
    bool passed = result && is_clean(result) && has_line(result, 0, 2) && has_line(result, 4, 4);

    dbgcheck_free(result);
    free(debug_info.data);
    free(code.data);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
