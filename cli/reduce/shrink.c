#include "cli/reduce/shrink.h"

#include "cli/suite/quote.h"
#include "cli/support/progress.h"
#include "mutators/reduce.h"

enum {
    MOST_QUERIES = 200 /* That a command can spell out. */
};

struct search {
    struct fault *fault;
    enum leeway leeway;
    struct reduction files;
    struct progress progress;
};

static bool file_holds(struct reduction *reduction, struct dbgcheck_text file)
{
    struct search *search = reduction->context;
    char what[64];
    snprintf(what, sizeof what, "bytes left after %" PRIu64 " attempts", reduction->attempts);
    progress_show(&search->progress, reduction->file.size, search->fault->specimen.file.size, what);
    bool holds = fault_shows(search->fault, file, search->leeway);
    reduction->stopped = fault_must_stop(search->fault);
    return holds;
}

static bool answers_hold(struct reduction *reduction, struct dbgcheck_text answers)
{
    struct search *search = reduction->context;
    bool holds = fault_shows_with(search->fault, text_of_buffer(&search->files.file), answers);
    reduction->stopped = fault_must_stop(search->fault);
    return holds;
}

static bool cut_lines(struct cut *cut)
{
    for (struct dbgcheck_text rest = cut->input; rest.size > 0; cut->total++) {
        struct dbgcheck_text line = take_line(&rest);
        if (cut->total < cut->first || cut->total - cut->first >= cut->count)
            buffer_bytes(&cut->output, line.data, line.size);
    }
    return true;
}

static size_t count_lines(const struct buffer *text)
{
    size_t count = 0;
    for (size_t i = 0; i < text->size; i++)
        count += text->data[i] == '\n';
    return count;
}

/* A wrong answer mostly needs only its own query, and a rejection or a crash none. But a reader's
 * state may make several needed. */
static void shrink_answers(struct search *search, struct buffer *fewest)
{
    static const struct mutator by_lines = {.cut = cut_lines, .cut_kinds = 1};
    struct fault *fault = search->fault;
    struct reduction answers = {
        .mutator = &by_lines, .holds = answers_hold, .context = search, .keeps_records = true};
    buffer_append(fewest, &fault->wrong_answer);
    if (fault->answers.size == 0 || answers_hold(&answers, text_of_buffer(fewest)))
        return;
    buffer_append(&answers.file, &fault->answers);
    reduce(&answers);
    fault->may_lack_queries = count_lines(&answers.file) > MOST_QUERIES;
    if (!fault->may_lack_queries) {
        buffer_truncate(fewest, 0);
        buffer_append(fewest, &answers.file);
    }
    buffer_free(&answers.file);
}

uint64_t shrink(struct fault *fault, struct specimen *smallest)
{
    const struct dbgcheck_format *format = fault->options.format;
    struct search search = {.fault = fault, .progress = progress_start()};
    struct reduction *files = &search.files;
    *files = (struct reduction){.mutator = format ? mutator_find(format->name) : NULL,
                                .holds = file_holds,
                                .context = &search};
    buffer_append(&files->file, &fault->specimen.file);
    /* More is allowed only while the file is too large to read. */
    for (int leeway = LEEWAY_NONE; leeway <= LEEWAY_ERRORS; leeway++) {
        search.leeway = (enum leeway)leeway;
        files->keeps_records = leeway == LEEWAY_NONE;
        if (leeway == LEEWAY_NONE || files->file.size > READABLE_SIZE)
            reduce(files);
    }
    shrink_answers(&search, &smallest->lookups);
    progress_clear(&search.progress);

    struct dbgcheck_text executable = fault_executable(fault);
    buffer_bytes(&smallest->executable, executable.data, executable.size);
    smallest->has_executable = fault->specimen.has_executable;
    smallest->file = files->file;
    if (specimen_failed(smallest))
        out_of_memory();
    return files->attempts;
}
