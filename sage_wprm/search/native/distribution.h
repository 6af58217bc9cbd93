/*
 * Count the words of a code by weight.
 *
 * The matrix is the redundancy of a systematic generator. A table holds the span of its last `tail` rows,
 * and the tree chooses the coefficients of the others, the first non-zero one being 1.
 *
 * Options: tail. Path: the coefficients. Results: the counts for the words outside the table's span, one
 * for each line through zero, then the counts for the table's span.
 */

/* Up to this length two weights make one index, which halves the slow part: the increments. */
#define PAIRED_LENGTH 180

typedef struct {
    call *call;
    int head, size, length;
    size_t stride, count, capacity;
    element *redundancy, *sums;
    lanes *table;
    uint32_t *word, *tail_weights, *indices;
    int64_t *pair_counts;
} census;

static void fill_span(census *w, int row, int weight) {
    const field *f = w->call->field;
    element *sum = w->sums + (row - w->head) * w->stride;
    if (row == w->call->rows) {
        w->tail_weights[w->count] = (uint32_t)weight;
        store_word(f, w->table, w->size, w->count++, sum);
        return;
    }
    for (int coefficient = 0; coefficient < f->order; coefficient++) {
        combine(f, sum + w->stride, sum, encode(f, coefficient), w->redundancy + row * w->stride, w->stride);
        fill_span(w, row + 1, weight + (coefficient != 0));
    }
}

INLINE lanes weights_at(const census *w, size_t index, const uint32_t *word, int head_weight, int size, int planes) {
    return distances(w->table, index, word, size, planes) + *(lanes *)(w->tail_weights + index) + (uint32_t)head_weight;
}

INLINE void count_coset(census *w, const element *sum, int head_weight, int size, int planes) {
    uint32_t local[12], *word = size * planes <= 12 ? local : w->word, *restrict indices = w->indices;
    slice(w->call->field, sum, size, planes, word, 1);
    const census fixed = *w;
    int64_t *single = w->call->results + (head_weight ? 0 : w->length + 1), *restrict counts = single;
    size_t total = fixed.capacity;
    if (fixed.pair_counts && head_weight) {
        counts = fixed.pair_counts;
        total /= 2;
        for (size_t i = 0; i < total; i += LANES)
            *(lanes *)(indices + i) = weights_at(&fixed, 2 * i, word, head_weight, size, planes) * (uint32_t)(fixed.length + 1) +
                                      weights_at(&fixed, 2 * i + LANES, word, head_weight, size, planes);
    } else {
        for (size_t i = 0; i < total; i += LANES)
            *(lanes *)(indices + i) = weights_at(&fixed, i, word, head_weight, size, planes);
    }
    for (size_t i = 0; i < total; i += 8)
        for (int j = 0; j < 8; j++) counts[indices[i + j]]++;
    /* The table is padded with zero words, each of which counted `sum` once more. */
    single[head_weight + row_weight(sum, w->stride)] -= (int64_t)(w->capacity - w->count);
    w->call->work += (int64_t)(w->capacity / LANES) * size;
}

static void extend_message(census *w, int row, int weight) {
    call *c = w->call;
    element *sum = w->sums + row * w->stride, *next = sum + w->stride;
    for (int coefficient = 0; coefficient < (weight ? c->field->order : 2); coefficient++) {
        enum step step = enter(c, row, coefficient);
        if (step == STOP) return;
        if (step == SKIP) continue;
        combine(c->field, next, sum, encode(c->field, coefficient), w->redundancy + row * w->stride, w->stride);
        int heavier = weight + (coefficient != 0);
        if (row + 1 < w->head) extend_message(w, row + 1, heavier);
        else FOR_SHAPE(w->size, c->field->planes, count_coset(w, next, heavier, size, planes));
    }
}

static int distribution_accepts(const call *c) {
    return c->option_count == 1 && c->options[0] < c->rows && power_is_below(c->field->order, c->options[0], 0x1p30);
}

static void distribution(call *c) {
    int tail = (int)c->options[0];
    census w = {.call = c, .head = c->rows - tail, .size = c->columns ? (c->columns + 31) / 32 : 1,
                .length = c->rows + c->columns, .stride = padded(c->columns)};
    size_t count = 1, weights = (size_t)w.length + 1, entries = (size_t)w.size * c->field->planes;
    for (int i = 0; i < tail; i++) count *= (size_t)c->field->order;
    w.capacity = table_capacity(count);
    w.redundancy = load_columns(c, 0, c->columns);
    w.sums = allocate_rows(c, (size_t)c->rows + 1, w.stride);
    w.table = allocate(c, w.capacity, entries * sizeof(uint32_t));
    w.word = allocate(c, entries, sizeof *w.word);
    w.tail_weights = allocate(c, w.capacity, sizeof *w.tail_weights);
    w.indices = allocate(c, w.capacity, sizeof *w.indices);
    if (w.length <= PAIRED_LENGTH) w.pair_counts = allocate(c, weights * weights, sizeof *w.pair_counts);
    c->results = allocate(c, c->result_count = 2 * weights, sizeof *c->results);
    if (c->failed) return;
    fill_span(&w, w.head, 0);
    extend_message(&w, 0, 0);
    for (size_t a = 0; w.pair_counts && a < weights; a++)
        for (size_t b = 0; b < weights; b++) {
            c->results[a] += w.pair_counts[a * weights + b];
            c->results[b] += w.pair_counts[a * weights + b];
        }
}
