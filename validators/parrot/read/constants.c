#include "parrot/read/constants.h"
#include "parrot/fast/skim.h"
#include "parrot/rules.h"

enum {
    /* The marks of a list take at most this share of the bytes that are left in its table. Those of
     * the PMCs are seldom needed, since the lengths of calls are cached. */
    NAME_MARKS_SHARE = 8,
    PMC_MARKS_SHARE = 128,
    /* Marks and cache together take at most this share of the table, and a fixed allowance. Only a
     * huge table of empty PMCs has more of them than the cache then holds. */
    INDEX_SHARE = 4,
    INDEX_ALLOWANCE = 4 << 20,
    TAG_WORDS = 2,
};

static const struct parrot_table_form tagged_three_word = {true, true, false};
static const struct parrot_table_form tagged_two_word = {true, false, false};
static const struct parrot_table_form tagged_buffers = {true, false, true};
static const struct parrot_table_form split = {false, false, true};

/* Where a version has two forms, the first that parses counts. */
static const struct {
    int first_version;
    const struct parrot_table_form *forms[2];
} history[] = {
    {PARROT_VERSION(8, 5), {&split}},
    {PARROT_VERSION(8, 3), {&tagged_buffers, &split}},
    {PARROT_VERSION(8, 1), {&tagged_buffers}},
    {PARROT_VERSION(8, 0), {&tagged_two_word, &tagged_buffers}},
    {PARROT_VERSION(6, 6), {&tagged_two_word}},
    {PARROT_VERSION(6, 5), {&tagged_three_word, &tagged_two_word}},
    {PARROT_VERSION(0, 0), {&tagged_three_word}},
};

static bool fail(struct parrot_constants *table, struct span at, struct phrase where,
                 struct phrase message)
{
    table->fault = (struct parrot_table_fault){true, false, at, where, message};
    return false;
}

void parrot_report_table(struct session *session, struct parrot_constants *table)
{
    struct parrot_table_fault *fault = &table->fault;
    if (fault->found && !fault->reported)
        REPORT_BLOCKING(session, PARROT_CONST_TABLE, fault->at,
                        PARROT_WHERE(&table->segment, "%s", fault->where.text), "%s",
                        fault->message.text);
    fault->reported = fault->found;
}

static struct parrot_string read_string(struct parrot_table_form form, struct parrot_reader *in)
{
    return form.three_word_strings ? parrot_three_word_string(in) : parrot_two_word_string(in);
}

static struct parrot_constant read_tagged(const struct parrot_constants *table,
                                          struct parrot_reader *in)
{
    struct parrot_constant constant = {.tag = parrot_word(in).value};
    switch (constant.tag) {
    case PARROT_TAG_NUMBER:
        constant.string.text = cursor_text(&in->cur, table->header->number_size);
        break;
    case PARROT_TAG_STRING:
        constant.string = read_string(table->form, in);
        break;
    case PARROT_TAG_PMC:
        constant.string =
            table->form.pmcs_are_buffers ? parrot_buffer(in) : read_string(table->form, in);
        break;
    case PARROT_TAG_KEY:
        constant.string.length = parrot_word(in);
        cursor_array(&in->cur, (uint64_t)constant.string.length.value, 2 * in->width);
        break;
    default:
        in->cur.failed = true;
    }
    return constant;
}

struct parrot_constant parrot_next_name(const struct parrot_constants *table,
                                        struct parrot_reader *in)
{
    if (table->form.tagged)
        return read_tagged(table, in);
    return (struct parrot_constant){PARROT_TAG_STRING, parrot_two_word_string(in)};
}

/* Checks the count, and makes room for marks. noun names the list in findings. */
static bool open_list(struct session *session, struct parrot_constants *table,
                      struct parrot_list *list, const char *noun)
{
    size_t room = parrot_words_left(&table->rest);
    if (!parrot_count_fits(&table->rest, list->count.value, 1))
        return fail(table, list->count.at, phrase_format("%s_count", noun),
                    phrase_format("%s count is %" PRId64
                                  ", expected 0 to %zu, as many as could fit in the table",
                                  noun, list->count.value, room));
    size_t count = (size_t)list->count.value;
    size_t share = list == &table->names ? NAME_MARKS_SHARE : PMC_MARKS_SHARE;
    size_t most = cursor_left(&table->rest.cur) / share / sizeof *list->marks;
    while (count >> list->shift > most)
        list->shift++;
    list->marks = memory_resize(session, NULL, (count >> list->shift) + 1, sizeof *list->marks);
    return list->marks != NULL;
}

static void mark_entry(struct parrot_list *list, const struct parrot_reader *in)
{
    if (list->read >> list->shift << list->shift == list->read)
        list->marks[list->read >> list->shift] = in->cur.pos;
}

/* Blames the length of the entry that did not fit, or else the count that called for it. */
static bool fail_entry(struct parrot_constants *table, const struct parrot_list *list,
                       const char *noun, const struct parrot_string *entry)
{
    if (parrot_length_overruns(entry))
        return fail(table, entry->length.at, phrase_format("%ss[%zu].length", noun, list->read),
                    phrase_format("%s %zu has a length of %" PRId64
                                  ", expected it to end within the table",
                                  noun, list->read, entry->length.value));
    return fail(table, list->count.at, phrase_format("%s_count", noun),
                phrase_format("%s count is %" PRId64 ", but the table ends after %zu", noun,
                              list->count.value, list->read));
}

static bool fail_tagged(struct parrot_constants *table, struct parrot_reader in)
{
    struct parrot_reader head = in;
    struct parrot_word tag = parrot_word(&head);
    struct parrot_constant constant = read_tagged(table, &in);
    bool known = tag.value == PARROT_TAG_NUMBER || tag.value == PARROT_TAG_STRING ||
                 tag.value == PARROT_TAG_PMC || tag.value == PARROT_TAG_KEY;
    /* Zeros at the very end are padding, into which only too high a count leads. */
    bool in_padding = tag.value == 0 && cursor_left(&head.cur) + in.width < PARROT_ALIGNMENT;
    if (known || in_padding)
        return fail_entry(table, &table->names, "constant", &constant.string);
    return fail(table, tag.at, phrase_format("constants[%zu].tag", table->names.read),
                phrase_format("tag is %" PRId64 ", expected 110 (number), 115 (string), "
                              "112 (PMC) or 107 (key)",
                              tag.value));
}

static bool read_tagged_table(struct session *session, struct parrot_constants *table)
{
    struct parrot_list *list = &table->names;
    struct parrot_reader *in = &table->rest;
    list->count = parrot_word(in);
    if (!open_list(session, table, list, "constant"))
        return false;
    for (; list->read < (size_t)list->count.value; list->read++) {
        struct parrot_reader start = *in;
        mark_entry(list, in);
        read_tagged(table, in);
        if (in->cur.failed)
            return fail_tagged(table, start);
    }
    if (cursor_left(&in->cur) <= PARROT_ALIGNMENT)
        return true;
    return fail(table, list->count.at, phrase_format("constant_count"),
                phrase_format("%zu bytes follow the %" PRId64 " constants, expected only padding",
                              cursor_left(&in->cur), list->count.value));
}

static uint8_t cached_call_words(struct dbgcheck_text buffer, const struct parrot_reader *in)
{
    struct parrot_signature signature = parrot_signature_of(buffer, in);
    bool small = signature.usable && signature.elements <= UINT8_MAX - PARROT_CALL_WORDS;
    return small ? (uint8_t)(PARROT_CALL_WORDS + signature.elements) : 0;
}

/* The strings or the PMCs of a split table: the bulk of a real file's constants. */
static bool read_split_list(struct session *session, struct parrot_constants *table,
                            struct parrot_list *list)
{
    bool of_pmcs = list == &table->pmcs;
    struct parrot_reader *in = &table->rest;
    if (session_allows_fast_paths(session))
        (of_pmcs ? parrot_skim_pmcs : parrot_skim_strings)(table);
    for (; list->read < (size_t)list->count.value; list->read++) {
        mark_entry(list, in);
        struct parrot_string entry = of_pmcs ? parrot_buffer(in) : parrot_two_word_string(in);
        if (in->cur.failed)
            return fail_entry(table, list, of_pmcs ? "pmc" : "string", &entry);
        if (of_pmcs && list->read < table->call_count)
            table->call_words[list->read] = cached_call_words(entry.text, in);
    }
    return true;
}

static bool read_split_table(struct session *session, struct parrot_constants *table)
{
    struct parrot_reader *in = &table->rest;
    struct parrot_word numbers = parrot_word(in);
    table->names.count = parrot_word(in);
    table->pmcs.count = parrot_word(in);
    if (in->cur.failed)
        return fail(table, table->pmcs.count.at, phrase_format("pmc_count"),
                    phrase_format("the table ends early, expected three counts at its start"));
    size_t room = cursor_left(&in->cur) / table->header->number_size;
    if (!cursor_array(&in->cur, (uint64_t)numbers.value, table->header->number_size))
        return fail(table, numbers.at, phrase_format("number_count"),
                    phrase_format("number count is %" PRId64
                                  ", expected 0 to %zu, as many as could fit in the table",
                                  numbers.value, room));
    return open_list(session, table, &table->names, "string") &&
           read_split_list(session, table, &table->names);
}

static bool read_as(struct session *session, struct parrot_constants *table,
                    const struct parrot_table_form *form)
{
    memory_free(session, table->names.marks);
    table->names = (struct parrot_list){0};
    table->fault.found = false;
    table->form = *form;
    table->rest = table->segment.body;
    return form->tagged ? read_tagged_table(session, table) : read_split_table(session, table);
}

/* If neither form parses, the one that got further is taken to be meant. */
static bool read_either(struct session *session, struct parrot_constants *table,
                        const struct parrot_table_form *const forms[2])
{
    if (read_as(session, table, forms[0]))
        return true;
    size_t read_by_first = table->names.read;
    if (!forms[1])
        return false;
    if (read_as(session, table, forms[1]))
        return true;
    return table->names.read <= read_by_first && read_as(session, table, forms[0]);
}

bool parrot_read_names(struct session *session, struct parrot_constants *table)
{
    if (!table->names_tried && table->header->number_size > 0) {
        size_t era = 0;
        while (table->header->version < history[era].first_version)
            era++;
        table->names_sound = read_either(session, table, history[era].forms);
    }
    table->names_tried = true;
    return table->names_sound;
}

/* Each is the index of a name such as "load", and that of a subroutine. */
static bool read_tags(struct parrot_constants *table)
{
    struct parrot_reader *in = &table->rest;
    struct parrot_word count = parrot_word(in);
    if (in->cur.failed)
        return fail(table, count.at, phrase_format("tag_count"),
                    phrase_format("the table ends after its PMCs, expected a tag count"));
    size_t room = parrot_words_left(in) / TAG_WORDS;
    if (!cursor_array(&in->cur, (uint64_t)count.value, TAG_WORDS * in->width))
        return fail(table, count.at, phrase_format("tag_count"),
                    phrase_format("tag count is %" PRId64
                                  ", expected 0 to %zu, as many as could fit in the table",
                                  count.value, room));
    return cursor_left(&in->cur) < PARROT_ALIGNMENT ||
           fail(table, count.at, phrase_format("tag_count"),
                phrase_format("%zu bytes follow the %" PRId64 " tags, expected fewer than 16",
                              cursor_left(&in->cur), count.value));
}

static bool read_pmc_list(struct session *session, struct parrot_constants *table)
{
    if (!open_list(session, table, &table->pmcs, "pmc"))
        return false;
    size_t count = (size_t)table->pmcs.count.value;
    size_t marks = (table->names.read >> table->names.shift) + (count >> table->pmcs.shift);
    size_t budget = INDEX_ALLOWANCE + cursor_left(&table->segment.body.cur) / INDEX_SHARE;
    table->call_count = min_size(count, budget - marks * sizeof *table->pmcs.marks);
    table->call_words = memory_new(session, table->call_count + 1, 1);
    return table->call_words && read_split_list(session, table, &table->pmcs) &&
           (!parrot_has_tried_loader(table->header) || read_tags(table));
}

bool parrot_read_pmcs(struct session *session, struct parrot_constants *table)
{
    if (!table->pmcs_tried)
        table->pmcs_sound = parrot_read_names(session, table) && read_pmc_list(session, table);
    table->pmcs_tried = true;
    return table->pmcs_sound;
}

void parrot_constants_free(struct session *session, struct parrot_constants *table)
{
    memory_free(session, table->names.marks);
    memory_free(session, table->long_names);
    memory_free(session, table->pmcs.marks);
    memory_free(session, table->call_words);
}

struct parrot_constant parrot_name_at(const struct parrot_constants *table, size_t index)
{
    const struct parrot_list *list = &table->names;
    size_t mark = index >> list->shift;
    struct parrot_reader in = parrot_reader_at(table->segment.body, list->marks[mark]);
    for (size_t i = mark << list->shift; i < index; i++)
        parrot_next_name(table, &in);
    return parrot_next_name(table, &in);
}

struct dbgcheck_text parrot_pmc_at(const struct parrot_constants *table, size_t index)
{
    const struct parrot_list *list = &table->pmcs;
    size_t mark = index >> list->shift;
    struct parrot_reader in = parrot_reader_at(table->segment.body, list->marks[mark]);
    for (size_t i = mark << list->shift; i < index; i++)
        parrot_buffer(&in);
    return parrot_buffer(&in).text;
}

struct dbgcheck_text parrot_number_at(const struct parrot_constants *table, int64_t index)
{
    struct parrot_reader in = table->segment.body;
    if ((uint64_t)index >= (uint64_t)parrot_word(&in).value)
        return text_of(NULL, 0);
    cursor_array(&in.cur, 2, in.width);
    cursor_array(&in.cur, (uint64_t)index, table->header->number_size);
    return cursor_text(&in.cur, table->header->number_size);
}
