/* Chains of flats: contract the given columns, and then greedily the largest class of parallel columns. */

typedef struct {
    uint64_t key;
    int stamp, size;
} parallel_class;

/* The rows from `top` on span the words that vanish on the chain so far. Over GF(2) they are packed. */
typedef struct {
    call *call;
    int top, hashed_rows;
    size_t stride, slots;
    element *matrix, *scratch;
#ifndef WIDE
    packed_matrix packed;
#endif
    uint64_t *closed, *keys; /* a mask of the columns in the chain, and a hash of each of the others */
    parallel_class *classes;
} climber;

#ifdef WIDE
#define IF_PACKED(w, STATEMENT)
#else
#define IF_PACKED(w, STATEMENT) if ((w)->packed.words) { STATEMENT; }

static void hash_packed(climber *w, int depth) {
    const size_t columns = (size_t)w->call->columns;
    uint64_t *restrict keys = memset(w->keys, 0, columns * sizeof *keys);
    for (int i = 0; i < depth; i++) {
        unpack_row(w->call->field, packed_row(w->packed, w->top + i), (int)columns, w->scratch);
        for (size_t j = 0; j < columns; j++) keys[j] = keys[j] * 257 + w->scratch[j];
    }
}

static void contract_packed(climber *w, int column) {
    const packed_matrix m = w->packed;
    int pivot = w->top;
    while (!has_bit(packed_row(m, pivot), column)) pivot++;
    swap_packed(m, pivot, w->top);
    for (int i = pivot + 1; i < w->call->rows; i++)
        if (has_bit(packed_row(m, i), column))
            add_packed(packed_row(m, i), packed_row(m, i), packed_row(m, w->top), 0, m.stride);
}
#endif

/* Only the first rows are hashed: a collision costs a good choice, never a wrong level. */
static void hash_columns(climber *w) {
    const field *f = w->call->field;
    const int rows = w->call->rows - w->top, depth = rows < w->hashed_rows ? rows : w->hashed_rows;
    const size_t stride = w->stride;
    IF_PACKED(w, hash_packed(w, depth); return)
    const element *matrix = w->matrix + w->top * stride;
    for (int column = 0; column < w->call->columns; column++) {
        if (has_bit(w->closed, column)) continue;
        int first = pivot_row(matrix, depth, stride, column);
        element scale = first < depth ? inverse(f, matrix[first * stride + column]) : 0;
        uint64_t key = 0;
        for (int i = first; i < depth; i++)
            key = key * ((1 << 8 * sizeof(element)) + 1) + times(f, scale, matrix[i * stride + column]);
        w->keys[column] = key;
    }
}

static int column_of_largest_class(climber *w, uint64_t seed) {
    parallel_class *classes = w->classes;
    const size_t last_slot = w->slots - 1;
    int best = -1, stamp = w->top + 1;
    uint64_t best_score = 0;
    hash_columns(w);
    for (size_t block = 0; block < w->stride / BLOCK; block++)
        for (uint64_t open = ~w->closed[block]; open; open &= open - 1) {
            int column = (int)block * BLOCK + __builtin_ctzll(open);
            uint64_t key = scramble(w->keys[column] + seed);
            size_t slot = key & last_slot;
            while (classes[slot].stamp == stamp && classes[slot].key != key) slot = (slot + 1) & last_slot;
            if (classes[slot].stamp != stamp) classes[slot] = (parallel_class){key, stamp, 0};
            uint64_t score = (uint64_t)++classes[slot].size << 32 | key >> 32;
            if (score > best_score) best_score = score, best = column;
        }
    return best;
}

INLINE uint64_t zeros_of_row(const climber *w, int row, size_t block) {
    IF_PACKED(w, return ~packed_row(w->packed, row)[block])
    return block_zeros(w->matrix + row * w->stride + block * BLOCK);
}

/* Give the present level to the columns that have become zero. In a dense matrix a few rows show which they are. */
static void close_columns(climber *w, int64_t *levels) {
    for (size_t block = 0; block < w->stride / BLOCK; block++) {
        uint64_t zeros = ~w->closed[block];
        for (int row = w->top; zeros && row < w->call->rows; row++) zeros &= zeros_of_row(w, row, block);
        w->closed[block] |= zeros;
        for (; zeros; zeros &= zeros - 1) levels[block * BLOCK + __builtin_ctzll(zeros)] = w->top;
    }
}

static void contract_column(climber *w, int column) {
    IF_PACKED(w, contract_packed(w, column); return)
    element *rest = w->matrix + w->top * w->stride;
    int rows = w->call->rows - w->top;
    clear_column(w->call->field, rest, rows, w->stride, 0, w->scratch, pivot_row(rest, rows, w->stride, column), 0, 0,
                 column);
}

/* Results: for each column the rank at which it joins the chain. */
static void climb(call *c, const int64_t *start, int start_count, uint64_t seed) {
    climber w = {.call = c, .hashed_rows = 2, .stride = padded(c->columns), .slots = 64};
    while (w.slots < 2 * (size_t)c->columns) w.slots *= 2;
    for (double keys = 1; keys < (double)c->columns * c->columns; keys *= c->field->order) w.hashed_rows++;
#ifndef WIDE
    if (c->field->order == 2) w.packed = pack(c, c->matrix, c->rows, c->columns);
#endif
    if (c->field->order != 2) w.matrix = load_columns(c, 0, c->columns);
    w.scratch = allocate_rows(c, 1, w.stride);
    w.closed = allocate(c, w.stride / BLOCK, sizeof *w.closed);
    w.keys = allocate(c, w.stride, sizeof *w.keys);
    w.classes = allocate(c, w.slots, sizeof *w.classes);
    c->results = allocate(c, c->result_count = (size_t)c->columns, sizeof *c->results);
    if (c->failed) return;
    for (size_t padding = (size_t)c->columns; padding < w.stride; padding++)
        w.closed[padding / 64] |= (uint64_t)1 << padding % 64;
    for (int next = 0;; w.top++) {
        close_columns(&w, c->results);
        while (next < start_count && has_bit(w.closed, (int)start[next])) next++;
        int column = next < start_count ? (int)start[next] : column_of_largest_class(&w, seed = scramble(seed + 1));
        if (column < 0) return;
        contract_column(&w, column);
        if (must_stop(c, (size_t)(c->rows - w.top + 8 * w.hashed_rows) * w.stride)) return;
    }
}
