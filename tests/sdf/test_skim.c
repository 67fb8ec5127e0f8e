/* Each build of the kernels against the machine, which runs one instruction at a time. */
#include "generators/core/generator.h"
#include "generators/core/random.h"
#include "sdf/fast/skim.h"
#include "tests/support/testing.h"

#include <stdlib.h>

enum {
    STRING_SIZE = 4,
    STRINGS_LENGTH = 20000,
    FILE_COUNT = 200,
};

/* Each test runs twice: with a state, it is for AVX2. */
static void choose_kernels(void **state, struct sdf_model *model)
{
    struct session session = {.options.flags = *state ? 0 : DBGCHECK_NO_AVX2};
    if (vectors_allowed(&session) != (*state ? VECTORS_256 : VECTORS_128))
        skip();
    sdf_choose_kernels(&session, model);
}

static bool is_beyond_doubt(const struct sdf_model *model, const struct sdf_machine *machine,
                            const struct sdf_instruction *instruction)
{
    /* The start of a string, or its NUL. */
    const struct sdf_table *strings = &model->tables[SDF_STRINGS];
    uint64_t value = instruction->value;
    if (instruction->target == SDF_SYMBOL && value > 0 && value < strings->count &&
        strings->data[value - 1] && strings->data[value])
        return false;
    if (sdf_is_reference(instruction->target))
        return !instruction->padded &&
               sdf_is_settable(model, instruction->target, instruction->value);
    bool is_negative = (machine->registers[SDF_LINE] | machine->registers[SDF_COLUMN]) >> 63;
    return !instruction->padded && !(instruction->target == SDF_ADDRESS && is_negative);
}

/* Returns whether the kernel took the program. */
static bool assert_skim_is_right(const struct sdf_model *model, struct sdf_machine exact,
                                 size_t until)
{
    struct sdf_machine fast = exact;
    uint64_t rows = 0;
    bool taken = sdf_skim(model, &fast, until, &rows);
    struct sdf_instruction instruction = {0};
    while (exact.offset < fast.offset) {
        assert_true(exact.offset < until);
        assert_true(sdf_step(&model->program, &exact, &instruction));
        assert_true(is_beyond_doubt(model, &exact, &instruction));
        rows -= instruction.target == SDF_ADDRESS;
    }
    assert_memory_equal(&fast, &exact, sizeof exact);
    assert_int_equal(rows, 0);
    return taken;
}

static void assert_seek_is_right(const struct sdf_model *model, struct sdf_machine exact,
                                 size_t until, uint64_t address)
{
    struct sdf_machine fast = exact;
    sdf_skim_to_address(model, &fast, until, address);
    struct sdf_instruction instruction;
    while (exact.offset < fast.offset)
        assert_true(sdf_step(&model->program, &exact, &instruction));
    assert_memory_equal(&fast, &exact, sizeof exact);
    assert_true(fast.offset <= until && fast.registers[SDF_ADDRESS] <= address);
}

/* Mostly sound instructions, whose operands often look like opcodes or sit on an edge. */
static void write_instruction(struct random *random, struct buffer *code, unsigned noise)
{
    static const uint8_t edges[] = {0x00, 0x01, 0x21, 0x22, 0x23, 0x24, 0x3C, 0x3D, 0x3F,
                                    0x40, 0x7E, 0x7F, 0x80, 0x81, 0xBF, 0xC0, 0xFF};
    static const uint8_t with_operand[] = {0x01, 0x21, 0x22, 0x23, 0x23, 0x24, 0x24};
    if (random_below(random, 1000) < noise) {
        buffer_uint(code, RANDOM_PICK(random, edges), 1);
    } else if (random_percent(random, 2)) {
        /* "Not set", or nearly that. */
        buffer_uint(code,
                    random_percent(random, noise)
                        ? RANDOM_PICK(random, with_operand)
                        : random_between(random, SDF_OP_SYMBOL, SDF_OP_FILE),
                    1);
        buffer_fill(code, 0xFF, 8);
        buffer_uint(code, random_percent(random, noise) ? RANDOM_PICK(random, edges) : 0xFF, 1);
        buffer_uint(code, random_percent(random, noise) ? RANDOM_PICK(random, edges) : 1, 1);
    } else if (random_percent(random, 50)) {
        uint64_t opcode = random_between(random, 2, SDF_OP_LAST - 4);
        buffer_uint(code, opcode > SDF_OP_ADDRESS_LAST ? opcode + 4 : opcode, 1);
    } else {
        uint8_t opcode = RANDOM_PICK(random, with_operand);
        uint8_t low = RANDOM_PICK(random, edges);
        buffer_uint(code, opcode, 1);
        buffer_uint(code, opcode == SDF_OP_SYMBOL ? low & 0xFC : low, 1);
        if ((low & 0x80) && (opcode >= SDF_OP_COLUMN || opcode == SDF_OP_ADDRESS) &&
            random_percent(random, 10)) {
            size_t more =
                (size_t)random_between(random, 1, opcode == SDF_OP_ADDRESS || noise ? 4 : 2);
            buffer_fill(code, RANDOM_PICK(random, edges) | 0x80, more);
            buffer_uint(code, RANDOM_PICK(random, edges) & 0x7F, 1);
        } else if (low & 0x80) {
            buffer_uint(code, random_percent(random, noise) ? RANDOM_PICK(random, edges) : 1, 1);
        }
    }
}

static void random_programs_are_run_as_the_machine_runs_them(void **state)
{
    static const uint64_t starts[] = {
        0,      70,      400,        3000,           16384,           32700,
        100000, 1 << 30, 1ULL << 40, INT64_MAX - 99, UINT64_MAX - 900};
    static const unsigned noises[] = {0, 5, 30};
    static uint8_t strings[STRINGS_LENGTH];
    for (size_t i = 0; i < STRINGS_LENGTH; i++)
        strings[i] = (i + 1) % STRING_SIZE ? 'a' : 0;
    struct sdf_model model = {0};
    choose_kernels(state, &model);
    model.tables[SDF_STRINGS] =
        (struct sdf_table){.count = STRINGS_LENGTH, .data = strings, .readable = STRINGS_LENGTH};
    model.tables[SDF_FILES].count = FILE_COUNT;

    struct random random = {1};
    size_t taken = 0;
    for (size_t round = 0; round < 20000; round++) {
        struct buffer code = {0};
        size_t size = (size_t)random_between(&random, 30, round % 100 ? 150 : SDF_SKIM_MOST + 200);
        unsigned noise = RANDOM_PICK(&random, noises);
        while (code.size < size)
            write_instruction(&random, &code, noise);
        uint8_t *exact_fit = memcpy(malloc(size), code.data, size);
        model.program = (struct sdf_program){.code = exact_fit, .size = size};
        struct sdf_machine start = sdf_machine_at_start();
        start.registers[SDF_ADDRESS] = RANDOM_PICK(&random, starts);
        start.registers[SDF_LINE] = RANDOM_PICK(&random, starts);
        start.registers[SDF_COLUMN] = RANDOM_PICK(&random, starts);
        size_t until = round % 3 ? size : (size_t)random_below(&random, size);
        taken += assert_skim_is_right(&model, start, until);
        assert_seek_is_right(&model, start, until,
                             start.registers[SDF_ADDRESS] + random_below(&random, 900));
        free(exact_fit);
        buffer_free(&code);
    }
    assert_in_range(taken, 2000, 15000);
}

static void assert_file_is_skimmed(void **state, const struct buffer *file)
{
    struct dbgcheck_result *result = check_as("sdf", file->data, file->size);
    struct session *session = (void *)result; /* Its first member. */
    struct sdf_model *model = session->model;
    choose_kernels(state, model);
    struct sdf_machine machine = sdf_machine_at_start();
    uint64_t rows = 0;
    while (machine.offset < model->program.size - SDF_SKIM_SLACK) {
        assert_true(assert_skim_is_right(model, machine, model->program.size));
        assert_true(sdf_skim(model, &machine, model->program.size, &rows));
    }
    dbgcheck_free(result);
}

static void generated_programs_take_the_fast_path(void **state)
{
    static const char *const shapes[] = {"typical", "gaps", "wide-operands"};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        struct specimen specimen = {0};
        generator_find("sdf")->generate(
            &(struct request){.seed = i, .size = 200000, .shape = shapes[i]}, &specimen);
        assert_file_is_skimmed(state, &specimen.file);
        specimen_free(&specimen);
    }
}

static void real_programs_take_the_fast_path(void **state)
{
    static const char *const paths[] = {"tests/samples/sdf/kern_arm64.sdf",
                                        "tests/samples/sdf/kern_i386.elf",
                                        "tests/samples/sdf/kern_x64.elf"};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        struct buffer file = read_project_file(paths[i]);
        assert_file_is_skimmed(state, &file);
        buffer_free(&file);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_programs_are_run_as_the_machine_runs_them),
        cmocka_unit_test(generated_programs_take_the_fast_path),
        cmocka_unit_test_prestate(generated_programs_take_the_fast_path, "AVX2"),
        cmocka_unit_test(real_programs_take_the_fast_path),
        cmocka_unit_test_prestate(random_programs_are_run_as_the_machine_runs_them, "AVX2"),
        cmocka_unit_test_prestate(real_programs_take_the_fast_path, "AVX2"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
