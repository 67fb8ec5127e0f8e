/* The fuzz target that holds the user's reader against dbgcheck. fuzz/campaign reads its words. */
#include "cli/reader/oracle.h"
#include "cli/suite/quote.h"
#include "fuzz/kit/reader.h"

#include <fnmatch.h>

enum {
    MOST_DECOMPRESSED = 16 << 20,
    ROWS_ASKED = 200,
};

DBGCHECK_API int LLVMFuzzerInitialize(const int *argc, char **const *argv);
DBGCHECK_API int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const struct dbgcheck_reader *const reader = &dbgcheck_reader_under_test;

/* In an invalid file only the errors bear on the outcome. */
static bool rests_on_decision(const struct dbgcheck_result *result, bool valid)
{
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++) {
        if (tally->rule->basis == DBGCHECK_BASIS_DECISION &&
            (valid || tally->rule->severity == DBGCHECK_ERROR))
            return true;
    }
    return false;
}

static bool is_excused(const struct dbgcheck_result *result, bool valid)
{
    if (reader->flags & DBGCHECK_READER_SPEC_ONLY && rests_on_decision(result, valid))
        return true;
    if (!valid)
        return reader->flags & DBGCHECK_READER_NON_VALIDATING;
    return reader->variants && fnmatch(reader->variants, dbgcheck_summary_of(result)->variant, 0);
}

static void compare_answers(struct dbgcheck_text expected, struct dbgcheck_text found)
{
    while (expected.size > 0) {
        struct dbgcheck_text right = take_line(&expected);
        struct dbgcheck_text given = take_line(&found);
        if (right.size != given.size || memcmp(right.data, given.data, right.size) != 0) {
            complain("wrong answer");
            quote_line(stderr, "  expected: ", right);
            quote_line(stderr, "  answered: ", given);
            abort();
        }
    }
}

/* A reader that is excused is asked all the same, as it may crash. */
static void ask(const struct opened_file *file, struct dbgcheck_result *result, bool excused)
{
    struct buffer expected = {0};
    oracle_answers(result, (struct dbgcheck_text){0}, ROWS_ASKED, &expected);
    if (expected.failed)
        out_of_memory();
    struct capture found;
    FILE *out = capture_begin(&found);
    for (struct dbgcheck_text rest = text_of_buffer(&expected); rest.size > 0;)
        tested_answer(out, file, take_line(&rest));
    capture_end(&found);
    if (!excused)
        compare_answers(text_of_buffer(&expected), text_of_string(found.text));
    free(found.text);
    buffer_free(&expected);
}

static void judge(const struct opened_file *file, struct dbgcheck_result *result)
{
    const struct dbgcheck_rule *error = oracle_first_error(result);
    bool excused = is_excused(result, !error);
    if (error && file->handle && !excused) {
        complain("wrongly accepted: %s", error->id);
        abort();
    }
    if (!error && !file->handle && !excused) {
        complain("wrongly rejected: %s", file->problem);
        abort();
    }
    if (!error && file->handle && reader->look_up)
        ask(file, result, excused);
}

/* Both engines call this before they look at their arguments. */
int LLVMFuzzerInitialize(const int *argc, char **const *argv)
{
    tested_format();
    if (*argc > 1 && strcmp((*argv)[1], "--conform") == 0)
        exit((int)tested_conform(*argc - 2, *argv + 2));
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct dbgcheck_text content = {data, size};
    struct dbgcheck_options options = {.format = tested_format(),
                                       .max_decompressed = MOST_DECOMPRESSED};
    struct dbgcheck_result *result = oracle_check(&options, content, (struct dbgcheck_text){0});
    /* Without a verdict the file is a compression bomb, for which no reader is to blame. */
    if (result) {
        struct opened_file file = tested_open(content);
        judge(&file, result);
        tested_close(&file);
    }
    dbgcheck_free(result);
    return 0;
}
