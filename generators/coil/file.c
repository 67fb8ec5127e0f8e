/* Writes the container around a plain section. */
#include "generators/coil/draft.h"

#include <stdio.h>

enum {
    CODE = COIL_SECTION_EXECUTABLE | 0x04,
    DATA = 0x0E,
    DATA_BYTES = 8,
    SECTION_ALIGNMENT = 16,
};

struct section {
    uint32_t attributes;
    uint32_t size;
};

struct section_list {
    struct section of[COIL_GEN_MAX_SECTIONS];
    size_t count;
};

static struct section_list plan_sections(const struct coil_gen_draft *draft)
{
    uint32_t code = draft->code_size;
    if (!draft->style.split_code)
        return (struct section_list){{{CODE, code}, {DATA, DATA_BYTES}}, 2};
    return (struct section_list){{{CODE, code / 2},
                                  {DATA, DATA_BYTES},
                                  {CODE, code - code / 2},
                                  {DATA | COIL_SECTION_UNINITIALISED, DATA_BYTES}},
                                 4};
}

static size_t write_section_entry(struct buffer *file, struct section section)
{
    size_t start = buffer_uint(file, !(section.attributes & COIL_SECTION_EXECUTABLE), 2);
    buffer_uint(file, section.attributes, 4);
    buffer_uint(file, 0, 4);
    buffer_uint(file, section.size, 4);
    buffer_uint(file, 0, 4);
    buffer_uint(file, SECTION_ALIGNMENT, 4);
    buffer_uint(file, 0, 1);
    return start;
}

static size_t write_data(const struct coil_gen_draft *draft, const struct section_list *sections,
                         size_t index)
{
    struct buffer *file = &draft->specimen->file;
    size_t size = sections->of[index].size;
    size_t given = index == 0 && draft->code.size <= size ? draft->code.size : 0;
    size_t start = buffer_bytes(file, draft->code.data, given);
    buffer_fill(file, 0, size - given);
    return start;
}

static void write_sections(struct coil_gen_draft *draft, const struct section_list *sections)
{
    struct buffer *file = &draft->specimen->file;
    draft->parts[COIL_SECTIONS] =
        buffer_uint(file, sections->count + draft->small_sections, COIL_COUNT_BYTES);
    for (size_t i = 0; i < sections->count; i++) {
        draft->sections[i] = write_section_entry(file, sections->of[i]);
        if (!draft->style.flat)
            write_data(draft, sections, i);
    }
    for (uint32_t i = 0; i < draft->small_sections; i++)
        write_section_entry(file, (struct section){DATA, 1});
}

static void write_flat_data(struct coil_gen_draft *draft, const struct section_list *sections)
{
    enum {
        SCATTER = 1000003 /* A prime: steps of it reach each place once, unless it divides count. */
    };
    struct buffer *file = &draft->specimen->file;
    for (size_t i = 0; i < sections->count; i++) {
        if (!(sections->of[i].attributes & COIL_SECTION_UNINITIALISED))
            buffer_set_uint(file, draft->sections[i] + COIL_SECTION_OFFSET,
                            write_data(draft, sections, i), 4);
    }
    size_t count = (size_t)draft->small_sections;
    size_t data = buffer_fill(file, 0, count);
    size_t entries = draft->sections[sections->count - 1] + COIL_SECTION_BYTES;
    for (size_t i = 0; i < count; i++)
        buffer_set_uint(file, entries + i * COIL_SECTION_BYTES + COIL_SECTION_OFFSET,
                        data + (uint64_t)i * (count % SCATTER ? SCATTER : 1) % count, 4);
}

static uint32_t compression_type(enum coil_packing packing)
{
    if (packing == COIL_STORED)
        return COIL_TYPE_STORED;
    return packing < COIL_LZ4_BLOCK ? COIL_TYPE_ZLIB : COIL_TYPE_LZ4;
}

void coil_gen_write_debug(struct coil_gen_draft *draft)
{
    const struct coil_gen_style *style = &draft->style;
    struct buffer *file = &draft->specimen->file;
    if (style->stripping == COIL_GEN_FULL)
        return;
    draft->parts[COIL_DEBUG] = file->size;
    if (style->packing != COIL_PLAIN) {
        buffer_uint(file, compression_type(style->packing), 4);
        buffer_uint(file, draft->plain.size + (uint64_t)style->bomb_runs * COIL_GEN_RUN_BYTES, 4);
    }
    if (draft->packed.size > 0)
        buffer_append(file, &draft->packed);
    else if (style->packing == COIL_ZLIB || style->packing == COIL_RAW_DEFLATE)
        coil_gen_deflate(file, &draft->plain, style->packing == COIL_ZLIB, style->bomb_runs);
    else if (style->lz4_tail.match > 0)
        coil_gen_lz4_block_with(file, &draft->plain, style->lz4_tail);
    else if (style->packing == COIL_LZ4_BLOCK)
        draft->last_match = coil_gen_lz4_block(file, &draft->plain, !style->no_lz4_margins);
    else if (style->packing == COIL_LZ4_FRAME)
        coil_gen_lz4_frame(file, &draft->plain, style->frame);
    else
        buffer_append(file, &draft->plain);
    draft->stream_end = buffer_fill(file, 0, style->after_stream);
}

static void write_table(struct coil_gen_draft *draft, enum coil_part_kind kind, size_t count,
                        const struct buffer *entries)
{
    /* If its data came right after a flat section table, that could read as inline by chance. */
    if (entries->size == 0 && !draft->style.flat)
        return;
    draft->parts[kind] = buffer_uint(&draft->specimen->file, count, COIL_COUNT_BYTES);
    buffer_append(&draft->specimen->file, entries);
}

static void write_object(struct coil_gen_draft *draft)
{
    struct buffer *file = &draft->specimen->file;
    struct section_list sections = plan_sections(draft);
    if (draft->style.debug_first)
        coil_gen_write_debug(draft);
    write_table(draft, COIL_SYMBOLS, draft->symbol_count, &draft->symbols);
    write_sections(draft, &sections);
    write_table(draft, COIL_RELOCATIONS, draft->relocations.size / COIL_RELOCATION_BYTES,
                &draft->relocations);
    if (!draft->style.debug_first)
        coil_gen_write_debug(draft);
    if (draft->style.flat)
        write_flat_data(draft, &sections);
    for (size_t kind = 0; kind < COIL_PART_COUNT; kind++)
        buffer_set_uint(file, COIL_OBJECT_SYMBOLS + 4 * kind, draft->parts[kind], 4);
}

static void write_separate(struct coil_gen_draft *draft)
{
    const struct coil_gen_style *style = &draft->style;
    struct buffer *file = &draft->specimen->file;
    coil_gen_write_debug(draft);
    size_t strings = draft->stream_end - draft->plain.size + draft->string_data - COIL_COUNT_BYTES;
    write_table(draft, COIL_SYMBOLS, draft->symbol_count, &draft->symbols);
    buffer_set_uint(file, COIL_SEPARATE_DEBUG, draft->parts[COIL_DEBUG], 4);
    buffer_set_uint(file, COIL_SEPARATE_SYMBOLS, draft->parts[COIL_SYMBOLS], 4);
    if (!style->bare && style->packing <= COIL_STORED)
        buffer_set_uint(file, COIL_SEPARATE_STRINGS, strings, 4);
}

static void expect_notes(const struct coil_gen_draft *draft)
{
    static const char alternate[] = "coil.reading.alternate";
    const struct coil_gen_style *style = &draft->style;
    if (style->packing == COIL_LZ4_FRAME)
        specimen_expect(draft->specimen, alternate, draft->parts[COIL_DEBUG] + COIL_WRAPPER_BYTES);
    if (style->version_in_halves)
        coil_gen_expect_inside(draft, alternate, 0);
    if (style->wide_lines)
        coil_gen_expect_inside(draft, alternate, draft->starts[COIL_LINE] - COIL_COUNT_BYTES);
    if (style->wide_functions)
        coil_gen_expect_inside(draft, alternate, draft->starts[COIL_FUNCTION] - COIL_COUNT_BYTES);
    for (int i = 0; i < style->size_counts_itself + style->names_from_table; i++)
        coil_gen_expect_inside(draft, alternate, draft->string_data - COIL_COUNT_BYTES);
    if (style->bomb_runs > 0)
        coil_gen_expect_inside(draft, "coil.debug.gap", draft->plain.size);
}

static void label(const struct coil_gen_draft *draft)
{
    static const char *const strippings[] = {"", ", partially stripped", ", fully stripped"};
    static const char *const packing_tags[] = {
        [COIL_PLAIN] = "",         [COIL_STORED] = " stored",
        [COIL_ZLIB] = " zlib",     [COIL_RAW_DEFLATE] = " zlib",
        [COIL_LZ4_BLOCK] = " lz4", [COIL_LZ4_FRAME] = " lz4-frame",
    };
    const struct coil_gen_style *style = &draft->style;
    struct specimen *specimen = draft->specimen;
    specimen->extension = style->separate ? ".coild" : ".coil";
    snprintf(specimen->variant, sizeof specimen->variant, "%s, %s-endian%s, %s%s",
             style->separate ? "separate debug file" : "object",
             style->big_endian ? "big" : "little", style->flat ? ", flat sections" : "",
             coil_packing_name(style->packing), strippings[style->stripping]);
    snprintf(specimen->tags, sizeof specimen->tags, "%s v1 %s-endian%s",
             style->separate ? "coild" : "bare", style->big_endian ? "big" : "little",
             packing_tags[style->packing]);
    specimen->rests_on_decision |= style->separate || style->big_endian || style->split_code ||
                                   style->debug_first || style->packing > COIL_ZLIB ||
                                   style->stripping == COIL_GEN_PARTIAL ||
                                   specimen->findings.size > 0;
}

void coil_gen_write_file(struct coil_gen_draft *draft)
{
    const struct coil_gen_style *style = &draft->style;
    struct buffer *file = &draft->specimen->file;
    size_t header_size = style->separate ? COIL_SEPARATE_HEADER_BYTES : COIL_OBJECT_HEADER_BYTES;
    buffer_bytes(file, style->separate ? "CILD\1\0\0" : "COIL\1\0\0", COIL_HEADER_FLAGS);
    buffer_uint(file,
                (style->separate ? 0 : COIL_IS_OBJECT) |
                    (style->stripping == COIL_GEN_FULL ? 0 : COIL_HAS_DEBUG) |
                    (style->big_endian ? COIL_IS_BIG_ENDIAN : 0),
                1);
    buffer_fill(file, 0, header_size - COIL_HEADER_FLAGS - 1);
    if (style->separate)
        write_separate(draft);
    else
        write_object(draft);
    buffer_set_uint(file, header_size - 4, file->size, 4);
    buffer_fill(file, 0, style->after_file);
    expect_notes(draft);
    label(draft);
}
