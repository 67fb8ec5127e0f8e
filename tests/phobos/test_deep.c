/* Random programs in random layouts, with the chunk that Phobos's conventions give them. The
 * positions are counted as the text is written, so they owe nothing to the lexer. */
#include "generators/core/random.h"
#include "generators/phobos/writer.h"
#include "tests/support/testing.h"

enum {
    SEEDS = 150,
    CHILDREN = 4,
    MOST_STATEMENTS = 5,
    MOST_ROWS = 32,
};

struct body {
    struct phobos_gen_function function;
    uint32_t code[MOST_ROWS];
    uint32_t lines[MOST_ROWS];
    uint32_t columns[MOST_ROWS];
};

struct program {
    struct random random;
    struct buffer text;
    const char *line_end;
    uint32_t line;
    size_t line_start;
    uint32_t column; /* Of the last token. */
    struct body bodies[1 + CHILDREN];
};

static void end_line(struct program *program)
{
    buffer_string(&program->text, program->line_end);
    program->line++;
    program->line_start = program->text.size;
}

static void put_token(struct program *program, const char *token)
{
    static const char *const gaps[] = {
        " ", " ", "\t", "  ", " --[[ end \xe9 ]] ", " -- function '", " --[=[ ]] do"};
    const char *gap = RANDOM_PICK(&program->random, gaps);
    buffer_string(&program->text, gap);
    if (gap == gaps[5] || gap == gaps[6])
        end_line(program);
    if (gap == gaps[6])
        buffer_string(&program->text, "]=]");
    program->column = (uint32_t)(program->text.size - program->line_start + 1);
    buffer_string(&program->text, token);
}

static void put_row(struct program *program, struct body *body, const char *token, uint32_t word)
{
    size_t pc = body->function.code.count++;
    put_token(program, token);
    body->code[pc] = word;
    body->lines[pc] = program->line;
    body->columns[pc] = program->column;
    body->function.lines.count = body->function.columns.count = pc + 1;
}

static void start_body(struct body *body)
{
    static struct phobos_gen_constant constants[] = {
        {.tag = PHOBOS_TAG_STRING, .text = TEXT("left")},
        {.tag = PHOBOS_TAG_STRING, .text = TEXT("right")}};
    body->function = (struct phobos_gen_function){.code.items = body->code,
                                                  .lines.items = body->lines,
                                                  .columns.items = body->columns,
                                                  .constants = {constants, 2},
                                                  .source = TEXT("@a.lua")};
}

static void put_statement(struct program *program, struct body *body)
{
    put_row(program, body, "left", OP_ABC(GETTABUP, 0, 0, K(0)));
    if (random_percent(&program->random, 50)) {
        put_row(program, body, ":", OP_ABC(SELF, 0, 0, K(1)));
        put_token(program, "right");
        put_row(program, body, "[[end]]", OP_ABC(CALL, 0, 3, 1));
    } else {
        put_row(program, body, ".", OP_ABC(SETTABLE, 0, K(1), 1));
        put_token(program, "right = 0x1p-1");
        put_row(program, body, "+", OP_ABC(ADD, 1, 1, 2));
        put_row(program, body, "#", OP_ABC(LEN, 2, 2, 0));
        put_row(program, body, "{", OP_ABC(NEWTABLE, 2, 0, 0));
        put_token(program, "} do end");
    }
}

static void put_function(struct program *program, uint32_t child)
{
    static struct phobos_gen_local parameter = {TEXT("given"), 0, 1};
    struct body *body = &program->bodies[1 + child];
    struct phobos_gen_function *function = &body->function;
    start_body(body);
    put_row(program, program->bodies, "right", OP_ABC(SETTABUP, 0, K(1), 0));
    put_token(program, "=");
    put_row(program, program->bodies, "function", OP_ABX(CLOSURE, 0, child));
    function->line_defined = program->line;
    function->column_defined = program->column;
    function->locals.items = &parameter;
    function->locals.count = 1;
    put_token(program, "(given)");
    for (uint64_t left = random_between(&program->random, 2, MOST_STATEMENTS); left > 0; left--)
        put_statement(program, body);
    put_row(program, body, "end", OP_RETURN);
    function->last_line_defined = program->line;
    function->end_column = program->column;
    end_line(program);
}

/* The text has that many lines at its top that the chunk does not know of. */
static void make_program(struct program *program, uint64_t seed, size_t unknown_lines)
{
    static const char *const line_ends[] = {"\n", "\r\n", "\r", "\n\r"};
    *program = (struct program){.random = {seed}, .line_end = line_ends[seed % 4], .line = 1};
    buffer_string(&program->text, seed % 3 == 0 ? PHOBOS_BOM : "");
    for (size_t i = 0; i < unknown_lines; i++)
        buffer_printf(&program->text, "--%s", program->line_end);
    program->line_start = program->text.size;
    start_body(program->bodies);
    program->bodies->function.children = CHILDREN;
    for (uint32_t i = 0; i < CHILDREN; i++)
        put_function(program, i);
    put_row(program, program->bodies, "return", OP_RETURN);
}

static void read_source(void *context, struct dbgcheck_text name, struct dbgcheck_source *source)
{
    const struct program *program = context;
    assert_true(text_equal(name, text_of("a.lua", 5)));
    source->text = text_of(program->text.data, program->text.size);
}

/* The seed also picks the wrapper, and how names are searched for. */
static struct dbgcheck_result *check_program(struct program *program, uint64_t seed,
                                             struct specimen *specimen)
{
    struct phobos_gen_writer writer = {.specimen = specimen};
    const struct phobos_gen_function *top = &program->bodies->function;
    phobos_gen_begin(&writer, top);
    phobos_gen_head(&writer, top);
    for (size_t i = 1; i <= CHILDREN; i++) {
        phobos_gen_head(&writer, &program->bodies[i].function);
        phobos_gen_tail(&writer, &program->bodies[i].function);
    }
    phobos_gen_tail(&writer, top);
    phobos_gen_wrap(specimen, (struct phobos_gen_wrapper){
                                  (enum phobos_gen_style)(seed % STYLE_COUNT), HARM_NONE});
    struct dbgcheck_options options = {.size = sizeof options,
                                       .flags = seed % 7 < 3 ? DBGCHECK_NO_FAST_PATHS : 0,
                                       .read_source = read_source,
                                       .deep_context = program};
    struct dbgcheck_result *result;
    assert_int_equal(dbgcheck_check(specimen->file.data, specimen->file.size, &options, &result),
                     DBGCHECK_OK);
    return result;
}

static void for_each_seed(void (*plant)(struct program *program), size_t unknown_lines,
                          void (*judge)(const struct dbgcheck_result *result,
                                        const struct specimen *specimen))
{
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        struct program program;
        struct specimen specimen = {0};
        make_program(&program, seed, unknown_lines);
        if (plant)
            plant(&program);
        struct dbgcheck_result *result = check_program(&program, seed, &specimen);
        judge(result, &specimen);
        dbgcheck_free(result);
        specimen_free(&specimen);
        buffer_free(&program.text);
    }
}

static void require_clean(const struct dbgcheck_result *result, const struct specimen *specimen)
{
    (void)specimen;
    const struct dbgcheck_finding *finding = dbgcheck_finding_at(result, 0);
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    assert_string_equal(finding ? finding->message : "", "");
    assert_int_equal(summary->compared_with_sources, summary->locations);
}

static void right_locations_are_clean(void **state)
{
    (void)state;
    for_each_seed(NULL, 0, require_clean);
}

static void require_one_shift(const struct dbgcheck_result *result, const struct specimen *specimen)
{
    (void)specimen;
    const struct dbgcheck_finding *first = require_finding(result, "phobos.source.function");
    const struct dbgcheck_finding *finding;
    assert_contains(first->cause, "lines are 3 too low");
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++)
        assert_true(finding->group == first->group && finding->group != 0);
}

static void a_shift_of_every_line_is_one_group_with_its_size(void **state)
{
    (void)state;
    for_each_seed(NULL, 3, require_one_shift);
}

static struct body *mark_a_child(struct program *program, struct phobos_gen_mark mark)
{
    static struct phobos_gen_mark kept;
    struct body *body = &program->bodies[random_between(&program->random, 1, CHILDREN)];
    kept = mark;
    body->function.marks.items = &kept;
    body->function.marks.count = 1;
    return body;
}

static void move_a_column(struct program *program)
{
    uint32_t into_name = (uint32_t)random_between(&program->random, 1, 3);
    mark_a_child(program, (struct phobos_gen_mark){"source.token", AT_COLUMN, 0, MARK_ONLY, 0})
        ->columns[0] += into_name;
}

static void move_an_end(struct program *program)
{
    mark_a_child(program, (struct phobos_gen_mark)EXPECT("source.function", AT_END_COLUMN, 0))
        ->function.end_column++;
}

/* The name occurs in the file, but only in the other functions. */
static void borrow_a_name(struct program *program)
{
    struct body *body =
        mark_a_child(program, (struct phobos_gen_mark)EXPECT("source.variable", AT_LOCAL_SIZE, 0));
    uint8_t *text = program->text.data;
    for (size_t at = 0, seen = 0; at + 5 < program->text.size; at++) {
        if (memcmp(text + at, "given", 5) == 0 && ++seen == (size_t)(body - program->bodies))
            text[at + 4] = 'r';
    }
}

static void require_the_planted(const struct dbgcheck_result *result,
                                const struct specimen *specimen)
{
    const struct expected_finding *planted = specimen_finding_at(specimen, 0);
    const struct dbgcheck_finding *finding = require_finding(result, planted->rule);
    assert_int_equal(finding->offset, planted->offset);
    assert_int_equal(finding->inner_offset, planted->inner_offset);
    assert_null(dbgcheck_finding_at(result, 1));
}

static void one_wrong_field_is_one_finding_at_that_field(void **state)
{
    (void)state;
    for_each_seed(move_a_column, 0, require_the_planted);
    for_each_seed(move_an_end, 0, require_the_planted);
    for_each_seed(borrow_a_name, 0, require_the_planted);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(right_locations_are_clean),
        cmocka_unit_test(a_shift_of_every_line_is_one_group_with_its_size),
        cmocka_unit_test(one_wrong_field_is_one_finding_at_that_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
