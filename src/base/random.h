/* Seeded random streams: Blackman and Vigna's xoshiro256++, started through SplitMix64.
 * Work that threads share takes one stream a batch, not a thread, so that the result does not
 * depend on the number of threads. */
#ifndef PT_BASE_RANDOM_H
#define PT_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state[4];
} pt_random;

/* SplitMix64's step: a bijection that spreads each bit over the word. */
static inline uint64_t pt_mix(uint64_t x)
{
    x += 0x9E3779B97F4A7C15;
    x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9;
    x = (x ^ x >> 27) * 0x94D049BB133111EB;
    return x ^ x >> 31;
}

static inline pt_random pt_random_stream(uint64_t seed, uint64_t stream)
{
    pt_random random;
    uint64_t x = pt_mix(seed);
    for (uint32_t i = 0; i < 4; i++)
        random.state[i] = x = pt_mix(x ^ stream);
    return random;
}

static inline uint64_t pt_random_next(pt_random *random)
{
    uint64_t *s = random->state;
    const uint64_t sum = s[0] + s[3], shifted = s[1] << 17;
    const uint64_t result = (sum << 23 | sum >> 41) + s[0];
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = s[3] << 45 | s[3] >> 19;
    return result;
}

/* Exactly uniform on 0 .. bound - 1, for bound > 0, by Lemire's multiply-and-reject. */
static inline uint64_t pt_random_below(pt_random *random, uint64_t bound)
{
    for (;;) {
        const unsigned __int128 product = (unsigned __int128)pt_random_next(random) * bound;
        if ((uint64_t)product >= bound || (uint64_t)product >= -bound % bound)
            return (uint64_t)(product >> 64);
    }
}

/* Uniform on the multiples of 2^-53 in [0, 1). */
static inline double pt_random_unit(pt_random *random)
{
    return (double)(pt_random_next(random) >> 11) * 0x1p-53;
}

#endif
