/* Saved dumps. The input is read as one, or else is dumped in both forms and read back. */
#include "cli/dump/dump.h"
#include "fuzz/harnesses/harness.h"
#include "fuzz/oracle/require.h"

enum {
    /* A dump repeats a name on each row, so its size can be the square of the file's. */
    LARGEST_DUMPED = 16 << 10
};

static void refuse_change(void *what, const struct series *series, const struct change *change)
{
    promise_broken("%s differs in %s at 0x%" PRIx64, (const char *)what,
                   series ? series_names[series->kind] : "the table", change->before.first);
}

static void require_gain(void *unused, const struct series *series, const struct change *change)
{
    (void)series;
    (void)unused;
    REQUIRE(change->kind == CHANGE_GAINED && change->after.first <= change->after.last,
            "a change from an empty table is not a gained range");
}

static void read_as_dump(struct dbgcheck_text content)
{
    struct meaning meaning = {0};
    if (saved_dump_parse(&meaning, "dump", content)) {
        meanings_compare(&meaning, &meaning, refuse_change, "a table, compared with itself,");
        meanings_compare(&(struct meaning){0}, &meaning, require_gain, NULL);
    }
    meaning_free(&meaning);
}

static void require_round_trip(const struct subject *subject, const struct meaning *listed,
                               enum dbgcheck_status (*dump)(FILE *, const struct subject *),
                               char *what)
{
    struct capture saved;
    REQUIRE(dump(capture_begin(&saved), subject) == DBGCHECK_OK, "%s cannot be written", what);
    struct dbgcheck_text content = text_of_string(capture_end(&saved));
    struct meaning meaning = {0};
    REQUIRE(is_saved_dump(content) && saved_dump_parse(&meaning, "dump", content),
            "%s cannot be read back", what);
    meanings_compare(listed, &meaning, refuse_change, what);
    REQUIRE(meaning_gaps(&meaning, listed) == listed->missing, "%s leaves out a part", what);
    meaning_free(&meaning);
    free(saved.text);
}

static void dump_and_read_back(struct dbgcheck_text content)
{
    struct subject subject = {.input = {.path = "file", .content = content}};
    struct dbgcheck_options options = {.size = sizeof options, .max_decompressed = LARGEST_DUMPED};
    if (dbgcheck_check(content.data, content.size, &options, &subject.result) != DBGCHECK_OK)
        return;
    struct meaning listed = {0};
    if (dbgcheck_summary_of(subject.result)->format) {
        REQUIRE(meaning_of_result(&listed, subject.result) == DBGCHECK_OK,
                "the listing does not fit a table");
        require_round_trip(&subject, &listed, dump_text, "the text dump");
        require_round_trip(&subject, &listed, dump_json, "the JSON dump");
    }
    meaning_free(&listed);
    dbgcheck_free(subject.result);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *copy = exact_copy(data, size);
    struct dbgcheck_text content = {copy, size};
    if (is_saved_dump(content))
        read_as_dump(content);
    else if (size <= LARGEST_DUMPED)
        dump_and_read_back(content);
    free(copy);
    return 0;
}
