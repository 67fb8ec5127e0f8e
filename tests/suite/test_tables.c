/* Location tables: their comparison against a plain one, and their way through a saved dump. */
#include "cli/dump/compare.h"
#include "cli/dump/dump.h"
#include "cli/dump/names.h"
#include "generators/core/generator.h"
#include "generators/core/random.h"
#include "tests/support/testing.h"

enum {
    UNITS = 3,
    ADDRESSES = 24,
    SOURCES = 5,
};

/* For each address, an index into sources; 0 says nothing. */
struct grid {
    uint64_t cells[UNITS][ADDRESSES];
};

struct trial {
    uint64_t base; /* The address of each unit's first cell. */
    struct grid before;
    struct grid after;
    struct grid replayed; /* before, with the changes applied. */
    size_t changes;
};

/* The path of source 1 has two spellings. */
static struct dbgcheck_location source_at(uint64_t index, bool split)
{
    const struct dbgcheck_location sources[SOURCES] = {
        {0},
        {.file = text_of_string("d/a.c"), .line = 7},
        {.file = text_of_string("d/a.c"), .line = 7, .line_is_negative = true},
        {.file = text_of_string("d/a.c"), .line = 7, .symbol = text_of_string("")},
        {.column = UINT64_MAX},
    };
    struct dbgcheck_location source = sources[index];
    if (index == 1 && split) {
        source.directory = text_of_string("d");
        source.file = text_of_string("a.c");
    }
    return source;
}

static uint64_t index_of(const struct dbgcheck_location *location)
{
    for (uint64_t index = 0; index < SOURCES; index++) {
        struct dbgcheck_location source = source_at(index, false);
        if (location_same_names(&source, location) && source.line == location->line &&
            source.line_is_negative == location->line_is_negative &&
            source.column == location->column)
            return index;
    }
    return SOURCES;
}

/* Rows are cut at random, so that equal neighbours are left for the comparison to merge. */
static struct table random_table(struct random *random, uint64_t base, struct grid *grid)
{
    struct table table = {0};
    for (uint64_t unit = 0; unit < UNITS; unit++) {
        for (uint64_t first = 0, last; first < ADDRESSES; first = last + 1) {
            last = first + random_below(random, 6);
            last = last < ADDRESSES ? last : ADDRESSES - 1;
            uint64_t index = random_below(random, SOURCES);
            struct dbgcheck_location row = source_at(index, random_percent(random, 50));
            row.unit = unit;
            row.first = base + first;
            row.last = base + last;
            if (index > 0 || random_percent(random, 20))
                assert_true(table_add(&table, &row));
            for (uint64_t address = first; address <= last; address++)
                grid->cells[unit][address] = index;
        }
    }
    return table;
}

static void replay_change(void *context, const struct change *change)
{
    struct trial *trial = context;
    uint64_t from = index_of(&change->before);
    uint64_t to = index_of(&change->after);
    assert_int_equal(change->kind, from == 0 ? CHANGE_GAINED
                                   : to == 0 ? CHANGE_LOST
                                             : CHANGE_ALTERED);
    uint64_t *cells = trial->replayed.cells[change->before.unit];
    for (uint64_t i = change->before.first - trial->base; i <= change->before.last - trial->base;
         i++) {
        assert_int_equal(cells[i], from);
        cells[i] = to;
    }
    trial->changes++;
}

static size_t count_differing_runs(const struct trial *trial)
{
    size_t runs = 0;
    for (size_t unit = 0; unit < UNITS; unit++) {
        const uint64_t *a = trial->before.cells[unit];
        const uint64_t *b = trial->after.cells[unit];
        for (size_t i = 0; i < ADDRESSES; i++)
            runs += a[i] != b[i] && (i == 0 || a[i] != a[i - 1] || b[i] != b[i - 1]);
    }
    return runs;
}

static void test_changes_are_exactly_the_longest_differing_runs(void **state)
{
    (void)state;
    struct random random = {1};
    for (int i = 0; i < 2000; i++) {
        struct trial trial = {.base = i % 2 ? UINT64_MAX - ADDRESSES + 1 : 0};
        struct table before = random_table(&random, trial.base, &trial.before);
        struct table after = random_table(&random, trial.base, &trial.after);
        trial.replayed = trial.before;
        tables_compare(&before, &after, replay_change, &trial);
        assert_memory_equal(&trial.replayed, &trial.after, sizeof trial.after);
        assert_int_equal(trial.changes, count_differing_runs(&trial));
        table_free(&before);
        table_free(&after);
    }
}

static void test_any_name_can_be_read_back(void **state)
{
    (void)state;
    static const uint8_t alphabet[] = {'\\', 'x', '5', 'c', 'A', '\t', 0, 0xC3, 0xA9, '#', '['};
    struct random random = {2};
    for (int i = 0; i < 50000; i++) {
        uint8_t name[8];
        size_t size = (size_t)random_below(&random, sizeof name + 1);
        for (size_t j = 0; j < size; j++)
            name[j] = RANDOM_PICK(&random, alphabet);
        char *escaped = dump_escape((struct dbgcheck_text){name, size});
        uint8_t raw[4 * sizeof name];
        assert_int_equal(dump_unescape(text_of_string(escaped), raw), size);
        assert_memory_equal(raw, name, size);
        free(escaped);
    }
}

static void refuse_change(void *context, const struct series *series, const struct change *change)
{
    (void)series;
    fail_msg("%s differs at %#" PRIx64, (const char *)context, change->before.first);
}

static void assert_dumps_read_back(const struct generator *generator, struct request request)
{
    struct specimen specimen = {0};
    generator->generate(&request, &specimen);
    struct subject subject = {
        .input = {.path = "file", .content = {specimen.file.data, specimen.file.size}},
        .result = check_as(generator->format, specimen.file.data, specimen.file.size),
    };
    struct meaning listed = {0};
    assert_int_equal(meaning_of_result(&listed, subject.result), DBGCHECK_OK);
    for (int as_json = 0; as_json < 2; as_json++) {
        struct capture dump;
        assert_int_equal((as_json ? dump_json : dump_text)(capture_begin(&dump), &subject),
                         DBGCHECK_OK);
        struct dbgcheck_text text = text_of_string(capture_end(&dump));
        struct meaning saved = {0};
        assert_true(is_saved_dump(text) && saved_dump_parse(&saved, "dump", text));
        assert_int_equal(saved.table.errors, dbgcheck_summary_of(subject.result)->errors);
        assert_int_equal(meaning_gaps(&saved, &listed), listed.missing);
        meanings_compare(&listed, &saved, refuse_change, dump.text);
        meaning_free(&saved);
        free(dump.text);
    }
    assert_false(is_saved_dump(subject.input.content));
    meaning_free(&listed);
    dbgcheck_free(subject.result);
    specimen_free(&specimen);
}

static void test_dumps_of_valid_and_broken_files_read_back(void **state)
{
    (void)state;
    const struct generator *generator;
    for (size_t i = 0; (generator = generator_at(i)); i++) {
        for (uint64_t seed = 0; seed < 30; seed++)
            assert_dumps_read_back(generator, (struct request){.seed = seed});
        const char *rule;
        for (size_t j = 0; (rule = generator->breakable_rule(j)); j++)
            assert_dumps_read_back(generator, (struct request){.seed = j, .break_rule = rule});
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_changes_are_exactly_the_longest_differing_runs),
        cmocka_unit_test(test_any_name_can_be_read_back),
        cmocka_unit_test(test_dumps_of_valid_and_broken_files_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
