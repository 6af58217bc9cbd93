/* Every kernel, compiled on the primitives that a vector path defines. Those that look for light words are listed here. */
#include "common.h"

#include "light.h"

#include "words.h"

static const tree_kernel trees[] = {
    GENERAL_TREES,
    TREE(words),
    {NULL, NULL, NULL},
};

DEFINE_KERNELS(trees);
