/* Field tables, memory and the clock: the parts that are the same on every vector path. */
#include "interface.h"

static enum field_kind kind_of(int p, int q) {
    if (p == 2) return EVEN;
    if (p == q) return PRIME;
    return p * p == q && p <= 7 ? PAIR : TABLE;
}

void fill_field(field *f, int p, int q, const uint8_t *sums, const uint8_t *products) {
    memset(f, 0, sizeof *f);
    f->kind = kind_of(p, q);
    f->characteristic = p;
    f->order = q;
    int used_bits = 0;
    for (int a = 0; a < q; a++) {
        f->encode[a] = (uint8_t)(f->kind == PAIR ? a % p + 16 * (a / p) : a);
        f->decode[f->encode[a]] = (uint8_t)a;
        used_bits |= f->encode[a];
    }
    for (int bit = 0; bit < 8; bit++)
        if (used_bits >> bit & 1) f->plane[f->planes++] = bit;
    for (int a = 0; a < q; a++) {
        uint8_t x = f->encode[a];
        for (int b = 0; b < q; b++) {
            uint8_t y = f->encode[b];
            f->sum[x][y] = f->encode[sums[a * q + b]];
            f->product[x][y] = f->encode[products[a * q + b]];
            if (f->sum[x][y] == 0) f->negative[x] = y;
            if (f->product[x][y] == 1) f->inverse[x] = y;
        }
        for (int nibble = 0; nibble < 16; nibble++) {
            f->times_low[x][nibble] = f->product[x][nibble];
            f->times_high[x][nibble] = f->product[x][16 * nibble];
        }
    }
    for (int nibble = 0; nibble < 16; nibble++) {
        f->reduce_low[nibble] = (uint8_t)(nibble % p);
        f->reduce_high[nibble] = (uint8_t)(nibble % p * 16);
    }
}

void *allocate(call *c, size_t count, size_t size) {
    size_t bytes;
    void **raw = NULL;
    if (!__builtin_mul_overflow(count, size, &bytes) && bytes < SIZE_MAX / 2) raw = calloc(bytes + 2 * BLOCK, 1);
    if (!raw) {
        c->failed = 1;
        return NULL;
    }
    *raw = c->allocations;
    c->allocations = raw;
    return (void *)(((uintptr_t)(raw + 1) + BLOCK - 1) / BLOCK * BLOCK);
}

void release(call *c) {
    while (c->allocations) {
        void **raw = c->allocations;
        c->allocations = *raw;
        free(raw);
    }
}

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int power_is_below(int64_t base, int64_t exponent, double limit) {
    double power = 1;
    while (exponent-- > 0 && power < limit) power *= (double)base;
    return power < limit;
}
