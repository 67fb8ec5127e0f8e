#include "parrot/deep/outline.h"
#include "languages/pir.h"

enum {
    CALL = 1 << PARROT_SET_ARGS | 1 << PARROT_GET_RESULTS,
    PARAMETERS = 1 << PARROT_GET_PARAMS,
    RETURN = 1 << PARROT_SET_RETURNS,
    ANYTHING = CALL | PARAMETERS | RETURN,
};

/* Any other word after a dot is a macro. */
static const struct directive {
    const char *name;
    enum parrot_line_kind kind;
    uint8_t calls;
} directives[] = {
    {".annotate", PARROT_SILENT, 0},
    {".local", PARROT_SILENT, 0},
    {".param", PARROT_SILENT, 0},
    {".end", PARROT_SILENT, 0},
    {".lex", PARROT_SILENT, 0},
    {".namespace", PARROT_SILENT, 0},
    {".HLL", PARROT_SILENT, 0},
    {".loadlib", PARROT_SILENT, 0},
    {".include", PARROT_SILENT, 0},
    {".macro_const", PARROT_SILENT, 0},
    {".pcc_sub", PARROT_SILENT, 0},
    {".macro", PARROT_DEFINITION, ANYTHING},
    {".sub", PARROT_DIRECTIVE, PARAMETERS},
    {".return", PARROT_DIRECTIVE, RETURN},
    {".const", PARROT_DIRECTIVE, 0},
    {".globalconst", PARROT_DIRECTIVE, 0},
    {".yield", PARROT_DIRECTIVE, RETURN},
    {".tailcall", PARROT_DIRECTIVE, 0},
    {".get_result", PARROT_DIRECTIVE, 0},
    {".get_results", PARROT_DIRECTIVE, 0},
    {".call", PARROT_DIRECTIVE, 0},
    {".invocant", PARROT_DIRECTIVE, 0},
    {".begin_call", PARROT_DIRECTIVE, CALL},
    {".begin_return", PARROT_DIRECTIVE, RETURN},
    {".begin_yield", PARROT_DIRECTIVE, RETURN},
    {".end_call", PARROT_DIRECTIVE, 0},
    {".end_return", PARROT_DIRECTIVE, 0},
    {".end_yield", PARROT_DIRECTIVE, 0},
    {".set_arg", PARROT_DIRECTIVE, 0},
    {".set_return", PARROT_DIRECTIVE, 0},
    {".set_yield", PARROT_DIRECTIVE, 0},
};

struct outliner {
    const struct source *source;
    struct parrot_line *lines;
    bool in_sub;
    bool in_body; /* Past the parameters at its head. */
    bool in_definition;
    bool in_arguments; /* Of a macro, which may take many lines. */
    size_t braces;     /* That are open among them. */
    uint32_t opener;   /* The line that last opened a heredoc. */
};

const char *parrot_call_op_name(enum parrot_call_op op)
{
    static const char *const names[] = {"set_args", "get_params", "set_returns", "get_results"};
    return names[op];
}

static const struct directive *directive_of(const struct source *source, const struct token *token)
{
    for (size_t i = 0; i < COUNT_OF(directives); i++) {
        if (token_is(source, token, directives[i].name))
            return &directives[i];
    }
    return NULL;
}

/* With constant operands these make no instruction. */
static bool is_test(const struct source *source, const struct token *token)
{
    static const char *const tests[] = {"if", "unless", "eq", "ne", "lt", "le", "gt", "ge"};
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        if (token_is(source, token, tests[i]))
            return true;
    }
    return false;
}

static void read_first_word(struct outliner *outliner, const struct token *word,
                            struct parrot_line *line)
{
    const struct source *source = outliner->source;
    const struct directive *directive = word->tag == PIR_DOTTED ? directive_of(source, word) : NULL;
    if (directive) {
        line->kind = (uint8_t)directive->kind;
        line->calls = directive->calls;
        line->splices = outliner->in_sub && token_is(source, word, ".include");
        outliner->in_definition = directive->kind == PARROT_DEFINITION;
        if (token_is(source, word, ".sub") || token_is(source, word, ".end"))
            outliner->in_sub = directive->kind == PARROT_DIRECTIVE;
        /* Only parameters right after .sub take its line. A coroutine has others further on. */
        if (outliner->in_body && token_is(source, word, ".param")) {
            line->kind = PARROT_DIRECTIVE;
            line->calls = PARAMETERS;
        }
    } else if (word->tag == PIR_DOTTED) {
        line->kind = PARROT_MACRO_CALL;
        line->splices = !outliner->in_sub;
    } else {
        line->kind = word->tag == PIR_LABEL ? PARROT_LABEL : PARROT_STATEMENT;
        line->needs_code = line->kind == PARROT_STATEMENT && !is_test(source, word);
    }
    if (line->kind != PARROT_SILENT || token_is(source, word, ".annotate"))
        outliner->in_body = !token_is(source, word, ".sub");
}

/* A method's name follows its object directly. */
static bool is_macro(const struct source *source, const struct token *token)
{
    if (token->tag != PIR_DOTTED || directive_of(source, token))
        return false;
    const struct token *before = token > source->tokens ? token - 1 : NULL;
    return !before || before->offset + before->length < token->offset ||
           before->kind == TOKEN_PUNCTUATION || before->tag == PIR_LABEL;
}

static void read_punctuation(struct outliner *outliner, uint8_t byte, bool follows_macro,
                             struct parrot_line *line)
{
    if (byte == '(') {
        line->calls |= CALL;
        outliner->in_arguments |= follows_macro;
    } else if (byte == '{' && outliner->in_arguments) {
        outliner->braces++;
    } else if (byte == '}' && outliner->braces > 0) {
        outliner->braces--;
    } else if (byte == ')' && outliner->braces == 0) {
        outliner->in_arguments = false;
    }
}

static void read_tokens(struct outliner *outliner, uint32_t number)
{
    const struct source *source = outliner->source;
    struct parrot_line *line = &outliner->lines[number];
    bool follows_macro = false;
    for (uint32_t i = line->first_word; i < source->lines[number].end_token; i++) {
        const struct token *token = &source->tokens[i];
        if (outliner->in_definition) {
            outliner->in_definition = !token_is(source, token, ".endm");
        } else if (token->kind == TOKEN_PUNCTUATION) {
            read_punctuation(outliner, source->text.data[token->offset], follows_macro, line);
        } else if (token->tag == PIR_HEREDOC_OPENER) {
            outliner->opener = number;
        } else if (token->length >= strlen("set_args")) {
            for (unsigned op = 0; op < PARROT_CALL_OP_COUNT; op++)
                line->calls |= (uint8_t)(token_is(source, token, parrot_call_op_name(op)) << op);
        }
        follows_macro = !outliner->in_definition && is_macro(source, token);
        line->uses_macro |= follows_macro;
    }
}

static void read_line(struct outliner *outliner, uint32_t number)
{
    const struct source *source = outliner->source;
    const struct source_line *row = &source->lines[number];
    struct parrot_line *line = &outliner->lines[number];
    uint32_t word = row->first_token;
    while (word < row->end_token && source->tokens[word].tag == PIR_LABEL)
        word++;
    line->first_word = word < row->end_token ? word : row->first_token;
    if (outliner->in_definition)
        line->kind = PARROT_DEFINITION;
    else if (outliner->in_arguments)
        line->kind = PARROT_MACRO_CALL;
    else
        read_first_word(outliner, &source->tokens[line->first_word], line);
    read_tokens(outliner, number);
    line->uses_macro |= line->kind == PARROT_MACRO_CALL;
    if (line->kind == PARROT_DEFINITION || line->kind == PARROT_MACRO_CALL)
        line->calls = ANYTHING;
}

/* Takes a line of a heredoc. */
static void find_terminator(struct outliner *outliner, uint32_t number)
{
    const struct source_line *row = &outliner->source->lines[number];
    const struct token *heredoc = &outliner->source->tokens[row->first_token];
    if (outliner->opener == 0 || heredoc->offset + heredoc->length != row->offset + row->length)
        return;
    struct parrot_line *line = &outliner->lines[number];
    *line = outliner->lines[outliner->opener];
    line->needs_code = false;
    line->partner = outliner->opener;
    outliner->lines[outliner->opener].partner = number;
    outliner->opener = 0;
}

/* Else the implicit return after it may have an earlier line: a macro may be empty, a test folded
 * away, and a long call has the line of its start. */
static bool makes_own_code(const struct source *source, const struct parrot_line *line)
{
    if (line->kind != PARROT_DIRECTIVE)
        return line->needs_code;
    const struct token *word = &source->tokens[line->first_word];
    bool is_pmc_constant = token_is(source, word, ".const") &&
                           line->first_word + 1 < source->token_count &&
                           word[1].kind == TOKEN_STRING;
    return is_pmc_constant || line->calls != 0;
}

static void mark_last_lines(const struct source *source, struct parrot_line *lines)
{
    bool before_end = false;
    for (uint32_t number = source->line_count; number > 0; number--) {
        struct parrot_line *line = &lines[number];
        if (line->kind == PARROT_SILENT)
            before_end |= token_is(source, &source->tokens[line->first_word], ".end");
        line->is_last = before_end;
        bool is_terminator = line->partner > 0 && line->partner < number;
        before_end &= is_terminator || !makes_own_code(source, line);
        line->calls |= line->is_last ? RETURN : 0;
    }
}

struct parrot_line *parrot_outline(struct session *session, const struct source *source)
{
    struct outliner outliner = {
        .source = source,
        .lines = memory_new(session, (size_t)source->line_count + 2, sizeof *outliner.lines),
        /* PASM has no .sub: all of a file is one. */
        .in_sub = parrot_text_ends_with(source->name, text_of(".pasm", strlen(".pasm"))),
    };
    if (!outliner.lines)
        return NULL;
    for (uint32_t number = 1; number <= source->line_count; number++) {
        const struct source_line *row = &source->lines[number];
        if (row->has_code)
            read_line(&outliner, number);
        else if (row->first_token < row->end_token)
            find_terminator(&outliner, number);
    }
    mark_last_lines(source, outliner.lines);
    return outliner.lines;
}
