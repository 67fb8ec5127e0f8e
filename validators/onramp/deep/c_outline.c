#include "onramp/deep/c_outline.h"

/* The kinds of facts. The first two have a kind for each onramp_c_place. The items on a line are
 * its first and those that start on it, so that two facts cover any number of them. */
enum {
    IN_ITEM = 0,
    IN_ITEM_FROM_LINE = IN_ITEM + ONRAMP_ANYWHERE + 1,
    NAMES_FUNCTION = IN_ITEM_FROM_LINE + ONRAMP_ANYWHERE + 1,
    NAMES_MACRO,
};

struct survey {
    const struct onramp_program *program;
    const struct source *source;
    struct onramp_c_outline *outline;
};

static uint64_t key_at(const struct survey *survey, uint32_t index)
{
    return onramp_key_of(token_text(survey->source, &survey->source->tokens[index]));
}

static bool is_symbol(const struct survey *survey, uint64_t key)
{
    return onramp_has_symbol(survey->program, key, ONRAMP_ROLE_PLAIN) ||
           onramp_has_symbol(survey->program, key, ONRAMP_ROLE_BODY);
}

static void note(const struct survey *survey, uint64_t key, unsigned kind, uint32_t place,
                 uint32_t value)
{
    onramp_note(survey->program->session, &survey->outline->facts, key, kind, place, value);
}

static bool cut_items(const struct survey *survey)
{
    const struct source *source = survey->source;
    struct onramp_c_outline *outline = survey->outline;
    struct c_cutter cutter = {
        .text = source->text.data, .tokens = source->tokens, .token_count = source->token_count};
    size_t capacity = 0;
    for (struct c_item item; c_next_item(&cutter, &item);) {
        outline->items =
            memory_grow(survey->program->session, outline->items, (size_t)outline->item_count + 1,
                        &capacity, sizeof *outline->items);
        if (!outline->items)
            return false;
        outline->items[++outline->item_count] = (struct onramp_c_item){.tokens = item};
    }
    return !cutter.is_unbalanced;
}

/* Notes what is #defined, and the names that a splice cuts in two, which could be anything. */
static void survey_directives(const struct survey *survey)
{
    const struct source *source = survey->source;
    for (uint32_t i = 1; i + 1 < source->token_count; i++) {
        const struct token *token = &source->tokens[i];
        const struct token *before = token - 1;
        if (token->kind == TOKEN_SPLICE && before->kind == TOKEN_NAME &&
            before->offset + before->length == token->offset) {
            survey->outline->lines[token->line].may_hold_macro = true;
            survey->outline->lines[token[1].line].may_hold_macro = true;
        }
        if ((token->flags & TOKEN_IN_DIRECTIVE) && token_is(source, token, "define")) {
            uint32_t name = i + 1 + (token[1].kind == TOKEN_SPLICE && i + 2 < source->token_count);
            note(survey, key_at(survey, name), NAMES_MACRO, 0, true);
        }
    }
}

static bool is_upper_case(struct dbgcheck_text name)
{
    for (size_t i = 0; i < name.size; i++) {
        if (name.data[i] >= 'a' && name.data[i] <= 'z')
            return false;
    }
    return name.size >= 2;
}

static void note_place(const struct survey *survey, uint32_t number, uint64_t key,
                       enum onramp_c_place place)
{
    uint32_t line = survey->source->tokens[survey->outline->items[number].tokens.first].line;
    note(survey, key, IN_ITEM + place, number, number);
    note(survey, key, IN_ITEM_FROM_LINE + place, line, number);
}

static void survey_name(const struct survey *survey, uint32_t number, uint32_t index)
{
    const struct c_item *item = &survey->outline->items[number].tokens;
    const struct token *token = &survey->source->tokens[index];
    struct dbgcheck_text name = token_text(survey->source, token);
    uint64_t key = onramp_key_of(name);
    if (index < item->body && is_symbol(survey, key))
        note_place(survey, number, key,
                   item->body == C_NO_TOKEN ? ONRAMP_IN_DECLARATION : ONRAMP_IN_HEAD);
    uint64_t cut_key = name.size > ONRAMP_UNCUT_BYTES
                           ? onramp_key_of(text_of(name.data, ONRAMP_UNCUT_BYTES))
                           : key;
    if (onramp_has_symbol(survey->program, cut_key, ONRAMP_ROLE_STATIC))
        note_place(survey, number, cut_key, ONRAMP_ANYWHERE);
    if (is_upper_case(name) || onramp_recall(&survey->outline->facts, key, NAMES_MACRO, 0))
        survey->outline->lines[token->line].may_hold_macro = true;
}

/* Where a walk through one item's code is. */
struct position {
    const struct token *before;
    uint32_t depth;        /* Of all brackets, counted from 1. */
    uint32_t call_depth;   /* 0, or the depth inside the outermost call. */
    uint32_t return_depth; /* 0, or the depth of the outermost return statement. */
    bool return_is_statement;
};

static void survey_parenthesis(const struct survey *survey, struct position *at)
{
    const struct source *source = survey->source;
    if (!at->before)
        return;
    struct onramp_c_line *line = &survey->outline->lines[at->before->line];
    struct dbgcheck_text name = token_text(source, at->before);
    bool is_named = at->before->kind == TOKEN_NAME && !c_is_keyword(name);
    if (is_named && !is_symbol(survey, onramp_key_of(name)))
        line->may_hold_macro = true;
    if (at->call_depth == 0 && (is_named || c_punctuator(source->text.data, at->before) == ')')) {
        at->call_depth = at->depth;
        line->may_call = true;
    }
}

static void survey_token(const struct survey *survey, struct onramp_c_item *item,
                         const struct token *token, struct position *at)
{
    const struct source *source = survey->source;
    struct onramp_c_line *line = &survey->outline->lines[token->line];
    int punctuator = c_punctuator(source->text.data, token);
    at->depth += punctuator == '(' || punctuator == '{';
    if (punctuator == '(')
        survey_parenthesis(survey, at);
    if (at->return_depth == 0 && token_is(source, token, "return")) {
        int before = at->before ? c_punctuator(source->text.data, at->before) : 0;
        at->return_depth = at->depth;
        at->return_is_statement = before == ';' || before == '{' || before == '}';
    }
    line->may_call |= at->call_depth > 0;
    line->may_return |= at->return_depth > 0;
    if (token != &source->tokens[item->tokens.last])
        item->ends_in_return = at->return_depth > 0 && at->return_is_statement;
    if (punctuator == ')' && at->depth == at->call_depth)
        at->call_depth = 0;
    if (punctuator == ';' && at->depth <= at->return_depth)
        at->return_depth = 0;
    at->depth -= punctuator == ')' || punctuator == '}';
    at->before = token;
}

static bool has_parameters(const struct source *source, const struct c_item *item)
{
    const struct token *last = &source->tokens[item->body - 1];
    return item->body >= item->first + 3 && !token_is(source, last - 1, "(") &&
           !(token_is(source, last - 1, "void") && token_is(source, last - 2, "("));
}

static void survey_item(const struct survey *survey, uint32_t number)
{
    const struct token *tokens = survey->source->tokens;
    struct onramp_c_outline *outline = survey->outline;
    struct onramp_c_item *item = &outline->items[number];
    const struct c_item *cut = &item->tokens;
    bool is_function = cut->body != C_NO_TOKEN && cut->name != C_NO_TOKEN;
    bool is_linked = is_function && is_symbol(survey, key_at(survey, cut->name));
    if (is_linked) {
        item->name_key = key_at(survey, cut->name);
        note(survey, item->name_key, NAMES_FUNCTION, 0, number);
        item->has_parameters = has_parameters(survey->source, cut);
    }
    for (uint32_t i = tokens[cut->first].line; i <= tokens[cut->last].line; i++) {
        struct onramp_c_line *line = &outline->lines[i];
        line->first_item = line->first_item ? line->first_item : number;
        line->function = is_linked ? number : line->function;
    }
    outline->lines[tokens[cut->last].line].may_return |= cut->body != C_NO_TOKEN;
    struct position at = {.depth = 1};
    for (uint32_t i = cut->first; i <= cut->last; i++) {
        if (tokens[i].flags & TOKEN_NOT_CODE)
            continue;
        if (tokens[i].kind == TOKEN_NAME)
            survey_name(survey, number, i);
        survey_token(survey, item, &tokens[i], &at);
    }
}

struct onramp_c_outline *onramp_outline_c(const struct onramp_program *program,
                                          const struct source *source)
{
    struct session *session = program->session;
    struct survey survey = {program, source, memory_new(session, 1, sizeof *survey.outline)};
    struct onramp_c_outline *outline = survey.outline;
    if (!outline || !cut_items(&survey))
        return NULL;
    outline->lines = memory_new(session, (size_t)source->line_count + 1, sizeof *outline->lines);
    if (!outline->lines)
        return NULL;
    survey_directives(&survey);
    for (uint32_t number = 1; number <= outline->item_count; number++)
        survey_item(&survey, number);
    return session->failure ? NULL : outline;
}

static const struct onramp_c_item *item_numbered(const struct onramp_c_outline *outline,
                                                 uint32_t number)
{
    return number ? &outline->items[number] : NULL;
}

const struct onramp_c_item *onramp_c_item_with(const struct onramp_c_outline *outline,
                                               uint32_t line, uint64_t c_key,
                                               enum onramp_c_place place)
{
    /* Nearly every row is in its own function, which takes no search of a large table. */
    const struct onramp_c_item *function = item_numbered(outline, outline->lines[line].function);
    if (place == ONRAMP_IN_HEAD && function && function->name_key == c_key)
        return function;
    uint32_t number = onramp_recall(&outline->facts, c_key, IN_ITEM_FROM_LINE + place, line);
    if (number == 0)
        number =
            onramp_recall(&outline->facts, c_key, IN_ITEM + place, outline->lines[line].first_item);
    return item_numbered(outline, number);
}

const struct onramp_c_item *onramp_c_function(const struct onramp_c_outline *outline,
                                              uint64_t c_key)
{
    return item_numbered(outline, onramp_recall(&outline->facts, c_key, NAMES_FUNCTION, 0));
}
