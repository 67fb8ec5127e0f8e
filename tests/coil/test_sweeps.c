/* The quick algorithms against the plain definitions of what they compute. */
#include "coil/fast/skim.h"
#include "mutators/mutator.h"
#include "tests/coil/drafts.h"
#include "tests/support/paths.h"

enum {
    ROUNDS = 150,
    MOST = 120,
    CODE_SIZE = 200,
};

static uint32_t below(struct random *random, uint64_t bound)
{
    return (uint32_t)random_below(random, bound);
}

static uint64_t key_in_array(const void *keys, uint32_t index)
{
    return ((const uint64_t *)keys)[index];
}

static void sorting_is_stable_whichever_bits_differ(void **state)
{
    (void)state;
    static uint64_t keys[3000];
    static uint32_t indexes[COUNT_OF(keys)];
    struct random random = {1};
    for (int round = 0; round < 100; round++) {
        uint32_t count = below(&random, COUNT_OF(keys));
        uint64_t mask = random_next(&random);
        for (int i = 0; i < round % 7; i++)
            mask &= random_next(&random);
        for (uint32_t i = 0; i < count; i++) {
            keys[i] = random_next(&random) & mask;
            indexes[i] = count - 1 - i;
        }
        coil_sort(indexes, count, (struct coil_sort_key){key_in_array, keys});
        for (uint32_t i = 1; i < count; i++) {
            uint32_t a = indexes[i - 1];
            uint32_t b = indexes[i];
            assert_true(b < count && (keys[a] < keys[b] || (keys[a] == keys[b] && a < b)));
        }
    }
}

struct function {
    uint32_t start, end;
    bool is_inline;
};

static bool is_at_fault(const struct function *functions, uint32_t count, struct function f)
{
    for (const struct function *g = functions; g < functions + count && f.start < f.end; g++) {
        bool crosses = g->start < f.start && f.start < g->end && g->end < f.end;
        bool holds = g->start <= f.start && f.end <= g->end && g->end - g->start > f.end - f.start;
        if (crosses || (holds && !f.is_inline))
            return true;
    }
    return false;
}

/* Function i is named by the last i + 1 letters of one string. */
static size_t innermost_name_length(const struct function *functions, uint32_t count,
                                    uint32_t address)
{
    const struct function *best = NULL;
    for (const struct function *f = functions; f < functions + count; f++) {
        if (f->start <= address && address < f->end &&
            (!best || f->start > best->start || (f->start == best->start && f->end <= best->end)))
            best = f;
    }
    return best ? (size_t)(best - functions) + 1 : 0;
}

static void overlaps_and_lookups_of_random_functions(void **state)
{
    (void)state;
    struct random random = {2};
    for (int round = 0; round < ROUNDS; round++) {
        struct specimen specimen = {0};
        struct coil_gen_draft draft;
        coil_gen_begin(&draft, &specimen, (struct coil_gen_style){0});
        draft.code_size = CODE_SIZE;
        buffer_fill(&draft.strings, 'f', MOST);
        coil_gen_name(&draft, "");
        struct function functions[MOST];
        uint32_t count = 1 + below(&random, MOST);
        for (uint32_t i = 0; i < count; i++) {
            struct function *f = &functions[i];
            f->start = below(&random, CODE_SIZE - 4);
            f->end = f->start + below(&random, below(&random, 12) ? 4 : CODE_SIZE - f->start);
            f->is_inline = random_percent(&random, 70);
            COIL_GEN_ADD(&draft, COIL_FUNCTION, MOST - 1 - i, COIL_NONE, COIL_NONE, f->start,
                         f->end, 0, COIL_NONE, 0, f->is_inline ? COIL_FUNCTION_IS_INLINE : 0);
        }
        finish_draft(&draft);

        struct dbgcheck_result *result = check_as("coil", specimen.file.data, specimen.file.size);
        uint64_t faulty = 0;
        for (uint32_t i = 0; i < count; i++)
            faulty += is_at_fault(functions, count, functions[i]);
        assert_int_equal(count_of_rule(result, "coil.function.overlap"), faulty);
        for (uint32_t address = 0; address <= CODE_SIZE; address++) {
            const struct dbgcheck_location *location;
            assert_int_equal(dbgcheck_lookup(result, 0, address, &location), DBGCHECK_OK);
            assert_int_equal(location->symbol.size,
                             innermost_name_length(functions, count, address));
        }
        dbgcheck_free(result);
        specimen_free(&specimen);
    }
}

/* Adds a type with a random list, and notes for each field it holds the smallest type so far. */
static void add_sharer(struct coil_gen_draft *draft, struct random *random, uint32_t *smallest)
{
    uint32_t first = below(random, MOST);
    uint32_t count = below(random, below(random, MOST - first + 1));
    uint32_t shift = first + count < MOST && random_percent(random, 20) ? COIL_FIELD_BYTES / 2 : 0;
    uint32_t size = below(random, 100);
    COIL_GEN_ADD(draft, COIL_TYPE, 0xD000, 0x04, COIL_NONE, size, 1, COIL_NONE, 0, count,
                 first * COIL_FIELD_BYTES + shift);
    for (uint32_t i = first; shift == 0 && i < first + count; i++)
        smallest[i] = size < smallest[i] ? size : smallest[i];
}

/* Half a field further on, offset and size are 0, so shifted lists add no finding of this rule. */
static void a_shared_field_is_held_to_its_smallest_type(void **state)
{
    (void)state;
    struct random random = {3};
    for (int round = 0; round < ROUNDS; round++) {
        struct specimen specimen = {0};
        struct coil_gen_draft draft;
        coil_gen_begin(&draft, &specimen, (struct coil_gen_style){0});
        uint32_t smallest[MOST];
        memset(smallest, 0xFF, sizeof smallest);
        for (uint32_t left = below(&random, 80); left > 0; left--)
            add_sharer(&draft, &random, smallest);
        uint64_t faulty = 0;
        for (uint32_t i = 0; i < MOST; i++) {
            uint32_t offset = below(&random, 60);
            COIL_GEN_ADD(&draft, COIL_FIELD, 0, 0, offset, 4, 0);
            faulty += offset + 4 > smallest[i];
        }
        finish_draft(&draft);
        struct dbgcheck_result *result = check_as("coil", specimen.file.data, specimen.file.size);
        assert_int_equal(count_of_rule(result, "coil.field.extent"), faulty);
        dbgcheck_free(result);
        specimen_free(&specimen);
    }
}

static void each_cycle_of_random_parents_is_one_finding(void **state)
{
    (void)state;
    struct random random = {4};
    for (int round = 0; round < ROUNDS; round++) {
        struct specimen specimen = {0};
        struct coil_gen_draft draft;
        coil_gen_begin(&draft, &specimen, (struct coil_gen_style){0});
        uint32_t parents[MOST];
        uint32_t count = 1 + below(&random, MOST);
        for (uint32_t i = 0; i < count; i++) {
            parents[i] = random_percent(&random, 3) ? COIL_NONE : below(&random, count);
            COIL_GEN_ADD(&draft, COIL_SCOPE, parents[i], 0, 0, COIL_NONE, 0, 0);
        }
        finish_draft(&draft);
        /* A cycle's first scope returns to itself through later ones alone. */
        uint64_t cycles = 0;
        for (uint32_t i = 0; i < count; i++) {
            uint32_t at = parents[i];
            for (uint32_t steps = 0; steps < count && at > i && at != COIL_NONE; steps++)
                at = parents[at];
            cycles += at == i;
        }
        struct dbgcheck_result *result = check_as("coil", specimen.file.data, specimen.file.size);
        assert_int_equal(count_of_rule(result, "coil.scope.cycle"), cycles);
        dbgcheck_free(result);
        specimen_free(&specimen);
    }
}

static void the_fast_path_misses_no_fault_in_a_row(void **state)
{
    (void)state;
    struct random random = {9};
    for (int round = 0; round < 4 * ROUNDS; round++) {
        struct specimen specimen = {0};
        struct coil_gen_draft draft;
        coil_gen_begin(
            &draft, &specimen,
            (struct coil_gen_style){.big_endian = round % 2, .wide_lines = round % 3 == 0});
        coil_gen_program(&draft, &random, 12000, false);
        /* Often the first or the last row of a block. */
        uint32_t row = round % 4 ? below(&random, draft.counts[COIL_LINE])
                                 : COIL_SKIM_ROWS - below(&random, 2);
        const struct coil_member *member = &coil_schemas[COIL_LINE].members[below(&random, 5)];
        uint64_t old = coil_gen_get(&draft, COIL_LINE, row, member->offset);
        coil_gen_set(&draft, COIL_LINE, row, member->offset,
                     (uint32_t)boundary_value(&random, member->width, old, draft.code_size));
        finish_draft(&draft);

        findings_on_all_paths("coil", &specimen.file);
        specimen_free(&specimen);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sorting_is_stable_whichever_bits_differ),
        cmocka_unit_test(overlaps_and_lookups_of_random_functions),
        cmocka_unit_test(a_shared_field_is_held_to_its_smallest_type),
        cmocka_unit_test(each_cycle_of_random_parents_is_one_finding),
        cmocka_unit_test(the_fast_path_misses_no_fault_in_a_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
