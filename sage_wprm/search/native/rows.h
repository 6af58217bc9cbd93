/* Rows of field elements. Lengths, strides and offsets count elements. */

#define AT(row, offset) (*(elements *)((row) + (offset)))

/* target = a + factor * b, on `length` elements */
static void combine(const field *f, element *target, const element *a, element factor, const element *b,
                    size_t length) {
    FOR_KIND(f, multiplier by = multiplier_of(f, kind, factor);
             for (size_t i = 0; i < length; i += SPAN) AT(target, i) = add_prepared(f, kind, AT(a, i), by, AT(b, i)));
}

INLINE uint64_t block_zeros(const element *block) {
    uint64_t mask = 0;
    for (int i = 0; i < BLOCK; i += SPAN) mask |= zero_bits(AT(block, i)) << i;
    return mask;
}

INLINE int row_weight(const element *row, size_t stride) {
    int weight = 0;
    for (size_t i = 0; i < stride; i += BLOCK) weight += __builtin_popcountll(~block_zeros(row + i));
    return weight;
}

INLINE size_t padded(int columns) { return columns ? ((size_t)columns + BLOCK - 1) / BLOCK * BLOCK : BLOCK; }

static element *allocate_rows(call *c, size_t count, size_t stride) { return allocate(c, count, stride * sizeof(element)); }
INLINE void copy_row(element *target, const element *row, size_t length) { memcpy(target, row, length * sizeof *row); }
INLINE void clear_row(element *row, size_t length) { memset(row, 0, length * sizeof *row); }

/* An entry of the call's matrix, in the kernels' coding. */
INLINE element entry(const call *c, int row, int column) {
    return encode(c->field, ((const element *)c->matrix)[(size_t)row * c->columns + column]);
}

INLINE int has_bit(const uint64_t *mask, int position) { return mask[position / 64] >> (position % 64) & 1; }

/* A padded copy of `count` columns of the call's matrix, from column `first` on. */
static element *load_columns(call *c, int first, int count) {
    size_t stride = padded(count);
    element *copy = allocate_rows(c, (size_t)c->rows, stride);
    for (int i = 0; copy && count && i < c->rows; i++) {
        const element *row = (const element *)c->matrix + (size_t)i * c->columns + first;
        if (!is_recoded(c->field)) copy_row(copy + i * stride, row, (size_t)count);
        else for (int j = 0; j < count; j++) copy[i * stride + j] = encode(c->field, row[j]);
    }
    return copy;
}

/* The first row that is not zero in `column`, or `rows`. */
INLINE int pivot_row(const element *matrix, int rows, size_t stride, int column) {
    int row = 0;
    while (row < rows && !matrix[row * stride + column]) row++;
    return row;
}

/* A row's entry times this is the multiple of the pivot row that clears it. */
INLINE element clearing_factor(const field *f, element pivot) { return negative(f, inverse(f, pivot)); }

/* Write a basis of the words that vanish in `column`, and mark the columns where they all vanish. */
INLINE void contract(const field *f, enum field_kind kind, const element *restrict matrix, int rows, size_t stride,
                     int pivot, int column, element *restrict smaller, uint64_t *restrict zeros) {
    const element *chosen = matrix + pivot * stride, factor = clearing_factor(f, chosen[column]);
    for (size_t block = 0; block < stride; block += BLOCK) {
        uint64_t mask = 0;
        for (size_t offset = block; offset < block + BLOCK; offset += SPAN) {
            elements support = {0}, subtracted = AT(chosen, offset);
            for (int i = 0; i < rows - 1; i++) {
                const element *row = matrix + (i + (i >= pivot)) * stride;
                elements entries = add_multiple(f, kind, AT(row, offset), times(f, factor, row[column]), subtracted);
                AT(smaller + i * stride, offset) = entries;
                support |= entries;
            }
            mask |= zero_bits(support) << (offset - block);
        }
        zeros[block / BLOCK] = mask;
    }
}

static void zero_columns(const element *matrix, int rows, size_t stride, uint64_t *zeros) {
    for (size_t block = 0; block < stride / BLOCK; block++) {
        zeros[block] = ~(uint64_t)0;
        for (int i = 0; i < rows; i++) zeros[block] &= block_zeros(matrix + i * stride + block * BLOCK);
    }
}

INLINE int count_bits(const uint64_t *mask, size_t blocks) {
    int count = 0;
    for (size_t i = 0; i < blocks; i++) count += __builtin_popcountll(mask[i]);
    return count;
}
