/* The deep and source rules of whatever format is detected. The input is a bundle of the file, its
 * executable and its sources. */
#include "cli/support/libdw.h"
#include "fuzz/harnesses/harness.h"
#include "fuzz/kit/bundle.h"
#include "fuzz/oracle/oracle.h"
#include "fuzz/oracle/require.h"

enum {
    MAX_PARTS = 16
};

struct parts {
    struct {
        struct dbgcheck_text name;
        uint8_t *data; /* A copy, so that a sanitizer sees a read past its end. */
        size_t size;
    } of[MAX_PARTS];
    size_t count;
};

static struct dbgcheck_text take(struct dbgcheck_text *rest, size_t size, size_t skipped)
{
    struct dbgcheck_text taken = {rest->data, size};
    size = size + skipped < rest->size ? size + skipped : rest->size;
    *rest = (struct dbgcheck_text){rest->data + size, rest->size - size};
    return taken;
}

static struct dbgcheck_text take_part(struct dbgcheck_text *rest)
{
    return take(rest, bundle_part_size(*rest), strlen(BUNDLE_MARK));
}

static void add_part(struct parts *parts, struct dbgcheck_text part)
{
    const uint8_t *end = memchr(part.data, '\n', part.size);
    parts->of[parts->count].name = take(&part, end ? (size_t)(end - part.data) : part.size, 1);
    parts->of[parts->count].data = exact_copy(part.data, part.size);
    parts->of[parts->count++].size = part.size;
}

/* A part serves every name that ends in its own, whatever folder the emitter recorded. */
static struct dbgcheck_text find_part(const struct parts *parts, struct dbgcheck_text name)
{
    for (size_t i = 0; i < parts->count; i++) {
        struct dbgcheck_text own = parts->of[i].name;
        if (own.size > 0 && own.size <= name.size &&
            memcmp(name.data + name.size - own.size, own.data, own.size) == 0)
            return (struct dbgcheck_text){parts->of[i].data, parts->of[i].size};
    }
    return (struct dbgcheck_text){0};
}

static void read_source(void *parts, struct dbgcheck_text name, struct dbgcheck_source *source)
{
    source->text = find_part(parts, name);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    struct dbgcheck_text rest = {data, size};
    struct dbgcheck_text file = take_part(&rest);
    struct parts parts = {0};
    while (rest.size > 0 && parts.count < MAX_PARTS)
        add_part(&parts, take_part(&rest));
    struct dbgcheck_text executable = find_part(&parts, text_of_string(BUNDLE_EXECUTABLE));
    struct dbgcheck_options options = {
        .flags = DBGCHECK_DEEP,
        .executable = executable.data,
        .executable_size = executable.size,
        .read_source = parts.count > (executable.data != NULL) ? read_source : NULL,
        .find_libdw = libdw_find,
        .deep_context = &parts,
    };
    oracle_judge_with(options, file, size - file.size);
    for (size_t i = 0; i < parts.count; i++)
        free(parts.of[i].data);
    return 0;
}
