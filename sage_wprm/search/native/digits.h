/*
 * Short vectors in one 64-bit integer, by their digits over the prime field.
 *
 * In characteristic 2 a digit is a bit. Otherwise it has one spare bit, so that all digits are added at once.
 */

typedef struct {
    int p, digit_bits, entry_bits;
    uint64_t ones, gaps;  /* in each digit: 1, and what takes p to the spare bit */
    uint64_t *of_element; /* indexed by the coding of field.py */
} packing;

static packing packing_of(const field *f) {
    packing k = {.p = f->characteristic, .digit_bits = 1};
    while (k.p > 2 && 1 << (k.digit_bits - 1) < k.p) k.digit_bits++;
    for (int power = 1; power < f->order; power *= k.p) k.entry_bits += k.digit_bits;
    for (int bit = 0; bit + k.digit_bits <= 64; bit += k.digit_bits) k.ones |= (uint64_t)1 << bit;
    k.gaps = k.p > 2 ? k.ones * (uint64_t)((1 << (k.digit_bits - 1)) - k.p) : 0;
    return k;
}

/* The vector whose digits are those of `number` in base p. */
static uint64_t packed_number(const packing *k, uint32_t number) {
    if (k->p == 2) return number;
    uint64_t vector = 0;
    for (int bit = 0; number; bit += k->digit_bits, number /= (uint32_t)k->p)
        vector |= (uint64_t)(number % (uint32_t)k->p) << bit;
    return vector;
}

INLINE uint32_t number_of_packed(const packing *k, uint64_t vector) {
    if (k->p == 2) return (uint32_t)vector;
    uint32_t number = 0;
    for (uint32_t power = 1; vector; vector >>= k->digit_bits, power *= (uint32_t)k->p)
        number += power * (uint32_t)(vector & ((1u << k->digit_bits) - 1));
    return number;
}

static packing new_packing(call *c) {
    packing k = packing_of(c->field);
    k.of_element = allocate(c, (size_t)c->field->order, sizeof *k.of_element);
    for (int a = 0; k.of_element && a < c->field->order; a++) k.of_element[a] = packed_number(&k, (uint32_t)a);
    return k;
}

/* `even` says whether p is 2. The digits of one term may be as large as p. */
INLINE uint64_t packed_sum(const packing *k, int even, uint64_t a, uint64_t b) {
    if (even) return a ^ b;
    return a + b - ((a + b + k->gaps) >> (k->digit_bits - 1) & k->ones) * (uint64_t)k->p;
}

INLINE uint64_t packed_difference(const packing *k, uint64_t a, uint64_t b) {
    return k->p == 2 ? a ^ b : packed_sum(k, 0, a, k->ones * (uint64_t)k->p - b);
}

/* The multiple by `factor` of `count` entries. */
INLINE uint64_t packed_multiple(const field *f, const packing *k, element factor, const element *entries, int count) {
    uint64_t vector = 0;
    for (int i = 0; i < count; i++)
        vector |= k->of_element[decode(f, times(f, factor, entries[i]))] << i * k->entry_bits;
    return vector;
}

/* A number of `64 - shift` bits that depends on all digits. */
INLINE size_t slot_of(uint64_t vector, int shift) { return (size_t)(vector * 0x9e3779b97f4a7c15u >> shift); }
