#include "cli/reports/destination.h"

#include "cli/support/output_file.h"

bool destinations_read(struct destinations *destinations, const struct arguments *arguments,
                       const char *(*format_name_at)(const void *context, size_t index),
                       const void *context)
{
    *destinations = (struct destinations){
        .list = allocate(arguments->option_count, sizeof *destinations->list),
    };
    const struct given_option *option;
    for (size_t i = 0; (option = argument_next(arguments, "report", &i));) {
        const char *equals = strchr(option->value, '=');
        if (!equals || !equals[1])
            return option_error(option, "'%s' is not FORMAT=FILE, such as json=report.json",
                                option->value);
        struct destination added = {.path = equals + 1};
        char *name = string_format("%.*s", (int)(equals - option->value), option->value);
        bool known = option_choose(option, name, format_name_at, context, &added.format);
        free(name);
        if (!known)
            return false;
        if (strcmp(added.path, "-") == 0)
            return option_error(option, "use --output to choose what goes to stdout");
        for (size_t j = 0; j < destinations->count; j++) {
            if (is_same_file(destinations->list[j].path, added.path))
                return option_error(option, "two reports would go to %s", added.path);
        }
        destinations->list[destinations->count++] = added;
    }
    return true;
}
