/* Detection, the location table and the decoded structures. */
#include "sdf/read/elf_layout.h"
#include "tests/support/testing.h"

#include <inttypes.h>

/* Places in tiny.sdf. */
enum {
    TINY_PROGRAM = 256,
    TINY_FIRST_LINE_STEP = TINY_PROGRAM + 5,
    TINY_FILE_OPERAND = TINY_PROGRAM + 9,
    TINY_THIRD_ROW = TINY_PROGRAM + 16,
};

static struct buffer sample(const char *name)
{
    struct buffer path = {0};
    buffer_printf(&path, "tests/samples/sdf/%s%c", name, 0);
    struct buffer file = read_project_file((const char *)path.data);
    buffer_free(&path);
    return file;
}

/* Frees the file. */
static void assert_detected(struct buffer file, bool is_sdf, bool is_guess)
{
    bool guessed = false;
    const struct dbgcheck_format *format = dbgcheck_detect(file.data, file.size, NULL, &guessed);
    assert_ptr_equal(format, is_sdf ? dbgcheck_format_find("sdf") : NULL);
    assert_int_equal(guessed, is_guess);
    buffer_free(&file);
}

static struct buffer without_section_name(struct buffer file)
{
    for (size_t i = 0; i + sizeof ".sdf" <= file.size; i++) {
        if (memcmp(file.data + i, ".sdf", sizeof ".sdf") == 0)
            file.data[i + 1] = 'x';
    }
    return file;
}

static struct buffer big_endian(struct buffer file)
{
    buffer_set_uint(&file, EI_DATA, ELFDATA2MSB, 1);
    return file;
}

static void elf_files_are_claimed_only_with_reason(void **state)
{
    (void)state;
    assert_detected(sample("kern_i386.elf"), true, false);
    assert_detected(without_section_name(sample("kern_i386.elf")), false, false);
    assert_detected(big_endian(sample("kern_x64.elf")), true, false);
    assert_detected(big_endian(without_section_name(sample("kern_x64.elf"))), true, false);

    struct buffer stub = sample("kern_x64.elf");
    buffer_truncate(&stub, 200);
    assert_detected(stub, true, false);
}

static bool print_row(void *context, const struct dbgcheck_location *row)
{
    buffer_printf(context, "%" PRIx64 "-%" PRIx64 " %.*s:%" PRIu64 ":%" PRIu64 " %.*s\n",
                  row->first, row->last, (int)row->file.size,
                  row->file.data ? (const char *)row->file.data : "", row->line, row->column,
                  (int)row->symbol.size, (const char *)row->symbol.data);
    return true;
}

/* Frees the file. */
static struct buffer listing_of(struct buffer file)
{
    struct buffer text = {0};
    struct dbgcheck_result *result = check_as("sdf", file.data, file.size);
    assert_int_equal(dbgcheck_list_locations(result, print_row, &text), DBGCHECK_OK);
    buffer_cstring(&text, "");
    dbgcheck_free(result);
    buffer_free(&file);
    return text;
}

static void assert_listing(struct buffer file, const char *expected)
{
    struct buffer text = listing_of(file);
    assert_string_equal(text.data, expected);
    buffer_free(&text);
}

static void rows_end_where_the_next_begins(void **state)
{
    (void)state;
    assert_listing(sample("tiny.sdf"), "401000-401006 tiny.c:2:1 twice\n"
                                       "401007-40100b tiny.c:3:14 twice\n"
                                       "40100c-40100d tiny.c:4:1 twice\n"
                                       "40100e-401011 tiny.c:7:1 _start\n"
                                       "401012-40101b tiny.c:8:5 _start\n"
                                       "40101c-40101c tiny.c:9:5 _start\n");
}

static void a_broken_file_lists_what_can_be_read(void **state)
{
    (void)state;
    struct buffer cut = sample("tiny.sdf");
    buffer_truncate(&cut, TINY_THIRD_ROW);
    assert_listing(cut, "401000-401006 tiny.c:2:1 twice\n401007-401007 tiny.c:3:14 twice\n");

    struct buffer bad = sample("tiny.sdf");
    buffer_set_uint(&bad, TINY_FILE_OPERAND, 9, 1);
    buffer_set_uint(&bad, TINY_THIRD_ROW, 0, 1);
    assert_listing(bad, "401000-401006 :2:1 twice\n401007-401007 :3:14 twice\n");
}

/* Both files are the builder's output for the same program. */
static void the_earlier_opcodes_give_the_same_table(void **state)
{
    (void)state;
    struct buffer today = listing_of(sample("kern_arm64.sdf"));
    assert_true(today.size > 1000);
    assert_listing(sample("old_opcodes.sdf"), (const char *)today.data);
    buffer_free(&today);
}

/* Frees the file. */
static void assert_extent(struct buffer file, const char *rule, uint64_t extent)
{
    struct dbgcheck_result *result = check_as("sdf", file.data, file.size);
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++) {
        if (strcmp(finding->rule->id, rule) == 0)
            break;
    }
    assert_int_equal(finding ? finding->extent : 0, extent);
    dbgcheck_free(result);
    buffer_free(&file);
}

static void faults_that_can_grow_have_their_extent(void **state)
{
    (void)state;
    /* The lines become -3, -2, -1, 2, 3 and 4. */
    struct buffer negative = sample("tiny.sdf");
    buffer_set_uint(&negative, TINY_FIRST_LINE_STEP, 0x33, 1);
    assert_extent(negative, "sdf.program.negative", 3);

    static const struct {
        const char *path;
        const char *rule;
        uint64_t extent;
    } cases[] = {
        {"corpus/sdf/invalid/state-all-after-wrong-instruction.sdf", "sdf.state.replay", 3},
        {"corpus/sdf/invalid/state-one-wrong-of-three.sdf", "sdf.state.replay", 1},
        {"corpus/sdf/invalid/elf-segment-memory-short.elf", "sdf.elf.segment", 1},
        {"corpus/sdf/invalid/elf-overlap-zero-fill.elf", "sdf.elf.overlap", 3},
        {"corpus/sdf/valid/lookup-starts-late.sdf", "sdf.lookup.unreachable", 8},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_extent(read_project_file(cases[i].path), cases[i].rule, cases[i].extent);
}

static enum dbgcheck_status check_deep_without_libdw(const char *path)
{
    struct buffer file = read_project_file(path);
    struct dbgcheck_options options = {.size = sizeof options, .flags = DBGCHECK_DEEP};
    struct dbgcheck_result *result;
    enum dbgcheck_status status = dbgcheck_check(file.data, file.size, &options, &result);
    dbgcheck_free(result);
    buffer_free(&file);
    return status;
}

static void libdw_is_needed_only_for_dwarf(void **state)
{
    (void)state;
    assert_int_equal(check_deep_without_libdw("tests/truth/sdf/gcc-O0/ring.elf"),
                     DBGCHECK_NO_LIBDW);
    assert_int_equal(check_deep_without_libdw("corpus/sdf/valid/elf-segment-with-bss.elf"),
                     DBGCHECK_OK);
}

static bool print_node(void *context, const struct dbgcheck_node *node)
{
    buffer_printf(context, " %s", node->key ? node->key : "");
    if (node->kind == DBGCHECK_NODE_TEXT)
        buffer_printf(context, "=%.*s", (int)node->text.size, (const char *)node->text.data);
    else if (node->kind == DBGCHECK_NODE_SIGNED)
        buffer_printf(context, "=%+" PRId64, node->signed_number);
    else if (node->kind > DBGCHECK_NODE_NULL)
        buffer_printf(context, "=%" PRIu64, node->number);
    return true;
}

static void every_structure_is_described(void **state)
{
    (void)state;
    struct buffer file = sample("tiny.sdf");
    struct buffer text = {0};
    struct dbgcheck_result *result = check_as("sdf", file.data, file.size);
    assert_int_equal(dbgcheck_describe(result, print_node, &text), DBGCHECK_OK);
    buffer_cstring(&text, "");
    static const char *const parts[] = {
        "container kind=raw offset=0 size=286",
        "header version=1 total_size_of_sdf_data=286 string_table_offset=96",
        "offset=18 text=_start",
        "directory_offset=0 file_offset=5 directory=demo file=tiny.c",
        "location_lookup =0 =0",
        "instruction_offset=0 address=0 file_index=12297829382473034410",
        "offset=0 opcode=1 register=address add=4198400",
        "offset=10 opcode=33 register=symbol_offset set=12",
        "offset=18 opcode=35 register=column add=-13",
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        assert_contains((const char *)text.data, parts[i]);
    dbgcheck_free(result);
    buffer_free(&text);
    buffer_free(&file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elf_files_are_claimed_only_with_reason),
        cmocka_unit_test(rows_end_where_the_next_begins),
        cmocka_unit_test(a_broken_file_lists_what_can_be_read),
        cmocka_unit_test(the_earlier_opcodes_give_the_same_table),
        cmocka_unit_test(faults_that_can_grow_have_their_extent),
        cmocka_unit_test(libdw_is_needed_only_for_dwarf),
        cmocka_unit_test(every_structure_is_described),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
