#include "coil/deep/names.h"

static uint32_t hash_of(struct dbgcheck_text name)
{
    uint32_t hash = UINT32_C(0x811C9DC5);
    for (size_t i = 0; i < name.size; i++)
        hash = (hash ^ name.data[i]) * UINT32_C(0x01000193);
    return hash;
}

static struct dbgcheck_text name_of(const struct coil *coil, uint32_t function)
{
    return coil_name(coil_entry_at(coil, COIL_FUNCTION, function), COIL_COMPARED_NAME_BYTES);
}

static uint64_t key_of(const void *context, uint32_t function)
{
    const struct coil_names *names = context;
    return (uint64_t)names->hashes[function] << 32 |
           coil_function_range(names->coil, function).start;
}

static uint64_t key_by_rank(const void *names, uint32_t rank)
{
    return key_of(names, ((const struct coil_names *)names)->indexes[rank]);
}

struct coil_names coil_names_open(const struct coil *coil)
{
    uint32_t count = coil->functions.count;
    struct coil_names names = {.coil = coil};
    names.hashes = memory_new(coil->session, count, sizeof *names.hashes);
    names.indexes = memory_new(coil->session, count, sizeof *names.indexes);
    if (coil->session->failure)
        return names;
    for (uint32_t i = 0; i < count; i++) {
        struct dbgcheck_text name = name_of(coil, i);
        names.hashes[i] = hash_of(name);
        if (name.size > 0 && coil_function_range(coil, i).start != COIL_NONE)
            names.indexes[names.count++] = i;
    }
    coil_sort(names.indexes, names.count, (struct coil_sort_key){key_of, &names});
    return names;
}

void coil_names_close(struct coil_names *names)
{
    memory_free(names->coil->session, names->hashes);
    memory_free(names->coil->session, names->indexes);
}

/* Only the two neighbours are tried, so names that collide cost no time, and at worst a match. */
uint32_t coil_function_named(const struct coil_names *names, struct dbgcheck_text name,
                             uint64_t offset)
{
    name.size = min_size(name.size, COIL_COMPARED_NAME_BYTES);
    uint64_t key = (uint64_t)hash_of(name) << 32 | (offset < COIL_NONE ? offset : COIL_NONE);
    uint32_t rank =
        coil_first_from((struct coil_sort_key){key_by_rank, names}, 0, names->count, key);
    const uint32_t neighbours[] = {rank, rank - 1};
    for (size_t i = 0; i < COUNT_OF(neighbours); i++) {
        if (neighbours[i] < names->count &&
            text_equal(name, name_of(names->coil, names->indexes[neighbours[i]])))
            return names->indexes[neighbours[i]];
    }
    return COIL_NONE;
}
