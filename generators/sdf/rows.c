#include "generators/sdf/rows.h"

#include <inttypes.h>
#include <string.h>

enum {
    FUNCTIONS_PER_UNIT = 50,
    ROWS_PER_GAP = 200,
    HEADER_FILE = 0,
};

/* What a row changes. */
enum {
    L = 1 << SDF_LINE,
    C = 1 << SDF_COLUMN,
    F = 1 << SDF_FILE,
    S = 1 << SDF_SYMBOL,
};

/* A range of values, and how many in a thousand fall in it. */
struct share {
    uint16_t per_mille;
    uint32_t low;
    uint32_t high;
};

/* The first two are counted from the builder's output for a 400-function and a 720-function
 * program. Each list adds up to a thousand. */
static const struct mix {
    struct share changes[9];
    struct share address_steps[6];
    struct share line_steps[3];
    uint8_t address_unit;
    uint8_t line_down_percent;
    uint8_t new_function_percent; /* Of changes of symbol; the rest come from inlining. */
    uint16_t bytes_per_function;
    uint32_t last_column;
} mixes[] = {
    [SDF_GEN_MIX_GCC] =
        {
            .changes = {{370, C, C},
                        {366, L | C, L | C},
                        {136, L | C | F, L | C | F},
                        {61, L, L},
                        {22, L | F, L | F},
                        {20, L | S, L | S},
                        {12, L | C | F | S, L | C | F | S},
                        {13, L | C | S, L | C | S}},
            .address_steps =
                {{381, 0, 0}, {8, 1, 1}, {480, 2, 8}, {109, 9, 32}, {17, 33, 127}, {5, 128, 300}},
            .line_steps = {{800, 1, 2}, {170, 3, 12}, {30, 13, 63}},
            .address_unit = 1,
            .line_down_percent = 16,
            .new_function_percent = 47,
            .bytes_per_function = 238,
            .last_column = 90,
        },
    [SDF_GEN_MIX_CLANG] =
        {
            .changes = {{684, C, C},
                        {268, L | C, L | C},
                        {26, L | S, L | S},
                        {17, L, L},
                        {5, L | F | S, L | F | S}},
            .address_steps = {{850, 1, 2}, {127, 3, 8}, {17, 9, 31}, {6, 32, 60}},
            .line_steps = {{850, 1, 2}, {133, 3, 12}, {17, 13, 63}},
            .address_unit = 4,
            .line_down_percent = 10,
            .new_function_percent = 88,
            .bytes_per_function = 142,
            .last_column = 88,
        },
    [SDF_GEN_MIX_WIDE] =
        {
            .changes = {{1000, 0, L | C | F | S}},
            .address_steps = {{950, 0, 40}, {45, 41, 20000}, {5, 20001, 3000000}},
            .line_steps = {{900, 1, 14}, {90, 15, 9000}, {10, 9001, 2000000}},
            .address_unit = 1,
            .line_down_percent = 50,
            .new_function_percent = 50,
            .bytes_per_function = 100,
            .last_column = 300,
        },
};

static uint64_t draw(struct random *random, const struct share *shares)
{
    uint64_t pick = random_below(random, 1000);
    for (; pick >= shares->per_mille; shares++)
        pick -= shares->per_mille;
    return shares->low == shares->high ? shares->low
                                       : random_between(random, shares->low, shares->high);
}

static void write_files(struct sdf_gen_rows *rows)
{
    static const char *const directory_names[] = {"kern/include", "", "/src/kern/.", "kern/mm",
                                                  "kern/gr\xC3\xB6\xC3\x9F\x65"};
    struct sdf_gen_draft *draft = rows->draft;
    uint64_t directories[sizeof directory_names / sizeof directory_names[0]];
    for (size_t i = 0; i < sizeof directories / sizeof directories[0]; i++)
        directories[i] = sdf_gen_string(draft, directory_names[i]);
    sdf_gen_file(draft, directories[0], sdf_gen_string(draft, "bits.h"));
    for (uint64_t unit = 0; unit < rows->unit_count && sdf_gen_size(draft) < UINT64_MAX; unit++) {
        uint64_t name = buffer_printf(&draft->tables[SDF_STRINGS], "unit%" PRIu64 ".c%c", unit, 0);
        sdf_gen_file(draft, RANDOM_PICK(rows->random, directories), name);
    }
}

void sdf_gen_write_names(struct sdf_gen_rows *rows, uint64_t size)
{
    static const char *const verbs[] = {"map", "put", "get", "run", "mix", "add", "l\xC3\xB6s"};
    struct sdf_gen_draft *draft = rows->draft;
    struct buffer *strings = &draft->tables[SDF_STRINGS];
    uint64_t functions = 2 + size / mixes[rows->mix].bytes_per_function;
    rows->unit_count = 2 + functions / FUNCTIONS_PER_UNIT;
    write_files(rows);
    for (size_t i = 0; i < sizeof rows->helpers / sizeof rows->helpers[0]; i++)
        rows->helpers[i] = buffer_printf(strings, "bit%zu%c", i, 0);
    rows->first_function = rows->next_function = strings->size;
    for (uint64_t i = 0; i < functions && !strings->failed; i++)
        buffer_printf(strings, "%s_%" PRIx64 "%c", RANDOM_PICK(rows->random, verbs), i, 0);
    rows->functions_end = strings->size;
}

static void begin_function(struct sdf_gen_rows *rows)
{
    if (rows->functions_left-- == 0) {
        rows->functions_left = FUNCTIONS_PER_UNIT - 1;
        rows->unit = rows->unit % rows->unit_count + 1;
        rows->unit_line = random_between(rows->random, 1, 30);
    }
    if (rows->next_function == rows->functions_end)
        rows->next_function = rows->first_function;
    rows->function = rows->next_function;
    const char *name = (const char *)rows->draft->tables[SDF_STRINGS].data + rows->function;
    rows->next_function += strlen(name) + 1;
    rows->in_header = false;
}

static uint64_t next_symbol(struct sdf_gen_rows *rows)
{
    if (rows->unit == 0 || random_percent(rows->random, mixes[rows->mix].new_function_percent))
        begin_function(rows);
    else if (rows->draft->registers[SDF_SYMBOL] == rows->function)
        return RANDOM_PICK(rows->random, rows->helpers);
    return rows->function;
}

static uint64_t next_line(struct sdf_gen_rows *rows)
{
    const struct mix *mix = &mixes[rows->mix];
    if (rows->in_header)
        return random_between(rows->random, 3, 12);
    uint64_t step = draw(rows->random, mix->line_steps);
    bool goes_down = random_percent(rows->random, mix->line_down_percent) && step < rows->unit_line;
    rows->unit_line = goes_down ? rows->unit_line - step : rows->unit_line + step;
    return rows->unit_line;
}

/* As the builder does it: before the first row that is far enough past the last such row. */
static void write_address(struct sdf_gen_rows *rows)
{
    const struct mix *mix = &mixes[rows->mix];
    struct sdf_gen_draft *draft = rows->draft;
    uint64_t step = rows->first_step + draw(rows->random, mix->address_steps) * mix->address_unit;
    uint64_t address = draft->registers[SDF_ADDRESS] + step;
    rows->first_step = 0;
    if (step > 0 && address - rows->state_address >= rows->state_gap) {
        rows->state_address = address;
        sdf_gen_state(draft);
    }
    sdf_gen_advance(draft, step);
}

static void write_gap(struct sdf_gen_rows *rows)
{
    write_address(rows);
    sdf_gen_set(rows->draft, SDF_FILE, SDF_UNSET);
    sdf_gen_set(rows->draft, SDF_SYMBOL, SDF_UNSET);
}

void sdf_gen_write_row(struct sdf_gen_rows *rows)
{
    static const enum sdf_register order[] = {SDF_LINE, SDF_COLUMN, SDF_FILE, SDF_SYMBOL};
    const struct mix *mix = &mixes[rows->mix];
    struct sdf_gen_draft *draft = rows->draft;
    bool follows_gap = rows->has_gaps && random_below(rows->random, ROWS_PER_GAP) == 0;
    if (follows_gap)
        write_gap(rows);
    write_address(rows);

    uint64_t changes =
        rows->unit == 0 || follows_gap ? L | C | S : draw(rows->random, mix->changes);
    uint64_t next[SDF_REGISTER_COUNT];
    memcpy(next, draft->registers, sizeof next);
    if (changes & S)
        next[SDF_SYMBOL] = next_symbol(rows);
    if (changes & F)
        rows->in_header = !rows->in_header;
    next[SDF_FILE] = rows->in_header ? HEADER_FILE : rows->unit;
    if (changes & L)
        next[SDF_LINE] = next_line(rows);
    if (changes & C)
        next[SDF_COLUMN] = random_between(rows->random, 1, mix->last_column);
    if (rows->mix == SDF_GEN_MIX_WIDE && random_percent(rows->random, 1)) {
        enum sdf_register id = RANDOM_PICK(rows->random, order);
        next[id] = id == SDF_FILE || id == SDF_SYMBOL ? SDF_UNSET : 0;
    }
    for (size_t i = 0; i < sizeof order / sizeof order[0]; i++) {
        if (next[order[i]] != draft->registers[order[i]])
            sdf_gen_set(draft, order[i], next[order[i]]);
    }
}
