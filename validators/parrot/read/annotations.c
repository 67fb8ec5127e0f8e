#include "parrot/read/annotations.h"
#include "parrot/read/long_names.h"
#include "parrot/rules.h"

enum {
    KEY_WORDS = 4,
    ENTRY_WORDS = 2,
    EARLY_KEY_WORDS = 2,
    EARLY_GROUP_WORDS = 2,
    EARLY_ENTRY_WORDS = 3,
};

static struct parrot_reader record_in(struct parrot_reader list, size_t index, size_t words)
{
    cursor_array(&list.cur, index, words * list.width);
    return list;
}

/* Steps over a count and its records. Returns false, with a finding, if they do not fit. */
static bool take_list(struct session *session, const struct parrot_segment *segment,
                      struct parrot_reader *in, const char *noun, size_t words, size_t *count)
{
    struct parrot_word stored = parrot_word(in);
    if (in->cur.failed)
        REPORT_BLOCKING(session, PARROT_ANNOTATION_KEYS, stored.at,
                        PARROT_WHERE(segment, "%s_count", noun),
                        "the segment ends early, expected its %s count", noun);
    else if (!parrot_count_fits(in, stored.value, words))
        REPORT_BLOCKING(session, PARROT_ANNOTATION_KEYS, stored.at,
                        PARROT_WHERE(segment, "%s_count", noun),
                        "%s count is %" PRId64 ", expected 0 to %zu, as many as could fit", noun,
                        stored.value, parrot_words_left(in) / words);
    else
        *count = (size_t)stored.value;
    return cursor_array(&in->cur, (uint64_t)stored.value, words * in->width) != NULL;
}

static bool only_padding_follows(struct session *session, const struct parrot_segment *segment,
                                 const struct parrot_reader *in, size_t count, const char *nouns)
{
    size_t left = cursor_left(&in->cur);
    if (left >= PARROT_ALIGNMENT)
        REPORT_BLOCKING(session, PARROT_ANNOTATION_KEYS, span_at(in->cur.pos, left),
                        PARROT_WHERE(segment, "padding"),
                        "%zu bytes follow the %zu %s, expected fewer than 16", left, count, nouns);
    return left < PARROT_ALIGNMENT;
}

static bool keys_share_out_entries(struct session *session,
                                   const struct parrot_annotations *annotations)
{
    const struct parrot_segment *segment = &annotations->unit->annotations;
    struct parrot_reader in = annotations->keys;
    size_t next = 0;
    for (size_t i = 0; i < annotations->key_count; i++) {
        cursor_array(&in.cur, 2, in.width);
        struct parrot_word first = parrot_word(&in);
        struct parrot_word count = parrot_word(&in);
        size_t left = annotations->entry_count - next;
        bool is_last = i + 1 == annotations->key_count;
        if ((uint64_t)first.value != next) {
            REPORT_BLOCKING(session, PARROT_ANNOTATION_RANGE, first.at,
                            PARROT_WHERE(segment, "keys[%zu].first", i),
                            "the key starts at entry %" PRId64 ", expected %zu%s", first.value,
                            next, i > 0 ? ", where the one before it ends" : "");
            return false;
        }
        if (is_last ? (uint64_t)count.value != left : (uint64_t)count.value > left) {
            REPORT_BLOCKING(session, PARROT_ANNOTATION_RANGE, count.at,
                            PARROT_WHERE(segment, "keys[%zu].count", i),
                            "the key has %" PRId64 " entries, expected %s%zu, all that are left",
                            count.value, is_last ? "" : "0 to ", left);
            return false;
        }
        next += (size_t)count.value;
    }
    if (next < annotations->entry_count)
        REPORT_BLOCKING(session, PARROT_ANNOTATION_RANGE, segment->data_size.at,
                        PARROT_WHERE(segment, "data_size"),
                        "there are %zu entries, but no key for them", annotations->entry_count);
    return next == annotations->entry_count;
}

static void read_layout(struct session *session, struct parrot_annotations *annotations)
{
    const struct parrot_segment *segment = &annotations->unit->annotations;
    struct parrot_word size = segment->data_size;
    if (size.value > 0 && annotations->unit->header->version < PARROT_VERSION(10, 0)) {
        REPORT_DETAILED_AS(true, session, PARROT_ANNOTATION_RANGE, size.at,
                           PARROT_WHERE(segment, "data_size"),
                           DETAIL(.cause = "entries are data words only from version 10.0 on"),
                           "data size is %" PRId64 " words, expected 0", size.value);
        return;
    }
    if (size.value % ENTRY_WORDS != 0) {
        REPORT_BLOCKING(session, PARROT_ANNOTATION_RANGE, size.at,
                        PARROT_WHERE(segment, "data_size"),
                        "data size is %" PRId64 " words, expected two for each entry", size.value);
        return;
    }
    struct parrot_reader in = segment->body;
    annotations->entries = segment->data;
    annotations->entry_count = (size_t)size.value / ENTRY_WORDS;
    annotations->shared_out =
        take_list(session, segment, &in, "key", KEY_WORDS, &annotations->key_count) &&
        only_padding_follows(session, segment, &in, annotations->key_count, "keys") &&
        keys_share_out_entries(session, annotations);
}

static struct parrot_word key_of_early(const struct parrot_annotations *annotations, size_t entry)
{
    struct parrot_reader in = record_in(annotations->entries, entry, EARLY_ENTRY_WORDS);
    parrot_word(&in);
    return parrot_word(&in);
}

/* A counting sort, which keeps each key's entries in their order. */
static bool sort_by_key(struct session *session, struct parrot_annotations *annotations)
{
    size_t *ends = memory_new(session, annotations->key_count + 1, sizeof *ends);
    size_t *order = memory_new(session, annotations->entry_count + 1, sizeof *order);
    annotations->ends = ends;
    annotations->order = order;
    if (!ends || !order)
        return false;
    for (size_t i = 0; i < annotations->entry_count; i++) {
        struct parrot_word key = key_of_early(annotations, i);
        if ((uint64_t)key.value >= annotations->key_count) {
            REPORT_BLOCKING(session, PARROT_ANNOTATION_RANGE, key.at,
                            PARROT_WHERE(&annotations->unit->annotations, "entries[%zu].key", i),
                            "the entry is for key %" PRId64 ", expected one of the %zu keys",
                            key.value, annotations->key_count);
            return false;
        }
        ends[key.value + 1]++;
    }
    for (size_t i = 0; i < annotations->key_count; i++)
        ends[i + 1] += ends[i];
    for (size_t i = 0; i < annotations->entry_count; i++)
        order[ends[key_of_early(annotations, i).value]++] = i;
    return true;
}

/* Groups were meant for merged bytecode, but every writer made one, at 0. */
static void read_early_layout(struct session *session, struct parrot_annotations *annotations)
{
    const struct parrot_segment *segment = &annotations->unit->annotations;
    struct parrot_reader in = segment->body;
    size_t groups;
    if (!take_list(session, segment, &in, "key", EARLY_KEY_WORDS, &annotations->key_count) ||
        !take_list(session, segment, &in, "group", EARLY_GROUP_WORDS, &groups))
        return;
    annotations->entries = record_in(in, 1, 1);
    annotations->shared_out =
        take_list(session, segment, &in, "entry", EARLY_ENTRY_WORDS, &annotations->entry_count) &&
        only_padding_follows(session, segment, &in, annotations->entry_count, "entries") &&
        sort_by_key(session, annotations);
}

/* Version 10.0 has both layouts. The early one has no data words, and takes three counts even
 * without a key. */
static bool is_early(const struct parrot_unit *unit)
{
    struct parrot_reader in = unit->annotations.body;
    return unit->header->version <= PARROT_VERSION(10, 0) &&
           unit->annotations.data_size.value == 0 &&
           (parrot_word(&in).value != 0 || cursor_left(&in.cur) >= PARROT_ALIGNMENT);
}

struct parrot_annotations parrot_annotations_open(struct session *session,
                                                  const struct parrot_unit *unit)
{
    struct parrot_annotations annotations = {.unit = unit};
    if (unit->annotations.kind != PARROT_KIND_ANNOTATIONS)
        return annotations;
    annotations.early = is_early(unit);
    annotations.keys = record_in(unit->annotations.body, 1, 1);
    (annotations.early ? read_early_layout : read_layout)(session, &annotations);
    return annotations;
}

void parrot_annotations_close(struct session *session, struct parrot_annotations *annotations)
{
    memory_free(session, annotations->order);
    memory_free(session, annotations->ends);
}

static enum parrot_value_type type_of(int64_t stored, bool early)
{
    static const enum parrot_value_type types[2][4] = {
        {PARROT_VALUE_UNKNOWN, PARROT_VALUE_INTEGER, PARROT_VALUE_STRING, PARROT_VALUE_PMC},
        {PARROT_VALUE_INTEGER, PARROT_VALUE_STRING, PARROT_VALUE_NUMBER, PARROT_VALUE_UNKNOWN},
    };
    return (uint64_t)stored < COUNT_OF(types[0]) ? types[early][stored] : PARROT_VALUE_UNKNOWN;
}

struct parrot_key parrot_key_at(const struct parrot_annotations *annotations, size_t index)
{
    bool early = annotations->early;
    struct parrot_reader in =
        record_in(annotations->keys, index, early ? EARLY_KEY_WORDS : KEY_WORDS);
    struct parrot_key key = {.name = parrot_word(&in)};
    key.stored_type = parrot_word(&in);
    key.type = type_of(key.stored_type.value, early);
    if (annotations->shared_out && early) {
        key.first = index > 0 ? annotations->ends[index - 1] : 0;
        key.end = annotations->ends[index];
    } else if (annotations->shared_out) {
        key.first = (size_t)parrot_word(&in).value;
        key.end = key.first + (size_t)parrot_word(&in).value;
    }
    return key;
}

struct parrot_annotation parrot_annotation_at(const struct parrot_annotations *annotations,
                                              size_t index)
{
    bool early = annotations->early;
    struct parrot_annotation entry = {.index = early ? annotations->order[index] : index};
    struct parrot_reader in =
        record_in(annotations->entries, entry.index, early ? EARLY_ENTRY_WORDS : ENTRY_WORDS);
    entry.offset = parrot_word(&in);
    if (early)
        parrot_word(&in);
    entry.value = parrot_word(&in);
    return entry;
}

struct dbgcheck_text parrot_constant_bytes(struct session *session, const struct parrot_unit *unit,
                                           enum parrot_value_type type, int64_t index)
{
    static const int64_t tags[] = {
        [PARROT_VALUE_STRING] = PARROT_TAG_STRING,
        [PARROT_VALUE_PMC] = PARROT_TAG_PMC,
        [PARROT_VALUE_NUMBER] = PARROT_TAG_NUMBER,
    };
    struct parrot_constants *table = unit->constants;
    struct dbgcheck_text none = {0};
    if (!table || !parrot_read_names(session, table))
        return none;
    if (!table->form.tagged && type == PARROT_VALUE_NUMBER)
        return parrot_number_at(table, index);
    if (!table->form.tagged && type == PARROT_VALUE_PMC)
        return parrot_read_pmcs(session, table) && (uint64_t)index < table->pmcs.read
                   ? parrot_pmc_at(table, (size_t)index)
                   : none;
    if ((uint64_t)index >= table->names.read)
        return none;
    struct parrot_constant constant = parrot_name_at(table, (size_t)index);
    if (constant.tag != tags[type])
        return none;
    return type == PARROT_VALUE_STRING ? parrot_intern_name(session, table, constant.string.text)
                                       : constant.string.text;
}
