#include "cli/support/truncation.h"

#include "cli/support/temporaries.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

enum {
    /* More than all jobs together have mapped. A file without a slot only goes unnamed. */
    SLOT_COUNT = 256,
};

static struct {
    atomic_bool taken;
    _Atomic(uintptr_t) start;
    _Atomic(size_t) size;
    char *name; /* Escaped in advance: a signal handler cannot allocate. */
} slots[SLOT_COUNT];

static void say(const char *text)
{
    ssize_t written = write(STDERR_FILENO, text, strlen(text));
    (void)written;
}

static void on_bus_error(int number, siginfo_t *info, void *context)
{
    (void)number;
    (void)context;
    static atomic_flag reported = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&reported))
        pause(); /* Another thread is about to end the program. */
    const char *name = "an input";
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        if ((uintptr_t)info->si_addr - slots[i].start < slots[i].size)
            name = slots[i].name;
    }
    say("dbgcheck: ");
    say(name);
    say(": the file was cut short or became unreadable while it was being read\n");
    temporaries_remove();
    _exit(STATUS_TROUBLE);
}

static void install_handler(void)
{
    struct sigaction action = {.sa_sigaction = on_bus_error, .sa_flags = SA_SIGINFO};
    sigaction(SIGBUS, &action, NULL);
}

size_t truncation_watch(const struct input *input)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install_handler);
    size_t slot = 0;
    while (slot < SLOT_COUNT && atomic_exchange(&slots[slot].taken, true))
        slot++;
    if (slot < SLOT_COUNT) {
        slots[slot].name = escaped_copy(text_of_string(input->path));
        slots[slot].start = (uintptr_t)input->content.data;
        slots[slot].size = input->content.size;
    }
    return slot;
}

void truncation_unwatch(size_t slot)
{
    if (slot == SLOT_COUNT)
        return;
    slots[slot].size = 0;
    free(slots[slot].name);
    slots[slot].taken = false;
}
