/* One entry of a table or a list: how to read its fields, and how to report on them. */
#ifndef COIL_ENTRY_H
#define COIL_ENTRY_H

#include "coil/coil.h"
#include "coil/read/schema.h"

/* A whole entry that has been shown to lie in the section. Members are named by their offsets. */
struct coil_entry {
    const struct coil *coil;
    const uint8_t *bytes;
    enum coil_kind kind;
    uint32_t index; /* In a list, that of the type or function which owns it. */
    uint32_t item;  /* The place in that list. */
};

static inline struct coil_entry coil_entry_at(const struct coil *coil, enum coil_kind kind,
                                              uint32_t index)
{
    const struct coil_table *table = &coil->tables.of[kind];
    return (struct coil_entry){coil, table->entries + (size_t)index * table->entry_size, kind,
                               index, 0};
}

static inline uint32_t coil_u32(struct coil_entry entry, size_t member)
{
    uint32_t value = (uint32_t)load_le(entry.bytes + member, 4);
    return entry.coil->big_endian ? __builtin_bswap32(value) : value;
}

static inline uint32_t coil_u16(struct coil_entry entry, size_t member)
{
    uint16_t value = (uint16_t)load_le(entry.bytes + member, 2);
    return entry.coil->big_endian ? __builtin_bswap16(value) : value;
}

/* Code from start up to, and not including, end. */
struct coil_range {
    uint32_t start;
    uint32_t end;
};

static inline struct coil_range coil_range_of(struct coil_entry entry, size_t start_member)
{
    return (struct coil_range){coil_u32(entry, start_member), coil_u32(entry, start_member + 4)};
}

/* A row that only says where a function's code stops. */
static inline bool coil_is_end_marker(uint8_t flags)
{
    return (flags & (COIL_LINE_STATEMENT | COIL_LINE_FUNCTION_START | COIL_LINE_FUNCTION_END)) ==
           COIL_LINE_FUNCTION_END;
}

/* NONE for a kind of entry that has no name. */
uint32_t coil_name_offset(struct coil_entry entry);

/* The string table from the entry's name on; unknown if there is no such name. */
struct dbgcheck_text coil_name_onwards(struct coil_entry entry);

/* The name, cut after limit bytes. */
struct dbgcheck_text coil_name(struct coil_entry entry, size_t limit);

struct span coil_member_span(struct coil_entry entry, size_t member);
struct phrase coil_member_path(struct coil_entry entry, size_t member);

/* Such as: variable "total"; or, without a name: scope 3. */
struct phrase coil_subject(struct coil_entry entry);

/* Reports on a member of an entry. The message goes on from the entry's subject: "has ...". */
#define COIL_REPORT(entry, rule, member, ...) \
    COIL_REPORT_AS(false, entry, rule, member, __VA_ARGS__)

#define COIL_REPORT_AS(blocking, entry, rule, member, format, ...)                          \
    REPORT_AS(blocking, (entry).coil->session, rule, coil_member_span(entry, member),       \
              coil_member_path(entry, member).text, "%s " format, coil_subject(entry).text, \
              __VA_ARGS__)

#define COIL_REPORT_DETAILED(entry, rule, member, detail, format, ...)            \
    REPORT_DETAILED((entry).coil->session, rule, coil_member_span(entry, member), \
                    coil_member_path(entry, member).text, detail, "%s " format,   \
                    coil_subject(entry).text, __VA_ARGS__)

#endif
