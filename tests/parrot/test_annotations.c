/* Annotations against the generator's model, and the extent of findings. */
#include "generators/core/generator.h"
#include "tests/support/testing.h"

#include <inttypes.h>
#include <stdlib.h>

extern const struct generator parrot_generator;

struct probe {
    uint64_t word;
    struct dbgcheck_location found;
};

static bool has_key(const struct dbgcheck_value *value, const char *key)
{
    return text_equal(value->key, text_of(key, strlen(key)));
}

static bool take_value(void *context, const struct dbgcheck_value *value)
{
    struct probe *probe = context;
    if (value->segment > 0 || probe->word < value->first || probe->word > value->last)
        return true;
    if (has_key(value, "file"))
        probe->found.file = value->text;
    else if (has_key(value, "line"))
        probe->found.line = (uint64_t)value->number;
    else if (has_key(value, "column"))
        probe->found.column = (uint64_t)value->number;
    return true;
}

static void add_answer(struct specimen *answers, uint64_t word,
                       const struct dbgcheck_location *location)
{
    char file[64] = "";
    dbgcheck_escape(location->file, file, sizeof file);
    struct answer answer = {.file = location->file.data ? file : NULL,
                            .line = location->line,
                            .column = location->column};
    specimen_lookup(answers, answer, "%" PRIu64, word);
}

/* Gives the number of answers that have a line. */
static size_t assert_answers(struct specimen *specimen)
{
    struct dbgcheck_result *result = check_as("parrot", specimen->file.data, specimen->file.size);
    struct specimen looked_up = {0};
    struct specimen listed = {0};
    buffer_cstring(&specimen->annotation_lookups, "");
    const char *expected = (const char *)specimen->annotation_lookups.data;
    size_t known = 0;
    for (const char *line = expected; *line; line = strchr(line, '\n') + 1) {
        struct probe probe = {.word = strtoull(line, NULL, 10)};
        const struct dbgcheck_location *location;
        assert_int_equal(dbgcheck_lookup_annotations(result, 0, probe.word, &location),
                         DBGCHECK_OK);
        add_answer(&looked_up, probe.word, location);
        assert_int_equal(dbgcheck_list_series(result, take_value, &probe), DBGCHECK_OK);
        add_answer(&listed, probe.word, &probe.found);
        known += location->line > 0;
    }
    buffer_cstring(&looked_up.lookups, "");
    buffer_cstring(&listed.lookups, "");
    assert_string_equal(looked_up.lookups.data, expected);
    assert_string_equal(listed.lookups.data, expected);
    specimen_free(&looked_up);
    specimen_free(&listed);
    dbgcheck_free(result);
    return known;
}

static void lookups_and_series_agree_with_the_model(void **state)
{
    (void)state;
    size_t known[2] = {0}; /* In versions before and from 10.0, which differ in their layout. */
    for (uint64_t seed = 0; seed < 600; seed++) {
        struct specimen specimen = {0};
        parrot_generator.generate(&(struct request){.seed = seed}, &specimen);
        known[strncmp(specimen.variant, "packfile 1", 10) == 0] += assert_answers(&specimen);
        specimen_free(&specimen);
    }
    assert_true(known[0] > 100 && known[1] > 100);
}

static uint64_t extent_in(const char *path, const char *rule)
{
    struct buffer file = read_project_file(path);
    struct dbgcheck_result *result = check_as("parrot", file.data, file.size);
    uint64_t extent = require_finding(result, rule)->extent;
    dbgcheck_free(result);
    buffer_free(&file);
    return extent;
}

static void a_fault_that_can_grow_has_an_extent(void **state)
{
    (void)state;
    /* One byte; and a first mapping after instructions of 2, 3 and 1 words. */
    assert_int_equal(extent_in("corpus/parrot/valid/trailing-byte.pbc", "parrot.file.trailing"), 1);
    assert_int_equal(extent_in("corpus/parrot/valid/first-mapping-late.pbc", "parrot.map.first"),
                     6);
    for (uint64_t seed = 0; seed < 8; seed++) {
        /* The generator writes one line too few, or two to spare. */
        struct specimen specimen = {0};
        parrot_generator.generate(
            &(struct request){.seed = seed, .break_rule = "parrot.line.count"}, &specimen);
        struct dbgcheck_result *result = check_as("parrot", specimen.file.data, specimen.file.size);
        assert_int_equal(require_finding(result, "parrot.line.count")->extent, 1);
        dbgcheck_free(result);
        specimen_free(&specimen);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lookups_and_series_agree_with_the_model),
        cmocka_unit_test(a_fault_that_can_grow_has_an_extent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
