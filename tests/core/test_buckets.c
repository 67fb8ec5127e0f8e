#include "core/buckets.h"
#include "core/session.h"
#include "generators/core/random.h"
#include "tests/support/testing.h"

static uint64_t key_at(const void *keys, uint32_t index)
{
    return ((const uint64_t *)keys)[index];
}

static void assert_brackets(const struct buckets *buckets, const uint64_t *keys, uint32_t count,
                            uint64_t key)
{
    uint32_t at_most = 0;
    while (at_most < count && keys[at_most] <= key)
        at_most++;
    struct bucket bucket = buckets_find(buckets, key);
    assert_in_range(at_most, bucket.low, bucket.high);
    assert_in_range(bucket.high, 0, count);
    assert_int_equal(bucket_rank(bucket, key, key_at, keys), at_most);
}

static void the_answer_lies_in_the_bucket_however_keys_are_spread(void **state)
{
    (void)state;
    struct random random = {1};
    for (uint32_t round = 0; round < 400; round++) {
        struct session session = {.options.reallocate = memory_default_reallocate};
        uint64_t keys[40];
        uint32_t count = round % COUNT_OF(keys);
        uint64_t key = 0;
        for (uint32_t i = 0; i < count; i++) {
            uint64_t step = random_next(&random) >> random_between(&random, round % 64, 63);
            keys[i] = key = step < UINT64_MAX - key ? key + step : UINT64_MAX;
        }
        uint32_t spread = 1 + round % 3;
        struct buckets buckets = buckets_new(&session, count, spread, key_at, keys);
        assert_in_range(buckets.count, 1, count / spread + 2);
        assert_brackets(&buckets, keys, count, 0);
        assert_brackets(&buckets, keys, count, UINT64_MAX);
        for (uint32_t i = 0; i < 3 * count; i++)
            assert_brackets(&buckets, keys, count, keys[i / 3] + i % 3 - 1);
        memory_free_all(&session);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_answer_lies_in_the_bucket_however_keys_are_spread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
