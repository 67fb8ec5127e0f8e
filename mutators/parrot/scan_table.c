/* Lists the constants of a table, in the first form that reads to its end. */
#include "mutators/parrot/scan.h"

#define VERSION PARROT_MUT_VERSION

static const struct form {
    int first_version;
    int last_version;
    bool tagged;
    bool three_word_strings;
    bool pmcs_are_buffers;
} forms[] = {
    {0, VERSION(6, 5), true, true, false},
    {VERSION(6, 5), VERSION(8, 0), true, false, false},
    {VERSION(8, 0), VERSION(8, 4), true, false, true},
    {VERSION(8, 3), VERSION(255, 255), false, false, true},
};

static void scan_constant(struct parrot_mut_scan *scan, const struct form *form, int64_t tag)
{
    static const uint8_t number_sizes[] = {8, 12, 16, 16, 16, 4};
    struct parrot_reader *in = &scan->in;
    if (tag == 'n') {
        cursor_skip(&in->cur, number_sizes[scan->survey->header.float_type % sizeof number_sizes]);
        parrot_skip_padding(in, in->width);
    } else if (tag == 'k') {
        cursor_array(&in->cur, (uint64_t)parrot_word(in).value, 2 * in->width);
    } else if (tag == 'p' && form->pmcs_are_buffers) {
        parrot_buffer(in);
    } else if (tag == 'p' || tag == 's') {
        struct parrot_string string =
            form->three_word_strings ? parrot_three_word_string(in) : parrot_two_word_string(in);
        parrot_mut_scan_name(scan, string.text, true);
    } else {
        in->cur.failed = true;
    }
}

/* With a tag of 0, each constant has its own. */
static void scan_list(struct parrot_mut_scan *scan, const struct form *form,
                      enum parrot_mut_list_kind list, uint64_t count, int64_t tag)
{
    for (uint64_t i = 0; i < count && !scan->in.cur.failed; i++) {
        size_t start = scan->in.cur.pos;
        scan_constant(scan, form, tag ? tag : parrot_word(&scan->in).value);
        parrot_mut_scan_record(scan, list, start);
    }
}

static void scan_tags(struct parrot_mut_scan *scan)
{
    struct parrot_reader before = scan->in;
    uint64_t count = parrot_mut_scan_count(scan, PARROT_MUT_TAGS);
    if (!parrot_count_fits(&scan->in, (int64_t)count, 2)) {
        scan->in = before;
        return;
    }
    for (uint64_t i = 0; i < count; i++) {
        size_t start = scan->in.cur.pos;
        parrot_mut_scan_index(scan, scan->place, PARROT_MUT_STRINGS, true);
        parrot_mut_scan_index(scan, scan->place, PARROT_MUT_PMCS, true);
        parrot_mut_scan_record(scan, PARROT_MUT_TAGS, start);
    }
}

static bool scan_as(struct parrot_mut_scan *scan, const struct form *form)
{
    scan->place->tagged = form->tagged;
    if (form->tagged) {
        scan_list(scan, form, PARROT_MUT_STRINGS, parrot_mut_scan_count(scan, PARROT_MUT_STRINGS),
                  0);
        return !scan->in.cur.failed && cursor_left(&scan->in.cur) <= PARROT_MUT_ALIGNMENT;
    }
    uint64_t numbers = parrot_mut_scan_count(scan, PARROT_MUT_NUMBERS);
    uint64_t strings = parrot_mut_scan_count(scan, PARROT_MUT_STRINGS);
    uint64_t pmcs = parrot_mut_scan_count(scan, PARROT_MUT_PMCS);
    scan_list(scan, form, PARROT_MUT_NUMBERS, numbers, 'n');
    scan_list(scan, form, PARROT_MUT_STRINGS, strings, 's');
    scan_list(scan, form, PARROT_MUT_PMCS, pmcs, 'p');
    if (scan->survey->header.version >= VERSION(13, 0))
        scan_tags(scan);
    return !scan->in.cur.failed;
}

void parrot_mut_scan_table(struct parrot_mut_scan *scan)
{
    int version = scan->survey->header.version;
    struct parrot_reader body = scan->in;
    size_t names = scan->survey->names.size;
    for (const struct form *form = forms; form < forms + COUNT_OF(forms); form++) {
        if (version < form->first_version || version > form->last_version)
            continue;
        scan->in = body;
        buffer_truncate(&scan->survey->names, names);
        buffer_truncate(&scan->place->lists[PARROT_MUT_STRINGS].records, 0);
        if (scan_as(scan, form))
            return;
    }
}
