#include "tests/support/paths.h"

#include <stdlib.h>

static bool add_row(void *context, const struct dbgcheck_location *row)
{
    const uint64_t fields[] = {row->unit, row->first, row->last, row->line, row->column};
    buffer_bytes(context, fields, sizeof fields);
    buffer_bytes(context, row->file.data, row->file.size);
    return true;
}

static void add_lookups(struct dbgcheck_result *result, struct buffer *out)
{
    const uint64_t count = 50;
    uint64_t step = dbgcheck_summary_of(result)->locations / 16 + 1;
    const struct dbgcheck_location *answer;
    for (uint64_t i = 0; i < count && dbgcheck_lookup(result, 0, i * step, &answer) == DBGCHECK_OK;
         i++) {
        dbgcheck_prefetch(result, 0, (i + 1) * step);
        dbgcheck_prefetch(result, 0, UINT64_MAX >> i);
        add_row(out, answer);
    }
}

static uint64_t observe(struct dbgcheck_text file, struct dbgcheck_options options,
                        struct buffer *out)
{
    struct dbgcheck_result *result;
    options.size = sizeof options;
    assert_int_equal(dbgcheck_check(file.data, file.size, &options, &result), DBGCHECK_OK);
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    buffer_uint(out, summary->locations, 8);
    buffer_uint(out, summary->has_debug_info, 1);
    buffer_uint(out, summary->has_plain_lines, 1);
    uint64_t findings = 0;
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++) {
        findings += tally->count;
        if (tally->count > 0)
            buffer_uint(out, tally->count, 8);
    }
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++) {
        buffer_uint(out, finding->offset, 8);
        buffer_cstring(out, finding->where);
        buffer_cstring(out, finding->message);
    }
    assert_int_equal(dbgcheck_list_locations(result, add_row, out), DBGCHECK_OK);
    add_lookups(result, out);
    dbgcheck_free(result);
    return findings;
}

uint64_t findings_on_all_paths(const char *format, const struct buffer *file)
{
    static const struct dbgcheck_options ways[] = {
        {.threads = 1},
        {.threads = 3, .flags = DBGCHECK_NO_AVX2},
        {.flags = DBGCHECK_SMALL_PARTS},
    };
    /* With no room after it, so that a sanitizer sees a read past the end. */
    void *copy = malloc(file->size);
    assert_non_null(copy);
    struct dbgcheck_text input = text_of(memcpy(copy, file->data, file->size), file->size);
    struct dbgcheck_options options = {.format = dbgcheck_format_find(format),
                                       .flags = DBGCHECK_NO_FAST_PATHS};
    struct buffer exact = {0};
    uint64_t findings = observe(input, options, &exact);
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        struct buffer fast = {0};
        options.flags = ways[i].flags;
        options.threads = ways[i].threads;
        observe(input, options, &fast);
        assert_true(text_equal(text_of(fast.data, fast.size), text_of(exact.data, exact.size)));
        buffer_free(&fast);
    }
    buffer_free(&exact);
    free(copy);
    return findings;
}
