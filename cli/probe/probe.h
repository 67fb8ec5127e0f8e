/* One run of the suite for emitters: its cases, the causes of their failures, and its steps. */
#ifndef CLI_PROBE_PROBE_H
#define CLI_PROBE_PROBE_H

#include "cli/probe/movement.h"
#include "cli/suite/suite.h"

enum probe_outcome {
    PROBE_REFUSED,
    PROBE_NO_OUTPUT,
    PROBE_INVALID,
    PROBE_NO_LOCATIONS,
    PROBE_OTHER_CODE,
    PROBE_WRONG_LOCATION,
    PROBE_CRASH,
    PROBE_HANG,
    /* The rest are no failures. */
    PROBE_PASSED,
    PROBE_UNSUPPORTED,
    PROBE_NOT_RUN, /* The layout changes nothing in this program, or is not safe there. */
};

/* Of the failures; ends with NULL. */
extern const char *const probe_failure_names[];

struct fault {
    char *detail;                     /* Lines; safe to print. */
    char *known_bug;                  /* What the findings blame, if they all blame a known bug. */
    const struct dbgcheck_rule *rule; /* NULL if no finding shows it. */
    enum change_kind miscount; /* In a plain layout: the lines that were not counted, if any. */
};

struct layout {
    enum change_kind kind; /* CHANGE_NONE for the plain layout, and for a mix. */
    bool is_mix;
    uint64_t seed;
};

/* One run of the emitter. */
struct trial {
    size_t program;
    struct layout layout;
    const struct buffer *changes; /* If not NULL, these are made instead of the layout's. */
    const char *keep_in;          /* If not NULL, the sources and the output are copied there. */

    enum probe_outcome outcome;
    double seconds;
    struct fault *faults; /* One unless it passed; a plain layout may have more. */
    size_t fault_count;
};

struct probe_case {
    char *name; /* "lua/calls.lua/blank-lines" */
    struct trial trial;
    bool is_selected; /* A plain layout runs even if it is not, for the others' sake. */
    bool known;
    size_t cause; /* Of a failure: the index of its first cause. */
};

struct cause {
    enum probe_outcome outcome;
    uint32_t kinds;     /* Of the changes that are named as the cause; 0 in a plain layout. */
    uint32_t seen_with; /* Those, and the kinds of the other layouts that show it. */
    const struct fault *fault; /* Of the first case. */
    char *known_bug;
    size_t *cases;
    size_t case_count;

    /* The example. */
    size_t example;
    char *detail;
    char *saved_as;
    char *compile;
    char *reproduce;
};

struct probe {
    struct suite suite;
    const struct arguments *arguments;
    struct emitter emitter;
    struct programs programs;
    struct build *plain; /* For each program; without pages if it cannot be compared with. */
    char *scratch;

    struct probe_case *cases;
    size_t case_count;
    struct cause *causes;
    size_t cause_count;
    size_t runs;
};

static inline bool trial_failed(const struct trial *trial)
{
    return trial->outcome < PROBE_PASSED;
}

static inline bool layout_is_plain(struct layout layout)
{
    return layout.kind == CHANGE_NONE && !layout.is_mix;
}

/* Those below that give a bool complain and return false if the run cannot go on. */

/* ---- cases.c ---- */

/* Lists the cases, prunes the known failures, and leaves out what is not selected. */
bool probe_plan(struct probe *probe, uint64_t seed, uint64_t mixes);
bool probe_run_cases(struct probe *probe);
char *layout_name(struct layout layout); /* free() it. */

/* ---- trials.c ---- */

void layout_changes(const struct probe *probe, size_t program, struct layout layout,
                    struct buffer *changes);
bool trials_run(struct probe *probe, struct trial *const *trials, size_t count, const char *noun);
void trial_free(struct trial *trial);
void build_free(struct build *build, const struct program *program);

/* ---- judge.c ---- */

struct child;

/* Sets the trial's outcome and faults, and the build's product, from a child that has stopped. */
bool judge_trial(const struct probe *probe, struct trial *trial, const struct child *child,
                 const struct output *output, struct build *build);

/* ---- causes.c ---- */

bool probe_find_causes(struct probe *probe);
void cause_free(struct cause *cause);

/* ---- shrink.c ---- */

/* Leaves as few and as small changes as still fail like the trial. */
bool shrink_changes(struct probe *probe, const struct trial *failed, struct buffer *changes);

/* ---- example.c ---- */

/* Runs the cause's example with these changes, keeps its files, and says how to see it again. */
bool cause_set_example(struct probe *probe, struct cause *cause, const struct buffer *changes);
char *cause_name(const struct cause *cause);  /* "blank-lines". free() it, like the next. */
char *cause_title(const struct cause *cause); /* One line. */

/* ---- report.c: context is the probe. ---- */

void probe_report_text(FILE *out, const void *context);
void probe_report_json(FILE *out, const void *context);
void probe_report_junit(FILE *out, const void *context);

#endif
