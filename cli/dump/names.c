#include "cli/dump/names.h"

#include "cli/support/number.h"

enum {
    ESCAPE_SIZE = 4
};

/* True if \xNN stands at pos. */
static bool read_escape(struct dbgcheck_text text, size_t pos, uint64_t *byte)
{
    if (text.data[pos] != '\\' || text.size - pos < ESCAPE_SIZE || text.data[pos + 1] != 'x')
        return false;
    const char number[] = {'0', 'x', (char)text.data[pos + 2], (char)text.data[pos + 3]};
    return parse_number(number, sizeof number, byte);
}

/* out needs room for ESCAPE_SIZE times the name, and a NUL. Returns where that NUL is. */
static char *escape_into(char *out, struct dbgcheck_text name)
{
    *out = '\0';
    for (size_t start = 0; start < name.size;) {
        size_t end = start;
        uint64_t byte;
        while (end < name.size && !read_escape(name, end, &byte))
            end++;
        dbgcheck_escape((struct dbgcheck_text){name.data + start, end - start}, out,
                        (end - start) * ESCAPE_SIZE + 1);
        out += strlen(out);
        if (end < name.size)
            out = stpcpy(out, "\\x5c");
        start = end + 1;
    }
    return out;
}

char *dump_escape(struct dbgcheck_text name)
{
    char *escaped = allocate(name.size + 1, ESCAPE_SIZE);
    escape_into(escaped, name);
    return escaped;
}

bool location_has_path(const struct dbgcheck_location *location)
{
    return location->file.data || location->directory.size > 0;
}

char *dump_escape_path(const struct dbgcheck_location *location)
{
    if (!location_has_path(location))
        return NULL;
    char *escaped = allocate(location->directory.size + location->file.size + 1, ESCAPE_SIZE);
    char *end = escape_into(escaped, location->directory);
    if (location->directory.size > 0)
        *end++ = '/';
    escape_into(end, location->file);
    return escaped;
}

size_t dump_unescape(struct dbgcheck_text escaped, uint8_t *raw)
{
    size_t size = 0;
    for (size_t pos = 0; pos < escaped.size;) {
        uint64_t byte;
        bool is_escape = read_escape(escaped, pos, &byte);
        raw[size++] = is_escape ? (uint8_t)byte : escaped.data[pos];
        pos += is_escape ? ESCAPE_SIZE : 1;
    }
    return size;
}

static bool same_text(struct dbgcheck_text a, struct dbgcheck_text b)
{
    return !a.data == !b.data && a.size == b.size &&
           (a.data == b.data || memcmp(a.data, b.data, a.size) == 0);
}

/* A saved dump has each path in one piece. */
static bool is_joined(const struct dbgcheck_location *split, struct dbgcheck_text path)
{
    size_t slash = split->directory.size;
    return path.size == slash + 1 + split->file.size && path.data[slash] == '/' &&
           memcmp(path.data, split->directory.data, slash) == 0 &&
           (split->file.size == 0 ||
            memcmp(path.data + slash + 1, split->file.data, split->file.size) == 0);
}

bool location_same_names(const struct dbgcheck_location *a, const struct dbgcheck_location *b)
{
    if (!same_text(a->symbol, b->symbol))
        return false;
    if (a->directory.size == 0 && b->directory.size == 0)
        return same_text(a->file, b->file);
    if (same_text(a->directory, b->directory) && same_text(a->file, b->file))
        return true;
    if (a->directory.size == 0 || b->directory.size == 0)
        return a->directory.size > 0 ? is_joined(a, b->file) : is_joined(b, a->file);
    /* One path can be split between directory and file in several ways. */
    char *a_path = dump_escape_path(a);
    char *b_path = dump_escape_path(b);
    bool same = a_path && b_path && strcmp(a_path, b_path) == 0;
    free(a_path);
    free(b_path);
    return same;
}
