/* Holds the library that it is linked with to a list of verdicts and lookups, as `conform
 * --lookups` would, but in one process and on the exact paths alone.
 *
 *     runner FORMAT LIST        names each file on stderr; ends with 1 at the first wrong one
 *     runner FORMAT LIST COUNT  writes COUNT generated and mutated files beside LIST, and lists
 * them
 *
 * In LIST, each line "valid PATH" or "invalid PATH" is followed by that file's lookups, each after
 * a tab. */
#include "cli/subject.h"
#include "cli/support/print.h"
#include "generators/core/generator.h"
#include "mutators/mutator.h"

enum {
    LARGEST_MUTANT = 1 << 16,
    MUTANTS_OF_EACH_FILE = 7,
    ROWS_ASKED = 24,
};

static struct subject_settings settings = {
    .library = {.size = sizeof settings.library,
                .flags = DBGCHECK_NO_FAST_PATHS,
                .max_decompressed = 64 << 20},
    .max_input = DEFAULT_MAX_INPUT,
};

static bool is_valid(struct subject *subject, const char *path)
{
    subject_close(subject);
    struct input *input = &subject->input;
    if (!input_open(input, path, DEFAULT_MAX_INPUT))
        return false;
    /* Without the spare byte, so that a sanitizer sees a read just past the end. */
    void *exact = input->mapped || input->content.size == 0
                      ? NULL
                      : realloc(input->block, input->content.size);
    if (exact)
        input->content.data = input->block = exact;
    return subject_check(subject, &settings) && dbgcheck_summary_of(subject->result)->errors == 0;
}

static void print_answer(FILE *out, struct dbgcheck_result *result, uint64_t unit, uint64_t address)
{
    const struct dbgcheck_location *location;
    if (dbgcheck_lookup(result, unit, address, &location) == DBGCHECK_OK)
        print_location(out, location);
    putc('\n', out);
}

static uint64_t read_number(const char *text, char **end)
{
    return strtoull(text, end, strncmp(text, "0x", 2) == 0 ? 16 : 10);
}

static bool is_right_answer(struct dbgcheck_result *result, const char *line)
{
    char *rest;
    uint64_t unit = 0;
    uint64_t address = read_number(line, &rest);
    if (*rest == ':') {
        unit = address;
        address = read_number(rest + 1, &rest);
    }
    struct capture answer;
    print_answer(capture_begin(&answer), result, unit, address);
    bool is_right = strcmp(capture_end(&answer), rest) == 0;
    free(answer.text);
    return is_right;
}

static int replay(FILE *list)
{
    struct subject subject = {0};
    char *line = NULL;
    char *path = NULL;
    size_t capacity = 0;
    bool is_right = true;
    while (is_right && getline(&line, &capacity, list) > 0) {
        if (line[0] == '\t') {
            is_right = is_right_answer(subject.result, line + 1);
            continue;
        }
        free(path);
        path = string_copy(strchr(line, ' ') + 1);
        path[strcspn(path, "\n")] = '\0';
        /* Beforehand, as it may crash. */
        fprintf(stderr, "%s\n", path);
        is_right = is_valid(&subject, path) == (line[0] == 'v');
    }
    subject_close(&subject);
    free(line);
    free(path);
    return !is_right;
}

struct rows {
    struct dbgcheck_location list[ROWS_ASKED];
    size_t count;
};

static bool keep_row(void *context, const struct dbgcheck_location *location)
{
    struct rows *rows = context;
    rows->list[rows->count++] = *location;
    return rows->count < ROWS_ASKED;
}

static void record_file(FILE *list, const char *path, const struct buffer *content)
{
    FILE *file = fopen(path, "wb");
    if (!file || (content->size > 0 && fwrite(content->data, content->size, 1, file) != 1) ||
        fclose(file) != 0)
        exit(STATUS_TROUBLE);
    struct subject subject = {0};
    struct rows rows = {0};
    bool valid = is_valid(&subject, path);
    fprintf(list, "%s %s\n", valid ? "valid" : "invalid", path);
    if (valid)
        dbgcheck_list_locations(subject.result, keep_row, &rows);
    for (const struct dbgcheck_location *row = rows.list; row < rows.list + rows.count; row++) {
        const uint64_t edges[] = {row->first - 1, row->first, row->last, row->last + 1};
        for (size_t i = 0; i < COUNT_OF(edges); i++) {
            fprintf(list, "\t%" PRIu64 ":%" PRIu64, row->unit, edges[i]);
            print_answer(list, subject.result, row->unit, edges[i]);
        }
    }
    subject_close(&subject);
}

static int record(FILE *list, const char *list_path, uint64_t count)
{
    const char *format = settings.library.format->name;
    struct specimen specimen = {0};
    for (uint64_t seed = 0; seed < count; seed++) {
        char *path = string_format("%s-%" PRIu64, list_path, seed);
        struct mutation mutation = {.random = {seed}, .max_size = LARGEST_MUTANT};
        mutation.input = mutation.donor =
            (struct dbgcheck_text){specimen.file.data, specimen.file.size};
        if (seed % (MUTANTS_OF_EACH_FILE + 1) == 0) {
            specimen_free(&specimen);
            generator_find(format)->generate(&(struct request){.seed = seed}, &specimen);
            record_file(list, path, &specimen.file);
        } else if (mutator_find(format)->mutate(&mutation)) {
            record_file(list, path, &mutation.output);
        }
        buffer_free(&mutation.output);
        free(path);
    }
    specimen_free(&specimen);
    return ferror(list) ? STATUS_TROUBLE : STATUS_PASSED;
}

int main(int argc, char **argv)
{
    FILE *list = argc >= 3 ? fopen(argv[2], argc > 3 ? "w" : "r") : NULL;
    settings.library.format = list ? dbgcheck_format_find(argv[1]) : NULL;
    int status = !settings.library.format ? STATUS_TROUBLE
                 : argc > 3               ? record(list, argv[2], read_number(argv[3], NULL))
                                          : replay(list);
    return list && fclose(list) != 0 ? STATUS_TROUBLE : status;
}
