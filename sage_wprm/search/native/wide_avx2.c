/* The kernels on 16-bit elements for x86 processors with AVX2 or more. */
#define WIDE
#include "path_avx2.c"
