/* The string constant that holds a function's debug symbols. */
#ifndef PHOBOS_RECORD_H
#define PHOBOS_RECORD_H

#include "phobos/read/function.h"

/* Lists that were not reached are empty, at offset 0. */
struct phobos_record {
    struct span signature;
    struct field version;
    struct field column_defined;
    struct field end_column;
    struct field column_count; /* As stated. Each of these fields is 0 if it was not reached. */
    struct phobos_list columns;
    struct phobos_list sources;
    struct phobos_list sections;
    bool has_bad_source; /* One is unterminated. */
    /* The column count is wrong and what follows makes no sense by it, so the lists are empty. */
    bool is_lost;
    struct phobos_stop stop;
    struct span unread; /* Up to the terminator. */
};

struct phobos_section {
    struct field start;
    struct field source;
};

/* The offset of a record's body in text; 0 unless text has a signature, a version and more. */
static inline size_t phobos_body_offset(struct dbgcheck_text text)
{
    if (text.size <= PHOBOS_SIGNATURE_SIZE || !TEXT_STARTS_WITH(text, PHOBOS_SIGNATURE_STEM))
        return 0;
    uint8_t last = text.data[PHOBOS_SIGNATURE_SIZE - 1];
    if (last != PHOBOS_SIGNATURE_WRITTEN && last != PHOBOS_SIGNATURE_PRINTED)
        return 0;
    for (size_t i = PHOBOS_SIGNATURE_SIZE; i + 1 < text.size; i++) {
        if (text.data[i] != PHOBOS_VERSION_CONTINUES)
            return i + 1;
    }
    return 0;
}

static inline bool phobos_looks_like_record(struct dbgcheck_text text)
{
    return phobos_body_offset(text) > 0;
}

/* True if the last constant looks like a record and no instruction refers to it. */
bool phobos_has_record(const struct phobos_chunk *chunk, const struct phobos_head *head);

/* Reads the last constant, which must look like a record. Only version 0 has a body. */
void phobos_read_record(const struct phobos_chunk *chunk, const struct phobos_head *head,
                        struct phobos_record *record);

static inline struct phobos_section phobos_section_at(const struct phobos_chunk *chunk,
                                                      struct phobos_list sections, size_t index)
{
    return (struct phobos_section){
        {phobos_entry(chunk, sections, 2 * index), phobos_entry_span(sections, 2 * index)},
        {phobos_entry(chunk, sections, 2 * index + 1), phobos_entry_span(sections, 2 * index + 1)},
    };
}

/* That of the last section that starts at or before pc. */
uint64_t phobos_source_index_at(const struct phobos_chunk *chunk, struct phobos_list sections,
                                uint32_t pc);

#endif
