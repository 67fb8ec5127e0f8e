#include "cli/check/group.h"

#include "cli/support/print.h"

static uint64_t faults_of(const struct dbgcheck_finding *finding)
{
    return finding->extent > 0 ? finding->extent : 1;
}

void group_add(struct group *group, const struct dbgcheck_finding *finding, enum level level)
{
    size_t i = 0;
    while (i < group->share_count &&
           (group->shares[i].rule != finding->rule || group->shares[i].level != level))
        i++;
    if (i == group->share_count) {
        group->shares = array_grow(group->shares, group->share_count++, sizeof *group->shares);
        group->shares[i] = (struct group_share){.rule = finding->rule, .level = level};
    }
    group->shares[i].count++;
    group->shares[i].faults += faults_of(finding);
    group->count++;
}

void group_print_others(FILE *out, const struct group *group,
                        const struct dbgcheck_finding *speaker)
{
    const char *separator = "";
    for (size_t i = 0; i < group->share_count; i++) {
        const struct group_share *share = &group->shares[i];
        bool is_own = share->rule == speaker->rule;
        if (is_own && share->count == 1)
            continue;
        uint64_t faults = share->faults - (is_own ? faults_of(speaker) : 0);
        fprintf(out, "%s%s [%s]", separator, COUNTED(faults, is_own ? "more fault" : "fault"),
                share->rule->id);
        separator = ", ";
    }
}
