/* The header, the directory and the segments, in the order of their bytes. */
#include "parrot/locate/describe.h"

#define BYTE(key) key, 1, DBGCHECK_NODE_UNSIGNED

/* Goes through the units in step with their segments of one kind. */
struct follower {
    struct parrot_units units;
    const struct parrot_unit *unit;
    bool is_open;
};

static void describe_padding(struct tree *tree, size_t end)
{
    if (end > tree->space.pos && end - tree->space.pos <= PARROT_ALIGNMENT)
        tree_bytes(tree, "padding", end - tree->space.pos);
}

static void describe_new_header(struct tree *tree, struct cursor *cur)
{
    static const struct tree_member members[] = {
        {"magic", PARROT_MAGIC_SIZE, DBGCHECK_NODE_TEXT},
        {BYTE("word_size")},
        {BYTE("byte_order")},
        {BYTE("float_type")},
        {BYTE("release_major")},
        {BYTE("release_minor")},
        {BYTE("release_patch")},
        {BYTE("bytecode_major")},
        {BYTE("bytecode_minor")},
        {BYTE("uuid_type")},
    };
    tree_read_members(tree, cur, members, COUNT_OF(members));
    uint64_t length = tree_read(tree, cur, "uuid_length", 1);
    tree_bytes(tree, "uuid", cursor_text(cur, length).size);
    tree_bytes(tree, "padding", cursor_text(cur, (0 - cur->pos) % PARROT_ALIGNMENT).size);
}

static void describe_old_header(struct tree *tree, struct cursor *cur, uint8_t width)
{
    const struct tree_member members[] = {
        {BYTE("word_size")},
        {BYTE("byte_order")},
        {BYTE("release_major")},
        {BYTE("release_minor")},
        {BYTE("integer_size")},
        {BYTE("float_type")},
        {"fingerprint", 10, DBGCHECK_NODE_BYTES},
        {"magic", width, DBGCHECK_NODE_ADDRESS},
        {"opcode_set", width, DBGCHECK_NODE_ADDRESS},
    };
    tree_read_members(tree, cur, members, COUNT_OF(members) - (width > 0 ? 0 : 2));
}

static void describe_header(struct session *session, struct tree *tree,
                            const struct parrot_header *header)
{
    bool is_new = header->container == PARROT_NEW_HEADER;
    struct parrot_reader in = {cursor_over(session->input), header->file.width};
    in.cur.big_endian = header->file.cur.big_endian;
    tree_object(tree, "header");
    if (is_new)
        describe_new_header(tree, &in.cur);
    else
        describe_old_header(tree, &in.cur, (uint8_t)in.width);
    if (in.width > 0) {
        parrot_describe_word(tree, &in, "directory_format");
        tree_bytes(tree, "padding", cursor_text(&in.cur, (is_new ? 3 : 1) * in.width).size);
    }
    tree_end(tree);
}

static void describe_segment_header(struct tree *tree, struct parrot_reader *in)
{
    static const char *const keys[PARROT_SEGMENT_HEADER_WORDS] = {"size", "internal_type", "id",
                                                                  "data_size"};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        parrot_describe_word(tree, in, keys[i]);
}

/* Where the count is wrong, this adds to the directory the entries before the first segment. */
static void describe_directory(struct tree *tree, struct parrot_directory *directory)
{
    struct parrot_reader in = parrot_reader_at(directory->file, directory->start);
    tree_object(tree, "directory");
    describe_segment_header(tree, &in);
    int64_t count = parrot_describe_word(tree, &in, "count");
    directory->entries = in;
    directory->count = 0;
    tree_array(tree, "entries");
    for (; parrot_has_entry(tree, &in, count, directory->count); directory->count++) {
        struct parrot_entry entry = parrot_read_entry(directory, &in);
        if (in.cur.failed)
            break;
        uint64_t first = (uint64_t)entry.offset.value;
        if (directory->count == 0 && !directory->complete && first >= in.cur.pos / in.width &&
            first < in.cur.end / in.width)
            in.cur.end = (size_t)first * in.width;
        tree_object(tree, NULL);
        tree_int(tree_next(tree, in.width), "type", entry.type.value);
        tree_string(tree, "kind", parrot_kind_name(parrot_kind_of(directory, entry.type.value)));
        tree_text(tree_next(tree, entry.name_at.length), "name", entry.name.text);
        tree_int(tree_next(tree, in.width), "offset", entry.offset.value);
        tree_int(tree_next(tree, in.width), "size", entry.size.value);
        tree_end(tree);
    }
    tree_end(tree);
    directory->entries.cur.end = max_size(directory->entries.cur.pos, tree->space.pos);
    describe_padding(tree,
                     min_size(parrot_walk_begin(directory).next * in.width, tree->space.size));
    tree_end(tree);
}

static const struct parrot_segment *segment_of(const struct parrot_unit *unit,
                                               enum parrot_kind kind)
{
    return kind == PARROT_KIND_BYTECODE ? &unit->code
           : kind == PARROT_KIND_DEBUG  ? &unit->debug
                                        : &unit->annotations;
}

/* NULL if the segment has no unit, or if its unit came before that of an earlier segment. */
static const struct parrot_unit *follow(struct session *session, struct follower *follower,
                                        const struct parrot_segment *segment)
{
    if (!follower->is_open) {
        parrot_units_open(session, session->model, &follower->units);
        follower->unit = parrot_units_next_code(session, &follower->units);
        follower->is_open = true;
    }
    for (; follower->unit; follower->unit = parrot_units_next_code(session, &follower->units)) {
        size_t place = segment_of(follower->unit, segment->kind)->data_size.at.offset;
        if (place >= segment->data_size.at.offset)
            return place == segment->data_size.at.offset ? follower->unit : NULL;
    }
    return NULL;
}

static void describe_contents(struct session *session, struct tree *tree,
                              const struct parrot_segment *segment, struct follower *follower)
{
    const struct parrot_file *file = session->model;
    const struct parrot_unit *unit =
        segment->kind >= PARROT_KIND_BYTECODE ? follow(session, follower, segment) : NULL;
    if (segment->kind == PARROT_KIND_BYTECODE) {
        parrot_describe_code(session, tree, segment, unit);
    } else if (segment->kind == PARROT_KIND_CONSTANTS) {
        parrot_describe_constants(session, tree, &file->header, segment);
    } else if (segment->kind == PARROT_KIND_ANNOTATIONS) {
        struct parrot_unit alone = {.header = &file->header, .annotations = *segment};
        parrot_describe_annotations(session, tree, unit ? unit : &alone);
    } else if (unit) {
        parrot_describe_debug(session, tree, unit);
    } else {
        parrot_describe_data(tree, segment);
        tree_bytes(tree, "body", cursor_left(&segment->body.cur));
    }
    describe_padding(tree, segment->body.cur.end);
    tree_seek(tree, segment->body.cur.end);
}

static void describe_segments(struct session *session, struct tree *tree,
                              const struct parrot_directory *directory)
{
    struct follower *followers = memory_new(session, PARROT_KIND_COUNT, sizeof *followers);
    struct parrot_walk walk = parrot_walk_begin(directory);
    while (followers && !tree->stopped && parrot_walk_quietly(session, &walk)) {
        uint64_t offset = (uint64_t)walk.entry.offset.value;
        size_t width = directory->file.width;
        if (offset >= session->input.size / width || offset * width < tree->space.covered)
            continue;
        struct parrot_reader in = parrot_reader_at(directory->file, (size_t)offset * width);
        tree_seek(tree, in.cur.pos);
        tree_array(tree, "segments");
        tree_index(tree, walk.taken - 1);
        tree_object(tree, NULL);
        tree_object(tree, parrot_kind_name(walk.segment.kind));
        tree_text(tree, "name", walk.segment.name);
        describe_segment_header(tree, &in);
        if (walk.sound)
            describe_contents(session, tree, &walk.segment, &followers[walk.segment.kind]);
        for (int open = 0; open < 3; open++)
            tree_end(tree);
    }
    for (size_t kind = 0; followers && kind < PARROT_KIND_COUNT; kind++) {
        if (followers[kind].is_open)
            parrot_units_close(session, &followers[kind].units);
    }
    memory_free(session, followers);
}

void parrot_describe_by_place(struct session *session, struct tree *tree)
{
    const struct parrot_file *file = session->model;
    bool is_bare = file->header.container == PARROT_BARE_SEGMENT;
    if (!is_bare)
        describe_header(session, tree, &file->header);
    if (!file->header_read)
        return;
    if (is_bare) {
        struct parrot_reader in = parrot_reader_at(file->header.file, 0);
        describe_segment_header(tree, &in);
        if (file->bare.kind == PARROT_KIND_DEBUG) {
            struct parrot_unit unit = parrot_bare_unit(&file->header, &file->bare);
            parrot_describe_debug(session, tree, &unit);
            describe_padding(tree, file->bare.body.cur.end);
        }
        return;
    }
    struct parrot_directory directory = file->directory;
    describe_directory(tree, &directory);
    describe_segments(session, tree, &directory);
}
