/* Functions that have no record. */
#include "phobos/check/checker.h"
#include "phobos/read/bits.h"
#include "phobos/read/instruction.h"

/* The constants that instructions refer to. */
static const uint8_t *find_used(struct phobos_checker *checker)
{
    const struct phobos_head *head = &checker->function->head;
    uint8_t *used = phobos_borrow_bits(checker, head->constants.count);
    for (uint32_t pc = 0; used && pc < head->code.count; pc++) {
        struct phobos_instruction instruction = phobos_decode(checker->chunk, head->code, pc);
        for (size_t i = 0; i < instruction.constant_count; i++) {
            if (instruction.constants[i] < head->constants.count)
                phobos_set_bit(used, instruction.constants[i]);
        }
    }
    return used;
}

/* The spec's guard against collisions is one nil after the last real constant. */
static bool is_guarded(const struct phobos_head *head, uint32_t index, struct cursor after)
{
    return index + 2 == head->constants.count && cursor_uint(&after, 1) == PHOBOS_TAG_NIL;
}

void phobos_check_misplaced(struct phobos_checker *checker)
{
    const struct phobos_head *head = &checker->function->head;
    const uint8_t *used = head->signed_constants > 0 ? find_used(checker) : NULL;
    struct cursor cur = phobos_cursor(checker->chunk, phobos_first_entry(head->constants));
    for (uint32_t i = 0; used && i + 1 < head->constants.count; i++) {
        struct phobos_constant constant = phobos_read_constant(checker->chunk, &cur);
        if (phobos_looks_like_record(constant.string.text) && !phobos_bit(used, i) &&
            !is_guarded(head, i, cur)) {
            PHOBOS_REPORT(checker, PHOBOS_SYMBOLS_MISPLACED,
                          span_at(constant.at, cur.pos - constant.at), PHOBOS_ENTRY("constants", i),
                          "unused constant %" PRIu32 " looks like debug symbols, but readers look "
                          "only at the last one, constant %" PRIu32,
                          i, head->constants.count - 1);
            return;
        }
    }
}

static void report_look_alike(const struct phobos_checker *checker, bool others_have_records)
{
    const struct phobos_head *head = &checker->function->head;
    uint32_t last = head->constants.count - 1;
    uint32_t pc = phobos_find_use(checker->chunk, head->code, last);
    const char *user =
        phobos_opcode_name(phobos_entry(checker->chunk, head->code, pc) & PHOBOS_OPCODE_MASK);
    struct span string = phobos_string_span(checker->chunk, head->last_string);
    if (others_have_records)
        PHOBOS_REPORT_AS(true, checker, PHOBOS_SYMBOLS_USED, phobos_entry_span(head->code, pc),
                         PHOBOS_ENTRY("code", pc),
                         DETAIL(.cause = "the index is wrong, or a literal that resembles debug "
                                         "symbols has no nil after it"),
                         "%s refers to constant %" PRIu32
                         ", the debug symbols, expected them to be unused",
                         user, last);
    else
        PHOBOS_REPORT(checker, PHOBOS_SYMBOLS_COLLISION,
                      span_at(string.offset - 1, string.length + 1),
                      PHOBOS_ENTRY("constants", last),
                      "the last constant looks like debug symbols, but is program data: the %s at "
                      "instruction %" PRIu32 " refers to it",
                      user, pc);
}

void phobos_report_missing(const struct phobos_checker *checker, bool others_have_records)
{
    const struct phobos_head *head = &checker->function->head;
    if (phobos_looks_like_record(head->last_string.text))
        report_look_alike(checker, others_have_records);
    else if (others_have_records)
        PHOBOS_REPORT_WITH(
            checker, PHOBOS_SYMBOLS_PARTIAL, span_at(head->at, head->code.at - head->at), "",
            DETAIL(.extent = head->code.count), "%s",
            "this function has no debug symbols, expected them as its last constant, "
            "since other functions have them");
}
