/*
 * The weights of all words of a long code, at a cost for each word that hardly depends on the length.
 *
 * The tree is that of distribution.h, on a generator matrix: a leaf is a coset of the last `tail` rows. Over
 * GF(p^e), a column y stands for the (q - 1) / (p - 1) *readings* y -> lowest digit of a y, with a up to GF(p);
 * q / p of them are not zero unless y is. So the tail is a code of dimension e * tail over GF(p). Its messages are
 * numbers in base q, or in base p. The first `spread` digits go across vectors, and the others into the transform.
 *
 * "transform" counts the words. Options: tail, spread. Results: as in distribution.h.
 * "lightest" finds the lightest word that is not zero on the `leading` rows. Options: tail, spread, leading,
 * bound, enough; the last two as in words.h. Results: the weight, the tail's message, the path.
 */
#include "butterflies.h"

/* So many readings are transformed at a time: twice their weight fits a counter. */
#define CHUNK 32767
/* Neighbouring words are counted apart, so that one increment need not wait for another. */
#define TALLIES 4

typedef struct {
    uint32_t place;   /* in the table, from the digits that are transformed */
    uint32_t pattern; /* from the other digits */
} reading;

typedef struct {
    call *call;
    int head, leading, bound, enough, per_column;
    size_t stride, count, size, spread, scale; /* `count` readings; p^digits twice; counter / weight */
    element *matrix, *sums, *values, *lowest_digits;
    reading *readings;
    counters *patterns, *table, *weights;
    uint32_t *totals; /* only with several chunks */
    int64_t *tallies; /* only for counting */
} coset_walk;

/* Binary patterns are signs, and come with their negatives. Odd ones are the values of the messages. */
INLINE size_t patterns_per_pass(const coset_walk *w) { return w->spread << (w->call->field->characteristic == 2); }

static void fill_patterns(coset_walk *w, size_t passes) {
    const size_t p = (size_t)w->call->field->characteristic, spread = w->spread;
    element *products = allocate_rows(w->call, spread, 1);
    for (size_t lane = 0; products && lane < passes * COUNTERS; lane++) {
        /* The lanes that are left over repeat the first messages. */
        for (size_t unit = 1, message = lane % spread; unit < spread; unit *= p, message /= p)
            for (size_t x = unit, digit = message % p; x < p * unit; x++)
                products[x] = (element)(products[x - unit] + digit - (products[x - unit] + digit >= p ? p : 0));
        counters *patterns = w->patterns + lane / COUNTERS * patterns_per_pass(w);
        for (size_t x = 0; x < patterns_per_pass(w); x++)
            patterns[x][lane % COUNTERS] = p > 2 ? products[x] : (products[x / 2] ^ x) & 1 ? 1 : UINT16_MAX;
    }
}

static void fill_readings(coset_walk *w) {
    call *c = w->call;
    const field *f = c->field;
    const int p = f->characteristic, q = f->order;
    int index = 0;
    /* The factors whose highest digit is 1 are one from each class modulo GF(p). */
    for (int unit = 1; unit < q; unit *= p)
        for (int factor = unit; factor < 2 * unit; factor++, index++) {
            element *lowest = w->lowest_digits + 256 * index, digits[256] = {0};
            for (int a = 0; a < q; a++)
                lowest[encode(f, a)] = (element)(decode(f, times(f, encode(f, factor), encode(f, a))) % p);
            for (int a = 0; a < q; a++)
                for (int power = 1; power < q; power *= p)
                    digits[encode(f, a)] += (element)(power * lowest[times(f, encode(f, power), encode(f, a))]);
            for (int j = 0; j < c->columns; j++) {
                uint32_t x = 0, spread = (uint32_t)w->spread;
                for (int row = c->rows - 1; row >= w->head; row--) x = x * q + digits[w->matrix[row * w->stride + j]];
                w->readings[(size_t)index * c->columns + j] =
                    p == 2 ? (reading){x / spread, x % spread * 2} : (reading){x / spread * p, x % spread};
            }
        }
}

INLINE void weigh_odd(coset_walk *w, const counters *patterns, size_t first, size_t end, int p) {
    counters *table = memset(w->table, 0, w->size * p * WIDTH);
    const reading *readings = w->readings;
    const element *values = w->values;
    for (size_t i = first; i < end; i++) {
        counters *counts = table + readings[i].place, value = patterns[readings[i].pattern] + values[i];
        value -= (counters)(value >= (uint16_t)p) & (uint16_t)p;
#pragma GCC unroll 7
        for (int c = 0; c < p; c++) counts[c] -= (counters)(value == (uint16_t)c);
    }
    odd_transform(table, w->size, p, (uint16_t)(end - first), w->weights);
}

/* Twice the weight is the number of readings less the sum of their signs. */
static void weigh_binary(coset_walk *w, const counters *patterns, size_t first, size_t end) {
    counters *table = memset(w->weights, 0, w->size * WIDTH);
    const reading *readings = w->readings;
    const element *values = w->values;
    table[0] += (uint16_t)(end - first);
    for (size_t i = first; i < end; i++) table[readings[i].place] += patterns[readings[i].pattern + values[i]];
    binary_transform(table, w->size);
}

static void weigh(coset_walk *w, const counters *patterns, size_t first, size_t end) {
    switch (w->call->field->characteristic) {
    case 2: weigh_binary(w, patterns, first, end); break;
    case 3: weigh_odd(w, patterns, first, end, 3); break;
    case 5: weigh_odd(w, patterns, first, end, 5); break;
    case 7: weigh_odd(w, patterns, first, end, 7); break;
    default: weigh_odd(w, patterns, first, end, w->call->field->characteristic);
    }
}

typedef uint16_t counter __attribute__((may_alias));

#define SCALED_WEIGHT(i) (chunked ? totals[i] : weights[i])

INLINE void tally_words(coset_walk *w, size_t live, int started, int chunked) {
    const counter *weights = (const counter *)w->weights;
    const uint32_t *totals = w->totals;
    const size_t range = w->scale * w->call->columns + 1, end = w->size * COUNTERS;
    int64_t *tallies[TALLIES];
    for (int i = 0; i < TALLIES; i++) tallies[i] = w->tallies + (i + (started ? 0 : TALLIES)) * range;
    for (size_t i = 0; i < end; i += COUNTERS) {
        if (live >= COUNTERS) {
#pragma GCC unroll 32
            for (int lane = 0; lane < COUNTERS; lane++) tallies[lane % TALLIES][SCALED_WEIGHT(i + lane)]++;
        } else {
            for (size_t lane = 0; lane < live; lane++) tallies[0][SCALED_WEIGHT(i + lane)]++;
        }
    }
}

INLINE void find_lightest(coset_walk *w, size_t first_lane, int started, int chunked) {
    call *c = w->call;
    const counter *weights = (const counter *)w->weights;
    const uint32_t *totals = w->totals;
    const size_t end = w->size * COUNTERS;
    uint32_t least_total = UINT32_MAX;
    uint16_t least_weight = UINT16_MAX;
    if (chunked) for (size_t i = 0; i < end; i++) least_total = totals[i] < least_total ? totals[i] : least_total;
    else for (size_t i = 0; i < end; i++) least_weight = weights[i] < least_weight ? weights[i] : least_weight;
    if ((chunked ? least_total : least_weight) >= w->bound * w->scale) return;
    size_t on_leading_rows = 1;
    for (int row = w->head; row < w->leading; row++) on_leading_rows *= (size_t)c->field->order;
    for (size_t i = 0; i < end; i++) {
        if (SCALED_WEIGHT(i) >= w->bound * w->scale) continue;
        size_t message = (first_lane + i % COUNTERS) % w->spread + i / COUNTERS * w->spread;
        if (!started && message % on_leading_rows == 0) continue;
        c->results[0] = w->bound = (int)(SCALED_WEIGHT(i) / w->scale);
        c->results[1] = (int64_t)message;
        memcpy(c->results + 2, c->path, w->head * sizeof *c->path);
        c->result_count = (size_t)w->head + 2;
    }
    if (c->result_count && w->bound <= w->enough) c->halted = 1;
}

static void visit_coset(coset_walk *w, element *leader, int started) {
    const size_t columns = (size_t)w->call->columns, end = w->size * COUNTERS;
    if (w->per_column == 1) w->values = leader;
    for (int i = 0; w->per_column > 1 && i < w->per_column; i++) {
        const element *lowest = w->lowest_digits + 256 * i;
        element *values = w->values + i * columns;
        for (size_t j = 0; j < columns; j++) values[j] = lowest[leader[j]];
    }
    for (size_t lane = 0; lane < w->spread; lane += COUNTERS) {
        uint32_t *restrict totals = w->totals;
        if (totals) memset(totals, 0, end * sizeof *totals);
        for (size_t first = 0; first < w->count; first += CHUNK) {
            const counters *patterns = w->patterns + lane / COUNTERS * patterns_per_pass(w);
            weigh(w, patterns, first, w->count - first < CHUNK ? w->count : first + CHUNK);
            const counter *weights = (const counter *)w->weights;
            for (size_t i = 0; totals && i < end; i++) totals[i] += weights[i];
        }
        if (w->tallies && totals) tally_words(w, w->spread - lane, started, 1);
        else if (w->tallies) tally_words(w, w->spread - lane, started, 0);
        else if (totals) find_lightest(w, lane, started, 1);
        else find_lightest(w, lane, started, 0);
        w->call->work += (int64_t)(w->count + 8 * w->size);
    }
}

static void extend_leader(coset_walk *w, int row, int started) {
    call *c = w->call;
    element *sum = w->sums + row * w->stride, *next = sum + w->stride;
    if (!started && row == w->leading) return;
    for (int coefficient = 0; coefficient < (started ? c->field->order : 2); coefficient++) {
        enum step step = enter(c, row, coefficient);
        if (step == STOP) return;
        if (step == SKIP) continue;
        combine(c->field, next, sum, encode(c->field, coefficient), w->matrix + row * w->stride, w->stride);
        if (row + 1 < w->head) extend_leader(w, row + 1, started || coefficient);
        else visit_coset(w, next, started || coefficient);
    }
}

static coset_walk prepare_cosets(call *c) {
    const size_t p = (size_t)c->field->characteristic, q = (size_t)c->field->order;
    coset_walk w = {.call = c, .head = c->rows - (int)c->options[0], .leading = c->rows, .stride = padded(c->columns),
                    .per_column = (int)((q - 1) / (p - 1)), .size = 1, .spread = 1, .scale = p == 2 ? q : q / p};
    for (int row = w.head; row < c->rows; row++) w.size *= q;
    for (int digit = 0; digit < c->options[1]; digit++) w.size /= p, w.spread *= p;
    w.count = (size_t)w.per_column * c->columns;
    const size_t passes = (w.spread + COUNTERS - 1) / COUNTERS;
    w.matrix = load_columns(c, 0, c->columns);
    w.sums = allocate_rows(c, (size_t)w.head + 1, w.stride);
    w.values = allocate_rows(c, 1, w.count);
    w.lowest_digits = allocate_rows(c, (size_t)w.per_column, 256);
    w.readings = allocate(c, w.count, sizeof *w.readings);
    w.patterns = allocate(c, passes * patterns_per_pass(&w), WIDTH);
    w.weights = allocate(c, w.size, WIDTH);
    if (p > 2) w.table = allocate(c, w.size * p, WIDTH);
    if (w.count > CHUNK) w.totals = allocate(c, w.size * COUNTERS, sizeof *w.totals);
    if (c->failed) return w;
    fill_patterns(&w, passes);
    fill_readings(&w);
    return w;
}

static int cosets_fit(const call *c) {
    const int64_t tail = c->options[0], spread = c->options[1], p = c->field->characteristic, q = c->field->order;
    int degree = 0;
    for (int64_t power = 1; power < q; power *= p) degree++;
    return tail < c->rows && spread < degree * tail && p <= LARGEST_RADIX && power_is_below(q, tail, 0x1p27) &&
           power_is_below(p, spread, 1025) && c->columns >= 1 && q * c->columns < 1 << 30;
}

static int transform_accepts(const call *c) { return c->option_count == 2 && cosets_fit(c); }

static void transform(call *c) {
    coset_walk w = prepare_cosets(c);
    const size_t weights = (size_t)c->columns + 1, range = w.scale * c->columns + 1;
    w.tallies = allocate(c, 2 * TALLIES * range, sizeof *w.tallies);
    c->results = allocate(c, c->result_count = 2 * weights, sizeof *c->results);
    if (c->failed) return;
    extend_leader(&w, 0, 0);
    for (size_t i = 0; i < 2 * TALLIES; i++)
        for (size_t weight = 0; weight < weights; weight++)
            c->results[i / TALLIES * weights + weight] += w.tallies[i * range + weight * w.scale];
}

static int lightest_accepts(const call *c) { return c->option_count == 5 && c->options[2] <= c->rows && cosets_fit(c); }

static void lightest(call *c) {
    coset_walk w = prepare_cosets(c);
    w.leading = (int)c->options[2];
    w.bound = (int)c->options[3];
    w.enough = (int)c->options[4];
    c->results = allocate(c, (size_t)w.head + 2, sizeof *c->results);
    if (!c->failed) extend_leader(&w, 0, 0);
}
