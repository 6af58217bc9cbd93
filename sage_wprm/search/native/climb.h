/* Chains of flats: contract the given columns, and then greedily the largest class of parallel columns. */

typedef struct {
    uint64_t key;
    int stamp, size;
} parallel_class;

/* Only the first `depth` rows are hashed: a collision costs a good choice, never a wrong level. */
static int column_of_largest_class(const field *f, const element *matrix, int depth, size_t stride, int columns,
                                   const int64_t *levels, parallel_class *classes, size_t slots, int stamp,
                                   uint64_t seed) {
    int best = -1;
    uint64_t best_score = 0;
    for (int column = 0; column < columns; column++) {
        if (levels[column] >= 0) continue;
        int first = pivot_row(matrix, depth, stride, column);
        element scale = first < depth ? inverse(f, matrix[first * stride + column]) : 0;
        uint64_t key = 0;
        for (int i = first; i < depth; i++) key = key * 257 + times(f, scale, matrix[i * stride + column]);
        key = scramble(key + seed);
        size_t slot = key & (slots - 1);
        while (classes[slot].stamp == stamp && classes[slot].key != key) slot = (slot + 1) & (slots - 1);
        if (classes[slot].stamp != stamp) classes[slot] = (parallel_class){key, stamp, 0};
        uint64_t score = (uint64_t)++classes[slot].size << 32 | key >> 32;
        if (score > best_score) best_score = score, best = column;
    }
    return best;
}

/* Results: for each column the rank at which it joins the chain, then the pivot columns. */
static void climb(call *c, const int64_t *start, int start_count, uint64_t seed) {
    size_t stride = padded(c->columns), slots = 64;
    while (slots < 2 * (size_t)c->columns) slots *= 2;
    int hashed_rows = 2;
    for (double keys = 1; keys < (double)c->columns * c->columns; keys *= c->field->order) hashed_rows++;
    element *matrix = load_columns(c, 0, c->columns), *scratch = allocate_rows(c, 1, stride);
    uint64_t *zeros = allocate(c, stride / BLOCK, sizeof *zeros);
    parallel_class *classes = allocate(c, slots, sizeof *classes);
    int64_t *levels = c->results = allocate(c, (size_t)c->columns + c->rows, sizeof *levels);
    if (c->failed) return;
    for (int column = 0; column < c->columns; column++) levels[column] = -1;
    int top = 0, next = 0;
    for (;; top++) {
        element *rest = matrix + top * stride;
        int rows = c->rows - top, column = -1;
        zero_columns(rest, rows, stride, zeros);
        for (int j = 0; j < c->columns; j++)
            if (levels[j] < 0 && has_bit(zeros, j)) levels[j] = top;
        while (next < start_count && levels[start[next]] >= 0) next++;
        if (next < start_count) column = (int)start[next];
        else column = column_of_largest_class(c->field, rest, rows < hashed_rows ? rows : hashed_rows, stride,
                                              c->columns, levels, classes, slots, top + 1, seed = scramble(seed + 1));
        if (column < 0) break;
        clear_column(c->field, rest, rows, stride, 0, scratch, pivot_row(rest, rows, stride, column), 0, 0, column);
        c->results[c->columns + top] = column;
        if (must_stop(c, rows * stride)) return;
    }
    c->result_count = (size_t)c->columns + top;
}
