/* A first emitter's usual mistakes are each said once, with their cause. */
#include "generators/parrot/cases/cases.h"
#include "tests/support/testing.h"

static struct buffer made(const char *style_words, const char *program, const char *edits)
{
    struct specimen specimen = {0};
    struct parrot_gen_style style = parrot_gen_default_style();
    struct parrot_gen_draft draft;
    assert_true(parrot_gen_apply(&style, style_words));
    parrot_gen_begin(&draft, &specimen, style, 0);
    parrot_gen_conclude(&draft, &(struct parrot_gen_recipe){.program = program, .edits = edits});
    struct buffer file = {0};
    buffer_append(&file, &specimen.file);
    assert_false(file.failed);
    specimen_free(&specimen);
    return file;
}

/* Frees the file. */
static void assert_one_cause(struct buffer file, const char *cause)
{
    struct dbgcheck_result *result = check_as("parrot", file.data, file.size);
    const struct dbgcheck_finding *first = NULL;
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++) {
        if (finding->rule->severity == DBGCHECK_NOTE)
            continue;
        if (first && (first->group == 0 || finding->group != first->group))
            fail_msg("\"%s\" follows \"%s\"", finding->message, first->message);
        first = first ? first : finding;
        assert_non_null(finding->cause);
        assert_contains(finding->cause, cause);
    }
    assert_non_null(first);
    dbgcheck_free(result);
    buffer_free(&file);
}

/* Where the file has words of 4 bytes, multiplies those at the offsets given; 0 ends the list. */
static struct buffer in_bytes(struct buffer file, const size_t *offsets)
{
    do
        buffer_set_uint(&file, *offsets, 4 * buffer_get_uint(&file, *offsets, 4), 4);
    while (*++offsets);
    return file;
}

static void the_wrong_byte_order_is_named(void **state)
{
    (void)state;
    assert_one_cause(made("", TWO_FILES, "byte_order=1"), "are little-endian");
    assert_one_cause(made("width=8 big_endian", TWO_FILES, "byte_order=0"), "are big-endian");
    assert_one_cause(made("old", TWO_FILES, "byte_order=1"), "are little-endian");
}

static void text_mode_is_named(void **state)
{
    (void)state;
    static const char *const styles[] = {"", "bare", "bare width=8 big_endian"};
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        struct buffer file = made(styles[i], TWO_FILES, ""); /* It has a line 10. */
        for (size_t at = file.size; at-- > 0;) {
            if (file.data[at] == '\n')
                buffer_splice(&file, at, 0, "\r", 1);
        }
        assert_one_cause(file, "text mode");
    }
}

enum {
    DIRECTORY_SIZE = 48,
    OFFSETS = 100, /* In the first entry; the entries take 40 bytes. */
};

static void bytes_for_words_are_named(void **state)
{
    (void)state;
    assert_one_cause(in_bytes(made("bare", TWO_FILES, ""), (size_t[]){0, 0}), "count bytes");
    assert_one_cause(in_bytes(made("bare", TWO_FILES, ""), (size_t[]){12, 0}), "count bytes");
    assert_one_cause(in_bytes(made("", TWO_FILES, ""), (size_t[]){DIRECTORY_SIZE, 0}),
                     "count bytes");
    assert_one_cause(
        in_bytes(made("", TWO_FILES, ""), (size_t[]){OFFSETS, OFFSETS + 40, OFFSETS + 80, 0}),
        "count bytes");
    assert_one_cause(made("", TWO_FILES, "mapping.offset=24"), "count bytes");
    assert_one_cause(made("", TWO_FILES, "mapping.count=16"), "bytes of the mappings");
}

static void offsets_from_the_directory_are_named(void **state)
{
    (void)state;
    assert_one_cause(
        made("", TWO_FILES, "code.entry.offset-12 table.entry.offset-12 debug.entry.offset-12"),
        "from the directory");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_wrong_byte_order_is_named),
        cmocka_unit_test(text_mode_is_named),
        cmocka_unit_test(bytes_for_words_are_named),
        cmocka_unit_test(offsets_from_the_directory_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
