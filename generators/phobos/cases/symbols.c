/* Cases for telling a record from other strings. */
#include "generators/phobos/cases/cases.h"

#define SIGNATURE PHOBOS_SIGNATURE_STEM "\xFF"
#define PLAIN .record = RECORD_NONE
#define LOADS(index) .code = WORDS(OP_ABX(LOADK, 0, index), OP_RETURN)
#define PARTIAL EXPECT("symbols.partial", AT_LINE_DEFINED, 0)

/* An unused last constant that is program data all the same. */
#define NO_RECORD(literal) \
    .top = {PLAIN, .constants = CONSTANTS(STRING(literal)), .marks = MARKS(NO_SYMBOLS)}
#define VERSION(number) \
    .top = {.version = (number), .marks = MARKS(EXPECT("version.unknown", AT_VERSION, 0))}

static const struct phobos_gen_case cases[] = {
    {"no-constants", SPEC, "A function has no last constant to look at.",
     .top = {PLAIN, .marks = MARKS(NO_SYMBOLS)}},
    {"signature-alone", SPEC, "The last constant is just the signature.", NO_RECORD(SIGNATURE)},
    {"signature-and-version-alone", DECIDED, "The last constant is the signature and version 0.",
     NO_RECORD(SIGNATURE "\0")},
    {"version-without-end", SPEC, "Every byte after the signature is FF.",
     NO_RECORD(SIGNATURE "\xFF\xFF\xFF")},
    {"signature-other-last-byte", SPEC, "The signature ends in FE.",
     NO_RECORD(PHOBOS_SIGNATURE_STEM "\xFE\0 and more")},
    {"signature-other-stem", SPEC, "An escape sequence starts like the signature.",
     NO_RECORD("\033Ph0\x10\x42\xFF\0 and more")},
    {"signature-not-at-start", SPEC, "The signature comes after another byte.",
     NO_RECORD(" " LOOK_ALIKE)},
    {"signature-as-printed", DECIDED, "The signature ends in F5, as in the spec.",
     .top = {.record = RECORD_AS_PRINTED, .marks = MARKS(EXPECT("signature.f5", AT_SIGNATURE, 0))}},
    {"signature-as-printed-with-fault", DECIDED,
     "A record with the F5 signature is checked like any other.",
     .top = {.record = RECORD_AS_PRINTED,
             .marks = MARKS(EXPECT("signature.f5", AT_SIGNATURE, 0),
                            SET("columns.main", AT_END_COLUMN, 0, 1))}},
    {"version-1", DECIDED, "Version 1 is unknown, so its columns are too.", VERSION(1)},
    {"version-254", DECIDED, "The last version that takes one byte.", VERSION(254)},
    {"version-255", SPEC, "The spec's FF 00 is version 255, not 0.", VERSION(255)},
    {"version-256", SPEC, "The spec's FF 01, which is 0 in eight bits.", VERSION(256)},
    {"version-65536", SPEC, "A version of 258 bytes, which is 0 in sixteen bits.", VERSION(65536)},
    {"version-unknown-hides-faults", DECIDED,
     "The body of an unknown version is not held to version 0.",
     .top = {.version = 2,
             .column_defined = 5,
             .columns = NO_WORDS,
             .marks = MARKS(EXPECT("version.unknown", AT_VERSION, 0))}},

    {"look-alike-before-record", SPEC,
     "A used and an unused look-alike come before the real record.",
     .top = {LOADS(0), .constants = CONSTANTS(STRING(LOOK_ALIKE), STRING(LOOK_ALIKE))}},
    {"look-alike-used", SPEC,
     "The last constant looks like a record but is loaded, so it is program data.",
     .top = {PLAIN, LOADS(0), .constants = CONSTANTS(STRING(LOOK_ALIKE)),
             .marks = MARKS(NO_SYMBOLS, EXPECT("symbols.collision", AT_TAG, 0))}},
    {"look-alike-used-earlier", SPEC, "Look-alikes that are used and not last mean nothing.",
     .top = {PLAIN, .code = WORDS(OP_ABC(EQ, 0, K(0), K(1)), OP_RETURN),
             .constants = CONSTANTS(STRING(LOOK_ALIKE), STRING(LOOK_ALIKE), NUMBER(1)),
             .marks = MARKS(NO_SYMBOLS)}},
    {"look-alike-guarded", SPEC, "The spec's guard: a nil follows an unused look-alike.",
     .top = {PLAIN, .constants = CONSTANTS(STRING(LOOK_ALIKE), NILS(1)),
             .marks = MARKS(NO_SYMBOLS)}},
    {"record-behind-nil", SPEC, "Readers must not look behind a final nil, even at a whole record.",
     .top = {.after_record = CONSTANTS(NILS(1)), .marks = MARKS(NO_SYMBOLS)}},
    {"record-behind-two-nils", DECIDED, "Two nils are more than the guard.",
     .top = {.after_record = CONSTANTS(NILS(2)),
             .marks = MARKS(NO_SYMBOLS, EXPECT("symbols.misplaced", AT_RECORD_TAG, 0))}},
    {"record-behind-number", DECIDED,
     "A constant was added after the record, in code that is also out of range.",
     .top = {LOADS(2), .after_record = CONSTANTS(NUMBER(1)),
             .marks = MARKS(NO_SYMBOLS, EXPECT("symbols.misplaced", AT_RECORD_TAG, 0),
                            EXPECT("code.operand", AT_CODE, 0))}},
    {"record-misplaced-among-others", DECIDED,
     "One function's record is not last, so it has none while its parent has.", .top.children = 1,
     .inner = INNER({.line_defined = 2,
                     .after_record = CONSTANTS(STRING("late")),
                     .marks = MARKS(PARTIAL, EXPECT("symbols.misplaced", AT_RECORD_TAG, 0))})},
    {"look-alike-unguarded", SPEC,
     "The main chunk loads its last constant, which is just like the record that its child has.",
     .top = {LOADS(0), .children = 1, .marks = MARKS(EXPECT("symbols.used", AT_CODE, 0))},
     .inner = INNER({.line_defined = 2})},
    {"version-without-end-used", DECIDED,
     "A loaded constant has only FF after the signature, so it is no record beside the child's.",
     .top = {PLAIN, LOADS(0), .constants = CONSTANTS(STRING(SIGNATURE "\xFF\xFF")), .children = 1,
             .marks = MARKS(PARTIAL)},
     .inner = INNER({.line_defined = 2})},
    {"partial-before-and-after", DECIDED, "Only the middle one of three children has a record.",
     .top = {PLAIN, .children = 3, .marks = MARKS(PARTIAL)},
     .inner = INNER({PLAIN, .line_defined = 2, .marks = MARKS(PARTIAL)}, {.line_defined = 4},
                    {PLAIN, .source = TEXT("=label"), .marks = MARKS(PARTIAL)})},
};

void phobos_gen_symbol_cases(struct corpus *corpus)
{
    phobos_gen_add_table(corpus, cases, LENGTH_OF(cases));
}
