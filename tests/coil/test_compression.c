#include "generators/coil/compress.h"
#include "tests/coil/drafts.h"

#include <lz4.h>
#include <stdlib.h>

static void *note_largest(void *context, void *block, size_t size)
{
    size_t *largest = context;
    *largest = max_size(*largest, size);
    if (size > 0)
        return realloc(block, size);
    free(block);
    return NULL;
}

/* Asserts that no allocation passes a megabyte. */
static enum dbgcheck_status check_frugally(const struct buffer *file, uint64_t limit,
                                           const char *rule)
{
    size_t largest = 0;
    struct dbgcheck_options options = {
        .max_decompressed = limit, .reallocate = note_largest, .context = &largest};
    struct dbgcheck_result *result;
    enum dbgcheck_status status = check_with(file, options, &result);
    if (rule)
        require_finding(result, rule);
    dbgcheck_free(result);
    assert_in_range(largest, 1, 1 << 20);
    return status;
}

static size_t size_field(const struct buffer *file)
{
    return (size_t)buffer_get_uint(file, COIL_OBJECT_DEBUG, 4) + COIL_WRAPPER_SIZE;
}

static void only_real_output_counts_against_the_limit(void **state)
{
    (void)state;
    static const enum coil_packing packings[] = {COIL_ZLIB, COIL_LZ4_BLOCK, COIL_LZ4_FRAME};
    for (size_t i = 0; i < COUNT_OF(packings); i++) {
        struct specimen specimen =
            random_specimen((struct coil_gen_style){.packing = packings[i]}, 150000);
        struct buffer *file = &specimen.file;
        uint64_t size = buffer_get_uint(file, size_field(file), 4);
        assert_true(file->size - size_field(file) < size * 2 / 3);
        assert_int_equal(check_frugally(file, size, NULL), DBGCHECK_OK);
        assert_int_equal(check_frugally(file, size - 1, NULL), DBGCHECK_DECOMPRESSED_LIMIT);
        for (uint64_t claim = 100 << 20; claim <= UINT32_MAX; claim *= 6) {
            buffer_set_uint(file, size_field(file), claim, 4);
            assert_int_equal(check_frugally(file, 0, "coil.compress.size"), DBGCHECK_OK);
        }
        specimen_free(&specimen);
    }
}

static void a_bomb_is_refused_without_being_held(void **state)
{
    (void)state;
    struct coil_gen_style style = {.packing = COIL_ZLIB, .bomb_runs = 200000};
    struct specimen bomb = random_specimen(style, 1000);
    assert_int_equal(check_frugally(&bomb.file, 45 << 20, NULL), DBGCHECK_DECOMPRESSED_LIMIT);
    buffer_set_uint(&bomb.file, size_field(&bomb.file), 100, 4);
    assert_int_equal(check_frugally(&bomb.file, 0, "coil.compress.size"), DBGCHECK_OK);
    specimen_free(&bomb);
}

/* Literal runs and matches of every class of length, in any order up to the very end. */
static struct buffer random_content(struct random *random)
{
    struct buffer content = {0};
    buffer_uint(&content, COIL_VERSION, 4);
    buffer_fill(&content, 0xEE, 8);
    for (uint64_t pieces = random_below(random, 60); pieces > 0; pieces--) {
        uint64_t length = random_below(random, random_percent(random, 20) ? 600 : 24);
        bool repeats = random_percent(random, 50);
        size_t distance = (size_t)random_between(random, 1, content.size);
        while (length-- > 0)
            buffer_uint(&content,
                        repeats ? content.data[content.size - distance] : random_next(random), 1);
    }
    return content;
}

static struct buffer wrap_in_lz4(const struct buffer *content, bool keep_margins)
{
    struct buffer file = {0};
    buffer_bytes(&file, "CILD\1\0\0\4", 8);
    buffer_uint(&file, COIL_SEPARATE_HEADER_BYTES, 4);
    buffer_fill(&file, 0, 12);
    buffer_uint(&file, COIL_TYPE_LZ4, 4);
    buffer_uint(&file, content->size, 4);
    coil_gen_lz4_block(&file, content, keep_margins);
    buffer_set_uint(&file, COIL_SEPARATE_FILE_SIZE, file.size, 4);
    return file;
}

enum {
    DATA_OFFSET = COIL_SEPARATE_HEADER_BYTES + COIL_WRAPPER_BYTES
};

static bool has_finding(const struct dbgcheck_result *result, const char *words)
{
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++) {
        if (strstr(finding->message, words))
            return true;
    }
    return false;
}

/* We take a block just when liblz4 does, but for faults of the format that it may overlook.
 * Gives our verdict. */
static bool assert_verdict_of_liblz4(const struct buffer *file, size_t size)
{
    char *theirs = calloc(size, 1);
    bool decodes = LZ4_decompress_safe((const char *)file->data + DATA_OFFSET, theirs,
                                       (int)(file->size - DATA_OFFSET), (int)size) == (int)size;
    struct dbgcheck_result *result = check_as("coil", file->data, file->size);
    struct dbgcheck_text ours = dbgcheck_summary_of(result)->decompressed;
    /* liblz4 must be told where the block ends, and we find that out. */
    bool ends_early = ours.data && (count_of_rule(result, "coil.compress.trailing") > 0 ||
                                    (!decodes && file->data[file->size - 1] == 0));
    if (ours.data && !ends_early) {
        assert_true(decodes);
        assert_true(text_equal(ours, text_of(theirs, size)));
    } else if (decodes) {
        assert_true(has_finding(result, "distance 0") || has_finding(result, "the last match"));
    }
    dbgcheck_free(result);
    free(theirs);
    return ours.data;
}

static void lz4_verdicts_are_those_of_liblz4(void **state)
{
    (void)state;
    struct random random = {5};
    size_t verdicts[2][2] = {0}; /* By whether mutated, and whether taken. */
    for (int round = 0; round < 1000; round++) {
        struct buffer content = random_content(&random);
        struct buffer file = wrap_in_lz4(&content, round % 2);
        bool taken = assert_verdict_of_liblz4(&file, content.size);
        assert_true(taken || round % 2 == 0);
        verdicts[false][taken]++;
        for (int i = 0; i < 10; i++) {
            size_t reach = min_size(i % 2 ? 16 : SIZE_MAX, file.size - DATA_OFFSET);
            uint8_t *byte = &file.data[file.size - 1 - random_below(&random, reach)];
            uint8_t old = *byte;
            *byte = (uint8_t)(i % 3 ? old ^ 1u << random_below(&random, 8) : random_next(&random));
            verdicts[true][assert_verdict_of_liblz4(&file, content.size)]++;
            *byte = old;
        }
        buffer_free(&file);
        buffer_free(&content);
    }
    for (size_t i = 0; i < 4; i++)
        assert_true(verdicts[i / 2][i % 2] > 50);
}

static void damaged_lz4_blocks_get_one_verdict_from_both_paths(void **state)
{
    (void)state;
    struct random random = {6};
    for (int round = 0; round < 1000; round++) {
        struct buffer content = random_content(&random);
        struct buffer file = wrap_in_lz4(&content, false);
        size_t at = (size_t)random_between(&random, DATA_OFFSET - 4, file.size - 1);
        buffer_set_uint(&file, at, round % 3 ? random_next(&random) : 0, round % 3 ? 1 : 2);
        struct dbgcheck_result *fast = check_as("coil", file.data, file.size);
        struct dbgcheck_result *exact;
        check_with(&file, (struct dbgcheck_options){.flags = DBGCHECK_NO_FAST_PATHS}, &exact);
        assert_string_equal(dbgcheck_finding_at(fast, 0)->message,
                            dbgcheck_finding_at(exact, 0)->message);
        assert_false(has_finding(fast, "liblz4 refuses it"));
        assert_true(text_equal(dbgcheck_summary_of(fast)->decompressed,
                               dbgcheck_summary_of(exact)->decompressed));
        dbgcheck_free(fast);
        dbgcheck_free(exact);
        buffer_free(&file);
        buffer_free(&content);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_real_output_counts_against_the_limit),
        cmocka_unit_test(a_bomb_is_refused_without_being_held),
        cmocka_unit_test(lz4_verdicts_are_those_of_liblz4),
        cmocka_unit_test(damaged_lz4_blocks_get_one_verdict_from_both_paths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
