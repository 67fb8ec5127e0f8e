/* Line rows against their sources. COIL serves any language, so only the shared rules apply. */
#include "coil/deep/deep.h"
#include "sources/compare.h"

enum {
    LONGEST_PATH = 4096,
    /* Bounds the work for one row. Beyond it, a column is only held against the line's length. */
    LAST_TOKEN_COLUMN = 512,
};

struct rows {
    const struct coil *coil;
    struct sources sources;
    struct source **found; /* By index in the source table; NULL until a row names it. */
};

static struct source *source_of(struct rows *rows, uint32_t index)
{
    if (rows->found[index])
        return rows->found[index];
    struct dbgcheck_text name =
        coil_name(coil_entry_at(rows->coil, COIL_SOURCE, index), LONGEST_PATH);
    if (name.size > 0)
        rows->found[index] = sources_find(&rows->sources, text_of(NULL, 0), name, NULL);
    return rows->found[index];
}

static void state_claims(void *context, struct comparison *comparison)
{
    struct rows *rows = context;
    const struct coil *coil = rows->coil;
    uint64_t last_id = UINT64_MAX;
    uint32_t source = COIL_NONE;
    for (uint32_t i = 0; i < coil->tables.of[COIL_LINE].count; i++) {
        struct coil_entry row = coil_entry_at(coil, COIL_LINE, i);
        uint32_t id = coil_u32(row, COIL_LINE_FILE);
        uint32_t line = coil_u32(row, COIL_LINE_NUMBER);
        uint32_t column = coil_u32(row, COIL_LINE_COLUMN);
        if (line == 0 || coil_is_end_marker(row.bytes[COIL_LINE_FLAGS]))
            continue;
        if (id != last_id)
            source = coil_find_source(coil, id);
        last_id = id;
        if (source != COIL_NONE)
            comparison_add(comparison, &(struct claim){.source = source_of(rows, source),
                                                       .line = line,
                                                       .column = column == COIL_NONE ? 0 : column,
                                                       .unit = source,
                                                       .index = i});
    }
}

/* The spec does not say what a column counts, so only text on which bytes, characters and tab
 * stops agree is judged. Column 1 stands for the whole line. In a language that has no lexer, a
 * token may start at any byte but a space. */
static bool can_judge_token(const struct claim *claim)
{
    struct dbgcheck_text line = source_line_text(claim->source, claim->line);
    if (claim->column <= 1 || claim->column > min_size(line.size, LAST_TOKEN_COLUMN))
        return false;
    if (claim->source->language == &text_language && line.data[claim->column - 1] != ' ')
        return false;
    for (size_t i = 0; i < claim->column; i++) {
        if (line.data[i] == '\t' || line.data[i] >= 0x80)
            return false;
    }
    return true;
}

static bool finds_fault(void *context, const struct claim *claim, struct fault *fault)
{
    (void)context;
    return source_breaks_line(claim, fault) || source_breaks_blank(claim, false, fault) ||
           source_breaks_column(claim, true, fault) ||
           (can_judge_token(claim) && source_breaks_token(claim, fault));
}

static struct blame blame_member(struct coil_entry entry, size_t member)
{
    return (struct blame){coil_member_span(entry, member), coil_member_path(entry, member)};
}

static struct blame blame(void *context, const struct claim *claim, size_t rule)
{
    const struct coil *coil = ((const struct rows *)context)->coil;
    if (rule == SOURCE_MISSING)
        return blame_member(coil_entry_at(coil, COIL_SOURCE, (uint32_t)claim->unit),
                            COIL_SOURCE_NAME);
    bool is_column = rule == SOURCE_COLUMN || rule == SOURCE_TOKEN;
    return blame_member(coil_entry_at(coil, COIL_LINE, (uint32_t)claim->index),
                        is_column ? COIL_LINE_COLUMN : COIL_LINE_NUMBER);
}

void coil_compare_sources(const struct coil *coil)
{
    struct rows rows = {
        .coil = coil,
        .sources.session = coil->session,
        .found =
            memory_new(coil->session, coil->tables.of[COIL_SOURCE].count, sizeof(struct source *)),
    };
    if (rows.found)
        sources_compare(&rows.sources, &(struct judge){.context = &rows,
                                                       .state_claims = state_claims,
                                                       .finds_fault = finds_fault,
                                                       .blame = blame});
}
