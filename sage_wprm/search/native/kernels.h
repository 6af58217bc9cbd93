/* Every kernel, compiled on the primitives that a vector path defines. Those that look for light words are listed here. */
#include "common.h"

#include "light.h"
#include "digits.h"

#include "words.h"
#include "syndromes.h"
#include "clusters.h"
#include "sampling.h"

static const tree_kernel trees[] = {
    GENERAL_TREES,
    TREE(words),
    TREE(syndromes),
    TREE(clusters),
    TREE(sampling),
    {NULL, NULL, NULL},
};

DEFINE_KERNELS(trees);
