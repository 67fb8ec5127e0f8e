#include "mutators/parrot/parts.h"

void parrot_mut_free(struct parrot_mut_parts *parts)
{
    for (size_t i = 0; i < parts->segment_count; i++) {
        buffer_free(&parts->segments[i].data);
        buffer_free(&parts->segments[i].body);
    }
    parts->segment_count = 0;
}

struct parrot_mut_segment *parrot_mut_find(struct parrot_mut_parts *parts,
                                           enum parrot_mut_kind kind)
{
    for (size_t i = 0; i < parts->segment_count; i++) {
        if (parts->segments[i].kind == kind)
            return &parts->segments[i];
    }
    return NULL;
}

struct parrot_mut_segment *parrot_mut_add(struct parrot_mut_parts *parts, enum parrot_mut_kind kind,
                                          struct dbgcheck_text name)
{
    if (parts->segment_count == PARROT_MUT_MAX_SEGMENTS)
        return NULL;
    struct parrot_mut_segment *segment = &parts->segments[parts->segment_count++];
    *segment = (struct parrot_mut_segment){.kind = kind, .name = name};
    segment->data.big_endian = segment->body.big_endian = parts->header.big_endian;
    return segment;
}

void parrot_mut_word(const struct parrot_mut_header *header, struct buffer *out, uint64_t value)
{
    out->big_endian = header->big_endian;
    buffer_uint(out, value, header->width);
}

void parrot_mut_cstring(const struct parrot_mut_header *header, struct buffer *out,
                        struct dbgcheck_text text)
{
    buffer_bytes(out, text.data, text.size);
    buffer_fill(out, 0, 1);
    buffer_align(out, header->width);
}

void parrot_mut_string(const struct parrot_mut_header *header, struct buffer *out,
                       struct dbgcheck_text text)
{
    parrot_mut_word(header, out, 0);
    parrot_mut_word(header, out, text.size);
    buffer_bytes(out, text.data, text.size);
    buffer_align(out, header->width);
}

void parrot_mut_flatten(struct parrot_mut_parts *parts)
{
    struct parrot_mut_segment *debug = parrot_mut_find(parts, PARROT_MUT_DEBUG);
    if (!debug || !parts->has_mappings)
        return;
    parts->has_mappings = false;
    buffer_truncate(&debug->body, 0);
    parrot_mut_word(&parts->header, &debug->body, parts->mapping_count);
    for (size_t i = 0; i < parts->mapping_count; i++) {
        const struct parrot_mut_mapping *mapping = &parts->mappings[i];
        uint64_t type = parrot_mut_is_typed(&parts->header) ? mapping->type : PARROT_MUT_FILE;
        parrot_mut_word(&parts->header, &debug->body, mapping->offset);
        if (parrot_mut_is_typed(&parts->header))
            parrot_mut_word(&parts->header, &debug->body, type);
        if (type == PARROT_MUT_FILE && parts->header.inline_names)
            parrot_mut_cstring(&parts->header, &debug->body, mapping->name);
        else if (type != PARROT_MUT_NO_SOURCE)
            parrot_mut_word(&parts->header, &debug->body, mapping->operand);
    }
}
