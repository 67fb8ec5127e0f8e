/* Chooses the runs of the library, and compares them. */
#include "fuzz/oracle/oracle.h"

#include "fuzz/oracle/digest.h"
#include "fuzz/oracle/observation.h"
#include "generators/core/random.h"

#include <stdlib.h>

enum {
    FINDINGS_PER_RULE = 8, /* Past the cap a finding costs little, and the cap gets tested. */
    MAX_RULES = 1024,
    WRAPPER_SIZE = DBGCHECK_EXECUTABLE_HEAD,
};

static enum oracle_effort current_effort;
static const struct dbgcheck_rule *seen_rules[MAX_RULES];

struct trial {
    struct observation plain; /* Not yet run: the start of every other. */
    struct observation reference;
    struct random random;
};

void oracle_set_effort(enum oracle_effort effort)
{
    current_effort = effort;
}

/* The rule's place in the hash table, or the free one that it would take. */
static const struct dbgcheck_rule **seen_slot(const struct dbgcheck_rule *rule)
{
    size_t index = (uintptr_t)rule / sizeof *rule % MAX_RULES;
    while (seen_rules[index] && seen_rules[index] != rule)
        index = (index + 1) % MAX_RULES;
    return &seen_rules[index];
}

static void note_rule(const struct dbgcheck_rule *rule)
{
    *seen_slot(rule) = rule;
}

bool oracle_has_seen(const struct dbgcheck_rule *rule)
{
    return *seen_slot(rule) != NULL;
}

/* Compares the first aspect_count aspects, as far as the run came. */
static void require_same(const struct observation *reference, const struct observation *run,
                         size_t aspect_count, const char *condition)
{
    static const char *const names[ASPECT_COUNT] = {"counts",           "findings",
                                                    "listed locations", "described structures",
                                                    "inspected fields", "series or the code"};
    REQUIRE(run->status == reference->status || run->status == DBGCHECK_NO_MEMORY,
            "the status differs %s", condition);
    for (size_t i = 0; i < aspect_count && i < run->aspects_seen; i++)
        REQUIRE(run->digests[i] == reference->digests[i], "the %s differ %s", names[i], condition);
}

static void compare_path(struct observation run, const struct observation *reference, uint32_t flag,
                         const char *condition)
{
    run.options.flags |= flag;
    run.meter.filler = (uint8_t)~reference->meter.filler;
    observe(&run);
    require_same(reference, &run, ASPECT_COUNT, condition);
}

static struct observation observe_on_each_path(struct observation run)
{
    struct observation reference = run;
    observe(&reference);
    compare_path(run, &reference, DBGCHECK_NO_FAST_PATHS, "without fast paths");
    compare_path(run, &reference, DBGCHECK_NO_VECTORS, "without vectors");
    compare_path(run, &reference, DBGCHECK_NO_AVX2, "without AVX2");
    return reference;
}

/* Calls try_one() with every number below count if thorough, else with one of them. */
static void try_among(struct trial *trial, size_t count,
                      void (*try_one)(struct trial *trial, size_t choice))
{
    bool is_thorough = current_effort == ORACLE_THOROUGH;
    if (!is_thorough && count > 0)
        try_one(trial, (size_t)random_below(&trial->random, count));
    for (size_t choice = 0; is_thorough && choice < count; choice++)
        try_one(trial, choice);
}

static void try_failing_request(struct trial *trial, size_t choice)
{
    struct observation run = trial->plain;
    run.meter.failing_request = choice + 1;
    observe(&run);
    require_same(&trial->reference, &run, ASPECT_COUNT, "after a failed allocation");
}

/* Of those named "FORMAT.NAME"; NULL past the last. */
static const char *reading_at(const struct dbgcheck_format *format, size_t index)
{
    const struct dbgcheck_reading *reading;
    for (size_t i = 0; (reading = dbgcheck_reading_at(i)); i++) {
        if (strncmp(reading->name, format->name, strlen(format->name)) == 0 && index-- == 0)
            return reading->name;
    }
    return NULL;
}

static void try_reading(struct trial *trial, size_t choice)
{
    const char *const readings[] = {reading_at(trial->reference.format, choice), NULL};
    struct observation run = trial->plain;
    run.options.readings = readings;
    observe_on_each_path(run);
}

static const char *const executable_heads[] = {"~Onr", "#!", "REM"};
static const int64_t executable_excesses[] = {-1, 0, 1, WRAPPER_SIZE, WRAPPER_SIZE + 1};

enum {
    HEAD_COUNT = sizeof executable_heads / sizeof executable_heads[0],
    EXECUTABLE_COUNT = HEAD_COUNT * (sizeof executable_excesses / sizeof executable_excesses[0]),
};

/* Executables, wrapped and not, that are about as large as the input says. */
static void try_executable(struct trial *trial, size_t choice)
{
    const char *start = executable_heads[choice % HEAD_COUNT];
    uint64_t size =
        trial->reference.end_address + (uint64_t)executable_excesses[choice / HEAD_COUNT];
    char padded[DBGCHECK_EXECUTABLE_HEAD] = {0};
    strncpy(padded, start, sizeof padded - 1);
    uint8_t *head = exact_copy((uint8_t *)padded, size < sizeof padded ? size : sizeof padded);
    struct observation run = trial->plain;
    run.options.executable = head;
    run.options.executable_size = size;
    run.options.flags = DBGCHECK_SMALL_PARTS; /* Only this comparison shows the parts' total. */
    observe_on_each_path(run);
    free(head);
}

static void try_same_again(struct trial *trial)
{
    struct observation run = trial->plain;
    run.options.threads = 2;
    compare_path(run, &trial->reference, 0, "from one run to the next");
}

static void try_small_parts(struct trial *trial)
{
    compare_path(trial->plain, &trial->reference, DBGCHECK_SMALL_PARTS, "when cut into parts");
}

static void try_callback_and_stops(struct trial *trial)
{
    struct observation run = trial->plain;
    run.options.on_finding = observe_callback;
    run.options.findings_per_rule = 1;
    run.visit_limit = (size_t)random_between(&trial->random, 1, 4 + run.input.size / 8);
    observe(&run);
    require_same(&trial->reference, &run, ASPECT_FINDINGS, "with a callback and a lower cap");
}

static void try_required_debug_info(struct trial *trial)
{
    struct observation run = trial->plain;
    run.options.flags |= DBGCHECK_REQUIRE_DEBUG_INFO | DBGCHECK_REQUIRE_EXECUTABLE;
    run.visit_limit = (size_t)random_between(&trial->random, 1, 4);
    observe(&run);
}

static void try_failing_requests(struct trial *trial)
{
    try_among(trial, trial->reference.meter.requests, try_failing_request);
}

static void try_format_options(struct trial *trial)
{
    const struct dbgcheck_format *format = trial->reference.format;
    if (!format)
        return;
    /* These executables are only heads, and a deep check reads more. */
    if (format->executable_suffix && !(trial->plain.options.flags & DBGCHECK_DEEP))
        try_among(trial, EXECUTABLE_COUNT, try_executable);
    size_t reading_count = 0;
    while (reading_at(format, reading_count))
        reading_count++;
    try_among(trial, reading_count, try_reading);
}

static void (*const option_trials[])(struct trial *) = {
    try_same_again,          try_small_parts,      try_callback_and_stops,
    try_required_debug_info, try_failing_requests, try_format_options,
};

static void try_option(struct trial *trial, size_t choice)
{
    option_trials[choice](trial);
}

void oracle_judge_with(struct dbgcheck_options options, struct dbgcheck_text input,
                       size_t other_size)
{
    options.size = sizeof options;
    options.max_decompressed = ORACLE_MAX_DECOMPRESSED;
    options.findings_per_rule = FINDINGS_PER_RULE;
    uint8_t *copy = exact_copy(input.data, input.size);
    struct trial trial = {
        .plain = {.input = {copy, input.size},
                  .other_size = other_size,
                  .options = options,
                  .on_rule = note_rule},
        .random = {digest_bytes(0, input.data, input.size) + other_size},
    };
    if (current_effort == ORACLE_ONE_RUN) {
        observe(&trial.plain);
    } else {
        trial.reference = observe_on_each_path(trial.plain);
        try_among(&trial, sizeof option_trials / sizeof option_trials[0], try_option);
    }
    REQUIRE(input.size == 0 || memcmp(copy, input.data, input.size) == 0,
            "the library changed its input");
    free(copy);
}

void oracle_judge(const struct dbgcheck_format *format, const uint8_t *data, size_t size)
{
    oracle_judge_with((struct dbgcheck_options){.format = format},
                      (struct dbgcheck_text){data, size}, 0);
}
