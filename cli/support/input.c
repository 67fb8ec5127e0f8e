#include "cli/support/input.h"

#include "cli/support/platform.h"
#include "cli/support/print.h"
#include "cli/support/truncation.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    /* Below this, one read() is cheaper than a mapping and its page faults. */
    MIN_MAPPED_SIZE = 256 << 10,
    FIRST_STREAM_CAPACITY = 64 << 10,
    MAX_SETTINGS_SIZE = 256 << 20,
};

bool input_fail(struct input *input, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *problem = string_vformat(format, arguments);
    va_end(arguments);
    free(input->problem);
    input->problem = problem;
    return false;
}

bool input_fail_with_errno(struct input *input, const char *action)
{
    char reason[128] = "out of memory";
    if (errno != ENOMEM)
        strerror_r(errno, reason, sizeof reason);
    return input_fail(input, "cannot %s: %s", action, reason);
}

static bool fail_too_large(struct input *input, uint64_t max_size)
{
    input->too_large = true;
    return input_fail(input, "larger than the input limit of %s; raise it with --max-input",
                      SIZE_WORDS(max_size));
}

static bool fail_changed(struct input *input)
{
    return input_fail(input, "the file changed while it was being read");
}

bool input_within_limit(struct input *input, uint64_t max_size)
{
    return input->content.size <= max_size || fail_too_large(input, max_size);
}

/* Reads to the end, which must come within max_size bytes. */
static bool read_all(struct input *input, int descriptor, size_t capacity, uint64_t max_size)
{
    size_t size = 0;
    for (;;) {
        if (!input->block || size == capacity) {
            if (input->block)
                capacity +=
                    capacity < max_size - size ? capacity / 2 + 1 : (size_t)(max_size - size) + 1;
            void *grown = capacity > size ? realloc(input->block, capacity) : NULL;
            if (!grown)
                return input_fail(input, "cannot read: out of memory after %s",
                                  COUNTED(size, "byte"));
            input->block = grown;
        }
        ssize_t got = read(descriptor, (uint8_t *)input->block + size, capacity - size);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return input_fail_with_errno(input, "read");
        size += got > 0 ? (size_t)got : 0;
        if (size > max_size)
            return fail_too_large(input, max_size);
    }
    input->content = (struct dbgcheck_text){input->block, size};
    return true;
}

static bool map_file(struct input *input, int descriptor)
{
    size_t size = (size_t)input->status.st_size;
    void *block = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    if (block == MAP_FAILED)
        return false;
    input->block = block;
    input->mapped = true;
    input->descriptor = descriptor;
    input->content = (struct dbgcheck_text){block, size};
    input->watch_slot = truncation_watch(input);
    return true;
}

static bool load(struct input *input, int descriptor, uint64_t max_size, bool lazily)
{
    if (fstat(descriptor, &input->status) != 0)
        return input_fail_with_errno(input, "read");
    /* Files that the kernel makes up claim to be empty, and stdin may be read in part already. */
    if (!S_ISREG(input->status.st_mode) || input->status.st_size == 0 ||
        (descriptor == STDIN_FILENO && lseek(descriptor, 0, SEEK_CUR) != 0))
        return read_all(input, descriptor, FIRST_STREAM_CAPACITY, max_size);

    uint64_t size = (uint64_t)input->status.st_size;
    bool is_large = size >= MIN_MAPPED_SIZE;
    if (is_large && size <= PTRDIFF_MAX && (lazily || size <= max_size) &&
        map_file(input, descriptor))
        return true;
    if (size > PTRDIFF_MAX || (size > max_size && (is_large || !lazily)))
        return fail_too_large(input, max_size);
    if (!read_all(input, descriptor, (size_t)size + 1, lazily && size > max_size ? size : max_size))
        return false;
    return input->content.size == size || fail_changed(input);
}

static bool open_input(struct input *input, const char *path, uint64_t max_size, bool lazily)
{
    *input = (struct input){.path = path};
    if (strcmp(path, "-") == 0)
        return load(input, STDIN_FILENO, max_size, lazily);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0)
        return input_fail_with_errno(input, "open");
    bool loaded = load(input, descriptor, max_size, lazily);
    if (!input->mapped)
        close(descriptor);
    return loaded;
}

bool input_open(struct input *input, const char *path, uint64_t max_size)
{
    return open_input(input, path, max_size, false);
}

bool input_open_lazily(struct input *input, const char *path, uint64_t max_size)
{
    return open_input(input, path, max_size, true);
}

bool input_open_settings(struct input *input, const char *path)
{
    if (input_open(input, path, MAX_SETTINGS_SIZE))
        return true;
    if (input->too_large)
        input_fail(input, "larger than %s, the limit for a settings file",
                   SIZE_WORDS(MAX_SETTINGS_SIZE));
    complain("%s: %s", path, input->problem);
    return false;
}

bool input_unchanged(struct input *input)
{
    struct stat now;
    if (!input->mapped)
        return true;
    struct timespec then = platform_modified_at(&input->status);
    return (fstat(input->descriptor, &now) == 0 && now.st_size == input->status.st_size &&
            platform_modified_at(&now).tv_sec == then.tv_sec &&
            platform_modified_at(&now).tv_nsec == then.tv_nsec) ||
           fail_changed(input);
}

void input_release(const struct input *input, const uint8_t *from, const uint8_t *to)
{
    enum {
        STRIDE = 4 << 20
    };
    if (!input || !input->mapped)
        return;
    size_t strides = (size_t)(to - input->content.data) / STRIDE;
    if (strides > 1 && strides != (size_t)(from - input->content.data) / STRIDE)
        madvise(input->block, (strides - 1) * STRIDE, MADV_DONTNEED);
}

void input_close(struct input *input)
{
    if (input->mapped) {
        truncation_unwatch(input->watch_slot);
        munmap(input->block, input->content.size);
        if (input->descriptor != STDIN_FILENO)
            close(input->descriptor);
    } else {
        free(input->block);
    }
    free(input->problem);
    *input = (struct input){0};
}
