/* Small files of each format under the fuzzing oracle: cut at every length, with every byte
 * changed, and with each allocation failing in turn. `test_fuzz_robustness FORMAT` runs one. */
#include "fuzz/oracle/oracle.h"
#include "generators/core/generator.h"
#include "tests/fuzz/child.h"

#include <glob.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    LARGEST_FILE = 4096,
    GENERATED_SIZE = 256,
    /* A sweep costs the square of the size. So of each format's real and generated files, the
     * smallest are swept until their sizes add up to this, times DBGCHECK_EFFORT. */
    SWEPT_BYTES = 1000,
    MAX_FILES = 128,
};

struct file {
    char name[96];
    struct buffer content;
};

struct file_set {
    const struct dbgcheck_format *format;
    struct file files[MAX_FILES];
    size_t count;
};

/* Shared with the process that runs the sweep, so that its last input outlives it. */
static struct attempt {
    const struct file *file;
    uint8_t data[LARGEST_FILE];
    size_t size;
} * attempt;

static void add_file(struct file_set *set, const char *name, struct buffer *content)
{
    if (content->size == 0 || content->size > LARGEST_FILE || set->count == MAX_FILES)
        return;
    struct file *file = &set->files[set->count++];
    snprintf(file->name, sizeof file->name, "%s", name);
    file->content = *content;
    *content = (struct buffer){0};
}

static void add_samples(struct file_set *set)
{
    for (const char *const *extension = set->format->extensions; *extension; extension++) {
        char pattern[1024];
        snprintf(pattern, sizeof pattern, "%s/tests/samples/%s/*%s", SOURCE_DIR, set->format->name,
                 *extension);
        glob_t found = {0};
        glob(pattern, 0, NULL, &found);
        for (size_t i = 0; i < found.gl_pathc; i++) {
            const char *path = found.gl_pathv[i] + strlen(SOURCE_DIR "/");
            struct buffer content = read_project_file(path);
            add_file(set, path, &content);
            buffer_free(&content);
        }
        globfree(&found);
    }
}

static void add_shapes(struct file_set *set)
{
    const struct generator *generator = generator_find(set->format->name);
    for (size_t i = 0; generator && i < generator->shape_count; i++) {
        const char *shape = generator->shapes[i].name;
        struct specimen specimen = {0};
        generator->generate(&(struct request){.seed = i, .size = GENERATED_SIZE, .shape = shape},
                            &specimen);
        add_file(set, shape, &specimen.file);
        specimen_free(&specimen);
    }
}

static void try_bytes(const struct file_set *set, size_t size, enum oracle_effort effort)
{
    attempt->size = size;
    oracle_set_effort(effort);
    oracle_judge(set->format, attempt->data, size);
}

static void sweep(const struct file_set *set, size_t size)
{
    for (size_t pos = 0; pos < size; pos++) {
        try_bytes(set, pos, ORACLE_ONE_RUN);
        uint8_t original = attempt->data[pos];
        const uint8_t values[] = {original ? 0 : 0x7F, (uint8_t)(original + 1), original ^ 0x80,
                                  original == 0xFF ? 0xFE : 0xFF};
        for (size_t i = 0; i < COUNT_OF(values); i++) {
            attempt->data[pos] = values[i];
            try_bytes(set, size, i == pos % COUNT_OF(values) ? ORACLE_USUAL : ORACLE_ONE_RUN);
        }
        attempt->data[pos] = original;
    }
}

static void try_files(const void *context)
{
    const struct file_set *set = context;
    const char *effort = getenv("DBGCHECK_EFFORT");
    size_t budget = SWEPT_BYTES * (effort ? strtoul(effort, NULL, 10) : 1);
    size_t swept = 0;
    for (size_t i = 0; i < set->count; i++) {
        const struct buffer *content = &set->files[i].content;
        attempt->file = &set->files[i];
        memcpy(attempt->data, content->data, content->size);
        try_bytes(set, content->size, ORACLE_THOROUGH);
        if (swept < budget)
            sweep(set, content->size);
        swept += content->size;
    }
}

static int compare_sizes(const void *left, const void *right)
{
    const struct file *a = left;
    const struct file *b = right;
    if (a->content.size != b->content.size)
        return a->content.size < b->content.size ? -1 : 1;
    return strcmp(a->name, b->name);
}

static void fail_with_last_input(const char *errors)
{
    char path[] = "/tmp/dbgcheck-input-XXXXXX";
    int descriptor = mkstemp(path);
    assert_int_equal(write(descriptor, attempt->data, attempt->size), attempt->size);
    close(descriptor);
    fputs(errors, stderr);
    fail_msg("failed on a changed copy of %s, saved as %s", attempt->file->name, path);
}

static void require_survival(const struct dbgcheck_format *format,
                             void (*add_files)(struct file_set *))
{
    struct file_set set = {.format = format};
    add_files(&set);
    assert_true(set.count > 0);
    qsort(set.files, set.count, sizeof set.files[0], compare_sizes);
    struct buffer errors = {0};
    if (!child_survives(try_files, &set, &errors))
        fail_with_last_input((const char *)errors.data);
    buffer_free(&errors);
    for (size_t i = 0; i < set.count; i++)
        buffer_free(&set.files[i].content);
}

static void test_real_files(void **state)
{
    require_survival(*state, add_samples);
}

static void test_generated_files(void **state)
{
    require_survival(*state, add_shapes);
}

int main(int argc, char **argv)
{
    attempt =
        mmap(NULL, sizeof *attempt, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (attempt == MAP_FAILED || (argc > 1 && !dbgcheck_format_find(argv[1])))
        return EXIT_FAILURE;
    int failures = 0;
    const struct dbgcheck_format *format;
    for (size_t i = 0; (format = dbgcheck_format_at(i)); i++) {
        const struct CMUnitTest tests[] = {
            cmocka_unit_test_prestate(test_real_files, (void *)format),
            cmocka_unit_test_prestate(test_generated_files, (void *)format),
        };
        if (argc == 1 || strcmp(argv[1], format->name) == 0)
            failures += cmocka_run_group_tests_name(format->name, tests, NULL, NULL);
    }
    return failures;
}
