/* What the tags and the basis of the cases promise. */
#include "generators/core/corpus.h"
#include "generators/core/generator.h"
#include "generators/core/label.h"
#include "parrot/rules.h"
#include "tests/support/testing.h"

/* These compare a segment with its bytecode, which a bare one comes without. */
static bool needs_bytecode(size_t rule)
{
    return rule == PARROT_MAP_BOUNDARY || rule == PARROT_LINE_COUNT || rule == PARROT_DEBUG_LEGACY;
}

static void only_bare_cases_rest_on_the_spec_and_they_cover_its_rules(void **state)
{
    (void)state;
    struct corpus corpus = {0};
    generator_find("parrot")->add_cases(&corpus);
    bool has_bare_case[PARROT_RULE_COUNT] = {false};
    for (const struct corpus_case *entry = corpus.first; entry; entry = entry->next) {
        const char *tags = entry->specimen.tags;
        assert_contains(tags, " word-");
        assert_contains(tags, "-endian");
        const struct expected_finding *finding;
        if (strncmp(tags, "bare ", strlen("bare ")) != 0) {
            assert_contains(tags, "packfile ");
            assert_int_not_equal(entry->basis, DBGCHECK_BASIS_SPEC);
            continue;
        }
        for (size_t i = 0; (finding = specimen_finding_at(&entry->specimen, i)); i++)
            has_bare_case[dbgcheck_rule_find(finding->rule) - parrot_rules] = true;
    }
    for (size_t i = 0; i < PARROT_RULE_COUNT; i++) {
        const struct dbgcheck_rule *rule = &parrot_rules[i];
        if (rule->basis == DBGCHECK_BASIS_SPEC && rule->depth == DBGCHECK_DEPTH_DEFAULT &&
            !needs_bytecode(i) && !has_bare_case[i])
            fail_msg("%s has no bare case", rule->id);
    }
    corpus_free(&corpus);
}

static void a_generated_packfile_does_not_rest_on_the_spec(void **state)
{
    (void)state;
    struct specimen specimen = {0};
    generator_find("parrot")->generate(&(struct request){.break_rule = "parrot.map.order"},
                                       &specimen);
    assert_int_equal(specimen_label(&specimen).basis, DBGCHECK_BASIS_CONTAINER);
    specimen_free(&specimen);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_bare_cases_rest_on_the_spec_and_they_cover_its_rules),
        cmocka_unit_test(a_generated_packfile_does_not_rest_on_the_spec),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
