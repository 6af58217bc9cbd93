/*
 * Subcodes with a small support, from random information sets.
 *
 * The matrix is the redundancy of a systematic generator, followed by `checks` columns on which the subcode
 * must have full rank (none, unless another is to be avoided). Each round makes `swaps` random exchanges in the
 * information set, and shuffles the rows. For r = 1 it tries each row, and then takes Stern's step: it matches
 * sums of up to `terms` of the first `breadth` rows with those of the next `breadth`, on `window` random
 * columns, and tries at most `matches` differences. For r > 1 it starts from each of the `breadth` lightest
 * rows, and keeps adding the row that widens the support least.
 *
 * Options: r, checks, bound, enough, rounds, seed, swaps, breadth, terms, window, matches. Only supports below
 * the bound count, and one as small as `enough` ends the walk. Path: the round. A unit always begins at the
 * given information set. Results: the best support, in which row i is i, and column j is rows + j.
 */

/* Two terms. A missing one is on the zero row, which comes after the others. */
typedef struct {
    uint64_t key;
    uint32_t next;
    int row[2];
    element factor[2];
} row_pair;

typedef struct {
    call *call;
    int r, checks, bound, enough, breadth, terms, window;
    int redundancy, check_offset; /* in columns */
    size_t stride, blocks;        /* a binary row has 8 columns to an element; `blocks` of 64 hold the redundancy */
    uint64_t random;
    element *rows, *scratch, *basis;
    int *names, *order, *weights, *chosen, *basis_pivots;
    uint64_t *masks, *support;
    packing packing;
    uint64_t *term_keys;
    row_pair *pairs; /* from 1 on */
    uint32_t *slots, pair_count;
    int slot_bits;
    int64_t matches_left;
} sampler;

INLINE int random_below(sampler *s, int limit) {
    s->random += 0x9e3779b97f4a7c15u;
    return (int)((scramble(scramble(s->random)) >> 32) * (uint64_t)limit >> 32);
}

typedef uint64_t bit_block __attribute__((may_alias));

INLINE element *sampled_row(const sampler *s, int row) { return s->rows + row * s->stride; }

INLINE element sampled_entry(const int binary, const element *row, int column) {
    return binary ? ((const bit_block *)row)[column >> 6] >> (column & 63) & 1 : row[column];
}

INLINE uint64_t nonzero_bits(const int binary, const element *row, size_t block) {
    return binary ? ((const bit_block *)row)[block] : ~block_zeros(row + block * BLOCK);
}

INLINE int redundancy_weight(const sampler *s, const int binary, const element *row) {
    int weight = 0;
    for (size_t block = 0; block < s->blocks; block++) weight += __builtin_popcountll(nonzero_bits(binary, row, block));
    return weight;
}

/* target = a + factor * b */
INLINE void add_sampled(const sampler *s, const int binary, element *target, const element *a, element factor,
                        const element *b) {
    if (!binary) combine(s->call->field, target, a, factor, b, s->stride);
    else for (size_t i = 0, n = s->stride; i < n; i += SPAN) AT(target, i) = AT(a, i) ^ (AT(b, i) & (element)-factor);
}

/* A random row leaves the information set for a random column of its support. */
INLINE void exchange_column(sampler *s, const int binary) {
    const field *f = s->call->field;
    const int rows = s->call->rows, leaving = random_below(s, rows);
    element *row = sampled_row(s, leaving), *pivot_row = s->scratch;
    if (!s->redundancy || !redundancy_weight(s, binary, row)) return;
    int column = random_below(s, s->redundancy);
    while (!sampled_entry(binary, row, column)) column = random_below(s, s->redundancy);
    element scale = inverse(f, sampled_entry(binary, row, column));
    /* The column now stands for the one that left. The extra 1 in the pivot row gives it those entries. */
    if (binary) {
        copy_row(pivot_row, row, s->stride);
        ((bit_block *)pivot_row)[column >> 6] ^= (uint64_t)1 << (column & 63);
    } else {
        row[column] = 1;
        combine(f, row, sampled_row(s, rows), scale, row, s->stride);
        copy_row(pivot_row, row, s->stride);
        pivot_row[column] = plus(f, scale, 1);
    }
    const sampler fixed = *s; /* a copy that the stores below cannot alias */
    for (int i = 0; i < rows; i++) {
        element *other = sampled_row(&fixed, i), value = sampled_entry(binary, other, column);
        if (i != leaving && (binary || value))
            add_sampled(&fixed, binary, other, other, binary ? value : negative(f, value), pivot_row);
    }
    int name = s->names[leaving];
    s->names[leaving] = s->names[rows + column];
    s->names[rows + column] = name;
}

/* The `chosen` rows, and the columns in `support`. */
static void keep_support(sampler *s, int count) {
    call *c = s->call;
    c->result_count = 0;
    for (int i = 0; i < count; i++) c->results[c->result_count++] = s->names[s->chosen[i]];
    for (int column = 0; column < s->redundancy; column++)
        if (has_bit(s->support, column)) c->results[c->result_count++] = s->names[c->rows + column];
    s->bound = (int)c->result_count;
    if (s->bound <= s->enough) c->halted = 1;
}

/* Whether the checks of a row are independent of the first `rank` in the basis. If so, they follow those. */
static int extends_basis(sampler *s, int binary, const element *row, int rank) {
    if (!s->checks) return 1;
    const field *f = s->call->field;
    size_t stride = padded(s->checks);
    element *rest = s->basis + rank * stride;
    for (int j = 0; j < s->checks; j++) rest[j] = sampled_entry(binary, row, s->check_offset + j);
    for (int i = 0; i < rank; i++) {
        const element *earlier = s->basis + i * stride;
        element factor = times(f, rest[s->basis_pivots[i]], clearing_factor(f, earlier[s->basis_pivots[i]]));
        combine(f, rest, rest, factor, earlier, stride);
    }
    for (int j = 0; j < s->checks; j++)
        if (rest[j]) return s->basis_pivots[rank] = j, 1;
    return 0;
}

/* A light word, which is not zero on the first `count` chosen rows. */
static void offer_word(sampler *s, int binary, const element *word, int count) {
    if (!extends_basis(s, binary, word, 0)) return;
    for (size_t block = 0; block < s->blocks; block++) s->support[block] = nonzero_bits(binary, word, block);
    keep_support(s, count);
}

/* `sum` is the sum of the pair `right`. */
INLINE void try_match(sampler *s, const int binary, const row_pair *left, const row_pair *right, const element *sum) {
    const field *f = s->call->field;
    const int none = s->call->rows, count = 2 + (left->row[1] != none) + (right->row[1] != none);
    const element *first = sampled_row(s, left->row[0]), *second = sampled_row(s, left->row[1]);
    if (binary) {
        int weight = count;
        for (size_t i = 0; i < s->blocks; i++)
            weight += __builtin_popcountll(nonzero_bits(1, sum, i) ^ nonzero_bits(1, first, i) ^ nonzero_bits(1, second, i));
        if (__builtin_expect(weight >= s->bound, 1)) return;
    }
    element *word = s->scratch + s->stride;
    add_sampled(s, binary, word, sum, negative(f, left->factor[0]), first);
    if (left->row[1] != none) add_sampled(s, binary, word, word, negative(f, left->factor[1]), second);
    if (count + redundancy_weight(s, binary, word) >= s->bound) return;
    for (int i = 0, place = 0; i < 4; i++) {
        int row = (i < 2 ? left : right)->row[i % 2];
        if (row != none) s->chosen[place++] = row;
    }
    offer_word(s, binary, word, count);
}

INLINE void store_or_match(sampler *s, const int binary, const int stores, row_pair pair) {
    uint32_t *slot = s->slots + slot_of(pair.key, 64 - s->slot_bits);
    if (stores) {
        pair.next = *slot;
        s->pairs[*slot = ++s->pair_count] = pair;
        return;
    }
    int has_sum = 0;
    for (uint32_t i = *slot; i && s->matches_left > 0; i = s->pairs[i].next) {
        if (s->pairs[i].key != pair.key) continue;
        if (!has_sum++) {
            const element *first = sampled_row(s, pair.row[0]);
            if (pair.factor[0] != 1) {
                add_sampled(s, binary, s->scratch, sampled_row(s, s->call->rows), pair.factor[0], first);
                first = s->scratch;
            }
            add_sampled(s, binary, s->scratch, first, pair.factor[1], sampled_row(s, pair.row[1]));
        }
        s->matches_left--;
        try_match(s, binary, s->pairs + i, &pair, s->scratch);
    }
}

/* The sums that are stored begin with the coefficient 1. */
INLINE void sweep_pairs(sampler *s, const int binary, const int stores) {
    const field *f = s->call->field;
    const int units = binary ? 1 : f->order - 1, first = stores ? 0 : s->breadth, end = first + s->breadth;
    for (int i = first; i < end; i++)
        for (int a = 1; a <= (stores ? 1 : units); a++) {
            const uint64_t key = s->term_keys[(size_t)i * units + a - 1];
            const element factor = binary ? 1 : encode(f, a);
            store_or_match(s, binary, stores, (row_pair){key, 0, {s->order[i], s->call->rows}, {factor, 1}});
            for (int j = i + 1; j < end && s->terms > 1; j++)
                for (int b = 1; b <= units; b++) {
                    uint64_t both = packed_sum(&s->packing, binary || s->packing.p == 2, key,
                                               s->term_keys[(size_t)j * units + b - 1]);
                    row_pair pair = {both, 0, {s->order[i], s->order[j]}, {factor, binary ? 1 : encode(f, b)}};
                    store_or_match(s, binary, stores, pair);
                }
        }
}

INLINE void sample_words(sampler *s, const int binary, int64_t matches) {
    const field *f = s->call->field;
    for (int row = 0; row < s->call->rows; row++)
        if (1 + redundancy_weight(s, binary, sampled_row(s, row)) < s->bound) {
            s->chosen[0] = row;
            offer_word(s, binary, sampled_row(s, row), 1);
        }
    if (!s->terms) return;
    int columns[64];
    element entries[64];
    for (int j = 0; j < s->window; j++) columns[j] = random_below(s, s->redundancy);
    uint64_t *key = s->term_keys;
    for (int i = 0; i < 2 * s->breadth; i++) {
        for (int j = 0; j < s->window; j++) entries[j] = sampled_entry(binary, sampled_row(s, s->order[i]), columns[j]);
        for (int a = 1; a < f->order; a++) *key++ = packed_multiple(f, &s->packing, encode(f, a), entries, s->window);
    }
    memset(s->slots, 0, sizeof *s->slots << s->slot_bits);
    s->pair_count = 0;
    s->matches_left = matches;
    sweep_pairs(s, binary, 1);
    sweep_pairs(s, binary, 0);
}

/* The row that is not yet chosen, extends the basis, and leaves the smallest support below `limit`; or -1. */
static int narrowest_row(sampler *s, int binary, int rank, int limit) {
    int best = -1;
    for (int i = 0; i < s->call->rows; i++) {
        int row = s->order[i], size = 0;
        for (size_t block = 0; block < s->blocks; block++)
            size += __builtin_popcountll(s->support[block] | s->masks[row * s->blocks + block]);
        if (size >= limit) continue;
        int is_new = 1;
        for (int j = 0; j < rank; j++) is_new &= s->chosen[j] != row;
        if (is_new && extends_basis(s, binary, sampled_row(s, row), rank)) best = row, limit = size;
    }
    return best;
}

static void sample_subcodes(sampler *s, int binary) {
    const int rows = s->call->rows;
    for (int row = 0; row < rows; row++) {
        uint64_t *mask = s->masks + row * s->blocks;
        for (size_t block = 0; block < s->blocks; block++) mask[block] = nonzero_bits(binary, sampled_row(s, row), block);
        s->weights[row] = extends_basis(s, binary, sampled_row(s, row), 0) ? count_bits(mask, s->blocks) : INT32_MAX;
    }
    for (int start = 0; start < s->breadth; start++) {
        int row = s->order[0], rank = 0;
        for (int i = 1; i < rows; i++)
            if (s->weights[s->order[i]] < s->weights[row]) row = s->order[i];
        s->weights[row] = INT32_MAX;
        memset(s->support, 0, s->blocks * sizeof *s->support);
        while (row >= 0 && extends_basis(s, binary, sampled_row(s, row), rank)) {
            for (size_t block = 0; block < s->blocks; block++) s->support[block] |= s->masks[row * s->blocks + block];
            s->chosen[rank++] = row;
            row = rank < s->r ? narrowest_row(s, binary, rank, s->bound - s->r) : -1;
        }
        if (rank == s->r) keep_support(s, rank);
    }
}

INLINE void sample_rounds(sampler *s, const int binary) {
    call *c = s->call;
    for (int64_t round = c->replay ? c->path[0] : 0; round < c->options[4] && enter(c, 0, round) != STOP; round++) {
        for (int swap = 0; swap < c->options[6]; swap++) exchange_column(s, binary);
        for (int i = 1; i < c->rows && (s->terms || s->r > 1); i++) {
            int j = random_below(s, i + 1), row = s->order[i];
            s->order[i] = s->order[j];
            s->order[j] = row;
        }
        s->r == 1 ? sample_words(s, binary, c->options[10]) : sample_subcodes(s, binary);
        c->work = c->poll_interval;
    }
}

static int sampling_accepts(const call *c) {
    const int64_t *o = c->options, units = c->field->order - 1;
    if (c->option_count != 11 || o[0] < 1 || o[0] > c->rows || o[1] > c->columns || o[7] > c->rows) return 0;
    return !o[8] || (o[0] == 1 && o[8] <= 2 && 2 * o[7] <= c->rows && o[1] < c->columns &&
                     o[9] * packing_of(c->field).entry_bits <= 64 && count_sums(o[7], o[8], units) / units < 1 << 24);
}

static void sampling(call *c) {
    const int64_t *o = c->options, units = c->field->order - 1;
    const int binary = sizeof(element) == 1 && units == 1;
    const size_t rows = (size_t)c->rows;
    double started = clock_seconds();
    sampler s = {.call = c, .r = (int)o[0], .checks = (int)o[1], .bound = (int)o[2], .enough = (int)o[3],
                 .breadth = (int)o[7], .terms = (int)o[8], .window = (int)o[9], .redundancy = c->columns - (int)o[1],
                 .random = scramble((uint64_t)o[5]), .packing = new_packing(c), .slot_bits = 1};
    s.check_offset = (int)padded(s.redundancy);
    s.blocks = (size_t)s.check_offset / BLOCK;
    s.stride = s.check_offset + (s.checks ? padded(s.checks) : 0);
    if (binary) s.stride = (s.stride / 8 + SPAN - 1) / SPAN * SPAN;
    size_t pairs = s.terms ? s.breadth + (s.terms > 1 ? (size_t)s.breadth * (s.breadth - 1) / 2 * units : 0) : 0;
    while ((size_t)1 << s.slot_bits < 4 * pairs) s.slot_bits++;
    s.rows = allocate_rows(c, rows + 1, s.stride);
    s.scratch = allocate_rows(c, 2, s.stride);
    s.basis = allocate_rows(c, (size_t)s.r, padded(s.checks));
    s.basis_pivots = allocate(c, (size_t)s.r, sizeof *s.basis_pivots);
    s.names = allocate(c, rows + s.redundancy, sizeof *s.names);
    s.order = allocate(c, rows, sizeof *s.order);
    s.weights = allocate(c, rows, sizeof *s.weights);
    s.chosen = allocate(c, (size_t)s.r + 4, sizeof *s.chosen);
    s.masks = allocate(c, s.r > 1 ? rows : 0, s.blocks * sizeof *s.masks);
    s.support = allocate(c, s.blocks, sizeof *s.support);
    s.term_keys = allocate(c, s.terms ? 2 * (size_t)s.breadth * units : 0, sizeof *s.term_keys);
    s.pairs = allocate(c, pairs + 1, sizeof *s.pairs);
    s.slots = allocate(c, (size_t)1 << s.slot_bits, sizeof *s.slots);
    c->results = allocate(c, rows + s.redundancy, sizeof *c->results);
    if (c->failed) return;
    for (int i = 0; i < c->rows + s.redundancy; i++) s.names[i] = i;
    for (int i = 0; i < c->rows; i++) {
        element *row = sampled_row(&s, s.order[i] = i);
        for (int j = 0; j < c->columns; j++) {
            int column = j < s.redundancy ? j : j - s.redundancy + s.check_offset;
            if (binary) ((bit_block *)row)[column >> 6] |= (uint64_t)entry(c, i, j) << (column & 63);
            else row[column] = entry(c, i, j);
        }
    }
    allow_for_setup(c, started);
    binary ? sample_rounds(&s, 1) : sample_rounds(&s, 0);
}
