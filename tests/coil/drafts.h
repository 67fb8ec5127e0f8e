/* Makes and checks files for the COIL tests. */
#ifndef TESTS_COIL_DRAFTS_H
#define TESTS_COIL_DRAFTS_H

#include "generators/coil/edit.h"
#include "generators/coil/program.h"
#include "tests/support/testing.h"

static inline void finish_draft(struct coil_gen_draft *draft)
{
    coil_gen_finish(draft, &(struct coil_gen_case){0});
    assert_false(specimen_failed(draft->specimen));
}

static inline struct specimen random_specimen(struct coil_gen_style style, uint64_t size)
{
    struct specimen specimen = {0};
    struct coil_gen_draft draft;
    coil_gen_begin(&draft, &specimen, style);
    coil_gen_program(&draft, &(struct random){size}, size, true);
    finish_draft(&draft);
    return specimen;
}

static inline enum dbgcheck_status check_with(const struct buffer *file,
                                              struct dbgcheck_options options,
                                              struct dbgcheck_result **result)
{
    options.size = sizeof options;
    options.format = dbgcheck_format_find("coil");
    return dbgcheck_check(file->data, file->size, &options, result);
}

static inline uint64_t count_of_rule(const struct dbgcheck_result *result, const char *rule)
{
    const struct dbgcheck_tally *tally;
    for (size_t i = 0; (tally = dbgcheck_tally_at(result, i)); i++) {
        if (strcmp(tally->rule->id, rule) == 0)
            return tally->count;
    }
    return 0;
}

#endif
