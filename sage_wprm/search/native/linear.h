/* Gaussian elimination and matrix products. */

static void store_rows(const field *f, const element *rows, int count, int columns, element *target) {
    size_t stride = padded(columns);
    for (int i = 0; i < count; i++, rows += stride, target += columns) {
        if (!is_recoded(f)) copy_row(target, rows, (size_t)columns);
        else for (int j = 0; j < columns; j++) target[j] = (element)decode(f, rows[j]);
    }
}

/* Scale row `pivot` to 1 in `column`, move it to `top`, and clear the column from row `first` down. */
static void clear_column(const field *f, element *matrix, int rows, size_t stride, size_t skipped, element *scratch,
                         int pivot, int top, int first, int column) {
    size_t length = stride - skipped;
    element *found = matrix + pivot * stride + skipped, *place = matrix + top * stride + skipped;
    clear_row(scratch, length);
    combine(f, scratch, scratch, inverse(f, matrix[pivot * stride + column]), found, length);
    if (pivot != top) copy_row(found, place, length);
    copy_row(place, scratch, length);
    for (int i = first; i < rows; i++) {
        element *row = matrix + i * stride;
        if (i != top && row[column])
            combine(f, row + skipped, row + skipped, negative(f, row[column]), scratch, length);
    }
}

/* Results: the pivot columns. With `reduced`, the matrix is replaced by its reduced echelon form. */
static void eliminate(call *c, int reduced) {
#ifndef WIDE
    if (c->field->order == 2) {
        eliminate_packed(c, reduced);
        return;
    }
#endif
    size_t stride = padded(c->columns);
    element *matrix = load_columns(c, 0, c->columns), *scratch = allocate_rows(c, 1, stride);
    c->results = allocate(c, (size_t)c->rows, sizeof *c->results);
    if (c->failed) return;
    int top = 0;
    for (int column = 0; column < c->columns && top < c->rows; column++) {
        int pivot = top + pivot_row(matrix + top * stride, c->rows - top, stride, column);
        if (pivot == c->rows) continue;
        size_t skipped = (size_t)column / BLOCK * BLOCK;
        clear_column(c->field, matrix, c->rows, stride, skipped, scratch, pivot, top, reduced ? 0 : top, column);
        c->results[top++] = column;
        if (must_stop(c, c->rows * (stride - skipped))) return;
    }
    c->result_count = (size_t)top;
    if (reduced) store_rows(c->field, matrix, c->rows, c->columns, c->matrix);
}

/* product = left * the call's matrix */
static void multiply(call *c, const void *left, int left_rows, void *product) {
#ifndef WIDE
    if (c->field->order == 2) {
        multiply_packed(c, left, left_rows, product);
        return;
    }
#endif
    size_t stride = padded(c->columns);
    element *right = load_columns(c, 0, c->columns), *sum = allocate_rows(c, 1, stride);
    for (int i = 0; !c->failed && i < left_rows && !must_stop(c, c->rows * stride); i++) {
        clear_row(sum, stride);
        for (int j = 0; j < c->rows; j++) {
            element factor = encode(c->field, ((const element *)left)[(size_t)i * c->rows + j]);
            if (factor) combine(c->field, sum, sum, factor, right + j * stride, stride);
        }
        store_rows(c->field, sum, 1, c->columns, (element *)product + (size_t)i * c->columns);
    }
}
