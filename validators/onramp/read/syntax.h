/* The parser: splits the input into lines and takes each apart. It reports nothing and knows
 * nothing of other lines, so detection, check, lookup and describe can all use it. */
#ifndef ONRAMP_SYNTAX_H
#define ONRAMP_SYNTAX_H

#include "onramp/read/encoding.h"
#include "onramp/rules.h"

/* Any number from this one up is read as this one. */
#define ONRAMP_HUGE_NUMBER UINT64_C(1000000000000000000)

enum onramp_kind {
    ONRAMP_KIND_BLANK,
    ONRAMP_KIND_COMMENT,
    ONRAMP_KIND_COUNT,
    ONRAMP_KIND_LINE,
    ONRAMP_KIND_SYMBOL,
    ONRAMP_KIND_INCREMENT,
    ONRAMP_KIND_OTHER_DIRECTIVE,
    ONRAMP_KIND_UNRECOGNIZED,
};

enum onramp_ending {
    ONRAMP_ENDING_LF,
    ONRAMP_ENDING_CRLF,
    ONRAMP_ENDING_NONE,     /* The input ends. */
    ONRAMP_ENDING_EXTRA_CR, /* Several CRs before the LF, or CRs that end the input. */
    ONRAMP_ENDING_INNER_CR, /* CRs that more text follows; to a reader the line goes on. */
};

/* The first error in a line. What follows it has no meaning. */
enum onramp_fault {
    ONRAMP_FAULT_NONE,
    ONRAMP_FAULT_BLANK,
    ONRAMP_FAULT_UNRECOGNIZED,
    ONRAMP_FAULT_COUNT_SIGN,
    ONRAMP_FAULT_COUNT_COMMENT,
    ONRAMP_FAULT_COUNT_DIGITS,
    ONRAMP_FAULT_NO_DIRECTIVE,
    ONRAMP_FAULT_JOINED_DIRECTIVE,
    ONRAMP_FAULT_NO_NUMBER,
    ONRAMP_FAULT_NUMBER_DIGITS,
    ONRAMP_FAULT_NUMBER_RANGE,
    ONRAMP_FAULT_NO_OPENING_QUOTE,
    ONRAMP_FAULT_NO_CLOSING_QUOTE,
    ONRAMP_FAULT_CONTROL_IN_FILE,
    ONRAMP_FAULT_AFTER_FILE,
    ONRAMP_FAULT_NO_SYMBOL,
    ONRAMP_FAULT_AFTER_SYMBOL,
    ONRAMP_FAULT_KINDS,
};

/* All text points into the input; its data is NULL for a part that is absent or unreadable. */
struct onramp_record {
    enum onramp_kind kind;
    enum onramp_ending ending;
    enum onramp_fault fault;
    bool hides_fault;             /* The rest of the line has a fault of its own. */
    bool has_mark;                /* The line starts with a UTF-8 byte-order mark. */
    struct dbgcheck_text raw;     /* The line without its ending. */
    struct dbgcheck_text content; /* The same without marks and outer white space. */
    struct dbgcheck_text digits;  /* Of a count or a line number. */
    uint64_t number;
    struct dbgcheck_text name;    /* Of a file, a symbol or another directive. */
    struct dbgcheck_text comment; /* After a directive, from its ';'. */
    struct dbgcheck_text culprit; /* The bytes that the fault lies in. */
};

/* Reads the line at *pos and steps over its ending. Returns false at the end of the input. */
bool onramp_next_record(struct dbgcheck_text input, size_t *pos, struct onramp_record *record);

/* True for an empty file that was saved with a byte-order mark: it has no line to be at fault. */
static inline bool onramp_is_bare_mark(const struct onramp_record *record)
{
    return record->has_mark && record->ending == ONRAMP_ENDING_NONE &&
           record->raw.size == strlen(ONRAMP_UTF8_MARK);
}

/* How many bytes at the start of name make an identifier. */
size_t onramp_identifier_size(struct dbgcheck_text name);

#endif
