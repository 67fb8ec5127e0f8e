/* The kernel for whole functions, and the threads that guess where they start. */
#include "generators/phobos/phobos.h"
#include "phobos/fast/runs.h"
#include "tests/support/paths.h"

enum {
    FOR_THREADS = 7 << 19 /* Bytes that make three parts. */
};

static struct specimen generate(struct request request)
{
    struct specimen specimen = {0};
    generator_find("phobos")->generate(&request, &specimen);
    assert_false(specimen_failed(&specimen));
    return specimen;
}

static uint64_t findings_in(const struct buffer *file)
{
    return findings_on_all_paths("phobos", file);
}

static void a_change_to_any_byte_gives_the_same_result(void **state)
{
    (void)state;
    static const char *const shapes[] = {"typical", "sections", "int32", "plain", "no-positions"};
    static const uint8_t steps[] = {1, 0xFF, 0x80};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        struct specimen specimen =
            generate((struct request){.seed = i, .shape = shapes[i], .size = 1800});
        struct buffer *file = &specimen.file;
        uint64_t unchanged = findings_in(file);
        size_t noticed = 0;
        for (size_t at = PHOBOS_HEADER_SIZE; at < file->size; at++) {
            uint8_t byte = file->data[at];
            for (size_t step = 0; step < COUNT_OF(steps); step++) {
                file->data[at] = (uint8_t)(byte + steps[step]);
                noticed += findings_in(file) > unchanged;
            }
            file->data[at] = byte;
        }
        assert_in_range(noticed, file->size / 2, file->size * 5 / 2);
        for (; file->size > PHOBOS_HEADER_SIZE; file->size--)
            findings_in(file);
        specimen_free(&specimen);
    }
}

static void every_broken_rule_is_found_on_all_paths(void **state)
{
    (void)state;
    const char *rule;
    for (size_t i = 0; (rule = generator_find("phobos")->breakable_rule(i)); i++) {
        for (uint64_t seed = 0; seed < 24; seed++) {
            struct specimen specimen =
                generate((struct request){.seed = seed, .break_rule = rule, .size = 6000});
            assert_true(findings_in(&specimen.file) > 0);
            specimen_free(&specimen);
        }
    }
}

static void threads_give_the_same_result(void **state)
{
    (void)state;
    struct specimen specimen = generate((struct request){.shape = "sections", .size = FOR_THREADS});
    struct buffer *file = &specimen.file;
    struct random random = {1};
    size_t noticed = 0;
    assert_int_equal(findings_in(file), 0);
    for (size_t i = 0; i < 6; i++) {
        uint8_t *byte = &file->data[random_below(&random, file->size)];
        *byte ^= 0x80;
        noticed += findings_in(file) > 0;
        *byte ^= 0x80;
    }
    assert_in_range(noticed, 1, 6);
    specimen_free(&specimen);
}

/* Threads that start in the string find clean functions there, which are no part of the program. */
static void a_chunk_in_a_string_is_not_counted(void **state)
{
    (void)state;
    struct specimen inner = generate((struct request){.shape = "typical", .size = 20000});
    uint32_t code[] = {OP_RETURN};
    struct phobos_gen_constant string = {.tag = PHOBOS_TAG_STRING,
                                         .text = {(char *)inner.file.data, inner.file.size}};
    struct phobos_gen_function top = {.code = {code, 1}, .record = RECORD_NONE, .children = 1};
    struct phobos_gen_function child = {
        .code = {code, 1}, .record = RECORD_NONE, .constants = {&string, 1}};
    struct specimen outer = {0};
    struct phobos_gen_writer writer = {.specimen = &outer, .next_lookup = SIZE_MAX};
    phobos_gen_family(&writer, &top, &child);
    assert_int_equal(findings_in(&outer.file), 1); /* That there are no symbols. */
    specimen_free(&outer);
    specimen_free(&inner);
}

/* Results would be the same if the fast path refused everything. */
static void the_parts_clear_nearly_all_of_a_sound_chunk(void **state)
{
    (void)state;
    static const char *const shapes[] = {"typical", "sections", "plain", "no-positions"};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        struct specimen specimen = generate((struct request){.shape = shapes[i], .size = 200000});
        struct session session = {
            .options = {.flags = DBGCHECK_SMALL_PARTS, .reallocate = memory_default_reallocate}};
        struct phobos_chunk chunk = {.input = text_of(specimen.file.data, specimen.file.size),
                                     .size_t_size = 8,
                                     .number_size = 8};
        struct phobos_function top;
        struct phobos_stop stop;
        struct phobos_finder finder = {.session = &session, .chunk = &chunk};
        size_t first_child = phobos_read_head(&chunk, PHOBOS_HEADER_SIZE, &top, &stop);
        phobos_find_run(&finder, (struct phobos_siblings){first_child, top.head.children.count, 1});
        size_t cleared = 0;
        for (size_t part = 0; finder.ahead && part < finder.parts; part++) {
            const struct phobos_clean_runs *runs = &finder.ahead[part];
            for (size_t run = 0; run < runs->count; run++)
                cleared += runs->of[run].end - runs->of[run].start;
        }
        if (vectors_allowed(&session) != VECTORS_NONE)
            assert_in_range(cleared, chunk.input.size / 10 * 9, chunk.input.size);
        memory_free_all(&session);
        specimen_free(&specimen);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_to_any_byte_gives_the_same_result),
        cmocka_unit_test(every_broken_rule_is_found_on_all_paths),
        cmocka_unit_test(threads_give_the_same_result),
        cmocka_unit_test(a_chunk_in_a_string_is_not_counted),
        cmocka_unit_test(the_parts_clear_nearly_all_of_a_sound_chunk),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
