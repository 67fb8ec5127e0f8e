/* Which vector kernels a build has, and the choice among them. core/vector.h is for writing one. */
#ifndef CORE_VECTOR_CHOICE_H
#define CORE_VECTOR_CHOICE_H

#include "core/session.h"

#if defined(__GNUC__) && defined(__x86_64__)
#define HAVE_VECTORS_128 1
#ifndef DBGCHECK_WITHOUT_AVX2
#define HAVE_VECTORS_256 1
#endif
#elif defined(__GNUC__) && defined(__AARCH64EL__) && defined(__ARM_NEON)
#define HAVE_VECTORS_128 1
#endif

#ifdef DBGCHECK_WITHOUT_CPU_DETECTION
#define CPU_HAS(feature) false
#else
#define CPU_HAS(feature) __builtin_cpu_supports(feature)
#endif

enum vectors {
    VECTORS_NONE,
    VECTORS_128, /* SSE4.1 with POPCNT, or NEON. */
    VECTORS_256, /* AVX2 with BMI2. */
};

/* The widest that the build, the processor and the caller's flags allow. */
static inline enum vectors vectors_allowed(const struct session *session)
{
    uint32_t flags = session->options.flags;
    if (flags & (DBGCHECK_NO_FAST_PATHS | DBGCHECK_NO_VECTORS))
        return VECTORS_NONE;
#ifdef HAVE_VECTORS_256
    if (!(flags & DBGCHECK_NO_AVX2) && CPU_HAS("avx2") && CPU_HAS("bmi") && CPU_HAS("bmi2"))
        return VECTORS_256;
#endif
#if !defined(HAVE_VECTORS_128)
    return VECTORS_NONE;
#elif defined(__x86_64__)
    return CPU_HAS("sse4.1") && CPU_HAS("popcnt") ? VECTORS_128 : VECTORS_NONE;
#else
    return VECTORS_128;
#endif
}

/* Declares each build of a kernel, given the typedef of its function type. */
#define VECTOR_DECLARE(type, name) type name##_128, name##_256

/* A pointer to the build of a kernel that the session may call, or else the fallback. */
#if defined(HAVE_VECTORS_256)
#define VECTOR_CHOOSE(session, name, fallback)              \
    (vectors_allowed(session) == VECTORS_256   ? name##_256 \
     : vectors_allowed(session) == VECTORS_128 ? name##_128 \
                                               : (fallback))
#elif defined(HAVE_VECTORS_128)
#define VECTOR_CHOOSE(session, name, fallback) \
    (vectors_allowed(session) == VECTORS_128 ? name##_128 : (fallback))
#else
#define VECTOR_CHOOSE(session, name, fallback) ((void)(session), (fallback))
#endif

#endif
