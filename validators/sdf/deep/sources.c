#include "sdf/deep/sources.h"

/* A claim's kind. */
enum {
    UNDISPUTED,
    DISPUTED, /* DWARF has another file, line or column. */
};

static const char disputed_cause[] =
    "the row is not what DWARF says, so the source is not to blame";

/* System headers are seldom at hand, and "<built-in>" never is. */
static bool may_be_missing(const struct dbgcheck_location *location)
{
    struct dbgcheck_text file = location->file;
    return TEXT_STARTS_WITH(location->directory.size ? location->directory : file, "/") ||
           (TEXT_STARTS_WITH(file, "<") && file.data[file.size - 1] == '>');
}

struct source *sdf_source_of(struct sdf_sources *sources, uint64_t file)
{
    enum {
        /* No longer name can be opened, and many entries may share one huge string. */
        LONGEST_NAME = 4096
    };
    if (!sources->by_file || file >= sources->model->tables[SDF_FILES].readable)
        return NULL;
    struct source **source = &sources->by_file[file];
    if (*source)
        return *source;
    struct dbgcheck_location location = {0};
    uint64_t registers[SDF_REGISTER_COUNT] = {[SDF_FILE] = file, [SDF_SYMBOL] = SDF_UNSET};
    sdf_set_location(sources->model, registers, &location);
    if (!location.file.data)
        return NULL;
    location.directory.size = min_size(location.directory.size, LONGEST_NAME);
    location.file.size = min_size(location.file.size, LONGEST_NAME);
    *source = sources_find(&sources->all, location.directory, location.file, NULL);
    if (*source)
        (*source)->is_optional = may_be_missing(&location);
    return *source;
}

/* Rows come by ascending address, and *next keeps up with them. */
static bool is_disputed(const struct sdf_faults *faults, size_t *next, const struct sdf_row *row)
{
    bool disputed = false;
    for (; *next < faults->count && faults->list[*next].address <= row->last; ++*next) {
        const struct sdf_fault *fault = &faults->list[*next];
        disputed |= fault->expected && fault->address >= row->registers[SDF_ADDRESS];
    }
    return disputed;
}

static void state_claims(void *context, struct comparison *comparison)
{
    struct sdf_sources *sources = context;
    struct sdf_rows rows = sdf_rows_start(&sources->model->program);
    struct sdf_row row;
    for (size_t next_fault = 0; sdf_next_row(&rows, &row);) {
        if (row.registers[SDF_LINE] == 0)
            continue;
        struct claim claim = {
            .source = sdf_source_of(sources, row.registers[SDF_FILE]),
            .line = row.registers[SDF_LINE],
            .column = row.registers[SDF_COLUMN],
            .kind = is_disputed(sources->faults, &next_fault, &row) ? DISPUTED : UNDISPUTED,
            .index = row.start,
            .value = row.end,
        };
        comparison_add(comparison, &claim);
    }
}

static bool finds_fault(void *context, const struct claim *claim, struct fault *fault)
{
    (void)context;
    const struct language *language = claim->source->language;
    fault->cause = claim->kind == DISPUTED ? disputed_cause : NULL;
    if (source_breaks_line(claim, fault))
        return true;
    return (language == &c_language || language == &zig_language) &&
           (source_breaks_blank(claim, false, fault) || source_breaks_column(claim, true, fault) ||
            source_breaks_token(claim, fault));
}

/* Such faults can look like those of a source that was edited. */
static const char *known_cause(void *context, const struct diagnosis *diagnosis)
{
    (void)context;
    for (size_t i = 0; i < diagnosis->claim_count; i++) {
        if (diagnosis->claims[i].is_faulty && diagnosis->claims[i].claim.kind != DISPUTED)
            return NULL;
    }
    return disputed_cause;
}

struct blame sdf_blame_row(const struct sdf_model *model, size_t start, size_t end,
                           enum sdf_register id)
{
    if (start == end)
        return (struct blame){span_at(model->data.offset + SDF_AT_PROGRAM_LENGTH, SDF_WORD),
                              phrase_format("header.location_program_length")};
    struct sdf_instruction blamed = sdf_decode(&model->program, start);
    for (size_t offset = blamed.end; offset < end && id != SDF_ADDRESS;) {
        struct sdf_instruction instruction = sdf_decode(&model->program, offset);
        if (instruction.target == id)
            blamed = instruction;
        offset = instruction.end;
    }
    return (struct blame){
        span_at(model->tables[SDF_PROGRAM].start + blamed.start, blamed.end - blamed.start),
        phrase_format("location_program[%zu]", blamed.start)};
}

static struct blame blame(void *context, const struct claim *claim, size_t rule)
{
    const struct sdf_sources *sources = context;
    enum sdf_register id = rule == SOURCE_MISSING                          ? SDF_FILE
                           : rule == SOURCE_COLUMN || rule == SOURCE_TOKEN ? SDF_COLUMN
                                                                           : SDF_LINE;
    return sdf_blame_row(sources->model, (size_t)claim->index, (size_t)claim->value, id);
}

void sdf_compare_sources(const struct sdf_faults *faults, struct sdf_sources *sources)
{
    struct session *session = faults->session;
    const struct sdf_model *model = session->model;
    *sources = (struct sdf_sources){
        .model = model,
        .faults = faults,
        .all = {.session = session},
        .by_file =
            memory_new(session, model->tables[SDF_FILES].readable + 1, sizeof(struct source *)),
    };
    sources_compare(&sources->all, &(struct judge){.context = sources,
                                                   .state_claims = state_claims,
                                                   .finds_fault = finds_fault,
                                                   .blame = blame,
                                                   .known_cause = known_cause});
}
