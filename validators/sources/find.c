/* From a name in the input to its source, which the caller is asked for once. */
#include "sources/source.h"

enum {
    /* No file system takes a longer path. Beyond it, names are told apart by their size alone. */
    LONGEST_NAME = 4096
};

/* A source is entered under each of its names, and under the address of its text. */
struct source_key {
    struct source *source;
    uint64_t hash;
    struct dbgcheck_text directory;
    struct dbgcheck_text file;
    const uint8_t *text;
};

static struct dbgcheck_text head_of(struct dbgcheck_text name)
{
    return text_of(name.data, min_size(name.size, LONGEST_NAME));
}

static uint64_t add_to_hash(uint64_t hash, struct dbgcheck_text text)
{
    for (size_t i = 0; i < text.size; i++)
        hash = (hash ^ text.data[i]) * UINT64_C(0x100000001b3);
    return hash ^ hash >> 29;
}

static bool same_name(struct dbgcheck_text a, struct dbgcheck_text b)
{
    return a.size == b.size && text_equal(head_of(a), head_of(b));
}

static struct source_key *slot_of(const struct sources *sources, const struct source_key *key)
{
    for (uint64_t at = key->hash;; at++) {
        struct source_key *slot = &sources->keys[at & (sources->slot_count - 1)];
        if (!slot->source ||
            (slot->hash == key->hash && slot->text == key->text &&
             same_name(slot->file, key->file) && same_name(slot->directory, key->directory)))
            return slot;
    }
}

/* For two more keys. */
static bool make_room(struct sources *sources)
{
    if ((sources->key_count + 2) * 2 <= sources->slot_count)
        return true;
    struct sources old = *sources;
    size_t slot_count = max_size(8, old.slot_count * 2);
    struct source_key *keys = memory_new(sources->session, slot_count, sizeof *keys);
    if (!keys)
        return false;
    sources->keys = keys;
    sources->slot_count = slot_count;
    for (size_t i = 0; i < old.slot_count; i++) {
        if (old.keys[i].source)
            *slot_of(sources, &old.keys[i]) = old.keys[i];
    }
    memory_free(sources->session, old.keys);
    return true;
}

static void enter(struct sources *sources, struct source_key key, struct source *source)
{
    key.source = source;
    *slot_of(sources, &key) = key;
    sources->key_count++;
}

/* With a NUL after it. */
static struct dbgcheck_text join(struct session *session, struct dbgcheck_text directory,
                                 struct dbgcheck_text file)
{
    size_t start = directory.size + (directory.size > 0);
    uint8_t *name = memory_new(session, start + file.size + 1, 1);
    if (name && directory.size > 0) {
        memcpy(name, directory.data, directory.size);
        name[directory.size] = '/';
    }
    if (name && file.size > 0)
        memcpy(name + start, file.data, file.size);
    return text_of(name, start + file.size);
}

/* By its byte-order mark, or by the zero byte of each ASCII character. */
static bool is_utf16(struct dbgcheck_text text)
{
    const uint8_t *bytes = text.data;
    return TEXT_STARTS_WITH(text, "\xff\xfe") || TEXT_STARTS_WITH(text, "\xfe\xff") ||
           (text.size >= 4 && !bytes[0] != !bytes[1] && !bytes[0] == !bytes[2] &&
            !bytes[1] == !bytes[3]);
}

static const char *problem_of(const struct dbgcheck_source *given)
{
    if (!given->text.data)
        return given->problem ? given->problem : "there is no such file";
    if (given->text.size > DBGCHECK_MAX_SOURCE_SIZE)
        return "it is larger than 64 MB, the limit for a source";
    return is_utf16(given->text) ? "it is UTF-16 text; save it as UTF-8" : NULL;
}

static struct source *add_source(struct sources *sources, struct source model)
{
    struct session *session = sources->session;
    struct source **list = memory_grow(session, sources->list, sources->count, &sources->capacity,
                                       sizeof(struct source *));
    struct source *source = list ? memory_new(session, 1, sizeof *source) : NULL;
    if (!source)
        return NULL;
    *source = model;
    source->index = sources->count;
    sources->list = list;
    list[sources->count++] = source;
    if (source->problem) {
        session->summary.sources_missing++;
    } else {
        session->summary.sources_read++;
        source_index(session, source);
    }
    return source;
}

static struct source *load(struct sources *sources, struct dbgcheck_text name,
                           const struct language *language)
{
    const struct dbgcheck_options *options = &sources->session->options;
    struct dbgcheck_source given = {0};
    if (name.size < LONGEST_NAME)
        options->read_source(options->deep_context, name, &given);
    else
        given.problem = "its name is too long for a file";
    struct source model = {
        .name = name,
        .path = given.path ? given.path : (const char *)name.data,
        .problem = problem_of(&given),
        .language = language ? language : language_of(name),
        .text = given.text,
    };
    if (model.problem || given.text.size == 0)
        return add_source(sources, model);

    struct source_key key = {.text = given.text.data};
    key.hash = add_to_hash(given.text.size, text_of(&key.text, sizeof key.text));
    struct source *source = slot_of(sources, &key)->source;
    if (!source && (source = add_source(sources, model)))
        enter(sources, key, source);
    return source;
}

struct source *sources_find(struct sources *sources, struct dbgcheck_text directory,
                            struct dbgcheck_text file, const struct language *language)
{
    struct session *session = sources->session;
    if (session->failure || !make_room(sources))
        return NULL;
    struct source_key key = {
        .hash = add_to_hash(add_to_hash(file.size, head_of(directory)), head_of(file)),
        .directory = directory,
        .file = file,
    };
    struct source *source = slot_of(sources, &key)->source;
    if (source)
        return source;
    struct dbgcheck_text name = join(session, head_of(directory), head_of(file));
    source = name.data ? load(sources, name, language) : NULL;
    if (source)
        enter(sources, key, source);
    return session->failure ? NULL : source;
}
