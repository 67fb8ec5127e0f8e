#include "generators/phobos/writer.h"

#include <stdio.h>

enum {
    STACK_SIZE = 16
};

static size_t size_t_size(const struct phobos_gen_writer *writer)
{
    return writer->frame.short_size_t ? 4 : 8;
}

static size_t number_size(const struct phobos_gen_writer *writer)
{
    return writer->frame.short_numbers ? 4 : 8;
}

/* Applies the marks on the field that is written next, and gives the value to write. */
static uint64_t reach(struct phobos_gen_writer *writer, enum phobos_gen_field field, size_t index,
                      uint64_t value)
{
    size_t offset = writer->specimen->file.size;
    for (size_t i = 0; i < writer->function->marks.count; i++) {
        const struct phobos_gen_mark *mark = &writer->function->marks.items[i];
        if (mark->field != field || mark->index != index)
            continue;
        if (mark->rule)
            specimen_expect(writer->specimen, mark->rule, offset);
        if (mark->action == MARK_SET)
            value = mark->value;
        else if (mark->action == MARK_ADD)
            value += mark->value;
        else if (mark->action == MARK_CUT_FILE)
            writer->file_cut = offset + (size_t)mark->value;
        else if (mark->action == MARK_CUT_RECORD)
            writer->record_cut = offset + (size_t)mark->value;
    }
    return value;
}

static void put(struct phobos_gen_writer *writer, enum phobos_gen_field field, size_t index,
                uint64_t value, size_t width)
{
    buffer_uint(&writer->specimen->file, reach(writer, field, index, value), width);
}

static void put_word(struct phobos_gen_writer *writer, enum phobos_gen_field field, uint64_t value)
{
    put(writer, field, 0, value, PHOBOS_WORD);
}

static void put_bytes(struct phobos_gen_writer *writer, enum phobos_gen_field field,
                      struct phobos_gen_text text)
{
    reach(writer, field, 0, 0);
    buffer_bytes(&writer->specimen->file, text.data, text.size);
}

static void put_literal(struct phobos_gen_writer *writer, enum phobos_gen_field field,
                        struct phobos_gen_text text)
{
    uint64_t value = 0;
    for (size_t i = 0; i < text.size; i++)
        value |= (uint64_t)(uint8_t)text.data[i] << 8 * i;
    put(writer, field, 0, value, text.size);
}

static void put_string(struct phobos_gen_writer *writer, enum phobos_gen_field size_field,
                       size_t index, struct phobos_gen_text text)
{
    put(writer, size_field, index, text.data ? text.size + 1 : 0, size_t_size(writer));
    if (!text.data)
        return;
    buffer_bytes(&writer->specimen->file, text.data, text.size);
    put(writer, size_field + 1, index, 0, 1);
}

/* For these two, the field of the entries follows that of their count. */
static void put_words(struct phobos_gen_writer *writer, enum phobos_gen_field count_field,
                      phobos_gen_words words)
{
    put_word(writer, count_field, words.count);
    for (size_t i = 0; i < words.count; i++)
        put(writer, count_field + 1, i, words.items[i], PHOBOS_WORD);
}

static void put_strings(struct phobos_gen_writer *writer, enum phobos_gen_field count_field,
                        phobos_gen_texts texts)
{
    put_word(writer, count_field, texts.count);
    for (size_t i = 0; i < texts.count; i++)
        put_string(writer, count_field + 1, i, texts.items[i]);
}

/* IEEE 754 by hand, so that the host's floating point plays no part. */
static uint64_t number_bits(const struct phobos_gen_frame *frame, uint32_t whole)
{
    if (frame->integral || whole == 0)
        return whole;
    unsigned fraction_bits = frame->short_numbers ? 23 : 52;
    uint64_t bias = frame->short_numbers ? 127 : 1023;
    unsigned exponent = 31 - (unsigned)__builtin_clz(whole);
    uint64_t fraction = whole - (UINT64_C(1) << exponent);
    return (bias + exponent) << fraction_bits | fraction << (fraction_bits - exponent);
}

static size_t count_constants(phobos_gen_constants constants)
{
    size_t count = constants.count;
    for (size_t i = 0; i < constants.count; i++)
        count += constants.items[i].repeats;
    return count;
}

static void put_constants(struct phobos_gen_writer *writer, phobos_gen_constants constants,
                          size_t index)
{
    for (size_t i = 0; i < constants.count; i++) {
        const struct phobos_gen_constant *constant = &constants.items[i];
        for (size_t copy = 0; copy <= constant->repeats; copy++, index++) {
            put(writer, AT_TAG, index, constant->tag, 1);
            if (constant->tag == PHOBOS_TAG_STRING)
                put_string(writer, AT_CONSTANT_SIZE, index, constant->text);
            else if (constant->tag == PHOBOS_TAG_NUMBER)
                put(writer, AT_VALUE, index, number_bits(&writer->frame, constant->value),
                    number_size(writer));
            else if (constant->tag == PHOBOS_TAG_BOOLEAN)
                put(writer, AT_VALUE, index, constant->value, 1);
        }
    }
}

static void put_record(struct phobos_gen_writer *writer, const struct phobos_gen_function *function)
{
    struct buffer *file = &writer->specimen->file;
    put(writer, AT_RECORD_TAG, 0, PHOBOS_TAG_STRING, 1);
    size_t size_at = buffer_uint(file, 0, size_t_size(writer));
    size_t start = file->size;
    put_bytes(writer, AT_SIGNATURE, (struct phobos_gen_text)TEXT(PHOBOS_SIGNATURE_STEM));
    buffer_uint(file,
                function->record == RECORD_AS_PRINTED ? PHOBOS_SIGNATURE_PRINTED
                                                      : PHOBOS_SIGNATURE_WRITTEN,
                1);
    reach(writer, AT_VERSION, 0, 0);
    buffer_fill(file, PHOBOS_VERSION_CONTINUES,
                (size_t)(function->version / PHOBOS_VERSION_CONTINUES));
    buffer_uint(file, function->version % PHOBOS_VERSION_CONTINUES, 1);
    put_word(writer, AT_COLUMN_DEFINED, function->column_defined);
    put_word(writer, AT_END_COLUMN, function->end_column);
    put_words(writer, AT_COLUMN_COUNT, function->columns);
    put_strings(writer, AT_SOURCE_COUNT, function->sources);
    put_word(writer, AT_SECTION_COUNT, function->sections.count);
    for (size_t i = 0; i < function->sections.count; i++) {
        put(writer, AT_SECTION_START, i, function->sections.items[i].start, PHOBOS_WORD);
        put(writer, AT_SECTION_SOURCE, i, function->sections.items[i].source, PHOBOS_WORD);
    }
    put_bytes(writer, AT_RECORD_TRAILING, function->record_trailing);
    if (writer->record_cut > start)
        buffer_truncate(file, writer->record_cut);
    put(writer, AT_RECORD_NUL, 0, 0, 1);
    buffer_set_uint(file, size_at, file->size - start, size_t_size(writer));
}

void phobos_gen_begin(struct phobos_gen_writer *writer, const struct phobos_gen_function *top)
{
    struct specimen *specimen = writer->specimen;
    specimen->extension = ".luac";
    snprintf(specimen->variant, sizeof specimen->variant, "Lua 5.2, %zu-byte size_t, %zu-byte %s",
             size_t_size(writer), number_size(writer),
             writer->frame.integral ? "integers" : "floats");
    snprintf(specimen->tags, sizeof specimen->tags, "bare v5.2 word-%zu little-endian",
             size_t_size(writer));
    writer->function = top;
    put_bytes(writer, AT_PREFIX, writer->frame.prefix);
    put_literal(writer, AT_MAGIC, (struct phobos_gen_text)TEXT(PHOBOS_MAGIC));
    put(writer, AT_LUA_VERSION, 0, PHOBOS_LUA_VERSION, 1);
    put(writer, AT_FORMAT, 0, 0, 1);
    put(writer, AT_BYTE_ORDER, 0, 1, 1);
    put(writer, AT_INT_SIZE, 0, PHOBOS_WORD, 1);
    put(writer, AT_SIZE_T_SIZE, 0, size_t_size(writer), 1);
    put(writer, AT_INSTRUCTION_SIZE, 0, PHOBOS_WORD, 1);
    put(writer, AT_NUMBER_SIZE, 0, number_size(writer), 1);
    put(writer, AT_INTEGRAL, 0, writer->frame.integral, 1);
    put_literal(writer, AT_HEADER_TAIL, (struct phobos_gen_text)TEXT(PHOBOS_HEADER_TAIL));
}

void phobos_gen_head(struct phobos_gen_writer *writer, const struct phobos_gen_function *function)
{
    size_t offset = writer->specimen->file.size;
    if (offset >= writer->next_lookup) {
        phobos_gen_lookups(writer->specimen, function, writer->functions);
        writer->next_lookup = offset + writer->lookup_spacing;
    }
    writer->functions++;
    writer->function = function;
    put_word(writer, AT_LINE_DEFINED, function->line_defined);
    put_word(writer, AT_LAST_LINE_DEFINED, function->last_line_defined);
    put(writer, AT_NUM_PARAMS, 0, function->num_params, 1);
    put(writer, AT_IS_VARARG, 0, function->line_defined == 0, 1);
    put(writer, AT_MAX_STACK_SIZE, 0, STACK_SIZE, 1);
    put_words(writer, AT_CODE_COUNT, function->code);
    size_t leading = count_constants(function->constants) + (function->record != RECORD_NONE);
    put_word(writer, AT_CONSTANT_COUNT, leading + count_constants(function->after_record));
    put_constants(writer, function->constants, 0);
    if (function->record != RECORD_NONE)
        put_record(writer, function);
    put_constants(writer, function->after_record, leading);
    put_word(writer, AT_CHILD_COUNT, function->children);
}

void phobos_gen_tail(struct phobos_gen_writer *writer, const struct phobos_gen_function *function)
{
    writer->function = function;
    put_word(writer, AT_UPVALUE_COUNT, function->upvalues);
    for (size_t i = 0; i < function->upvalues; i++) {
        buffer_uint(&writer->specimen->file, 1, 1);
        buffer_uint(&writer->specimen->file, i, 1);
    }
    put_string(writer, AT_OWN_SOURCE_SIZE, 0, function->source);
    put_words(writer, AT_LINE_COUNT, function->lines);
    put_word(writer, AT_LOCAL_COUNT, function->locals.count);
    for (size_t i = 0; i < function->locals.count; i++) {
        const struct phobos_gen_local *local = &function->locals.items[i];
        put_string(writer, AT_LOCAL_SIZE, i, local->name);
        put(writer, AT_START_PC, i, local->start_pc, PHOBOS_WORD);
        put(writer, AT_END_PC, i, local->end_pc, PHOBOS_WORD);
    }
    put_strings(writer, AT_NAME_COUNT, function->upvalue_names);
}

void phobos_gen_end(struct phobos_gen_writer *writer, const struct phobos_gen_function *top)
{
    writer->function = top;
    put_bytes(writer, AT_TRAILING, writer->frame.trailing);
    if (writer->file_cut > 0)
        buffer_truncate(&writer->specimen->file, writer->file_cut);
    phobos_gen_misses(writer->specimen, writer->functions);
}

void phobos_gen_family(struct phobos_gen_writer *writer, const struct phobos_gen_function *top,
                       const struct phobos_gen_function *child)
{
    phobos_gen_begin(writer, top);
    phobos_gen_head(writer, top);
    for (size_t i = 0; i < top->children && !writer->specimen->file.failed; i++) {
        phobos_gen_head(writer, child);
        phobos_gen_tail(writer, child);
    }
    phobos_gen_tail(writer, top);
    phobos_gen_end(writer, top);
}

void phobos_gen_single(struct phobos_gen_writer *writer, const struct phobos_gen_function *function)
{
    phobos_gen_begin(writer, function);
    phobos_gen_head(writer, function);
    phobos_gen_tail(writer, function);
    phobos_gen_end(writer, function);
}
