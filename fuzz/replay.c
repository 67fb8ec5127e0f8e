/* Runs a harness on files, and on every file under folders, without a fuzzing engine. With
 * --rules first, it ends by listing each rule as "reached" or "missed", with its depth. */
#include "cli/support/input.h"
#include "fuzz/harnesses/harness.h"
#include "fuzz/oracle/oracle.h"

#include <errno.h>
#include <ftw.h>

enum {
    OPEN_FOLDERS = 16
};

static size_t replayed;

static int replay(const char *path, const struct stat *status, int kind, struct FTW *position)
{
    (void)status;
    (void)position;
    if (kind == FTW_D)
        return 0;
    struct input input;
    bool opened = input_open(&input, path, DEFAULT_MAX_INPUT);
    if (opened) {
        /* So that the last name above a crash is its input. */
        fprintf(stderr, "running %s\n", path);
        LLVMFuzzerTestOneInput(input.content.data, input.content.size);
        replayed++;
    } else {
        complain("%s: %s", path, input.problem);
    }
    input_close(&input);
    return !opened;
}

int main(int argc, char **argv)
{
    bool lists_rules = argc > 1 && strcmp(argv[1], "--rules") == 0;
    oracle_set_effort(ORACLE_THOROUGH);
    for (int i = 1 + lists_rules; i < argc; i++) {
        int outcome = nftw(argv[i], replay, OPEN_FOLDERS, 0);
        if (outcome < 0)
            complain("%s: %s", argv[i], strerror(errno));
        if (outcome != 0)
            return STATUS_TROUBLE;
    }
    if (replayed == 0) {
        complain("found no file; usage: %s [--rules] PATH...", argv[0]);
        return STATUS_TROUBLE;
    }
    const struct dbgcheck_rule *rule;
    for (size_t i = 0; lists_rules && (rule = dbgcheck_rule_at(i)); i++)
        printf("%s %s %s\n", oracle_has_seen(rule) ? "reached" : "missed", rule->id,
               dbgcheck_depth_name(rule->depth));
    fflush(stdout); /* The scripts read both streams as one. */
    fprintf(stderr, "%zu inputs kept every promise\n", replayed);
    return STATUS_PASSED;
}
