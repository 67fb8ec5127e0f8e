#include "coil/check/members.h"
#include "coil/read/search.h"

/* Says so if a name offset leads to a string when counted from the start of the section. */
static struct detail name_detail(const struct coil *coil, uint32_t stated)
{
    struct dbgcheck_text strings = coil->tables.strings;
    size_t offset = stated - (size_t)(strings.data - coil->section.plain.data);
    if (offset >= strings.size || (offset > 0 && strings.data[offset - 1] != 0))
        return (struct detail){0};
    return (struct detail){
        .cause =
            "name offsets count from the start of the debug section, not from the first string",
        .group = coil->name_base_group};
}

void coil_judge_name(struct coil_entry entry, size_t member, bool required)
{
    const struct coil_tables *tables = &entry.coil->tables;
    uint32_t stated = coil_u32(entry, member);
    uint32_t offset = stated - tables->name_bias;
    if (stated == COIL_NONE) {
        COIL_REPORT(entry, COIL_RULE_NAME_MISSING, member,
                    "has no name: name_offset is 0x%" PRIx32 ", expected that of a string", stated);
    } else if (!tables->strings.data) {
        return;
    } else if (offset >= tables->strings.size) {
        struct detail detail = name_detail(entry.coil, stated);
        COIL_REPORT_DETAILED(entry, COIL_RULE_STRINGS_OFFSET, member, &detail,
                             "has name_offset %" PRIu32
                             ", expected %sless than %zu, the string table's size",
                             stated, tables->name_bias ? "at least 4 and " : "",
                             tables->strings.size + tables->name_bias);
    } else if (required && tables->strings.data[offset] == 0) {
        COIL_REPORT(entry, COIL_RULE_NAME_MISSING, member,
                    "has no name: name_offset %" PRIu32 " leads to an empty string", stated);
    } else if (offset > 0 && tables->strings.data[offset - 1] != 0) {
        COIL_REPORT(entry, COIL_RULE_STRINGS_SUFFIX, member,
                    "has name_offset %" PRIu32 ", which is in the middle of a string", stated);
    }
}

void coil_report_flags(struct coil_entry entry, size_t member, uint32_t flags, uint32_t mask)
{
    COIL_REPORT(entry, COIL_RULE_FLAGS_UNKNOWN, member,
                "has flags 0x%02" PRIx32 ", expected no bit outside 0x%02" PRIx32, flags, mask);
}

void coil_report_index(struct coil_entry entry, size_t member, enum coil_kind target)
{
    const struct coil_table *table = &entry.coil->tables.of[target];
    const char *name = coil_member_at(entry.kind, member)->name;
    uint32_t index = coil_u32(entry, member);
    if (coil_is_partially_stripped(entry.coil))
        COIL_REPORT(entry, COIL_RULE_STRIP_DANGLING, member,
                    "has %s %" PRIu32 ", expected 0xffffffff, as the %s were stripped", name, index,
                    coil_schemas[target].plural);
    else if (table->known)
        COIL_REPORT(entry, target == COIL_TYPE ? COIL_RULE_INDEX_TYPE : COIL_RULE_INDEX_SCOPE,
                    member, "has %s %" PRIu32 ", expected less than %" PRIu32 ", the number of %s",
                    name, index, table->count, coil_schemas[target].plural);
}

struct phrase coil_code_limit_phrase(const struct coil *coil)
{
    bool by_file = coil_reads(coil->session->readings, COIL_READ_CODE_IN_FILE);
    return phrase_format("%" PRIu64 ", the size of the %s", coil->code_limit,
                         by_file ? "file" : "code");
}

struct detail coil_past_code_detail(const struct coil *coil, uint64_t end)
{
    struct detail detail = {.extent = end - coil->code_limit};
    uint64_t first = coil->tables.of[COIL_LINE].count > 0 ? coil_row_offset(coil, 0)
                     : coil->functions.count > 0          ? coil_range_by_rank(coil, 0).start
                                                          : 0;
    if (first >= coil->container.header_size && first < coil->container.size &&
        end <= coil->container.size) {
        detail.cause =
            "code offsets count from the start of the file (--reading coil.code-in-file)";
        detail.group = coil->code_base_group;
    }
    return detail;
}

void coil_report_range(struct coil_entry entry, size_t start_member)
{
    struct coil_range range = coil_range_of(entry, start_member);
    if (range.start > range.end) {
        COIL_REPORT(entry, COIL_RULE_RANGE_ORDER, start_member,
                    "starts at %" PRIu32 ", expected at most its end, %" PRIu32, range.start,
                    range.end);
    } else if (range.start != COIL_NONE) {
        struct detail detail = coil_past_code_detail(entry.coil, range.end);
        COIL_REPORT_DETAILED(entry, COIL_RULE_RANGE_CODE, start_member + 4, &detail,
                             "ends at %" PRIu32 ", expected at most %s", range.end,
                             coil_code_limit_phrase(entry.coil).text);
    }
}

void coil_judge_nesting(struct coil_entry entry, size_t start_member, uint32_t scope)
{
    struct coil_entry holder = coil_entry_at(entry.coil, COIL_SCOPE, scope);
    struct coil_range range = coil_range_of(entry, start_member);
    struct coil_range outer = coil_range_of(holder, COIL_SCOPE_START);
    if (range.start == range.end || !coil_range_is_sound(entry.coil, outer))
        return;
    COIL_REPORT_DETAILED(
        entry, COIL_RULE_SCOPE_NESTING, range.start < outer.start ? start_member : start_member + 4,
        DETAIL(.extent = range.end - range.start - coil_shared_bytes(range, outer)),
        "covers %" PRIu32 " to %" PRIu32 ", expected it within %s, %" PRIu32 " to %" PRIu32,
        range.start, range.end, coil_subject(holder).text, outer.start, outer.end);
}
