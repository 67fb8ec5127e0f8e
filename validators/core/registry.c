/* The formats, and the catalogue of their rules and readings. */
#include "core/format.h"
#include "format_list.h"

#include <strings.h>

#define DECLARE(name) extern const struct format name##_format;
FOR_EACH_FORMAT(DECLARE)

#define ADDRESS(name) &name##_format,
static const struct format *const formats[] = {FOR_EACH_FORMAT(ADDRESS) & input_format};

const struct dbgcheck_format *dbgcheck_format_at(size_t index)
{
    return index < COUNT_OF(formats) && formats[index] != &input_format ? &formats[index]->info
                                                                        : NULL;
}

const struct dbgcheck_format *dbgcheck_format_find(const char *name)
{
    const struct dbgcheck_format *format;
    for (size_t i = 0; name && (format = dbgcheck_format_at(i)); i++) {
        if (strcmp(format->name, name) == 0)
            return format;
    }
    return NULL;
}

const struct dbgcheck_reading *dbgcheck_reading_at(size_t index)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (index < formats[i]->reading_count)
            return &formats[i]->readings[index];
        index -= formats[i]->reading_count;
    }
    return NULL;
}

const struct dbgcheck_rule *dbgcheck_rule_at(size_t index)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (index < formats[i]->rule_count)
            return &formats[i]->rules[index];
        index -= formats[i]->rule_count;
    }
    return NULL;
}

const struct dbgcheck_rule *dbgcheck_rule_find(const char *id)
{
    const struct dbgcheck_rule *rule;
    for (size_t i = 0; id && (rule = dbgcheck_rule_at(i)); i++) {
        if (strcmp(rule->id, id) == 0)
            return rule;
    }
    return NULL;
}

static const struct dbgcheck_format *format_by_extension(const char *name)
{
    const char *dot = name ? strrchr(name, '.') : NULL;
    const struct dbgcheck_format *format;
    for (size_t i = 0; dot && (format = dbgcheck_format_at(i)); i++) {
        for (const char *const *extension = format->extensions; *extension; extension++) {
            if (strcasecmp(dot, *extension) == 0)
                return format;
        }
    }
    return NULL;
}

const struct dbgcheck_format *dbgcheck_detect(const void *data, size_t size, const char *name,
                                              bool *guessed)
{
    const struct dbgcheck_format *likeliest = NULL;
    enum match best = MATCH_NONE;
    for (size_t i = 0; data && best != MATCH_CERTAIN && dbgcheck_format_at(i); i++) {
        enum match match = formats[i]->detect(text_of(data, size));
        if (match > best) {
            best = match;
            likeliest = &formats[i]->info;
        }
    }
    const struct dbgcheck_format *named = best == MATCH_CERTAIN ? NULL : format_by_extension(name);
    if (guessed)
        *guessed = !named && best == MATCH_GUESS;
    return named ? named : likeliest;
}
