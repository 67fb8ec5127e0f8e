/* Wraps each unit's parts in segments, and lists those for the directory. */
#include "generators/parrot/draft.h"

#include <inttypes.h>

enum {
    ALIGNMENT = 16,
    HEADER_WORDS = 4,
    FIRST_EDGES_LOOKED_UP = 200,
};

enum kind {
    FIXUP,
    CONSTANTS,
    BYTECODE,
    DEBUG,
    ANNOTATIONS,
};

#define MARKS(kind)                                                                 \
    kind ".size", kind ".type", kind ".id", kind ".entry.type", kind ".entry.name", \
        kind ".entry.length", kind ".entry.offset", kind ".entry.size"

static const struct kind_info {
    const char *prefix;
    const char *suffix;
    const char *merged_name;
    int64_t unpadded_bit;
    const char *size, *type, *id, *entry_type, *entry_name, *entry_length, *entry_offset,
        *entry_size;
} kinds[] = {
    [FIXUP] = {"FIXUP_", "", "FIXUP", 0, MARKS("fixup")},
    [CONSTANTS] = {"CONSTANT_", "", "CONSTANT", 2, MARKS("table")},
    [BYTECODE] = {"BYTECODE_", "", "MERGED", 4, MARKS("code")},
    [DEBUG] = {"BYTECODE_", "_DB", "MERGED_DB", 1, MARKS("debug")},
    [ANNOTATIONS] = {"BYTECODE_", "_ANN", "MERGED_ANN", 0, MARKS("annotations")},
};

/* Writes the header up to the data size, and gives the segment's start. */
static size_t begin_segment(struct parrot_gen_draft *draft, enum kind kind)
{
    size_t start = draft->file->size;
    parrot_gen_word(draft, draft->file, kinds[kind].size, 0);
    parrot_gen_word(draft, draft->file, kinds[kind].type, 0);
    parrot_gen_word(draft, draft->file, kinds[kind].id, 0);
    return start;
}

static void write_name(struct parrot_gen_draft *draft, enum kind kind)
{
    const struct parrot_gen_style *style = &draft->style;
    const struct kind_info *info = &kinds[kind];
    struct buffer name = {0};
    if (style->merged || (kind == CONSTANTS && style->shared)) {
        buffer_cstring(&name, info->merged_name);
    } else {
        buffer_string(&name, info->prefix);
        buffer_fill(&name, 'd', (size_t)style->long_names);
        if (draft->units_done > 0 && !style->same_names)
            buffer_printf(&name, "%" PRIu64, draft->units_done);
        else
            buffer_string(&name, PARROT_GEN_UNIT_NAME);
        if (kind == ANNOTATIONS && style->misnamed == 2)
            buffer_string(&name, "~");
        buffer_cstring(&name, kind == ANNOTATIONS && style->misnamed == 1 ? "_ann" : info->suffix);
    }
    draft->entries.failed |= name.failed;
    const char *text = name.failed ? "" : (const char *)name.data;
    if (style->counted_names) {
        parrot_gen_word(draft, &draft->entries, info->entry_name, 0);
        parrot_gen_bytes(draft, &draft->entries, info->entry_length, text);
    } else {
        parrot_gen_cstring(draft, &draft->entries, info->entry_name, text);
    }
    buffer_free(&name);
}

static void end_segment(struct parrot_gen_draft *draft, enum kind kind, size_t start, int64_t tail)
{
    const struct kind_info *info = &kinds[kind];
    struct buffer *file = draft->file;
    size_t width = (size_t)draft->style.width;
    if (tail < 0)
        buffer_truncate(file, file->size - (size_t)-tail * width);
    else
        buffer_fill(file, 0, (size_t)tail * width);
    /* A legacy name is told from mappings by the zeros after it. */
    uint8_t filler = draft->style.dirty && !draft->style.legacy ? 0x5A : 0;
    if (!(draft->style.unpadded & info->unpadded_bit))
        buffer_fill(file, filler, (start - file->size) % ALIGNMENT);
    size_t words = (file->size - start) / width;
    buffer_set_uint(file, start, words, width);
    parrot_gen_close_marks(&draft->marks, file);

    parrot_gen_word(draft, &draft->entries, info->entry_type,
                    (int64_t)kind + (draft->style.has_fixup ? 2 : 1));
    write_name(draft, kind);
    buffer_bytes(&draft->offset_places, &draft->entries.size, sizeof draft->entries.size);
    parrot_gen_word(draft, &draft->entries, info->entry_offset, (int64_t)(start / width));
    parrot_gen_word(draft, &draft->entries, info->entry_size, (int64_t)words);
}

/* It holds only a count of 0. */
static void write_fixup(struct parrot_gen_draft *draft)
{
    size_t start = begin_segment(draft, FIXUP);
    parrot_gen_word(draft, draft->file, "fixup.data", 0);
    end_segment(draft, FIXUP, start, 1);
}

static void write_annotations(struct parrot_gen_draft *draft)
{
    size_t start = begin_segment(draft, ANNOTATIONS);
    parrot_gen_write_annotations(draft);
    end_segment(draft, ANNOTATIONS, start, draft->style.keys_tail);
}

static void write_constants(struct parrot_gen_draft *draft)
{
    size_t start = begin_segment(draft, CONSTANTS);
    parrot_gen_word(draft, draft->file, "table.data", 0);
    parrot_gen_write_table(draft);
    end_segment(draft, CONSTANTS, start, draft->style.table_tail);
}

static void begin_unit(struct parrot_gen_draft *draft)
{
    draft->unit = (struct parrot_gen_unit){.main_sub = -1};
    if (draft->style.bare)
        return;
    draft->unit.start = begin_segment(draft, BYTECODE);
    parrot_gen_word(draft, draft->file, "code.data", 0);
}

static void end_code(struct parrot_gen_draft *draft, bool is_last)
{
    const struct parrot_gen_style *style = &draft->style;
    size_t width = (size_t)style->width;
    buffer_set_uint(draft->file, draft->unit.start + (HEADER_WORDS - 1) * width, draft->unit.words,
                    width);
    if (style->version >= PARROT_GEN_VERSION(8, 1))
        parrot_gen_write_op_map(draft);
    end_segment(draft, BYTECODE, draft->unit.start, style->code_tail);
    if (style->has_fixup)
        write_fixup(draft);
    if (!style->no_constants && (is_last || !style->shared))
        write_constants(draft);
    for (int64_t i = 0; i < style->annotated; i++)
        write_annotations(draft);
}

static void end_unit(struct parrot_gen_draft *draft, bool is_last)
{
    if (!draft->style.bare)
        end_code(draft, is_last);
    buffer_fill(draft->file, 0, (size_t)draft->style.gap);
    size_t start = begin_segment(draft, DEBUG);
    parrot_gen_write_debug(draft);
    bool is_stripped =
        draft->units_done > 0 && draft->units_done == (uint64_t)draft->style.stripped_unit;
    if (draft->style.no_debug || is_stripped)
        buffer_truncate(draft->file, start);
    else
        end_segment(draft, DEBUG, start, draft->style.debug_tail);
    draft->units_done++;
}

void parrot_gen_begin(struct parrot_gen_draft *draft, struct specimen *specimen,
                      struct parrot_gen_style style, uint64_t seed)
{
    parrot_gen_settle(&style);
    *draft = (struct parrot_gen_draft){
        .specimen = specimen,
        .file = &specimen->file,
        .random = {seed},
        .style = style,
        .palette_size = 1,
        .line = 1,
        .edge_lookups = FIRST_EDGES_LOOKED_UP,
    };
    specimen->extension = style.bare ? ".seg" : ".pbc";
    parrot_gen_name_style(&style, specimen);
    specimen->needs_every_lookup = style.limits != 0;
    /* Parrot itself gives lines where we do not, and other ones for operand words. */
    bool lacks_lines = style.word_offsets && !style.bare && (!style.counted || style.uncounted);
    specimen->rests_on_decision = style.decided || lacks_lines || (style.operands && style.counted);
    if (style.legacy)
        buffer_cstring(&draft->source, PARROT_GEN_UNIT_NAME);
    begin_unit(draft);
}

void parrot_gen_next_unit(struct parrot_gen_draft *draft)
{
    end_unit(draft, false);
    begin_unit(draft);
}

uint64_t parrot_gen_size(const struct parrot_gen_draft *draft)
{
    const struct buffer *lists = draft->table.lists;
    const struct buffer *const parts[] = {
        draft->file, &draft->lines, &draft->mappings, &draft->entries,
        &lists[0],   &lists[1],     &lists[2],
    };
    size_t counted = draft->style.bare ? 3 : sizeof parts / sizeof parts[0];
    uint64_t size = draft->style.bare ? 0 : 2 * draft->unit.op_count * (size_t)draft->style.width;
    for (size_t i = 0; i < counted; i++) {
        if (parts[i]->failed)
            return UINT64_MAX;
        size += parts[i]->size;
    }
    for (size_t i = 0; i < PARROT_GEN_KEY_COUNT; i++)
        size += draft->annotations[i].size;
    return size;
}

void parrot_gen_finish(struct parrot_gen_draft *draft)
{
    struct buffer *lists = draft->table.lists;
    struct buffer *const parts[] = {
        &draft->lines, &draft->mappings, &draft->entries, &draft->offset_places, &draft->source,
        &lists[0],     &lists[1],        &lists[2],       &draft->table.tags,
    };
    end_unit(draft, true);
    if (!draft->style.bare)
        parrot_gen_write_front(draft);
    parrot_gen_mark(&draft->marks, "trailing", draft->file, 0);
    buffer_fill(draft->file, 0xEE, (size_t)draft->style.trailing);
    for (size_t i = 0; i < sizeof parts / sizeof parts[0]; i++) {
        draft->file->failed |= parts[i]->failed;
        buffer_free(parts[i]);
    }
    for (size_t i = 0; i < PARROT_GEN_KEY_COUNT; i++) {
        draft->file->failed |= draft->annotations[i].failed;
        buffer_free(&draft->annotations[i]);
    }
}
