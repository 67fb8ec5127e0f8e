#include "fuzz/kit/reader.h"

#include "cli/support/number.h"
#include "cli/support/print.h"

#include <errno.h>

static const struct dbgcheck_reader *const reader = &dbgcheck_reader_under_test;

const struct dbgcheck_format *tested_format(void)
{
    static const struct dbgcheck_format *format;
    if (!format && reader->size >= sizeof *reader && reader->format && reader->open &&
        reader->close)
        format = dbgcheck_format_find(reader->format);
    if (format)
        return format;
    complain("dbgcheck_reader_under_test needs its size, a known format, open and close");
    _Exit(STATUS_TROUBLE); /* libFuzzer would take exit() for a crash of the target. */
}

struct opened_file tested_open(struct dbgcheck_text content)
{
    struct opened_file file = {.copy = allocate(content.size, 1)};
    if (content.size > 0)
        memcpy(file.copy, content.data, content.size);
    /* An empty file is the end of a block, as no block is empty. */
    file.handle = reader->open(file.copy + (content.size == 0), content.size, &file.problem);
    if (!file.problem)
        file.problem = "no reason given";
    return file;
}

void tested_close(struct opened_file *file)
{
    if (file->handle)
        reader->close(file->handle);
    free(file->copy);
}

bool tested_answer(FILE *out, const struct opened_file *file, struct dbgcheck_text line)
{
    size_t length = 0;
    while (length < line.size && line.data[length] > ' ')
        length++;
    uint64_t unit;
    uint64_t address;
    if (!parse_query((const char *)line.data, length, tested_format()->has_units, &unit, &address))
        return false;
    struct dbgcheck_location location = {0};
    reader->look_up(file->handle, unit, address, &location);
    fwrite(line.data, 1, length, out);
    print_location(out, &location);
    putc('\n', out);
    return true;
}

static enum exit_status answer_stdin(const struct opened_file *file)
{
    char *line = NULL;
    size_t capacity = 0;
    bool answered = true;
    while (answered && getline(&line, &capacity, stdin) > 0) {
        answered = reader->look_up && tested_answer(stdout, file, text_of_string(line));
        if (!answered)
            complain("cannot answer '%.*s': %s", (int)strcspn(line, "\n"), line,
                     reader->look_up ? "it is no query" : "the reader has no look_up");
    }
    free(line);
    return answered && fflush(stdout) == 0 ? STATUS_PASSED : STATUS_TROUBLE;
}

/* Complains and returns false on failure. */
static bool copy_file(const char *path, FILE *out)
{
    FILE *in = fopen(path, "rb");
    char block[BUFSIZ];
    while (in && !feof(in) && !ferror(in))
        fwrite(block, 1, fread(block, 1, sizeof block, in), out);
    bool copied = in && !ferror(in);
    if (!copied)
        complain("cannot read %s: %s", path, strerror(errno));
    if (in)
        fclose(in);
    return copied;
}

enum exit_status tested_conform(int count, char *const *arguments)
{
    const struct dbgcheck_format *format = tested_format();
    if (count != 1) {
        complain("name one %s file; queries are read from stdin", format->name);
        return STATUS_TROUBLE;
    }
    struct capture content;
    bool copied = copy_file(arguments[0], capture_begin(&content));
    capture_end(&content);
    enum exit_status status = STATUS_TROUBLE;
    if (copied) {
        struct opened_file file =
            tested_open((struct dbgcheck_text){(const uint8_t *)content.text, content.size});
        if (!file.handle)
            fprintf(stderr, "%s\n", file.problem);
        status = file.handle ? answer_stdin(&file) : STATUS_FAILED;
        tested_close(&file);
    }
    free(content.text);
    return status;
}
