#include "cli/reader/files.h"
#include "cli/reader/mutant.h"
#include "cli/support/output_file.h"

static bool can_mutate(const struct subject *subject, bool same_meaning)
{
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(subject->result);
    if (!summary->format) {
        complain("%s: cannot tell its format; name it with --format", subject->input.path);
    } else if (same_meaning && summary->errors > 0) {
        subject_print_findings(subject);
        complain("%s has errors, so it has no meaning to keep", subject->input.path);
    } else {
        return true;
    }
    return false;
}

static bool write_mutant(const char *path, const struct buffer *mutant)
{
    struct output_file file;
    if (!output_file_open(&file, path))
        return false;
    if (mutant->size > 0)
        fwrite(mutant->data, 1, mutant->size, file.stream);
    return output_file_commit(&file);
}

static bool mutate(struct subject *subject, const char *output, uint64_t seed, bool same_meaning)
{
    struct input *input = &subject->input;
    const struct dbgcheck_format *format = dbgcheck_summary_of(subject->result)->format;
    if (!can_mutate(subject, same_meaning) || !output_is_fit(output, input->path, format))
        return false;
    struct buffer mutant = {0};
    bool made = mutant_make(format, input->content, seed, same_meaning, &mutant);
    if (!made)
        input_fail(input, same_meaning ? "no other encoding of it is known"
                                       : "too little of it can be read to mutate it");
    made = made && input_unchanged(input);
    if (!made)
        complain("%s: %s", input->path, input->problem);
    bool written = made && write_mutant(output, &mutant);
    buffer_free(&mutant);
    return written;
}

static enum exit_status run_mutate(struct arguments *arguments)
{
    struct subject_settings settings;
    uint64_t seed = 0;
    if (!subject_settings_read(&settings, arguments) ||
        !argument_number(arguments, "seed", 0, UINT64_MAX, &seed))
        return STATUS_TROUBLE;
    const char *output = argument_value(arguments, "out");
    if (arguments->operand_count != 1)
        return usage_error(arguments, "name one file to mutate");
    if (!output)
        return usage_error(arguments, "name the file to write with -o OUT, or -o - for stdout");
    settings.no_executable = true;

    struct subject subject;
    bool written = subject_load(&subject, arguments->operands[0], &settings) &&
                   mutate(&subject, output, seed, argument_flag(arguments, "same-meaning"));
    subject_close(&subject);
    return written ? STATUS_PASSED : STATUS_TROUBLE;
}

static const struct option_spec options[] = {
    {"seed", "N", "the same seed and file give the same bytes (default 0)", 0},
    {"same-meaning", NULL, "write another encoding of the same locations", 0},
    {"out", "FILE", "the file to write; - for stdout", 'o'},
    {"format", "F", "read the input as format F instead of detecting it", 0},
    {0},
};

const struct command mutate_command = {
    .name = "mutate",
    .summary = "change a few fields of a file, or write it in another encoding",
    .usage = "mutate [--seed N] [--same-meaning] FILE -o OUT",
    .description = "Takes the file apart, changes a few fields or records, and writes it again, "
                   "usually with sizes and offsets repaired. The result may be valid or not: "
                   "'dbgcheck check' tells. With --same-meaning it is valid, and 'dbgcheck diff' "
                   "finds it equal to FILE. FILE is never changed.",
    .examples = "  dbgcheck mutate --seed 7 kernel.sdf -o mutant.sdf\n"
                "  dbgcheck mutate --seed 7 --same-meaning main.luac -o other.luac\n",
    .options = {options},
    .run = run_mutate,
};
