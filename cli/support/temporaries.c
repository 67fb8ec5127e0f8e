#include "cli/support/temporaries.h"

#include <signal.h>
#include <unistd.h>

static struct temporary *volatile watched;

void temporaries_remove(void)
{
    for (const struct temporary *temporary = watched; temporary; temporary = temporary->next)
        unlink(temporary->path);
}

static void remove_and_die(int number)
{
    temporaries_remove();
    raise(number);
}

static void clean_up_on(int number)
{
    struct sigaction action;
    if (sigaction(number, NULL, &action) != 0 || action.sa_handler != SIG_DFL)
        return;
    action = (struct sigaction){.sa_handler = remove_and_die, .sa_flags = (int)SA_RESETHAND};
    sigaction(number, &action, NULL);
}

void temporary_watch(struct temporary *temporary)
{
    temporary->next = watched;
    watched = temporary;
    clean_up_on(SIGHUP);
    clean_up_on(SIGINT);
    clean_up_on(SIGTERM);
}

void temporary_unwatch(struct temporary *temporary)
{
    for (struct temporary *volatile *link = &watched; *link; link = &(*link)->next) {
        if (*link == temporary) {
            *link = temporary->next;
            return;
        }
    }
}
