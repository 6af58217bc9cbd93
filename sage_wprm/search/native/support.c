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
    for (int octet = 0; octet < 256; octet++)
        for (int bit = 0; bit < 8; bit++) f->bits[octet][bit] = octet >> bit & 1;
}

void fill_wide_field(field *f, int p, int q, const uint16_t *powers) {
    memset(f, 0, sizeof *f);
    f->kind = kind_of(p, q);
    f->characteristic = p;
    f->order = q;
    for (; (q - 1) >> f->planes; f->planes++) f->plane[f->planes] = f->planes;
    wide_tables *t = f->wide = calloc(sizeof *t + (p == 2 ? (size_t)q * sizeof *t->nibble_products : 0), 1);
    if (!t) return;
    const int units = q - 1;
    t->log[0] = 2 * (uint32_t)units;
    for (int i = 0; i < units; i++) {
        uint16_t code = f->kind == TABLE ? (uint16_t)(i + 1) : powers[i];
        t->encode[powers[i]] = t->exp[i] = t->exp[i + units] = code;
        t->decode[code] = powers[i];
        t->log[code] = (uint32_t)i;
    }
    for (int i = 0; i < units; i++) {
        t->inverse[t->exp[i]] = t->exp[units - i];
        t->negative[t->exp[i]] = t->exp[i + (p == 2 ? 0 : units / 2)];
        t->one_plus_power[i] = t->encode[powers[i] - powers[i] % p + (powers[i] + 1) % p];
    }
    if (f->kind == PRIME) {
        for (int a = 0; a < q; a++) t->scaled[a] = (uint16_t)(((uint32_t)a << 16) % (uint32_t)p);
        /* Each step of Newton's iteration doubles the number of right bits. */
        uint32_t reciprocal = 1;
        for (int step = 0; step < 4; step++) reciprocal *= 2 - (uint32_t)p * reciprocal;
        t->inverse_of_order = (uint16_t)reciprocal;
    }
    for (int a = 0; p == 2 && a < q; a++)
        for (int place = 0; place < 4; place++)
            for (int nibble = 0; nibble < 16 && nibble << 4 * place < q; nibble++) {
                uint16_t product = t->exp[t->log[a] + t->log[nibble << 4 * place]];
                t->nibble_products[a][place][0][nibble] = (uint8_t)product;
                t->nibble_products[a][place][1][nibble] = (uint8_t)(product >> 8);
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
