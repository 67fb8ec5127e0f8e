#include "coil/read/entry.h"

enum {
    /* More than a quotation shows, so that it still tells that the name goes on. */
    QUOTED_BYTES = 100
};

uint32_t coil_name_offset(struct coil_entry entry)
{
    const struct coil_schema *schema = &coil_schemas[entry.kind];
    for (size_t i = 0; i < schema->member_count; i++) {
        if (schema->members[i].meaning == COIL_MEANS_NAME)
            return coil_u32(entry, schema->members[i].offset);
    }
    return COIL_NONE;
}

struct dbgcheck_text coil_name_onwards(struct coil_entry entry)
{
    const struct coil_tables *tables = &entry.coil->tables;
    uint32_t offset = coil_name_offset(entry) - tables->name_bias;
    if (offset >= tables->strings.size)
        return text_of(NULL, 0);
    return text_of(tables->strings.data + offset, tables->strings.size - offset);
}

struct dbgcheck_text coil_name(struct coil_entry entry, size_t limit)
{
    struct dbgcheck_text name = coil_name_onwards(entry);
    if (name.data)
        name.size = strnlen((const char *)name.data, min_size(name.size, limit));
    return name;
}

struct span coil_member_span(struct coil_entry entry, size_t member)
{
    const struct coil_section *section = &entry.coil->section;
    return span_at(section->origin + (size_t)(entry.bytes - section->plain.data) + member,
                   coil_member_at(entry.kind, member)->width);
}

struct phrase coil_member_path(struct coil_entry entry, size_t member)
{
    const char *plural = coil_schemas[entry.kind].plural;
    const char *name = coil_member_at(entry.kind, member)->name;
    if (entry.kind < COIL_TABLE_COUNT)
        return phrase_format("%s[%" PRIu32 "].%s", plural, entry.index, name);
    return phrase_format("%s[%" PRIu32 "].%s[%" PRIu32 "].%s",
                         coil_schemas[coil_list_owner(entry.kind)].plural, entry.index, plural,
                         entry.item, name);
}

static struct phrase named_or_numbered(struct coil_entry entry, uint32_t number)
{
    const char *noun = coil_schemas[entry.kind].noun;
    struct dbgcheck_text name = coil_name(entry, QUOTED_BYTES);
    return name.size > 0 ? phrase_format("%s %s", noun, QUOTE(name))
                         : phrase_format("%s %" PRIu32, noun, number);
}

struct phrase coil_subject(struct coil_entry entry)
{
    if (entry.kind < COIL_TABLE_COUNT)
        return named_or_numbered(entry, entry.index);
    struct coil_entry owner = coil_entry_at(entry.coil, coil_list_owner(entry.kind), entry.index);
    return phrase_format("%s of %s", named_or_numbered(entry, entry.item).text,
                         named_or_numbered(owner, owner.index).text);
}

bool coil_is_partially_stripped(const struct coil *coil)
{
    const struct coil_table *tables = coil->tables.of;
    for (size_t kind = 0; kind < COIL_FUNCTION; kind++) {
        if (!tables[kind].known || tables[kind].count > 0)
            return false;
    }
    return tables[COIL_FUNCTION].count > 0;
}
