/* Cases made on the spot. Only the request is kept; the bytes are made again when they are run. */
#include "cli/conform/run.h"
#include "cli/support/print.h"
#include "generators/core/label.h"
#include "generators/core/random.h"

#define NAME_PREFIX "random-"

enum {
    BROKEN_PERCENT = 50,
    LARGER_PERCENT = 20,
    LARGEST_KILOBYTES = 64,
    SEED_BITS = 48, /* Enough never to repeat, and short enough for a file name. */
};

bool is_random_case_name(const char *name)
{
    return strstr(name, "valid/" NAME_PREFIX) != NULL;
}

static struct request draw_request(const struct generator *generator, struct random *random)
{
    struct request request = {.seed = random->state};
    /* The generator draws from the same seed; these choices must not go in step with its own. */
    random->state = ~request.seed;
    size_t rule_count = 0;
    while (generator->breakable_rule(rule_count))
        rule_count++;
    if (random_percent(random, BROKEN_PERCENT))
        request.break_rule = generator->breakable_rule((size_t)random_below(random, rule_count));
    if (random_percent(random, LARGER_PERCENT))
        request.size = random_between(random, 1, LARGEST_KILOBYTES) << 10;
    random->state = random_next(random) >> (64 - SEED_BITS);
    return request;
}

static json_t *manifest_entry(const struct request *request, const struct specimen *specimen)
{
    struct label label = specimen_label(specimen);
    const char *verdict = label.valid ? "valid" : "invalid";
    json_t *rules = json_array();
    const struct expected_finding *finding;
    for (size_t i = 0; (finding = specimen_finding_at(specimen, i)); i++) {
        size_t seen = 0;
        while (strcmp(specimen_finding_at(specimen, seen)->rule, finding->rule) != 0)
            seen++;
        if (seen == i)
            json_array_append_new(rules, json_string(finding->rule));
    }
    return json_pack("{s:o, s:s, s:s, s:s, s:s, s:o}", "file",
                     json_sprintf("%s/" NAME_PREFIX "%" PRIu64 "%s", verdict, request->seed,
                                  specimen->extension),
                     "verdict", verdict, "basis", dbgcheck_basis_name(label.basis), "group",
                     label.group, "description",
                     request->break_rule ? label.rule->summary : specimen->variant, "rules", rules);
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
        json_t *entry = manifest_entry(&request, &specimen);
        cases_add(cases, entry);
        cases->list[cases->count - 1].is_random = true;
        cases->list[cases->count - 1].request = request;
        json_decref(entry);
        specimen_free(&specimen);
    }
}

char *command_line_to_generate(const struct conform_run *run, const struct conform_case *entry)
{
    const struct request *request = &entry->request;
    struct capture text;
    FILE *out = capture_begin(&text);
    fprintf(out, "dbgcheck generate --format %s --seed %" PRIu64, run->suite.format->name,
            request->seed);
    if (request->size > 0)
        fprintf(out, " --size %s", SIZE_WORDS(request->size));
    if (request->break_rule)
        fprintf(out, " --break %s", request->break_rule);
    fprintf(out, " -o %s", strchr(entry->name, '/') + 1);
    return capture_end(&text);
}
