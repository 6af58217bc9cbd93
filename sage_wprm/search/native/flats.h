/*
 * Is there a set of `target` columns whose rank is at most `budget`?
 *
 * By the cycle lemma, some rotation of the columns gives every prefix at least its share
 * target / columns of such a set. The walk takes the rotations in turn, chooses the pivots of the set
 * from left to right, and leaves a branch as soon as a prefix falls short.
 *
 * A pivot in one of the first `free` rows costs nothing: those rows span the subcode that relative
 * weights must avoid.
 *
 * Options: budget, free, target, ceiling. The target rises past each set found, up to the ceiling.
 * Path: the rotation, then the pivots. Results: the size of the last set found, then its pivots.
 */

typedef struct {
    call *call;
    size_t stride;
    int target, ceiling;
} flat_walk;

static void record_flat(flat_walk *w, int depth, int size) {
    call *c = w->call;
    c->results[0] = size;
    for (int i = 1; i < depth; i++) c->results[i] = (c->path[0] + c->path[i]) % c->columns;
    c->result_count = (size_t)depth;
    w->target = size + 1;
    if (size >= w->ceiling) c->halted = 1;
}

/* The zeros after one more pivot, padding included, or some number below `needed` if they are fewer. */
INLINE int zeros_after(const field *f, enum field_kind kind, const element *matrix, int rows, size_t stride,
                       int pivot, int column, int needed, element *restrict support) {
    const element *chosen = matrix + pivot * stride, factor = clearing_factor(f, chosen[column]);
    int count = (int)stride;
    /* Two rows at a time: one row seldom decides, and the branch is hard to predict. */
    for (int i = 0; i < rows - 1 && count >= needed; i += 2) {
        int other = i + 1 < rows - 1 ? i + 1 : i;
        const element *a = matrix + (i + (i >= pivot)) * stride, *b = matrix + (other + (other >= pivot)) * stride;
        count = 0;
        for (size_t offset = 0; offset < stride; offset += SPAN) {
            elements entries = add_multiple(f, kind, AT(a, offset), times(f, factor, a[column]), AT(chosen, offset)) |
                            add_multiple(f, kind, AT(b, offset), times(f, factor, b[column]), AT(chosen, offset));
            if (i) entries |= AT(support, offset);
            AT(support, offset) = entries;
            count += __builtin_popcountll(zero_bits(entries));
        }
    }
    return count;
}

INLINE int gains_before(const uint64_t *zeros, const uint64_t *more, int column) {
    uint64_t gained = (zeros[column / 64] ^ more[column / 64]) & (((uint64_t)1 << column % 64) - 1);
    for (int i = 0; i < column / 64; i++) gained |= zeros[i] ^ more[i];
    return gained != 0;
}

typedef void flat_step(flat_walk *, element *, uint64_t *, int, int, int, int, int);

/* `count` columns of the set lie before `column`. The next level's rows and zeros follow this level's. */
INLINE void extend_flat(flat_step *recurse, enum field_kind kind, size_t stride, flat_walk *w, element *matrix,
                        uint64_t *zeros, int depth, int budget, int free, int column, int count) {
    call *c = w->call;
    const field *f = c->field;
    const int rows = c->rows - depth + 1, columns = c->columns, padding = (int)stride - columns;
    element *smaller = matrix + rows * stride;
    uint64_t *more = zeros + stride / BLOCK;
    c->work += rows * (int64_t)(stride / BLOCK);
    for (; column < columns && (int64_t)count * columns >= (int64_t)column * w->target; column++) {
        if (has_bit(zeros, column)) {
            count++;
            continue;
        }
        int pivot = pivot_row(matrix, rows, stride, column), is_free = pivot < free, size;
        if (!is_free && !budget) continue;
        enum step step = enter(c, depth, column);
        if (step == STOP) return;
        if (step == SKIP) continue;
        if (budget + free == 1) {
            size = zeros_after(f, kind, matrix, rows, stride, pivot, column, w->target + padding, smaller);
            if (stride > 2 * BLOCK) c->work += 2 * (int64_t)(stride / BLOCK);
            if (size - padding >= w->target) record_flat(w, depth + 1, size - padding);
            continue;
        }
        contract(f, kind, matrix, rows, stride, pivot, column, smaller, more);
        /* A flat that takes in a skipped column is met where that column is chosen. */
        if (gains_before(zeros, more, column)) {
            c->work += rows * (int64_t)(stride / BLOCK);
            continue;
        }
        size = count_bits(more, stride / BLOCK) - padding;
        if (size >= w->target) record_flat(w, depth + 1, size);
        recurse(w, smaller, more, depth + 1, budget - !is_free, free - is_free, column + 1, count + 1);
    }
}

#define FLAT_STEP(name, kind, stride)                                                                       \
    static void name(flat_walk *w, element *matrix, uint64_t *zeros, int depth, int budget, int free, int column, \
                     int count) {                                                                           \
        extend_flat(name, kind, stride, w, matrix, zeros, depth, budget, free, column, count);              \
    }
#define FLAT_STEPS(kind)                   \
    FLAT_STEP(any_##kind, kind, w->stride) \
    FLAT_STEP(one_##kind, kind, BLOCK)     \
    FLAT_STEP(two_##kind, kind, 2 * BLOCK)
FLAT_STEPS(EVEN) FLAT_STEPS(PRIME) FLAT_STEP(any_TABLE, TABLE, w->stride)
#ifndef WIDE
FLAT_STEPS(PAIR)
#endif

static int flats_accepts(const call *c) {
    return c->option_count == 4 && c->options[0] + c->options[1] >= 1 && c->options[0] + c->options[1] < c->rows;
}

static void flats(call *c) {
    static flat_step *const steps[4][3] = {
        [EVEN] = {any_EVEN, one_EVEN, two_EVEN},
        [PRIME] = {any_PRIME, one_PRIME, two_PRIME},
        [TABLE] = {any_TABLE, any_TABLE, any_TABLE},
#ifndef WIDE
        [PAIR] = {any_PAIR, one_PAIR, two_PAIR},
#endif
    };
    int budget = (int)c->options[0], free = (int)c->options[1], columns = c->columns;
    size_t stride = padded(columns), levels = (size_t)budget + free + 1;
    flat_walk w = {c, stride, (int)c->options[2], (int)c->options[3]};
    element *source = load_columns(c, 0, columns), *matrix = allocate_rows(c, levels * c->rows, stride);
    uint64_t *zeros = allocate(c, levels, stride / 8);
    c->results = allocate(c, levels, sizeof *c->results);
    flat_step *extend = steps[c->field->kind][stride <= 2 * BLOCK ? stride / BLOCK : 0];
    for (int rotation = 0; !c->failed && rotation < columns; rotation++) {
        enum step step = enter(c, 0, rotation);
        if (step == STOP) return;
        if (step == SKIP) continue;
        for (int i = 0; i < c->rows; i++) {
            copy_row(matrix + i * stride, source + i * stride + rotation, (size_t)(columns - rotation));
            copy_row(matrix + i * stride + columns - rotation, source + i * stride, (size_t)rotation);
        }
        zero_columns(matrix, c->rows, stride, zeros);
        extend(&w, matrix, zeros, 1, budget, free, 0, 0);
    }
}
