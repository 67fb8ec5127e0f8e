/* The config file, and the options that it turns into. */
#include "cli/policy/config.h"
#include "cli/policy/policy.h"
#include "cli/subject.h"
#include "fuzz/harnesses/harness.h"
#include "fuzz/oracle/require.h"

#define PATH "folder/config.json"

static void require_options(const struct arguments *arguments, struct dbgcheck_text text)
{
    uint64_t lines = 1;
    for (size_t i = 0; i < text.size; i++)
        lines += text.data[i] == '\n';
    for (size_t i = 0; i < arguments->option_count; i++) {
        const struct given_option *option = &arguments->options[i];
        REQUIRE(option->spec && !option->spec->value == !option->value,
                "a setting does not fit an option of the check command");
        uint64_t line = strtoull(option->origin + strlen(PATH ":"), NULL, 10);
        REQUIRE(line >= 1 && line <= lines, "--%s is said to come from line %" PRIu64,
                option->spec->name, line);
    }
}

static void require_no_excuse_for_blocking(const struct policy *policy)
{
    const struct dbgcheck_rule *rule;
    for (size_t i = 0; (rule = dbgcheck_rule_at(i)); i++) {
        enum level level = policy_level(policy, rule, true);
        REQUIRE(level != LEVEL_ALLOWED && level >= (enum level)rule->severity,
                "a blocking finding of %s is excused", rule->id);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t *copy = exact_copy(data, size);
    struct dbgcheck_text text = {copy, size};
    struct arguments arguments = {.command = command_at(0)};
    if (config_parse(&arguments, PATH, text)) {
        require_options(&arguments, text);
        struct subject_settings settings;
        struct policy policy = {0};
        if (subject_settings_read(&settings, &arguments) && policy_read(&policy, &arguments))
            require_no_excuse_for_blocking(&policy);
        policy_free(&policy);
    }
    arguments_free(&arguments);
    free(copy);
    return 0;
}
