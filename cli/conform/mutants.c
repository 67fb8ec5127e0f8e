/* Cases that are corpus cases with a change. Only the parent and the seed are kept; the bytes are
 * made again when they are run. */
#include "cli/conform/made_cases.h"

#include "cli/reader/files.h"
#include "cli/reader/mutant.h"
#include "cli/reader/oracle.h"
#include "cli/suite/quote.h"
#include "cli/support/shell.h"
#include "generators/core/label.h"

enum {
    /* Few mutants of an invalid case are valid, and only a valid one can get a wrong answer. */
    VALID_PARENT_PERCENT = 85,
    SAME_MEANING_PERCENT = 15,
    MOST_FAILED_DRAWS = 1000,
    MOST_DECOMPRESSED = 16 << 20,
    ROWS_ASKED = 200,
};

static struct dbgcheck_result *verdict_on(const struct conform_run *run, const struct buffer *file)
{
    struct dbgcheck_options options = {.format = run->suite.format,
                                       .max_decompressed = MOST_DECOMPRESSED};
    return oracle_check(&options, text_of_buffer(file), (struct dbgcheck_text){0});
}

bool mutant_load(const struct conform_run *run, const struct conform_case *entry,
                 struct specimen *specimen)
{
    struct buffer parent = {0};
    bool read = read_whole(entry->mutant.parent_path, DEFAULT_MAX_INPUT, &parent);
    bool made = read && mutant_make(run->suite.format, text_of_buffer(&parent), entry->mutant.seed,
                                    entry->mutant.same_meaning, &specimen->file);
    struct dbgcheck_result *result = made ? verdict_on(run, &specimen->file) : NULL;
    made = result && entry->valid == !oracle_first_error(result);
    if (read && !made)
        complain("%s has changed during the run", entry->mutant.parent_path);
    if (made && entry->valid)
        oracle_answers(result, (struct dbgcheck_text){0}, ROWS_ASKED, &specimen->lookups);
    dbgcheck_free(result);
    buffer_free(&parent);
    return made;
}

struct breeder {
    struct conform_run *run;
    size_t parent_count; /* The corpus cases come first in the run. */
    struct random random;
};

static bool has_spec_case(const struct breeder *breeder, const char *rule, bool valid)
{
    for (size_t i = 0; i < breeder->parent_count; i++) {
        const struct conform_case *entry = &breeder->run->cases.list[i];
        if (entry->valid == valid && !case_rests_on_decision(entry) &&
            string_list_has(entry->rules, rule))
            return true;
    }
    return false;
}

/* A mutant has no maker who knows what it rests on, so any doubt counts as a decision. In an
 * invalid file only the errors bear on the outcome. */
static bool has_only_spec_findings(const struct breeder *breeder,
                                   const struct dbgcheck_result *result)
{
    bool valid = !oracle_first_error(result);
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++) {
        const struct dbgcheck_rule *rule = tally->rule;
        if ((valid || rule->severity == DBGCHECK_ERROR) &&
            (rule->basis == DBGCHECK_BASIS_DECISION || !has_spec_case(breeder, rule->id, valid)))
            return false;
    }
    return true;
}

static char *command_to_mutate(const struct conform_run *run, const struct conform_case *entry)
{
    char *files = shell_command((char *const[]){entry->mutant.parent_path, (char[]){"-o"},
                                                strchr(entry->name, '/') + 1, NULL});
    char *command = string_format("dbgcheck mutate --format %s --seed %" PRIu64 "%s %s",
                                  run->suite.format->name, entry->mutant.seed,
                                  entry->mutant.same_meaning ? " --same-meaning" : "", files);
    free(files);
    return command;
}

static void add_mutant(struct breeder *breeder, const struct conform_case *parent,
                       struct mutant mutant, const struct dbgcheck_result *before,
                       const struct dbgcheck_result *after)
{
    struct specimen findings = {0};
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(after, i)); i++)
        specimen_expect(&findings, finding->rule->id, finding->offset);
    bool is_same_kind =
        strcmp(dbgcheck_summary_of(before)->variant, dbgcheck_summary_of(after)->variant) == 0;
    findings.rests_on_decision =
        case_rests_on_decision(parent) || !is_same_kind || !has_only_spec_findings(breeder, after);
    const char *dot = strrchr(parent->name, '.');
    findings.extension = dot && !strchr(dot, '/') ? dot : "";
    char *description =
        string_format("%s %s", parent->name,
                      mutant.same_meaning ? "in another encoding" : "with a few fields changed");
    json_t *json = made_case_json(MUTANT_PREFIX, mutant.seed, &findings, description);
    if (is_same_kind && parent->tags)
        json_object_set_new(json, "tags", json_deep_copy(parent->tags));
    if (!findings.rests_on_decision && strcmp(parent->basis, "container") == 0)
        json_object_set_new(json, "basis", json_string(parent->basis));
    struct conform_case *entry = cases_add_made(&breeder->run->cases, json, CASE_MUTANT);
    entry->mutant = mutant;
    entry->made_by = command_to_mutate(breeder->run, entry);
    free(description);
    specimen_free(&findings);
}

static const struct conform_case *draw_parent(struct breeder *breeder)
{
    bool valid = random_percent(&breeder->random, VALID_PARENT_PERCENT);
    const struct conform_case *parent = NULL;
    for (int i = 0; i < MOST_FAILED_DRAWS && (!parent || parent->valid != valid); i++)
        parent = &breeder->run->cases.list[random_below(&breeder->random, breeder->parent_count)];
    return parent;
}

/* Adds a case, unless the draw comes to nothing. False after a complaint. */
static bool draw(struct breeder *breeder)
{
    struct conform_run *run = breeder->run;
    struct mutant mutant = {.seed = made_case_begin(&breeder->random)};
    const struct conform_case *parent = draw_parent(breeder);
    bool recodes = random_percent(&breeder->random, SAME_MEANING_PERCENT);
    made_case_end(&breeder->random);

    mutant.parent_path = string_format("%s/%s", run->folder, parent->name);
    struct buffer original = {0};
    struct buffer changed = {0};
    bool read = read_whole(mutant.parent_path, DEFAULT_MAX_INPUT, &original);
    struct dbgcheck_result *before = read ? verdict_on(run, &original) : NULL;
    mutant.same_meaning = recodes && before && !oracle_first_error(before);
    bool made = before && mutant_make(run->suite.format, text_of_buffer(&original), mutant.seed,
                                      mutant.same_meaning, &changed);
    struct dbgcheck_result *after = made ? verdict_on(run, &changed) : NULL;
    if (after)
        add_mutant(breeder, parent, mutant, before, after);
    else
        free(mutant.parent_path);
    dbgcheck_free(before);
    dbgcheck_free(after);
    buffer_free(&original);
    buffer_free(&changed);
    return read;
}

bool cases_add_mutants(struct conform_run *run, uint64_t seed, uint64_t count)
{
    struct breeder breeder = {.run = run, .random = {seed}};
    while (breeder.parent_count < run->cases.count &&
           run->cases.list[breeder.parent_count].origin == CASE_CORPUS)
        breeder.parent_count++;
    for (uint64_t i = 0; i < count; i++) {
        size_t before = run->cases.count;
        for (int draws = 0; run->cases.count == before; draws++) {
            if (breeder.parent_count == 0 || draws == MOST_FAILED_DRAWS) {
                complain("--mutants: no case of the corpus can be mutated");
                return false;
            }
            if (!draw(&breeder))
                return false;
        }
    }
    return true;
}
