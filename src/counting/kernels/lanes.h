/* The kernels' innermost loops, and the means to compile a pass both portably and for AVX-512.
 * Vectors pay on contiguous memory. Their gathers and scatters measured no faster than plain loops,
 * so these stay plain. */
#ifndef PT_COUNTING_KERNELS_LANES_H
#define PT_COUNTING_KERNELS_LANES_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __x86_64__
#include <immintrin.h>

#define PT_VECTOR __attribute__((target("avx512f,bmi2,popcnt")))

static inline bool pt_has_vectors(void)
{
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("bmi2");
}

PT_VECTOR static inline uint32_t pt_list_nonzero_vector(uint32_t *list, const uint32_t *values,
                                                        uint32_t bound)
{
    __m512i at = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    uint32_t count = 0;
    for (uint32_t i = 0; i < bound; i += 16) {
        const __m512i block = _mm512_loadu_si512(values + i);
        const __mmask16 nonzero = _mm512_test_epi32_mask(block, block);
        _mm512_storeu_si512(list + count, _mm512_maskz_compress_epi32(nonzero, at));
        count += (uint32_t)__builtin_popcount(nonzero);
        at = _mm512_add_epi32(at, _mm512_set1_epi32(16));
    }
    return count;
}
#else
#define PT_VECTOR
#define pt_has_vectors() false
#define pt_list_nonzero_vector(...) 0
#endif

/* Lists the places of the values that are not zero, all of which lie below `bound`, in order.
 * Both arrays need PT_SLACK numbers beyond it. */
static inline uint32_t pt_list_nonzero(bool vector, uint32_t *list, const uint32_t *values,
                                       uint32_t bound)
{
    if (vector)
        return pt_list_nonzero_vector(list, values, bound);
    uint32_t count = 0;
    for (uint32_t i = 0; i < bound; i++) {
        list[count] = i;
        count += values[i] != 0;
    }
    return count;
}

/* Σ values[list[i]] for i in from .. to - 1. */
static inline uint32_t pt_gather(const uint32_t *values, const uint32_t *list, uint32_t from,
                                 uint32_t to)
{
    uint32_t sum = 0;
    for (uint32_t i = from; i < to; i++)
        sum += values[list[i]];
    return sum;
}

/* Adds to values[x] for each x below `bound` in that part of an ascending list. Returns how many.
 */
static inline uint32_t pt_scatter(uint32_t *values, uint32_t amount, const uint32_t *list,
                                  uint32_t from, uint32_t to, uint32_t bound)
{
    uint32_t i = from;
    for (; i < to && list[i] < bound; i++)
        values[list[i]] += amount;
    return i - from;
}

/* Compiles `visit(job, space, root, vector)` twice, as the pt_visitor `name`. */
#define PT_VISITOR(name, visit)                                                                    \
    __attribute__((flatten)) static void name##_portable(const pt_job *job, pt_workspace *space,   \
                                                         uint32_t at)                              \
    {                                                                                              \
        visit(job, space, at, false);                                                              \
    }                                                                                              \
    PT_VECTOR __attribute__((flatten)) static void name##_vector(const pt_job *job,                \
                                                                 pt_workspace *space, uint32_t at) \
    {                                                                                              \
        visit(job, space, at, true);                                                               \
    }                                                                                              \
    static const pt_visitor name = {name##_portable, name##_vector}

#endif
