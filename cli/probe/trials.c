/* Writes a layout to a new folder, runs the emitter there, and has the result judged. */
#include "cli/probe/probe.h"
#include "cli/subject.h"
#include "cli/suite/command_line.h"
#include "cli/suite/loop.h"
#include "cli/suite/scratch.h"

enum {
    OUTPUT_KEPT = 4096
};

struct job {
    char *folder; /* NULL if the emitter was not started. */
    struct build build;
    const struct program *program;
};

struct runner {
    struct probe *probe;
    struct trial *const *trials;
    struct job jobs[MAX_JOBS];
};

void layout_changes(const struct probe *probe, size_t program, struct layout layout,
                    struct buffer *changes)
{
    const struct program *chosen = &probe->programs.list[program];
    struct random random = {layout.seed};
    for (size_t i = 0; i < chosen->file_count; i++) {
        const struct original *original = &chosen->files[i].original;
        if (layout.is_mix)
            layout_of_mix(original, i, ~probe->emitter.toolchain->unsafe_kinds, &random, changes);
        else
            layout_of_kind(original, i, layout.kind, changes);
    }
    if (changes->failed)
        out_of_memory();
}

/* False if there is nothing to try. */
static bool lay_out(const struct probe *probe, const struct trial *trial, struct job *job)
{
    struct buffer own = {0};
    if (!trial->changes)
        layout_changes(probe, trial->program, trial->layout, &own);
    const struct buffer *changes = trial->changes ? trial->changes : &own;
    bool is_worth_trying = layout_is_plain(trial->layout) || changes->size > 0;
    job->build.pages = allocate(job->program->file_count, sizeof *job->build.pages);
    for (size_t i = 0; is_worth_trying && i < job->program->file_count; i++) {
        struct page *page = &job->build.pages[i];
        is_worth_trying = page_write(page, &job->program->files[i].original, i, changes);
        if (page->text.failed || page->places.failed)
            out_of_memory();
    }
    buffer_free(&own);
    return is_worth_trying;
}

static bool write_sources(const struct job *job, const char *folder,
                          bool (*write_file)(const char *path, const struct buffer *content))
{
    bool written = true;
    for (size_t i = 0; written && i < job->program->file_count; i++) {
        char *path = string_format("%s/%s", folder, job->program->files[i].name);
        written = write_file(path, &job->build.pages[i].text);
        free(path);
    }
    return written;
}

static bool start_trial(void *context, size_t index, size_t task, struct child *child)
{
    struct runner *runner = context;
    struct probe *probe = runner->probe;
    struct trial *trial = runner->trials[task];
    struct job *job = &runner->jobs[index];
    *job = (struct job){.program = &probe->programs.list[trial->program]};
    trial->outcome = PROBE_NOT_RUN;
    if (!lay_out(probe, trial, job))
        return true;
    job->folder = string_format("%s/%zu", probe->scratch, probe->runs++);
    if (!write_sources(job, job->folder, write_quickly))
        return false;
    child->folder = job->folder;
    child->out.limit = child->err.limit = OUTPUT_KEPT;
    char **command = emitter_command_for(&probe->emitter, job->program);
    bool started = child_start(child, command);
    command_line_free(command);
    return started;
}

/* path may be NULL. */
static bool keep_file(const struct job *job, const char *path, const char *folder)
{
    if (!path)
        return true;
    struct input input;
    bool kept = input_open(&input, path, DEFAULT_MAX_INPUT);
    if (kept) {
        char *copy = string_format("%s%s", folder, path + strlen(job->folder));
        struct buffer content = {0};
        buffer_bytes(&content, input.content.data, input.content.size);
        if (content.failed)
            out_of_memory();
        kept = write_whole(copy, &content);
        buffer_free(&content);
        free(copy);
    } else {
        complain("%s: %s", path, input.problem);
    }
    input_close(&input);
    return kept;
}

static void job_free(struct job *job)
{
    scratch_remove(job->folder);
    build_free(&job->build, job->program);
    *job = (struct job){0};
}

static enum task_end finish_trial(void *context, size_t index, size_t task,
                                  const struct child *child)
{
    struct runner *runner = context;
    struct probe *probe = runner->probe;
    struct trial *trial = runner->trials[task];
    struct job *job = &runner->jobs[index];
    bool judged = true;
    if (job->folder) {
        struct output output = output_find(&probe->emitter, job->program, job->folder);
        trial->seconds = (double)child->elapsed / 1000;
        judged = judge_trial(probe, trial, child, &output, &job->build) &&
                 (!trial->keep_in || (write_sources(job, trial->keep_in, write_whole) &&
                                      keep_file(job, output.path, trial->keep_in) &&
                                      keep_file(job, output.executable, trial->keep_in)));
        output_free(&output);
    }
    struct build *plain = &probe->plain[trial->program];
    if (layout_is_plain(trial->layout) && !plain->pages && job->build.product.own_rows > 0) {
        *plain = job->build;
        job->build = (struct build){0};
    }
    job_free(job);
    return !judged ? TASK_TROUBLE : trial_failed(trial) ? TASK_FAILED : TASK_PASSED;
}

bool trials_run(struct probe *probe, struct trial *const *trials, size_t count, const char *noun)
{
    struct runner runner = {probe, .trials = trials};
    bool finished = loop_run(&(struct loop){
        .task_count = count,
        .jobs = (size_t)probe->suite.jobs,
        .timeout = probe->suite.timeout,
        .noun = noun,
        .context = &runner,
        .start = start_trial,
        .finish = finish_trial,
    });
    for (size_t i = 0; i < probe->suite.jobs; i++)
        job_free(&runner.jobs[i]);
    return finished;
}

void trial_free(struct trial *trial)
{
    for (size_t i = 0; i < trial->fault_count; i++) {
        free(trial->faults[i].detail);
        free(trial->faults[i].known_bug);
    }
    free(trial->faults);
}

void build_free(struct build *build, const struct program *program)
{
    for (size_t i = 0; build->pages && i < program->file_count; i++)
        page_free(&build->pages[i]);
    free(build->pages);
    product_free(&build->product);
}
