/* Each vector operation against its meaning, byte by byte. test_vector_avx2.c runs it again. */
#include "core/vector.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#ifdef VECTOR_SIZE

VECTOR_KERNEL static void check_operations(const uint8_t *left, const uint8_t *right)
{
    vector a = vector_load(left);
    vector b = vector_load(right);
    int16_t halves[VECTOR_SIZE / 2];
    vector_store(halves, a);
    uint32_t top_bits = 0;
    uint64_t total = 0;
    for (size_t i = 0; i < VECTOR_SIZE; i++) {
        bool is_set = left[i] >= 0x80;
        top_bits |= (uint32_t)is_set << i;
        total += left[i];
        assert_int_equal(vector_of_bits(vector_top_bits(a))[i], -is_set);
        assert_int_equal(vector_select(a, b, ~b)[i], is_set ? b[i] : ~b[i]);
        assert_int_equal(vector_shuffle(b, a)[i], is_set ? 0 : b[i / 16 * 16 + left[i] % 16]);
        assert_int_equal(vector_shuffle(vector_table(right), a & 15)[i], b[left[i] % 16]);
        assert_int_equal((uint8_t)vector_excess(a, b)[i],
                         left[i] > right[i] ? left[i] - right[i] : 0);
        assert_int_equal(vector_above(a, 9)[i], -(!is_set && left[i] > 9));
        assert_int_equal(vector_weigh_pairs(a, b & 0x7F)[i / 2],
                         a[i] * (b[i] & 0x7F) + a[i ^ 1] * (b[i ^ 1] & 0x7F));
        assert_int_equal(vector_load_widened(halves)[i / 4], halves[i / 4]);
        vector one = {0};
        one[i] = a[i];
        assert_int_equal(vector_any(one), left[i] != 0);
    }
    assert_int_equal(vector_top_bits(a), top_bits);
    assert_int_equal(vector_total(vector_sum_eights(a)), total);
}

static void operations_do_what_they_say(void **state)
{
    (void)state;
    if (vectors_allowed(&(struct session){0}) < (VECTOR_SIZE == 32 ? VECTORS_256 : VECTORS_128))
        skip();
    uint8_t bytes[1024];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(i * 37 + i * i / 256);
    for (size_t i = 0; i < sizeof bytes / 2; i++)
        check_operations(bytes + i, bytes + sizeof bytes - VECTOR_SIZE - i);
}

#endif

static enum vectors allowed_with(uint32_t flags)
{
    return vectors_allowed(&(struct session){.options.flags = flags});
}

static void flags_narrow_the_choice(void **state)
{
    (void)state;
    assert_int_equal(allowed_with(DBGCHECK_NO_VECTORS), VECTORS_NONE);
    assert_int_equal(allowed_with(DBGCHECK_NO_FAST_PATHS), VECTORS_NONE);
    assert_int_equal(allowed_with(DBGCHECK_NO_AVX2), allowed_with(0) ? VECTORS_128 : VECTORS_NONE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
#ifdef VECTOR_SIZE
        cmocka_unit_test(operations_do_what_they_say),
#endif
        cmocka_unit_test(flags_narrow_the_choice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
