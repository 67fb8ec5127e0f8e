#include "cli/support/json.h"
#include "tests/support/testing.h"

static void keys_differ_in_any_byte(void **state)
{
    (void)state;
    enum {
        LONGEST = 4,
        SYMBOLS = 3
    };
    /* Every key of up to four bytes from 0 to 2, counted in bijective base 3. */
    json_t *map = json_object();
    for (size_t pass = 0; pass < 2; pass++) {
        for (json_int_t number = 0; number <= 3 + 9 + 27 + 81; number++) {
            uint8_t bytes[LONGEST];
            struct dbgcheck_text key = {bytes, 0};
            for (json_int_t rest = number; rest > 0; rest = (rest - 1) / SYMBOLS)
                bytes[key.size++] = (uint8_t)((rest - 1) % SYMBOLS);
            if (pass == 0) {
                assert_null(json_map_get(map, key));
                json_map_set(map, key, json_integer(number));
            }
            assert_int_equal(json_integer_value(json_map_get(map, key)), number);
        }
    }
    json_decref(map);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(keys_differ_in_any_byte)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
