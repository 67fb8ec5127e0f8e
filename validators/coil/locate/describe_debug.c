/* The debug section as a tree. NONE appears as null. */
#include "coil/locate/describe.h"
#include "coil/read/container.h"
#include "coil/read/lists.h"
#include "coil/read/search.h"
#include "coil/read/survey.h"

enum {
    /* Any number of entries may have one name, so a detailed tree gives only its start. */
    SHOWN_NAME = 1024,
};

static bool is_stack_offset(struct coil_entry entry, const struct coil_member *member)
{
    if (entry.kind != COIL_VARIABLE || member->offset != COIL_VARIABLE_DATA)
        return false;
    uint32_t location = coil_u32(entry, COIL_VARIABLE_LOCATION);
    return location == COIL_ON_STACK_BP || location == COIL_ON_STACK_SP;
}

/* A row reaches to the next, where that follows it in the table. */
static void locate_row(struct tree *tree, struct coil_entry row)
{
    const struct coil *coil = row.coil;
    uint32_t line = coil_u32(row, COIL_LINE_NUMBER);
    uint32_t column = coil_u32(row, COIL_LINE_COLUMN);
    uint64_t first = coil_u32(row, COIL_LINE_OFFSET);
    uint64_t next =
        row.index + 1 < coil->tables.of[COIL_LINE].count ? coil_row_offset(coil, row.index + 1) : 0;
    if (coil_is_end_marker(row.bytes[COIL_LINE_FLAGS]))
        return;
    struct dbgcheck_location location = {.first = first,
                                         .last = next > first ? next - 1 : first,
                                         .line = line,
                                         .column = column == COIL_NONE ? 0 : column};
    uint32_t source =
        coil->ordered ? coil_find_source(coil, coil_u32(row, COIL_LINE_FILE)) : COIL_NONE;
    if (source != COIL_NONE)
        location.file = coil_name(coil_entry_at(coil, COIL_SOURCE, source), SHOWN_NAME);
    tree_locate(tree, &location);
}

static void describe_member(struct tree *tree, struct coil_entry entry,
                            const struct coil_member *member)
{
    uint64_t value = load_uint(entry.bytes + member->offset, member->width, entry.coil->big_endian);
    if (member->meaning == COIL_MEANS_NAME && !tree->detailed)
        tree_text(tree, "name", coil_name(entry, SIZE_MAX));
    if (tree->detailed && entry.kind == COIL_LINE && member->offset == COIL_LINE_NUMBER)
        locate_row(tree, entry);
    tree_next(tree, member->width);
    if (value == COIL_NONE && member->meaning != COIL_MEANS_NUMBER)
        tree_null(tree, member->name);
    else if (member->meaning == COIL_MEANS_BITS || member->meaning == COIL_MEANS_CODE)
        tree_address(tree, member->name, value);
    else if (is_stack_offset(entry, member))
        tree_int(tree, member->name, sign_extend(value, member->width));
    else
        tree_uint(tree, member->name, value);
    if (member->meaning == COIL_MEANS_NAME && tree->detailed && value != COIL_NONE)
        tree_text(tree, "name", coil_name(entry, SHOWN_NAME));
}

static void describe_entry(void *context, struct coil_entry entry)
{
    struct tree *tree = context;
    const struct coil *coil = entry.coil;
    const struct coil_schema *schema = &coil_schemas[entry.kind];
    if (tree->stopped)
        return;
    tree_object(tree, NULL);
    /* Lists may share entries, so each is given once, with the offset that leads to it. */
    if (entry.kind >= COIL_TABLE_COUNT && !tree->detailed) {
        tree_int(tree, "list_offset", entry.bytes - coil->section.plain.data - coil->tables.base);
        tree_uint(tree, coil_schemas[coil_list_owner(entry.kind)].noun, entry.index);
    }
    for (size_t i = 0; i < schema->member_count; i++)
        describe_member(tree, entry, &schema->members[i]);
    if (entry.kind < COIL_TABLE_COUNT && tree->detailed)
        tree_bytes(tree, "padding", coil->tables.of[entry.kind].entry_size - schema->size);
    tree_end(tree);
}

static void describe_first_word(const struct coil *coil, struct tree *tree, size_t region,
                                const char *key)
{
    if (tree->detailed)
        tree_uint(tree_next(tree, COIL_COUNT_BYTES), key,
                  coil_word_at(coil, coil->tables.regions[region].offset));
}

static void describe_entries(const struct coil *coil, struct tree *tree, enum coil_kind kind)
{
    tree_array(tree, coil_schemas[kind].plural);
    if (kind < COIL_TABLE_COUNT) {
        describe_first_word(coil, tree, kind, "count");
        for (uint32_t i = 0; i < coil->tables.of[kind].count && !tree->stopped; i++)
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
    describe_first_word(coil, tree, COIL_STRINGS, "size");
    for (size_t at = 0; at < strings.size && !tree->stopped;) {
        size_t length = strnlen((const char *)strings.data + at, strings.size - at);
        struct dbgcheck_text text = text_of(strings.data + at, length);
        if (tree->detailed) {
            tree_index(tree, at + coil->tables.name_bias);
            tree_text(tree_next(tree, min_size(length + 1, strings.size - at)), NULL, text);
        } else {
            tree_object(tree, NULL);
            tree_uint(tree, "offset", at + coil->tables.name_bias);
            tree_text(tree, "text", text);
            tree_end(tree);
        }
        at += length + 1;
    }
    tree_end(tree);
}

static void describe_words(const struct coil *coil, struct tree *tree, size_t position,
                           const char *const *keys, size_t count)
{
    for (size_t i = 0; i < count; i++)
        tree_uint(tree_next(tree, 4), keys[i], coil_word_at(coil, position + 4 * i));
}

static void describe_section_header(const struct coil *coil, struct tree *tree)
{
    static const char *const keys[] = {"version", "tables_offset", "strings_offset"};
    describe_words(coil, tree, 0, keys, COUNT_OF(keys));
}

static void describe_by_kind(const struct coil *coil, struct tree *tree)
{
    static const char *const compressions[] = {
        [COIL_PLAIN] = "none",          [COIL_STORED] = "stored", [COIL_ZLIB] = "zlib",
        [COIL_RAW_DEFLATE] = "deflate", [COIL_LZ4_BLOCK] = "lz4", [COIL_LZ4_FRAME] = "lz4-frame",
    };
    tree_object(tree, "debug");
    tree_string(tree, "compression", compressions[coil->section.packing]);
    tree_uint(tree, "size", coil->section.plain.size);
    describe_section_header(coil, tree);
    for (enum coil_kind kind = 0; kind < COIL_KIND_COUNT; kind++) {
        if (coil->tables.of[kind < COIL_TABLE_COUNT ? kind : coil_list_owner(kind)].known)
            describe_entries(coil, tree, kind);
    }
    if (coil->tables.strings.data)
        describe_strings(coil, tree);
    tree_end(tree);
}

/* ---- In the order of the bytes ---- */

/* Gives a region that was lost, but has a place, what fits before the next. */
static void salvage_region(struct coil *coil, size_t region)
{
    struct coil_tables *tables = &coil->tables;
    struct span *place = &tables->regions[region];
    size_t first = place->offset + COIL_COUNT_BYTES;
    size_t end = coil->section.plain.size;
    if (place->offset == 0 || place->length > 0 || region == COIL_DIRECTORY)
        return;
    for (size_t other = 0; other < COIL_REGION_COUNT; other++) {
        if (tables->regions[other].offset >= first)
            end = min_size(end, tables->regions[other].offset);
    }
    const uint8_t *data = coil->section.plain.data + first;
    uint32_t size = region == COIL_STRINGS ? 1 : coil_schemas[region].size;
    uint32_t count = (uint32_t)min_size(coil_word_at(coil, place->offset), (end - first) / size);
    place->length = COIL_COUNT_BYTES + (size_t)count * size;
    if (region == COIL_STRINGS)
        tables->strings = text_of(data, count);
    else
        tables->of[region] = (struct coil_table){data, count, size, true};
}

/* Leaves out the entries that an earlier list shares with it. */
static void describe_list(const struct coil_lists *lists, uint32_t owner, struct tree *tree)
{
    const struct coil *coil = lists->coil;
    const struct coil_schema *schema = &coil_schemas[lists->kind];
    struct span list = coil_list_span(lists, owner);
    size_t start = coil->section.origin + list.offset;
    size_t item = (max_size(tree->space.covered, start) - start) / schema->size;
    tree_seek(tree, start + item * schema->size);
    tree_array(tree, coil_schemas[coil_list_owner(lists->kind)].plural);
    tree_index(tree, owner);
    tree_object(tree, NULL);
    tree_array(tree, schema->plural);
    tree_index(tree, item);
    for (; item < list.length / schema->size && !tree->stopped; item++) {
        const uint8_t *bytes = coil->section.plain.data + list.offset + item * schema->size;
        describe_entry(tree, (struct coil_entry){coil, bytes, lists->kind, owner, (uint32_t)item});
    }
    for (int open = 0; open < 3; open++)
        tree_end(tree);
}

struct list_queue {
    struct coil_lists lists;
    size_t done;
};

static size_t next_position(const struct list_queue *queue)
{
    return queue->done < queue->lists.count
               ? coil_list_span(&queue->lists, queue->lists.owners[queue->done]).offset
               : SIZE_MAX;
}

static void describe_lists_before(struct list_queue queues[2], size_t position, struct tree *tree)
{
    while (!tree->stopped) {
        struct list_queue *first = &queues[next_position(&queues[1]) < next_position(&queues[0])];
        if (next_position(first) >= position)
            return;
        describe_list(&first->lists, first->lists.owners[first->done++], tree);
    }
}

static void describe_region(const struct coil *coil, struct tree *tree, size_t region)
{
    static const char *const directory[COIL_TABLE_COUNT] = {
        "source_table_offset",   "line_table_offset",  "type_table_offset",
        "variable_table_offset", "scope_table_offset", "function_table_offset",
    };
    size_t position = coil->tables.regions[region].offset;
    tree_seek(tree, coil->section.origin + position);
    if (region == COIL_STRINGS) {
        describe_strings(coil, tree);
    } else if (region == COIL_DIRECTORY) {
        tree_object(tree, "tables");
        describe_words(coil, tree, position, directory, COUNT_OF(directory));
        tree_end(tree);
    } else {
        describe_entries(coil, tree, (enum coil_kind)region);
    }
}

static void describe_by_place(const struct coil *checked, struct tree *tree)
{
    struct coil coil = *checked;
    if (!coil.tables.sound) {
        struct coil_survey survey;
        coil_survey(&survey, checked, coil.session->readings);
        survey.tables.name_bias = coil.tables.name_bias;
        coil.tables = survey.tables;
    }
    struct tree_piece order[COIL_REGION_COUNT];
    for (size_t region = 0; region < COIL_REGION_COUNT; region++) {
        salvage_region(&coil, region);
        order[region] = (struct tree_piece){coil.tables.regions[region].offset, region};
    }
    tree_sort(tree, order, COIL_REGION_COUNT);
    struct list_queue queues[] = {{coil_place_lists(&coil, COIL_FIELD), 0},
                                  {coil_place_lists(&coil, COIL_PARAMETER), 0}};
    tree_object(tree, "debug");
    describe_section_header(&coil, tree);
    tree_end(tree);
    for (size_t i = 0; i < COIL_REGION_COUNT; i++) {
        describe_lists_before(queues, order[i].offset, tree);
        if (order[i].offset > 0)
            describe_region(&coil, tree, order[i].id);
    }
    describe_lists_before(queues, SIZE_MAX, tree);
    for (size_t i = 0; i < COUNT_OF(queues); i++)
        memory_free(coil.session, queues[i].lists.owners);
}

/* Of a section that cannot be read, this is all that is described. */
static void describe_wrapper(const struct coil *coil, struct tree *tree)
{
    const struct coil_section *section = &coil->section;
    uint64_t start = coil->container.parts[COIL_DEBUG].offset.value;
    struct cursor cur = coil_file_from(coil, start);
    cur.end = coil->container.parts[COIL_DEBUG].sound ? coil->container.parts[COIL_DEBUG].end
                                                      : coil_next_part(coil, start);
    tree_object(tree, "debug");
    if (section->packing != COIL_PLAIN) {
        tree_read(tree, &cur, "compression_type", 4);
        tree_string(tree, "compression", coil_packing_name(section->packing));
        tree_read(tree, &cur, "uncompressed_size", 4);
    } else if (!section->plain.data) {
        tree_read(tree, &cur, "version", 4);
    }
    if (coil_is_compressed(section))
        tree_bytes(tree, "compressed_data", cursor_left(&cur));
    tree_end(tree);
}

void coil_describe_debug(const struct coil *coil, struct tree *tree)
{
    struct dbgcheck_text decompressed = coil->session->summary.decompressed;
    if (!tree->detailed) {
        if (coil->section.plain.data)
            describe_by_kind(coil, tree);
        return;
    }
    describe_wrapper(coil, tree);
    if (decompressed.data)
        tree_enter_compressed(tree, decompressed);
    if (coil->section.plain.data)
        describe_by_place(coil, tree);
    if (decompressed.data)
        tree_leave_compressed(tree);
}
