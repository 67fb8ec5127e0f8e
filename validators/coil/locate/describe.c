/* Every structure of the file as a tree. NONE appears as null. */
#include "coil/read/container.h"
#include "coil/read/lists.h"
#include "core/tree.h"

static void describe_header(const struct coil *coil, struct tree *tree)
{
    const struct coil_container *container = &coil->container;
    const uint8_t *header = coil->session->input.data;
    tree_object(tree, "header");
    tree_text(tree, "magic", text_of(header, COIL_HEADER_MAJOR));
    tree_uint(tree, "major", header[COIL_HEADER_MAJOR]);
    tree_uint(tree, "minor", header[COIL_HEADER_MAJOR + 1]);
    tree_uint(tree, "patch", header[COIL_HEADER_MAJOR + 2]);
    tree_address(tree, "flags", container->flags);
    for (size_t kind = 0; kind < COIL_PART_COUNT; kind++) {
        const struct coil_part *part = &container->parts[kind];
        if (part->offset_name)
            tree_uint(tree, part->offset_name, part->offset.value);
    }
    if (container->separate)
        tree_uint(tree, "strings_offset",
                  load_uint(header + COIL_SEPARATE_STRINGS, 4, coil->big_endian));
    tree_uint(tree, "file_size", container->stated_size.value);
    tree_end(tree);
}

static void describe_symbol(const struct coil *coil, struct cursor *cur, struct tree *tree)
{
    (void)coil;
    struct coil_symbol symbol = coil_next_symbol(cur);
    tree_text(tree, "name", symbol.name);
    tree_address(tree, "attributes", symbol.attributes);
    tree_address(tree, "value", symbol.value.value);
    if (symbol.section.value == COIL_NO_SECTION)
        tree_null(tree, "section_index");
    else
        tree_uint(tree, "section_index", symbol.section.value);
    tree_uint(tree, "processor", symbol.processor);
}

static void describe_section(const struct coil *coil, struct cursor *cur, struct tree *tree)
{
    struct coil_section_entry section = coil_next_section(cur, coil->container.flat);
    tree_uint(tree, "name_index", section.name.value);
    tree_address(tree, "attributes", section.attributes);
    tree_uint(tree, "offset", section.offset.value);
    tree_uint(tree, "size", section.size.value);
    tree_address(tree, "address", section.address);
    tree_uint(tree, "alignment", section.alignment);
    tree_uint(tree, "processor", section.processor);
}

static void describe_relocation(const struct coil *coil, struct cursor *cur, struct tree *tree)
{
    (void)coil;
    struct coil_relocation relocation = coil_next_relocation(cur);
    tree_address(tree, "offset", relocation.offset);
    tree_uint(tree, "symbol_index", relocation.symbol.value);
    tree_uint(tree, "section_index", relocation.section.value);
    tree_uint(tree, "type", relocation.type);
    tree_uint(tree, "size", relocation.size);
}

static void describe_part(const struct coil *coil, struct tree *tree, enum coil_part_kind kind,
                          const char *key,
                          void (*describe)(const struct coil *, struct cursor *, struct tree *))
{
    const struct coil_part *part = &coil->container.parts[kind];
    if (!part->sound)
        return;
    struct cursor cur = coil_part_entries(coil, kind);
    tree_array(tree, key);
    for (uint32_t i = 0; i < part->count && !tree->stopped; i++) {
        tree_object(tree, NULL);
        describe(coil, &cur, tree);
        tree_end(tree);
    }
    tree_end(tree);
}

static bool is_stack_offset(struct coil_entry entry, const struct coil_member *member)
{
    if (entry.kind != COIL_VARIABLE || member->offset != COIL_VARIABLE_DATA)
        return false;
    uint32_t location = coil_u32(entry, COIL_VARIABLE_LOCATION);
    return location == COIL_ON_STACK_BP || location == COIL_ON_STACK_SP;
}

static void describe_member(struct tree *tree, struct coil_entry entry,
                            const struct coil_member *member)
{
    uint64_t value = load_uint(entry.bytes + member->offset, member->width, entry.coil->big_endian);
    if (member->meaning == COIL_MEANS_NAME)
        tree_text(tree, "name", coil_name(entry, SIZE_MAX));
    if (value == COIL_NONE && member->meaning != COIL_MEANS_NUMBER)
        tree_null(tree, member->name);
    else if (member->meaning == COIL_MEANS_BITS || member->meaning == COIL_MEANS_CODE)
        tree_address(tree, member->name, value);
    else if (is_stack_offset(entry, member))
        tree_int(tree, member->name, sign_extend(value, member->width));
    else
        tree_uint(tree, member->name, value);
}

static void describe_entry(void *context, struct coil_entry entry)
{
    struct tree *tree = context;
    const struct coil_schema *schema = &coil_schemas[entry.kind];
    if (tree->stopped)
        return;
    tree_object(tree, NULL);
    /* Lists may share entries, so each is given once, with the offset that leads to it. */
    if (entry.kind >= COIL_TABLE_COUNT) {
        const struct coil *coil = entry.coil;
        tree_int(tree, "list_offset", entry.bytes - coil->section.plain.data - coil->tables.base);
        tree_uint(tree, coil_schemas[coil_list_owner(entry.kind)].noun, entry.index);
    }
    for (size_t i = 0; i < schema->member_count; i++)
        describe_member(tree, entry, &schema->members[i]);
    tree_end(tree);
}

static void describe_entries(const struct coil *coil, struct tree *tree, enum coil_kind kind)
{
    tree_array(tree, coil_schemas[kind].plural);
    if (kind < COIL_TABLE_COUNT) {
        for (uint32_t i = 0; i < coil->tables.of[kind].count; i++)
            describe_entry(tree, coil_entry_at(coil, kind, i));
    } else {
        struct coil_lists lists = coil_place_lists(coil, kind);
        coil_visit_lists(&lists, describe_entry, tree);
    }
    tree_end(tree);
}

static void describe_strings(const struct coil *coil, struct tree *tree)
{
    struct dbgcheck_text strings = coil->tables.strings;
    tree_array(tree, "strings");
    for (size_t at = 0; at < strings.size && !tree->stopped;) {
        size_t length = strnlen((const char *)strings.data + at, strings.size - at);
        tree_object(tree, NULL);
        tree_uint(tree, "offset", at + coil->tables.name_bias);
        tree_text(tree, "text", text_of(strings.data + at, length));
        tree_end(tree);
        at += length + 1;
    }
    tree_end(tree);
}

static void describe_debug(const struct coil *coil, struct tree *tree)
{
    static const char *const compressions[] = {
        [COIL_PLAIN] = "none",          [COIL_STORED] = "stored", [COIL_ZLIB] = "zlib",
        [COIL_RAW_DEFLATE] = "deflate", [COIL_LZ4_BLOCK] = "lz4", [COIL_LZ4_FRAME] = "lz4-frame",
    };
    static const char *const words[] = {"version", "tables_offset", "strings_offset"};
    struct dbgcheck_text plain = coil->section.plain;
    tree_object(tree, "debug");
    tree_string(tree, "compression", compressions[coil->section.packing]);
    tree_uint(tree, "size", plain.size);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        tree_uint(tree, words[i], load_uint(plain.data + 4 * i, 4, coil->big_endian));
    for (enum coil_kind kind = 0; kind < COIL_KIND_COUNT; kind++) {
        if (coil->tables.of[kind < COIL_TABLE_COUNT ? kind : coil_list_owner(kind)].known)
            describe_entries(coil, tree, kind);
    }
    if (coil->tables.strings.data)
        describe_strings(coil, tree);
    tree_end(tree);
}

void coil_describe(struct session *session, struct tree *tree)
{
    const struct coil *coil = session->model;
    if (!coil->container.has_header)
        return;
    describe_header(coil, tree);
    describe_part(coil, tree, COIL_SYMBOLS, "symbols", describe_symbol);
    describe_part(coil, tree, COIL_SECTIONS, "sections", describe_section);
    describe_part(coil, tree, COIL_RELOCATIONS, "relocations", describe_relocation);
    if (coil->section.plain.data)
        describe_debug(coil, tree);
}
