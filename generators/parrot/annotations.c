/* Writes annotations in either layout, and the lookups that follow from them. */
#include "generators/parrot/draft.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define FILE_NAME "story%" PRId64 ".tale"

static const struct {
    const char *name;
    int64_t type;
    int64_t early_type;
} kinds[PARROT_GEN_KEY_COUNT] = {
    [PARROT_GEN_FILE] = {"file", 2, 1},
    [PARROT_GEN_LINE] = {"line", 1, 0},
    [PARROT_GEN_COLUMN] = {"column", 1, 0},
    [PARROT_GEN_OBJECT] = {"object", 3, 2},
};

/* Gives key_count if the key is not in use. */
static size_t find_key(const struct parrot_gen_unit *unit, enum parrot_gen_key_kind kind)
{
    size_t i = 0;
    while (i < unit->key_count && unit->keys[i].kind != kind)
        i++;
    return i;
}

static int64_t stored_value(struct parrot_gen_draft *draft, enum parrot_gen_key_kind kind,
                            int64_t value)
{
    if (kind == PARROT_GEN_OBJECT)
        return draft->style.early_annotations ? parrot_gen_number_constant(draft)
                                              : parrot_gen_signature(draft, (size_t)value);
    if (kind != PARROT_GEN_FILE)
        return value;
    char name[40];
    snprintf(name, sizeof name, FILE_NAME, value);
    return parrot_gen_string(draft, name);
}

void parrot_gen_annotate(struct parrot_gen_draft *draft, enum parrot_gen_key_kind kind,
                         int64_t value)
{
    struct parrot_gen_unit *unit = &draft->unit;
    size_t id = find_key(unit, kind);
    if (id == unit->key_count)
        unit->keys[unit->key_count++] = (struct parrot_gen_annotation_key){
            .kind = kind, .name = parrot_gen_string(draft, kinds[kind].name)};
    unit->keys[id].entry_count++;
    unit->keys[id].value = value;

    struct buffer *out = &draft->annotations[draft->style.early_annotations ? 0 : id];
    parrot_gen_word(draft, out, parrot_gen_if_marking(draft, "annotation.offset"),
                    (int64_t)unit->words);
    if (draft->style.early_annotations)
        parrot_gen_word(draft, out, parrot_gen_if_marking(draft, "annotation.key"), (int64_t)id);
    parrot_gen_word(draft, out, parrot_gen_if_marking(draft, "annotation.value"),
                    stored_value(draft, kind, value));
}

bool parrot_gen_annotate_named(struct parrot_gen_draft *draft, const char *name, int64_t value)
{
    for (enum parrot_gen_key_kind kind = 0; kind < PARROT_GEN_KEY_COUNT; kind++) {
        if (strcmp(name, kinds[kind].name) == 0) {
            parrot_gen_annotate(draft, kind, value);
            return true;
        }
    }
    return false;
}

void parrot_gen_look_up_annotations(struct parrot_gen_draft *draft, uint64_t word)
{
    const struct parrot_gen_unit *unit = &draft->unit;
    struct buffer *out = &draft->specimen->annotation_lookups;
    buffer_printf(out, "%" PRIu64, word);
    for (enum parrot_gen_key_kind kind = 0; kind <= PARROT_GEN_COLUMN; kind++) {
        size_t id = find_key(unit, kind);
        if (id == unit->key_count)
            buffer_string(out, "\t-");
        else
            buffer_printf(out, kind == PARROT_GEN_FILE ? "\t" FILE_NAME : "\t%" PRId64,
                          unit->keys[id].value);
    }
    buffer_string(out, "\t-\n");
}

static void write_keys(struct parrot_gen_draft *draft)
{
    const struct parrot_gen_unit *unit = &draft->unit;
    bool early = draft->style.early_annotations;
    parrot_gen_word(draft, draft->file, "keys.count", (int64_t)unit->key_count);
    int64_t first = 0;
    for (const struct parrot_gen_annotation_key *key = unit->keys;
         key < unit->keys + unit->key_count; first += key++->entry_count) {
        parrot_gen_word(draft, draft->file, "keys.name", key->name);
        parrot_gen_word(draft, draft->file, "keys.type",
                        early ? kinds[key->kind].early_type : kinds[key->kind].type);
        if (early)
            continue;
        parrot_gen_word(draft, draft->file, "keys.first", first);
        parrot_gen_word(draft, draft->file, "keys.entries", key->entry_count);
    }
}

void parrot_gen_write_annotations(struct parrot_gen_draft *draft)
{
    struct buffer *file = draft->file;
    bool early = draft->style.early_annotations;
    bool odd = draft->style.odd_data != 0;
    int64_t entries = 0;
    for (size_t i = 0; i < draft->unit.key_count; i++)
        entries += draft->unit.keys[i].entry_count;
    parrot_gen_word(draft, file, "annotations.data", early ? 0 : 2 * entries + odd);
    if (early) {
        write_keys(draft);
        parrot_gen_word(draft, file, NULL, entries > 0); /* One group, of all entries. */
        buffer_fill(file, 0, entries > 0 ? 2 * (size_t)draft->style.width : 0);
        parrot_gen_word(draft, file, "annotations.entries", entries);
    }
    for (size_t i = 0; i < PARROT_GEN_KEY_COUNT; i++)
        parrot_gen_take(draft, &draft->annotations[i]);
    buffer_fill(file, 0, odd ? (size_t)draft->style.width : 0);
    if (!early)
        write_keys(draft);
    parrot_gen_mark(&draft->marks, "annotations.end", file, 0);
    draft->unit.key_count = 0;
}
