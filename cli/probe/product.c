#include "cli/probe/product.h"

#include "cli/suite/quote.h"
#include "cli/support/input.h"
#include "cli/support/libdw.h"

#include <fnmatch.h>

struct reader {
    const struct product_request *request;
    struct product *product;
    struct dbgcheck_text symbol; /* Of the last row. */
};

static void read_source(void *context, struct dbgcheck_text name, struct dbgcheck_source *source)
{
    const struct product_request *request = ((const struct reader *)context)->request;
    size_t file = program_find_file(request->program, name);
    if (file != NO_FILE)
        *source = (struct dbgcheck_source){text_of_buffer(&request->pages[file].text),
                                           .path = request->program->files[file].name};
}

static size_t file_of(const struct program *program, const struct dbgcheck_location *location)
{
    if (!location->file.data || location->directory.size == 0)
        return location->file.data ? program_find_file(program, location->file) : NO_FILE;
    struct buffer path = {0};
    buffer_bytes(&path, location->directory.data, location->directory.size);
    buffer_string(&path, "/");
    buffer_bytes(&path, location->file.data, location->file.size);
    if (path.failed)
        out_of_memory();
    size_t file = program_find_file(program, text_of_buffer(&path));
    buffer_free(&path);
    return file;
}

static bool add_row(void *context, const struct dbgcheck_location *location)
{
    struct reader *reader = context;
    struct product *product = reader->product;
    struct dbgcheck_text symbol = location->symbol;
    if (product->row_count > 0)
        product->rows[product->row_count - 1].ends_symbol =
            symbol.size != reader->symbol.size ||
            (symbol.size > 0 && memcmp(symbol.data, reader->symbol.data, symbol.size) != 0);
    reader->symbol = symbol;
    struct dbgcheck_location named = *location;
    if (named.file.size > 0 && named.file.data[0] == '@') /* As Lua marks the name of a file. */
        named.file = text_from(named.file, 1);
    /* Halved, so that the difference of two lines always fits. */
    int64_t line = location->line < INT64_MAX / 2 ? (int64_t)location->line : INT64_MAX / 2;
    struct position position = {file_of(reader->request->program, &named),
                                location->line_is_negative ? -line : line, location->column};
    product->rows = array_grow(product->rows, product->row_count, sizeof *product->rows);
    product->rows[product->row_count++] =
        (struct row){location->unit, location->first, location->last, position, true};
    product->own_rows += position.file != NO_FILE && position.line != 0;
    return true;
}

/* FNV-1a. */
static bool add_piece(void *context, const struct dbgcheck_code *code)
{
    struct product *product = context;
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < code->bytes.size; i++)
        hash = (hash ^ code->bytes.data[i]) * UINT64_C(0x100000001b3);
    product->pieces = array_grow(product->pieces, product->piece_count, sizeof *product->pieces);
    product->pieces[product->piece_count++] = (struct piece){code->kind, code->unit, hash};
    return true;
}

/* A missing source is one of the emitter's own, such as its library's. */
static bool counts(const struct product_request *request, const struct dbgcheck_rule *rule)
{
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(request->arguments, "allow", &i));) {
        if (fnmatch(option->value, rule->id, 0) == 0)
            return false;
    }
    return rule->severity == DBGCHECK_ERROR ||
           (rule->severity == DBGCHECK_WARNING && rule->depth != DBGCHECK_DEPTH_DEFAULT &&
            strcmp(rule->id, "source.missing") != 0);
}

static void add_remark(struct product *product, const struct program *program,
                       const struct dbgcheck_finding *finding)
{
    const struct dbgcheck_source_place *place = &finding->source;
    product->remarks =
        array_grow(product->remarks, product->remark_count, sizeof *product->remarks);
    product->remarks[product->remark_count++] = (struct remark){
        .rule = finding->rule,
        .message = string_copy(finding->message),
        .cause = string_copy(finding->cause),
        .is_known_bug = strstr(finding->cause, "bug of "),
        .extent = finding->extent > 0 ? finding->extent : 1,
        .position = {place->path ? program_find_file(program, text_of_string(place->path))
                                 : NO_FILE,
                     (int64_t)(place->line & INT64_MAX), place->column},
    };
}

static bool read_content(struct product *product, const struct product_request *request,
                         struct dbgcheck_text content, struct dbgcheck_text executable)
{
    struct reader reader = {request, .product = product};
    struct dbgcheck_options options = {
        .size = sizeof options,
        .format = request->format,
        .executable = executable.data,
        .executable_size = executable.size,
        .read_source = read_source,
        .find_libdw = libdw_find,
        .deep_context = &reader,
    };
    struct dbgcheck_result *result;
    enum dbgcheck_status status = dbgcheck_check(content.data, content.size, &options, &result);
    if (status == DBGCHECK_OK)
        status = dbgcheck_list_locations(result, add_row, &reader);
    if (status == DBGCHECK_OK)
        status = dbgcheck_list_code(result, executable, add_piece, product);
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; status == DBGCHECK_OK && (finding = dbgcheck_finding_at(result, i)); i++) {
        if (counts(request, finding->rule))
            add_remark(product, request->program, finding);
    }
    dbgcheck_free(result);
    if (status != DBGCHECK_OK)
        complain("cannot check the output for %s: %s", request->program->name,
                 dbgcheck_status_text(status));
    return status == DBGCHECK_OK;
}

static bool open_or_complain(struct input *input, const char *path)
{
    bool opened = input_open(input, path, DEFAULT_MAX_INPUT);
    if (!opened)
        complain("%s: %s", path, input->problem);
    return opened;
}

bool product_read(struct product *product, const struct product_request *request)
{
    *product = (struct product){0};
    struct input input;
    bool is_read = open_or_complain(&input, request->output->path);
    if (is_read && request->output->executable) {
        struct input executable;
        is_read = open_or_complain(&executable, request->output->executable) &&
                  read_content(product, request, input.content, executable.content);
        input_close(&executable);
    } else if (is_read) {
        is_read = read_content(product, request, input.content, (struct dbgcheck_text){0});
    }
    input_close(&input);
    return is_read;
}

void product_free(struct product *product)
{
    for (size_t i = 0; i < product->remark_count; i++) {
        free(product->remarks[i].message);
        free(product->remarks[i].cause);
    }
    free(product->remarks);
    free(product->pieces);
    free(product->rows);
    *product = (struct product){0};
}
