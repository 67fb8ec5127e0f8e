#define _GNU_SOURCE /* NOLINT: for posix_spawn_file_actions_addchdir_np(). */

#include "cli/suite/child.h"

#include "cli/subject.h"
#include "cli/support/platform.h"
#include "cli/support/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    READ_SIZE = 64 << 10,
    READS_TO_EMPTY_A_PIPE = 17, /* A pipe holds 1 MB at most. */
    LONGEST_WAIT = 1000,
    STREAM_COUNT = 3,
};

static const int ending_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};

/* A byte in this pipe wakes poll(), even if the signal came just before the call. */
static int wake_up[2];
static volatile sig_atomic_t interruption;

static void on_signal(int number)
{
    int saved = errno;
    if (number != SIGCHLD)
        interruption = number;
    (void)!write(wake_up[1], "", 1);
    errno = saved;
}

/* No child inherits either end; our_end does not block. */
static bool open_pipe(int ends[2], int our_end)
{
    return pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[our_end], F_SETFL, O_NONBLOCK) == 0;
}

static void close_descriptor(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

bool children_begin(void)
{
    if (!open_pipe(wake_up, 0) || fcntl(wake_up[1], F_SETFL, O_NONBLOCK) != 0) {
        complain("cannot make a pipe: %s", strerror(errno));
        return false;
    }
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    sigaction(SIGCHLD, &action, NULL);
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++) {
        struct sigaction old;
        if (sigaction(ending_signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(ending_signals[i], &action, NULL);
    }
    sigset_t needed;
    sigemptyset(&needed);
    sigaddset(&needed, SIGCHLD);
    sigprocmask(SIG_UNBLOCK, &needed, NULL);

    /* A program that crashes on many cases would leave as many core files. */
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    sanitizers_set_options();
    return true;
}

bool children_interrupted(void)
{
    return interruption != 0;
}

void children_end(void)
{
    signal(SIGCHLD, SIG_DFL);
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++) {
        struct sigaction current;
        if (sigaction(ending_signals[i], NULL, &current) == 0 && current.sa_handler == on_signal)
            signal(ending_signals[i], SIG_DFL);
    }
    close_descriptor(&wake_up[0]);
    close_descriptor(&wake_up[1]);
    if (interruption)
        raise(interruption);
}

/* Gives 0 or an errno value. The child starts with every signal at its default. */
static int spawn(struct child *child, char *const *command, const int streams[STREAM_COUNT])
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    if (posix_spawn_file_actions_init(&actions) != 0 || posix_spawnattr_init(&attributes) != 0)
        out_of_memory();
    for (int i = 0; i < STREAM_COUNT; i++) {
        if (posix_spawn_file_actions_adddup2(&actions, streams[i], i) != 0)
            out_of_memory();
    }
    if (child->folder && posix_spawn_file_actions_addchdir_np(&actions, child->folder) != 0)
        out_of_memory();
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK |
                                              POSIX_SPAWN_SETSIGDEF);
    int error = posix_spawnp(&child->pid, command[0], &actions, &attributes, command,
                             platform_environment());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static void close_streams(struct child *child)
{
    close_descriptor(&child->input_descriptor);
    close_descriptor(&child->out.descriptor);
    close_descriptor(&child->err.descriptor);
}

static void feed(struct child *child)
{
    struct dbgcheck_text *input = &child->input;
    ssize_t written = input->size ? write(child->input_descriptor, input->data, input->size) : 0;
    if (written > 0)
        *input = (struct dbgcheck_text){input->data + written, input->size - (size_t)written};
    if (input->size == 0 || (written < 0 && errno != EAGAIN))
        close_descriptor(&child->input_descriptor);
}

bool child_start(struct child *child, char *const *command)
{
    int in[2] = {-1, -1};
    int out[2] = {-1, -1};
    int err[2] = {-1, -1};
    bool piped = open_pipe(in, 1) && open_pipe(out, 0) && open_pipe(err, 0);
    int theirs[STREAM_COUNT] = {in[0], out[1], err[1]};
    int error = piped ? spawn(child, command, theirs) : errno;
    for (size_t i = 0; i < STREAM_COUNT; i++)
        close_descriptor(&theirs[i]);
    child->input_descriptor = in[1];
    child->out.descriptor = out[0];
    child->err.descriptor = err[0];
    if (error != 0) {
        child->pid = 0;
        close_streams(child);
        complain("cannot run %s: %s%s", command[0], strerror(error),
                 strchr(command[0], ' ') ? " (no shell is used: give each word separately)" : "");
        return false;
    }
    child->started = milliseconds_now();
    feed(child);
    return true;
}

/* False if there was nothing to read. */
static bool collect(struct child_output *output)
{
    if (output->descriptor < 0)
        return false;
    uint8_t block[READ_SIZE];
    ssize_t got = read(output->descriptor, block, sizeof block);
    if (got == 0 || (got < 0 && errno != EAGAIN))
        close_descriptor(&output->descriptor);
    if (got <= 0)
        return false;
    sanitizer_watch_feed(&output->sanitizer, (struct dbgcheck_text){block, (size_t)got});
    size_t room = output->limit - output->kept.size;
    buffer_bytes(&output->kept, block, (size_t)got < room ? (size_t)got : room);
    if (output->kept.failed)
        out_of_memory();
    return true;
}

/* Bounded, as a process that has left the group may still be writing. */
static void drain(struct child_output *output)
{
    for (int i = 0; i < READS_TO_EMPTY_A_PIPE && collect(output); i++)
        continue;
    sanitizer_watch_feed(&output->sanitizer, text_of_string("\n"));
}

void child_stop(struct child *child)
{
    /* Until the child is reaped, no other process or group can have its number. The second call
     * is for a child that has left its group. */
    kill(-child->pid, SIGKILL);
    kill(child->pid, SIGKILL);
    waitpid(child->pid, &child->status, 0);
    child->pid = 0;
    child->elapsed = milliseconds_now() - child->started;
    drain(&child->out);
    drain(&child->err);
    close_streams(child);
}

static bool has_exited(const struct child *child)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child->pid, &info, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           info.si_pid != 0;
}

static uint64_t time_left(const struct child *child)
{
    uint64_t used = milliseconds_now() - child->started;
    return used < child->timeout ? child->timeout - used : 0;
}

static void attend(struct child *child)
{
    if (child->input_descriptor >= 0)
        feed(child);
    collect(&child->out);
    collect(&child->err);
    bool exited = has_exited(child);
    child->timed_out = !exited && time_left(child) == 0;
    if (exited || child->timed_out)
        child_stop(child);
}

void children_wait(struct child *children, size_t count)
{
    struct pollfd watched[1 + STREAM_COUNT * MAX_JOBS] = {{wake_up[0], POLLIN, 0}};
    nfds_t used = 1;
    uint64_t wait = LONGEST_WAIT;
    for (const struct child *child = children; child < children + count; child++) {
        if (child->pid == 0)
            continue;
        watched[used++] = (struct pollfd){child->input_descriptor, POLLOUT, 0};
        watched[used++] = (struct pollfd){child->out.descriptor, POLLIN, 0};
        watched[used++] = (struct pollfd){child->err.descriptor, POLLIN, 0};
        uint64_t left = time_left(child);
        wait = left < wait ? left : wait;
    }
    poll(watched, used, (int)wait);
    char signals[256];
    (void)!read(wake_up[0], signals, sizeof signals);
    for (size_t i = 0; i < count; i++) {
        if (children[i].pid != 0)
            attend(&children[i]);
    }
}

/* A wrapper may have joined the two streams. */
const char *child_sanitizer_report(const struct child *child)
{
    if (child->err.sanitizer.found)
        return child->err.sanitizer.line;
    return child->out.sanitizer.found ? child->out.sanitizer.line : NULL;
}

void child_free(struct child *child)
{
    buffer_free(&child->out.kept);
    buffer_free(&child->err.kept);
    *child = (struct child){0};
}
