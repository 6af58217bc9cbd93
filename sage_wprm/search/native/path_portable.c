/* The kernels for any processor. */
#include "interface.h"

#define PATH_NAME "portable"
#ifdef WIDE
#define PATH_KERNELS wide_portable_kernels
#else
#define PATH_KERNELS portable_kernels
#endif
#define WIDTH 16
#include "vector_types.h"

INLINE uint64_t plane_bits(elements v, int bit) {
    uint64_t mask = 0;
    for (int i = 0; i < SPAN; i++) mask |= (uint64_t)(v[i] >> bit & 1) << i;
    return mask;
}

INLINE uint64_t zero_bits(elements v) { return plane_bits((elements)(v == 0), 0); }

#ifdef WIDE
INLINE elements high_product(elements a, element b) {
    for (int i = 0; i < SPAN; i++) a[i] = (element)((uint32_t)a[i] * b >> 16);
    return a;
}
#endif

INLINE lanes count_ones(lanes v) {
    v -= v >> 1 & 0x55555555;
    v = (v & 0x33333333) + (v >> 2 & 0x33333333);
    v = (v + (v >> 4)) & 0x0f0f0f0f;
    v += v >> 8;
    return (v + (v >> 16)) & 0x3f;
}

INLINE lanes least(lanes a, lanes b) { return b ^ ((a ^ b) & (lanes)(a < b)); }

INLINE int any_below(lanes v, uint32_t bound) {
    lanes below = (lanes)(v < bound);
    return (below[0] | below[1] | below[2] | below[3]) != 0;
}

#include "kernels.h"
