/* The public calls that make and query a result. */
#include "core/session.h"
#include "core/code.h"
#include "core/locations.h"
#include "core/tree.h"

#include <stdarg.h>
#include <stdio.h>

struct dbgcheck_result {
    struct session session;
    struct dbgcheck_location answer;
    bool indexed;
};

void session_set_variant(struct session *session, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(session->variant, sizeof session->variant, format, arguments);
    va_end(arguments);
}

/* Takes options of any release: an older struct is shorter, and a newer one is fine as long as it
 * asks for nothing that this release does not know. */
static bool copy_options(struct dbgcheck_options *to, const struct dbgcheck_options *from)
{
    enum {
        KNOWN_FLAGS = DBGCHECK_REQUIRE_DEBUG_INFO | DBGCHECK_NO_FAST_PATHS | DBGCHECK_NO_VECTORS |
                      DBGCHECK_SMALL_PARTS | DBGCHECK_DEEP | DBGCHECK_REQUIRE_EXECUTABLE |
                      DBGCHECK_NO_AVX2
    };
    *to = (struct dbgcheck_options){0};
    if (from) {
        if (from->size < sizeof from->size)
            return false;
        memcpy(to, from, min_size(from->size, sizeof *to));
        for (size_t i = sizeof *to; i < from->size; i++) {
            if (((const uint8_t *)from)[i] != 0)
                return false;
        }
    }
    if (to->max_decompressed == 0)
        to->max_decompressed = DBGCHECK_DEFAULT_MAX_DECOMPRESSED;
    if (to->findings_per_rule == 0)
        to->findings_per_rule = DBGCHECK_DEFAULT_FINDINGS_PER_RULE;
    if (!to->reallocate)
        to->reallocate = memory_default_reallocate;
    if (to->read_source)
        to->flags |= DBGCHECK_DEEP;
    return (to->flags & ~(uint32_t)KNOWN_FLAGS) == 0;
}

static bool is_known_reading(const char *name)
{
    const struct dbgcheck_reading *reading;
    for (size_t i = 0; (reading = dbgcheck_reading_at(i)); i++) {
        if (strcmp(reading->name, name) == 0)
            return true;
    }
    return false;
}

/* Readings of other formats are passed over, so one set of options serves a mixed directory. */
static void select_readings(struct session *session)
{
    const struct format *format = session->format;
    for (const char *const *name = session->options.readings; name && *name; name++) {
        if (!is_known_reading(*name))
            session_fail(session, DBGCHECK_BAD_ARGUMENT);
        for (size_t i = 0; i < format->reading_count; i++) {
            if (strcmp(format->readings[i].name, *name) == 0)
                session->readings |= UINT32_C(1) << i;
        }
    }
}

static void require_debug_info(struct session *session)
{
    const struct format *format = session->format;
    if (!session->summary.has_debug_info)
        REPORT(session, INPUT_NO_DEBUG_INFO, span_at(0, 0), "",
               "the file holds no %s debug info, and some is required", format->info.name);
    else if (format->lacks_lines && format->lacks_lines(session))
        REPORT(session, INPUT_NO_DEBUG_INFO, span_at(0, 0), "",
               "the file describes code but gives no line for any of it, and lines are required");
}

/* What the caller asked for beyond the format's own check. */
static void check_further(struct session *session)
{
    const struct format *format = session->format;
    uint32_t flags = session->options.flags;
    if (flags & DBGCHECK_REQUIRE_DEBUG_INFO)
        require_debug_info(session);
    bool needs_executable =
        format->info.executable_suffix ||
        (format->info.executable_extension && flags & DBGCHECK_DEEP && !session->holds_executable);
    if (flags & DBGCHECK_REQUIRE_EXECUTABLE && needs_executable && !session->options.executable)
        REPORT(session, INPUT_NO_EXECUTABLE, span_at(0, 0), "",
               "there is no executable to compare the file with, and one is required");
    if (flags & DBGCHECK_DEEP && format->check_deep)
        format->check_deep(session);
}

static void run_check(struct session *session)
{
    const struct dbgcheck_options *options = &session->options;
    const struct dbgcheck_format *info = options->format;
    if (!info)
        info = dbgcheck_detect(session->input.data, session->input.size, options->name, NULL);
    session->format = info ? (const struct format *)info : &input_format;
    session->summary.format = info;
    session->summary.variant = session->variant;
    select_readings(session);
    if (session->failure || !report_open(session))
        return;
    session->format->check(session);
    if (!session->failure && !session->report.is_blocked)
        check_further(session);
    report_close(session);
}

enum dbgcheck_status dbgcheck_check(const void *data, size_t size,
                                    const struct dbgcheck_options *options,
                                    struct dbgcheck_result **result)
{
    if (!result)
        return DBGCHECK_BAD_ARGUMENT;
    *result = NULL;
    struct dbgcheck_options settings;
    if ((!data && size > 0) || !copy_options(&settings, options))
        return DBGCHECK_BAD_ARGUMENT;
    struct dbgcheck_result *made = settings.reallocate(settings.context, NULL, sizeof *made);
    if (!made)
        return DBGCHECK_NO_MEMORY;
    *made = (struct dbgcheck_result){
        .session = {.input = text_of(data ? data : "", size), .options = settings},
    };
    run_check(&made->session);
    enum dbgcheck_status status = made->session.failure;
    if (status == DBGCHECK_OK)
        *result = made;
    else
        dbgcheck_free(made);
    return status;
}

void dbgcheck_free(struct dbgcheck_result *result)
{
    if (!result)
        return;
    memory_free_all(&result->session);
    result->session.options.reallocate(result->session.options.context, result, 0);
}

const struct dbgcheck_summary *dbgcheck_summary_of(const struct dbgcheck_result *result)
{
    return &result->session.summary;
}

const struct dbgcheck_finding *dbgcheck_finding_at(const struct dbgcheck_result *result,
                                                   size_t index)
{
    const struct report *report = &result->session.report;
    return index < report->finding_count ? &report->findings[index].finding : NULL;
}

const struct dbgcheck_tally *dbgcheck_tally_at(const struct dbgcheck_result *result, size_t index)
{
    const struct report *report = &result->session.report;
    return index < report->tally_count ? &report->tallies[index] : NULL;
}

static enum dbgcheck_status look_up(struct dbgcheck_result *result, bool annotations, uint64_t unit,
                                    uint64_t address, const struct dbgcheck_location **location)
{
    if (!result || !location)
        return DBGCHECK_BAD_ARGUMENT;
    struct session *session = &result->session;
    result->answer = (struct dbgcheck_location){.unit = unit, .first = address, .last = address};
    *location = &result->answer;
    if (session->summary.errors > 0)
        return DBGCHECK_HAS_ERRORS;
    void (*answer)(struct session *, struct dbgcheck_location *) =
        annotations ? session->format->look_up_annotations : session->format->look_up;
    if (!answer)
        return DBGCHECK_BAD_ARGUMENT;
    if (!result->indexed && !session->failure) {
        session->format->build_index(session);
        result->indexed = true;
    }
    if (!session->failure && (unit == 0 || session->format->info.has_units))
        answer(session, &result->answer);
    return session->failure;
}

enum dbgcheck_status dbgcheck_lookup(struct dbgcheck_result *result, uint64_t unit,
                                     uint64_t address, const struct dbgcheck_location **location)
{
    return look_up(result, false, unit, address, location);
}

enum dbgcheck_status dbgcheck_lookup_annotations(struct dbgcheck_result *result, uint64_t unit,
                                                 uint64_t address,
                                                 const struct dbgcheck_location **location)
{
    return look_up(result, true, unit, address, location);
}

void dbgcheck_prefetch(struct dbgcheck_result *result, uint64_t unit, uint64_t address)
{
    if (result && result->indexed && !result->session.failure && unit == 0 &&
        result->session.format->prefetch)
        result->session.format->prefetch(&result->session, address);
}

static enum dbgcheck_status visit_status(const struct session *session, bool stopped)
{
    return session->failure ? session->failure : stopped ? DBGCHECK_STOPPED : DBGCHECK_OK;
}

enum dbgcheck_status
dbgcheck_list_locations(struct dbgcheck_result *result,
                        bool (*visit)(void *context, const struct dbgcheck_location *location),
                        void *context)
{
    if (!result || !visit)
        return DBGCHECK_BAD_ARGUMENT;
    struct session *session = &result->session;
    struct location_sink sink = {.visit = visit, .context = context};
    if (session->summary.format && !session->failure)
        session->format->list_locations(session, &sink);
    location_flush(&sink);
    return visit_status(session, sink.stopped);
}

enum dbgcheck_status dbgcheck_list_series(struct dbgcheck_result *result,
                                          bool (*visit)(void *context,
                                                        const struct dbgcheck_value *value),
                                          void *context)
{
    if (!result || !visit)
        return DBGCHECK_BAD_ARGUMENT;
    struct session *session = &result->session;
    bool stopped = session->format->list_series && !session->failure &&
                   !session->format->list_series(session, visit, context);
    return visit_status(session, stopped);
}

static enum dbgcheck_status describe(struct dbgcheck_result *result, struct tree tree)
{
    if (!result || !tree.visit)
        return DBGCHECK_BAD_ARGUMENT;
    struct session *session = &result->session;
    tree_begin(&tree, session->input);
    if (session->summary.format && !session->failure)
        session->format->describe(session, &tree);
    tree_finish(&tree);
    return visit_status(session, tree.stopped);
}

enum dbgcheck_status
dbgcheck_list_code(struct dbgcheck_result *result, struct dbgcheck_text executable,
                   bool (*visit)(void *context, const struct dbgcheck_code *code), void *context)
{
    if (!result || !visit || (!executable.data && executable.size > 0))
        return DBGCHECK_BAD_ARGUMENT;
    struct session *session = &result->session;
    struct code_sink sink = {.executable = executable, .visit = visit, .context = context};
    if (session->format->list_code && !session->failure)
        session->format->list_code(session, &sink);
    return visit_status(session, sink.stopped);
}

enum dbgcheck_status
dbgcheck_describe(struct dbgcheck_result *result,
                  bool (*visit)(void *context, const struct dbgcheck_node *node), void *context)
{
    return describe(result, (struct tree){.visit = visit, .context = context});
}

enum dbgcheck_status
dbgcheck_inspect(struct dbgcheck_result *result,
                 bool (*visit)(void *context, const struct dbgcheck_node *node), void *context)
{
    return describe(result, (struct tree){.visit = visit, .context = context, .detailed = true});
}
