#include "cli/reduce/account.h"

#include "cli/reader/files.h"
#include "cli/reader/oracle.h"
#include "cli/suite/quote.h"
#include "cli/support/print.h"
#include "cli/support/shell.h"

static void print_word(FILE *out, const char *option, const char *word)
{
    char *copy = string_copy(word);
    char *quoted = shell_command((char *const[]){copy, NULL});
    fprintf(out, "%s %s", option, quoted);
    free(quoted);
    free(copy);
}

static char *check_command(const struct account *account, const char *path)
{
    static const char *const passed_on[] = {"reading", "sources", "path-map"};
    const struct fault *fault = account->fault;
    const struct dbgcheck_format *format = fault->options.format;
    struct capture text;
    FILE *out = capture_begin(&text);
    fputs(fault->rule->severity == DBGCHECK_NOTE      ? "dbgcheck check -v"
          : fault->rule->severity == DBGCHECK_WARNING ? "dbgcheck check --strict"
                                                      : "dbgcheck check",
          out);
    if (format)
        print_word(out, " --format", format->name);
    if (fault->options.flags & DBGCHECK_DEEP && !fault->options.read_source)
        fputs(" --deep", out);
    for (size_t name = 0; name < COUNT_OF(passed_on); name++) {
        const struct given_option *option;
        for (size_t i = 0; (option = argument_next(account->arguments, passed_on[name], &i));) {
            fputs(" --", out);
            print_word(out, passed_on[name], option->value);
        }
    }
    if (format && account->executable_path && !format->executable_suffix)
        print_word(out, " --executable", account->executable_path);
    print_word(out, "", path);
    return capture_end(&text);
}

static void print_findings(FILE *out, const struct account *account)
{
    const struct fault *fault = account->fault;
    struct dbgcheck_result *result =
        oracle_check(&fault->options, text_of_buffer(&account->smallest->file),
                     executable_text(account->smallest));
    const struct dbgcheck_finding *finding;
    for (size_t i = 0; result && (finding = dbgcheck_finding_at(result, i)); i++) {
        const struct dbgcheck_rule *rule = finding->rule;
        if (rule == fault->rule || rule->severity != DBGCHECK_NOTE)
            fprintf(out, "  %s%s: %s [%s]\n", oracle_has_rule(fault->original, rule) ? "" : "new ",
                    dbgcheck_severity_name(rule->severity), finding->message, rule->id);
    }
    dbgcheck_free(result);
}

void account_print(FILE *out, const struct account *account)
{
    const struct fault *fault = account->fault;
    const struct specimen *smallest = account->smallest;
    print_leading_name(out, account->path);
    fprintf(out, ": %s, from %s (%s, %.1f s)\n", COUNTED(smallest->file.size, "byte"),
            COUNTED(fault->specimen.file.size, "byte"), COUNTED(account->attempts, "attempt"),
            (double)account->elapsed / 1000);
    if (children_interrupted())
        fputs("  interrupted: this is the smallest so far\n", out);
    else if (fault->out_of_time)
        fputs("  out of time: this is the smallest so far (see --time-limit)\n", out);
    print_labelled(out, "  ", "executable", account->executable_path);
    if (fault->command) {
        print_labelled(out, "  ", "outcome", outcome_in_words(fault->outcome));
        print_indented(out, "  ", fault->detail);
    }
    print_findings(out, account);

    bool is_like_an_option = account->path[0] == '-' && account->path[1];
    char *path = string_format("%s%s", is_like_an_option ? "./" : "", account->path);
    char *command = fault->command ? reader_shell_command(fault->command, path, &smallest->lookups)
                                   : check_command(account, path);
    print_labelled(out, "  ", "reproduce", command);
    if (fault->may_lack_queries)
        fputs("  that may need more queries; reduce the result again to find them\n", out);
    free(command);
    free(path);
}
