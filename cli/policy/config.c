#include "cli/policy/config.h"

#include "cli/support/input.h"
#include "cli/support/json.h"
#include "cli/support/suggestion.h"

enum {
    CONFIG_VERSION = 1,
    MAX_LIST_LENGTH = 1000,
};

enum setting_kind {
    SETTING_FLAG,
    SETTING_WORD,
    SETTING_AMOUNT, /* A number, or a string such as "64M". */
    SETTING_PATH,   /* Counts from the config file's folder. */
    SETTING_LIST,
    SETTING_PATH_LIST,
    SETTING_MAP_LIST, /* Each is OLD=NEW, where NEW is a path. */
};

/* Each key is the name of an option. */
static const struct setting {
    const char *key;
    enum setting_kind kind;
} settings[] = {
    {"strict", SETTING_FLAG},
    {"require-debug-info", SETTING_FLAG},
    {"no-executable", SETTING_FLAG},
    {"require-executable", SETTING_FLAG},
    {"deep", SETTING_FLAG},
    {"sources", SETTING_PATH_LIST},
    {"path-map", SETTING_MAP_LIST},
    {"expect", SETTING_LIST},
    {"exclude", SETTING_LIST},
    {"allow", SETTING_LIST},
    {"warn", SETTING_LIST},
    {"deny", SETTING_LIST},
    {"reading", SETTING_LIST},
    {"format", SETTING_WORD},
    {"baseline", SETTING_PATH},
    {"jobs", SETTING_AMOUNT},
    {"max-findings", SETTING_AMOUNT},
    {"max-input", SETTING_AMOUNT},
    {"max-decompressed", SETTING_AMOUNT},
};

struct config {
    struct json_document document;
    struct arguments *arguments;
    size_t glob_count;   /* Globs go first, so that an exact id wins whatever the keys' order. */
    size_t option_count; /* Globs included. */
};

static void add_option(struct config *config, const char *key, char *value, size_t line)
{
    const struct option_spec *spec;
    for (size_t i = 0; (spec = command_option_at(config->arguments->command, i)); i++) {
        if (strcmp(spec->name, key) == 0)
            break;
    }
    size_t index = value && strpbrk(value, "*?[") ? config->glob_count++ : config->option_count;
    char *origin = string_format("%s:%zu", config->document.path, line);
    arguments_insert(config->arguments, index, (struct given_option){spec, value, origin});
    config->option_count++;
}

static bool wrong_type(const struct config *config, const char *key, size_t line,
                       const char *expected)
{
    complain("%s:%zu: \"%s\" must be %s", config->document.path, line, key, expected);
    return false;
}

static char *path_from_config(const struct config *config, const char *path)
{
    const char *own = config->document.path;
    const char *slash = strrchr(own, '/');
    int kept = slash && path[0] != '/' ? (int)(slash - own) + 1 : 0;
    return string_format("%.*s%s", kept, own, path);
}

/* NEW is looked for in the folders of sources, and then from the current folder. A second map,
 * which is tried after it, lets the config file's folder stand for the current one. */
static void add_map_from_config(struct config *config, const char *key, const char *map,
                                size_t line)
{
    const char *equals = strchr(map, '=');
    if (!equals)
        return;
    char *path = path_from_config(config, equals + 1);
    if (strcmp(path, equals + 1) != 0)
        add_option(config, key, string_format("%.*s=%s", (int)(equals - map), map, path), line);
    free(path);
}

static bool read_list(struct config *config, const struct setting *setting, json_t *list,
                      size_t line)
{
    const char *key = setting->key;
    if (!json_is_array(list) || json_array_size(list) > MAX_LIST_LENGTH)
        return wrong_type(config, key, line, "an array of at most 1,000 strings");
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *item = json_string_value(json_array_get(list, i));
        size_t item_line = json_document_line(&config->document, list, i);
        if (!item)
            return wrong_type(config, key, item_line, "an array of strings");
        if (setting->kind == SETTING_MAP_LIST)
            add_map_from_config(config, key, item, item_line);
        add_option(config, key,
                   setting->kind == SETTING_PATH_LIST ? path_from_config(config, item)
                                                      : string_copy(item),
                   item_line);
    }
    return true;
}

static bool read_setting(struct config *config, const struct setting *setting, json_t *value,
                         size_t line)
{
    const char *key = setting->key;
    const char *string = json_string_value(value);
    if (setting->kind == SETTING_LIST || setting->kind == SETTING_PATH_LIST ||
        setting->kind == SETTING_MAP_LIST)
        return read_list(config, setting, value, line);
    if (setting->kind == SETTING_FLAG) {
        if (json_is_true(value))
            add_option(config, key, NULL, line);
        return json_is_boolean(value) || wrong_type(config, key, line, "true or false");
    }
    if (setting->kind == SETTING_AMOUNT && json_is_integer(value))
        add_option(config, key, string_format("%" JSON_INTEGER_FORMAT, json_integer_value(value)),
                   line);
    else if (!string)
        return wrong_type(config, key, line,
                          setting->kind == SETTING_AMOUNT ? "a whole number" : "a string");
    else if (setting->kind == SETTING_PATH)
        add_option(config, key, path_from_config(config, string), line);
    else
        add_option(config, key, string_copy(string), line);
    return true;
}

static bool read_member(struct config *config, const char *key, json_t *value, size_t line)
{
    struct suggestion suggestion = {.typed = key};
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        if (strcmp(settings[i].key, key) == 0)
            return read_setting(config, &settings[i], value, line);
        suggestion_consider(&suggestion, settings[i].key);
    }
    char *hint = suggestion_hint(&suggestion, "", "");
    complain("%s:%zu: unknown setting '%s'%s", config->document.path, line, key, hint);
    free(hint);
    return false;
}

bool config_parse(struct arguments *arguments, const char *path, struct dbgcheck_text text)
{
    struct config config = {.arguments = arguments};
    bool sound = json_document_parse(&config.document, path, text, "config file", CONFIG_VERSION);
    json_t *root = config.document.root;
    size_t index = 0;
    for (void *at = json_object_iter(root); sound && at; at = json_object_iter_next(root, at)) {
        const char *key = json_object_iter_key(at);
        size_t line = json_document_line(&config.document, root, index++);
        if (strcmp(key, "version") != 0)
            sound = read_member(&config, key, json_object_iter_value(at), line);
    }
    json_document_free(&config.document);
    return sound;
}

bool config_load(struct arguments *arguments)
{
    const char *path = argument_value(arguments, "config");
    if (!path)
        return true;
    struct input input;
    bool loaded = input_open_settings(&input, path) && config_parse(arguments, path, input.content);
    input_close(&input);
    return loaded;
}
