/* What the corpus is too small to show: every opcode on both paths, great depth, many sources. */
#include "generators/phobos/phobos.h"
#include "tests/support/testing.h"

#include <stdlib.h>

enum {
    ROWS = 19 /* Two full vectors and part of a third. */
};

struct meter {
    size_t in_use;
    size_t peak;
};

static void *metered_reallocate(void *context, void *block, size_t size)
{
    struct meter *meter = context;
    max_align_t *start = block ? (max_align_t *)block - 1 : NULL;
    if (start)
        meter->in_use -= *(size_t *)start;
    if (size == 0) {
        free(start);
        return NULL;
    }
    start = realloc(start, sizeof *start + size);
    assert_non_null(start);
    *(size_t *)start = size;
    meter->in_use += size;
    meter->peak = max_size(meter->peak, meter->in_use);
    return start + 1;
}

static struct dbgcheck_result *check_with(const struct specimen *specimen,
                                          struct dbgcheck_options options)
{
    struct dbgcheck_result *result;
    options.size = sizeof options;
    assert_false(specimen_failed(specimen));
    assert_int_equal(dbgcheck_check(specimen->file.data, specimen->file.size, &options, &result),
                     DBGCHECK_OK);
    return result;
}

static uint64_t count_of(const struct dbgcheck_result *result, const char *rule)
{
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++) {
        if (strcmp(tally->rule->id, rule) == 0)
            return tally->count;
    }
    return 0;
}

/* On the fast paths and the exact one; rule may be NULL for "nothing at all". */
static void assert_fires(const struct phobos_gen_function *function, const char *rule)
{
    static const uint32_t paths[] = {0, DBGCHECK_NO_AVX2, DBGCHECK_NO_FAST_PATHS};
    struct specimen specimen = {0};
    phobos_gen_single(&(struct phobos_gen_writer){.specimen = &specimen, .next_lookup = SIZE_MAX},
                      function);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        struct dbgcheck_result *result =
            check_with(&specimen, (struct dbgcheck_options){.flags = paths[i]});
        if (rule)
            assert_int_equal(count_of(result, rule), 1);
        else
            assert_null(dbgcheck_finding_at(result, 0));
        dbgcheck_free(result);
    }
    specimen_free(&specimen);
}

static void each_opcode_uses_the_operands_that_lua_gives_it(void **state)
{
    (void)state;
    /* By opcode, from Lua's lopcodes.c: C alone or both may be constants. 'x': tested elsewhere. */
    static const char operands[] = "-xx---cc2-2-c222222-----222----------x--";
    assert_int_equal(strlen(operands), PHOBOS_OPCODE_COUNT);
    for (uint32_t opcode = 0; opcode <= PHOBOS_OPCODE_MASK; opcode++) {
        bool is_known = opcode < PHOBOS_OPCODE_COUNT;
        if (is_known && operands[opcode] == 'x')
            continue;
        uint32_t code[ROWS] = {0};
        uint32_t zeros[ROWS] = {0};
        struct phobos_gen_function function = {.code = {code, ROWS}, .columns = {zeros, ROWS}};
        const char *otherwise = is_known ? NULL : "phobos.code.opcode";
        code[opcode % ROWS] = opcode | OP_ABC(MOVE, 0, K(0), 1);
        assert_fires(&function,
                     is_known && operands[opcode] == '2' ? "phobos.symbols.collision" : otherwise);
        code[opcode % ROWS] = opcode | OP_ABC(MOVE, 0, 1, K(1));
        assert_fires(&function,
                     is_known && operands[opcode] != '-' ? "phobos.code.operand" : otherwise);
    }
}

static void a_fault_is_found_in_every_row(void **state)
{
    (void)state;
    for (size_t count = 1; count <= ROWS; count++) {
        for (size_t pc = 0; pc < count; pc++) {
            uint32_t code[ROWS] = {0};
            uint32_t lines[ROWS] = {0};
            uint32_t columns[ROWS] = {0};
            struct phobos_gen_function function = {
                .code = {code, count}, .lines = {lines, count}, .columns = {columns, count}};
            columns[pc] = INT32_MAX;
            assert_fires(&function, "phobos.columns.noline");
            lines[pc] = INT32_MAX;
            assert_fires(&function, NULL);
            columns[pc]++;
            assert_fires(&function, "phobos.columns.range");
            columns[pc] = 1;
            lines[pc]++;
            assert_fires(&function, "phobos.lines.range");
            lines[pc] = 1;
            code[pc] = OP_AX(LOADKX, 0);
            assert_fires(&function, "phobos.code.extraarg");
            if (pc + 1 < count) {
                code[pc + 1] = OP_AX(EXTRAARG, 0);
                assert_fires(&function, "phobos.symbols.collision");
            }
        }
    }
}

static struct specimen generate(const char *shape, uint64_t size)
{
    struct specimen specimen = {0};
    generator_find("phobos")->generate(&(struct request){.shape = shape, .size = size}, &specimen);
    return specimen;
}

static void deep_nesting_takes_less_than_a_quarter_of_the_input(void **state)
{
    (void)state;
    struct specimen specimen = generate("bare-nesting", 100000 * 43);
    struct meter meter = {0};
    struct dbgcheck_result *result = check_with(
        &specimen, (struct dbgcheck_options){.reallocate = metered_reallocate, .context = &meter});
    const struct dbgcheck_location *location;
    assert_true(dbgcheck_summary_of(result)->complete);
    assert_int_equal(dbgcheck_lookup(result, 99999, 0, &location), DBGCHECK_OK);
    assert_in_range(meter.peak, 100000, specimen.file.size / 4);
    dbgcheck_free(result);
    specimen_free(&specimen);
}

static void a_cut_deep_down_is_one_finding(void **state)
{
    (void)state;
    struct specimen specimen = generate("deep-nesting", 100000);
    for (size_t size = specimen.file.size - 1; size > PHOBOS_HEADER_SIZE;
         size -= min_size(size, 997)) {
        struct dbgcheck_result *result = check_as("phobos", specimen.file.data, size);
        assert_true(require_finding(result, "phobos.chunk.truncated")->blocking);
        assert_null(dbgcheck_finding_at(result, 1));
        dbgcheck_free(result);
    }
    specimen_free(&specimen);
}

/* So many tiny sources take two passes. Copies are planted within each and across them. */
static void duplicates_are_counted_once_across_passes(void **state)
{
    (void)state;
    enum {
        COUNT = 900000,
        SOURCE_SIZE = 9
    };
    static const size_t copies[][2] = {
        {0, 5}, {1, COUNT - 1}, {1, COUNT - 2}, {COUNT - 9, COUNT - 3}};
    struct specimen specimen = generate("tiny-sources", (uint64_t)COUNT * SOURCE_SIZE);
    struct dbgcheck_result *result = check_with(&specimen, (struct dbgcheck_options){0});
    assert_int_equal(count_of(result, "phobos.source.duplicate"), 0);
    uint8_t *sources = specimen.file.data + require_finding(result, "phobos.source.unused")->offset;
    dbgcheck_free(result);
    for (size_t i = 0; i < COUNT_OF(copies); i++)
        memcpy(sources + copies[i][1] * SOURCE_SIZE, sources + copies[i][0] * SOURCE_SIZE,
               SOURCE_SIZE);
    result = check_with(&specimen, (struct dbgcheck_options){0});
    assert_int_equal(count_of(result, "phobos.source.duplicate"), COUNT_OF(copies));
    assert_string_equal(require_finding(result, "phobos.source.duplicate")->where,
                        "functions[0].record.sources[6]");
    dbgcheck_free(result);
    specimen_free(&specimen);
}

static bool count_rows(void *context, const struct dbgcheck_location *row)
{
    *(uint64_t *)context += row->last - row->first + 1;
    return true;
}

static void a_cut_file_still_lists_its_columns(void **state)
{
    (void)state;
    struct buffer file = read_project_file("tests/samples/phobos/nested.luac");
    /* This removes the lines of the main chunk, and leaves every record. */
    struct dbgcheck_result *result = check_as("phobos", file.data, file.size - 200);
    uint64_t instructions = 0;
    assert_contains(require_finding(result, "phobos.chunk.truncated")->where, "functions[0].");
    assert_int_equal(dbgcheck_list_locations(result, count_rows, &instructions), DBGCHECK_OK);
    assert_int_equal(instructions, 72);
    dbgcheck_free(result);
    buffer_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_opcode_uses_the_operands_that_lua_gives_it),
        cmocka_unit_test(a_fault_is_found_in_every_row),
        cmocka_unit_test(deep_nesting_takes_less_than_a_quarter_of_the_input),
        cmocka_unit_test(a_cut_deep_down_is_one_finding),
        cmocka_unit_test(duplicates_are_counted_once_across_passes),
        cmocka_unit_test(a_cut_file_still_lists_its_columns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
