/* What the reports take for granted about every rule. */
#include "tests/support/testing.h"

static void ids_are_unique_and_safe_in_any_report(void **state)
{
    (void)state;
    const struct dbgcheck_rule *rule;
    size_t count = 0;
    for (; (rule = dbgcheck_rule_at(count)); count++) {
        assert_non_null(rule->id);
        assert_ptr_equal(dbgcheck_rule_find(rule->id), rule);
        assert_int_equal(strspn(rule->id, "abcdefghijklmnopqrstuvwxyz0123456789.-"),
                         strlen(rule->id));
    }
    assert_true(count > 0);
}

static void texts_are_there_and_within_githubs_limit(void **state)
{
    (void)state;
    const struct dbgcheck_rule *rule;
    for (size_t i = 0; (rule = dbgcheck_rule_at(i)); i++) {
        const char *texts[] = {rule->reference, rule->summary, rule->explanation, rule->fix};
        for (size_t j = 0; j < COUNT_OF(texts); j++) {
            if (!texts[j] || !*texts[j] || strlen(texts[j]) > 1000 || strchr(texts[j], '\n'))
                fail_msg("text %zu of %s is missing, too long, or has a line end", j, rule->id);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ids_are_unique_and_safe_in_any_report),
        cmocka_unit_test(texts_are_there_and_within_githubs_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
