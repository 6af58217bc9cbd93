/*
 * The weights of all words in a coset of a code over GF(p), by the Walsh-Hadamard transform or its p-ary form.
 *
 * The columns are counted by their entries x on the rows that span the code. Each stage then trades one digit
 * of x for one digit of the message. The 16-bit counters of a vector belong to as many different cosets.
 */

typedef uint16_t counters __attribute__((vector_size(WIDTH), may_alias));

#define COUNTERS (WIDTH / 2)
#define LARGEST_RADIX 31

/* `stages` stages at once, on the binary digits from that of `step` on. */
INLINE void binary_stages(counters *table, size_t size, size_t step, int stages) {
    const int count = 1 << stages;
    for (counters *block = table; block < table + size; block += count * step)
        for (counters *first = block; first < block + step; first++) {
            counters v[8];
            for (int i = 0; i < count; i++) v[i] = first[i * step];
#pragma GCC unroll 3
            for (int stage = 0; stage < stages; stage++)
#pragma GCC unroll 8
                for (int i = 0; i < count; i++) {
                    if (i >> stage & 1) continue;
                    counters a = v[i], b = v[i + (1 << stage)];
                    v[i] = a + b;
                    v[i + (1 << stage)] = a - b;
                }
            for (int i = 0; i < count; i++) first[i * step] = v[i];
        }
}

/* table[m] becomes the sum of (-1)^(m . x) table[x]. Large tables go by eighths, which stay in the cache. */
static void binary_transform(counters *table, size_t size) {
    size_t step = 1;
    if (size * WIDTH > 16384) {
        for (step = size / 8; size; size -= step) binary_transform(table + size - step, step);
        size = 8 * step;
    }
    for (; 8 * step <= size; step *= 8) binary_stages(table, size, step, 3);
    if (4 * step == size) binary_stages(table, size, step, 2);
    if (2 * step == size) binary_stages(table, size, step, 1);
}

/* The columns with any digit a of x, on which the word has the value c once m times that digit is added. */
INLINE counters gather_value(const counters *first, size_t step, int p, int m, int c) {
    counters sum = first[c];
#pragma GCC unroll 7
    for (int a = 1; a < p; a++) {
        c += c < m ? p - m : -m;
        sum += first[a * step + c];
    }
    return sum;
}

/*
 * table[x * p + c] counts the columns with the entries x on which the coset's leader is c. The last stage needs
 * only the value 0, and writes to weights[m] how many of the `columns` do not have it.
 */
INLINE void odd_transform(counters *table, size_t size, int p, uint16_t columns, counters *restrict weights) {
    const size_t last = size / p;
    for (size_t step = 1; step < last; step *= p)
        for (size_t block = 0; block < size; block += p * step)
            for (counters *first = table + block * p; first < table + (block + step) * p; first += p) {
                counters before[LARGEST_RADIX * LARGEST_RADIX];
#pragma GCC unroll 7
                for (int a = 0; a < p; a++)
#pragma GCC unroll 7
                    for (int c = 0; c < p; c++) before[a * p + c] = first[a * step * p + c];
#pragma GCC unroll 7
                for (int m = 0; m < p; m++)
#pragma GCC unroll 7
                    for (int c = 0; c < p; c++) first[m * step * p + c] = gather_value(before, p, p, m, c);
            }
    for (size_t x = 0; x < last; x++)
#pragma GCC unroll 7
        for (int m = 0; m < p; m++) weights[m * last + x] = columns - gather_value(table + x * p, last * p, p, m, 0);
}
