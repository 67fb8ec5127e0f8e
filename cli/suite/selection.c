#include "cli/suite/selection.h"

bool selection_check(const struct selection *selection)
{
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(selection->arguments, "only", &i));) {
        size_t index = 0;
        while (index < selection->count &&
               !selection->matches(selection->context, index, option->value))
            index++;
        if (index == selection->count)
            return option_error(option, "'%s' matches no %s", option->value, selection->what);
    }
    return true;
}

static bool matches_any(const struct selection *selection, size_t index, const char *name)
{
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(selection->arguments, name, &i));) {
        if (selection->matches(selection->context, index, option->value))
            return true;
    }
    return false;
}

bool selection_takes(const struct selection *selection, size_t index)
{
    return (!argument_flag(selection->arguments, "only") ||
            matches_any(selection, index, "only")) &&
           !matches_any(selection, index, "skip");
}
