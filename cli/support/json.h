/* JSON through Jansson: safe strings out, and errors by line in. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include "cli/support/base.h"

#include <jansson.h>

/* Makes Jansson end the program when memory runs out, so that its results need no test. Call it
 * before any thread starts. */
void json_set_up(void);

/* A JSON string of any bytes: control bytes and invalid UTF-8 become \xNN. */
json_t *json_escaped(struct dbgcheck_text text);

/* An object as a map whose keys may hold any byte, NUL too. Setting takes over the value. */
json_t *json_map_get(const json_t *map, struct dbgcheck_text key);
void json_map_set(json_t *map, struct dbgcheck_text key, json_t *value);

/* Prints a value, indented, with a newline, and releases it. */
void json_print(FILE *out, json_t *value);

/* A versioned file that the user keeps: an object with the key "version". */
struct json_document {
    const char *path;
    struct dbgcheck_text text;
    json_t *root;
};

/* kind is for messages, as in "baseline". Complains and returns false on a syntax error or on a
 * version above latest_version. text must last as long as the document. */
bool json_document_parse(struct json_document *document, const char *path,
                         struct dbgcheck_text text, const char *kind, int latest_version);
void json_document_free(struct json_document *document);

/* The two halves of json_document_parse(), for a file whose version may be left out. */
bool json_document_load(struct json_document *document, const char *path, struct dbgcheck_text text,
                        const char *kind);
bool json_document_check_version(const struct json_document *document, const char *kind,
                                 int latest);

/* The line on which the index-th member or element of container starts. */
size_t json_document_line(const struct json_document *document, const json_t *container,
                          size_t index);

#endif
