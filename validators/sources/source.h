/* The sources that one input names: each asked for once, and cut into lines and tokens. */
#ifndef SOURCES_SOURCE_H
#define SOURCES_SOURCE_H

#include "core/session.h"
#include "languages/lexer.h"

struct source_line {
    uint32_t offset; /* After a byte-order mark. */
    uint32_t length; /* Without the line end. */
    /* The tokens that start on the line or run into it are those from first_token to just before
     * end_token. If there are none, both give the next token. */
    uint32_t first_token;
    uint32_t end_token;
    bool has_code; /* One of them is not TOKEN_NOT_CODE. */
};

struct source {
    struct dbgcheck_text name; /* As the input first gave it. */
    const char *path;          /* For findings. */
    const char *problem;       /* Why it cannot be used, or NULL. If set, it has no lines. */
    bool is_optional;          /* The format sets this if it may be missing without a finding. */

    const struct language *language;
    struct dbgcheck_text text;
    struct source_line *lines; /* Counted from 1. A final line end starts no line. */
    uint32_t line_count;       /* An empty file has one. */
    struct token *tokens;      /* Without comments. */
    uint32_t token_count;
    bool renumbers; /* It sets its own line numbers, so that nothing is compared with it. */

    size_t index; /* In the order in which the sources were first named. */
    void *notes;  /* The format's own, such as the source's blocks. */
};

/* Starts zeroed but for the session, whose memory it uses. */
struct sources {
    struct session *session;
    struct source **list;
    size_t count;

    size_t capacity;
    struct source_key *keys; /* A hash table. */
    size_t key_count;
    size_t slot_count;
};

/* The source DIRECTORY/FILE, or FILE if directory is empty. Names that lead to the same text give
 * the same source. With language NULL the extension decides. Gives NULL if the session has failed.
 * It hashes the name, so keep the answer while rows stay in one file. */
struct source *sources_find(struct sources *sources, struct dbgcheck_text directory,
                            struct dbgcheck_text file, const struct language *language);

/* Fills in the lines and tokens of a source that has its text and language. */
void source_index(struct session *session, struct source *source);

static inline bool source_has_line(const struct source *source, uint64_t line)
{
    return line >= 1 && line <= source->line_count;
}

/* The rest take only lines that the source has. */

static inline struct dbgcheck_text source_line_text(const struct source *source, uint64_t line)
{
    return text_of(source->text.data + source->lines[line].offset, source->lines[line].length);
}

/* The last token of the line that starts at or before the column; NULL if there is none. */
const struct token *source_token_near(const struct source *source, uint64_t line, uint64_t column);

/* The token that starts just there, or NULL. */
const struct token *source_token_at(const struct source *source, uint64_t line, uint64_t column);

static inline uint32_t token_column(const struct source *source, const struct token *token)
{
    return token->offset - source->lines[token->line].offset + 1;
}

static inline struct dbgcheck_text token_text(const struct source *source,
                                              const struct token *token)
{
    return text_of(source->text.data + token->offset, token->length);
}

static inline bool token_is(const struct source *source, const struct token *token,
                            const char *word)
{
    return text_equal(token_text(source, token), text_of(word, strlen(word)));
}

/* Source text for a message: 'text', escaped and cut. Unlike QUOTE it is no part of a finding's
 * identity, which should not change with every edit. */
struct phrase source_excerpt(struct dbgcheck_text text);

#define EXCERPT(source_text) (source_excerpt(source_text).text)

#endif
