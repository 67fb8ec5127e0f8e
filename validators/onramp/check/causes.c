/* Guesses why a line or a total is wrong. None of this decides whether it is. */
#include "onramp/check/checker.h"

enum {
    INSTRUCTION_BYTES = 4,
    LARGEST_STEP_BACK = 1 << 24,
};

/* Characters that editors and terminals put in, and that are easy to overlook. */
static const char *look_alike_in(struct dbgcheck_text text)
{
    static const struct {
        const char *bytes;
        const char *cause;
    } look_alikes[] = {
        {"\xc2\xa0", "it holds a no-break space (U+00A0)"},
        {"\xe2\x80\x8b", "it holds a zero-width space (U+200B)"},
        {"\xe2\x80\x9c", "it holds a typographic quote (U+201C)"},
        {"\xe2\x80\x9d", "it holds a typographic quote (U+201D)"},
        {"\xef\xbb\xbf", "it holds a byte-order mark (U+FEFF)"},
        {"\x1a", "it holds a DOS end-of-file mark (Ctrl-Z)"},
        {"\x1b[", "it holds a terminal's escape sequence, such as a colour code"},
    };
    for (size_t pos = 0; pos < min_size(text.size, ONRAMP_MAX_LINE_BYTES); pos++) {
        struct dbgcheck_text rest = text_of(text.data + pos, text.size - pos);
        for (size_t i = 0; i < COUNT_OF(look_alikes); i++) {
            if (text_starts_with(rest, look_alikes[i].bytes, strlen(look_alikes[i].bytes)))
                return look_alikes[i].cause;
        }
    }
    return NULL;
}

static bool has_only(struct dbgcheck_text text, const char *bytes)
{
    size_t size = 0;
    while (size < text.size && text.data[size] && strchr(bytes, text.data[size]))
        size++;
    return size == text.size;
}

static const char *cause_of_spelling(struct dbgcheck_text number)
{
    if (TEXT_STARTS_WITH(number, "0x") || has_only(number, "0123456789abcdef") ||
        has_only(number, "0123456789ABCDEF"))
        return "the emitter prints numbers in hexadecimal";
    if (number.size <= sizeof(uint64_t) && number.data[number.size - 1] == '\0')
        return "the emitter writes a number's bytes instead of its digits";
    return look_alike_in(number);
}

static bool is_line_marker(struct dbgcheck_text text)
{
    const uint8_t *space = memchr(text.data, ' ', text.size);
    return has_only(text_of(text.data, space ? (size_t)(space - text.data) : text.size),
                    "0123456789");
}

bool onramp_looks_negative(const struct onramp_record *record)
{
    static const char minus_one[] = "18446744073709551615";
    struct dbgcheck_text digits = record->digits;
    if (record->number < ONRAMP_MAX_TOTAL)
        return record->number >= ONRAMP_MAX_TOTAL - LARGEST_STEP_BACK;
    return digits.size == strlen(minus_one) && TEXT_STARTS_WITH(digits, "184467440737") &&
           memcmp(digits.data, minus_one, digits.size) <= 0;
}

const char *onramp_cause_of_fault(const struct onramp_checker *checker,
                                  const struct onramp_record *record)
{
    struct dbgcheck_text culprit = record->culprit;
    bool by_linker = checker->emitter == ONRAMP_EMITTER_LINKER;
    switch (record->fault) {
    case ONRAMP_FAULT_AFTER_FILE:
        if (culprit.data[culprit.size - 1] == '"')
            return by_linker ? "the linker copies a path that holds a quote"
                             : "a file name cannot hold a quote, even after a backslash";
        break;
    case ONRAMP_FAULT_CONTROL_IN_FILE:
        if (by_linker)
            return "the linker copies names unchecked";
        break;
    case ONRAMP_FAULT_NO_DIRECTIVE:
        if (is_line_marker(culprit))
            return "a C preprocessor's line marker was copied as it is";
        break;
    case ONRAMP_FAULT_NUMBER_RANGE:
        return onramp_looks_negative(record) ? "a negative line was printed as unsigned" : NULL;
    case ONRAMP_FAULT_NUMBER_DIGITS:
        return TEXT_STARTS_WITH(culprit, "manual")
                   ? "'#line manual' is for assembly and object code only"
                   : cause_of_spelling(culprit);
    case ONRAMP_FAULT_COUNT_DIGITS:
    case ONRAMP_FAULT_UNRECOGNIZED:
        return cause_of_spelling(culprit);
    default:
        break;
    }
    return look_alike_in(culprit);
}

const char *onramp_cause_of_shortfall(const struct onramp_checker *checker, uint64_t program_size)
{
    bool ends_in_directive = checker->open_directive.data;
    if (ends_in_directive && checker->emitter == ONRAMP_EMITTER_HEX_TOOL)
        return "the hex tool never writes its last count";
    if (ends_in_directive && checker->emitter == ONRAMP_EMITTER_LINKER)
        return "the file ends in a directive, as when a link fails and leaves both files partial";
    if (checker->state.address * INSTRUCTION_BYTES == program_size)
        return "the counts are of 4-byte instructions, not of bytes";
    return ends_in_directive ? "no count follows the last directive"
                             : "the file was cut short, or is from another build";
}

/* Offsets never go down. Those of the runs' ends stop at the program's size, and those of their
 * starts begin at 0. */
static bool counts_are_offsets(struct dbgcheck_text input, uint64_t program_size)
{
    struct onramp_record record;
    uint64_t first = 0;
    uint64_t last = 0;
    uint64_t counts = 0;
    for (size_t pos = 0; onramp_next_record(input, &pos, &record);) {
        if (record.kind != ONRAMP_KIND_COUNT)
            continue;
        if (record.number < last || record.number > program_size)
            return false;
        last = record.number;
        if (counts++ == 0)
            first = last;
    }
    return last == program_size || first == 0;
}

const char *onramp_cause_of_excess(const struct onramp_checker *checker, uint64_t program_size,
                                   const char *otherwise)
{
    return counts_are_offsets(checker->session->input, program_size)
               ? "the counts are offsets from the program's start, not sizes of runs"
               : otherwise;
}
