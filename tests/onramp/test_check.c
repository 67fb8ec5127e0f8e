/* What the conformance cases do not show: messages, detection, blocking and the summary. */
#include "tests/support/testing.h"

#define START "#line 7 \"a.c\"\n#symbol f\n"
#define LINKER "; Onramp debug info for: a.oe\n"
#define TEXT(literal)                                   \
    {                                                   \
        (const uint8_t *)(literal), sizeof(literal) - 1 \
    }

/* The executable starts with head, or is absent if that is NULL. */
static struct dbgcheck_result *check_against(const char *text, const char *head, uint64_t size)
{
    char padded[DBGCHECK_EXECUTABLE_HEAD] = {0};
    if (head)
        strncpy(padded, head, sizeof padded - 1);
    struct dbgcheck_options options = {.size = sizeof options,
                                       .format = dbgcheck_format_find("onramp"),
                                       .executable = head ? padded : NULL,
                                       .executable_size = size};
    struct dbgcheck_result *result;
    assert_int_equal(dbgcheck_check(text, strlen(text), &options, &result), DBGCHECK_OK);
    return result;
}

static void one_message_names_the_cause(void **state)
{
    (void)state;
    static const struct {
        struct dbgcheck_text text;
        uint64_t line, column;
        const char *words, *cause;
    } cases[] = {
        {TEXT("\xef\xbb\xbf" START "4\n"), 1, 1,
         .words = "file starts with a UTF-8 byte-order mark"},
        {TEXT("\xff\xfe"
              "4\0\n\0"),
         1, 1, .words = "is in UTF-16LE"},
        {TEXT("\0\0\xfe\xff\0\0\0"
              "4"),
         1, 1, .words = "is in UTF-32BE"},
        {TEXT("\0"
              "4\0\n"),
         1, 1, .words = "as UTF-16BE text does"},
        {TEXT("; a\r#line 1 \"a.c\"\r4\r"), 1, 4, .words = "lines end in CR alone"},
        {TEXT(START "4\r4\n"), 3, 2, .words = "CR is in the middle"},
        {TEXT(START "4\r\r\n4\r\r\n"), 3, 2, .words = "CR CR LF"},
        {TEXT("~Onr~amp~   \0\n\n"), 1, 1, .words = "is an executable"},
        {TEXT(START "4\xc2\xa0\n"), 3, 1, .cause = "no-break space"},
        {TEXT("#line 1 \xe2\x80\x9cx\xe2\x80\x9d\n4\n"), 1, 9, .cause = "typographic quote"},
        {TEXT(START "  0x10\n"), 3, 3, .words = "count is \"0x10\", expected decimal digits"},
        {TEXT(START "#line manual\n4\n"), 3, 7, .cause = "assembly and object code"},
        {TEXT(START "#symbol a  b\n4\n"), 3, 12, .words = "symbol is \"a  b\", expected one word"},
        {TEXT("#line 1 \"a\x1b.c\"\n4\n"), 1, 11,
         .words = "\"a\\x1b.c\" holds a control character"},
        {TEXT("#line 1 \"a\\\"b\"\n4\n"), 1, 13, .cause = "cannot hold a quote"},
        {TEXT(LINKER "#line 1 \"a\"b\"\n4\n"), 2, 12, .cause = "the linker copies a path"},
        {TEXT(START "4\n4294967295\n"), 4, 1, .words = "count 4294967295 in \"f\", at offset 4,"},
        {TEXT(START "#line 0\n#\n4\n"), 4, 1, .words = "line 0 of \"a.c\""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dbgcheck_result *result = check_as("onramp", cases[i].text.data, cases[i].text.size);
        const struct dbgcheck_finding *finding = dbgcheck_finding_at(result, 0);
        assert_non_null(finding);
        assert_contains(cases[i].words ? finding->message : finding->cause,
                        cases[i].words ? cases[i].words : cases[i].cause);
        assert_int_equal(finding->line, cases[i].line);
        assert_int_equal(finding->column, cases[i].column);
        assert_null(dbgcheck_finding_at(result, 1));
        dbgcheck_free(result);
    }
}

static void a_first_emitters_mistake_is_said_once(void **state)
{
    (void)state;
    static const struct {
        struct dbgcheck_text text;
        uint64_t program_size; /* 0 for no executable. */
        const char *cause;     /* Of the last finding. */
    } cases[] = {
        {TEXT("#line 7 \"a.c\"\r\n4\r\n#\r\n4\r\n"), 8, "text mode"},
        {TEXT("#line 7 \"a.c\"\r\r\n4\r\r\n"), 4, "text mode"},
        {TEXT(START "0x10\n#\n0x4\n"), 20, "hexadecimal"},
        {TEXT(START "1c\n#\nc\n#\n2c\n"), 84, "hexadecimal"},
        {TEXT(START "\x10\0\0\0\n#\n4\0\0\0\n"), 0, "bytes instead of its digits"},
        {TEXT(START "3\n#\n2\n"), 20, "instructions, not of bytes"},
        {TEXT(START "12\n#\n20\n#\n24\n"), 24, "offsets from the program's start"},
        {TEXT(START "20\n#\n12\n#\n24\n"), 24, "zeroed data"},
        {TEXT(START "4294967292\n8\n4294967288\n"), 0, "printed as unsigned"},
        {TEXT(START "8\n18446744073709551612\n"), 0, "printed as unsigned"},
        {TEXT(START "#line 4294967295\n4\n#line 4294967295\n4\n"), 0, "printed as unsigned"},
        {TEXT("4\n#line 7 \"a.c\"\n8\n#\n"), 12, "after the counts"},
        {TEXT("# 7 \"a.c\"\n4\n# 9 \"a.c\"\n4\n"), 8, "line marker"},
        {TEXT(START "18446744073709551620\n"), 0, ""},
        {TEXT(START "#9lives\n4\n"), 0, ""},
        {TEXT("#line 7 a.c\n4\n#line 9 b.c\n4\n"), 8, ""},
        {TEXT("#line 7\n4\n#line 9\n4\n"), 8, ""},
        {TEXT(START "\n4\n\n"), 4, ""},
    };
    static const char head[DBGCHECK_EXECUTABLE_HEAD] = "~Onr";
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dbgcheck_options options = {.size = sizeof options,
                                           .format = dbgcheck_format_find("onramp"),
                                           .executable = cases[i].program_size ? head : NULL,
                                           .executable_size = cases[i].program_size};
        struct dbgcheck_result *result;
        assert_int_equal(dbgcheck_check(cases[i].text.data, cases[i].text.size, &options, &result),
                         DBGCHECK_OK);
        const struct dbgcheck_finding *last = dbgcheck_finding_at(result, 0);
        assert_non_null(last);
        for (size_t j = 1; dbgcheck_finding_at(result, j); j++) {
            if (last->group == 0 || dbgcheck_finding_at(result, j)->group != last->group)
                fail_msg("case %zu is said twice", i);
            last = dbgcheck_finding_at(result, j);
        }
        assert_contains(last->cause, cases[i].cause);
        assert_int_equal(*last->cause == 0, *cases[i].cause == 0);
        dbgcheck_free(result);
    }
}

static void faults_of_several_kinds_are_each_reported(void **state)
{
    (void)state;
    static const char *const rules[] = {"onramp.text.encoding",  "onramp.text.blank",
                                        "onramp.line.number",    "onramp.count.syntax",
                                        "onramp.symbol.missing", "onramp.file.quote"};
    struct dbgcheck_result *result =
        check_against("\xef\xbb\xbf" START "\n#line x\n4x\n#symbol\n#line 3 a.c\n4\n", NULL, 0);
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        assert_ptr_equal(require_finding(result, rules[i]), dbgcheck_finding_at(result, i));
    assert_null(dbgcheck_finding_at(result, COUNT_OF(rules)));
    dbgcheck_free(result);
}

static void detection_tells_certain_from_plausible(void **state)
{
    (void)state;
    enum verdict {
        NONE,
        GUESS,
        CERTAIN
    };
    static const struct {
        struct dbgcheck_text text;
        enum verdict verdict;
    } cases[] = {
        {TEXT(LINKER), CERTAIN},
        {TEXT(LINKER "broken\n"), CERTAIN},
        {TEXT("\n\xef\xbb\xbf" LINKER), CERTAIN},
        {TEXT(START "4\n"), CERTAIN},
        {TEXT("; note\r"
              "#symbol f\r4\r"),
         CERTAIN},
        {TEXT(START "4\n#\n4\n#\nbroken\n"), CERTAIN},
        {TEXT("\xff\xfe#\0l\0i\0n\0e\0 \0"
              "1\0\n\0"
              "4\0"),
         CERTAIN},
        {TEXT("#line 1 \"a.c\"\nint x;\n"), GUESS},
        {TEXT("#line 1 \"a.c\"\n4\n+ x\n"), GUESS},
        {TEXT("#line manual\n7E 4F\n"), GUESS},
        {TEXT("12345\n"), GUESS},
        {TEXT("1\n2\n3\n4\n5\n6\n#\n7\n"), GUESS},
        {TEXT("; an assembler's comment\n"), NONE},
        {TEXT("#\n# a script\n"), NONE},
        {TEXT("#include <stdio.h>\n"), NONE},
        {TEXT("#lines of text\n"), NONE},
        {TEXT("1.2.3\n"), NONE},
        {TEXT("7\n\0\0\0"), NONE},
        {TEXT(""), NONE},
    };
    const struct dbgcheck_format *onramp = dbgcheck_format_find("onramp");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dbgcheck_text text = cases[i].text;
        bool guessed;
        bool found = dbgcheck_detect(text.data, text.size, NULL, &guessed) == onramp;
        if ((found ? guessed ? GUESS : CERTAIN : NONE) != cases[i].verdict)
            fail_msg("wrong verdict on case %zu", i);
        assert_ptr_equal(dbgcheck_detect(text.data, text.size, "a.oe.od", NULL), onramp);
    }
}

static void a_fault_blocks_only_if_something_goes_unchecked(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        const char *executable;
        bool complete;
        const char *variant;
    } cases[] = {
        {LINKER START "16\n", NULL, true, "linker output, no executable"},
        {START "16\n", "~Onr", true, "checked against the executable"},
        {START "16\n", "REM", true, "checked against the wrapped executable"},
        {START "0x10\n", NULL, true, "no executable"},
        {START "0x10\n", "~Onr", false, "not checked against the executable"},
        {START "x\n", "~Onr", false, "not checked against the executable"},
        {START "+16\n", "~Onr", true, "coverage checked"},
        {"\xef\xbb\xbf" START "16\n", NULL, true, "no executable"},
        {"#line 2147483648 \"a.c\"\n16\n", NULL, true, "no executable"},
        {"#line 2147483648 \"a.c\n16\n", NULL, false, "no executable"},
        {"#line 0x7 a.c\n16\n", NULL, false, "no executable"},
        {"#line 7 \"a\tb\"\n16\n", NULL, true, "no executable"},
        {"#line 7 \"a\tb\"c\"\n16\n", NULL, false, "no executable"},
        {START "8\r8\n", NULL, false, "no executable"},
        {"\xff\xfe"
         "4",
         NULL, false, "not readable as text"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dbgcheck_result *result = check_against(cases[i].text, cases[i].executable, 16);
        assert_int_equal(dbgcheck_summary_of(result)->complete, cases[i].complete);
        assert_contains(dbgcheck_summary_of(result)->variant, cases[i].variant);
        dbgcheck_free(result);
    }
}

static void an_executable_cut_inside_its_wrapper_has_no_program(void **state)
{
    (void)state;
    struct dbgcheck_result *result = check_against(START "16\n", "#!/bin/sh\n", 16);
    assert_contains(require_finding(result, "onramp.exe.empty")->message,
                    "empty after its wrapper");
    dbgcheck_free(result);
}

static void a_wrong_total_says_by_how_much(void **state)
{
    (void)state;
    static const struct {
        const char *text, *head;
        uint64_t size;
        const char *rule;
        uint64_t extent;
    } cases[] = {
        {START "12\n", "~Onr", 4020, "onramp.exe.short", 4008},
        {START "12\n", "REM", 144, "onramp.exe.short", 4},
        {START "40\n", "~Onr", 28, "onramp.exe.long", 12},
        {LINKER START "40\n", "~Onr", 28, "onramp.exe.mismatch", 12},
        {LINKER START "400\n", "#!", 156, "onramp.exe.mismatch", 372},
        {START "40\n", "", 0, "onramp.exe.empty", 40},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dbgcheck_result *result = check_against(cases[i].text, cases[i].head, cases[i].size);
        assert_int_equal(require_finding(result, cases[i].rule)->extent, cases[i].extent);
        assert_null(dbgcheck_finding_at(result, 1));
        dbgcheck_free(result);
    }
}

static void required_debug_info_needs_a_line_that_covers_bytes(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        uint64_t errors;
    } cases[] = {
        {"#line 0 \"a.c\"\n44\n", 1},
        {"#symbol f\n44\n", 1},
        {START "0\n#line 0\n44\n#line 9\n", 1},
        {"#line 0 \"a.c\"\n44\n#line 9\n1\n", 0},
    };
    struct dbgcheck_options options = {.size = sizeof options,
                                       .format = dbgcheck_format_find("onramp"),
                                       .flags = DBGCHECK_REQUIRE_DEBUG_INFO};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dbgcheck_result *result;
        assert_int_equal(dbgcheck_check(cases[i].text, strlen(cases[i].text), &options, &result),
                         DBGCHECK_OK);
        assert_int_equal(dbgcheck_summary_of(result)->errors, cases[i].errors);
        if (cases[i].errors)
            require_finding(result, "input.no-debug-info");
        dbgcheck_free(result);
    }
}

static void debug_info_means_bytes_with_a_source(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        uint64_t locations;
        bool has_debug_info;
    } cases[] = {
        {START "4\n8\n", 2, true},  {"#symbol f\n4\n", 1, true}, {"#line 0 \"a.c\"\n4\n", 1, true},
        {"#line 0\n4\n", 1, false}, {"4\n", 1, false},           {START "0\n", 1, false},
        {START, 0, false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct dbgcheck_result *result = check_against(cases[i].text, NULL, 0);
        assert_int_equal(dbgcheck_summary_of(result)->locations, cases[i].locations);
        assert_int_equal(dbgcheck_summary_of(result)->has_debug_info, cases[i].has_debug_info);
        dbgcheck_free(result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_message_names_the_cause),
        cmocka_unit_test(a_first_emitters_mistake_is_said_once),
        cmocka_unit_test(faults_of_several_kinds_are_each_reported),
        cmocka_unit_test(detection_tells_certain_from_plausible),
        cmocka_unit_test(a_fault_blocks_only_if_something_goes_unchecked),
        cmocka_unit_test(an_executable_cut_inside_its_wrapper_has_no_program),
        cmocka_unit_test(a_wrong_total_says_by_how_much),
        cmocka_unit_test(required_debug_info_needs_a_line_that_covers_bytes),
        cmocka_unit_test(debug_info_means_bytes_with_a_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
