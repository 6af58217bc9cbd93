/*
 * Count the non-zero subcodes by dimension and support size.
 *
 * A node is a reduced echelon matrix of messages, and a child puts one more row on top. Children are
 * numbered by decreasing pivot, then along a Gray code over the prime field on the free entries.
 *
 * Options: how many leading rows may hold a pivot; the subcodes then avoid the span of the others.
 * Path: the children's numbers, for which q^rows must fit 62 bits.
 * Results: the counts by (dimension, support size).
 */

typedef struct {
    call *call;
    size_t stride;
    int degree;
    element *matrix, *words, *supports;
    element basis[16]; /* of the field over its prime field */
} subspace_walk;

/* Gray digit `place` belongs to one free row and one element of the basis. */
INLINE void add_digit(subspace_walk *w, element *word, const int *free_rows, int place, int digit) {
    const field *f = w->call->field;
    element factor = times(f, encode(f, digit), w->basis[place % w->degree]);
    combine(f, word, word, factor, w->matrix + free_rows[place / w->degree] * w->stride, w->stride);
}

static void extend_subspace(subspace_walk *w, int depth, int below, const int *inherited, int free_count) {
    call *c = w->call;
    const int p = c->field->characteristic;
    element *word = w->words + depth * w->stride, *support = w->supports + depth * w->stride;
    int free_rows[64], counter[65];
    memcpy(free_rows, inherited, free_count * sizeof *free_rows);
    int64_t first = 0, count = 1;
    for (int i = 0; i < free_count; i++) count *= c->field->order;
    for (int pivot = below - 1; pivot >= 0; pivot--) {
        int64_t number = depth < c->replay && c->path[depth] > first ? c->path[depth] - first : 0, rest = number;
        int places = free_count * w->degree;
        for (int place = 0; place <= places; place++, rest /= p) counter[place] = (int)(rest % p);
        copy_row(word, w->matrix + pivot * w->stride, w->stride);
        for (int place = 0; number && place < places; place++)
            add_digit(w, word, free_rows, place, (counter[place] - counter[place + 1] + p) % p);
        while (number < count) {
            enum step step = enter(c, depth, first + number);
            if (step == STOP) return;
            for (size_t i = 0; i < w->stride; i += SPAN) AT(support + w->stride, i) = AT(support, i) | AT(word, i);
            c->work += (int64_t)(w->stride / BLOCK);
            if (step == VISIT)
                c->results[(size_t)(depth + 1) * (c->columns + 1) + row_weight(support + w->stride, w->stride)]++;
            if (pivot) extend_subspace(w, depth + 1, pivot, free_rows, free_count);
            if (++number == count) break;
            int place = 0;
            while (++counter[place] == p) counter[place++] = 0;
            add_digit(w, word, free_rows, place, 1);
        }
        free_rows[free_count++] = pivot;
        first += count;
        count *= c->field->order;
    }
}

static int subspaces_accepts(const call *c) {
    return c->option_count == 1 && c->options[0] <= c->rows && power_is_below(c->field->order, c->rows, 0x1p62);
}

static void subspaces(call *c) {
    int leading = (int)c->options[0], free_rows[64];
    subspace_walk w = {.call = c, .stride = padded(c->columns), .matrix = load_columns(c, 0, c->columns)};
    for (int power = 1; power < c->field->order; power *= c->field->characteristic)
        w.basis[w.degree++] = encode(c->field, power);
    w.words = allocate_rows(c, (size_t)leading, w.stride);
    w.supports = allocate_rows(c, (size_t)leading + 1, w.stride);
    c->results = allocate(c, c->result_count = (size_t)(leading + 1) * (c->columns + 1), sizeof *c->results);
    for (int row = leading; row < c->rows; row++) free_rows[row - leading] = row;
    if (!c->failed) extend_subspace(&w, 0, leading, free_rows, c->rows - leading);
}
