/*
 * Count the subsets of the columns by rank.
 *
 * A node is a non-empty independent set. It stands for the subsets whose greedy basis it is: itself with
 * any of its `loose` columns, those that depend on the pivots before them.
 *
 * Options: free, the number of leading rows whose own rank is counted too. Path: the pivots.
 * Results: the number of nodes by (rank, rank on the free rows, loose columns).
 */

static void extend_basis(call *c, size_t stride, element *matrix, uint64_t *zeros, int depth, int free, int column,
                         int loose) {
    const int rows = c->rows - depth, all_free = (int)c->options[0];
    element *smaller = matrix + rows * stride;
    uint64_t *more = zeros + stride / BLOCK;
    for (; column < c->columns; column++) {
        if (has_bit(zeros, column)) {
            loose++;
            continue;
        }
        enum step step = enter(c, depth, column);
        if (step == STOP) return;
        if (step == SKIP) continue;
        int pivot = pivot_row(matrix, rows, stride, column), still_free = free - (pivot < free);
        FOR_KIND(c->field, contract(c->field, kind, matrix, rows, stride, pivot, column, smaller, more));
        c->work += rows * (int64_t)(stride / BLOCK);
        if (step == VISIT) {
            size_t block = (size_t)column / 64;
            int later = __builtin_popcountll(more[block] >> column % 64) - 1 - ((int)stride - c->columns) +
                        count_bits(more + block + 1, stride / BLOCK - block - 1);
            size_t ranks = (size_t)(depth + 1) * (all_free + 1) + all_free - still_free;
            c->results[ranks * (c->columns + 1) + loose + later]++;
        }
        if (rows > 1) extend_basis(c, stride, smaller, more, depth + 1, still_free, column + 1, loose);
    }
}

static int ranks_accepts(const call *c) { return c->option_count == 1 && c->options[0] <= c->rows; }

static void ranks(call *c) {
    size_t stride = padded(c->columns), rows = (size_t)c->rows;
    element *source = load_columns(c, 0, c->columns), *matrix = allocate_rows(c, rows * (rows + 1) / 2, stride);
    uint64_t *zeros = allocate(c, rows + 1, stride / 8);
    c->result_count = (rows + 1) * (size_t)(c->options[0] + 1) * (size_t)(c->columns + 1);
    c->results = allocate(c, c->result_count, sizeof *c->results);
    if (c->failed) return;
    copy_row(matrix, source, rows * stride);
    zero_columns(matrix, c->rows, stride, zeros);
    extend_basis(c, stride, matrix, zeros, 0, (int)c->options[0], 0, 0);
}
