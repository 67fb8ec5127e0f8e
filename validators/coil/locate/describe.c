/* The container as a tree. NONE appears as null. */
#include "coil/locate/describe.h"
#include "coil/read/container.h"

/* The pieces of a file: its parts, then the data of each section that has it at its offset. */
enum {
    FIRST_DATA = COIL_PART_COUNT
};

static void describe_header(const struct coil *coil, struct tree *tree)
{
    static const struct tree_member start[] = {
        {"magic", COIL_HEADER_MAJOR, DBGCHECK_NODE_TEXT},
        {"major", 1, DBGCHECK_NODE_UNSIGNED},
        {"minor", 1, DBGCHECK_NODE_UNSIGNED},
        {"patch", 1, DBGCHECK_NODE_UNSIGNED},
        {"flags", 1, DBGCHECK_NODE_ADDRESS},
    };
    const struct coil_container *container = &coil->container;
    struct cursor cur = cursor_over(coil->session->input);
    cur.big_endian = coil->big_endian;
    tree_object(tree, "header");
    tree_read_members(tree, &cur, start, COUNT_OF(start));
    struct tree_piece order[COIL_PART_COUNT];
    for (size_t kind = 0; kind < COIL_PART_COUNT; kind++)
        order[kind] = (struct tree_piece){container->parts[kind].offset.at.offset, kind};
    tree_sort(tree, order, COIL_PART_COUNT);
    for (size_t i = 0; i < COIL_PART_COUNT; i++) {
        const struct coil_part *part = &container->parts[order[i].id];
        if (part->offset_name)
            tree_uint(tree_next(tree, 4), part->offset_name, part->offset.value);
    }
    if (container->has_header) {
        cur.pos = container->separate ? COIL_SEPARATE_STRINGS : COIL_OBJECT_FILE_SIZE;
        if (container->separate)
            tree_read(tree, &cur, "strings_offset", 4);
        tree_read(tree, &cur, "file_size", 4);
    }
    tree_end(tree);
}

/* Each of these describes the next entry, unless that does not fit. */

static void describe_symbol(const struct coil *coil, struct cursor *cur, struct tree *tree)
{
    (void)coil;
    struct coil_symbol symbol = coil_next_symbol(cur);
    if (cur->failed)
        return;
    if (tree->detailed)
        tree_uint(tree_next(tree, 2), "name_length", symbol.name.size);
    tree_text(tree_next(tree, symbol.name.size), "name", symbol.name);
    tree_address(tree_next(tree, 4), "attributes", symbol.attributes);
    tree_address(tree_next(tree, 4), "value", symbol.value.value);
    if (symbol.section.value == COIL_NO_SECTION)
        tree_null(tree_next(tree, 2), "section_index");
    else
        tree_uint(tree_next(tree, 2), "section_index", symbol.section.value);
    tree_uint(tree_next(tree, 1), "processor", symbol.processor);
}

static void describe_section(const struct coil *coil, struct cursor *cur, struct tree *tree)
{
    struct coil_section_entry section = coil_next_section(cur, true);
    if (cur->failed)
        return;
    tree_uint(tree_next(tree, 2), "name_index", section.name.value);
    tree_address(tree_next(tree, 4), "attributes", section.attributes);
    tree_uint(tree_next(tree, 4), "offset", section.offset.value);
    tree_uint(tree_next(tree, 4), "size", section.size.value);
    tree_address(tree_next(tree, 4), "address", section.address);
    tree_uint(tree_next(tree, 4), "alignment", section.alignment);
    tree_uint(tree_next(tree, 1), "processor", section.processor);
    if (!coil->container.flat)
        tree_bytes(tree, "data", cursor_text(cur, section.size.value).size);
}

static void describe_relocation(const struct coil *coil, struct cursor *cur, struct tree *tree)
{
    (void)coil;
    struct coil_relocation relocation = coil_next_relocation(cur);
    if (cur->failed)
        return;
    tree_address(tree_next(tree, 4), "offset", relocation.offset);
    tree_uint(tree_next(tree, 2), "symbol_index", relocation.symbol.value);
    tree_uint(tree_next(tree, 2), "section_index", relocation.section.value);
    tree_uint(tree_next(tree, 1), "type", relocation.type);
    tree_uint(tree_next(tree, 1), "size", relocation.size);
}

/* A table that is lost has the entries that fit before the next part. */
static void describe_table(const struct coil *coil, struct tree *tree, enum coil_part_kind kind)
{
    static const struct {
        const char *key;
        void (*describe)(const struct coil *, struct cursor *, struct tree *);
    } tables[] = {
        [COIL_SYMBOLS] = {"symbols", describe_symbol},
        [COIL_SECTIONS] = {"sections", describe_section},
        [COIL_RELOCATIONS] = {"relocations", describe_relocation},
    };
    const struct coil_part *part = &coil->container.parts[kind];
    struct cursor cur = coil_file_from(coil, part->offset.value);
    if (!part->sound)
        cur.end = coil_next_part(coil, part->offset.value);
    tree_array(tree, tables[kind].key);
    uint64_t count = tree->detailed ? tree_read(tree, &cur, "count", COIL_COUNT_BYTES)
                                    : cursor_uint(&cur, COIL_COUNT_BYTES);
    for (uint64_t i = 0; i < count && !cur.failed && !tree->stopped; i++) {
        tree_object(tree, NULL);
        tables[kind].describe(coil, &cur, tree);
        tree_end(tree);
    }
    tree_end(tree);
}

static struct coil_section_entry flat_section_at(const struct coil *coil, size_t index)
{
    struct cursor cur = coil_part_entries(coil, COIL_SECTIONS);
    cursor_array(&cur, index, COIL_SECTION_BYTES);
    return coil_next_section(&cur, true);
}

static void describe_flat_data(const struct coil *coil, struct tree *tree, size_t index)
{
    tree_array(tree, "sections");
    tree_index(tree, index);
    tree_object(tree, NULL);
    tree_bytes(tree, "data", (size_t)flat_section_at(coil, index).size.value);
    tree_end(tree);
    tree_end(tree);
}

static size_t list_pieces(const struct coil *coil, const struct tree *tree, size_t flat_sections,
                          struct tree_piece *pieces)
{
    const struct coil_container *container = &coil->container;
    size_t count = 0;
    for (size_t kind = 0; kind < COIL_PART_COUNT; kind++) {
        uint64_t offset = container->parts[kind].offset.value;
        if (tree->detailed ? offset >= container->header_size && offset < container->size
                           : container->parts[kind].sound)
            pieces[count++] = (struct tree_piece){(size_t)offset, kind};
    }
    for (size_t i = 0; i < flat_sections; i++) {
        struct coil_section_entry section = flat_section_at(coil, i);
        if (section.size.value > 0 && !(section.attributes & COIL_SECTION_UNINITIALISED) &&
            range_fits(section.offset.value, section.size.value, 1, container->size))
            pieces[count++] = (struct tree_piece){(size_t)section.offset.value, FIRST_DATA + i};
    }
    return count;
}

void coil_describe(struct session *session, struct tree *tree)
{
    const struct coil *coil = session->model;
    const struct coil_container *container = &coil->container;
    if (container->has_header || tree->detailed)
        describe_header(coil, tree);
    const struct coil_part *sections = &container->parts[COIL_SECTIONS];
    size_t flat_sections =
        tree->detailed && container->flat && sections->sound ? sections->count : 0;
    struct tree_piece *pieces = memory_new(session, FIRST_DATA + flat_sections, sizeof *pieces);
    size_t count = pieces ? list_pieces(coil, tree, flat_sections, pieces) : 0;
    tree_sort(tree, pieces, count);
    for (size_t i = 0; i < count && !tree->stopped; i++) {
        tree_seek(tree, pieces[i].offset);
        if (pieces[i].id >= FIRST_DATA)
            describe_flat_data(coil, tree, pieces[i].id - FIRST_DATA);
        else if (pieces[i].id == COIL_DEBUG)
            coil_describe_debug(coil, tree);
        else
            describe_table(coil, tree, (enum coil_part_kind)pieces[i].id);
    }
    memory_free(session, pieces);
}
