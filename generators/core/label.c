#include "generators/core/label.h"

#include <stdio.h>
#include <string.h>

struct label specimen_label(const struct specimen *specimen)
{
    struct label label = {.valid = true, .group = "clean", .basis = DBGCHECK_BASIS_SPEC};
    const struct expected_finding *finding;
    for (size_t i = 0; (finding = specimen_finding_at(specimen, i)); i++) {
        const struct dbgcheck_rule *rule = dbgcheck_rule_find(finding->rule);
        if (rule && (!label.rule || rule->severity > label.rule->severity))
            label.rule = rule;
    }
    if (label.rule) {
        const char *group = strchr(label.rule->id, '.') + 1;
        snprintf(label.group, sizeof label.group, "%.*s", (int)strcspn(group, "."), group);
        label.valid = label.rule->severity != DBGCHECK_ERROR;
        label.basis = label.rule->basis;
    }
    /* The spec says nothing of what surrounds the format. */
    if (label.basis == DBGCHECK_BASIS_SPEC && strncmp(specimen->tags, "packfile ", 9) == 0)
        label.basis = DBGCHECK_BASIS_CONTAINER;
    if (specimen->rests_on_decision)
        label.basis = DBGCHECK_BASIS_DECISION;
    return label;
}

uint64_t specimen_line_at(const struct specimen *specimen, uint64_t offset)
{
    uint64_t line = 1;
    for (size_t i = 0; i < offset && i < specimen->file.size; i++)
        line += specimen->file.data[i] == '\n';
    return line;
}
