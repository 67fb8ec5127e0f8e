/* A function's span, and the names of its variables, against the text. */
#include "phobos/deep/deep.h"
#include "phobos/deep/outline.h"

enum {
    /* A line without a column says too little about a function among more than these. */
    MOST_CANDIDATES = 256
};

/* The blocks that start where a function is said to. */
struct candidates {
    const struct phobos_block *first; /* NULL if there is none. */
    bool has_match;                   /* One of them also ends where it is said to. */
    uint32_t first_token;             /* These two take in all that do. */
    uint32_t end_token;
};

static bool ends_at(const struct source *source, const struct phobos_block *block,
                    struct phobos_position end)
{
    if (block->end == source->token_count)
        return false;
    const struct token *token = &source->tokens[block->end];
    return (end.line == 0 || end.line == token->line) &&
           (end.column == 0 || end.column == token_column(source, token));
}

static void consider(struct candidates *found, const struct source *source,
                     const struct phobos_block *block, struct phobos_position end)
{
    if (!found->first)
        found->first = block;
    if (!ends_at(source, block, end))
        return;
    if (!found->has_match)
        found->first_token = block->keyword;
    found->has_match = true;
    found->end_token = block->end > found->end_token ? block->end : found->end_token;
}

static struct candidates find_candidates(const struct source *source, struct phobos_position start,
                                         struct phobos_position end)
{
    const struct phobos_outline *outline = source->notes;
    struct candidates found = {0};
    if (!source_has_line(source, start.line))
        return found;
    if (start.column > 0) {
        const struct token *token = source_token_at(source, start.line, start.column);
        if (token && token->tag == LUA_FUNCTION)
            consider(
                &found, source,
                &outline->blocks[phobos_block_from(outline, (uint32_t)(token - source->tokens))],
                end);
        return found;
    }
    size_t first = phobos_block_from(outline, source->lines[start.line].first_token);
    /* luac takes the line of the parenthesis for local and anonymous functions. */
    if (first > 0 && outline->blocks[first - 1].parenthesis_line == start.line)
        first--;
    for (size_t i = first;
         i < outline->block_count && source->tokens[outline->blocks[i].keyword].line <= start.line;
         i++) {
        if (i - first == MOST_CANDIDATES)
            return (struct candidates){found.first, true, found.first->keyword,
                                       source->token_count};
        consider(&found, source, &outline->blocks[i], end);
    }
    return found;
}

/* A claim whose column was moved to try a shift takes the end's column along. */
static struct phobos_position end_of(const struct phobos_unit *unit, const struct claim *claim)
{
    return (struct phobos_position){
        claim->other_line,
        unit->end.column > 0 ? unit->end.column + claim->column - unit->start.column : 0};
}

static struct candidates candidates_of(const struct phobos_unit *unit, const struct claim *claim)
{
    return find_candidates(claim->source, (struct phobos_position){claim->line, claim->column},
                           end_of(unit, claim));
}

static struct phrase start_phrase(const struct claim *claim)
{
    if (!source_has_line(claim->source, claim->line))
        return phrase_format("past the end of the source");
    const struct token *token =
        claim->column > 0 ? source_token_at(claim->source, claim->line, claim->column) : NULL;
    return token
               ? phrase_format("at %s", EXCERPT(token_text(claim->source, token)))
               : phrase_format(claim->column > 0 ? "where no token does" : "on a line without one");
}

static struct phrase place_phrase(uint64_t line, uint64_t column, bool has_column)
{
    return has_column ? phrase_format("%" PRIu64 ":%" PRIu64, line, column)
                      : phrase_format("line %" PRIu64, line);
}

bool phobos_function_is_faulty(const struct phobos_program *program, const struct claim *claim,
                               struct fault *fault)
{
    const struct source *source = claim->source;
    const struct phobos_unit *unit = phobos_unit_of(program, claim);
    struct candidates found = candidates_of(unit, claim);
    if (found.has_match)
        return false;
    if (!found.first)
        return FAULT(fault, PHOBOS_SOURCE_FUNCTION,
                     "a function starts %s, expected the keyword 'function'",
                     start_phrase(claim).text);
    if (found.first->end == source->token_count)
        return FAULT(fault, PHOBOS_SOURCE_FUNCTION, "the function has no 'end' in the source");
    const struct token *end = &source->tokens[found.first->end];
    bool has_column = unit->end.column > 0;
    return FAULT(fault, PHOBOS_SOURCE_FUNCTION,
                 "the function ends at %s, expected %s, where its 'end' is",
                 place_phrase(unit->end.line, unit->end.column, has_column).text,
                 place_phrase(end->line, token_column(source, end), has_column).text);
}

struct blame phobos_blame_function(const struct phobos_program *program, const struct claim *claim)
{
    const struct phobos_unit *unit = phobos_unit_of(program, claim);
    const struct source *source = claim->source;
    bool is_end = candidates_of(unit, claim).first != NULL;
    struct phobos_position start = {claim->line, is_end ? claim->column : 0};
    /* The column is at fault if all is well without it. */
    struct candidates by_line =
        find_candidates(source, start, (struct phobos_position){unit->end.line, 0});
    bool is_column = unit->record_at > 0 && by_line.has_match;
    static const char *const fields[2][2] = {{"line_defined", "last_line_defined"},
                                             {"record.column_defined", "record.end_column"}};
    return (struct blame){
        span_at((is_column ? unit->record_at : unit->at) + (is_end ? PHOBOS_WORD : 0), PHOBOS_WORD),
        phrase_format("functions[%zu].%s", unit->index, fields[is_column][is_end])};
}

bool phobos_variable_is_faulty(const struct phobos_program *program, const struct claim *claim,
                               struct fault *fault)
{
    const struct phobos_unit *unit = phobos_unit_of(program, claim);
    bool is_local = claim->kind == PHOBOS_CLAIM_LOCAL;
    struct dbgcheck_text name =
        phobos_name_at(program, is_local ? unit->locals : unit->upvalue_names, claim->index).text;
    struct candidates found = {.has_match = true, .end_token = claim->source->token_count};
    if (unit->start.line > 0)
        found = find_candidates(claim->source, unit->start, unit->end);
    /* A function that is not where it says has a finding of its own. */
    if (!found.has_match ||
        phobos_has_name(program->session, claim->source, found.first_token, found.end_token, name))
        return false;
    fault->cause =
        "a variable was renamed or removed after the build, or the emitter makes up names";
    return FAULT(fault, PHOBOS_SOURCE_VARIABLE,
                 "%s is named %s, expected a name that occurs in the %s",
                 is_local ? "a local" : "an upvalue", QUOTE(name),
                 unit->start.line > 0 ? "function" : "file");
}
