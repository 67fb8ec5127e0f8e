/* The rules that need more than the SDF data: the ELF file that it was made from, and the sources.
 */
#include "sdf/deep/sources.h"
#include "sdf/deep/sweep.h"

/* Leaves the faults to be reported. */
static void compare_with_elf(struct sdf_truth *truth, struct dbgcheck_text executable,
                             struct sdf_faults *faults)
{
    struct session *session = truth->session;
    const struct sdf_model *model = session->model;
    if (sdf_truth_read(truth, executable))
        sdf_sweep(model, truth, faults);
    struct span at = span_at(model->data.offset, 0);
    if (truth->problem.text[0]) {
        session->summary.compared_with_dwarf = faults->count = 0;
        REPORT_BLOCKING(session, SDF_DWARF_UNREADABLE, at, "",
                        "the locations cannot be compared with the executable: %s",
                        truth->problem.text);
    } else if (truth->has_external_names) {
        REPORT(
            session, SDF_DWARF_EXTERNAL, at, "",
            "part of the executable's DWARF is in other files, so not every symbol was compared");
    }
}

void sdf_check_deep(struct session *session)
{
    struct sdf_model *model = session->model;
    const struct dbgcheck_options *options = &session->options;
    if (!model->has_header || !sdf_index_strings(session, model))
        return;
    model->is_from_builder = sdf_is_from_builder(model);
    struct sdf_truth truth = {.session = session};
    struct sdf_faults faults = {.session = session};
    if (options->executable)
        compare_with_elf(&truth, text_of(options->executable, (size_t)options->executable_size),
                         &faults);
    else if (session->holds_executable)
        compare_with_elf(&truth, session->input, &faults);
    struct sdf_sources sources = {0};
    if (session_has_sources(session) && !session->failure)
        sdf_compare_sources(&faults, &sources);
    if (!session->failure)
        sdf_faults_report(&faults, &sources);
    sdf_truth_close(&truth);
    memory_free(session, faults.list);
    memory_free(session, truth.facts);
    memory_free(session, truth.rows);
    memory_free(session, truth.copy);
}
