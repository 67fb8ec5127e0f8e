/* The structures by kind. A detailed tree has them by place instead. */
#include "parrot/locate/describe.h"
#include "parrot/parrot.h"

static void describe_header(struct tree *tree, const struct parrot_header *header)
{
    const uint8_t *release = header->release;
    tree_object(tree, "header");
    tree_uint(tree, "float_type", header->float_type);
    if (header->container == PARROT_NEW_HEADER) {
        tree_string(tree, "release",
                    phrase_format("%u.%u.%u", release[0], release[1], release[2]).text);
        tree_string(tree, "bytecode_version", parrot_version_text(header).text);
        tree_array(tree, "uuid");
        for (size_t i = 0; i < header->uuid.size; i++)
            tree_uint(tree, NULL, header->uuid.data[i]);
        tree_end(tree);
    } else {
        tree_string(tree, "release", phrase_format("%u.%u", release[0], release[1]).text);
    }
    tree_end(tree);
}

static void describe_directory(struct session *session, struct tree *tree,
                               const struct parrot_directory *directory)
{
    tree_array(tree, "directory");
    struct parrot_walk walk = parrot_walk_begin(directory);
    while (!tree->stopped && parrot_walk_quietly(session, &walk)) {
        tree_object(tree, NULL);
        tree_text(tree, "name", walk.segment.name);
        tree_int(tree, "type", walk.entry.type.value);
        tree_string(tree, "kind", parrot_kind_name(walk.segment.kind));
        tree_int(tree, "offset", walk.entry.offset.value);
        tree_int(tree, "size", walk.entry.size.value);
        if (walk.sound)
            tree_int(tree, "data_size", walk.segment.data_size.value);
        tree_end(tree);
    }
    tree_end(tree);
}

static void describe_code(struct tree *tree, const struct parrot_unit *unit)
{
    tree_object(tree, "bytecode");
    tree_text(tree, "name", unit->code_name);
    tree_uint(tree, "words", unit->code_size);
    if (unit->starts.bits) {
        tree_array(tree, "instruction_starts");
        for (size_t word = 0; word < unit->code_size && !tree->stopped; word++) {
            if (parrot_starts_at(&unit->starts, word))
                tree_uint(tree, NULL, word);
        }
        tree_end(tree);
    }
    tree_end(tree);
}

static void describe_unit(struct session *session, struct tree *tree,
                          const struct parrot_unit *unit)
{
    tree_object(tree, NULL);
    tree_text(tree, "name", unit->debug.name);
    tree_string(tree, "dialect", parrot_dialect_name(unit->dialect));
    tree_string(tree, "offsets_count", unit->word_offsets ? "words" : "instructions");
    if (unit->linked)
        describe_code(tree, unit);
    parrot_describe_debug(session, tree, unit);
    tree_end(tree);
}

static void describe_key(struct session *session, struct tree *tree,
                         const struct parrot_annotations *annotations, size_t index)
{
    const struct parrot_unit *unit = annotations->unit;
    struct parrot_key key = parrot_key_at(annotations, index);
    tree_object(tree, NULL);
    tree_int(tree, "name_index", key.name.value);
    tree_text(tree, "name",
              parrot_constant_bytes(session, unit, PARROT_VALUE_STRING, key.name.value));
    tree_int(tree, "type", key.stored_type.value);
    tree_array(tree, "entries");
    for (size_t i = key.first; i < key.end && !tree->stopped; i++) {
        struct parrot_annotation entry = parrot_annotation_at(annotations, i);
        tree_object(tree, NULL);
        tree_int(tree, "offset", entry.offset.value);
        tree_int(tree, "value", entry.value.value);
        if (key.type == PARROT_VALUE_STRING)
            tree_text(tree, "string",
                      parrot_constant_bytes(session, unit, key.type, entry.value.value));
        tree_end(tree);
    }
    tree_end(tree);
    tree_end(tree);
}

static void describe_annotations(struct session *session, struct tree *tree,
                                 const struct parrot_unit *unit)
{
    struct parrot_annotations annotations = parrot_annotations_open(session, unit);
    tree_object(tree, NULL);
    tree_text(tree, "name", unit->annotations.name);
    tree_string(tree, "layout", annotations.early ? "one list" : "by key");
    tree_array(tree, "keys");
    for (size_t i = 0; i < annotations.key_count && !tree->stopped; i++)
        describe_key(session, tree, &annotations, i);
    tree_end(tree);
    tree_end(tree);
    parrot_annotations_close(session, &annotations);
}

static void describe_annotation_segments(struct session *session, struct tree *tree,
                                         const struct parrot_file *file)
{
    tree_array(tree, "annotation_segments");
    struct parrot_units units;
    parrot_units_open(session, file, &units);
    const struct parrot_unit *unit;
    while (!tree->stopped && (unit = parrot_units_next_code(session, &units))) {
        if (unit->annotations.kind == PARROT_KIND_ANNOTATIONS)
            describe_annotations(session, tree, unit);
    }
    parrot_units_close(session, &units);
    tree_end(tree);
}

void parrot_describe(struct session *session, struct tree *tree)
{
    static const char *const containers[] = {
        [PARROT_BARE_SEGMENT] = "bare segment",
        [PARROT_OLD_HEADER] = "old packfile",
        [PARROT_NEW_HEADER] = "packfile",
    };
    const struct parrot_file *file = session->model;
    const struct parrot_header *header = &file->header;
    if (tree->detailed) {
        parrot_describe_by_place(session, tree);
        return;
    }
    tree_string(tree, "container", containers[header->container]);
    if (!file->header_read)
        return;
    tree_uint(tree, "word_size", header->file.width);
    tree_bool(tree, "big_endian", header->file.cur.big_endian);
    if (header->container != PARROT_BARE_SEGMENT) {
        describe_header(tree, header);
        describe_directory(session, tree, &file->directory);
    }
    tree_array(tree, "debug_segments");
    struct parrot_units units;
    parrot_units_open(session, file, &units);
    const struct parrot_unit *unit;
    while (!tree->stopped && (unit = parrot_units_next(session, &units)))
        describe_unit(session, tree, unit);
    parrot_units_close(session, &units);
    tree_end(tree);
    if (file->directory.sound[PARROT_KIND_ANNOTATIONS] > 0)
        describe_annotation_segments(session, tree, file);
}
