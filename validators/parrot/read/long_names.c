#include "parrot/read/long_names.h"

#include <stdlib.h>

struct parrot_long_name {
    struct dbgcheck_text text;
    const uint8_t *chosen;
};

static int compare_texts(const void *left, const void *right)
{
    struct dbgcheck_text a = ((const struct parrot_long_name *)left)->text;
    struct dbgcheck_text b = ((const struct parrot_long_name *)right)->text;
    if (a.size != b.size)
        return a.size < b.size ? -1 : 1;
    return memcmp(a.data, b.data, a.size);
}

static int compare_places(const void *left, const void *right)
{
    const uint8_t *a = ((const struct parrot_long_name *)left)->text.data;
    const uint8_t *b = ((const struct parrot_long_name *)right)->text.data;
    return (a > b) - (a < b);
}

static bool collect(struct session *session, struct parrot_constants *table)
{
    size_t most = cursor_left(&table->segment.body.cur) / PARROT_LONG_NAME;
    struct parrot_long_name *names = memory_resize(session, NULL, most, sizeof *names);
    if (!names)
        return false;
    size_t count = 0;
    struct parrot_reader in = parrot_list_reader(table, &table->names);
    for (size_t i = 0; i < table->names.read; i++) {
        struct dbgcheck_text text = parrot_next_name(table, &in).string.text;
        if (text.size >= PARROT_LONG_NAME)
            names[count++] = (struct parrot_long_name){text, text.data};
    }
    qsort(names, count, sizeof *names, compare_texts);
    for (size_t i = 1; i < count; i++) {
        if (text_equal(names[i].text, names[i - 1].text))
            names[i].chosen = names[i - 1].chosen;
    }
    qsort(names, count, sizeof *names, compare_places);
    table->long_names = names;
    table->long_name_count = count;
    return true;
}

struct dbgcheck_text parrot_intern_name(struct session *session, struct parrot_constants *table,
                                        struct dbgcheck_text name)
{
    if (name.size < PARROT_LONG_NAME || (!table->long_names && !collect(session, table)))
        return name;
    struct parrot_long_name key = {.text = name};
    const struct parrot_long_name *found =
        bsearch(&key, table->long_names, table->long_name_count, sizeof key, compare_places);
    return text_of(found ? found->chosen : name.data, name.size);
}
