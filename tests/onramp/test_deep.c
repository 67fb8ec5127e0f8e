/* The deeper rules, on programs from a model of the tools, and on sources that could mislead. */
#include "generators/core/random.h"
#include "tests/support/testing.h"

#include <inttypes.h>

#define LINKER "; Onramp debug info for: a.oe\n"
#define LONG_NAME "a_name_so_long_that_the_compiler_cuts_it_in_a_static_local"

enum {
    SEEDS = 100,
    MOST_ROWS = 128,
};

static const char *const names[] = {"a.c", "a.os", "a.oo", "a.ohx"};

enum language_id {
    C,
    ASSEMBLY,
    OBJECT,
    HEX
};

static void read_source(void *context, struct dbgcheck_text name, struct dbgcheck_source *source)
{
    (void)name;
    source->text = *(struct dbgcheck_text *)context;
}

static struct dbgcheck_result *compare(struct dbgcheck_text file, struct dbgcheck_text *source,
                                       const struct buffer *code)
{
    struct dbgcheck_options options = {.size = sizeof options,
                                       .format = dbgcheck_format_find("onramp"),
                                       .executable = code ? code->data : NULL,
                                       .executable_size = code ? code->size : 0,
                                       .read_source = read_source,
                                       .deep_context = source};
    struct dbgcheck_result *result;
    assert_int_equal(dbgcheck_check(file.data, file.size, &options, &result), DBGCHECK_OK);
    return result;
}

/* One source, the code that it becomes, and the right rows. */
struct model {
    enum language_id language;
    struct random random;
    const char *line_end;
    struct buffer source, code;
    uint64_t line;
    struct {
        uint64_t line, size;
        size_t symbol; /* Counted from 1 in a symbol's first row; else 0. */
    } rows[MOST_ROWS];
    size_t row_count;
    size_t next_symbol;
};

static void end_line(struct model *model)
{
    buffer_string(&model->source, model->line_end);
    model->line++;
}

static void add_gap(struct model *model, uint64_t fewest)
{
    const char *comment = model->language == C ? " /* return f(); } */" : "\t; =f 00 ret";
    for (uint64_t i = random_between(&model->random, fewest, 2); i > 0; i--) {
        buffer_string(&model->source, random_percent(&model->random, 50) ? comment : "");
        end_line(model);
    }
}

/* Ends the line, and gives it the code from start on. */
static void add_row(struct model *model, size_t start)
{
    model->rows[model->row_count].line = model->line;
    model->rows[model->row_count].size = model->code.size - start;
    model->rows[model->row_count++].symbol = model->next_symbol;
    model->next_symbol = 0;
    end_line(model);
}

static void add_c_statement(struct model *model)
{
    size_t start = model->code.size;
    bool calls = random_percent(&model->random, 40);
    buffer_string(&model->source, calls ? "    f1(n);" : "    n += 1;");
    if (calls)
        buffer_bytes(&model->code,
                     "\x7c\x8a\0\0\x7c\x8a\0\0\x71\x8c\x8c\x04\x70\x8b\x8f\x08\x79\x8b\0\x8c"
                     "\x70\x8f\x8e\x8a\x70\x8c\x8c\x04",
                     28);
    else
        buffer_bytes(&model->code, "\x70\x80\x80\x01", 4);
    add_row(model, start);
}

static void add_instruction(struct model *model)
{
    uint8_t operand = (uint8_t)model->row_count;
    buffer_printf(&model->source, model->language == ASSEMBLY ? "add r0 r0 %u" : "70 8080 %02x",
                  operand);
    add_row(model, buffer_uint(&model->code, (uint64_t)operand << 24 | 0x808070, 4));
}

static void add_function(struct model *model, size_t number)
{
    add_gap(model, 1);
    model->next_symbol = number;
    if (model->language == C) {
        buffer_printf(&model->source, "void f%zu(int n) {", number);
        add_row(model,
                buffer_bytes(&model->code, "\x71\x8c\x8c\x04\x79\x8d\0\x8c\x70\x8d\x8c\0", 12));
    } else {
        if (model->language == HEX)
            buffer_printf(&model->source, "@0x%zx ", model->code.size);
        buffer_printf(&model->source, "=f%zu", number);
        end_line(model);
    }
    for (uint64_t i = random_between(&model->random, 1, 6); i > 0; i--) {
        add_gap(model, 0);
        (model->language == C ? add_c_statement : add_instruction)(model);
    }
    if (model->language == C) {
        buffer_string(&model->source, "}");
        add_row(model, buffer_bytes(&model->code, "\x78\x8f\0\x8c", 4));
    }
}

static void for_each_model(void (*try)(struct model *model))
{
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    for (uint64_t seed = 0; seed < SEEDS * COUNT_OF(names); seed++) {
        struct model model = {
            .language = (enum language_id)(seed % COUNT_OF(names)), .random = {seed}, .line = 1};
        model.line_end = RANDOM_PICK(&model.random, line_ends);
        buffer_string(&model.source, random_percent(&model.random, 30) ? "\xef\xbb\xbf" : "");
        for (size_t i = 1, count = (size_t)random_between(&model.random, 3, 10); i <= count; i++)
            add_function(&model, i);
        if (random_percent(&model.random, 30))
            model.source.size -= strlen(model.line_end);
        try(&model);
        buffer_free(&model.source);
        buffer_free(&model.code);
    }
}

/* Moves the rows from first to just before end by so many lines. */
static struct dbgcheck_result *compare_moved(const struct model *model, size_t first, size_t end,
                                             int by, struct buffer *file)
{
    for (size_t i = 0; i < model->row_count; i++) {
        uint64_t line = model->rows[i].line + (uint64_t)(i >= first && i < end ? by : 0);
        buffer_printf(file, "#line %" PRIu64 " \"%s\"\n", line, names[model->language]);
        if (model->rows[i].symbol)
            buffer_printf(file, "#symbol f%zu\n", model->rows[i].symbol);
        buffer_printf(file, "%" PRIu64 "\n", model->rows[i].size);
    }
    return compare(text_of(file->data, file->size),
                   &(struct dbgcheck_text){model->source.data, model->source.size}, &model->code);
}

static void expect_clean(struct model *model)
{
    struct buffer file = {0};
    struct dbgcheck_result *result = compare_moved(model, 0, 0, 0, &file);
    assert_null(dbgcheck_finding_at(result, 0));
    assert_int_equal(dbgcheck_summary_of(result)->compared_with_sources, model->row_count);
    assert_int_equal(dbgcheck_summary_of(result)->compared_with_code,
                     model->language == C ? model->row_count : 0);
    dbgcheck_free(result);
    buffer_free(&file);
}

static void right_locations_are_clean(void **state)
{
    (void)state;
    for_each_model(expect_clean);
}

static void expect_one_cause_for_a_shift(struct model *model)
{
    struct buffer file = {0};
    int by = random_percent(&model->random, 50) ? 1 : -1;
    struct dbgcheck_result *result = compare_moved(model, 0, MOST_ROWS, by, &file);
    const struct dbgcheck_finding *first = dbgcheck_finding_at(result, 0);
    assert_non_null(first);
    assert_contains(first->cause, by > 0 ? "lines are 1 too high" : "lines are 1 too low");
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++)
        assert_int_equal(finding->group, first->group);
    dbgcheck_free(result);
    buffer_free(&file);
}

static void a_shift_is_found_and_has_one_cause(void **state)
{
    (void)state;
    for_each_model(expect_one_cause_for_a_shift);
}

/* In C, only a function's first and last rows are tied to one line. */
static void expect_each_moved_row(struct model *model)
{
    for (size_t i = 0; i < model->row_count; i++) {
        bool is_last = i + 1 == model->row_count || model->rows[i + 1].symbol;
        if (model->language == C && !model->rows[i].symbol && !is_last)
            continue;
        struct buffer file = {0};
        int by = random_percent(&model->random, 50) ? 1 : -1;
        struct dbgcheck_result *result = compare_moved(model, i, i + 1, by, &file);
        assert_non_null(dbgcheck_finding_at(result, 0));
        dbgcheck_free(result);
        buffer_free(&file);
    }
}

static void one_moved_row_is_found(void **state)
{
    (void)state;
    for_each_model(expect_each_moved_row);
}

/* Bytes of the source are overwritten, so that every rule meets text that makes no sense. */
static void expect_a_verdict_on_damage(struct model *model)
{
    for (size_t i = 0; i < 8; i++) {
        uint8_t *byte = model->source.data + random_below(&model->random, model->source.size);
        *byte = (uint8_t) "(){};=@#\\\"\n"[random_below(&model->random, 12)];
        struct buffer file = {0};
        struct dbgcheck_result *result = compare_moved(model, 0, 0, 0, &file);
        assert_true(dbgcheck_summary_of(result)->complete);
        dbgcheck_free(result);
        buffer_free(&file);
    }
}

static void damaged_sources_get_a_verdict(void **state)
{
    (void)state;
    for_each_model(expect_a_verdict_on_damage);
}

static void odd_sources_get_the_right_verdict(void **state)
{
    (void)state;
    static const struct {
        const char *source, *file;
        const char *rule; /* Of the only finding, or NULL. */
        const char *cause;
    } cases[] = {
        {"int f(a) int a;\n{\n g(a);\n}\nint g() {}",
         "#line 1 \"a.c\"\n#symbol f\n4\n#line 3\n4\n#line 5\n#symbol g\n4\n", NULL, NULL},
        {"HELPERS\nint f() {}", "#line 1 \"a.c\"\n#symbol help\n4\n#\n#symbol f\n4\n", NULL, NULL},
        {"int f() {\n ONCE(g);\n}",
         "#line 2 \"a.c\"\n#symbol _Mx0_done\n4\n#line 1\n#symbol f\n4\n", NULL, NULL},
        {"int f() {\n static int " LONG_NAME "_x;\n}",
         "#line 2 \"a.c\"\n#symbol _Mx0_" LONG_NAME "\n4\n#line 1\n#symbol f\n4\n", NULL, NULL},
        {"int f() {\n static int n;\n}",
         "#line 2 \"a.c\"\n#symbol _Mx0_m\n4\n#line 1\n#symbol f\n4\n", "source.symbol", ""},
        {"#ifdef A\nint f(int a) {\n#else\nint f() {\n#endif\n}\nint g() {}",
         "#line 4 \"a.c\"\n#symbol f\n4\n#line 7\n#symbol g\n4\n", NULL, NULL},
        {"int f() {} int g() {} int h()\n{}", "#line 1 \"a.c\"\n#symbol g\n4\n#symbol h\n4\n#\n4\n",
         NULL, NULL},
        {"int f() {\n}", "#line 1 \"a.c\"\n#symbol _F_f\n4\n#\n#symbol f\n4\n", NULL, NULL},
        {"01020304\n=g 05", "#line 1 \"a.oo\"\n#symbol earlier\n4\n#\n#symbol g\n1\n", NULL, NULL},
        {"01020304\n=g 05", "#line 1 \"a.oo\"\n#symbol g\n4\n", "source.symbol", ""},
        {"=f\nsys\nhalt\n'00 '00", "#line 4 \"a.os\"\n#symbol f\n4\n", NULL, NULL},
        {"=f\nret\nret", "#line 2 \"a.os\"\n#symbol f\n4\n#line 3\n4\n#line 2\n4\n",
         "onramp.source.order", ""},
        {"@0x0 f\n01\n@0x1 ; no name\n02", "#line 2 \"a.ohx\"\n#symbol f\n1\n#line 4\n1\n", NULL,
         NULL},
        {"\n\nanything", "#line 1 \"a.y\"\n4\n", NULL, NULL},
        {"#define A \\\n 1\nint f() {}", LINKER "#line 2 \"a.c\"\n#symbol f\n4\n", "source.blank",
         "Onramp's preprocessor"},
        {"#define A \\\n 1\nint f() {}", "#line 2 \"a.c\"\n#symbol f\n4\n", "source.blank", ""},
        {"\n=f ret", LINKER "#line 1 \"a.os\"\n#symbol f\n4\n", "source.blank", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dbgcheck_text source = text_of(cases[i].source, strlen(cases[i].source));
        struct dbgcheck_result *result =
            compare(text_of(cases[i].file, strlen(cases[i].file)), &source, NULL);
        const struct dbgcheck_finding *extra = dbgcheck_finding_at(result, cases[i].rule != NULL);
        if (extra)
            fail_msg("case %zu: %s", i, extra->message);
        if (cases[i].rule && *cases[i].cause)
            assert_contains(require_finding(result, cases[i].rule)->cause, cases[i].cause);
        else if (cases[i].rule)
            assert_string_equal(require_finding(result, cases[i].rule)->cause, "");
        dbgcheck_free(result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(right_locations_are_clean),
        cmocka_unit_test(a_shift_is_found_and_has_one_cause),
        cmocka_unit_test(one_moved_row_is_found),
        cmocka_unit_test(damaged_sources_get_a_verdict),
        cmocka_unit_test(odd_sources_get_the_right_verdict),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
