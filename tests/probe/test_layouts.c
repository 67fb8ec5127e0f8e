/* Layouts keep the tokens, and say truly where each went. */
#include "tests/support/testing.h"

#include "cli/probe/programs.h"
#include "languages/lexer.h"

enum {
    MIXES = 12
};

static struct dbgcheck_text text_in(const struct page *page)
{
    return text_of(page->text.data, page->text.size);
}

static bool next_token(const struct language *language, struct lexer *lexer, struct token *token)
{
    while (language->next(lexer, token)) {
        if (token->kind != TOKEN_COMMENT && token->kind != TOKEN_SPLICE)
            return true;
    }
    return false;
}

/* Finds each token again by its line and column alone. */
static void assert_same_tokens(const struct program_file *file, const struct page *page)
{
    const struct language *language = language_of(text_of_string(file->name));
    struct lexer lexer = lexer_start(file->original.text);
    struct dbgcheck_text text = text_in(page);
    size_t line_start = bom_size(text);
    size_t count = 0;
    uint32_t line = 1;
    for (struct token token; next_token(language, &lexer, &token); count++) {
        assert_true(count < page_token_count(page));
        const struct place *place = page_place(page, count);
        for (; line < place->line; line++) {
            while (line_end_size(text, line_start, language->line_ends) == 0)
                assert_true(++line_start < text.size);
            line_start += line_end_size(text, line_start, language->line_ends);
        }
        size_t offset = line_start + place->column - 1;
        assert_true(offset + token.length <= text.size);
        assert_memory_equal(text.data + offset, lexer.text + token.offset, token.length);
    }
    assert_int_equal(count, page_token_count(page));
}

static void assert_safe(const struct program_file *file, const struct buffer *changes)
{
    struct page page;
    assert_true(page_write(&page, &file->original, 0, changes));
    assert_same_tokens(file, &page);
    page_free(&page);
}

/* Shrinking takes any of the changes away. Frees them. */
static void assert_safe_with_subset(const struct program_file *file, struct buffer *changes,
                                    struct random *random)
{
    assert_safe(file, changes);
    size_t kept = 0;
    for (size_t i = 0; i < change_count(changes); i++) {
        if (random_percent(random, 50))
            *change_at(changes, kept++) = *change_at(changes, i);
    }
    buffer_truncate(changes, kept * sizeof(struct change));
    assert_safe(file, changes);
    buffer_free(changes);
}

static uint32_t try_every_layout(const struct program_file *file, struct random *random)
{
    uint32_t made = 0;
    struct buffer changes = {0};
    for (unsigned kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
        layout_of_kind(&file->original, 0, (enum change_kind)kind, &changes);
        made |= changes.size > 0 ? KIND_BIT(kind) : 0;
        assert_safe_with_subset(file, &changes, random);
    }
    for (int i = 0; i < MIXES; i++) {
        layout_of_mix(&file->original, 0, UINT32_MAX, random, &changes);
        assert_safe_with_subset(file, &changes, random);
    }
    return made;
}

static void shipped_programs_keep_their_tokens(void **state)
{
    (void)state;
    static const char *const formats[] = {"phobos", "parrot", "onramp"};
    struct random random = {1};
    uint32_t made = 0;
    for (size_t format = 0; format < COUNT_OF(formats); format++) {
        struct programs programs = {0};
        assert_true(programs_add(&programs, SOURCE_DIR "/corpus/programs",
                                 toolchain_find(formats[format]), NULL));
        assert_true(programs.count >= 7);
        for (size_t i = 0; i < programs.count; i++) {
            for (size_t j = 0; j < programs.list[i].file_count; j++)
                made |= try_every_layout(&programs.list[i].files[j], &random);
        }
        programs_free(&programs);
    }
    assert_int_equal(made, KIND_BIT(CHANGE_STRING_LINES) - KIND_BIT(CHANGE_BLANK_LINES));
}

static void assert_layout(const char *name, const char *text, enum change_kind kind,
                          const char *expected)
{
    struct original original;
    struct buffer changes = {0};
    struct page page;
    original_open(&original, name, text_of_string(text));
    layout_of_kind(&original, 0, kind, &changes);
    assert_true(page_write(&page, &original, 0, &changes));
    buffer_cstring(&page.text, "");
    assert_string_equal(page.text.data, expected);
    page_free(&page);
    buffer_free(&changes);
    buffer_free(&original.tokens);
}

static void what_must_stay_is_left_alone(void **state)
{
    (void)state;
    assert_layout("a.lua", "x = [[\n]] --[[\n]]\n", CHANGE_CRLF, "x = [[\n]] --[[\r\n]]\r\n");
    assert_layout("a.lua", "#!lua\nx()\ny()\n", CHANGE_BLANK_LINES, "#!lua\nx()\n\ny()\n");
    assert_layout("a.lua", "a-b", CHANGE_TOUCHING_COMMENTS,
                  "a--[[ a\ncomment ]]-b--[[ a\ncomment ]]");
    assert_layout("a.c", "a;\n#if b\nc; // d\ne;\nf;\n", CHANGE_SPLICES,
                  "a;\n#if b\nc; // d\ne; \\\nf;\n");
    assert_layout("a.c", "#define A \\\n1\nb\n", CHANGE_BLANK_LINES, "\n#define A \\\n1\n\nb\n");
    assert_layout("a.c", "a;\nb = __LINE__;\n", CHANGE_BLANK_LINES, "a;\nb = __LINE__;\n");
    assert_layout("a.pir", "a <<'E'\nb\nE\nc\n=pod\n=cut\nd\ne\n", CHANGE_BLANK_LINES,
                  "\na <<'E'\nb\nE\nc\n=pod\n=cut\nd\n\ne\n");
    assert_layout("a.pir", ".begin_call\n.call f\n.end_call\ng\n", CHANGE_BLANK_LINES,
                  "\n.begin_call\n.call f\n.end_call\n\ng\n");
    assert_layout("a.pasm", "end\n", CHANGE_NO_FINAL_NEWLINE, "end\n");
}

/* A layout of text that is no program may be turned down, but is never wrong. */
static void any_bytes_are_safe(void **state)
{
    (void)state;
    static char *const names[] = {"a.lua", "a.c", "a.pir", "a.os", "a.oo", "a.ohx"};
    static const char *const parts[] = {
        "a",  "1",  " ", "\n", "\r", "\\",    "\"",           "'",  "-", "/", "*", "#",
        "[[", "]]", ";", "=",  "@",  "<<'a'", "\xef\xbb\xbf", "\t", "."};
    struct random random = {2};
    size_t accepted = 0;
    for (int round = 0; round < 3000; round++) {
        struct program_file file = {.name = RANDOM_PICK(&random, names)};
        buffer_string(&file.content, "");
        for (uint64_t left = random_below(&random, 24); left > 0; left--)
            buffer_string(&file.content, RANDOM_PICK(&random, parts));
        original_open(&file.original, file.name, text_of(file.content.data, file.content.size));
        struct buffer changes = {0};
        struct page page;
        layout_of_mix(&file.original, 0, UINT32_MAX, &random, &changes);
        if (page_write(&page, &file.original, 0, &changes)) {
            assert_same_tokens(&file, &page);
            accepted++;
        }
        for (unsigned kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
            buffer_truncate(&changes, 0);
            bool found = original_without_lines(&file.original, (enum change_kind)kind, &changes);
            assert_int_equal(found, changes.size < file.content.size);
        }
        page_free(&page);
        buffer_free(&changes);
        buffer_free(&file.original.tokens);
        buffer_free(&file.content);
    }
    assert_true(accepted > 2500);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shipped_programs_keep_their_tokens),
        cmocka_unit_test(what_must_stay_is_left_alone),
        cmocka_unit_test(any_bytes_are_safe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
