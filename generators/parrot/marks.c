#include "generators/parrot/marks.h"
#include "generators/parrot/tokens.h"

#include <ctype.h>

static size_t index_of(const struct parrot_gen_marks *marks, const char *name)
{
    size_t i = 0;
    while (i < marks->count && strcmp(marks->all[i].name, name) != 0)
        i++;
    return i;
}

void parrot_gen_mark(struct parrot_gen_marks *marks, const char *name, const struct buffer *in,
                     size_t width)
{
    size_t i = name ? index_of(marks, name) : PARROT_GEN_MAX_MARKS;
    if (i == PARROT_GEN_MAX_MARKS)
        return;
    marks->all[i] = (struct parrot_gen_mark){name, in, in->size, width, SIZE_MAX};
    marks->count += i == marks->count;
}

const struct parrot_gen_mark *parrot_gen_find_mark(const struct parrot_gen_marks *marks,
                                                   const char *name)
{
    size_t i = index_of(marks, name);
    return i < marks->count ? &marks->all[i] : NULL;
}

void parrot_gen_move_marks(struct parrot_gen_marks *marks, const struct buffer *from,
                           const struct buffer *to, size_t offset)
{
    for (struct parrot_gen_mark *mark = marks->all; mark < marks->all + marks->count; mark++) {
        if (mark->in == from) {
            mark->in = to;
            mark->offset += offset;
        }
    }
}

void parrot_gen_close_marks(struct parrot_gen_marks *marks, const struct buffer *file)
{
    for (struct parrot_gen_mark *mark = marks->all; mark < marks->all + marks->count; mark++) {
        if (mark->in == file && mark->left == SIZE_MAX)
            mark->left = file->size - mark->offset - mark->width;
    }
}

/* Cuts a final +NUMBER or -NUMBER off text, and gives it. */
static uint64_t take_addend(char *text)
{
    char *sign = text + strcspn(text, "+-");
    int64_t addend = parrot_gen_number(sign);
    *sign = '\0';
    return (uint64_t)addend;
}

bool parrot_gen_place(const struct parrot_gen_marks *marks, const struct buffer *file, char *place,
                      size_t *offset)
{
    size_t addend = (size_t)take_addend(place);
    const struct parrot_gen_mark *mark = parrot_gen_find_mark(marks, place);
    *offset = (mark ? mark->offset : file->size) + addend;
    return mark || strcmp(place, "end") == 0;
}

static bool evaluate(const struct parrot_gen_marks *marks, const struct buffer *file,
                     const struct parrot_gen_mark *target, char *text, uint64_t *value)
{
    if (!isalpha((unsigned char)text[0])) {
        *value = (uint64_t)parrot_gen_number(text);
        return true;
    }
    uint64_t lowest = UINT64_C(1) << (8 * target->width - 1);
    const struct {
        const char *name;
        uint64_t value;
    } bases[] = {
        {"min", lowest},
        {"max", lowest - 1},
        {"bytes_left", target->left},
        {"words_left", target->left / target->width},
        {"pairs_left", target->left / target->width / 2},
    };
    *value = take_addend(text);
    for (size_t i = 0; i < sizeof bases / sizeof bases[0]; i++) {
        if (strcmp(text, bases[i].name) == 0) {
            *value += bases[i].value;
            return true;
        }
    }
    const struct parrot_gen_mark *other = parrot_gen_find_mark(marks, text);
    if (other)
        *value += buffer_get_uint(file, other->offset, other->width);
    return other != NULL;
}

bool parrot_gen_edit(const struct parrot_gen_marks *marks, struct buffer *file, char *edit)
{
    char *place = parrot_gen_split(edit, '@');
    if (place) {
        size_t size;
        if (strcmp(edit, "cut") != 0 || !parrot_gen_place(marks, file, place, &size))
            return false;
        buffer_truncate(file, size);
        return true;
    }
    char *formula = parrot_gen_split(edit, '=');
    uint64_t value = take_addend(edit);
    const struct parrot_gen_mark *target = parrot_gen_find_mark(marks, edit);
    if (!target || (formula && !evaluate(marks, file, target, formula, &value)))
        return false;
    if (!formula)
        value += buffer_get_uint(file, target->offset, target->width);
    buffer_set_uint(file, target->offset, value, target->width);
    return true;
}
