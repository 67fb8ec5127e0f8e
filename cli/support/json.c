#include "cli/support/json.h"

#include "cli/support/print.h"

static void *allocate_for_jansson(size_t size)
{
    void *block = malloc(size);
    if (!block)
        out_of_memory();
    return block;
}

void json_set_up(void)
{
    json_set_alloc_funcs(allocate_for_jansson, free);
}

json_t *json_escaped(struct dbgcheck_text text)
{
    char *escaped = escaped_copy(text);
    json_t *string = json_string_nocheck(escaped);
    free(escaped);
    return string;
}

/* Before Jansson 2.14 a key ends at its first NUL, so 0 is spelt 1 1, and 1 is spelt 1 2. */
static char *spell_key(struct dbgcheck_text key)
{
    uint8_t *spelt = allocate(key.size + 1, 2);
    uint8_t *end = spelt;
    for (size_t i = 0; i < key.size; i++) {
        uint8_t byte = key.data[i];
        if (byte <= 1) {
            *end++ = 1;
            byte++;
        }
        *end++ = byte;
    }
    return (char *)spelt;
}

json_t *json_map_get(const json_t *map, struct dbgcheck_text key)
{
    char *spelt = spell_key(key);
    json_t *value = json_object_get(map, spelt);
    free(spelt);
    return value;
}

void json_map_set(json_t *map, struct dbgcheck_text key, json_t *value)
{
    char *spelt = spell_key(key);
    json_object_set_new_nocheck(map, spelt, value);
    free(spelt);
}

void json_print(FILE *out, json_t *value)
{
    json_dumpf(value, out, JSON_INDENT(2));
    putc('\n', out);
    json_decref(value);
}

static bool starts_with(struct dbgcheck_text text, const char *prefix)
{
    return text.size >= strlen(prefix) && memcmp(text.data, prefix, strlen(prefix)) == 0;
}

static size_t member_index(json_t *object, const char *wanted)
{
    size_t index = 0;
    for (void *at = json_object_iter(object); at && strcmp(json_object_iter_key(at), wanted) != 0;
         at = json_object_iter_next(object, at))
        index++;
    return index;
}

bool json_document_check_version(const struct json_document *document, const char *kind, int latest)
{
    json_t *version = json_object_get(document->root, "version");
    if (!version) {
        complain("%s:1: not a %s: expected an object with \"version\": %d", document->path, kind,
                 latest);
        return false;
    }
    json_int_t number = json_integer_value(version);
    if (number >= 1 && number <= latest)
        return true;
    size_t line =
        json_document_line(document, document->root, member_index(document->root, "version"));
    if (number > latest)
        complain("%s:%zu: this %s has version %" JSON_INTEGER_FORMAT
                 ", and this dbgcheck reads up to version %d; use a newer dbgcheck",
                 document->path, line, kind, number, latest);
    else
        complain("%s:%zu: \"version\" must be a whole number, such as %d", document->path, line,
                 latest);
    return false;
}

bool json_document_load(struct json_document *document, const char *path, struct dbgcheck_text text,
                        const char *kind)
{
    if (starts_with(text, "\xef\xbb\xbf"))
        text = (struct dbgcheck_text){text.data + 3, text.size - 3};
    *document = (struct json_document){.path = path, .text = text};
    if (starts_with(text, "\xff\xfe") || starts_with(text, "\xfe\xff") ||
        (text.size >= 2 && (text.data[0] == 0 || text.data[1] == 0))) {
        complain("%s:1: the %s is UTF-16 or UTF-32; save it as UTF-8", path, kind);
        return false;
    }
    json_error_t error;
    document->root = json_loadb(text.data ? (const char *)text.data : "", text.size,
                                JSON_REJECT_DUPLICATES, &error);
    if (!document->root) {
        complain("%s:%d:%d: the %s is not valid JSON: %s", path, error.line, error.column, kind,
                 error.text);
        return false;
    }
    return true;
}

bool json_document_parse(struct json_document *document, const char *path,
                         struct dbgcheck_text text, const char *kind, int latest_version)
{
    return json_document_load(document, path, text, kind) &&
           json_document_check_version(document, kind, latest_version);
}

void json_document_free(struct json_document *document)
{
    json_decref(document->root);
    *document = (struct json_document){0};
}

/* Jansson keeps no positions, but it keeps order. So an item (a member or an element, at any
 * depth) is found by counting the items before it, first in the tree and then in the text. */

struct open_container {
    json_t *container;
    void *member;
    size_t index;
};

static json_t *next_child(struct open_container *open)
{
    size_t index = open->index++;
    if (json_is_array(open->container))
        return json_array_get(open->container, index);
    open->member = index == 0 ? json_object_iter(open->container)
                              : json_object_iter_next(open->container, open->member);
    return json_object_iter_value(open->member);
}

static size_t count_items_before(json_t *root, const json_t *container, size_t index)
{
    struct open_container *stack = array_grow(NULL, 0, sizeof *stack);
    stack[0] = (struct open_container){.container = root};
    size_t depth = 1;
    size_t items = 0;
    while (depth > 0 &&
           !(stack[depth - 1].container == container && stack[depth - 1].index == index)) {
        json_t *child = next_child(&stack[depth - 1]);
        if (!child) {
            depth--;
            continue;
        }
        items++;
        if (json_is_array(child) || json_is_object(child)) {
            stack = array_grow(stack, depth, sizeof *stack);
            stack[depth++] = (struct open_container){.container = child};
        }
    }
    free(stack);
    return items;
}

size_t json_document_line(const struct json_document *document, const json_t *container,
                          size_t index)
{
    size_t items_left = count_items_before(document->root, container, index);
    size_t line = 1;
    bool in_string = false;
    bool item_may_start = false;
    for (size_t pos = 0; pos < document->text.size; pos++) {
        uint8_t byte = document->text.data[pos];
        if (in_string) {
            pos += byte == '\\';
            in_string = byte != '"';
        } else if (byte <= ' ') {
            line += byte == '\n';
        } else {
            if (item_may_start && byte != ']' && byte != '}' && items_left-- == 0)
                break;
            in_string = byte == '"';
            item_may_start = byte == '[' || byte == '{' || byte == ',';
        }
    }
    return line;
}
