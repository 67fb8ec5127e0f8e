#include "sdf/deep/paths.h"

struct sdf_path sdf_dwarf_path(const char *directory, const char *name)
{
    struct sdf_path path = {.name = text_of(name, strlen(name))};
    size_t size = directory && name[0] != '/' ? strlen(directory) : 0;
    if (size > 0 && !(text_starts_with(path.name, directory, size) && name[size] == '/'))
        path.directory = text_of(directory, size);
    return path;
}

/* Takes the last part that is left once ".." is resolved; empty if there is none. */
static struct dbgcheck_text take_last_part(struct sdf_path *path)
{
    for (size_t skipped = 0; path->name.size > 0 || path->directory.size > 0;) {
        struct dbgcheck_text *rest = path->name.size > 0 ? &path->name : &path->directory;
        size_t start = rest->size;
        while (start > 0 && rest->data[start - 1] != '/')
            start--;
        struct dbgcheck_text part = text_of(rest->data + start, rest->size - start);
        rest->size = start > 0 ? start - 1 : 0;
        if (part.size == 0 || text_equal(part, text_of(".", 1)))
            continue;
        if (text_equal(part, text_of("..", 2)))
            skipped++;
        else if (skipped > 0)
            skipped--;
        else
            return part;
    }
    return text_of(NULL, 0);
}

bool sdf_paths_match(struct sdf_path a, struct sdf_path b)
{
    for (bool is_first = true;; is_first = false) {
        struct dbgcheck_text one = take_last_part(&a);
        struct dbgcheck_text other = take_last_part(&b);
        /* An empty path ends every other, and yet names no file. */
        if (one.size == 0 || other.size == 0)
            return !is_first || one.size == other.size;
        if (!text_equal(one, other))
            return false;
    }
}
