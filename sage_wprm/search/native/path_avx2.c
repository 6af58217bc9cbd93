/* The kernels for x86 processors with AVX2. */
#include "interface.h"

#ifdef WPRM_X86
#include <immintrin.h>

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,popcnt,bmi"))), apply_to = function)
#else
#pragma GCC target("avx2,popcnt,bmi")
#endif

#define PATH_NAME "avx2"
#ifdef WIDE
#define PATH_KERNELS wide_avx2_kernels
#else
#define PATH_KERNELS avx2_kernels
#endif
#define WIDTH 32
#define HAS_LOOK_UP 1
#include "vector_types.h"

INLINE bytes look_up(const uint8_t *table, bytes index) {
    __m256i repeated = _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)table));
    return (bytes)_mm256_shuffle_epi8(repeated, (__m256i)index);
}

#ifdef WIDE
INLINE uint64_t sign_bits(__m256i v) {
    return (uint32_t)_mm_movemask_epi8(_mm_packs_epi16(_mm256_castsi256_si128(v), _mm256_extracti128_si256(v, 1)));
}

INLINE uint64_t plane_bits(elements v, int bit) { return sign_bits(_mm256_slli_epi16((__m256i)v, 15 - bit)); }

INLINE uint64_t zero_bits(elements v) { return sign_bits((__m256i)(v == 0)); }

INLINE elements high_product(elements a, element b) {
    return (elements)_mm256_mulhi_epu16((__m256i)a, _mm256_set1_epi16((short)b));
}
#else
INLINE uint64_t plane_bits(bytes v, int bit) {
    return (uint32_t)_mm256_movemask_epi8(_mm256_slli_epi16((__m256i)v, 7 - bit));
}

INLINE uint64_t zero_bits(bytes v) { return (uint32_t)_mm256_movemask_epi8((__m256i)(v == 0)); }
#endif

INLINE lanes count_ones(lanes v) {
    static const uint8_t ones[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    bytes counts = look_up(ones, (bytes)v & 15) + look_up(ones, (bytes)v >> 4);
    return (lanes)_mm256_madd_epi16(_mm256_maddubs_epi16((__m256i)counts, _mm256_set1_epi8(1)), _mm256_set1_epi16(1));
}

INLINE lanes least(lanes a, lanes b) { return (lanes)_mm256_min_epu32((__m256i)a, (__m256i)b); }

INLINE int any_below(lanes v, uint32_t bound) {
    return _mm256_movemask_epi8(_mm256_cmpgt_epi32(_mm256_set1_epi32((int)bound), (__m256i)v)) != 0;
}

#include "kernels.h"

#ifdef __clang__
#pragma clang attribute pop
#endif
#endif
