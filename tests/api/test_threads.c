/* Many threads that use the library at once, on the same bytes, get the answers that one gets. */
#include "generators/core/generator.h"
#include "tests/support/testing.h"

#include <pthread.h>

enum {
    THREAD_COUNT = 8,
    SMALL_FILE_COUNT = 40,
    LARGE_SIZE = 4 << 20, /* Enough for the library to start threads of its own. */
};

struct job {
    pthread_t thread;
    pthread_barrier_t *start;
    const struct specimen *specimen;
    uint64_t digest;
};

static void mix(uint64_t *digest, uint64_t value)
{
    *digest = (*digest ^ value) * UINT64_C(0x100000001b3);
}

static bool mix_location(void *digest, const struct dbgcheck_location *location)
{
    mix(digest, location->last);
    mix(digest, location->line);
    mix(digest, location->file.size);
    return true;
}

static bool mix_node(void *digest, const struct dbgcheck_node *node)
{
    mix(digest, node->kind);
    mix(digest, node->number);
    return true;
}

/* Sums up everything that the API says of a file. Gives 0 if there is no verdict. */
static uint64_t digest_of(const struct specimen *specimen, uint32_t threads)
{
    struct dbgcheck_options options = {
        .size = sizeof options, .name = specimen->extension, .threads = threads};
    struct dbgcheck_result *result;
    if (dbgcheck_check(specimen->file.data, specimen->file.size, &options, &result) != DBGCHECK_OK)
        return 0;
    uint64_t digest = 1;
    mix(&digest, dbgcheck_summary_of(result)->locations);
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++) {
        mix(&digest, finding->offset);
        for (const char *at = finding->message; *at; at++)
            mix(&digest, (uint8_t)*at);
    }
    if (specimen->file.size < LARGE_SIZE / 2) {
        const struct dbgcheck_location *location;
        mix(&digest, dbgcheck_lookup(result, 0, 1, &location));
        mix_location(&digest, location);
        dbgcheck_list_locations(result, mix_location, &digest);
        dbgcheck_describe(result, mix_node, &digest);
    }
    dbgcheck_free(result);
    return digest;
}

static void *run_job(void *context)
{
    struct job *job = context;
    pthread_barrier_wait(job->start);
    job->digest = digest_of(job->specimen, 2);
    return NULL;
}

static void compare_threads_with_one(const struct generator *generator, struct request request)
{
    struct specimen specimen = {0};
    generator->generate(&request, &specimen);
    assert_false(specimen_failed(&specimen));

    /* The threads go first, so that they would also race to set up anything that is made once. */
    struct job jobs[THREAD_COUNT];
    pthread_barrier_t start;
    assert_int_equal(pthread_barrier_init(&start, NULL, THREAD_COUNT), 0);
    for (size_t i = 0; i < THREAD_COUNT; i++) {
        jobs[i] = (struct job){.start = &start, .specimen = &specimen};
        assert_int_equal(pthread_create(&jobs[i].thread, NULL, run_job, &jobs[i]), 0);
    }
    for (size_t i = 0; i < THREAD_COUNT; i++)
        assert_int_equal(pthread_join(jobs[i].thread, NULL), 0);
    pthread_barrier_destroy(&start);

    uint64_t expected = digest_of(&specimen, 1);
    assert_int_not_equal(expected, 0);
    for (size_t i = 0; i < THREAD_COUNT; i++)
        assert_int_equal(jobs[i].digest, expected);
    specimen_free(&specimen);
}

static void small_files_valid_and_broken(void **state)
{
    (void)state;
    const struct generator *generator;
    for (size_t i = 0; (generator = generator_at(i)); i++) {
        for (size_t seed = 0; seed < SMALL_FILE_COUNT; seed++) {
            compare_threads_with_one(generator, (struct request){.seed = seed});
            const char *rule = generator->breakable_rule(seed);
            if (rule)
                compare_threads_with_one(generator, (struct request){.break_rule = rule});
        }
    }
}

static void large_files(void **state)
{
    (void)state;
    const struct generator *generator;
    for (size_t i = 0; (generator = generator_at(i)); i++)
        compare_threads_with_one(generator,
                                 (struct request){.size = LARGE_SIZE, .shape = "typical"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_files_valid_and_broken),
        cmocka_unit_test(large_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
