/* Makes a COIL file from a seed. */
#include "generators/core/generator.h"
#include "generators/coil/cases/cases.h"
#include "generators/coil/program.h"

#include <string.h>

enum {
    LARGE = 1 << 20
};

/* file_size is a 32-bit field. */
#define MAX_SIZE UINT64_C(0xFF000000)

enum shape_id {
    TYPICAL,
    ZLIB,
    LZ4,
    LZ4_FRAME,
    STORED,
    SEPARATE,
    BIG_ENDIAN_FIELDS,
    FLAT_SECTIONS,
    REORDERED,
    PADDED,
    PARTIALLY_STRIPPED,
    STRIPPED,
    FINDING_PER_ROW,
    UNSORTED_LINES,
    PARENT_CHAINS,
    OVERLAPPING_FUNCTIONS,
    CROSSING_FUNCTIONS,
    SHARED_LISTS,
    COLLIDING_IDS,
    LONG_NAME,
    MANY_SECTIONS,
    COMPRESSION_BOMB,
    SHAPE_COUNT,
};

static const struct shape shapes[SHAPE_COUNT] = {
    [TYPICAL] = {"typical", "An object as upstream's library lays it out, uncompressed", false},
    [ZLIB] = {"zlib", "The typical program, compressed with zlib", false},
    [LZ4] = {"lz4", "The typical program, compressed as a raw LZ4 block", false},
    [LZ4_FRAME] = {"lz4-frame", "The typical program, compressed as an LZ4 frame", false},
    [STORED] = {"stored", "The typical program, in a wrapper of compression type 0", false},
    [SEPARATE] = {"separate", "A separate debug file (.coild)", false},
    [BIG_ENDIAN_FIELDS] = {"big-endian", "Header flag 0x08, and every field big-endian", false},
    [FLAT_SECTIONS] = {"flat-sections", "Section data at each entry's offset", false},
    [REORDERED] = {"reordered", "The debug section first, and its tables in reverse order", false},
    [PADDED] = {"padded", "Line entries of 20 bytes and function entries of 36", false},
    [PARTIALLY_STRIPPED] = {"partially-stripped", "Only functions' bounds and names", false},
    [STRIPPED] = {"stripped", "No debug section, as upstream's tools write today", false},
    [FINDING_PER_ROW] = {"finding-per-row", "Every row has line 0", true},
    [UNSORTED_LINES] = {"unsorted-lines", "The rows shuffled", true},
    [PARENT_CHAINS] = {"parent-chains", "Types and scopes in the longest chains of parents", true},
    [OVERLAPPING_FUNCTIONS] = {"overlapping-functions",
                               "Each function inlined in all the larger ones, shuffled", true},
    [CROSSING_FUNCTIONS] = {"crossing-functions", "Each function crosses all the others, shuffled",
                            true},
    [SHARED_LISTS] = {"shared-lists", "Long lists that share bytes, at every alignment", true},
    [COLLIDING_IDS] = {"colliding-ids", "Many sources whose ids collide in hash tables", true},
    [LONG_NAME] = {"long-name", "Many rows and variables that use one very long name", true},
    [MANY_SECTIONS] = {"many-sections", "Many one-byte sections with scattered data", true},
    [COMPRESSION_BOMB] = {"compression-bomb",
                          "zlib data that expands a thousandfold, to the size asked for", true},
};

static const struct {
    struct coil_gen_style style;
    void (*program)(struct coil_gen_draft *draft, struct random *random, uint64_t size);
} recipes[SHAPE_COUNT] = {
    [ZLIB] = {.style = {.packing = COIL_ZLIB}},
    [LZ4] = {.style = {.packing = COIL_LZ4_BLOCK}},
    [LZ4_FRAME] = {.style = {.packing = COIL_LZ4_FRAME}},
    [STORED] = {.style = {.packing = COIL_STORED}},
    [SEPARATE] = {.style = {.separate = true}},
    [BIG_ENDIAN_FIELDS] = {.style = {.big_endian = true}},
    [FLAT_SECTIONS] = {.style = {.flat = true}},
    [REORDERED] = {.style = {.debug_first = true, .reversed = true}},
    [PADDED] = {.style = {.wide_lines = true, .wide_functions = true}},
    [PARTIALLY_STRIPPED] = {.style = {.stripping = COIL_GEN_PARTIAL}},
    [STRIPPED] = {.style = {.stripping = COIL_GEN_FULL}},
    [FINDING_PER_ROW] = {.program = coil_gen_finding_per_row},
    [UNSORTED_LINES] = {.program = coil_gen_unsorted_lines},
    [PARENT_CHAINS] = {.program = coil_gen_parent_chains},
    [OVERLAPPING_FUNCTIONS] = {.program = coil_gen_nested_functions},
    [CROSSING_FUNCTIONS] = {.program = coil_gen_crossing_functions},
    [SHARED_LISTS] = {.program = coil_gen_shared_lists},
    [COLLIDING_IDS] = {.program = coil_gen_colliding_ids},
    [LONG_NAME] = {.program = coil_gen_long_name},
    [MANY_SECTIONS] = {.style = {.flat = true}, .program = coil_gen_many_sections},
    [COMPRESSION_BOMB] = {.style = {.packing = COIL_ZLIB}, .program = coil_gen_bomb},
};

static enum shape_id find_shape(const char *name)
{
    for (enum shape_id id = 0; name && id < SHAPE_COUNT; id++) {
        if (strcmp(shapes[id].name, name) == 0)
            return id;
    }
    return TYPICAL;
}

/* Choices that bring no note, and leave the program whole. */
static void vary_container(struct coil_gen_style *style, struct random *random)
{
    static const enum coil_packing packings[] = {COIL_PLAIN,     COIL_PLAIN,    COIL_PLAIN,
                                                 COIL_STORED,    COIL_ZLIB,     COIL_ZLIB,
                                                 COIL_LZ4_BLOCK, COIL_LZ4_BLOCK};
    style->packing = RANDOM_PICK(random, packings);
    style->separate = random_percent(random, 20);
    style->bare = style->separate && random_percent(random, 50);
    style->big_endian = random_percent(random, 20);
    style->flat = !style->separate && random_percent(random, 20);
    style->split_code = random_percent(random, 20);
    style->debug_first = random_percent(random, 15);
    style->reversed = random_percent(random, 20);
    style->absence = (enum coil_gen_absence)random_below(random, COIL_GEN_COUNT_0 + 1);
}

static void vary_dialect(struct coil_gen_style *style, struct random *random)
{
    uint64_t choice = random_below(random, 100);
    if (choice < 4) {
        *style = (struct coil_gen_style){
            .stripping = COIL_GEN_FULL, .big_endian = style->big_endian, .flat = style->flat};
    } else if (choice < 12) {
        style->stripping = COIL_GEN_PARTIAL;
    } else if (choice < 32) {
        style->wide_lines = random_percent(random, 35);
        style->wide_functions = random_percent(random, 35);
        style->size_counts_itself = !style->reversed && random_percent(random, 35);
        style->names_from_table = random_percent(random, 35);
        style->version_in_halves = random_percent(random, 25);
        style->packing = random_percent(random, 25) ? COIL_LZ4_FRAME : style->packing;
    }
}

static struct coil_gen_style choose_style(const struct request *request,
                                          const struct coil_gen_case *fault)
{
    /* Apart from the program's numbers, so that every style gets the same program. */
    struct random random = {~request->seed};
    struct coil_gen_style style = fault ? fault->style : recipes[find_shape(request->shape)].style;
    if (request->shape || (request->size >= LARGE && request->seed % 4 != 3))
        return style;
    if (!fault || coil_gen_suits_any_container(fault))
        vary_container(&style, &random);
    if (!fault)
        vary_dialect(&style, &random);
    return style;
}

static void generate(const struct request *request, struct specimen *specimen)
{
    static const struct coil_gen_case no_changes;
    const struct coil_gen_case *fault =
        request->break_rule ? coil_gen_find_fault(request->break_rule) : NULL;
    struct random random = {request->seed};
    uint64_t size = request->size ? request->size : random_between(&random, 600, 3000);
    size = size < MAX_SIZE ? size : MAX_SIZE;

    struct coil_gen_draft draft;
    coil_gen_begin(&draft, specimen, choose_style(request, fault));
    enum shape_id shape = find_shape(request->shape);
    if (recipes[shape].program)
        recipes[shape].program(&draft, &random, size);
    else /* Wide functions show only where there are several. */
        coil_gen_program(&draft, &random, size, fault || draft.style.wide_functions);
    coil_gen_finish(&draft, fault ? fault : &no_changes);
}

const struct generator coil_generator = {
    .format = "coil",
    .shapes = shapes,
    .shape_count = SHAPE_COUNT,
    .breakable_rule = coil_gen_breakable_rule,
    .generate = generate,
    .add_cases = coil_gen_add_cases,
};
