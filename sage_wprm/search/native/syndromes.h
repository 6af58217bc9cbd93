/*
 * A word of weight `heavy + light`, by a meeting in the middle: two sums of columns with the same syndrome.
 *
 * The matrix is `checks` parity checks, and then a subcode as in light.h. The heavy sum lies within one half
 * of the columns, and the light one anywhere. The first `label_rows` entries of a syndrome are its label, and
 * the next few its key. A leaf of the tree matches the sums with one label, whose last non-zero entry is 1.
 * It makes them from two short lists that are sorted by label: heads, and tails of up to `longest` later
 * columns. The side with fewer sums goes into a table of 2^`table_bits` entries, as often as it fills it.
 *
 * Options: checks, heavy, light, longest, label_rows, table_bits. Path: three digits of the label's rank.
 * Results: the columns of the first word that is found. A leaf cannot pause, so if words of the subcode crowd
 * one, the unit gives up with the result -1.
 */

#define MOST_TERMS 32
/* The filter has 2^5 bits for each entry of the table, so that few look-ups get past it. */
#define FILTER_BITS 5
#define MOST_WASTED_WORK (1 << 25)

/* Sums of `size` terms. Those of one label go by falling first column, and end with a `first` of 0. */
typedef struct {
    int size;
    uint32_t *start;        /* for each label */
    uint32_t *first, *last; /* columns, counted from 1 */
    uint32_t *terms;        /* column * (q - 1) + coefficient - 1 */
    uint64_t *keys;
} sum_list;

typedef struct {
    sum_list heads, tails;
} sum_side;

typedef struct {
    uint32_t side, head, tail;
} long_sum;

typedef struct {
    uint64_t key;
    uint32_t next;
    long_sum sum;
} stored_sum;

typedef struct {
    call *call;
    subcode subcode;
    packing packing;
    int checks, table_bits;
    uint32_t labels, leaves, radix, label, stored_count;
    uint64_t *term_labels, *term_keys, *packed_labels, *filter;
    sum_side sides[3]; /* heavy in each half, and light */
    int stores_heavy;
    int64_t wasted; /* the work on this leaf's false meetings */
    stored_sum *stored; /* from 1 on */
    uint32_t *slots;
} meeting;

/* Count the sums of each label, or with `keys` allocated, write each one before the last with its label. */
static void list_sums(meeting *m, sum_list *list, uint32_t *terms, int depth, int low, int high, uint64_t label,
                      uint64_t key) {
    const packing *k = &m->packing;
    uint32_t units = (uint32_t)m->call->field->order - 1;
    if (depth == list->size) {
        uint32_t *start = list->start + number_of_packed(k, label);
        if (!list->keys) {
            ++*start;
            return;
        }
        size_t place = --*start;
        list->keys[place] = key;
        list->first[place] = depth ? terms[0] / units + 1 : UINT32_MAX;
        list->last[place] = depth ? (uint32_t)low : 0;
        for (int i = 0; i < depth; i++) list->terms[place * depth + i] = terms[i];
        return;
    }
    for (int column = low; column <= high - list->size + depth; column++)
        for (uint32_t term = column * units; term < (column + 1) * units; term++) {
            terms[depth] = term;
            list_sums(m, list, terms, depth + 1, column + 1, high, packed_sum(k, k->p == 2, label, m->term_labels[term]),
                      packed_sum(k, k->p == 2, key, m->term_keys[term]));
        }
}

static sum_list new_sum_list(meeting *m, int size, int low, int high) {
    call *c = m->call;
    uint32_t terms[MOST_TERMS], total = 0;
    sum_list list = {.size = size, .start = allocate(c, m->labels, sizeof *list.start)};
    if (c->failed) return list;
    list_sums(m, &list, terms, 0, low, high, 0, 0);
    for (uint32_t label = 0; label < m->labels; label++) {
        list.start[label] += total;
        total = list.start[label] + 1;
    }
    list.first = allocate(c, total, sizeof *list.first);
    list.last = allocate(c, total, sizeof *list.last);
    list.terms = allocate(c, total, size * sizeof *list.terms);
    list.keys = allocate(c, total, sizeof *list.keys);
    if (!c->failed) list_sums(m, &list, terms, 0, low, high, 0, 0);
    return list;
}

static sum_side new_sum_side(meeting *m, int size, int longest, int low, int high) {
    int tail = size < longest ? size : longest;
    sum_side side = {.tails = new_sum_list(m, tail, low, high)};
    side.heads = size == 2 * tail ? side.tails : new_sum_list(m, size - tail, low, high);
    return side;
}

static int terms_of_sum(const meeting *m, long_sum sum, uint32_t *terms) {
    const sum_list *heads = &m->sides[sum.side].heads, *tails = &m->sides[sum.side].tails;
    for (int i = 0; i < heads->size; i++) *terms++ = heads->terms[(size_t)sum.head * heads->size + i];
    for (int i = 0; i < tails->size; i++) *terms++ = tails->terms[(size_t)sum.tail * tails->size + i];
    return heads->size + tails->size;
}

static void try_difference(meeting *m, long_sum one, long_sum other) {
    call *c = m->call;
    const field *f = c->field;
    uint32_t terms[2 * MOST_TERMS], units = (uint32_t)f->order - 1;
    int split = terms_of_sum(m, one, terms), weight = split + terms_of_sum(m, other, terms + split);
    int columns[2 * MOST_TERMS];
    element values[2 * MOST_TERMS];
    c->work += weight;
    for (int i = 0; i < weight; i++) {
        columns[i] = (int)(terms[i] / units);
        values[i] = encode(f, (int)(terms[i] % units) + 1);
        if (i < split) continue;
        values[i] = negative(f, values[i]);
        for (int j = 0; j < split; j++)
            if (columns[j] == columns[i]) return;
    }
    for (int row = m->checks - 1; row >= 0; row--) {
        element total = 0;
        for (int i = 0; i < weight; i++) total = plus(f, total, times(f, values[i], entry(c, row, columns[i])));
        if (total) return;
    }
    offer_codeword(c, &m->subcode, columns, values, weight);
}

static __attribute__((noinline)) void look_up_sum(meeting *m, uint64_t key, long_sum sum) {
    call *c = m->call;
    for (uint32_t i = m->slots[slot_of(key, 64 - m->table_bits)]; i && !c->halted; i = m->stored[i].next) {
        if (m->stored[i].key != key) continue;
        int64_t before = c->work;
        try_difference(m, m->stored[i].sum, sum);
        if ((m->wasted += c->work - before) > MOST_WASTED_WORK && !c->halted) {
            c->results[0] = -1;
            c->result_count = (size_t)(c->halted = 1);
        }
    }
}

static void probe_and_clear(meeting *m, uint32_t half);

/*
 * Look up each sum of one side that has the current label, or store it.
 *
 * If the sides have the same size, a light sum within one half is also a heavy one, and would meet itself. So
 * heavy sums are looked up as they are stored, and with `half` above 0 the light ones among them are passed over.
 */
INLINE void sweep_side(meeting *m, uint32_t side, uint32_t half, const int stores, const int even) {
    const sum_list heads = m->sides[side].heads, tails = m->sides[side].tails;
    const packing k = m->packing;
    const int shift = 64 - m->table_bits - FILTER_BITS;
    uint64_t *filter = m->filter, wanted = m->packed_labels[m->label];
    int64_t work = m->labels;
    for (uint32_t label = 0; label < (heads.size ? m->labels : 1) && !m->call->halted; label++) {
        if (!heads.first[heads.start[label]]) continue;
        size_t start = tails.start[number_of_packed(&k, packed_difference(&k, wanted, m->packed_labels[label]))];
        for (size_t head = heads.start[label]; heads.first[head] && !m->call->halted; head++) {
            const uint64_t head_key = heads.keys[head];
            const uint32_t last = heads.last[head], beyond = heads.size ? half : 0;
            if (beyond && heads.first[head] > half) continue;
            size_t tail = start;
            for (; tails.first[tail] > last; tail++) {
                uint64_t key = packed_sum(&k, even, head_key, tails.keys[tail]);
                size_t bit = slot_of(key, shift);
                uint64_t is_known = filter[bit / 64] >> bit % 64 & 1;
                if (__builtin_expect(is_known & (stores ? side < 2 : tails.last[tail] > beyond), 0))
                    look_up_sum(m, key, (long_sum){side, (uint32_t)head, (uint32_t)tail});
                if (!stores) continue;
                uint32_t *slot = m->slots + (bit >> FILTER_BITS), place = ++m->stored_count;
                m->stored[place] = (stored_sum){key, *slot, {side, (uint32_t)head, (uint32_t)tail}};
                *slot = place;
                filter[bit / 64] |= (uint64_t)1 << bit % 64;
                /* These have yet to meet the heavy sums that did not fit. */
                if (__builtin_expect(place >> m->table_bits, 0)) probe_and_clear(m, 0);
            }
            work += 1 + (int64_t)(tail - start);
        }
    }
    m->call->work += work;
}

static void probe_and_clear(meeting *m, uint32_t half) {
    if (!m->stored_count) return;
    for (uint32_t side = 0; side < 3; side++)
        if ((side < 2) != m->stores_heavy)
            m->packing.p == 2 ? sweep_side(m, side, half, 0, 1) : sweep_side(m, side, half, 0, 0);
    memset(m->slots, 0, sizeof *m->slots << m->table_bits);
    memset(m->filter, 0, (size_t)1 << (m->table_bits + FILTER_BITS - 3));
    m->stored_count = 0;
}

/* The labels are 0, and then those from q^i up to 2 q^i for each i. */
static void meet_at_label(meeting *m, uint32_t rank) {
    m->label = 0;
    m->wasted = 0;
    if (rank--) {
        for (m->label = 1; rank >= m->label; m->label *= (uint32_t)m->call->field->order) rank -= m->label;
        m->label += rank;
    }
    for (uint32_t side = 0; side < 3; side++)
        if ((side < 2) == m->stores_heavy)
            m->packing.p == 2 ? sweep_side(m, side, 0, 1, 1) : sweep_side(m, side, 0, 1, 0);
    probe_and_clear(m, m->stores_heavy ? (uint32_t)m->call->columns / 2 : 0);
}

static void walk_labels(meeting *m, int depth, uint32_t first, uint32_t span) {
    for (uint32_t digit = 0; digit < m->radix && first + digit * span < m->leaves; digit++) {
        enum step step = enter(m->call, depth, digit);
        if (step == STOP) return;
        if (step == SKIP) continue;
        if (depth < 2) walk_labels(m, depth + 1, first + digit * span, span / m->radix);
        else meet_at_label(m, first + digit);
    }
}

static void pack_terms(meeting *m, int label_rows) {
    call *c = m->call;
    const field *f = c->field;
    int most = 64 / m->packing.entry_bits, key_rows = m->checks - label_rows < most ? m->checks - label_rows : most;
    element entries[128];
    for (size_t column = 0, term = 0; column < (size_t)c->columns; column++) {
        for (int row = 0; row < label_rows + key_rows; row++) entries[row] = entry(c, row, (int)column);
        for (int coefficient = 1; coefficient < f->order; coefficient++, term++) {
            m->term_labels[term] = packed_multiple(f, &m->packing, encode(f, coefficient), entries, label_rows);
            m->term_keys[term] = packed_multiple(f, &m->packing, encode(f, coefficient), entries + label_rows, key_rows);
        }
    }
}

static int syndromes_accepts(const call *c) {
    const int64_t *o = c->options, units = c->field->order - 1;
    if (c->option_count != 6 || o[0] < 1 || o[0] > c->rows || o[1] < 1 || o[1] > MOST_TERMS || o[2] > o[1]) return 0;
    for (int size = 1; size <= o[3] && size <= o[1]; size++)
        if (count_sums(c->columns, size, units) >= MOST_SUMS) return 0;
    return o[1] <= 2 * o[3] && o[4] <= o[0] && power_is_below(units + 1, o[4], 0x1p25) && o[5] >= 1 && o[5] <= 24;
}

static void syndromes(call *c) {
    const int64_t *o = c->options, units = c->field->order - 1;
    const int heavy = (int)o[1], light = (int)o[2], longest = (int)o[3], half = c->columns / 2;
    double started = clock_seconds();
    meeting m = {.call = c, .subcode.first = (int)o[0], .packing = new_packing(c), .checks = (int)o[0],
                 .table_bits = (int)o[5], .labels = 1, .leaves = 1, .radix = 1, .stores_heavy = heavy == light};
    for (int row = 0; row < o[4]; row++, m.labels *= (uint32_t)units + 1) m.leaves += m.labels;
    while (m.radix * m.radix * m.radix < m.leaves) m.radix++;
    m.term_labels = allocate(c, (size_t)c->columns * units, sizeof *m.term_labels);
    m.term_keys = allocate(c, (size_t)c->columns * units, sizeof *m.term_keys);
    m.packed_labels = allocate(c, m.labels, sizeof *m.packed_labels);
    m.stored = allocate(c, ((size_t)1 << m.table_bits) + 1, sizeof *m.stored);
    m.slots = allocate(c, (size_t)1 << m.table_bits, sizeof *m.slots);
    m.filter = allocate(c, (size_t)1 << m.table_bits, 1 << (FILTER_BITS - 3));
    c->results = allocate(c, (size_t)heavy + light, sizeof *c->results);
    if (c->failed) return;
    for (uint32_t label = 0; label < m.labels; label++) m.packed_labels[label] = packed_number(&m.packing, label);
    pack_terms(&m, (int)o[4]);
    m.sides[0] = new_sum_side(&m, heavy, longest, 0, half);
    m.sides[1] = new_sum_side(&m, heavy, longest, half, c->columns);
    m.sides[2] = new_sum_side(&m, light, longest, 0, c->columns);
    if (c->failed) return;
    allow_for_setup(c, started);
    walk_labels(&m, 0, 0, m.radix * m.radix);
}
