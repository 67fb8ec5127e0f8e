/* The scope table, and the variables that live in its scopes. */
#include "coil/check/checks.h"
#include "coil/fast/skim.h"

/* The level that a scope's parent implies. A scope whose parent is unknown keeps its own. */
static inline uint32_t implied_level(struct coil_entry scope)
{
    const struct coil *coil = scope.coil;
    uint32_t parent = coil_u32(scope, COIL_SCOPE_PARENT);
    if (parent < coil->tables.of[COIL_SCOPE].count)
        return coil_u16(coil_entry_at(coil, COIL_SCOPE, parent), COIL_SCOPE_LEVEL) + 1;
    return parent == COIL_NONE ? 0 : coil_u16(scope, COIL_SCOPE_LEVEL);
}

COIL_RARE static void judge_level(struct coil_entry scope)
{
    uint32_t level = coil_u16(scope, COIL_SCOPE_LEVEL);
    uint32_t parent = coil_u32(scope, COIL_SCOPE_PARENT);
    /* If it is the parent's level that is wrong, that has its own finding. */
    if (parent != COIL_NONE &&
        level == implied_level(coil_entry_at(scope.coil, COIL_SCOPE, parent)) + 1)
        return;
    COIL_REPORT(scope, COIL_RULE_SCOPE_LEVEL, COIL_SCOPE_LEVEL,
                "has level %" PRIu32 ", expected %" PRIu32 "%s", level, implied_level(scope),
                parent == COIL_NONE ? " for a root" : ", one more than its parent's");
}

void coil_check_scopes(const struct coil *coil)
{
    uint8_t *on_cycle = coil_check_cycles(coil, COIL_SCOPE, COIL_SCOPE_PARENT);
    for (uint32_t i = 0; i < coil->tables.of[COIL_SCOPE].count; i++) {
        struct coil_entry scope = coil_entry_at(coil, COIL_SCOPE, i);
        bool cyclic = on_cycle && on_cycle[i];
        coil_check_index(scope, COIL_SCOPE_PARENT, COIL_SCOPE);
        coil_check_range(scope, COIL_SCOPE_START,
                         cyclic ? COIL_NONE : coil_u32(scope, COIL_SCOPE_PARENT));
        coil_check_name(scope, COIL_SCOPE_NAME, false);
        if (coil_u16(scope, COIL_SCOPE_LEVEL) != implied_level(scope) && !cyclic)
            judge_level(scope);
        coil_check_flags(scope, COIL_SCOPE_FLAGS, COIL_SCOPE_FLAG_MASK);
    }
    memory_free(coil->session, on_cycle);
}

COIL_RARE static void report_location(struct coil_entry variable, uint32_t type)
{
    if (type == COIL_COMPUTED)
        COIL_REPORT(variable, COIL_RULE_VARIABLE_COMPUTED, COIL_VARIABLE_LOCATION,
                    "has location_type %" PRIu32 " (computed), for which no encoding is defined",
                    type);
    else
        COIL_REPORT(variable, COIL_RULE_VARIABLE_LOCATION, COIL_VARIABLE_LOCATION,
                    "has location_type %" PRIu32 ", expected %d to %d", type, COIL_IN_REGISTER,
                    COIL_COMPUTED);
}

void coil_check_variables(const struct coil *coil, uint8_t *parameter_bits)
{
    uint32_t count = coil->tables.of[COIL_VARIABLE].count;
    bool skims = session_allows_fast_paths(coil->session);
    for (uint32_t i = 0; i < count; i++) {
        if (skims && (i = coil_skim_variables(coil, i, parameter_bits)) == count)
            break;
        struct coil_entry variable = coil_entry_at(coil, COIL_VARIABLE, i);
        coil_check_name(variable, COIL_VARIABLE_NAME, true);
        coil_check_index(variable, COIL_VARIABLE_TYPE, COIL_TYPE);
        coil_check_index(variable, COIL_VARIABLE_SCOPE, COIL_SCOPE);
        uint32_t location = coil_u32(variable, COIL_VARIABLE_LOCATION);
        if (location < COIL_IN_REGISTER || location > COIL_IN_STATIC_MEMORY)
            report_location(variable, location);
        coil_check_range(variable, COIL_VARIABLE_START, coil_u32(variable, COIL_VARIABLE_SCOPE));
        coil_check_flags(variable, COIL_VARIABLE_FLAGS, COIL_VARIABLE_FLAG_MASK);
        bool is_parameter = coil_u16(variable, COIL_VARIABLE_FLAGS) & COIL_VARIABLE_IS_PARAMETER;
        parameter_bits[i / 8] |= (uint8_t)(is_parameter << i % 8);
    }
}
