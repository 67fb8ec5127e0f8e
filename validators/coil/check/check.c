/* The order of the checks: layout before contents, and contents before references to them. */
#include "coil/check/checks.h"

static void locate(struct coil *coil)
{
    coil_read_container(coil);
    coil_unwrap_section(coil);
    coil_locate_tables(coil);
    coil_detect_name_bias(coil);
}

static void check_contents(struct coil *coil)
{
    bool by_file =
        coil_reads(coil->session->readings, COIL_READ_CODE_IN_FILE) && !coil->container.separate;
    coil->code_limit = by_file ? coil->container.size : coil->container.code_size;
    uint8_t *parameter_bits =
        memory_new(coil->session, coil->tables.of[COIL_VARIABLE].count / 8 + 1, 1);
    if (!coil->section.plain.data || !coil_order_tables(coil))
        return;
    coil_check_strings(coil);
    coil_check_sources(coil);
    coil_check_types(coil);
    coil_check_scopes(coil);
    coil_check_variables(coil, parameter_bits);
    coil_check_lines(coil, coil_check_functions(coil));

    struct coil_lists fields = coil_place_lists(coil, COIL_FIELD);
    struct coil_lists parameters = coil_place_lists(coil, COIL_PARAMETER);
    coil_check_gaps(&fields, &parameters);
    coil_visit_lists(&fields, coil_check_field, NULL);
    coil_visit_lists(&parameters, coil_check_parameter, parameter_bits);
    memory_free(coil->session, parameter_bits);
}

/* With a wrong file_size, the rest is worth checking only if it fits the file's real length.
 * Otherwise the file was cut or changed, and what else is wrong follows from that. */
static bool survives_wrong_file_size(struct coil *coil)
{
    struct session *session = coil->session;
    struct coil before = *coil;
    uint64_t mark = report_trial_begin(session);
    locate(coil);
    for (enum coil_kind kind = COIL_FIELD; kind < COIL_KIND_COUNT; kind++)
        memory_free(session, coil_place_lists(coil, kind).owners);
    if (coil_seems_text_mode(coil))
        check_contents(coil);
    bool fits = report_trial_end(session, mark);
    report_leave_compressed(session);
    coil_report_file_size(coil, !fits);
    if (fits) {
        memory_free(session, coil->section.decompressed);
        *coil = before;
    }
    return fits;
}

/* Returns false if the rest of the file is not worth checking. */
static bool check_file_size(struct coil *coil)
{
    const struct coil_container *container = &coil->container;
    if (container->stated_size.value == coil->session->input.size)
        return true;
    if (container->stated_size.value != container->size || coil_seems_text_mode(coil))
        return survives_wrong_file_size(coil);
    coil_report_file_size(coil, false);
    return true;
}

static void check_header_strings(const struct coil *coil)
{
    struct field stated = coil->container.strings_offset;
    if (stated.value == 0 || !coil->tables.strings.data)
        return;
    bool compressed = coil_is_compressed(&coil->section);
    size_t real = compressed ? 0 : coil->section.origin + coil->tables.regions[COIL_STRINGS].offset;
    if (stated.value != real)
        REPORT(coil->session, COIL_RULE_COILD_STRINGS, stated.at, "header.strings_offset",
               "strings_offset is %" PRIu64 ", expected %zu, %s", stated.value, real,
               compressed ? "as the string table is compressed" : "where the string table is");
}

static const char *section_in_words(const struct coil *coil)
{
    if (coil->section.plain.data || coil->section.packing != COIL_PLAIN)
        return coil_packing_name(coil->section.packing);
    return coil->container.parts[COIL_DEBUG].offset.value ? "unreadable debug section"
                                                          : "no debug section";
}

static void summarise(const struct coil *coil)
{
    struct session *session = coil->session;
    const struct coil_container *container = &coil->container;
    bool partial = coil_is_partially_stripped(coil);
    uint32_t lines = coil->tables.of[COIL_LINE].count;
    uint32_t functions = coil->tables.of[COIL_FUNCTION].count;
    session->summary.locations = lines > 0 ? lines : functions;
    session->summary.has_debug_info =
        session->summary.locations > 0 || coil->tables.of[COIL_VARIABLE].count > 0;
    session_set_variant(
        session, "%s, %s-endian%s, %s%s", container->separate ? "separate debug file" : "object",
        coil->big_endian ? "big" : "little", container->flat ? ", flat sections" : "",
        section_in_words(coil), partial ? ", partially stripped" : "");
}

void coil_check(struct session *session)
{
    struct coil *coil = session->model = memory_new(session, 1, sizeof *coil);
    if (!coil)
        return;
    coil->session = session;
    coil->code_base_group = report_new_group(session);
    coil->name_base_group = report_new_group(session);
    coil->count_in_bytes = (struct detail){.cause = "the count is the table's size in bytes",
                                           .group = report_new_group(session)};
    coil->container.code_size = COIL_UNBOUNDED;
    if (!coil_read_header(coil))
        return;
    if (check_file_size(coil)) {
        locate(coil);
        check_contents(coil);
        report_leave_compressed(session);
        check_header_strings(coil);
    }
    summarise(coil);
}
