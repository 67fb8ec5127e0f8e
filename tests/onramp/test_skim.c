/* The fast path must never change a result, and must take the lines that it is meant for. */
#include "generators/core/generator.h"
#include "mutators/mutator.h"
#include "onramp/fast/ahead.h"
#include "tests/support/testing.h"

#include <stdlib.h>

extern const struct mutator onramp_mutator;

#define PLAIN(eol)                                                                \
    "#line 120 \"src/a b;#.c\"" eol "#symbol _f$9" eol "4" eol "#" eol "9999" eol \
    "#line 9999999" eol "120" eol "#line 7 \"gr\xc3\xbcn.c\"" eol "#" eol "#" eol "16" eol

#define LOOSE(eol)                                                                          \
    "  #line  31\t \"b.c\" " eol "\t#symbol \tg1 " eol "    7" eol " # " eol "\t1024\t" eol \
    "; \"#\t9" eol "#line 5 " eol " 305" eol "\t#" eol " ;" eol "  10 " eol "#\t" eol "8" eol

#define FIVE_TIMES(text) text text text text text

enum {
    THREADS = 2,
    HALF_SIZE = 1100 << 10, /* Just enough for a thread. */
};

static void record_finding(void *context, const struct dbgcheck_finding *finding)
{
    buffer_printf(context, "%s %" PRIu64 "+%" PRIu64 " %s\n", finding->rule->id, finding->offset,
                  finding->length, finding->message);
}

static void record_name(struct buffer *text, struct dbgcheck_text name)
{
    buffer_uint(text, name.data ? name.size : UINT64_MAX, 8);
    if (name.data)
        buffer_bytes(text, name.data, name.size);
}

static bool record_row(void *text, const struct dbgcheck_location *row)
{
    buffer_uint(text, row->first, 8);
    buffer_uint(text, row->last, 8);
    buffer_uint(text, row->line, 8);
    record_name(text, row->file);
    record_name(text, row->symbol);
    return true;
}

/* With a huge executable, the message of exe.short gives away the total. The rows, if
 * wanted, follow a NUL. */
static struct buffer transcript(struct dbgcheck_text input, uint32_t flags, bool lists)
{
    static const uint8_t executable[DBGCHECK_EXECUTABLE_HEAD];
    struct buffer text = {0};
    struct dbgcheck_options options = {
        .size = sizeof options,
        .format = dbgcheck_format_find("onramp"),
        .executable = executable,
        .executable_size = UINT64_MAX,
        .flags = flags,
        .threads = THREADS,
        .on_finding = record_finding,
        .context = &text,
    };
    struct dbgcheck_result *result;
    assert_int_equal(dbgcheck_check(input.data, input.size, &options, &result), DBGCHECK_OK);
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    buffer_printf(&text, "%" PRIu64 " %d %s", summary->locations, summary->has_debug_info,
                  summary->variant);
    buffer_cstring(&text, "");
    if (lists)
        assert_int_equal(dbgcheck_list_locations(result, record_row, &text), DBGCHECK_OK);
    dbgcheck_free(result);
    return text;
}

/* The copy has no spare bytes, so that a sanitizer sees any read past its ends. */
static void assert_paths_agree(const struct buffer *file)
{
    uint8_t *copy = malloc(max_size(file->size, 1));
    if (file->size > 0)
        memcpy(copy, file->data, file->size);
    bool lists = file->size < HALF_SIZE;
    struct buffer exact = transcript(text_of(copy, file->size), DBGCHECK_NO_FAST_PATHS, lists);
    static const uint32_t ways[] = {0, DBGCHECK_NO_AVX2, DBGCHECK_SMALL_PARTS};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        struct buffer fast = transcript(text_of(copy, file->size), ways[i], lists && i == 0);
        assert_string_equal(fast.data, exact.data);
        if (i == 0)
            assert_true(text_equal(text_of(fast.data, fast.size), text_of(exact.data, exact.size)));
        buffer_free(&fast);
    }
    buffer_free(&exact);
    free(copy);
}

static void paths_agree_on_every_changed_byte(void **state)
{
    (void)state;
    static const char *const texts[] = {FIVE_TIMES(PLAIN("\n")), FIVE_TIMES(PLAIN("\r\n")),
                                        PLAIN("\n") LOOSE("\n") LOOSE("\r\n") PLAIN("\n")
                                            PLAIN("\n")};
    static const uint8_t bytes[] = "\n\r\t\x1f \"#$/09:;@AZ[_`az{~\x7f\x80\xc3";
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        struct buffer file = {0};
        buffer_string(&file, texts[i]);
        for (size_t pos = file.size / 5; pos < 3 * file.size / 5; pos++) {
            for (size_t j = 0; j < sizeof bytes; j++) {
                file.data[pos] = bytes[j];
                assert_paths_agree(&file);
            }
            file.data[pos] = (uint8_t)texts[i][pos];
        }
        while (file.size > 0) {
            buffer_truncate(&file, file.size - 1);
            assert_paths_agree(&file);
        }
        buffer_free(&file);
    }
}

/* These findings depend on, or name, the state that the fast path leaves. */
static void paths_agree_on_the_state_after_each_line(void **state)
{
    (void)state;
    static const char *const starts[] = {"#line 1 \"first.c\"\n", "#line 0 \"first.c\"\n",
                                         "#line 1 \"first.c\"\n##\n",
                                         "#line 2147483645 \"a\"\n#\n"};
    static const char *const probes[] = {"0\n", "#line 0\n#\n", "4294967296\n", ";\n"};
    static const char lines[] = "#\n#\n4\n" PLAIN("\n") LOOSE("\n") PLAIN("\n") LOOSE("\n");
    for (size_t size = 1; size < sizeof lines; size++) {
        for (size_t i = 0; lines[size - 1] == '\n' && i < COUNT_OF(starts) * COUNT_OF(probes);
             i++) {
            struct buffer file = {0};
            buffer_string(&file, starts[i / COUNT_OF(probes)]);
            buffer_bytes(&file, lines, size);
            buffer_string(&file, probes[i % COUNT_OF(probes)]);
            buffer_fill(&file, ';', 300);
            assert_paths_agree(&file);
            buffer_free(&file);
        }
    }
}

/* Names of every length cross every lane of a mask, and pass the limit on a line's length. */
static void paths_agree_on_every_length_of_name(void **state)
{
    (void)state;
    static const char *const forms[][2] = {
        {"#line 3 \"", "\"\n"}, {"#line 3 \"", "\"\r\n"}, {"#line 3 \"", "\t\"\n"},
        {"#symbol ", "\n"},     {"#symbol ", ".\n"},      {";", "\n"},
        {";", "\r4\n"}};
    for (size_t length = 0; length < 270; length++) {
        for (size_t i = 0; i < COUNT_OF(forms); i++) {
            struct buffer file = {0};
            buffer_string(&file, "#line 1 \"first.c\"\r\n" PLAIN("\n"));
            buffer_string(&file, forms[i][0]);
            buffer_fill(&file, 'x', length);
            buffer_string(&file, forms[i][1]);
            buffer_string(&file, "4\n#line 0\n#\n0\n" FIVE_TIMES(PLAIN("\n")));
            assert_paths_agree(&file);
            buffer_free(&file);
        }
    }
}

static void paths_agree_on_every_depth_of_indentation(void **state)
{
    (void)state;
    static const char *const lines[] = {"\n", "#\n", "12\n", "345\n", "#line 3\n", "#symbol s\n"};
    for (size_t depth = 0; depth < 270; depth++) {
        for (size_t i = 0; i < COUNT_OF(lines); i++) {
            struct buffer file = {0};
            buffer_string(&file, "#line 1 \"first.c\"\n99\n");
            buffer_fill(&file, ' ', depth);
            buffer_string(&file, lines[i]);
            buffer_string(&file, "0\n" FIVE_TIMES(PLAIN("\n")));
            assert_paths_agree(&file);
            buffer_free(&file);
        }
    }
}

static void paths_agree_on_mutated_programs(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct specimen specimen = {0};
        generator_find("onramp")->generate(&(struct request){.seed = seed}, &specimen);
        struct dbgcheck_text input = text_of(specimen.file.data, specimen.file.size);
        for (uint64_t round = 0; round < 15; round++) {
            struct mutation mutation = {
                .random = {seed << 8 | round}, .input = input, .donor = input, .max_size = 8192};
            assert_true(onramp_mutator.mutate(&mutation));
            assert_paths_agree(&mutation.output);
            buffer_free(&mutation.output);
        }
        specimen_free(&specimen);
    }
}

/* More increments than one stretch holds carry the line up to its limit and over it. */
static void increments_are_counted_across_stretches(void **state)
{
    (void)state;
    enum {
        INCREMENTS = 1200000
    };
    struct buffer file = {0};
    buffer_printf(&file, "#line %d \"a.c\"\n", INT32_MAX - INCREMENTS);
    for (size_t i = 0; i < INCREMENTS; i++)
        buffer_string(&file, "#\n");
    size_t offset = buffer_string(&file, "#\n" FIVE_TIMES(PLAIN("\n")));
    struct dbgcheck_result *result = check_as("onramp", file.data, file.size);
    assert_int_equal(dbgcheck_summary_of(result)->errors, 1);
    assert_int_equal(require_finding(result, "onramp.line.range")->offset, offset);
    dbgcheck_free(result);
    buffer_free(&file);
}

static void repeat_up_to(struct buffer *file, const char *lines, size_t size)
{
    while (file->size < size)
        buffer_string(file, lines);
}

/* The second thread starts after the long comment, without knowing what came before it. */
static void paths_agree_where_threads_meet(void **state)
{
    (void)state;
    /* Half a file of this adds about 85,000 to the line and 150,000 to the total. */
    static const char filler[] = "#\n#\n#\n#\n#symbol long_enough_to_keep_the_test_short\n7\n";
    static const char *const before[] = {
        "",     "#line 0\n",    "#line 2147400000\n", "#line x\n",
        "##\n", "4294800000\n", "4294967296\n4\n",    "4\r\n",
    };
    static const char *const after[] = {"#\n4\n", PLAIN("\n"), "4\r\n", "0\n"};
    for (size_t i = 0; i < COUNT_OF(before) * COUNT_OF(after); i++) {
        struct buffer file = {0};
        buffer_string(&file, PLAIN("\n"));
        repeat_up_to(&file, filler, HALF_SIZE);
        buffer_string(&file, before[i / COUNT_OF(after)]);
        size_t half = file.size;
        buffer_fill(&file, ';', 2000);
        buffer_string(&file, "\n");
        buffer_string(&file, after[i % COUNT_OF(after)]);
        repeat_up_to(&file, filler, 2 * half + 2000);
        buffer_string(&file, "0\n#line 0\n#\n");
        assert_paths_agree(&file);
        buffer_free(&file);
    }
}

static void threads_take_all_of_a_plain_file(void **state)
{
    (void)state;
    struct session session = {.options = {.threads = THREADS}};
    if (!onramp_kernel_for(&session))
        skip();
    struct buffer file = {0};
    buffer_fill(&file, '\n', ONRAMP_SKIM_MARGIN);
    repeat_up_to(&file, PLAIN("\n"), 2 * HALF_SIZE);
    session.input = text_of(file.data, file.size);
    struct onramp_ahead ahead;
    onramp_measure_ahead(&session, ONRAMP_SKIM_MARGIN, file.size - ONRAMP_SKIM_MARGIN, false,
                         &ahead);
    assert_int_equal(ahead.count, THREADS);
    assert_in_range(ahead.stretches[0].size + ahead.stretches[1].size, file.size - 600, file.size);
    buffer_free(&file);
}

static void kernels_take_every_plain_form(void **state)
{
    (void)state;
    static const char *const texts[] = {PLAIN("\n") LOOSE("\n"), PLAIN("\r\n") LOOSE("\r\n")};
    for (size_t i = 0; i < 2 * COUNT_OF(texts); i++) {
        const struct session session = {.options = {.flags = i / 2 ? DBGCHECK_NO_AVX2 : 0}};
        onramp_kernel *kernel = onramp_kernel_for(&session);
        bool crlf = i % 2;
        if (!kernel) {
            skip();
            return;
        }
        struct buffer file = {0};
        buffer_fill(&file, '\n', ONRAMP_SKIM_MARGIN);
        buffer_string(&file, texts[crlf]);
        buffer_fill(&file, ';', 300);
        struct onramp_stretch stretch = kernel(
            text_of(file.data + ONRAMP_SKIM_MARGIN, file.size - 2 * ONRAMP_SKIM_MARGIN), crlf);
        assert_int_equal(stretch.size, strlen(texts[crlf]));
        assert_int_equal(stretch.counts, 9);
        assert_int_equal(stretch.total, 4 + 9999 + 120 + 16 + 7 + 1024 + 305 + 10 + 8);
        assert_int_equal(stretch.increments, 2);
        buffer_free(&file);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_agree_on_every_changed_byte),
        cmocka_unit_test(paths_agree_on_the_state_after_each_line),
        cmocka_unit_test(paths_agree_on_every_length_of_name),
        cmocka_unit_test(paths_agree_on_every_depth_of_indentation),
        cmocka_unit_test(paths_agree_on_mutated_programs),
        cmocka_unit_test(increments_are_counted_across_stretches),
        cmocka_unit_test(paths_agree_where_threads_meet),
        cmocka_unit_test(threads_take_all_of_a_plain_file),
        cmocka_unit_test(kernels_take_every_plain_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
