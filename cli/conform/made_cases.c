#include "cli/conform/made_cases.h"

#include "generators/core/label.h"

enum {
    SEED_BITS = 48 /* Enough never to repeat, and short enough for a file name. */
};

bool is_made_case_name(const char *name)
{
    return strstr(name, "valid/" RANDOM_PREFIX) || strstr(name, "valid/" MUTANT_PREFIX);
}

uint64_t made_case_begin(struct random *random)
{
    /* The case's maker draws from the same seed; these choices must not go in step with its own. */
    uint64_t seed = random->state;
    random->state = ~seed;
    return seed;
}

void made_case_end(struct random *random)
{
    random->state = random_next(random) >> (64 - SEED_BITS);
}

json_t *made_case_json(const char *prefix, uint64_t seed, const struct specimen *specimen,
                       const char *description)
{
    struct label label = specimen_label(specimen);
    const char *verdict = label.valid ? "valid" : "invalid";
    json_t *rules = json_array();
    const struct expected_finding *finding;
    for (size_t i = 0; (finding = specimen_finding_at(specimen, i)); i++) {
        if (!string_list_has(rules, finding->rule))
            json_array_append_new(rules, json_string(finding->rule));
    }
    json_t *tags = json_array();
    for (const char *tag = specimen->tags; *tag; tag += strspn(tag, " ")) {
        size_t length = strcspn(tag, " ");
        json_array_append_new(tags, json_stringn(tag, length));
        tag += length;
    }
    return json_pack("{s:o, s:s, s:s, s:s, s:s, s:o, s:o}", "file",
                     json_sprintf("%s/%s%" PRIu64 "%s", verdict, prefix, seed, specimen->extension),
                     "verdict", verdict, "basis", dbgcheck_basis_name(label.basis), "group",
                     label.group, "description", description, "rules", rules, "tags", tags);
}

struct conform_case *cases_add_made(struct cases *cases, json_t *json, enum case_origin origin)
{
    cases_add(cases, json);
    json_decref(json);
    struct conform_case *entry = &cases->list[cases->count - 1];
    entry->origin = origin;
    return entry;
}
