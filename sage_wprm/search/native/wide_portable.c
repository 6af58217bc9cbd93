/* The kernels on 16-bit elements for any processor. */
#define WIDE
#include "path_portable.c"
