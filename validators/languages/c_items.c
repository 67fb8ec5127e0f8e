#include "languages/c_items.h"

static bool is_among(struct dbgcheck_text name, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count && name.size > 0; i++) {
        if ((uint8_t)words[i][0] == name.data[0] &&
            text_equal(name, text_of(words[i], strlen(words[i]))))
            return true;
    }
    return false;
}

/* The parentheses after these hold no declarator. */
static bool takes_operand(struct dbgcheck_text name)
{
    static const char *const words[] = {
        "_Alignas",      "_Alignof",    "_Atomic",        "_BitInt",
        "_Generic",      "_Pragma",     "_Static_assert", "__asm",
        "__asm__",       "__attribute", "__attribute__",  "__declspec",
        "__typeof",      "__typeof__",  "alignas",        "alignof",
        "asm",           "sizeof",      "static_assert",  "typeof",
        "typeof_unqual",
    };
    return is_among(name, words, COUNT_OF(words));
}

bool c_is_keyword(struct dbgcheck_text name)
{
    static const char *const words[] = {
        "_Bool",   "_Complex",  "_Noreturn", "_Thread_local", "__extension__",
        "auto",    "bool",      "break",     "case",          "char",
        "const",   "constexpr", "continue",  "default",       "do",
        "double",  "else",      "enum",      "extern",        "float",
        "for",     "goto",      "if",        "inline",        "int",
        "long",    "register",  "restrict",  "return",        "short",
        "signed",  "static",    "struct",    "switch",        "thread_local",
        "typedef", "union",     "unsigned",  "void",          "volatile",
        "while",
    };
    return is_among(name, words, COUNT_OF(words)) || takes_operand(name);
}

/* How far one item is read. */
struct progress {
    struct c_item item;
    uint32_t parentheses;
    uint32_t braces;
    uint32_t operand_depth; /* 0, or the parentheses inside a keyword's operand. */
    bool has_initializer;
};

static void open_parenthesis(const struct c_cutter *cutter, struct progress *progress)
{
    struct c_item *item = &progress->item;
    progress->parentheses++;
    if (item->last == C_NO_TOKEN || item->name != C_NO_TOKEN || progress->braces > 0 ||
        progress->operand_depth > 0 || cutter->tokens[item->last].kind != TOKEN_NAME)
        return;
    const struct token *before = &cutter->tokens[item->last];
    struct dbgcheck_text name = text_of(cutter->text + before->offset, before->length);
    if (takes_operand(name))
        progress->operand_depth = progress->parentheses;
    else if (!c_is_keyword(name))
        item->name = item->last;
}

/* A brace that starts an item is the body of an old-style definition, whose head ended in ';'. */
static bool opens_body(const struct c_cutter *cutter, const struct progress *progress)
{
    uint32_t before = progress->item.last;
    return before == C_NO_TOKEN || (!progress->has_initializer &&
                                    c_punctuator(cutter->text, &cutter->tokens[before]) == ')');
}

static void close_bracket(struct c_cutter *cutter, uint32_t *depth)
{
    if (*depth == 0)
        cutter->is_unbalanced = true;
    else
        --*depth;
}

/* Takes in the token at index, and tells whether it ends the item. */
static bool ends_item(struct c_cutter *cutter, struct progress *progress, uint32_t index)
{
    bool is_outermost = progress->parentheses == 0 && progress->braces == 0;
    switch (c_punctuator(cutter->text, &cutter->tokens[index])) {
    case '(':
        open_parenthesis(cutter, progress);
        return false;
    case ')':
        if (progress->operand_depth == progress->parentheses)
            progress->operand_depth = 0;
        close_bracket(cutter, &progress->parentheses);
        return false;
    case '{':
        if (is_outermost && opens_body(cutter, progress))
            progress->item.body = index;
        progress->braces++;
        return false;
    case '}':
        close_bracket(cutter, &progress->braces);
        return progress->item.body != C_NO_TOKEN && progress->braces == 0;
    case '=':
        progress->has_initializer |= is_outermost;
        return false;
    case ';':
        return is_outermost;
    default:
        return false;
    }
}

bool c_next_item(struct c_cutter *cutter, struct c_item *item)
{
    struct progress progress = {.item = {C_NO_TOKEN, C_NO_TOKEN, C_NO_TOKEN, C_NO_TOKEN}};
    for (bool ended = false; !ended && cutter->next < cutter->token_count; cutter->next++) {
        if (cutter->tokens[cutter->next].flags & TOKEN_NOT_CODE)
            continue;
        if (progress.item.first == C_NO_TOKEN)
            progress.item.first = cutter->next;
        ended = ends_item(cutter, &progress, cutter->next);
        progress.item.last = cutter->next;
    }
    cutter->is_unbalanced |= progress.parentheses > 0 || progress.braces > 0;
    *item = progress.item;
    return item->first != C_NO_TOKEN && !cutter->is_unbalanced;
}
