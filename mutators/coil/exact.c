/* Takes a file apart as the validator reads it. A guess will do for a mutant, but a cut has to keep
 * the file's faults, and another encoding its meaning. */
#include "mutators/coil/coil.h"

static bool says(const char *text, const char *words)
{
    return strstr(text, words) != NULL;
}

/* Returns false if the container's parts collide or leave the file. */
static bool note_findings(struct coil_gen_style *style, const struct dbgcheck_result *result)
{
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; (finding = dbgcheck_finding_at(result, i)); i++) {
        const char *rule = finding->rule->id;
        if (finding->blocking && (says(rule, "container.") || says(rule, "header.")))
            return false;
        if (says(rule, "debug.gap"))
            style->after_tables = COIL_MAX_PADDING + 1;
        if (says(rule, "compress.trailing"))
            style->after_stream = COIL_MAX_PADDING + 1;
        if (!says(rule, "reading.alternate"))
            continue;
        style->wide_lines |= strcmp(finding->where, "lines") == 0;
        style->wide_functions |= strcmp(finding->where, "functions") == 0;
        style->size_counts_itself |= strcmp(finding->where, "strings.size") == 0;
        style->names_from_table |= strcmp(finding->where, "strings") == 0;
        style->version_in_halves |= strcmp(finding->where, "debug.version") == 0;
    }
    return true;
}

static void note_variant(struct coil_gen_style *style, const char *variant)
{
    style->separate = says(variant, "separate");
    style->big_endian = says(variant, "big-endian");
    style->flat = says(variant, "flat");
    for (enum coil_packing packing = COIL_STORED; packing <= COIL_LZ4_FRAME; packing++) {
        if (says(variant, coil_packing_name(packing)))
            style->packing = packing;
    }
}

/* It ends at the next part, or at a section's data. */
static struct dbgcheck_text debug_section(const struct coil_mut_input *input)
{
    struct cursor debug = coil_mut_part(input, COIL_DEBUG);
    struct cursor table = coil_mut_part(input, COIL_SECTIONS);
    cursor_skip(&table, COIL_COUNT_BYTES);
    struct cursor counter = coil_mut_part(input, COIL_SECTIONS);
    uint64_t left = input->style.flat ? cursor_uint(&counter, COIL_COUNT_BYTES) : 0;
    for (const uint8_t *entry; left > 0 && (entry = cursor_array(&table, 1, COIL_SECTION_BYTES));
         left--) {
        uint64_t offset = load_uint(entry + COIL_SECTION_OFFSET, 4, table.big_endian);
        uint64_t attributes = load_uint(entry + COIL_SECTION_ATTRIBUTES, 4, table.big_endian);
        if (offset > debug.pos && offset < debug.end &&
            !(attributes & COIL_SECTION_UNINITIALISED) &&
            load_uint(entry + COIL_SECTION_SIZE, 4, table.big_endian) > 0)
            debug.end = (size_t)offset;
    }
    return cursor_text(&debug, cursor_left(&debug));
}

static void take_apart(struct coil_mut_input *input, struct dbgcheck_text decompressed)
{
    struct coil_gen_style *style = &input->style;
    struct cursor *file = &input->file;
    file->big_endian = input->plain.big_endian = style->big_endian;
    size_t size_field = style->separate ? COIL_SEPARATE_FILE_SIZE : COIL_OBJECT_FILE_SIZE;
    uint64_t size = load_uint(file->file + size_field, 4, file->big_endian);
    style->after_file = size >= size_field + 4 && size < file->end;
    if (style->after_file)
        file->end = (size_t)size;
    coil_mut_read_offsets(input);
    input->debug = debug_section(input);

    size_t wrapper = style->packing == COIL_STORED ? COIL_WRAPPER_BYTES : 0;
    if (style->packing > COIL_STORED)
        buffer_bytes(&input->plain, decompressed.data, decompressed.size);
    else if (input->debug.size > wrapper)
        buffer_bytes(&input->plain, input->debug.data + wrapper, input->debug.size - wrapper);
    /* A size that counts itself shows only where nothing is padded. */
    style->reversed =
        !style->size_counts_itself && buffer_get_uint(&input->plain, COIL_DEBUG_STRINGS, 4) <
                                          buffer_get_uint(&input->plain, COIL_DEBUG_TABLES, 4);
    if (style->size_counts_itself) {
        style->after_header = style->after_tables;
        style->after_tables = 0;
    }
}

bool coil_mut_open_exactly(struct coil_mut_input *input, struct dbgcheck_text bytes)
{
    struct dbgcheck_options options = {.size = sizeof options,
                                       .format = dbgcheck_format_find("coil")};
    struct dbgcheck_result *result;
    if (!coil_mut_recognizes(bytes) || bytes.size < COIL_OBJECT_HEADER_BYTES ||
        dbgcheck_check(bytes.data, bytes.size, &options, &result) != DBGCHECK_OK)
        return false;
    const struct dbgcheck_summary *summary = dbgcheck_summary_of(result);
    *input = (struct coil_mut_input){.file = cursor_over(bytes)};
    bool is_placed = summary->variant && says(summary->variant, "endian") &&
                     note_findings(&input->style, result);
    if (is_placed) {
        note_variant(&input->style, summary->variant);
        take_apart(input, summary->decompressed);
    }
    dbgcheck_free(result);
    return is_placed;
}
