/* The rules of the string table and the file table. */
#include "core/utf8.h"
#include "sdf/sdf.h"

/* One finding for each string that is not UTF-8, at its first bad byte. */
static void check_encoding(struct session *session, const struct sdf_model *model)
{
    const struct sdf_table *strings = &model->tables[SDF_STRINGS];
    for (size_t pos = 0; pos < strings->readable;) {
        size_t bad = pos + utf8_valid_prefix(text_of(strings->data + pos, strings->readable - pos));
        if (bad == strings->readable)
            return;
        size_t start = bad;
        while (start > pos && strings->data[start - 1] != 0)
            start--;
        REPORT(session, SDF_STRING_UTF8, span_at(strings->start + bad, 1),
               WHERE("string_table[%zu]", bad),
               "the string %s is not UTF-8: 0x%02x starts no valid character",
               sdf_quote_string(model, start).text, strings->data[bad]);
        const uint8_t *nul = memchr(strings->data + bad, 0, strings->readable - bad);
        pos = nul ? (size_t)(nul - strings->data) : strings->readable;
    }
}

static bool is_nul_at(const struct session *session, size_t offset)
{
    return offset < session->input.size && session->input.data[offset] == 0;
}

void sdf_check_strings(struct session *session, const struct sdf_model *model)
{
    const struct sdf_table *strings = &model->tables[SDF_STRINGS];
    if (strings->count == 0 || !sdf_table_is_whole(strings))
        return;
    size_t last = strings->readable - 1;
    if (strings->data[last] != 0)
        REPORT_DETAILED(session, SDF_STRING_UNTERMINATED, span_at(strings->start + last, 1),
                        WHERE("string_table[%zu]", last),
                        DETAIL(.cause = is_nul_at(session, strings->start + last + 1)
                                            ? "string_table_length leaves out the last NUL"
                                            : NULL),
                        "the string table ends in 0x%02x, expected a NUL", strings->data[last]);
    check_encoding(session, model);
}

static void check_file_name(struct session *session, const struct sdf_model *model, size_t index,
                            size_t word)
{
    const char *member = word == 0 ? "directory_offset" : "file_offset";
    struct field offset = sdf_word(model, SDF_FILES, index, word);
    switch (sdf_classify_reference(model, offset.value)) {
    case SDF_REFERENCE_SOUND:
        break;
    case SDF_REFERENCE_SUFFIX:
        REPORT(session, SDF_STRING_SUFFIX, offset.at, WHERE("file_table[%zu].%s", index, member),
               "%s %" PRIu64 " points into the middle of a string, at %s", member, offset.value,
               sdf_quote_string(model, offset.value).text);
        break;
    case SDF_REFERENCE_SPLITS_CHARACTER:
        REPORT(session, SDF_STRING_UTF8, offset.at, WHERE("file_table[%zu].%s", index, member),
               "%s %" PRIu64 " points inside a UTF-8 character, so the name reads %s", member,
               offset.value, sdf_quote_string(model, offset.value).text);
        break;
    case SDF_REFERENCE_OUTSIDE:
        REPORT(session, SDF_FILE_STRING, offset.at, WHERE("file_table[%zu].%s", index, member),
               "%s is %" PRIu64 ", expected less than %" PRIu64 " (string_table_length)", member,
               offset.value, model->tables[SDF_STRINGS].count);
        break;
    }
}

void sdf_check_files(struct session *session, const struct sdf_model *model)
{
    for (size_t i = 0; i < model->tables[SDF_FILES].readable; i++) {
        check_file_name(session, model, i, 0);
        check_file_name(session, model, i, 1);
    }
}
