/* The hooks that keep a file's meaning: cut, recode, and the mutations that only make it larger. */
#include "generators/core/generator.h"
#include "mutators/reduce.h"
#include "tests/support/testing.h"

extern const struct mutator parrot_mutator;

enum {
    SIZE = 1 << 14,
    SMALL = 1024,
};

struct fault {
    const struct dbgcheck_rule *rule;
    uint64_t errors;
};

static bool keeps_fault(struct reduction *reduction, struct dbgcheck_text candidate)
{
    const struct fault *fault = reduction->context;
    struct dbgcheck_result *result = check_as("parrot", candidate.data, candidate.size);
    bool fires = false;
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++)
        fires |= finding->rule == fault->rule && !finding->blocking;
    fires &= dbgcheck_summary_of(result)->errors <= fault->errors;
    dbgcheck_free(result);
    return fires;
}

/* Takes the file over. A blocking fault is passed by. */
static bool assert_shrinks(struct buffer file, const char *rule)
{
    struct dbgcheck_result *result = check_as("parrot", file.data, file.size);
    const struct dbgcheck_finding *finding = require_finding(result, rule);
    struct fault fault = {finding->rule, dbgcheck_summary_of(result)->errors};
    struct reduction reduction = {&parrot_mutator, keeps_fault, &fault, .file = file};
    bool blocks = finding->blocking;
    if (!blocks) {
        reduce(&reduction);
        if (reduction.file.size > SMALL)
            fail_msg("%s in %s keeps %zu bytes\n", rule, dbgcheck_summary_of(result)->variant,
                     reduction.file.size);
    }
    dbgcheck_free(result);
    buffer_free(&reduction.file);
    return !blocks;
}

static struct buffer generated(struct request request)
{
    struct specimen specimen = {0};
    generator_find("parrot")->generate(&request, &specimen);
    struct buffer file = specimen.file;
    specimen.file = (struct buffer){0};
    specimen_free(&specimen);
    return file;
}

static void every_fault_that_does_not_block_shrinks(void **state)
{
    (void)state;
    const char *rule;
    size_t shrunk = 0;
    for (size_t i = 0; (rule = generator_find("parrot")->breakable_rule(i)); i++)
        shrunk += assert_shrinks(
            generated((struct request){.seed = i, .size = SIZE, .break_rule = rule}), rule);
    assert_true(shrunk >= 25);
}

static void every_container_shrinks(void **state)
{
    (void)state;
    static const char *const shapes[] = {"bare", "proposal", "legacy", "typed", "untyped"};
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        assert_true(assert_shrinks(generated((struct request){.size = SIZE, .shape = shapes[i]}),
                                   "parrot.code.uncounted"));
    static const char *const hard[] = {"many-segments", "long-segment-names", "shared-constants",
                                       "long-names", "annotated"};
    for (size_t i = 0; i < COUNT_OF(hard); i++) {
        struct buffer file = generated((struct request){.size = SIZE, .shape = hard[i]});
        buffer_fill(&file, 0xEE, 1);
        assert_true(assert_shrinks(file, "parrot.file.trailing"));
    }
}

static void real_files_shrink(void **state)
{
    (void)state;
    static const char *const samples[][2] = {
        {"tests/samples/parrot/merge-order-8.1.0.pbc", "parrot.map.order"},
        {"tests/samples/parrot/merge-shifted-8.1.0.pbc", "parrot.map.boundary"},
        {"tests/samples/parrot/merge-name-index.pbc", "parrot.name.index"},
        {"tests/samples/parrot/annotate-surplus-1.0.0.pbc", "parrot.line.surplus"},
        {"tests/samples/parrot/equal-offsets-0.4.0.pbc", "parrot.map.empty"},
    };
    for (size_t i = 0; i < COUNT_OF(samples); i++)
        assert_true(assert_shrinks(read_project_file(samples[i][0]), samples[i][1]));
}

static bool print_location(void *context, const struct dbgcheck_location *location)
{
    buffer_printf(context, "%llu %llu %llu ", (unsigned long long)location->first,
                  (unsigned long long)location->last, (unsigned long long)location->line);
    buffer_bytes(context, location->file.data, location->file.size);
    return true;
}

static struct buffer locations_of(const struct buffer *file)
{
    struct buffer text = {0};
    struct dbgcheck_result *result = check_as("parrot", file->data, file->size);
    assert_int_equal(dbgcheck_summary_of(result)->errors, 0);
    assert_int_equal(dbgcheck_list_locations(result, print_location, &text), DBGCHECK_OK);
    dbgcheck_free(result);
    return text;
}

static bool same_bytes(const struct buffer *a, const struct buffer *b)
{
    return text_equal(text_of(a->data, a->size), text_of(b->data, b->size));
}

static void a_recoded_file_has_other_bytes_and_the_same_locations(void **state)
{
    (void)state;
    size_t recoded = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct buffer file = generated((struct request){.seed = seed});
        struct mutation mutation = {{seed}, text_of(file.data, file.size), .max_size = SIZE};
        if (parrot_mutator.recode(&mutation)) {
            struct buffer before = locations_of(&file);
            struct buffer after = locations_of(&mutation.output);
            assert_false(same_bytes(&file, &mutation.output));
            assert_true(same_bytes(&before, &after));
            buffer_free(&before);
            buffer_free(&after);
            recoded++;
        }
        buffer_free(&mutation.output);
        buffer_free(&file);
    }
    assert_true(recoded > 280);
}

static bool note_extremes(void *context, const struct dbgcheck_location *location)
{
    bool *seen = context;
    seen[0] |= location->file.size > 4096;
    seen[1] |= location->last > 4096;
    return true;
}

static void mutants_have_long_names_long_code_and_counts_that_wrap(void **state)
{
    (void)state;
    struct buffer file = read_project_file("tests/samples/parrot/tiny-8.1.0.pbc");
    struct dbgcheck_text input = text_of(file.data, file.size);
    bool seen[3] = {false};
    for (uint64_t seed = 0; !seen[0] || !seen[1] || !seen[2]; seed++) {
        assert_true(seed < 20000);
        struct mutation mutation = {{seed}, input, input, .max_size = 1 << 18};
        parrot_mutator.mutate(&mutation);
        struct buffer *mutant = &mutation.output;
        struct dbgcheck_result *result = check_as("parrot", mutant->data, mutant->size);
        const struct dbgcheck_finding *first = dbgcheck_finding_at(result, 0);
        if (!first && mutant->size > 4096)
            dbgcheck_list_locations(result, note_extremes, seen);
        /* One mapping, once multiplied by 16 in 64 bits. */
        seen[2] |= first && strstr(first->message, "mapping count is 1152921504606846977");
        dbgcheck_free(result);
        buffer_free(mutant);
    }
    buffer_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_fault_that_does_not_block_shrinks),
        cmocka_unit_test(every_container_shrinks),
        cmocka_unit_test(real_files_shrink),
        cmocka_unit_test(a_recoded_file_has_other_bytes_and_the_same_locations),
        cmocka_unit_test(mutants_have_long_names_long_code_and_counts_that_wrap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
