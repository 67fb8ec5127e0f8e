#include "cli/arguments.h"
#include "cli/support/output_file.h"
#include "cli/support/print.h"
#include "cli/support/suggestion.h"
#include "generators/core/generator.h"
#include "generators/core/label.h"

#include <unistd.h>

/* Every container and word size of every format can hold this much. */
#define MAX_SIZE (UINT64_C(1) << 30)

enum product {
    PRODUCT_FILE,
    PRODUCT_LOOKUPS,
    PRODUCT_EXECUTABLE,
    PRODUCT_COUNT,
};

struct order {
    const struct arguments *arguments;
    const struct dbgcheck_format *format;
    const struct generator *generator;
    struct request request;
    const char *paths[PRODUCT_COUNT]; /* NULL for what was not asked for. */
};

static void list_choices(const struct generator *generator)
{
    enum {
        SUMMARY_COLUMN = 26
    };
    puts("Shapes (--shape NAME; * is a worst case for a checker, and may have findings):");
    for (size_t i = 0; i < generator->shape_count; i++) {
        const struct shape *shape = &generator->shapes[i];
        int used = printf("%c %-*s ", shape->hurts ? '*' : ' ', SUMMARY_COLUMN - 3, shape->name);
        print_wrapped(stdout, shape->summary, (size_t)used, SUMMARY_COLUMN);
    }
    puts("\nRules (--break RULE):");
    const char *id;
    for (size_t i = 0; (id = generator->breakable_rule(i)); i++)
        printf("  %-40s %s\n", id, dbgcheck_severity_name(dbgcheck_rule_find(id)->severity));
}

static const char *shape_name_at(const void *context, size_t index)
{
    const struct generator *generator = context;
    return index < generator->shape_count ? generator->shapes[index].name : NULL;
}

static bool read_rule(struct order *order, const struct given_option *option)
{
    struct suggestion suggestion = {.typed = option->value};
    const char *id;
    for (size_t i = 0; (id = order->generator->breakable_rule(i)); i++) {
        if (strcmp(id, option->value) == 0) {
            order->request.break_rule = id;
            return true;
        }
        suggestion_consider(&suggestion, id);
    }
    char *hint = suggestion_hint(&suggestion, "", "; --list shows those that can be broken");
    if (dbgcheck_rule_find(option->value))
        option_error(option, "a single %s file cannot break %s; --list shows the rules that it can",
                     order->format->name, option->value);
    else
        option_error(option, "'%s' is not a rule of %s%s", option->value, order->format->name,
                     hint);
    free(hint);
    return false;
}

static bool read_request(struct order *order)
{
    const struct arguments *arguments = order->arguments;
    struct request *request = &order->request;
    if (!argument_number(arguments, "seed", 0, UINT64_MAX, &request->seed) ||
        !argument_size(arguments, "size", &request->size))
        return false;
    if (request->size > MAX_SIZE)
        return option_error(argument_find(arguments, "size"), "the most that can be made is %s",
                            SIZE_WORDS(MAX_SIZE));

    const struct given_option *rule = argument_find(arguments, "break");
    const struct given_option *shape = argument_find(arguments, "shape");
    if (rule && shape)
        return option_error(shape, "cannot go with --break, whose rule chooses the shape");
    if (rule)
        return read_rule(order, rule);
    size_t index;
    request->shape = shape ? shape->value : NULL;
    return !shape || option_choose(shape, shape->value, shape_name_at, order->generator, &index);
}

static bool read_paths(struct order *order)
{
    static const char *const names[PRODUCT_COUNT] = {"out", "lookups", "executable"};
    const struct arguments *arguments = order->arguments;
    for (size_t i = 0; i < PRODUCT_COUNT; i++) {
        const struct given_option *option = argument_find(arguments, names[i]);
        for (size_t j = 0; option && j < i; j++) {
            if (order->paths[j] && is_same_file(order->paths[j], option->value))
                return option_error(option, "%s is already taken by --%s", option->value, names[j]);
        }
        order->paths[i] = option ? option->value : NULL;
    }
    const char *path = order->paths[PRODUCT_FILE];
    if (!path)
        usage_error(arguments, "name the file to write with -o FILE, or -o - for stdout");
    else if (strcmp(path, "-") == 0 && !order->format->is_text && isatty(STDOUT_FILENO))
        complain("will not write a binary file to a terminal; redirect it, or name a file");
    else if (order->paths[PRODUCT_EXECUTABLE] && !order->format->executable_suffix)
        complain("--executable does not apply to %s files", order->format->name);
    else
        return true;
    return false;
}

static bool can_deliver(const struct order *order, const struct specimen *specimen)
{
    if (specimen_failed(specimen))
        complain("out of memory: the file is made in memory, so ask for a smaller --size");
    else if (order->paths[PRODUCT_LOOKUPS] && !specimen_label(specimen).valid)
        complain("--lookups: this file has an error, so no lookup in it has a right answer");
    else if (order->paths[PRODUCT_EXECUTABLE] && !specimen->has_executable)
        complain("--executable: this file comes without one");
    else
        return true;
    return false;
}

/* No file is replaced until all are written. */
static bool deliver(const struct order *order, const struct specimen *specimen)
{
    const struct buffer *contents[PRODUCT_COUNT] = {&specimen->file, &specimen->lookups,
                                                    &specimen->executable};
    struct output_file files[PRODUCT_COUNT] = {0};
    bool written = true;
    for (size_t i = 0; i < PRODUCT_COUNT; i++)
        written = written && (!order->paths[i] || output_file_open(&files[i], order->paths[i]));
    for (size_t i = 0; written && i < PRODUCT_COUNT; i++) {
        FILE *out = files[i].stream;
        if (out && contents[i]->size > 0)
            fwrite(contents[i]->data, 1, contents[i]->size, out);
        /* Committing a stream that has failed reports the failure, and discards the file. */
        if (out && (fflush(out) != 0 || ferror(out))) {
            output_file_commit(&files[i]);
            written = false;
        }
    }
    for (size_t i = 0; i < PRODUCT_COUNT; i++) {
        if (written && files[i].stream)
            written = output_file_commit(&files[i]);
        else
            output_file_discard(&files[i]);
    }
    return written;
}

static void announce_fault(const struct order *order, const struct specimen *specimen)
{
    const struct expected_finding *fault = specimen_finding_at(specimen, 0);
    fprintf(stderr, "planted %s at offset 0x%" PRIx64, fault->rule, fault->offset);
    if (order->format->is_text)
        fprintf(stderr, ", line %" PRIu64, specimen_line_at(specimen, fault->offset));
    if (fault->compressed)
        fprintf(stderr, ", 0x%" PRIx64 " once decompressed", fault->inner_offset);
    putc('\n', stderr);
}

static enum exit_status run_generate(struct arguments *arguments)
{
    struct order order = {.arguments = arguments};
    if (!argument_format(arguments, &order.format))
        return STATUS_TROUBLE;
    if (arguments->operand_count > 0)
        return usage_error(arguments, "unexpected '%s'; name the file to write with -o",
                           arguments->operands[0]);
    order.generator = order.format ? generator_find(order.format->name) : NULL;
    if (!order.generator)
        return usage_error(arguments, "choose the format with --format");
    if (argument_flag(arguments, "list")) {
        list_choices(order.generator);
        return STATUS_PASSED;
    }
    if (!read_request(&order) || !read_paths(&order))
        return STATUS_TROUBLE;

    struct specimen specimen = {0};
    order.generator->generate(&order.request, &specimen);
    bool delivered = can_deliver(&order, &specimen) && deliver(&order, &specimen);
    if (delivered && order.request.break_rule)
        announce_fault(&order, &specimen);
    specimen_free(&specimen);
    return delivered ? STATUS_PASSED : STATUS_TROUBLE;
}

static const struct option_spec options[] = {
    {"format", "F", "the format to write", 0},
    {"seed", "N", "the same seed gives the same bytes on every machine (default 0)", 0},
    {"size", "SIZE", "about how large, before any compression; up to 1G (default: small)", 0},
    {"shape", "NAME", "a container, dialect or worst case, instead of the seed's choice", 0},
    {"break", "RULE", "plant one fault against RULE, and say on stderr where it is", 0},
    {"out", "FILE", "the file to write; - for stdout", 'o'},
    {"lookups", "TSV", "also write queries with their right answers", 0},
    {"executable", "FILE", "also write the program that an .od file describes", 0},
    {"list", NULL, "list the format's shapes, and the rules that can be broken", 0},
    {0},
};

const struct command generate_command = {
    .name = "generate",
    .summary = "write a valid file, or one with a chosen fault, from a seed",
    .usage = "generate --format F [--seed N] [--size SIZE] [--break RULE] -o FILE",
    .description = "Writes a file from a seed, which also chooses the container and the dialect. "
                   "The lookups come from the model that the file was written from, not from "
                   "reading it back, so they can test any reader.",
    .examples = "  dbgcheck generate --format sdf --seed 7 --lookups a.tsv -o a.sdf\n"
                "  dbgcheck generate --format sdf --break sdf.state.replay -o bad.sdf\n"
                "  dbgcheck generate --format coil --size 64M --shape typical -o big.coil\n"
                "  dbgcheck generate --format parrot --list\n",
    .options = {options},
    .run = run_generate,
};
