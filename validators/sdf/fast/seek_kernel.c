/* Finds where the address passes a target, from the address steps alone. */
#include "sdf/fast/opcodes.h"

#ifdef VECTOR_SIZE

VECTOR_KERNEL size_t VECTOR_NAME(sdf_measure)(const uint8_t *code, size_t size, uint64_t distance)
{
    uint64_t operands = 0;
    for (size_t base = 0; base < size; base += BLOCK) {
        operands = find_operands(code + base, operands);
        uint8_t sizes[BLOCK];
        vector_u64 sums = {0};
        uint32_t steps = 0;
        uint32_t long_steps = 0;
        for (size_t i = 0; i < BLOCK; i += VECTOR_SIZE) {
            const uint8_t *bytes = code + base + i;
            struct address_steps found =
                find_address_steps(vector_load(bytes) & vector_of_bits((uint32_t)(~operands >> i)),
                                   vector_load(bytes + 1));
            vector_store(sizes + i, found.sizes);
            sums += vector_sum_eights(found.sizes);
            steps |= vector_top_bits(found.is_step) << i;
            long_steps |= vector_top_bits(found.is_long) << i;
        }
        uint64_t total = vector_total(sums);
        if (!long_steps && total <= distance) {
            distance -= total;
            continue;
        }
        for (; steps; steps &= steps - 1) {
            size_t at = vector_first_bit(steps);
            uint64_t step = sizes[at];
            if (long_steps >> at & 1) {
                struct operand operand = read_operand(code + base + at + 1);
                step = operand.is_longer ? UINT64_MAX : operand.value;
            }
            if (step > distance || step == UINT64_MAX)
                return min_size(base + at, size);
            distance -= step;
        }
    }
    return size;
}

#endif
