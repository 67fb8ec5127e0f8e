#include "cli/sources/shelf.h"

#include "cli/sources/hint.h"
#include "cli/support/input.h"
#include "cli/support/path.h"

struct shelved_source {
    char *name; /* Only if there is no such file. */
    char *shown;
    char *problem;
    uint8_t *text;
    size_t size;
};

struct shelf *shelf_new(void)
{
    struct shelf *shelf = allocate(1, sizeof *shelf);
    pthread_mutex_init(&shelf->lock, NULL);
    shelf->by_name = json_object();
    shelf->by_path = json_object();
    return shelf;
}

void shelf_free(struct shelf *shelf)
{
    if (!shelf)
        return;
    for (size_t i = 0; i < shelf->count; i++) {
        free(shelf->sources[i].name);
        free(shelf->sources[i].shown);
        free(shelf->sources[i].problem);
        free(shelf->sources[i].text);
    }
    free(shelf->sources);
    json_decref(shelf->by_name);
    json_decref(shelf->by_path);
    folders_free(&shelf->folders);
    pthread_mutex_destroy(&shelf->lock);
    free(shelf);
}

/* A copy, as a mapping would hold a descriptor, and change with the file. */
static struct shelved_source read_file(const char *path, const char *shown)
{
    struct shelved_source source = {.shown = string_copy(shown)};
    struct input input;
    if (input_open(&input, path, DBGCHECK_MAX_SOURCE_SIZE)) {
        source.size = input.content.size;
        source.text = memcpy(allocate(source.size + 1, 1), input.content.data, source.size);
    } else {
        source.problem = string_copy(
            input.too_large ? "it is larger than 64 MB, the limit for a source" : input.problem);
    }
    input_close(&input);
    return source;
}

static json_t *add(struct shelf *shelf, struct shelved_source source)
{
    shelf->sources = array_grow(shelf->sources, shelf->count, sizeof source);
    shelf->sources[shelf->count] = source;
    return json_integer((json_int_t)shelf->count++);
}

/* Gives a new reference to the source's index. */
static json_t *fetch(struct shelf *shelf, const char *name)
{
    struct found_source found = folders_find(&shelf->folders, name);
    if (!found.resolved)
        return add(shelf, (struct shelved_source){
                              .name = string_copy(name),
                              .problem = found.problem ? string_copy(found.problem) : NULL});
    json_t *index = json_object_get(shelf->by_path, found.resolved);
    if (!index) {
        index = add(shelf, read_file(found.resolved, found.shown));
        json_object_set_new_nocheck(shelf->by_path, found.resolved, index);
    }
    free(found.resolved);
    free(found.shown);
    return json_incref(index);
}

void shelf_read(void *context, struct dbgcheck_text name, struct dbgcheck_source *source)
{
    struct shelf *shelf = context;
    if (name.size == 0 || memchr(name.data, 0, name.size))
        return;
    char *key = string_format("%.*s", (int)name.size, (const char *)name.data);
    pthread_mutex_lock(&shelf->lock);
    json_t *index = json_object_get(shelf->by_name, key);
    if (!index) {
        index = fetch(shelf, key);
        json_object_set_new_nocheck(shelf->by_name, key, index);
    }
    const struct shelved_source *shelved = &shelf->sources[json_integer_value(index)];
    *source =
        (struct dbgcheck_source){{shelved->text, shelved->size}, shelved->shown, shelved->problem};
    pthread_mutex_unlock(&shelf->lock);
    free(key);
}

bool shelf_holds(const struct shelf *shelf, const char *path)
{
    char *resolved = path_resolve(path);
    bool holds = json_object_get(shelf->by_path, resolved) != NULL;
    free(resolved);
    return holds;
}

char *shelf_hint(const struct shelf *shelf)
{
    const char **missing = allocate(shelf->count, sizeof *missing);
    size_t count = 0;
    for (size_t i = 0; i < shelf->count; i++) {
        if (shelf->sources[i].name)
            missing[count++] = shelf->sources[i].name;
    }
    char *hint = count * 2 > shelf->count
                     ? hint_for_missing(&shelf->folders, missing, count, shelf->count - count)
                     : NULL;
    free(missing);
    return hint;
}
