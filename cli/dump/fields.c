#include "cli/dump/fields.h"

#include "cli/support/number.h"

bool take_prefix(struct dbgcheck_text *text, const char *prefix)
{
    size_t length = strlen(prefix);
    if (text->size < length || memcmp(text->data, prefix, length) != 0)
        return false;
    *text = (struct dbgcheck_text){text->data + length, text->size - length};
    return true;
}

struct dbgcheck_text take_until(struct dbgcheck_text *text, char separator)
{
    const uint8_t *end = memchr(text->data, separator, text->size);
    struct dbgcheck_text part = {text->data, end ? (size_t)(end - text->data) : text->size};
    size_t taken = part.size + (end != NULL);
    *text = (struct dbgcheck_text){text->data + taken, text->size - taken};
    return part;
}

void skip_white_space(struct dbgcheck_text *text)
{
    for (; text->size > 0 && text->data[0] && strchr(" \n\r\t", text->data[0]); text->size--)
        text->data++;
}

bool is_word(struct dbgcheck_text text, const char *word)
{
    return take_prefix(&text, word) && text.size == 0;
}

bool read_number(struct dbgcheck_text text, uint64_t *number)
{
    return parse_number((const char *)text.data, text.size, number);
}

const struct dbgcheck_format *format_named(struct dbgcheck_text name)
{
    const struct dbgcheck_format *format;
    for (size_t i = 0; (format = dbgcheck_format_at(i)); i++) {
        if (is_word(name, format->name))
            break;
    }
    return format;
}

struct dbgcheck_text text_of_json(const json_t *string)
{
    return (struct dbgcheck_text){(const uint8_t *)json_string_value(string),
                                  json_string_length(string)};
}

bool read_json_number(const json_t *value, uint64_t *magnitude, bool *negative)
{
    if (json_is_string(value)) {
        struct dbgcheck_text text = text_of_json(value);
        if (negative)
            *negative = take_prefix(&text, "-");
        return read_number(text, magnitude);
    }
    json_int_t number = json_integer_value(value);
    *magnitude = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    if (negative)
        *negative = number < 0;
    return json_is_integer(value) && (negative || number >= 0);
}

static bool give_sign(uint64_t magnitude, bool negative, int64_t *number)
{
    *number = (int64_t)(negative ? 0 - magnitude : magnitude);
    return magnitude <= (uint64_t)INT64_MAX + negative;
}

bool read_signed(struct dbgcheck_text text, int64_t *number)
{
    bool negative = take_prefix(&text, "-");
    uint64_t magnitude;
    return read_number(text, &magnitude) && give_sign(magnitude, negative, number);
}

bool read_json_signed(const json_t *value, int64_t *number)
{
    bool negative;
    uint64_t magnitude;
    return read_json_number(value, &magnitude, &negative) && give_sign(magnitude, negative, number);
}

bool read_series_name(struct dbgcheck_text name, enum dbgcheck_series_kind *kind)
{
    for (size_t i = 0; i < SERIES_KIND_COUNT; i++) {
        *kind = (enum dbgcheck_series_kind)i;
        if (is_word(name, series_names[i]))
            return true;
    }
    return false;
}
