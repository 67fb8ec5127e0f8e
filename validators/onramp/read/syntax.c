#include "onramp/read/syntax.h"

#include "onramp/read/scan.h"

static bool is_space(uint8_t byte)
{
    return byte == ' ' || byte == '\t' || byte == '\v' || byte == '\f';
}

static bool is_digit(uint8_t byte)
{
    return byte >= '0' && byte <= '9';
}

static bool is_identifier_byte(uint8_t byte)
{
    uint8_t lower = byte | 0x20;
    return (lower >= 'a' && lower <= 'z') || is_digit(byte) || byte == '_' || byte == '$';
}

static bool is_word_byte(uint8_t byte)
{
    return !is_space(byte) && byte != ';';
}

static bool is_number_byte(uint8_t byte)
{
    return is_word_byte(byte) && byte != '"';
}

/* The offset of the first control character from pos on, or text.size. */
static inline size_t find_control(struct dbgcheck_text text, size_t pos)
{
    return onramp_find_stop(text, pos, ' ', ONRAMP_DELETE);
}

static struct dbgcheck_text take(struct dbgcheck_text *rest, size_t size)
{
    struct dbgcheck_text taken = text_of(rest->data, size);
    *rest = text_of(rest->data + size, rest->size - size);
    return taken;
}

static inline struct dbgcheck_text take_while(struct dbgcheck_text *rest, bool (*belongs)(uint8_t))
{
    size_t size = 0;
    while (size < rest->size && belongs(rest->data[size]))
        size++;
    return take(rest, size);
}

size_t onramp_identifier_size(struct dbgcheck_text name)
{
    if (name.size > 0 && is_digit(name.data[0]))
        return 0;
    return take_while(&name, is_identifier_byte).size;
}

static void fail(struct onramp_record *record, enum onramp_fault fault,
                 struct dbgcheck_text culprit)
{
    record->fault = fault;
    record->culprit = culprit;
}

static void set_number(struct onramp_record *record, struct dbgcheck_text digits)
{
    uint64_t number = 0;
    for (size_t i = 0; i < digits.size && number < ONRAMP_HUGE_NUMBER; i++)
        number = number * 10 + (uint64_t)(digits.data[i] - '0');
    record->digits = digits;
    record->number = number < ONRAMP_HUGE_NUMBER ? number : ONRAMP_HUGE_NUMBER;
}

/* Steps over white space, and tells whether at most a comment is left. */
static inline bool ends_directive(struct onramp_record *record, struct dbgcheck_text *rest)
{
    take_while(rest, is_space);
    if (TEXT_STARTS_WITH(*rest, ";"))
        record->comment = take(rest, rest->size);
    return rest->size == 0;
}

/* "+4" and "4 ; text" are errors, but their meaning is plain, so they keep their number. */
static void parse_count(struct onramp_record *record, struct dbgcheck_text rest)
{
    record->kind = ONRAMP_KIND_COUNT;
    struct dbgcheck_text sign = take(&rest, rest.data[0] == '+');
    struct dbgcheck_text digits = take_while(&rest, is_digit);
    take_while(&rest, is_space);
    if (digits.size == 0 || (rest.size > 0 && rest.data[0] != ';')) {
        fail(record, ONRAMP_FAULT_COUNT_DIGITS, record->content);
        return;
    }
    set_number(record, digits);
    if (sign.size > 0)
        fail(record, ONRAMP_FAULT_COUNT_SIGN, sign);
    else if (rest.size > 0)
        fail(record, ONRAMP_FAULT_COUNT_COMMENT, rest);
}

static void parse_file_name(struct onramp_record *record, struct dbgcheck_text rest)
{
    if (rest.data[0] != '"') {
        fail(record, ONRAMP_FAULT_NO_OPENING_QUOTE, rest);
        return;
    }
    const uint8_t *closing = memchr(rest.data + 1, '"', rest.size - 1);
    if (!closing) {
        fail(record, ONRAMP_FAULT_NO_CLOSING_QUOTE, rest);
        return;
    }
    struct dbgcheck_text quoted = take(&rest, (size_t)(closing - rest.data) + 1);
    record->name = text_of(quoted.data + 1, quoted.size - 2);
    size_t control = find_control(quoted, 0);
    bool has_trailing_text = !ends_directive(record, &rest);
    if (control < quoted.size) {
        fail(record, ONRAMP_FAULT_CONTROL_IN_FILE, text_of(quoted.data + control, 1));
        record->hides_fault = has_trailing_text;
    } else if (has_trailing_text) {
        fail(record, ONRAMP_FAULT_AFTER_FILE, rest);
    }
}

/* The file name in rest is read only to learn whether it too is at fault. */
static void fail_number(struct onramp_record *record, enum onramp_fault fault,
                        struct dbgcheck_text number, struct dbgcheck_text rest)
{
    struct onramp_record file = {0};
    if (!ends_directive(&file, &rest))
        parse_file_name(&file, rest);
    fail(record, fault, number);
    record->hides_fault = file.fault != ONRAMP_FAULT_NONE;
}

/* Takes digits, and tells whether they are a whole word. */
static inline bool take_number(struct dbgcheck_text *rest, struct dbgcheck_text *word)
{
    struct dbgcheck_text digits = take_while(rest, is_digit);
    *word = text_of(digits.data, digits.size + take_while(rest, is_number_byte).size);
    return digits.size > 0 && digits.size == word->size;
}

static void parse_line_directive(struct onramp_record *record, struct dbgcheck_text rest)
{
    take_while(&rest, is_space);
    struct dbgcheck_text word;
    if (!take_number(&rest, &word)) {
        fail_number(record, word.size ? ONRAMP_FAULT_NUMBER_DIGITS : ONRAMP_FAULT_NO_NUMBER, word,
                    rest);
        return;
    }
    bool has_file = !ends_directive(record, &rest);
    /* In "#line 1 000" the number is at fault, not a file name. */
    struct dbgcheck_text after = rest;
    struct dbgcheck_text second;
    if (take_number(&after, &second)) {
        word.size = (size_t)(after.data - word.data);
        fail_number(record, ONRAMP_FAULT_NUMBER_DIGITS, word, after);
        return;
    }
    set_number(record, word);
    if (record->number > ONRAMP_MAX_NUMBER)
        fail_number(record, ONRAMP_FAULT_NUMBER_RANGE, word, rest);
    else if (has_file)
        parse_file_name(record, rest);
}

static void parse_symbol_directive(struct onramp_record *record, struct dbgcheck_text rest)
{
    take_while(&rest, is_space);
    struct dbgcheck_text name = take_while(&rest, is_word_byte);
    if (name.size == 0) {
        fail(record, ONRAMP_FAULT_NO_SYMBOL, name);
        return;
    }
    record->name = name;
    if (!ends_directive(record, &rest))
        fail(record, ONRAMP_FAULT_AFTER_SYMBOL, rest);
}

/* Takes the name of a known directive, and tells whether it stands apart from what follows. */
static bool take_keyword(struct onramp_record *record, struct dbgcheck_text *rest, size_t size)
{
    struct dbgcheck_text keyword = take(rest, size);
    size_t joined = take_while(rest, is_word_byte).size;
    if (joined > 0)
        fail(record, ONRAMP_FAULT_JOINED_DIRECTIVE, text_of(keyword.data, size + joined));
    return joined == 0;
}

static void parse_directive(struct onramp_record *record, struct dbgcheck_text rest)
{
    take(&rest, strlen("#"));
    if (ends_directive(record, &rest)) {
        record->kind = ONRAMP_KIND_INCREMENT;
    } else if (TEXT_STARTS_WITH(rest, "line")) {
        record->kind = ONRAMP_KIND_LINE;
        if (take_keyword(record, &rest, strlen("line")))
            parse_line_directive(record, rest);
    } else if (TEXT_STARTS_WITH(rest, "symbol")) {
        record->kind = ONRAMP_KIND_SYMBOL;
        if (take_keyword(record, &rest, strlen("symbol")))
            parse_symbol_directive(record, rest);
    } else {
        record->kind = ONRAMP_KIND_OTHER_DIRECTIVE;
        size_t size = onramp_identifier_size(rest);
        if (size > 0)
            record->name = take(&rest, size);
        else
            fail(record, ONRAMP_FAULT_NO_DIRECTIVE, rest);
    }
}

static void parse_content(struct onramp_record *record, struct dbgcheck_text rest)
{
    while (TEXT_STARTS_WITH(rest, ONRAMP_UTF8_MARK)) {
        take(&rest, strlen(ONRAMP_UTF8_MARK));
        record->has_mark = true;
    }
    take_while(&rest, is_space);
    while (rest.size > 0 && is_space(rest.data[rest.size - 1]))
        rest.size--;
    record->content = rest;
    if (rest.size == 0) {
        record->kind = ONRAMP_KIND_BLANK;
        if (!onramp_is_bare_mark(record))
            fail(record, ONRAMP_FAULT_BLANK, record->raw);
    } else if (rest.data[0] == '#') {
        parse_directive(record, rest);
    } else if (is_digit(rest.data[0]) || rest.data[0] == '+' || rest.data[0] == '-') {
        parse_count(record, rest);
    } else if (rest.data[0] == ';') {
        record->kind = ONRAMP_KIND_COMMENT;
    } else {
        record->kind = ONRAMP_KIND_UNRECOGNIZED;
        fail(record, ONRAMP_FAULT_UNRECOGNIZED, rest);
    }
}

static bool is_cr(uint8_t byte)
{
    return byte == '\r';
}

/* The offset of the first CR or LF, or text.size. */
static size_t find_ending(struct dbgcheck_text text)
{
    size_t pos = find_control(text, 0);
    while (pos < text.size && text.data[pos] != '\n' && text.data[pos] != '\r')
        pos = find_control(text, pos + 1);
    return pos;
}

static enum onramp_ending take_ending(struct dbgcheck_text *rest)
{
    size_t returns = take_while(rest, is_cr).size;
    if (rest->size == 0)
        return returns ? ONRAMP_ENDING_EXTRA_CR : ONRAMP_ENDING_NONE;
    if (rest->data[0] != '\n')
        return ONRAMP_ENDING_INNER_CR;
    take(rest, 1);
    if (returns == 0)
        return ONRAMP_ENDING_LF;
    return returns == 1 ? ONRAMP_ENDING_CRLF : ONRAMP_ENDING_EXTRA_CR;
}

bool onramp_next_record(struct dbgcheck_text input, size_t *pos, struct onramp_record *record)
{
    static const struct onramp_record empty;
    if (*pos >= input.size)
        return false;
    struct dbgcheck_text rest = text_of(input.data + *pos, input.size - *pos);
    *record = empty;
    record->raw = take(&rest, find_ending(rest));
    record->ending = take_ending(&rest);
    *pos = input.size - rest.size;
    parse_content(record, record->raw);
    return true;
}
