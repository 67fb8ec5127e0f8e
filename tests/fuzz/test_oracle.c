/* The oracle can fail: a made-up format breaks each promise in turn. */
#include "core/locations.h"
#include "core/session.h"
#include "core/tree.h"
#include "fuzz/oracle/oracle.h"
#include "tests/fuzz/child.h"

enum flaw {
    NONE,
    FINDING_OUTSIDE,
    CONTROL_BYTE,
    BAD_UTF8,
    FAST_PATH_DIFFERS,
    VECTORS_DIFFER,
    READS_UNWRITTEN_MEMORY,
    CHANGES_WITH_THREADS,
    TRUSTS_A_COUNT,
    LEAKS,
    LEAKS_WHEN_STARVED,
    WRONG_AT_EDGE,
    ANSWERS_IN_GAP,
    KEY_IN_ARRAY,
    REPEATED_KEY,
    CLOSES_ROOT,
    FAULTY_WITH_EXECUTABLE,
    FLAW_COUNT,
};

static const char *const complaints[FLAW_COUNT] = {
    [FINDING_OUTSIDE] = "outside the 4 that there are",
    [CONTROL_BYTE] = "unprintable byte 0x1b",
    [BAD_UTF8] = "unprintable byte 0xed",
    [FAST_PATH_DIFFERS] = "findings differ without fast paths",
    [VECTORS_DIFFER] = "findings differ without vectors",
    [READS_UNWRITTEN_MEMORY] = "counts differ",
    [CHANGES_WITH_THREADS] = "differ from one run to the next",
    [TRUSTS_A_COUNT] = "passes the bound",
    [LEAKS] = "leaked",
    [LEAKS_WHEN_STARVED] = "leaked",
    [WRONG_AT_EDGE] = "lookup of 0:0x13",
    [ANSWERS_IN_GAP] = "lookup of 0:0x14",
    [KEY_IN_ARRAY] = "is not in an object",
    [REPEATED_KEY] = "twice",
    [CLOSES_ROOT] = "outside the root",
    [FAULTY_WITH_EXECUTABLE] = "outside the 4 that there are",
};

static enum flaw flaw;

static const char *remark(const struct dbgcheck_options *options)
{
    bool differs = (flaw == FAST_PATH_DIFFERS && options->flags & DBGCHECK_NO_FAST_PATHS) ||
                   (flaw == VECTORS_DIFFER && options->flags & DBGCHECK_NO_VECTORS) ||
                   (flaw == CHANGES_WITH_THREADS && options->threads > 1);
    return flaw == CONTROL_BYTE ? "\033[2J"
           : flaw == BAD_UTF8   ? "\xed\xa0\x80"
           : differs            ? "other"
                                : "caf\xc3\xa9";
}

static void check(struct session *session)
{
    const struct dbgcheck_options *options = &session->options;
    bool outside =
        flaw == FINDING_OUTSIDE || (flaw == FAULTY_WITH_EXECUTABLE && options->executable);
    REPORT(session, 0, span_at(2, outside ? 3 : 2), "field", "%s", remark(options));
    const uint8_t *block = memory_resize(session, NULL, flaw == TRUSTS_A_COUNT ? 1 << 30 : 1, 1);
    if (flaw == READS_UNWRITTEN_MEMORY && block)
        session->summary.locations = *block;
    if (flaw == LEAKS || (flaw == LEAKS_WHEN_STARVED && !block))
        options->reallocate(options->context, NULL, 1);
}

static void list_locations(struct session *session, struct location_sink *sink)
{
    (void)session;
    location_emit(sink, &(struct dbgcheck_location){.first = 0x10, .last = 0x13, .line = 7});
}

static void describe(struct session *session, struct tree *tree)
{
    (void)session;
    tree_array(tree, "rows");
    tree_uint(tree, flaw == KEY_IN_ARRAY ? "line" : NULL, 7);
    tree_end(tree);
    if (flaw == CLOSES_ROOT)
        tree_end(tree);
    tree_uint(tree, flaw == REPEATED_KEY ? "rows" : "count", 1);
}

static void build_index(struct session *session)
{
    memory_new(session, 1, 1);
}

static void look_up(struct session *session, struct dbgcheck_location *answer)
{
    (void)session;
    uint64_t last = flaw == WRONG_AT_EDGE ? 0x12 : flaw == ANSWERS_IN_GAP ? 0x14 : 0x13;
    if (answer->first >= 0x10 && answer->first <= last)
        answer->line = 7;
}

static const struct dbgcheck_rule rule = {.id = "made-up.remark", .severity = DBGCHECK_NOTE};

static const struct format made_up = {
    .info = {.name = "made-up", .executable_suffix = ".debug"},
    .rules = &rule,
    .rule_count = 1,
    .check = check,
    .list_locations = list_locations,
    .describe = describe,
    .build_index = build_index,
    .look_up = look_up,
};

static void judge(const void *unused)
{
    (void)unused;
    oracle_set_effort(ORACLE_THOROUGH);
    oracle_judge(&made_up.info, (const uint8_t *)"data", 4);
}

static void test_a_sound_format_passes_and_its_rules_are_seen(void **state)
{
    (void)state;
    flaw = NONE;
    assert_false(oracle_has_seen(&rule));
    judge(NULL);
    assert_true(oracle_has_seen(&rule));
}

static void test_each_flaw_is_caught(void **state)
{
    (void)state;
    for (flaw = NONE + 1; flaw < FLAW_COUNT; flaw++) {
        struct buffer errors = {0};
        if (child_survives(judge, NULL, &errors))
            fail_msg("nothing was caught where \"%s\" was expected", complaints[flaw]);
        assert_contains((const char *)errors.data, complaints[flaw]);
        buffer_free(&errors);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_sound_format_passes_and_its_rules_are_seen),
        cmocka_unit_test(test_each_flaw_is_caught),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
