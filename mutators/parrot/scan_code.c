/* Lists the op map and the instructions of version 13.x. */
#include "mutators/parrot/scan.h"
#include "parrot/read/ops.h"

/* Gives NULL for one whose ops are not known. */
static const struct parrot_oplib *scan_oplib_name(struct parrot_mut_scan *scan)
{
    const uint8_t *bytes = scan->survey->header.release;
    int release = PARROT_RELEASE(bytes[0], bytes[1], bytes[2]);
    struct dbgcheck_text name = parrot_cstring(&scan->in);
    int64_t major = parrot_word(&scan->in).value;
    int64_t minor = parrot_word(&scan->in).value;
    const struct parrot_oplib *oplib;
    for (size_t i = 0; (oplib = parrot_oplib_at(i)); i++) {
        bool is_of_release = oplib->first_release <= release && release <= oplib->last_release;
        if (is_of_release && parrot_text_is(name, oplib->name) && major == oplib->major &&
            minor == oplib->minor)
            break;
    }
    return oplib;
}

static void scan_oplib(struct parrot_mut_scan *scan)
{
    struct parrot_reader *in = &scan->in;
    struct parrot_mut_list *lists = scan->place->lists;
    struct parrot_mut_record head = {.start = in->cur.pos};
    const struct parrot_oplib *oplib = scan_oplib_name(scan);
    struct parrot_word count = parrot_word(in);
    head.end = in->cur.pos;
    head.needed = count.value != 0;
    if (!in->cur.failed)
        buffer_bytes(&lists[PARROT_MUT_OPLIBS].records, &head, sizeof head);
    for (uint64_t i = 0; i < (uint64_t)count.value && !in->cur.failed; i++) {
        size_t start = in->cur.pos;
        uint64_t opcode = parrot_mut_scan_index(scan, scan->place, PARROT_MUT_OPCODES, false);
        uint64_t op = (uint64_t)parrot_word(in).value;
        struct parrot_mut_record *pair = parrot_mut_record_at(&lists[PARROT_MUT_OPCODES], opcode);
        if (!pair || in->cur.failed)
            continue;
        *pair = (struct parrot_mut_record){start, in->cur.pos, .group_count_at = count.at.offset};
        if (oplib && op < oplib->op_count)
            pair->words = oplib->words[op];
    }
}

static void scan_op_map(struct parrot_mut_scan *scan)
{
    struct parrot_reader *in = &scan->in;
    parrot_mut_scan_index(scan, scan->place->table, PARROT_MUT_PMCS, false); /* The main Sub. */
    uint64_t dependencies = parrot_mut_scan_count(scan, PARROT_MUT_DEPENDENCIES);
    uint64_t opcodes = parrot_mut_scan_count(scan, PARROT_MUT_OPCODES);
    uint64_t oplibs = parrot_mut_scan_count(scan, PARROT_MUT_OPLIBS);
    for (uint64_t i = 0; i < dependencies && !in->cur.failed; i++) {
        size_t start = in->cur.pos;
        parrot_two_word_string(in);
        parrot_mut_scan_record(scan, PARROT_MUT_DEPENDENCIES, start);
    }
    if (parrot_count_fits(in, (int64_t)opcodes, 2))
        buffer_fill(&scan->place->lists[PARROT_MUT_OPCODES].records, 0,
                    (size_t)opcodes * sizeof(struct parrot_mut_record));
    for (uint64_t i = 0; i < oplibs && !in->cur.failed; i++)
        scan_oplib(scan);
}

/* A buffer holds its length, its form, a class, and then the number of elements. */
static uint64_t scan_signature(struct parrot_mut_scan *scan)
{
    struct parrot_mut_place *table = scan->place->table;
    uint64_t index = parrot_mut_scan_index(scan, table, PARROT_MUT_PMCS, true);
    const struct parrot_mut_record *pmc =
        table ? parrot_mut_record_at(&table->lists[PARROT_MUT_PMCS], index) : NULL;
    size_t width = scan->in.width;
    if (!pmc || pmc->end - pmc->start < 4 * width)
        return UINT64_MAX;
    return (uint64_t)parrot_mut_word_at(scan->survey, pmc->start + 3 * width);
}

void parrot_mut_scan_code(struct parrot_mut_scan *scan)
{
    struct parrot_mut_place *place = scan->place;
    if (scan->survey->header.version / 256 != 13)
        return;
    scan_op_map(scan);
    struct parrot_mut_scan code = {scan->survey, place,
                                   parrot_reader_at(scan->survey->in, place->data)};
    code.in.cur.end = place->body;
    while (!code.in.cur.failed) {
        size_t start = code.in.cur.pos;
        const struct parrot_mut_record *op =
            parrot_mut_record_at(&place->lists[PARROT_MUT_OPCODES],
                                 parrot_mut_scan_index(&code, place, PARROT_MUT_OPCODES, true));
        if (!op || op->words == 0)
            return;
        uint64_t operands =
            op->words == PARROT_CALL_OP ? scan_signature(&code) : (uint64_t)(op->words - '1');
        cursor_array(&code.in.cur, operands, code.in.width);
        parrot_mut_scan_record(&code, PARROT_MUT_INSTRUCTIONS, start);
    }
}
