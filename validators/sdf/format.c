/* SDF, the Simple Debug Format of CascadeOS: raw, or as the .sdf section of an ELF file. */
#include "sdf/check/mistakes.h"
#include "sdf/fast/skim.h"
#include "sdf/read/rows.h"

/* A program that only moves the address locates nothing. */
static bool sets_a_location(const struct sdf_program *program)
{
    struct sdf_machine machine = sdf_machine_at_start();
    struct sdf_instruction instruction;
    while (sdf_step(program, &machine, &instruction)) {
        if (instruction.value != (sdf_is_reference(instruction.target) ? SDF_UNSET : 0) &&
            instruction.target != SDF_ADDRESS)
            return true;
    }
    return false;
}

static void summarize(struct session *session, const struct sdf_model *model)
{
    struct phrase container =
        model->elf_bits ? phrase_format("in ELF%u", model->elf_bits) : phrase_format("raw");
    session_set_variant(session, "version %u, %s%s", model->version, container.text,
                        model->program.legacy ? ", earlier opcodes" : "");
    session->summary.has_debug_info = sets_a_location(&model->program);
}

static void check_data(struct session *session, struct sdf_model *model)
{
    sdf_check_header(session, model);
    if (!model->has_header)
        return;
    const struct sdf_table *program = &model->tables[SDF_PROGRAM];
    model->program = (struct sdf_program){.code = program->data, .size = program->readable};
    sdf_choose_kernels(session, model);
    sdf_check_strings(session, model);
    sdf_check_files(session, model);
    sdf_check_states(session, model);
    sdf_check_lookup(session, model);
    summarize(session, model);
}

/* One finding takes the place of all errors. If there are none, nothing has happened. */
static bool is_explained_by_mistake(struct session *session, struct sdf_model *model)
{
    struct sdf_mistake mistake;
    if (!sdf_suspect_mistake(session, model, &mistake))
        return false;
    struct sdf_model untouched = *model;
    uint64_t mark = report_trial_begin(session);
    check_data(session, model);
    if (report_trial_end(session, mark)) {
        *model = untouched;
        session->summary.locations = 0;
        return false;
    }
    REPORT_DETAILED_AS(true, session, mistake.rule,
                       span_at(model->data.offset + mistake.field_at, SDF_WORD),
                       WHERE("header.%s", mistake.field), DETAIL(.cause = mistake.cause.text), "%s",
                       mistake.message.text);
    return true;
}

static void check(struct session *session)
{
    struct sdf_model *model = session->model = memory_new(session, 1, sizeof *model);
    if (!model)
        return;
    model->data = span_at(0, session->input.size);
    session->holds_executable = sdf_is_elf(session->input);
    if (session->holds_executable && !sdf_check_elf(session, model)) {
        if (model->is_split_debug)
            session_set_variant(session, "split debug file, whose .sdf holds no data");
        return;
    }
    if (!is_explained_by_mistake(session, model))
        check_data(session, model);
}

static bool lacks_lines(struct session *session)
{
    const struct sdf_model *model = session->model;
    struct sdf_rows rows = sdf_rows_start(&model->program);
    struct sdf_row row;
    while (sdf_next_row(&rows, &row)) {
        if (row.registers[SDF_LINE] != 0 && !sdf_is_negative(row.registers[SDF_LINE]))
            return false;
    }
    return true;
}

static const char *const extensions[] = {".sdf", NULL};

const struct format sdf_format = {
    .info = {.name = "sdf",
             .title = "Simple Debug Format",
             .extensions = extensions,
             .executable_extension = ".elf"},
    .rules = sdf_rules,
    .rule_count = SDF_RULE_COUNT,
    .detect = sdf_detect,
    .check = check,
    .lacks_lines = lacks_lines,
    .check_deep = sdf_check_deep,
    .list_locations = sdf_list_locations,
    .list_code = sdf_list_code,
    .describe = sdf_describe,
    .build_index = sdf_build_index,
    .look_up = sdf_look_up,
    .prefetch = sdf_prefetch,
};
