/* How many words each of Parrot's ops takes. */
#ifndef PARROT_OPS_H
#define PARROT_OPS_H

#include <stddef.h>
#include <stdint.h>

/* Stands for a call op: its opcode, the index of a signature, and a word per element of that. */
#define PARROT_CALL_OP 'v'

#define PARROT_RELEASE(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))

/* One numbering of one oplib. */
struct parrot_oplib {
    const char *name;
    uint8_t major; /* As the op map gives them. */
    uint8_t minor;
    int first_release; /* The releases that number it this way. */
    int last_release;
    const char *words; /* For each op a digit, its opcode included, or PARROT_CALL_OP. */
    size_t op_count;
};

/* Gives NULL past the last. */
const struct parrot_oplib *parrot_oplib_at(size_t index);

#endif
