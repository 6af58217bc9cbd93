/*
 * Linear algebra over GF(2), with 64 entries to a word.
 *
 * Elimination and products go by the method of the four Russians: the sums of eight rows are put in a table,
 * so that one addition does the work of up to eight.
 */

/* A table has to serve this many rows to be worth its 256 additions. */
#define ROWS_PER_TABLE 100

typedef struct {
    uint64_t *words;
    size_t stride; /* in words, for a whole number of vectors */
} packed_matrix;

#define VECTOR_WORDS (WIDTH / 8)

INLINE uint64_t *packed_row(packed_matrix m, int row) { return m.words + row * m.stride; }

/* The entries in columns 8 * octet to 8 * octet + 7. */
INLINE unsigned octet_of(const uint64_t *row, int octet) { return row[octet / 8] >> octet % 8 * 8 & 255; }

/* target = a + b, on the words from `first`, which starts a vector, up to `end` */
INLINE void add_packed(uint64_t *target, const uint64_t *a, const uint64_t *b, size_t first, size_t end) {
    for (size_t i = first; i < end; i += VECTOR_WORDS) AT(target, i) = AT(a, i) ^ AT(b, i);
}

static void swap_packed(packed_matrix m, int a, int b) {
    for (size_t i = 0; i < m.stride; i += VECTOR_WORDS) {
        elements kept = AT(packed_row(m, a), i);
        AT(packed_row(m, a), i) = AT(packed_row(m, b), i);
        AT(packed_row(m, b), i) = kept;
    }
}

static packed_matrix allocate_packed(call *c, int rows, int columns) {
    size_t stride = (padded(columns) / 64 + VECTOR_WORDS - 1) / VECTOR_WORDS * VECTOR_WORDS;
    return (packed_matrix){allocate(c, (size_t)rows, stride * sizeof(uint64_t)), stride};
}

static packed_matrix pack(call *c, const element *entries, int rows, int columns) {
    packed_matrix m = allocate_packed(c, rows, columns);
    for (int i = 0; m.words && i < rows; i++, entries += columns) {
        int j = 0;
        for (elements v; j + SPAN <= columns; j += SPAN) {
            memcpy(&v, entries + j, WIDTH);
            packed_row(m, i)[j / 64] |= plane_bits(v, 0) << j % 64;
        }
        for (; j < columns; j++) packed_row(m, i)[j / 64] |= (uint64_t)entries[j] << j % 64;
    }
    return m;
}

static void unpack_row(const field *f, const uint64_t *row, int columns, element *entries) {
    int j = 0;
    for (; j + 8 <= columns; j += 8) memcpy(entries + j, f->bits[octet_of(row, j / 8)], 8);
    for (; j < columns; j++) entries[j] = (element)has_bit(row, j);
}

static void unpack(const field *f, packed_matrix m, int rows, int columns, element *entries) {
    for (int i = 0; i < rows; i++) unpack_row(f, packed_row(m, i), columns, entries + (size_t)i * columns);
}

/* Up to eight rows, one for each bit of `mask`, from the word `first` on; and their sums if there is a table. */
typedef struct {
    const uint64_t *rows[8];
    unsigned mask;
    size_t first, end;
    packed_matrix table;
} octave;

static void fill_sums(const octave *o) {
    /* This runs through the non-empty subsets of the mask, in increasing order. */
    for (unsigned set = -o->mask & o->mask; o->table.words && set; set = (set - o->mask) & o->mask)
        add_packed(packed_row(o->table, (int)set), packed_row(o->table, (int)(set & (set - 1))),
                   o->rows[__builtin_ctz(set)], o->first, o->end);
}

INLINE void add_each(const octave *o, uint64_t *row, unsigned set) {
    for (; set; set &= set - 1) add_packed(row, row, o->rows[__builtin_ctz(set)], o->first, o->end);
}

INLINE void add_sum(const octave *o, uint64_t *row, unsigned set) {
    if (!o->table.words) add_each(o, row, set);
    else if (set) add_packed(row, row, packed_row(o->table, (int)set), o->first, o->end);
}

static octave new_octave(call *c, int rows_served, packed_matrix like) {
    octave o = {.end = like.stride};
    if (rows_served >= ROWS_PER_TABLE) o.table = allocate_packed(c, 256, c->columns);
    return o;
}

/* Bring the pivot rows for eight columns to `top`, in order and reduced by one another. Return their number. */
static int gather_pivots(packed_matrix m, int top, int rows, int octet, octave *o) {
    int count = 0, found_for[8];
    o->mask = 0;
    for (int i = top; i < rows && count < 8; i++) {
        unsigned entries = octet_of(packed_row(m, i), octet), used = entries & o->mask;
        for (unsigned set = used; set; set &= set - 1) entries ^= octet_of(o->rows[__builtin_ctz(set)], octet);
        if (!entries) continue;
        int bit = __builtin_ctz(entries);
        swap_packed(m, i, top + count);
        uint64_t *row = packed_row(m, top + count);
        add_each(o, row, used);
        for (int other = top; other < top + count; other++)
            if (has_bit(packed_row(m, other), 8 * octet + bit))
                add_packed(packed_row(m, other), packed_row(m, other), row, o->first, o->end);
        o->rows[bit] = row;
        o->mask |= 1u << bit;
        found_for[count++] = bit;
    }
    for (int place = 0; place < count; place++) {
        int least = place;
        for (int i = place + 1; i < count; i++)
            if (found_for[i] < found_for[least]) least = i;
        o->rows[found_for[least]] = packed_row(m, top + place);
        if (least != place) swap_packed(m, top + place, top + least);
        found_for[least] = found_for[place];
    }
    return count;
}

static void eliminate_packed(call *c, int reduced) {
    packed_matrix m = pack(c, c->matrix, c->rows, c->columns);
    octave o = new_octave(c, c->rows, m);
    c->results = allocate(c, (size_t)c->rows, sizeof *c->results);
    if (c->failed) return;
    int top = 0;
    for (int octet = 0; 8 * octet < c->columns && top < c->rows; octet++) {
        o.first = (size_t)octet / WIDTH * VECTOR_WORDS;
        int count = gather_pivots(m, top, c->rows, octet, &o);
        fill_sums(&o);
        for (int i = reduced ? 0 : top; count && i < c->rows; i++)
            if (i < top || i >= top + count) add_sum(&o, packed_row(m, i), octet_of(packed_row(m, i), octet) & o.mask);
        for (unsigned set = o.mask; set; set &= set - 1) c->results[top++] = 8 * octet + __builtin_ctz(set);
        if (must_stop(c, c->rows * (count ? 8 * (o.end - o.first) : BLOCK))) return;
    }
    c->result_count = (size_t)top;
    if (reduced) unpack(c->field, m, c->rows, c->columns, c->matrix);
}

static void multiply_packed(call *c, const element *left_entries, int left_rows, element *product) {
    packed_matrix left = pack(c, left_entries, left_rows, c->rows), right = pack(c, c->matrix, c->rows, c->columns);
    packed_matrix sums = allocate_packed(c, left_rows, c->columns);
    octave o = new_octave(c, left_rows, right);
    if (c->failed) return;
    for (int octet = 0; 8 * octet < c->rows; octet++) {
        o.mask = 0;
        for (int bit = 0; bit < 8 && 8 * octet + bit < c->rows; bit++) {
            o.rows[bit] = packed_row(right, 8 * octet + bit);
            o.mask |= 1u << bit;
        }
        fill_sums(&o);
        for (int i = 0; i < left_rows; i++) add_sum(&o, packed_row(sums, i), octet_of(packed_row(left, i), octet));
        if (must_stop(c, left_rows * 8 * sums.stride)) return;
    }
    unpack(c->field, sums, left_rows, c->columns, product);
}
