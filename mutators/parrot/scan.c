/* Lists mappings and annotations, and has the other segments read. */
#include "mutators/parrot/scan.h"

#define VERSION PARROT_MUT_VERSION

/* Two characters of an inline name read as a larger number than a first index ever is. */
static void settle_dialect(struct parrot_mut_header *header, uint64_t operand, bool *settled)
{
    if (!*settled && !header->bare && operand <= UINT8_MAX)
        header->inline_names = false;
    *settled = true;
}

static void scan_mappings_as(struct parrot_mut_scan *scan, bool typed)
{
    struct parrot_mut_header *header = &scan->survey->header;
    struct parrot_mut_place *place = scan->place;
    struct parrot_reader *in = &scan->in;
    size_t first_offset = scan->survey->references.size;
    uint64_t count = parrot_mut_scan_count(scan, PARROT_MUT_MAPPINGS);
    bool settled = false;
    in->cur.failed |= !parrot_count_fits(in, (int64_t)count, 2);
    for (uint64_t i = 0; i < count && !in->cur.failed; i++) {
        size_t start = in->cur.pos;
        parrot_mut_scan_index(scan, place, PARROT_MUT_DATA, false);
        uint64_t type = typed ? (uint64_t)parrot_word(in).value : PARROT_MUT_FILE;
        if (type == PARROT_MUT_FILE)
            settle_dialect(header, (uint64_t)parrot_mut_word_at(scan->survey, in->cur.pos),
                           &settled);
        if (type == PARROT_MUT_FILE && header->inline_names)
            parrot_mut_scan_name(scan, parrot_cstring(in), false);
        else if (type != PARROT_MUT_NO_SOURCE)
            parrot_mut_scan_index(scan, type == PARROT_MUT_FILE ? place->table : NULL,
                                  PARROT_MUT_STRINGS, true);
        in->cur.failed |= type > PARROT_MUT_SOURCE_SEGMENT;
        parrot_mut_scan_record(scan, PARROT_MUT_MAPPINGS, start);
    }
    /* Only now is it known what the offsets count. */
    struct buffer *references = &scan->survey->references;
    if (!place->code || !(header->inline_names || header->version > VERSION(8, 0)))
        return;
    for (size_t at = first_offset; at < references->size;
         at += sizeof(struct parrot_mut_reference)) {
        struct parrot_mut_reference *reference = (void *)(references->data + at);
        if (reference->list == PARROT_MUT_DATA)
            reference->target = place->code;
    }
}

static void scan_mappings(struct parrot_mut_scan *scan)
{
    struct parrot_mut_survey *survey = scan->survey;
    struct parrot_reader body = scan->in;
    size_t references = survey->references.size;
    scan_mappings_as(scan, parrot_mut_is_typed(&survey->header));
    struct parrot_mut_list *mappings = &scan->place->lists[PARROT_MUT_MAPPINGS];
    if (scan->in.cur.failed && survey->header.version == VERSION(3, 26)) {
        scan->in = body;
        buffer_truncate(&survey->references, references);
        buffer_truncate(&mappings->records, 0);
        scan_mappings_as(scan, false);
    } else if (scan->in.cur.failed && !survey->header.bare && survey->header.version == 0 &&
               parrot_mut_length(mappings) == 0) {
        scan->in = body;
        parrot_cstring(&scan->in); /* All that a legacy segment has. */
    }
}

/* The later layout has 1 for integers, 2 for strings and 3 for PMCs; the early one is lower by
 * one, and has numbers for PMCs. */
static void scan_value(struct parrot_mut_scan *scan, const struct parrot_mut_record *key,
                       bool early)
{
    int64_t type = key ? parrot_mut_word_at(scan->survey, key->start + scan->in.width) : 0;
    bool is_string = type == 2 - early;
    enum parrot_mut_list_kind objects = early ? PARROT_MUT_NUMBERS : PARROT_MUT_PMCS;
    parrot_mut_scan_index(scan, is_string || type == 3 - early ? scan->place->table : NULL,
                          is_string ? PARROT_MUT_STRINGS : objects, true);
}

static void scan_keys(struct parrot_mut_scan *scan, bool early)
{
    uint64_t count = parrot_mut_scan_count(scan, PARROT_MUT_KEYS);
    for (uint64_t i = 0; i < count && !scan->in.cur.failed; i++) {
        size_t start = scan->in.cur.pos;
        parrot_mut_scan_index(scan, scan->place->table, PARROT_MUT_STRINGS, true);
        parrot_word(&scan->in);
        if (!early) {
            parrot_mut_scan_index(scan, scan->place, PARROT_MUT_ENTRIES, false);
            parrot_word(&scan->in);
        }
        parrot_mut_scan_record(scan, PARROT_MUT_KEYS, start);
    }
}

static void scan_early_entries(struct parrot_mut_scan *scan)
{
    struct parrot_mut_place *place = scan->place;
    struct parrot_reader *in = &scan->in;
    cursor_array(&in->cur, (uint64_t)parrot_word(in).value, 2 * in->width); /* The groups. */
    uint64_t count = parrot_mut_scan_count(scan, PARROT_MUT_ENTRIES);
    for (uint64_t i = 0; i < count && !in->cur.failed; i++) {
        size_t start = in->cur.pos;
        parrot_mut_scan_index(scan, place->code, PARROT_MUT_DATA, false);
        uint64_t key = parrot_mut_scan_index(scan, place, PARROT_MUT_KEYS, true);
        scan_value(scan, parrot_mut_record_at(&place->lists[PARROT_MUT_KEYS], key), true);
        parrot_mut_scan_record(scan, PARROT_MUT_ENTRIES, start);
    }
}

static void scan_entries_by_key(struct parrot_mut_survey *survey, struct parrot_mut_place *place)
{
    struct parrot_mut_scan scan = {survey, place, parrot_reader_at(survey->in, place->data)};
    scan.in.cur.end = place->body;
    PARROT_MUT_EACH (parrot_mut_record, key, place->lists[PARROT_MUT_KEYS].records) {
        size_t count_at = key->end - scan.in.width;
        uint64_t count = (uint64_t)parrot_mut_word_at(survey, count_at);
        key->needed = count > 0;
        for (; count > 0 && parrot_words_left(&scan.in) >= 2; count--) {
            struct parrot_mut_record entry = {scan.in.cur.pos, .group_count_at = count_at};
            parrot_mut_scan_index(&scan, place->code, PARROT_MUT_DATA, false);
            scan_value(&scan, key, false);
            entry.end = scan.in.cur.pos;
            buffer_bytes(&place->lists[PARROT_MUT_ENTRIES].records, &entry, sizeof entry);
        }
    }
}

static void scan_annotations(struct parrot_mut_scan *scan)
{
    bool early =
        scan->survey->header.version <= VERSION(10, 0) && scan->place->data == scan->place->body;
    scan_keys(scan, early);
    if (early)
        scan_early_entries(scan);
    else
        scan_entries_by_key(scan->survey, scan->place);
}

bool parrot_mut_survey(struct dbgcheck_text input, struct parrot_mut_survey *survey)
{
    static void (*const scanners[PARROT_MUT_KIND_COUNT])(struct parrot_mut_scan * scan) = {
        [PARROT_MUT_CONSTANTS] = parrot_mut_scan_table,
        [PARROT_MUT_BYTECODE] = parrot_mut_scan_code,
        [PARROT_MUT_DEBUG] = scan_mappings,
        [PARROT_MUT_ANNOTATIONS] = scan_annotations,
    };
    if (!parrot_mut_find_segments(input, survey))
        return false;
    for (enum parrot_mut_kind kind = PARROT_MUT_CONSTANTS; kind < PARROT_MUT_KIND_COUNT; kind++) {
        PARROT_MUT_EACH (parrot_mut_place, place, survey->places) {
            if (place->kind != kind)
                continue;
            struct parrot_mut_scan scan = {survey, place,
                                           parrot_reader_at(survey->in, place->body)};
            scan.in.cur.end = place->end;
            scanners[kind](&scan);
            place->used = scan.in.cur.failed ? place->end : scan.in.cur.pos;
        }
    }
    survey->file.big_endian = survey->header.big_endian;
    buffer_bytes(&survey->file, input.data, input.size);
    return !survey->file.failed;
}
