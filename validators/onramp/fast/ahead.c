#include "onramp/fast/ahead.h"

struct survey {
    onramp_kernel *kernel;
    const uint8_t *input;
    size_t end;
    bool crlf;
    struct onramp_ahead *ahead;
};

static void measure_part(void *context, size_t part)
{
    const struct survey *survey = context;
    struct onramp_ahead *ahead = survey->ahead;
    size_t start = ahead->starts[part];
    size_t end = part + 1 < ahead->count ? ahead->starts[part + 1] : survey->end;
    ahead->stretches[part] =
        survey->kernel(text_of(survey->input + start, end - start), survey->crlf);
}

void onramp_measure_ahead(const struct session *session, size_t start, size_t end, bool crlf,
                          struct onramp_ahead *ahead)
{
    *ahead = (struct onramp_ahead){.measured = true};
    const uint8_t *input = session->input.data;
    size_t parts = parallel_parts(session, end - start);
    if (parts == 1)
        return;
    size_t each = (end - start) / parts;
    ahead->starts[ahead->count++] = start;
    for (size_t part = 1; part < parts; part++) {
        const uint8_t *lf = memchr(input + start + part * each, '\n', each);
        if (lf)
            ahead->starts[ahead->count++] = (size_t)(lf + 1 - input);
    }
    parallel_run(session, ahead->count, measure_part,
                 &(struct survey){onramp_kernel_for(session), input, end, crlf, ahead});
}
