/* dbgcheck_list_code gives all of the code, and nothing of the locations. */
#include "tests/support/testing.h"

#include "phobos/read/layout.h"

static bool add_piece(void *code, const struct dbgcheck_code *piece)
{
    buffer_cstring(code, piece->kind);
    buffer_bytes(code, piece->bytes.data, piece->bytes.size);
    return true;
}

static bool add_location(void *table, const struct dbgcheck_location *location)
{
    buffer_uint(table, location->first, 8);
    buffer_uint(table, location->line, 8);
    buffer_uint(table, location->column, 8);
    return true;
}

static bool are_equal(const struct buffer *a, const struct buffer *b)
{
    return a->size == b->size && (a->size == 0 || memcmp(a->data, b->data, a->size) == 0);
}

struct meaning {
    struct buffer code;
    struct buffer locations;
    bool is_valid;
};

static struct meaning meaning_of(const char *format, const struct buffer *file)
{
    struct meaning meaning = {0};
    struct dbgcheck_result *result = check_as(format, file->data, file->size);
    assert_int_equal(dbgcheck_list_code(result, text_of(NULL, 0), add_piece, &meaning.code),
                     DBGCHECK_OK);
    dbgcheck_list_locations(result, add_location, &meaning.locations);
    meaning.is_valid = !dbgcheck_finding_at(result, 0);
    dbgcheck_free(result);
    return meaning;
}

/* Changes a bit of each byte in turn, which also shows that damaged files are safe to list. */
static void assert_apart(const char *format, const char *path, size_t most_of_both)
{
    struct buffer file = read_project_file(path);
    struct meaning before = meaning_of(format, &file);
    size_t both = 0;
    size_t only_code = 0;
    size_t only_locations = 0;
    for (size_t i = 0; i < file.size; i++) {
        file.data[i] ^= 1;
        struct meaning after = meaning_of(format, &file);
        file.data[i] ^= 1;
        bool same_code = are_equal(&before.code, &after.code);
        bool same_locations = are_equal(&before.locations, &after.locations);
        both += after.is_valid && !same_code && !same_locations;
        only_code += after.is_valid && !same_code && same_locations;
        only_locations += after.is_valid && same_code && !same_locations;
        buffer_free(&after.code);
        buffer_free(&after.locations);
    }
    assert_in_range(both, 0, most_of_both);
    assert_true(only_code > 0);
    assert_true(only_locations > 0);
    buffer_free(&before.code);
    buffer_free(&before.locations);
    buffer_free(&file);
}

static void a_changed_bit_is_code_or_location_but_not_both(void **state)
{
    (void)state;
    /* A record with a damaged signature is a constant like any other. */
    assert_apart("phobos", "tests/samples/phobos/tiny.luac", PHOBOS_SIGNATURE_SIZE);
    assert_apart("parrot", "examples/files/tiny-8.1.0.pbc", 0);
}

static bool stop(void *calls, const struct dbgcheck_code *piece)
{
    *(size_t *)calls += piece->bytes.size;
    return false;
}

static void an_executable_is_onramps_code(void **state)
{
    (void)state;
    struct dbgcheck_result *result = check_as("onramp", "4\n", 2);
    size_t size = 0;
    assert_int_equal(dbgcheck_list_code(result, text_of(NULL, 0), stop, &size), DBGCHECK_OK);
    assert_int_equal(dbgcheck_list_code(result, text_of("code", 4), stop, &size), DBGCHECK_STOPPED);
    assert_int_equal(size, 4);
    assert_int_equal(dbgcheck_list_code(result, text_of(NULL, 0), NULL, NULL),
                     DBGCHECK_BAD_ARGUMENT);
    dbgcheck_free(result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_changed_bit_is_code_or_location_but_not_both),
        cmocka_unit_test(an_executable_is_onramps_code),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
