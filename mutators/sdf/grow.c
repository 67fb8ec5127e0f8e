/* Takes a name, a count or an offset past a limit that a reader may have, in a row of its own. */
#include "mutators/sdf/parts.h"

/* Just past a power of two, or 0 if not even 128 units fit. */
static size_t pick_count(struct random *random, size_t room, size_t unit)
{
    static const size_t limits[] = {128, 256, 256, 1024, 4096, 32768, 65536};
    size_t fitting = 0;
    while (fitting < COUNT_OF(limits) && limits[fitting] + 2 <= room / unit)
        fitting++;
    return fitting ? limits[random_below(random, fitting)] + (size_t)random_below(random, 3) : 0;
}

static uint64_t add_long_name(struct random *random, struct sdf_gen_draft *draft, size_t room)
{
    uint64_t name = buffer_fill(&draft->tables[SDF_STRINGS], 'n', pick_count(random, room, 1));
    sdf_gen_string(draft, "");
    return name;
}

static void add_files(struct random *random, struct sdf_gen_draft *draft, size_t room)
{
    uint64_t name = sdf_gen_string(draft, "many");
    for (size_t left = pick_count(random, room, SDF_FILE_ENTRY_SIZE); left > 0; left--)
        sdf_gen_file(draft, name, name);
    sdf_gen_set(draft, SDF_FILE, sdf_gen_file(draft, name, sdf_gen_string(draft, "last.c")));
}

/* Only their number counts: the states are written again afterwards. */
static void add_rows(struct random *random, struct sdf_gen_draft *draft, size_t room)
{
    bool has_states = random_percent(random, 50);
    size_t size = 2 + (has_states ? 2 * (SDF_STATE_SIZE + SDF_WORD) : 0);
    for (size_t left = pick_count(random, room, size); left > 0; left--) {
        sdf_gen_advance(draft, 2);
        sdf_gen_set(draft, SDF_LINE, draft->registers[SDF_LINE] + 1);
        for (int i = 0; has_states && i < 2; i++)
            sdf_gen_state(draft);
    }
}

void sdf_mut_grow(struct random *random, struct sdf_gen_draft *draft, size_t room)
{
    sdf_gen_advance(draft, 2);
    switch (random_below(random, 6)) {
    case 0:
        sdf_gen_set(draft, SDF_SYMBOL, add_long_name(random, draft, room));
        break;
    case 1: {
        uint64_t names[] = {add_long_name(random, draft, room), sdf_gen_string(draft, "short")};
        bool is_directory = random_percent(random, 50);
        sdf_gen_set(draft, SDF_FILE,
                    sdf_gen_file(draft, names[!is_directory], names[is_directory]));
        break;
    }
    case 2:
        add_long_name(random, draft, room);
        sdf_gen_set(draft, SDF_SYMBOL, sdf_gen_string(draft, "far"));
        break;
    case 3:
        add_files(random, draft, room);
        break;
    default:
        add_rows(random, draft, room);
    }
    sdf_gen_advance(draft, 2);
    /* The model has not followed the program so far, and the repair starts from the beginning. */
    memcpy(draft->registers, sdf_machine_at_start().registers, sizeof draft->registers);
}
