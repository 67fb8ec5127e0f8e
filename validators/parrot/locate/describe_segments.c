/* What debug, constant and annotations segments hold. */
#include "core/locations.h"
#include "parrot/locate/describe.h"

const char *parrot_kind_name(enum parrot_kind kind)
{
    static const char *const names[PARROT_KIND_COUNT] = {
        [PARROT_KIND_OTHER] = "other",         [PARROT_KIND_FIXUP] = "fixup",
        [PARROT_KIND_CONSTANTS] = "constants", [PARROT_KIND_BYTECODE] = "bytecode",
        [PARROT_KIND_DEBUG] = "debug",         [PARROT_KIND_ANNOTATIONS] = "annotations",
    };
    return names[kind];
}

struct parrot_locator parrot_locator_begin(struct session *session, const struct parrot_unit *unit)
{
    struct parrot_locator locator = {.mappings = parrot_mappings_begin(session, unit)};
    locator.has_next = parrot_next_mapping(session, &locator.mappings, &locator.next);
    return locator;
}

void parrot_locate(struct session *session, struct tree *tree, struct parrot_locator *locator,
                   size_t instruction, struct dbgcheck_location location)
{
    const struct parrot_unit *unit = locator->mappings.unit;
    while (locator->has_next && locator->next.offset.value <= (int64_t)location.first) {
        locator->file = parrot_mapping_file(session, unit, &locator->next);
        locator->has_next = parrot_next_mapping(session, &locator->mappings, &locator->next);
    }
    location.file = locator->file;
    if (instruction < unit->line_count)
        location_set_signed_line(&location, parrot_line_at(unit, instruction));
    tree_locate(tree, &location);
}

/* Where instructions are not counted, their lines carry the locations. If offsets count words, a
 * line's file is known only if there is just one. */
static void describe_lines(struct session *session, struct tree *tree,
                           const struct parrot_unit *unit)
{
    struct parrot_locator locator = parrot_locator_begin(session, unit);
    bool locates = tree->detailed && !unit->starts.bits &&
                   (!unit->word_offsets || locator.mappings.count.value == 1);
    tree_array(tree, "lines");
    for (size_t i = 0; i < unit->line_count && !tree->stopped; i++) {
        if (locates)
            parrot_locate(session, tree, &locator, i,
                          unit->word_offsets ? (struct dbgcheck_location){.first = 1}
                                             : (struct dbgcheck_location){.first = i, .last = i});
        tree_int(tree_next(tree, unit->debug.data.width), NULL, parrot_line_at(unit, i));
    }
    tree_end(tree);
}

static void describe_mapping(struct session *session, struct tree *tree,
                             const struct parrot_mappings *mappings,
                             const struct parrot_mapping *mapping)
{
    const struct parrot_unit *unit = mappings->unit;
    size_t width = mappings->in.width;
    tree_object(tree, NULL);
    if (!tree->detailed || unit->dialect != PARROT_LEGACY)
        tree_int(tree_next(tree, width), "offset", mapping->offset.value);
    if (!tree->detailed || unit->dialect == PARROT_PROPOSAL || unit->dialect == PARROT_TYPED)
        tree_uint(tree_next(tree, width), "type", mapping->type);
    if (mapping->type == PARROT_MAP_SOURCE_SEGMENT)
        tree_int(tree_next(tree, width), "source_index", mapping->operand.value);
    if (mapping->type == PARROT_MAP_FILE && !mapping->inline_name.data)
        tree_int(tree_next(tree, width), "name_index", mapping->operand.value);
    tree_text(parrot_up_to(tree, &mappings->in), "name",
              parrot_mapping_file(session, unit, mapping));
    tree_end(tree);
}

void parrot_describe_debug(struct session *session, struct tree *tree,
                           const struct parrot_unit *unit)
{
    describe_lines(session, tree, unit);
    struct parrot_mappings mappings = parrot_mappings_begin(session, unit);
    if (tree->detailed && unit->dialect != PARROT_LEGACY) {
        mappings.in = unit->debug.body;
        parrot_describe_word(tree, &mappings.in, "mapping_count");
    }
    struct parrot_mapping mapping;
    tree_array(tree, "mappings");
    while (!tree->stopped && parrot_next_mapping(session, &mappings, &mapping) &&
           !mappings.in.cur.failed)
        describe_mapping(session, tree, &mappings, &mapping);
    tree_end(tree);
}

void parrot_describe_data(struct tree *tree, const struct parrot_segment *segment)
{
    struct parrot_reader in = segment->data;
    tree_array(tree, "data");
    while (cursor_left(&in.cur) > 0 && !tree->stopped)
        parrot_describe_word(tree, &in, NULL);
    tree_end(tree);
}

/* ---- Constants ---- */

/* tag is that of all entries, unless the table is tagged. */
static void describe_constant_list(struct tree *tree, const struct parrot_constants *table,
                                   struct parrot_reader *in, const char *key, int64_t tag,
                                   int64_t count)
{
    tree_array(tree, key);
    for (uint64_t i = 0; parrot_has_entry(tree, in, count, i); i++) {
        struct parrot_constant constant = {.tag = tag};
        if (tag == PARROT_TAG_NUMBER)
            cursor_skip(&in->cur, table->header->number_size);
        else if (tag == PARROT_TAG_PMC)
            parrot_buffer(in);
        else
            constant = parrot_next_name(table, in);
        if (in->cur.failed)
            break;
        if (constant.tag == PARROT_TAG_STRING) {
            tree_text(parrot_up_to(tree, in), NULL, constant.string.text);
            continue;
        }
        tree_bytes(tree, NULL, in->cur.pos - tree->space.pos);
        if (table->form.tagged)
            tree_string(tree, "type",
                        constant.tag == PARROT_TAG_NUMBER ? "number"
                        : constant.tag == PARROT_TAG_PMC  ? "PMC"
                                                          : "key");
    }
    tree_end(tree);
}

void parrot_describe_constants(struct session *session, struct tree *tree,
                               const struct parrot_header *header,
                               const struct parrot_segment *segment)
{
    struct parrot_constants table = {.header = header, .segment = *segment};
    struct parrot_reader in = segment->body;
    parrot_describe_data(tree, segment);
    if (header->number_size == 0)
        return;
    parrot_read_names(session, &table); /* Which finds the form. */
    if (table.form.tagged) {
        int64_t count = parrot_describe_word(tree, &in, "constant_count");
        describe_constant_list(tree, &table, &in, "entries", 0, count);
    } else {
        int64_t numbers = parrot_describe_word(tree, &in, "number_count");
        int64_t strings = parrot_describe_word(tree, &in, "string_count");
        int64_t pmcs = parrot_describe_word(tree, &in, "pmc_count");
        describe_constant_list(tree, &table, &in, "numbers", PARROT_TAG_NUMBER, numbers);
        describe_constant_list(tree, &table, &in, "strings", PARROT_TAG_STRING, strings);
        describe_constant_list(tree, &table, &in, "pmcs", PARROT_TAG_PMC, pmcs);
    }
    parrot_constants_free(session, &table);
}

/* ---- Annotations ---- */

struct record_list {
    const char *key;
    const char *count; /* NULL if the records are the segment's data. */
    const char *words[5];
};

/* The key of an entry that has been read up to its value. *by_order goes on from the last. */
static struct parrot_key key_of(const struct parrot_annotations *annotations, uint64_t entry,
                                int64_t last_word, size_t *by_order)
{
    while (!annotations->early && *by_order < annotations->key_count &&
           parrot_key_at(annotations, *by_order).end <= entry)
        ++*by_order;
    uint64_t index = annotations->early ? (uint64_t)last_word : *by_order;
    return index < annotations->key_count ? parrot_key_at(annotations, (size_t)index)
                                          : (struct parrot_key){.name.value = -1};
}

static void describe_records(struct session *session, struct tree *tree,
                             const struct parrot_annotations *annotations, struct parrot_reader *in,
                             const struct record_list *list)
{
    const struct parrot_unit *unit = annotations->unit;
    int64_t count = list->count ? parrot_describe_word(tree, in, list->count) : -1;
    size_t by_order = 0;
    tree_array(tree, list->key);
    for (uint64_t i = 0; parrot_has_entry(tree, in, count, i); i++) {
        int64_t last = 0;
        tree_object(tree, NULL);
        for (const char *const *word = list->words; *word && cursor_left(&in->cur) > 0; word++) {
            int64_t value = parrot_describe_word(tree, in, *word);
            bool is_value = strcmp(*word, "value") == 0;
            struct parrot_key key = is_value ? key_of(annotations, i, last, &by_order)
                                             : (struct parrot_key){.name.value = value};
            if (is_value || strcmp(*word, "name_index") == 0)
                tree_text(
                    tree, is_value ? "key" : "name",
                    parrot_constant_bytes(session, unit, PARROT_VALUE_STRING, key.name.value));
            if (key.type == PARROT_VALUE_STRING)
                tree_text(tree, "string", parrot_constant_bytes(session, unit, key.type, value));
            last = value;
        }
        tree_end(tree);
    }
    tree_end(tree);
}

void parrot_describe_annotations(struct session *session, struct tree *tree,
                                 const struct parrot_unit *unit)
{
    static const struct record_list lists[] = {
        {"entries", NULL, {"offset", "value"}},
        {"keys", "key_count", {"name_index", "type", "first", "count"}},
    };
    static const struct record_list early_lists[] = {
        {"keys", "key_count", {"name_index", "type"}},
        {"groups", "group_count", {"offset", "first"}},
        {"entries", "entry_count", {"offset", "key", "value"}},
    };
    struct parrot_annotations annotations = parrot_annotations_open(session, unit);
    struct parrot_reader data = unit->annotations.data;
    struct parrot_reader body = unit->annotations.body;
    if (annotations.early) {
        for (size_t i = 0; i < COUNT_OF(early_lists); i++)
            describe_records(session, tree, &annotations, &body, &early_lists[i]);
    } else {
        describe_records(session, tree, &annotations, &data, &lists[0]);
        describe_records(session, tree, &annotations, &body, &lists[1]);
    }
    parrot_annotations_close(session, &annotations);
}
