/* Properties of dbgcheck_inspect() on the whole corpus and the real samples. */
#include "tests/support/testing.h"

#include <glob.h>
#include <stdio.h>

enum {
    /* The longest run of bytes that a sound file leaves unused for alignment. */
    LONGEST_PADDING = 16,
};

struct walk {
    const char *path;
    struct dbgcheck_result *result;
    struct dbgcheck_text data[2]; /* These two by whether a place is compressed. */
    uint64_t covered[2];
    bool is_clean; /* It has no errors or warnings. */
    bool is_elf;
    size_t located;
};

#define EXPECT(walk, node, condition)                                                    \
    if (!(condition))                                                                    \
    fail_msg("%s: at 0x%llx (%s): %s", (walk)->path, (unsigned long long)(node)->offset, \
             (node)->key ? (node)->key : "an entry", #condition)

/* This is what shows that a field has its own bytes, and not its neighbour's. */
static bool holds_value(struct dbgcheck_text bytes, const struct dbgcheck_node *node)
{
    if (node->kind == DBGCHECK_NODE_TEXT) {
        for (size_t at = 0; at + node->text.size <= bytes.size; at++) {
            if (bytes.data + at == node->text.data)
                return true;
        }
        return false;
    }
    bool is_signed = node->kind == DBGCHECK_NODE_SIGNED;
    if (!is_signed && node->kind != DBGCHECK_NODE_UNSIGNED && node->kind != DBGCHECK_NODE_ADDRESS)
        return true;
    if (node->key && strcmp(node->key, "version") == 0 && bytes.data[0] == UINT8_MAX)
        return true; /* That of a Phobos record is a sum. */
    for (int big_endian = 0; big_endian < 2 && bytes.size <= 8; big_endian++) {
        uint64_t value = load_uint(bytes.data, bytes.size, big_endian);
        if (is_signed ? sign_extend(value, bytes.size) == node->signed_number
                      : value == node->number)
            return true;
    }
    return false;
}

static void expect_lookup_to_agree(struct walk *walk, const struct dbgcheck_node *node)
{
    const struct dbgcheck_location *location = node->location;
    const struct dbgcheck_location *answer;
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(walk->result);
    /* A later row or segment may win the address in these two. */
    if (!walk->is_clean || location->first > location->last ||
        strcmp(summary->format->name, "coil") == 0 ||
        (strcmp(summary->format->name, "parrot") == 0 && location->first == 0 && walk->located > 0))
        walk->located = SIZE_MAX;
    if (walk->located == SIZE_MAX)
        return;
    walk->located++;
    assert_int_equal(dbgcheck_lookup(walk->result, location->unit, location->last, &answer),
                     DBGCHECK_OK);
    EXPECT(walk, node, answer->line == location->line && answer->column == location->column);
    EXPECT(walk, node, text_equal(answer->file, location->file));
}

static bool visit(void *context, const struct dbgcheck_node *node)
{
    struct walk *walk = context;
    struct dbgcheck_text data = walk->data[node->compressed];
    uint64_t *covered = &walk->covered[node->compressed];
    EXPECT(walk, node, range_fits(node->offset, node->length, 1, data.size));
    if (node->length == 0)
        return true;
    EXPECT(walk, node, node->overlaps ? node->offset < *covered : node->offset == *covered);
    EXPECT(walk, node, holds_value(text_of(data.data + node->offset, node->length), node));
    *covered = max_size(*covered, node->offset + node->length);
    if (node->location)
        expect_lookup_to_agree(walk, node);
    /* A gap would hide a structure that the description forgot. */
    if (walk->is_clean && !walk->is_elf && strstr(walk->path, "samples/") &&
        !dbgcheck_finding_at(walk->result, 0))
        EXPECT(walk, node,
               !node->overlaps &&
                   (node->kind != DBGCHECK_NODE_GAP || node->length < LONGEST_PADDING));
    return true;
}

static void inspect_file(const char *format, const char *path)
{
    struct buffer content = read_project_file(path);
    struct dbgcheck_result *result = check_as(format, content.data, content.size);
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    struct walk walk = {path,
                        result,
                        {text_of(content.data, content.size), summary->decompressed},
                        .is_clean = summary->errors + summary->warnings == 0};
    walk.is_elf = TEXT_STARTS_WITH(walk.data[false], "\177ELF");
    assert_int_equal(dbgcheck_inspect(result, visit, &walk), DBGCHECK_OK);
    if (walk.covered[false] != content.size || walk.covered[true] != summary->decompressed.size)
        fail_msg("%s: the fields do not reach the end", path);
    dbgcheck_free(result);
    buffer_free(&content);
}

static void fields_hold_their_values_and_every_byte_in_order(void **state)
{
    (void)state;
    static const char *const patterns[] = {"%s/corpus/%s/*valid/*", "%s/tests/samples/%s/*"};
    const struct dbgcheck_format *format;
    for (size_t i = 0; (format = dbgcheck_format_at(i / COUNT_OF(patterns))); i++) {
        char pattern[1024];
        glob_t found;
        snprintf(pattern, sizeof pattern, patterns[i % COUNT_OF(patterns)], SOURCE_DIR,
                 format->name);
        assert_int_equal(glob(pattern, 0, NULL, &found), 0);
        for (size_t file = 0; file < found.gl_pathc; file++)
            inspect_file(format->name, found.gl_pathv[file] + strlen(SOURCE_DIR "/"));
        globfree(&found);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_hold_their_values_and_every_byte_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
