/* A line for each row: its offset, its first bytes, its path and its value. Findings follow it. */
#include "cli/inspect/views.h"
#include "cli/reports/text_colour.h"
#include "cli/support/print.h"

enum {
    SHOWN_BYTES = 8,
    BYTES_WIDTH = 3 * SHOWN_BYTES,
    OFFSET_WIDTH = 9,
};

struct listing {
    struct view *view;
    const struct inspection *inspection;
    bool is_text;
    char structure[32]; /* The start of the last row's path. */
};

static void print_value(FILE *out, const struct dbgcheck_node *node, size_t longest)
{
    switch (node->kind) {
    case DBGCHECK_NODE_BOOLEAN:
        fputs(node->number ? "true" : "false", out);
        break;
    case DBGCHECK_NODE_UNSIGNED:
        fprintf(out, "%" PRIu64, node->number);
        break;
    case DBGCHECK_NODE_ADDRESS:
        fprintf(out, "0x%" PRIx64, node->number);
        break;
    case DBGCHECK_NODE_SIGNED:
        fprintf(out, "%" PRId64, node->signed_number);
        break;
    case DBGCHECK_NODE_TEXT:
        putc('"', out);
        print_escaped(out, text_up_to(node->text, longest));
        fputs(node->text.size > longest ? "\"..." : "\"", out);
        break;
    case DBGCHECK_NODE_WORDS:
        print_escaped(out, node->text);
        break;
    case DBGCHECK_NODE_BYTES:
    case DBGCHECK_NODE_GAP:
        fputs(COUNTED(node->length, "byte"), out);
        break;
    default:
        fputs("none", out);
    }
}

/* Such a detail reads better without its key, and comes first. */
static bool is_lead(const struct row *row, const struct dbgcheck_node *detail)
{
    return node_is_group(&row->field) &&
           (detail->kind == DBGCHECK_NODE_WORDS
                ? !strstr(detail->key, "constant")
                : strcmp(detail->key, "operands") == 0 || strcmp(detail->key, "value") == 0);
}

static void print_place(FILE *out, struct dbgcheck_location location)
{
    fputs("  at ", out);
    print_location_path(out, &location);
    if (location.line > 0)
        fprintf(out, ":%s%" PRIu64, location.line_is_negative ? "-" : "", location.line);
    if (location.line > 0 && location.column > 0)
        fprintf(out, ":%" PRIu64, location.column);
    if (location.symbol.data) {
        fputs(" in ", out);
        print_escaped(out, location.symbol);
    }
}

void print_row_value(FILE *out, const struct inspection *inspection, const struct row *row,
                     size_t longest)
{
    const struct dbgcheck_node *field = &row->field;
    bool has_lead = !node_is_group(field);
    if (has_lead)
        print_value(out, field, longest);
    if (field->kind == DBGCHECK_NODE_GAP)
        fputs(inspection->verdict->complete ? " of no structure" : " not read", out);
    for (size_t i = 0; i < row->detail_count; i++) {
        if (!is_lead(row, &row->details[i]))
            continue;
        fputs(has_lead ? " " : "", out);
        print_value(out, &row->details[i],
                    field->length > LONGEST_DETAIL ? longest : LONGEST_DETAIL);
        has_lead = true;
    }
    const char *separator = has_lead ? "  " : "";
    for (size_t i = 0; i < row->detail_count; i++) {
        if (is_lead(row, &row->details[i]))
            continue;
        fprintf(out, "%s%s=", separator, row->details[i].key);
        print_value(out, &row->details[i], LONGEST_DETAIL);
        separator = " ";
    }
    if (field->location)
        print_place(out, location_in_short(*field->location));
    if (field->overlaps)
        fputs("  (overlaps an earlier field)", out);
}

/* In hex, or for a text format as they read. A plus says that there are more. */
static void print_bytes(FILE *out, struct dbgcheck_text bytes, bool is_text)
{
    static const char digits[] = "0123456789abcdef";
    char column[BYTES_WIDTH];
    memset(column, ' ', sizeof column);
    if (is_text && bytes.size > 0 && bytes.data[bytes.size - 1] == '\n')
        bytes.size--;
    size_t most = is_text ? BYTES_WIDTH - 1 : SHOWN_BYTES;
    for (size_t i = 0; i < bytes.size && i < most; i++) {
        uint8_t byte = bytes.data[i];
        /* "##[" would start a CI command. */
        bool is_plain =
            byte >= ' ' && byte <= '~' && !(byte == '[' && i > 0 && column[i - 1] == '#');
        if (is_text) {
            column[i] = (char)(is_plain ? byte : '.');
        } else {
            column[3 * i] = digits[byte >> 4];
            column[3 * i + 1] = digits[byte & 15];
        }
    }
    if (bytes.size > most)
        column[BYTES_WIDTH - 1] = '+';
    fwrite(column, 1, sizeof column, out);
}

static void print_finding(const struct view *view, const struct shown_finding *shown)
{
    const struct dbgcheck_finding *finding = &shown->finding;
    const char *colour = shown->level == LEVEL_ERROR     ? RED
                         : shown->level == LEVEL_WARNING ? MAGENTA
                                                         : CYAN;
    FILE *out = view->out;
    fprintf(out, "%*s %s^ %s:%s %s [%s]\n", OFFSET_WIDTH, "", paint(view->style, colour),
            level_name(shown->level), paint(view->style, PLAIN), finding->message,
            finding->rule->id);
    if (finding->source.path) {
        fprintf(out, "%*s   at ", OFFSET_WIDTH, "");
        print_escaped(out, text_of_string(finding->source.path));
        fprintf(out, ":%" PRIu64 "\n", finding->source.line);
    }
    if (*finding->cause)
        fprintf(out, "%*s   likely cause: %s\n", OFFSET_WIDTH, "", finding->cause);
}

/* An empty line comes before each table. */
static void separate(struct listing *listing, const char *path)
{
    int length = (int)strcspn(path, ".[");
    if (strncmp(listing->structure, path, (size_t)length) == 0 && !listing->structure[length])
        return;
    snprintf(listing->structure, sizeof listing->structure, "%.*s", length, path);
    if (listing->view->rows > 0)
        putc('\n', listing->view->out);
}

static bool print_row(void *context, const struct row *row)
{
    struct listing *listing = context;
    struct view *view = listing->view;
    FILE *out = view->out;
    if (!row->is_selected)
        return true;
    separate(listing, row->path);
    view->rows++;
    fprintf(out, "%08" PRIx64 "%c ", row->field.offset, row->field.compressed ? '*' : ' ');
    print_bytes(out, row->bytes, listing->is_text);
    fprintf(out, " %s%s%s", paint(view->style, BOLD), row->path, paint(view->style, PLAIN));
    if (row->field.length > 0 || row->detail_count > 0)
        fputs("  ", out);
    print_row_value(out, listing->inspection, row, SIZE_MAX);
    putc('\n', out);
    for (size_t i = 0; i < row->finding_count; i++)
        print_finding(view, &listing->inspection->verdict->findings[row->findings[i]]);
    return !ferror(out);
}

enum dbgcheck_status view_text(struct view *view, const struct inspection *inspection)
{
    const struct verdict *verdict = inspection->verdict;
    struct listing listing = {view, inspection, verdict->format && verdict->format->is_text, ""};
    FILE *out = view->out;
    print_leading_name(out, strcmp(verdict->path, "-") == 0 ? "<stdin>" : verdict->path);
    fprintf(out, ": %s%s%s, %s\n", verdict->format ? verdict->format->name : "unknown format",
            *verdict->variant ? ", " : "", verdict->variant,
            COUNTED(inspection->subject->input.content.size, "byte"));
    if (dbgcheck_summary_of(inspection->subject->result)->decompressed.data)
        fputs("Offsets with a * count in the decompressed data.\n", out);
    putc('\n', out);
    enum dbgcheck_status status = inspection_visit(inspection, print_row, &listing);
    putc('\n', out);
    if (inspection_omitted(inspection) > 0)
        fprintf(out, "%s not shown (see --max-findings)\n",
                COUNTED(inspection_omitted(inspection), "more finding"));
    return status;
}
