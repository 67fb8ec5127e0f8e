/* Generated cases. Only the request is kept; the bytes are made again when they are run. */
#include "cli/conform/made_cases.h"
#include "cli/support/print.h"
#include "generators/core/label.h"

enum {
    BROKEN_PERCENT = 50,
    LARGER_PERCENT = 20,
    LARGEST_KILOBYTES = 64,
};

static struct request draw_request(const struct generator *generator, struct random *random)
{
    struct request request = {.seed = made_case_begin(random)};
    size_t rule_count = 0;
    while (generator->breakable_rule(rule_count))
        rule_count++;
    if (random_percent(random, BROKEN_PERCENT))
        request.break_rule = generator->breakable_rule((size_t)random_below(random, rule_count));
    if (random_percent(random, LARGER_PERCENT))
        request.size = random_between(random, 1, LARGEST_KILOBYTES) << 10;
    made_case_end(random);
    return request;
}

static char *command_to_generate(const char *format, const struct conform_case *entry)
{
    const struct request *request = &entry->request;
    struct capture text;
    FILE *out = capture_begin(&text);
    fprintf(out, "dbgcheck generate --format %s --seed %" PRIu64, format, request->seed);
    if (request->size > 0)
        fprintf(out, " --size %s", SIZE_WORDS(request->size));
    if (request->break_rule)
        fprintf(out, " --break %s", request->break_rule);
    fprintf(out, " -o %s", strchr(entry->name, '/') + 1);
    return capture_end(&text);
}

void cases_add_random(struct cases *cases, const struct generator *generator, uint64_t seed,
                      uint64_t count)
{
    struct random random = {seed};
    for (uint64_t i = 0; i < count; i++) {
        struct request request = draw_request(generator, &random);
        struct specimen specimen = {0};
        generator->generate(&request, &specimen);
        if (specimen_failed(&specimen))
            out_of_memory();
        const char *description =
            request.break_rule ? specimen_label(&specimen).rule->summary : specimen.variant;
        json_t *json = made_case_json(RANDOM_PREFIX, request.seed, &specimen, description);
        struct conform_case *entry = cases_add_made(cases, json, CASE_RANDOM);
        entry->request = request;
        entry->made_by = command_to_generate(generator->format, entry);
        specimen_free(&specimen);
    }
}
