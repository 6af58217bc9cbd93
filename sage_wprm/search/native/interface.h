/* What the Python module and the kernels share. The kernels know nothing of Python. */
#ifndef WPRM_INTERFACE_H
#define WPRM_INTERFACE_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#if defined(__x86_64__) && defined(__GNUC__)
#define WPRM_X86 1
#endif

/* Rows are padded with zeros to whole blocks; one 64-bit mask describes a block. */
#define BLOCK 64
#define INLINE static inline __attribute__((always_inline))

enum field_kind {
    EVEN,  /* characteristic 2: sums are XOR */
    PRIME, /* sums are taken modulo p */
    PAIR,  /* p^2 elements with p <= 7, recoded with one digit in each nibble */
    TABLE  /* anything else: one look-up for each entry; on 16 bits g^i is recoded as i + 1 */
};

/* All tables but `encode` are indexed by the kernels' own coding of the elements. */
typedef struct {
    uint16_t encode[65536], decode[65536], negative[65536], inverse[65536];
    uint32_t log[65536]; /* that of zero leads past the powers, where `exp` holds zeros */
    uint16_t exp[4 * 65536];
    uint16_t one_plus_power[65536];            /* TABLE: 1 + g^i */
    uint16_t scaled[65536], inverse_of_order;  /* PRIME: a * 2^16 modulo p, and 1 / p modulo 2^16 */
    uint8_t nibble_products[][4][2][16];       /* EVEN: the low and high bytes of a * (nibble << 4 * place) */
} wide_tables;

typedef struct {
    enum field_kind kind;
    int characteristic, order;
    int planes, plane[16]; /* the bits that some element uses */
    wide_tables *wide;    /* above 256 elements, in place of the tables below */
    uint8_t encode[256], decode[256], negative[256], inverse[256];
    uint8_t reduce_low[16], reduce_high[16];
    uint8_t times_low[256][16], times_high[256][16];
    uint8_t sum[256][256], product[256][256];
    uint8_t bits[256][8];
} field;

/* One call from Python. It owns all memory that the kernel allocates. */
typedef struct call {
    const field *field;
    void *matrix; /* of elements, in the coding of field.py */
    int rows, columns;
    int failed;
    void *allocations;
    int (*interrupted)(struct call *); /* by a signal, or by the time limit of the Python call */
    int64_t *results;
    size_t result_count;

    /* A work unit: the nodes of a tree from `path` on that share its first `floor` entries. */
    const int64_t *options;
    int option_count;
    int64_t *path; /* with room for rows + columns + 2 entries */
    int depth, replay, floor;
    int paused, halted;
    int64_t work, poll_interval;
    double deadline;
} call;

/* The input of a sweep: a gain and a cost for each row and each state (level, step). */
typedef struct {
    size_t rows, levels, steps;
    const int64_t *gains, *costs;
} grid;

#define UNREACHABLE (1 << 29)

typedef struct {
    const char *name;
    int (*accepts)(const call *); /* whether the options keep the kernel within its arrays */
    void (*walk)(call *);
} tree_kernel;

typedef struct {
    const char *name;
    void (*eliminate)(call *, int reduced);
    void (*multiply)(call *, const void *left, int left_rows, void *product);
    void (*climb)(call *, const int64_t *start, int start_count, uint64_t seed);
    void (*sweep)(call *, const grid *, int64_t *least_costs, size_t count);
    const tree_kernel *trees; /* up to one without a name */
} kernels;

extern const kernels portable_kernels, avx2_kernels, avx512_kernels, wide_portable_kernels, wide_avx2_kernels;

void fill_field(field *f, int characteristic, int order, const uint8_t *sums, const uint8_t *products);
/* From the powers of a generator. The caller frees `wide`, which is NULL if there is no memory. */
void fill_wide_field(field *f, int characteristic, int order, const uint16_t *powers);

/* Zeroed memory, aligned to a block; NULL, with `failed` set, if there is none. */
void *allocate(call *c, size_t count, size_t size);
void release(call *c);
double clock_seconds(void);
int power_is_below(int64_t base, int64_t exponent, double limit);

/* Outside the trees, which pause by themselves: look for an interrupt after so many bytes were processed. */
INLINE int must_stop(call *c, size_t processed) {
    c->work += (int64_t)processed;
    if (c->work < 1 << 25) return 0;
    c->work = 0;
    return c->interrupted(c);
}

INLINE uint64_t scramble(uint64_t x) {
    x = (x ^ x >> 31) * 0x9e3779b97f4a7c15u;
    return x ^ x >> 29;
}

#endif
