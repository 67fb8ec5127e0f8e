#include "cli/reduce/fault.h"

#include "cli/reader/cause.h"
#include "cli/reader/files.h"
#include "cli/reader/oracle.h"
#include "cli/suite/quote.h"
#include "cli/suite/scratch.h"
#include "cli/support/progress.h"

enum {
    SAMPLED_ROWS = 1000,
    /* Unless the fault is a hang, a file on which the reader is far slower is not waited for. */
    PATIENCE = 10,
    SHORTEST_TIMEOUT = 1000,
};

/* One run of the reader. */
struct trial {
    struct dbgcheck_text file;
    struct dbgcheck_text executable;
    struct buffer answers;
    struct dbgcheck_text wrong_answer; /* Within answers. */
    enum case_outcome outcome;
    char *cause;
    char *detail;
    uint64_t elapsed;
};

static void trial_free(struct trial *trial)
{
    buffer_free(&trial->answers);
    free(trial->cause);
    free(trial->detail);
}

bool fault_must_stop(struct fault *fault)
{
    fault->out_of_time |= milliseconds_now() >= fault->deadline;
    return fault->out_of_time || fault->trouble || children_interrupted();
}

static bool lay_out(const struct fault *fault, const struct trial *trial)
{
    struct buffer file = {0};
    struct buffer executable = {0};
    buffer_bytes(&file, trial->file.data, trial->file.size);
    buffer_bytes(&executable, trial->executable.data, trial->executable.size);
    if (file.failed || executable.failed)
        out_of_memory();
    bool written =
        write_with_executable(fault->options.format, fault->path, &file,
                              trial->executable.data ? &executable : NULL, write_quickly);
    buffer_free(&file);
    buffer_free(&executable);
    return written;
}

/* False if the run did not come to its own end. */
static bool run_reader(struct fault *fault, struct trial *trial)
{
    if (fault_must_stop(fault))
        return false;
    uint64_t now = milliseconds_now();
    uint64_t left = fault->deadline > now ? fault->deadline - now : 0;
    struct child child = {.timeout = left < fault->timeout ? left : fault->timeout};
    struct buffer queries = {0};
    fault->trouble = !lay_out(fault, trial) ||
                     !reader_start(&child, fault->command, fault->path, &trial->answers, &queries);
    while (child.pid != 0 && !children_interrupted())
        children_wait(&child, 1);
    if (child.pid != 0)
        child_stop(&child);
    fault->out_of_time |= child.timed_out && child.timeout < fault->timeout;
    bool ended = !fault->trouble && !fault->out_of_time && !children_interrupted();
    if (ended) {
        trial->outcome = reader_outcome(&child, &trial->answers);
        trial->cause = reader_cause(&child, &trial->answers, fault->path);
        trial->detail = reader_detail(&child, &trial->answers);
        trial->elapsed = child.elapsed;
        struct dbgcheck_text found;
        if (trial->outcome == CASE_WRONG_ANSWER)
            reader_difference(&child, &trial->answers, &trial->wrong_answer, &found);
    }
    child_free(&child);
    buffer_free(&queries);
    return ended;
}

static bool ask_reader(struct fault *fault, struct trial *trial, struct dbgcheck_result *result)
{
    if (fault->lookups && !oracle_first_error(result))
        oracle_answers(result, text_of_buffer(&fault->specimen.lookups), fault->most_rows,
                       &trial->answers);
    return run_reader(fault, trial);
}

/* Leaves the trial with what it replaces, to be freed. */
static void remember(struct fault *fault, struct trial *trial)
{
    struct trial old = {.answers = fault->answers, .cause = fault->cause, .detail = fault->detail};
    fault->outcome = trial->outcome;
    fault->cause = trial->cause;
    fault->detail = trial->detail;
    fault->answers = trial->answers;
    fault->executable_size = trial->executable.size;
    buffer_truncate(&fault->wrong_answer, 0);
    buffer_bytes(&fault->wrong_answer, trial->wrong_answer.data, trial->wrong_answer.size);
    *trial = old;
}

static bool find_failure(struct fault *fault)
{
    struct trial trial = {.file = text_of_buffer(&fault->specimen.file),
                          .executable = executable_text(&fault->specimen)};
    bool fails = ask_reader(fault, &trial, fault->original) &&
                 !outcome_is_right(trial.outcome, fault->valid);
    uint64_t enough = trial.elapsed * PATIENCE + SHORTEST_TIMEOUT;
    if (fails && trial.outcome != CASE_HANG && enough < fault->timeout)
        fault->timeout = enough;
    if (fails)
        remember(fault, &trial);
    trial_free(&trial);
    return fails;
}

static bool is_detected(const struct fault *fault, struct dbgcheck_text file)
{
    return dbgcheck_detect(file.data, file.size, fault->options.name, NULL) ==
           fault->options.format;
}

bool fault_find(struct fault *fault)
{
    struct dbgcheck_text file = text_of_buffer(&fault->specimen.file);
    fault->original = oracle_check(&fault->options, file, executable_text(&fault->specimen));
    if (!fault->original)
        return false;
    const struct dbgcheck_rule *error = oracle_first_error(fault->original);
    fault->valid = !error;
    fault->is_detected = is_detected(fault, file);
    fault->executable_size = fault->specimen.executable.size;
    if (fault->specimen.has_executable && fault->options.format->executable_suffix)
        fault->end_address = oracle_end_address(fault->original);
    if (!fault->command)
        return oracle_has_rule(fault->original, fault->rule);

    fault->most_rows = SAMPLED_ROWS;
    bool fails = find_failure(fault);
    uint64_t samples = dbgcheck_summary_of(fault->original)->locations / SAMPLED_ROWS + 1;
    if (!fails && fault->lookups && fault->valid && samples > 1) {
        fault->most_rows = UINT64_MAX;
        fault->timeout *= samples;
        fails = find_failure(fault);
    }
    fault->rule = fails && fault->outcome == CASE_ACCEPTED ? error : NULL;
    return fails;
}

static bool is_allowed(const struct dbgcheck_rule *rule, enum leeway leeway)
{
    if (leeway == LEEWAY_NONE)
        return rule->severity == DBGCHECK_NOTE && rule->basis != DBGCHECK_BASIS_DECISION;
    return leeway == LEEWAY_ERRORS || rule->severity != DBGCHECK_ERROR;
}

static bool satisfies_oracle(const struct fault *fault, const struct dbgcheck_result *result,
                             enum leeway leeway)
{
    if (!result || (fault->rule && !oracle_has_rule(result, fault->rule)) ||
        (fault->command && fault->valid && oracle_first_error(result)))
        return false;
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++) {
        if (!is_allowed(tally->rule, leeway) && !oracle_has_rule(fault->original, tally->rule))
            return false;
    }
    return true;
}

/* The executable, less as many bytes as the file no longer covers. */
static struct dbgcheck_text fitted_executable(const struct fault *fault, struct dbgcheck_text file)
{
    struct dbgcheck_text executable = executable_text(&fault->specimen);
    struct dbgcheck_options plain = {.format = fault->options.format};
    struct dbgcheck_result *result =
        fault->end_address > 0 ? oracle_check(&plain, file, (struct dbgcheck_text){0}) : NULL;
    uint64_t end = result ? oracle_end_address(result) : UINT64_MAX;
    if (end < fault->end_address && fault->end_address - end <= executable.size)
        executable.size -= (size_t)(fault->end_address - end);
    dbgcheck_free(result);
    return executable;
}

static bool is_same_failure(const struct fault *fault, const struct trial *trial,
                            enum leeway leeway)
{
    /* Which fields are wrong changes as the rows around an address go. */
    bool keeps_cause = fault->outcome == CASE_CRASH ||
                       (fault->outcome == CASE_REJECTED && leeway != LEEWAY_ERRORS);
    return trial->outcome == fault->outcome &&
           (!keeps_cause || strcmp(trial->cause, fault->cause) == 0);
}

bool fault_shows(struct fault *fault, struct dbgcheck_text file, enum leeway leeway)
{
    if (leeway != LEEWAY_ERRORS && fault->is_detected && !is_detected(fault, file))
        return false;
    struct trial trial = {.file = file, .executable = fitted_executable(fault, file)};
    struct dbgcheck_result *result = oracle_check(&fault->options, file, trial.executable);
    if (!satisfies_oracle(fault, result, leeway) &&
        trial.executable.size < fault->specimen.executable.size) {
        dbgcheck_free(result);
        trial.executable = executable_text(&fault->specimen);
        result = oracle_check(&fault->options, file, trial.executable);
    }
    bool shows = satisfies_oracle(fault, result, leeway) &&
                 (!fault->command ||
                  (ask_reader(fault, &trial, result) && is_same_failure(fault, &trial, leeway)));
    if (shows)
        remember(fault, &trial);
    trial_free(&trial);
    dbgcheck_free(result);
    return shows;
}

bool fault_shows_with(struct fault *fault, struct dbgcheck_text file, struct dbgcheck_text answers)
{
    struct trial trial = {.file = file, .executable = fault_executable(fault)};
    buffer_bytes(&trial.answers, answers.data, answers.size);
    bool shows = run_reader(fault, &trial) && is_same_failure(fault, &trial, LEEWAY_NONE);
    if (shows)
        remember(fault, &trial);
    trial_free(&trial);
    return shows;
}

struct dbgcheck_text fault_executable(const struct fault *fault)
{
    return (struct dbgcheck_text){executable_text(&fault->specimen).data, fault->executable_size};
}

void fault_free(struct fault *fault)
{
    dbgcheck_free(fault->original);
    specimen_free(&fault->specimen);
    buffer_free(&fault->answers);
    buffer_free(&fault->wrong_answer);
    free(fault->cause);
    free(fault->detail);
}
