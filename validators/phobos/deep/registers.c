#include "phobos/deep/registers.h"

#include <stdlib.h>

static int by_start(const void *left, const void *right)
{
    const struct phobos_lifetime *a = left;
    const struct phobos_lifetime *b = right;
    return (a->start > b->start) - (a->start < b->start);
}

void phobos_registers_start(struct phobos_registers *registers,
                            const struct phobos_program *program, const struct phobos_unit *unit)
{
    size_t count = unit->locals.count;
    registers->count = registers->next = registers->live_count = registers->next_change = 0;
    if (count > registers->capacity) {
        struct phobos_lifetime *waiting =
            memory_resize(program->session, registers->waiting, count, sizeof *waiting);
        if (!waiting)
            return;
        registers->waiting = waiting;
        registers->capacity = count;
    }
    bool is_sorted = true;
    for (uint32_t i = 0; i < count; i++) {
        struct cursor cur = phobos_cursor(program->chunk, program->strings[unit->locals.first + i]);
        struct phobos_local local = phobos_read_local(program->chunk, &cur);
        registers->waiting[i] = (struct phobos_lifetime){i, (uint32_t)local.start_pc.value,
                                                         (uint32_t)local.end_pc.value};
        is_sorted =
            is_sorted && (i == 0 || registers->waiting[i - 1].start <= local.start_pc.value);
    }
    if (!is_sorted)
        qsort(registers->waiting, count, sizeof *registers->waiting, by_start);
    registers->count = count;
}

static void enter(struct phobos_registers *registers, struct phobos_lifetime lifetime)
{
    /* With more locals than registers, none is known from here on. */
    if (registers->live_count == PHOBOS_REGISTER_COUNT) {
        registers->live_count = registers->count = 0;
        return;
    }
    size_t slot = registers->live_count++;
    for (; slot > 0 && registers->live[slot - 1].local > lifetime.local; slot--)
        registers->live[slot] = registers->live[slot - 1];
    registers->live[slot] = lifetime;
}

static void advance(struct phobos_registers *registers, uint32_t pc)
{
    uint32_t change = UINT32_MAX;
    size_t kept = 0;
    for (size_t i = 0; i < registers->live_count; i++) {
        struct phobos_lifetime lifetime = registers->live[i];
        if (lifetime.end > pc) {
            registers->live[kept++] = lifetime;
            change = lifetime.end < change ? lifetime.end : change;
        }
    }
    registers->live_count = kept;
    for (; registers->next < registers->count; registers->next++) {
        struct phobos_lifetime lifetime = registers->waiting[registers->next];
        if (lifetime.start > pc) {
            change = lifetime.start < change ? lifetime.start : change;
            break;
        }
        if (lifetime.end > pc) {
            enter(registers, lifetime);
            change = lifetime.end < change ? lifetime.end : change;
        }
    }
    registers->next_change = change;
}

uint32_t phobos_local_in(struct phobos_registers *registers, uint32_t pc, uint32_t number)
{
    if (pc >= registers->next_change)
        advance(registers, pc);
    return number < registers->live_count ? registers->live[number].local : PHOBOS_NO_LOCAL;
}
