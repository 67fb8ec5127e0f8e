/* The listing, the lookup index and the decoded structures. */
#include "generators/core/generator.h"
#include "tests/support/testing.h"

#include <inttypes.h>

#define START "#line 7 \"a.c\"\n#symbol f\n"

static void print_name(struct buffer *out, struct dbgcheck_text name)
{
    buffer_bytes(out, name.data ? name.data : (const void *)"?", name.data ? name.size : 1);
}

static bool print_location(void *out, const struct dbgcheck_location *row)
{
    buffer_printf(out, "%" PRIu64 "-%" PRIu64 " ", row->first, row->last);
    print_name(out, row->file);
    buffer_printf(out, ":%" PRIu64 " ", row->line);
    print_name(out, row->symbol);
    buffer_string(out, "|");
    return true;
}

static void listing_gives_what_can_be_read(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {START "4\n#line 7 \"a.c\"\n0\n8\n#\n1\n", "0-11 a.c:7 f|12-12 a.c:8 f|"},
        {"4\n#symbol f\n4\n", "4-7 ?:0 f|"},
        {START "+4\n#\n4 ; note\n", "0-3 a.c:7 f|4-7 a.c:8 f|"},
        {START "4\n#line x \"b.c\"\n#\n4\n#line 3 \"c.c\"\n4\n",
         "0-3 a.c:7 f|4-7 ?:0 f|8-11 c.c:3 f|"},
        {START "#line 9 \"b\"c\"\n#symbol g h\n4\n", "0-3 ?:9 ?|"},
        {"\xef\xbb\xbf#line 7 \"a.c\"\r4\r#\r4\r", "0-3 a.c:7 ?|4-7 a.c:8 ?|"},
        {START "4\n#\n4294967296\n#\n4\n", "0-3 a.c:7 f|"},
        {"\xff\xfe\n" START "4\n", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dbgcheck_result *result = check_as("onramp", cases[i][0], strlen(cases[i][0]));
        struct buffer listing = {0};
        assert_int_equal(dbgcheck_list_locations(result, print_location, &listing), DBGCHECK_OK);
        buffer_cstring(&listing, "");
        assert_string_equal(listing.data, cases[i][1]);
        buffer_free(&listing);
        dbgcheck_free(result);
    }
}

static bool assert_lookups_agree(void *result, const struct dbgcheck_location *row)
{
    const uint64_t addresses[] = {row->first, row->last};
    for (size_t i = 0; i < COUNT_OF(addresses); i++) {
        const struct dbgcheck_location *answer;
        assert_int_equal(dbgcheck_lookup(result, 0, addresses[i], &answer), DBGCHECK_OK);
        assert_int_equal(answer->line, row->line);
        assert_true(text_equal(answer->file, row->file) && text_equal(answer->symbol, row->symbol));
    }
    return true;
}

/* The index keeps only some rows, so every one is asked for. */
static void every_row_is_found_in_every_shape(void **state)
{
    (void)state;
    const struct generator *generator = generator_find("onramp");
    for (size_t i = 0; i < generator->shape_count; i++) {
        struct request request = {.seed = i, .size = 20000, .shape = generator->shapes[i].name};
        struct specimen specimen = {0};
        generator->generate(&request, &specimen);
        struct dbgcheck_result *listed = check_as("onramp", specimen.file.data, specimen.file.size);
        struct dbgcheck_result *asked = check_as("onramp", specimen.file.data, specimen.file.size);
        assert_true(dbgcheck_summary_of(listed)->has_debug_info);
        assert_int_equal(dbgcheck_list_locations(listed, assert_lookups_agree, asked), DBGCHECK_OK);
        dbgcheck_free(listed);
        dbgcheck_free(asked);
        specimen_free(&specimen);
    }
}

static bool print_node(void *out, const struct dbgcheck_node *node)
{
    if (node->kind == DBGCHECK_NODE_END)
        buffer_string(out, "|");
    if (node->kind <= DBGCHECK_NODE_END)
        return true;
    buffer_printf(out, " %s=", node->key);
    if (node->kind == DBGCHECK_NODE_TEXT || node->kind == DBGCHECK_NODE_NULL)
        print_name(out, node->text);
    else
        buffer_printf(out, "%" PRIu64, node->number);
    return true;
}

static void describe_gives_every_line(void **state)
{
    (void)state;
    static const char text[] = "; note\n" START "4\n#\n#line 9\n#pragma x\n4x\n8\n";
    struct dbgcheck_result *result = check_as("onramp", text, strlen(text));
    struct buffer tree = {0};
    assert_int_equal(dbgcheck_describe(result, print_node, &tree), DBGCHECK_OK);
    buffer_cstring(&tree, "");
    assert_string_equal(tree.data, " text_line=1 kind=comment text=; note|"
                                   " text_line=2 kind=line line=7 file=a.c|"
                                   " text_line=3 kind=symbol name=f|"
                                   " text_line=4 kind=count address=0 count=4|"
                                   " text_line=5 kind=increment|"
                                   " text_line=6 kind=line line=9 file=?|"
                                   " text_line=7 kind=unknown_directive text=#pragma x|"
                                   " text_line=8 kind=malformed text=4x|"
                                   " text_line=9 kind=count address=4 count=8|"
                                   "| total_bytes=12|");
    buffer_free(&tree);
    dbgcheck_free(result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(listing_gives_what_can_be_read),
        cmocka_unit_test(every_row_is_found_in_every_shape),
        cmocka_unit_test(describe_gives_every_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
