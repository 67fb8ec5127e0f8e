/* A high bit in one field at a time: its top bit, which a signed reader takes for a minus, and bit
 * 16, which a narrow one loses. */
#include "generators/coil/cases/notation.h"

#include <stdio.h>

static const struct target {
    const char *name;
    struct coil_gen_place place;
    const char *rule; /* NULL if any value will do. */
    struct coil_gen_style style;
} targets[] = {
    {"symbol-offset", HEADER(OBJECT_SYMBOLS), .rule = "coil.header.offset"},
    {"section-offset", HEADER(OBJECT_SECTIONS), .rule = "coil.header.offset"},
    {"reloc-offset", HEADER(OBJECT_RELOCATIONS), .rule = "coil.header.offset"},
    {"debug-offset", HEADER(OBJECT_DEBUG), .rule = "coil.header.offset"},
    {"file-size", HEADER(OBJECT_FILE_SIZE), .rule = "coil.header.file-size"},
    {"symbol-count", PART(SYMBOLS, 0, 4), .rule = "coil.container.bounds"},
    {"section-count", PART(SECTIONS, 0, 4), .rule = "coil.container.bounds"},
    {"relocation-count", PART(RELOCATIONS, 0, 4), .rule = "coil.container.bounds"},
    {"section-name", SECTION_NAME(1), .rule = "coil.container.index"},
    {"section-data-offset", SECTION(1, OFFSET), "coil.container.bounds", {.flat = true}},
    {"section-size", SECTION(1, SIZE), "coil.container.bounds", {.flat = true}},
    {"relocation-symbol", PART(RELOCATIONS, COIL_COUNT_BYTES + COIL_RELOCATION_SYMBOL, 2),
     .rule = "coil.container.index"},
    {"relocation-section", PART(RELOCATIONS, COIL_COUNT_BYTES + COIL_RELOCATION_SECTION, 2),
     .rule = "coil.container.index"},
    {"uncompressed-size",
     PART(DEBUG, COIL_WRAPPER_SIZE, 4),
     "coil.compress.size",
     {.packing = COIL_ZLIB}},
    {"tables-offset", PLAIN(COIL_DEBUG_TABLES), .rule = "coil.debug.offset"},
    {"strings-offset", PLAIN(COIL_DEBUG_STRINGS), .rule = "coil.debug.offset"},
    {"strings-size", STRINGS_SIZE, .rule = "coil.strings.bounds"},
    {"source-table-offset", TABLE_OFFSET(SOURCE), .rule = "coil.debug.offset"},
    {"line-table-offset", TABLE_OFFSET(LINE), .rule = "coil.debug.offset"},
    {"type-table-offset", TABLE_OFFSET(TYPE), .rule = "coil.debug.offset"},
    {"variable-table-offset", TABLE_OFFSET(VARIABLE), .rule = "coil.debug.offset"},
    {"scope-table-offset", TABLE_OFFSET(SCOPE), .rule = "coil.debug.offset"},
    {"function-table-offset", TABLE_OFFSET(FUNCTION), .rule = "coil.debug.offset"},
    {"source-count", COUNT(SOURCE), .rule = "coil.table.bounds"},
    {"line-count", COUNT(LINE), .rule = "coil.table.bounds"},
    {"type-count", COUNT(TYPE), .rule = "coil.table.bounds"},
    {"variable-count", COUNT(VARIABLE), .rule = "coil.table.bounds"},
    {"scope-count", COUNT(SCOPE), .rule = "coil.table.bounds"},
    {"function-count", COUNT(FUNCTION), .rule = "coil.table.bounds"},
    {"source-name", ENTRY(SOURCE, 1, NAME), .rule = "coil.strings.offset"},
    {"row-offset", ENTRY(LINE, 8, OFFSET), .rule = "coil.range.code"},
    {"row-file", ENTRY(LINE, 1, FILE), .rule = "coil.line.file"},
    {"row-line", ENTRY(LINE, 1, NUMBER), .rule = NULL},
    {"row-column", ENTRY(LINE, 1, COLUMN), .rule = NULL},
    {"row-flags", ENTRY(LINE, 6, FLAGS), .rule = "coil.flags.unknown"},
    {"type-name", ENTRY(TYPE, 0, NAME), .rule = "coil.strings.offset"},
    {"type-size", ENTRY(TYPE, COIL_GEN_STRUCT, SIZE), .rule = NULL},
    {"type-parent", ENTRY(TYPE, COIL_GEN_ARRAY, PARENT), .rule = "coil.index.type"},
    {"type-fields", ENTRY(TYPE, COIL_GEN_STRUCT, FIELDS), .rule = "coil.list.bounds"},
    {"type-field-list", ENTRY(TYPE, COIL_GEN_STRUCT, FIELD_LIST), .rule = "coil.list.bounds"},
    {"field-name", ENTRY(FIELD, 1, NAME), .rule = "coil.strings.offset"},
    {"field-type", ENTRY(FIELD, 1, TYPE), .rule = "coil.index.type"},
    {"field-offset", ENTRY(FIELD, 1, OFFSET), .rule = "coil.field.extent"},
    {"variable-name", ENTRY(VARIABLE, 1, NAME), .rule = "coil.strings.offset"},
    {"variable-type", ENTRY(VARIABLE, 1, TYPE), .rule = "coil.index.type"},
    {"variable-scope", ENTRY(VARIABLE, 1, SCOPE), .rule = "coil.index.scope"},
    {"variable-location", ENTRY(VARIABLE, 1, LOCATION), .rule = "coil.variable.location"},
    {"variable-start", ENTRY(VARIABLE, 1, START), .rule = "coil.range.order"},
    {"variable-end", ENTRY(VARIABLE, 1, END), .rule = "coil.range.code"},
    {"scope-parent", ENTRY(SCOPE, 2, PARENT), .rule = "coil.index.scope"},
    {"scope-start", ENTRY(SCOPE, 2, START), .rule = "coil.range.order"},
    {"scope-end", ENTRY(SCOPE, 2, END), .rule = "coil.range.code"},
    {"scope-name", ENTRY(SCOPE, 0, NAME), .rule = "coil.strings.offset"},
    {"function-name", ENTRY(FUNCTION, 0, NAME), .rule = "coil.strings.offset"},
    {"function-type", ENTRY(FUNCTION, 0, TYPE), .rule = "coil.index.type"},
    {"function-scope", ENTRY(FUNCTION, 0, SCOPE), .rule = "coil.index.scope"},
    {"function-start", ENTRY(FUNCTION, 2, START), .rule = "coil.range.order"},
    {"function-end", ENTRY(FUNCTION, 2, END), .rule = "coil.range.code"},
    {"function-param-count", ENTRY(FUNCTION, 0, PARAMETERS), .rule = "coil.list.bounds"},
    {"function-param-list", ENTRY(FUNCTION, 0, PARAMETER_LIST), .rule = "coil.list.bounds"},
};

/* The spec has neither the entries of scopes nor those of fields. */
static bool is_beyond_spec(struct coil_gen_place place)
{
    return (place.anchor == COIL_GEN_ENTRY || place.anchor == COIL_GEN_ENTRIES) &&
           (place.which == COIL_SCOPE || place.which == COIL_FIELD);
}

static void add_bit(struct corpus *corpus, const struct target *target, unsigned bit)
{
    char name[64], description[96];
    snprintf(name, sizeof name, "%s-bit-%u", target->name, bit);
    snprintf(description, sizeof description, "Bit %u is set in one field: %s.", bit, target->name);
    coil_gen_add_case(corpus,
                      &(struct coil_gen_case){name, target->rule, description,
                                              .edits = {{target->place, PLUS(INT64_C(1) << bit)}},
                                              .style = target->style,
                                              .decided = is_beyond_spec(target->place)});
}

void coil_gen_add_high_bits(struct corpus *corpus)
{
    for (size_t i = 0; i < sizeof targets / sizeof targets[0]; i++) {
        size_t width = coil_gen_width_of(targets[i].place);
        add_bit(corpus, &targets[i], 8 * (unsigned)width - 1);
        if (width == 4)
            add_bit(corpus, &targets[i], 16);
    }
}
