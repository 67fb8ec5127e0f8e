/* Writes a source again with only its layout changed, and tells where each token went. As
 * elsewhere in generators/, a buffer that has failed means that memory ran out. */
#ifndef GENERATORS_LAYOUTS_H
#define GENERATORS_LAYOUTS_H

#include "generators/core/buffer.h"
#include "generators/core/random.h"

#include <dbgcheck/dbgcheck.h>

/* A kind comes after the one that it is built on. */
enum change_kind {
    CHANGE_NONE,
    CHANGE_BLANK_LINES,
    CHANGE_COMMENT_LINES,
    CHANGE_TRAILING_COMMENTS,
    CHANGE_LONG_COMMENTS,
    CHANGE_TOUCHING_COMMENTS,
    CHANGE_INDENTATION,
    CHANGE_NO_INDENTATION,
    CHANGE_TABS,
    CHANGE_CRLF,
    CHANGE_CR,
    CHANGE_BOM,
    CHANGE_NO_FINAL_NEWLINE,
    CHANGE_TOKEN_LINES,
    CHANGE_ONE_LINE,
    CHANGE_SPLICES,
    CHANGE_LINES_PAST_255,
    CHANGE_LINES_PAST_65535,
    CHANGE_COLUMNS_PAST_255,
    CHANGE_COLUMNS_PAST_65535,
    CHANGE_STRING_LINES, /* No layout adds these, but a program may have them. */
    CHANGE_KIND_COUNT,
};

#define KIND_BIT(kind) (UINT32_C(1) << (kind))

struct change_kind_info {
    const char *name;       /* "blank-lines"; permanent, as known failures hold it. */
    const char *title;      /* "blank lines" */
    enum change_kind basis; /* An emitter that fails with this kind is bound to fail here too. */
    bool keeps_lines;
};

extern const struct change_kind_info change_kinds[CHANGE_KIND_COUNT];

/* Puts text, and then count times fill, in the place of some white space. Any subset of a layout's
 * changes is a layout too, and so is one with smaller counts above 0. */
struct change {
    enum change_kind kind;
    size_t file; /* The caller's number for the source. */
    size_t gap;  /* How many tokens and comments come before it. */
    size_t offset;
    size_t removed;
    const char *text;
    char fill;
    size_t count;
};

static inline size_t change_count(const struct buffer *changes)
{
    return changes->size / sizeof(struct change);
}

static inline struct change *change_at(const struct buffer *changes, size_t index)
{
    return (struct change *)(void *)changes->data + index;
}

/* A source as its author wrote it. */
struct original {
    const struct syntax *syntax; /* NULL if its language is not known: it is then only copied. */
    struct dbgcheck_text text;
    struct buffer tokens;
    uint32_t kinds; /* The changes that are safe in it. */
    bool renumbers; /* It sets its own line numbers. */
};

/* name tells the language. text must last until buffer_free(&original->tokens). */
void original_open(struct original *original, const char *name, struct dbgcheck_text text);

/* The next name in quotes after the word "include"; unknown after the last. Zero *position first.
 */
struct dbgcheck_text original_next_include(const struct original *original, size_t *position);

/* The text as an emitter sees it that does not count the lines of this kind. False if there are
 * none. */
bool original_without_lines(const struct original *original, enum change_kind kind,
                            struct buffer *text);

/* Both append changes, in the order of the text. A mix draws from a set of kinds. */
void layout_of_kind(const struct original *original, size_t file, enum change_kind kind,
                    struct buffer *changes);
void layout_of_mix(const struct original *original, size_t file, uint32_t kinds,
                   struct random *random, struct buffer *changes);

/* Where a token is. Columns count bytes from 1, after any byte-order mark. */
struct place {
    uint32_t line;
    uint32_t column;
    uint32_t last_line;
    /* Some compilers put a token at the splices right before it. The same as above if none are. */
    uint32_t splice_line;
    uint32_t splice_column;
};

/* A source in one layout. All pages of an original have the same tokens, comments aside. */
struct page {
    const struct syntax *syntax;
    struct buffer text;
    struct buffer places;
    uint32_t bom_columns; /* What a compiler may add to the columns of line 1. */
};

/* Applies those of the changes that are for file. False if that would alter the tokens, as it can
 * in a source that the lexer misreads. Call page_free() either way. */
bool page_write(struct page *page, const struct original *original, size_t file,
                const struct buffer *changes);
void page_free(struct page *page);

/* Without its end; unknown if there is no such line. */
struct dbgcheck_text page_line(const struct page *page, uint64_t line);
uint64_t page_line_at(const struct page *page, size_t offset);

static inline size_t page_token_count(const struct page *page)
{
    return page->places.size / sizeof(struct place);
}

static inline const struct place *page_place(const struct page *page, size_t token)
{
    return (const struct place *)(const void *)page->places.data + token;
}

#endif
