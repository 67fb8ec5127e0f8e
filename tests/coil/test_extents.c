/* A fault that can grow says how large it is, so that a baseline does not excuse a worse one. */
#include "generators/coil/cases/notation.h"
#include "tests/coil/drafts.h"

static const struct {
    uint64_t extent;
    struct coil_gen_case fault;
} faults[] = {
    {4008, {.rule = "coil.header.trailing", .style = {.after_file = 4008}}},
    {70, {.rule = "coil.header.file-size", .edits = {{HEADER(OBJECT_FILE_SIZE), PLUS(70)}}}},
    {40, {.rule = "coil.compress.trailing", .style = {.packing = COIL_ZLIB, .after_stream = 40}}},
    {300, {.rule = "coil.debug.gap", .style = {.after_tables = 300}}},
    {2,
     {.rule = "coil.strings.encoding", .edits = {{STRING(1), IS(0xFF)}, {STRING(12), IS(0xFF)}}}},
    {9, {.rule = "coil.range.code", .edits = {{ENTRY(FUNCTION, 2, END), CODE_END(9)}}}},
    {7, {.rule = "coil.range.code", .edits = {{ENTRY(LINE, 8, OFFSET), CODE_END(7)}}}},
    {3, {.rule = "coil.scope.nesting", .edits = {{ENTRY(VARIABLE, 1, END), CODE(31)}}}},
    {8, {.rule = "coil.function.overlap", .edits = {{ENTRY(FUNCTION, 1, FLAGS), IS(0)}}}},
};

static void extents_count_the_faulty_bytes(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        struct specimen specimen = {0};
        struct coil_gen_draft draft;
        coil_gen_begin(&draft, &specimen, faults[i].fault.style);
        coil_gen_prelude(&draft);
        coil_gen_fixture(&draft);
        struct coil_gen_case changes = faults[i].fault;
        changes.rule = NULL;
        coil_gen_finish(&draft, &changes);
        struct dbgcheck_result *result = check_as("coil", specimen.file.data, specimen.file.size);
        assert_int_equal(require_finding(result, faults[i].fault.rule)->extent, faults[i].extent);
        dbgcheck_free(result);
        specimen_free(&specimen);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(extents_count_the_faulty_bytes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
