#include "cli/arguments.h"
#include "cli/support/json.h"
#include "cli/support/output_file.h"

#include <errno.h>
#include <signal.h>

static const struct command *find_command(const char *name)
{
    const struct command *command;
    for (size_t i = 0; (command = command_at(i)); i++) {
        if (strcmp(command->name, name) == 0)
            break;
    }
    return command;
}

static enum exit_status help(const struct command *command)
{
    command_print_help(command ? command : command_at(0));
    if (!command) {
        putchar('\n');
        command_print_overview(stdout);
    }
    return STATUS_PASSED;
}

static enum exit_status run(int argc, char **argv)
{
    if (argc < 2) {
        fprintf(stderr, "usage: dbgcheck %s\n\n", command_at(0)->usage);
        command_print_overview(stderr);
        return STATUS_TROUBLE;
    }
    if (strcmp(argv[1], "help") == 0)
        return help(argc > 2 ? find_command(argv[2]) : NULL);

    const struct command *named = find_command(argv[1]);
    int skipped = named ? 1 : 0;
    struct arguments arguments;
    enum exit_status status = STATUS_TROUBLE;
    if (arguments_parse(&arguments, named ? named : command_at(0), argc - skipped, argv + skipped))
        status =
            argument_flag(&arguments, "help") ? help(named) : arguments.command->run(&arguments);
    arguments_free(&arguments);
    return status;
}

int main(int argc, char **argv)
{
    /* A failed write must end in STATUS_TROUBLE, not in a signal. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    json_set_up();

    enum exit_status status = run(argc, argv);
    int failure = stream_failure(stdout);
    if (failure != 0) {
        /* A reader that stops early, such as head, is not worth a message. */
        if (failure != EPIPE)
            complain("cannot write the output: %s", strerror(failure));
        status = STATUS_TROUBLE;
    }
    return (int)status;
}
