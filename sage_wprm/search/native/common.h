/*
 * What every kernel builds on, and the linear algebra.
 *
 * Each header is compiled once for each vector path and each size of `element`: 8 bits, and 16 bits with WIDE
 * defined. So it does its arithmetic through the functions of narrow.h and rows.h, never through the tables.
 */
#ifdef WIDE
#include "wide.h"
#else
#include "narrow.h"
#endif

#include "rows.h"
#include "tree.h"
#include "planes.h"

#ifdef WIDE
#define SWEEP NULL
#else
#include "packed.h"
#include "sweep.h"
#define SWEEP sweep
#endif
#include "linear.h"
#include "climb.h"

/* The header of a kernel `name` defines name(call *), and name_accepts(const call *) to check its options. */
#define TREE(name) {#name, name##_accepts, name}

#include "flats.h"
#include "ranks.h"
#include "distribution.h"
#include "subspaces.h"

#ifdef WIDE
#define GENERAL_TREES TREE(flats), TREE(ranks), TREE(distribution), TREE(subspaces)
#else
#include "transform.h"
#include "fibres.h"
#define GENERAL_TREES TREE(flats), TREE(ranks), TREE(distribution), TREE(subspaces), TREE(transform), TREE(lightest), TREE(fibres)
#endif
#define DEFINE_KERNELS(trees) const kernels PATH_KERNELS = {PATH_NAME, eliminate, multiply, climb, SWEEP, trees}
