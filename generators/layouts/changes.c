/* Every change is made in one gap between two tokens, and is safe whatever is done in the others.
 */
#include "generators/layouts/syntax.h"
#include "languages/pir.h"

const struct change_kind_info change_kinds[CHANGE_KIND_COUNT] = {
    [CHANGE_NONE] = {"plain", "the plain layout", CHANGE_NONE, false},
    [CHANGE_BLANK_LINES] = {"blank-lines", "blank lines", CHANGE_NONE, false},
    [CHANGE_COMMENT_LINES] = {"comment-lines", "lines that hold only a comment", CHANGE_NONE,
                              false},
    [CHANGE_TRAILING_COMMENTS] = {"trailing-comments", "a comment at the end of a line",
                                  CHANGE_NONE, true},
    [CHANGE_LONG_COMMENTS] = {"long-comments", "lines inside a comment", CHANGE_NONE, false},
    [CHANGE_TOUCHING_COMMENTS] = {"touching-comments", "a multi-line comment that touches a token",
                                  CHANGE_LONG_COMMENTS, false},
    [CHANGE_INDENTATION] = {"indentation", "more indentation", CHANGE_NONE, true},
    [CHANGE_NO_INDENTATION] = {"no-indentation", "code in the first column", CHANGE_NONE, true},
    [CHANGE_TABS] = {"tabs", "a tab, whose width is one column", CHANGE_NONE, true},
    [CHANGE_CRLF] = {"crlf", "CR LF line ends", CHANGE_NONE, true},
    [CHANGE_CR] = {"cr", "lone CR line ends", CHANGE_NONE, false},
    [CHANGE_BOM] = {"bom", "a byte-order mark", CHANGE_NONE, true},
    [CHANGE_NO_FINAL_NEWLINE] = {"no-final-newline", "no final newline", CHANGE_NONE, true},
    [CHANGE_TOKEN_LINES] = {"token-lines", "one token a line", CHANGE_NONE, false},
    [CHANGE_ONE_LINE] = {"one-line", "several statements on one line", CHANGE_NONE, false},
    [CHANGE_SPLICES] = {"splices", "lines joined by a backslash", CHANGE_NONE, false},
    [CHANGE_LINES_PAST_255] = {"lines-past-255", "lines past 255 (8 bits)", CHANGE_BLANK_LINES,
                               false},
    [CHANGE_LINES_PAST_65535] = {"lines-past-65535", "lines past 65,535 (16 bits)",
                                 CHANGE_LINES_PAST_255, false},
    [CHANGE_COLUMNS_PAST_255] = {"columns-past-255", "columns past 255 (8 bits)",
                                 CHANGE_INDENTATION, true},
    [CHANGE_COLUMNS_PAST_65535] = {"columns-past-65535", "columns past 65,535 (16 bits)",
                                   CHANGE_COLUMNS_PAST_255, true},
    [CHANGE_STRING_LINES] = {"string-lines", "lines inside a string", CHANGE_NONE, false},
};

enum {
    PAST_255 = 300,
    PAST_65535 = 66000,
    MIXED_PERCENT = 40,
};

/* The white space before a token, or after the last. */
struct gap {
    const struct original *original;
    struct buffer *changes;
    size_t file;
    size_t index;
    const struct token *before; /* Either may be NULL. */
    const struct token *after;
    size_t start;
    size_t end;
    size_t line_start; /* After its last line end; start if it has none. */
    bool ends_line;
    bool in_block; /* PIR allows no empty line between .begin_call and .end_call, and their like. */
};

static bool is_in(const struct gap *gap, const struct language *language)
{
    return gap->original->syntax->language == language;
}

static bool is_directive(const struct token *token)
{
    return token && token->flags & TOKEN_IN_DIRECTIVE;
}

/* It must stand on lines of its own, just as they are. */
static bool is_verbatim(const struct gap *gap, const struct token *token)
{
    if (is_in(gap, &pir_language))
        return token && (token->tag == PIR_HEREDOC || token->tag == PIR_POD);
    return is_in(gap, &lua_language) && is_directive(token);
}

static bool is_frozen(const struct gap *gap)
{
    const struct token *after = gap->after;
    return (gap->before && gap->before->kind == TOKEN_SPLICE) ||
           (after && after->kind == TOKEN_SPLICE) || is_verbatim(gap, gap->before) ||
           is_verbatim(gap, after);
}

static bool starts_line(const struct gap *gap)
{
    return gap->after && (gap->ends_line || !gap->before);
}

static bool follows_code(const struct gap *gap)
{
    return gap->before && gap->before->kind != TOKEN_COMMENT && !is_directive(gap->before);
}

static bool is_separator(const struct gap *gap, const struct token *token)
{
    uint8_t byte = gap->original->text.data[token->offset];
    return token->kind != TOKEN_PUNCTUATION || (byte != 0 && strchr("()[]{};,", byte));
}

/* A lexer may cut an operator that it does not know in two. */
static bool may_hold_space(const struct gap *gap)
{
    return gap->end > gap->start || !gap->after ||
           (gap->original->syntax->parts_touching_tokens &&
            (is_separator(gap, gap->before) || is_separator(gap, gap->after)));
}

static bool is_between_code(const struct gap *gap)
{
    return follows_code(gap) && gap->after && !is_directive(gap->after) && may_hold_space(gap);
}

static void add(const struct gap *gap, enum change_kind kind, size_t start, size_t end,
                const char *text, char fill, size_t count)
{
    struct change change = {kind, gap->file, gap->index, start, end - start, text, fill, count};
    buffer_bytes(gap->changes, &change, sizeof change);
}

static void add_lines(const struct gap *gap, enum change_kind kind, const char *text, size_t blank)
{
    if (starts_line(gap) && !gap->in_block)
        add(gap, kind, gap->line_start, gap->line_start, text, '\n', blank);
}

static void add_indentation(const struct gap *gap, enum change_kind kind, size_t spaces)
{
    if (starts_line(gap))
        add(gap, kind, gap->end, gap->end, "", ' ', spaces);
}

static void replace_line_ends(const struct gap *gap, enum change_kind kind, const char *text)
{
    const struct token *before = gap->before;
    enum line_ends ends = gap->original->syntax->language->line_ends;
    bool in_comment = before && before->kind == TOKEN_COMMENT;
    for (size_t at = in_comment ? before->offset : gap->start; at < gap->end;) {
        const uint8_t *byte = gap->original->text.data + at;
        size_t size = line_end_size(gap->original->text, at, ends);
        if (size == 1 && *byte == '\n' && (at == 0 || byte[-1] != '\\'))
            add(gap, kind, at, at + 1, text, 0, 0);
        at += max_size(size, 1);
    }
}

/* Its last byte and the comment's first would start another kind of comment. */
static bool would_fuse(const struct gap *gap)
{
    return gap->original->text.data[gap->start - 1] ==
           (uint8_t)gap->original->syntax->touching_comment[0];
}

/* A directive of C, and any statement of PIR or PASM, needs its line end. */
static bool may_end_file(const struct gap *gap)
{
    return gap->before && !is_directive(gap->before) &&
           (!is_in(gap, &pir_language) || is_spelled(gap->original, gap->before, ".end"));
}

static void change_gap(const struct gap *gap, enum change_kind kind)
{
    const struct syntax *syntax = gap->original->syntax;
    switch (kind) {
    case CHANGE_BLANK_LINES:
        add_lines(gap, kind, "", 1);
        break;
    case CHANGE_LINES_PAST_255:
    case CHANGE_LINES_PAST_65535:
        add_lines(gap, kind, "", kind == CHANGE_LINES_PAST_255 ? PAST_255 : PAST_65535);
        break;
    case CHANGE_COMMENT_LINES:
    case CHANGE_LONG_COMMENTS:
        add_lines(gap, kind,
                  kind == CHANGE_COMMENT_LINES ? syntax->comment_line : syntax->long_comment, 0);
        break;
    case CHANGE_TRAILING_COMMENTS:
        if (follows_code(gap) && gap->ends_line)
            add(gap, kind, gap->start, gap->start, syntax->trailing_comment, 0, 0);
        break;
    case CHANGE_TOUCHING_COMMENTS:
        if (follows_code(gap) && may_hold_space(gap) && !would_fuse(gap))
            add(gap, kind, gap->start, gap->start, syntax->touching_comment, 0, 0);
        break;
    case CHANGE_INDENTATION:
        add_indentation(gap, kind, 1 + gap->index % 5);
        break;
    case CHANGE_COLUMNS_PAST_255:
    case CHANGE_COLUMNS_PAST_65535:
        add_indentation(gap, kind, kind == CHANGE_COLUMNS_PAST_255 ? PAST_255 : PAST_65535);
        break;
    case CHANGE_NO_INDENTATION:
        if (starts_line(gap) && gap->end > gap->line_start)
            add(gap, kind, gap->line_start, gap->end, "", 0, 0);
        break;
    case CHANGE_TABS:
        if (gap->after && gap->end > gap->line_start)
            add(gap, kind, gap->line_start, gap->end, "\t", 0, 0);
        break;
    case CHANGE_CRLF:
    case CHANGE_CR:
        replace_line_ends(gap, kind, kind == CHANGE_CR ? "\r" : "\r\n");
        break;
    case CHANGE_BOM:
        if (!gap->before && gap->start == 0)
            add(gap, kind, 0, 0, "\xef\xbb\xbf", 0, 0);
        break;
    case CHANGE_NO_FINAL_NEWLINE:
        if (!gap->after && gap->ends_line && may_end_file(gap))
            add(gap, kind, gap->start, gap->end, "", 0, 0);
        break;
    case CHANGE_TOKEN_LINES:
        if (is_between_code(gap))
            add(gap, kind, gap->start, gap->end, "\n", ' ', gap->index * 4 % 11);
        break;
    case CHANGE_ONE_LINE:
        if (is_between_code(gap) && gap->ends_line)
            add(gap, kind, gap->start, gap->end, " ", 0, 0);
        break;
    case CHANGE_SPLICES:
        if (is_between_code(gap) && gap->ends_line)
            add(gap, kind, gap->start, gap->line_start, " \\\n", 0, 0);
        break;
    default:
        break;
    }
}

/* Fills in the gap that gap->index names; false past the last. */
static bool find_gap(struct gap *gap)
{
    const struct original *original = gap->original;
    if (!original->syntax || gap->index > token_count(original))
        return false;
    const struct token *before = gap->before = gap->after;
    gap->after = gap->index < token_count(original) ? token_at(original, gap->index) : NULL;
    gap->start = before ? before->offset + before->length : bom_size(original->text);
    gap->end = gap->after ? gap->after->offset : original->text.size;
    gap->line_start = gap->end;
    while (gap->line_start > gap->start &&
           line_end_size(original->text, gap->line_start - 1,
                         original->syntax->language->line_ends) == 0)
        gap->line_start--;
    gap->ends_line = gap->line_start > gap->start;
    if (before && is_in(gap, &pir_language) && before->tag == PIR_DOTTED)
        gap->in_block = TEXT_STARTS_WITH(spelling(original, before), ".begin_") ||
                        (gap->in_block && !TEXT_STARTS_WITH(spelling(original, before), ".end"));
    return true;
}

/* Leaves a few of the changes from first on, evenly spread. */
static void thin_out(struct buffer *changes, size_t first, size_t kept)
{
    size_t count = change_count(changes) - first;
    if (count <= kept)
        return;
    for (size_t i = 0; i < kept; i++)
        *change_at(changes, first + i) = *change_at(changes, first + i * count / kept);
    buffer_truncate(changes, (first + kept) * sizeof(struct change));
}

void layout_of_kind(const struct original *original, size_t file, enum change_kind kind,
                    struct buffer *changes)
{
    if (!(original->kinds & KIND_BIT(kind)))
        return;
    size_t first = change_count(changes);
    for (struct gap gap = {original, changes, .file = file}; find_gap(&gap); gap.index++) {
        if (!is_frozen(&gap))
            change_gap(&gap, kind);
    }
    /* One at the top for a large number, and one further down for a large step. */
    if (kind == CHANGE_LINES_PAST_255 || kind == CHANGE_LINES_PAST_65535)
        thin_out(changes, first, 2);
    if (kind == CHANGE_COLUMNS_PAST_65535)
        thin_out(changes, first, 3);
}

void layout_of_mix(const struct original *original, size_t file, uint32_t kinds,
                   struct random *random, struct buffer *changes)
{
    for (struct gap gap = {original, changes, .file = file}; find_gap(&gap); gap.index++) {
        if (is_frozen(&gap) || (!gap.ends_line && !random_percent(random, MIXED_PERCENT)))
            continue;
        enum change_kind kind =
            (enum change_kind)random_between(random, CHANGE_BLANK_LINES, CHANGE_SPLICES);
        if (kinds & original->kinds & KIND_BIT(kind))
            change_gap(&gap, kind);
    }
}
