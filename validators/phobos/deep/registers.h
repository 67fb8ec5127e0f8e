/* Which local is in which register, instruction by instruction. The local in register r is the
 * r-th of those that are live, in whatever order they are listed. */
#ifndef PHOBOS_REGISTERS_H
#define PHOBOS_REGISTERS_H

#include "phobos/deep/program.h"

enum {
    PHOBOS_REGISTER_COUNT = 256
};

#define PHOBOS_NO_LOCAL UINT32_MAX

struct phobos_lifetime {
    uint32_t local;
    uint32_t start;
    uint32_t end;
};

/* Zero it once; it then serves one function after another. */
struct phobos_registers {
    struct phobos_lifetime *waiting; /* By their start. */
    size_t capacity;
    size_t count;
    size_t next;
    struct phobos_lifetime live[PHOBOS_REGISTER_COUNT];
    size_t live_count;
    uint32_t next_change; /* The first instruction at which other locals are live. */
};

void phobos_registers_start(struct phobos_registers *registers,
                            const struct phobos_program *program, const struct phobos_unit *unit);

/* pc must not go down. */
uint32_t phobos_local_in(struct phobos_registers *registers, uint32_t pc, uint32_t number);

#endif
