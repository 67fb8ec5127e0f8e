#include "cli/arguments.h"
#include "cli/support/json.h"
#include "cli/support/print.h"
#include "cli/support/suggestion.h"

#include <fnmatch.h>

enum {
    RULES_JSON_VERSION = 1
};

enum rules_output {
    RULES_TEXT,
    RULES_JSON,
    RULES_MARKDOWN,
};

/* The rules to list, in the catalogue's order. */
struct selection {
    const struct dbgcheck_rule **rules;
    size_t count;
};

/* The part of an id before its first dot: the format's name, "input" or "source". */
static int owner_length(const struct dbgcheck_rule *rule)
{
    return (int)strcspn(rule->id, ".");
}

static bool same_owner(const struct dbgcheck_rule *rule, const char *name)
{
    size_t length = strcspn(name, ".");
    return (size_t)owner_length(rule) == length && strncmp(rule->id, name, length) == 0;
}

static struct selection select_rules(const struct dbgcheck_format *format, const char *pattern)
{
    struct selection selection = {0};
    const struct dbgcheck_rule *rule;
    for (size_t i = 0; (rule = dbgcheck_rule_at(i)); i++) {
        if (format && !same_owner(rule, format->name))
            continue;
        if (fnmatch(pattern, rule->id, FNM_NOESCAPE) != 0 &&
            !(same_owner(rule, pattern) && !strchr(pattern, '.')))
            continue;
        selection.rules =
            array_grow(selection.rules, selection.count, sizeof(const struct dbgcheck_rule *));
        selection.rules[selection.count++] = rule;
    }
    return selection;
}

static void print_text(struct selection selection)
{
    for (size_t i = 0; i < selection.count; i++) {
        const struct dbgcheck_rule *rule = selection.rules[i];
        printf("%-29s %-8s %s\n", rule->id, dbgcheck_severity_name(rule->severity), rule->summary);
    }
}

static void print_json(struct selection selection)
{
    json_t *rules = json_array();
    for (size_t i = 0; i < selection.count; i++) {
        const struct dbgcheck_rule *rule = selection.rules[i];
        json_array_append_new(
            rules, json_pack("{s:s, s:s#, s:s, s:s, s:s, s:s, s:s, s:s, s:s}", "id", rule->id,
                             "format", rule->id, owner_length(rule), "severity",
                             dbgcheck_severity_name(rule->severity), "summary", rule->summary,
                             "explanation", rule->explanation, "fix", rule->fix, "basis",
                             dbgcheck_basis_name(rule->basis), "reference", rule->reference,
                             "depth", dbgcheck_depth_name(rule->depth)));
    }
    json_print(stdout, json_pack("{s:i, s:o}", "version", RULES_JSON_VERSION, "rules", rules));
}

static void print_markdown_text(const char *text, const char *after)
{
    for (; *text; text++) {
        if (strchr("\\*<>[]`", *text))
            putchar('\\');
        putchar(*text);
    }
    fputs(after, stdout);
}

static void print_markdown(struct selection selection)
{
    puts(
        "# Rules\n\n"
        "Written by `dbgcheck rules --output markdown` from the rule tables; do not edit.\n"
        "Rule ids are permanent. A rule's basis is the format's *spec*, the *container* around the "
        "debug data,\nor a *decision* of this project; [SPEC_NOTES.md](../SPEC_NOTES.md) gives the "
        "reasons.");
    for (size_t i = 0; i < selection.count; i++) {
        const struct dbgcheck_rule *rule = selection.rules[i];
        if (i == 0 || !same_owner(rule, selection.rules[i - 1]->id))
            printf("\n## %.*s\n", owner_length(rule), rule->id);
        printf("\n### %s\n\n**%s:** ", rule->id, dbgcheck_severity_name(rule->severity));
        print_markdown_text(rule->summary, ".\n\n");
        print_markdown_text(rule->explanation, "\n\n- Fix: ");
        print_markdown_text(rule->fix, "\n- Basis: ");
        printf("%s (", dbgcheck_basis_name(rule->basis));
        print_markdown_text(rule->reference, ")\n");
        if (rule->depth != DBGCHECK_DEPTH_DEFAULT)
            printf("- Runs with [`--%s`](depths.md)\n", dbgcheck_depth_name(rule->depth));
    }
}

static void print_readings(void)
{
    const struct dbgcheck_reading *reading;
    for (size_t i = 0; (reading = dbgcheck_reading_at(i)); i++)
        printf("%-29s %s\n", reading->name, reading->summary);
}

static enum exit_status run_rules(struct arguments *arguments)
{
    static const char *const outputs[] = {"text", "json", "markdown", NULL};
    const struct dbgcheck_format *format = NULL;
    size_t output = RULES_TEXT;
    if (!argument_format(arguments, &format) ||
        !argument_choice(arguments, "output", outputs, &output))
        return STATUS_TROUBLE;
    if (arguments->operand_count > 1)
        return usage_error(arguments, "give at most one glob, in quotes");
    if (argument_flag(arguments, "readings")) {
        if (output != RULES_TEXT)
            return usage_error(arguments, "--readings lists only as text");
        print_readings();
        return STATUS_PASSED;
    }

    const char *pattern = arguments->operand_count > 0 ? arguments->operands[0] : "*";
    struct selection selection = select_rules(format, pattern);
    if (selection.count == 0) {
        char *message = unknown_rule_message(pattern);
        complain("%s", message);
        free(message);
        return STATUS_TROUBLE;
    }
    if (output == RULES_JSON)
        print_json(selection);
    else if (output == RULES_MARKDOWN)
        print_markdown(selection);
    else
        print_text(selection);
    free(selection.rules);
    return STATUS_PASSED;
}

static const struct option_spec options[] = {
    {"format", "F", "list only the rules of format F", 0},
    {"output", "FORMAT", "text (default), json or markdown", 0},
    {"readings", NULL, "list the values of --reading instead", 0},
    {0},
};

const struct command rules_command = {
    .name = "rules",
    .summary = "list the rules",
    .usage = "rules [OPTION...] [GLOB]",
    .description = "Lists each rule with its default severity and a summary.",
    .examples = "  dbgcheck rules --format sdf\n"
                "  dbgcheck rules 'coil.type.*'\n"
                "  dbgcheck rules --output json\n",
    .options = {options},
    .run = run_rules,
};
