/* The states: each must be what a run from the start gives at its offset. */
#include "sdf/check/program.h"
#include "sdf/fast/stretches.h"

#define WHERE_STATE(index, member) WHERE("location_program_states[%zu].%s", index, member)

/* One wrong instruction puts every later state off by the same amount, and that is one finding. */
struct drift {
    uint64_t amount;
    size_t first_state;
    uint64_t state_count;
    struct sdf_machine machine; /* At the first state. */
};

struct replay {
    struct sdf_run run;
    struct drift drifts[SDF_REGISTER_COUNT];
    size_t drift_offset; /* Of the state that was last compared. */
};

/* True if the lookup falls after this entry while the states do not. The finding about its order
 * then also accounts for a difference between the two. */
static bool lookup_alone_falls(const struct sdf_model *model, size_t index)
{
    size_t next = index + 1;
    return next < model->tables[SDF_LOOKUP].readable && next < model->tables[SDF_STATES].readable &&
           sdf_lookup_entry(model, next).value < sdf_lookup_entry(model, index).value &&
           sdf_state_register(model, next, SDF_ADDRESS).value >=
               sdf_state_register(model, index, SDF_ADDRESS).value;
}

/* True if the state's address earns sdf.state.address. */
static bool contradicts_lookup(const struct sdf_model *model, size_t index)
{
    return index < model->tables[SDF_LOOKUP].readable &&
           sdf_lookup_entry(model, index).value !=
               sdf_state_register(model, index, SDF_ADDRESS).value &&
           !lookup_alone_falls(model, index) &&
           !(index > 0 && lookup_alone_falls(model, index - 1));
}

static void check_address(struct session *session, const struct sdf_model *model, size_t index)
{
    struct field address = sdf_state_register(model, index, SDF_ADDRESS);
    if (contradicts_lookup(model, index))
        REPORT(session, SDF_STATE_ADDRESS, address.at, WHERE_STATE(index, "address"),
               "state %zu has address 0x%" PRIx64 ", but its lookup entry has 0x%" PRIx64, index,
               address.value, sdf_lookup_entry(model, index).value);
}

static struct phrase show_register(enum sdf_register id, uint64_t value)
{
    if (sdf_is_reference(id) && value == SDF_UNSET)
        return phrase_format("maxInt(u64) (not set)");
    if (id == SDF_ADDRESS || value == SDF_FILLER)
        return phrase_format("0x%" PRIx64, value);
    return phrase_format("%" PRIu64, value);
}

/* True if a difference in this register comes from a fault that has its own finding. */
static bool is_explained(const struct sdf_model *model, size_t index, enum sdf_register id,
                         uint64_t expected)
{
    if (id == SDF_ADDRESS)
        return contradicts_lookup(model, index) && sdf_lookup_entry(model, index).value == expected;
    return sdf_is_reference(id) && !sdf_is_settable(model, id, expected) &&
           sdf_is_settable(model, id, sdf_state_register(model, index, id).value);
}

/* True for a state at offset 0 that was saved after some instructions. */
static bool was_saved_late(const struct sdf_model *model, size_t index)
{
    return sdf_state_offset(model, index).value == 0 &&
           sdf_state_register(model, index, SDF_ADDRESS).value != 0 &&
           !contradicts_lookup(model, index);
}

static const char *cause_of_drift(const struct sdf_model *model, enum sdf_register id,
                                  const struct drift *drift)
{
    enum {
        SIGN_OF_ONE_BYTE = 128, /* What a step from 64 to 127 loses if it is written as unsigned. */
        MOST_LOST = 1 << 20,
    };
    if (was_saved_late(model, drift->first_state))
        return "the state has the registers of a row, but the offset of the program's start";
    if (drift->machine.offset == 0 && sdf_is_reference(id) && drift->amount == 1)
        return "the field was left 0 or uninitialised, and 0 is not the value for \"not set\"";
    if (sdf_is_signed(id) && drift->amount % SIGN_OF_ONE_BYTE == 0 && drift->amount < MOST_LOST)
        return "a step before it may have been written as unsigned LEB128";
    return NULL;
}

static void report_drift(const struct sdf_run *run, enum sdf_register id, const struct drift *drift)
{
    if (drift->amount == 0)
        return;
    size_t index = drift->first_state;
    const struct sdf_model *model = run->model;
    const struct sdf_machine *machine = &drift->machine;
    struct field found = sdf_state_register(model, index, id);
    const char *name = sdf_register_names[id];
    if (machine->offset == 0 && sdf_is_reference(id) && found.value == SDF_FILLER)
        REPORT_DETAILED(
            run->session, SDF_STATE_UNINITIALISED, found.at, WHERE_STATE(index, name),
            DETAIL(.cause = sdf_is_from_builder(model)
                                ? "sdf_builder leaves it undefined, and this is Zig's filler"
                                : "this is Zig's filler for undefined memory"),
            "start state %zu has %s 0xaaaaaaaaaaaaaaaa, expected maxInt(u64) (not set)", index,
            name);
    else if (id == SDF_ADDRESS || !was_saved_late(model, index))
        REPORT_DETAILED(
            run->session, SDF_STATE_REPLAY, found.at, WHERE_STATE(index, name),
            DETAIL(.extent = drift->state_count, .cause = cause_of_drift(model, id, drift)),
            "state %zu has %s %s, but the program run from its start gives %s%s", index, name,
            show_register(id, found.value).text, show_register(id, machine->registers[id]).text,
            sdf_in_symbol(model, machine).text);
}

static void compare_state(struct replay *replay, size_t index, const struct sdf_machine *machine)
{
    const struct sdf_model *model = replay->run.model;
    bool may_inherit = replay->drift_offset > 0 && machine->offset > replay->drift_offset;
    for (enum sdf_register id = 0; id < SDF_REGISTER_COUNT; id++) {
        uint64_t expected = machine->registers[id];
        uint64_t amount = sdf_state_register(model, index, id).value - expected;
        if (amount != 0 && is_explained(model, index, id, expected))
            amount = 0;
        struct drift *drift = &replay->drifts[id];
        if (amount == drift->amount && (may_inherit || amount == 0)) {
            drift->state_count++;
        } else {
            report_drift(&replay->run, id, drift);
            *drift = (struct drift){amount, index, 1, *machine};
        }
    }
    replay->drift_offset = machine->offset;
}

static void report_boundary(const struct sdf_run *run, size_t index, size_t instruction_start)
{
    struct field offset = sdf_state_offset(run->model, index);
    REPORT_BLOCKING(run->session, SDF_STATE_BOUNDARY, offset.at,
                    WHERE_STATE(index, "instruction_offset"),
                    "state %zu has instruction_offset %" PRIu64
                    ", inside the operand of the instruction at %zu",
                    index, offset.value, instruction_start);
}

/* Takes the state's word for the registers that a fault has left unknown. */
static void recover_registers(struct sdf_run *run, size_t index)
{
    for (enum sdf_register id = 0; id < SDF_REGISTER_COUNT; id++) {
        if (run->lost & (1U << id))
            run->machine.registers[id] = sdf_state_register(run->model, index, id).value;
    }
    run->went_negative &= ~run->lost;
    run->lost = 0;
}

/* The usual case: the state lies ahead, and the one run that checks the program passes it. */
static void check_state_ahead(struct replay *replay, size_t index, size_t offset)
{
    struct sdf_run *run = &replay->run;
    sdf_run_to(run, offset);
    if (run->is_legacy)
        return;
    if (run->halted) {
        /* A state past the fault says where an instruction starts, so checking can go on. */
        if (offset >= run->machine.offset) {
            run->halted = false;
            run->machine = sdf_machine_at_state(run->model, index);
            run->lost = run->went_negative = 0;
        }
    } else if (run->machine.offset > offset) {
        report_boundary(run, index, run->last_start);
    } else {
        recover_registers(run, index);
        compare_state(replay, index, &run->machine);
    }
}

/* A short run from a checkpoint keeps the cost linear, in whatever order the offsets are. */
static void check_state_behind(struct replay *replay, size_t index, size_t offset)
{
    const struct sdf_run *run = &replay->run;
    struct sdf_machine machine;
    if ((run->is_legacy && offset > 0) || !sdf_build_checkpoints(run->session, run->model) ||
        !sdf_seek_offset(run->model, offset, &machine))
        return;
    if (machine.offset == offset)
        compare_state(replay, index, &machine);
    else
        report_boundary(run, index, machine.offset);
}

static void check_state(struct replay *replay, size_t index)
{
    const struct sdf_run *run = &replay->run;
    uint64_t length = run->model->tables[SDF_PROGRAM].count;
    struct field offset = sdf_state_offset(run->model, index);
    check_address(run->session, run->model, index);
    if (offset.value > length)
        REPORT_BLOCKING(run->session, SDF_STATE_OFFSET, offset.at,
                        WHERE_STATE(index, "instruction_offset"),
                        "state %zu has instruction_offset %" PRIu64 ", expected at most %" PRIu64
                        " (location_program_length)",
                        index, offset.value, length);
    else if (offset.value < run->machine.offset)
        check_state_behind(replay, index, (size_t)offset.value);
    else if (offset.value <= run->model->program.size)
        check_state_ahead(replay, index, (size_t)offset.value);
}

static void check_states(struct replay *replay, size_t first, size_t end)
{
    for (size_t i = first; i < end && !replay->run.session->failure; i++)
        check_state(replay, i);
}

/* The stretch's first state has just been checked. Returns the last one that then is. */
static size_t pass_over(struct sdf_run *run, const struct sdf_stretch *stretch)
{
    if (run->halted || run->lost || !sdf_is_at_state(run->model, &run->machine, stretch->first))
        return stretch->first;
    run->machine = sdf_machine_at_state(run->model, stretch->last);
    run->session->summary.locations += stretch->rows;
    return stretch->last;
}

void sdf_check_states(struct session *session, struct sdf_model *model)
{
    struct replay replay = {
        .run = {.session = session, .model = model, .machine = sdf_machine_at_start()},
    };
    size_t count = model->tables[SDF_STATES].readable;
    for (size_t i = 0; i < count; i++) {
        uint64_t offset = sdf_state_offset(model, i).value;
        if (offset > replay.run.last_state)
            replay.run.last_state = offset;
    }
    struct sdf_stretch stretches[PARALLEL_MAX_PARTS];
    size_t stretch_count = sdf_find_clean_stretches(session, model, stretches);
    size_t next = 0;
    for (size_t i = 0; i < stretch_count; i++) {
        check_states(&replay, next, stretches[i].first + 1);
        next = pass_over(&replay.run, &stretches[i]) + 1;
    }
    check_states(&replay, next, count);
    for (enum sdf_register id = 0; id < SDF_REGISTER_COUNT; id++)
        report_drift(&replay.run, id, &replay.drifts[id]);
    sdf_run_finish(&replay.run);
    model->last_address = replay.run.machine.registers[SDF_ADDRESS];
    model->program.legacy = replay.run.is_legacy;
}
