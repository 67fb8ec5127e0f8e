/* Tells a saved dump from other files, and its two forms from each other. */
#include "cli/dump/dump.h"

#include "cli/dump/fields.h"
#include "cli/dump/forms.h"

#define UTF8_BOM "\xef\xbb\xbf"

/* As Windows PowerShell saves what is redirected. */
static bool is_utf16_dump(struct dbgcheck_text content)
{
    static const char header[] = "#\0 \0d\0b\0g";
    return take_prefix(&content, "\xff\xfe") && content.size >= sizeof header &&
           (content.data[0] == '{' || memcmp(content.data, header, sizeof header) == 0);
}

bool is_saved_dump(struct dbgcheck_text content)
{
    enum {
        WIDEST_WORD = 8
    };
    if (is_utf16_dump(content))
        return true;
    /* A format without a signature may start with a count whose low bytes look like JSON. */
    if (content.size == 0 ||
        memchr(content.data, 0, content.size < WIDEST_WORD ? content.size : WIDEST_WORD))
        return false;
    take_prefix(&content, UTF8_BOM);
    if (take_prefix(&content, DUMP_HEADER))
        return true;
    skip_white_space(&content);
    return take_prefix(&content, "{");
}

bool saved_dump_parse(struct meaning *meaning, const char *path, struct dbgcheck_text content)
{
    take_prefix(&content, UTF8_BOM);
    if (content.size > 0 && content.data[0] == '#')
        return read_text_dump(meaning, path, content);
    return read_json_dump(meaning, path, content);
}
