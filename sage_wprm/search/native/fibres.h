/*
 * Is there a set of `target` columns whose rank is at most `budget`, in a code that the translations of a square keep?
 *
 * The columns are `side` fibres of `side` columns. The walk takes the fibres by falling number of columns of the set,
 * and chooses the pivots in each from left to right. Two tables bound what the fibres that are left can add; `done` is
 * the mask of those that were taken.
 *
 *   least_rank[done][fibre][held]   of `held` columns of a fibre, in the words that vanish on the fibres `done`
 *   most_held[done][held][rank]     columns of at most that rank, with at most `held` in each fibre that is left
 *
 * Options: budget, target, side, and the two tables. Path: for each fibre its code, then its pivots.
 * Results: the columns of a set that was found.
 */

typedef struct {
    call *call;
    int budget, target, side;
    const int64_t *least_rank, *most_held;
    uint64_t columns;
} fibre_walk;

/* A flat of this `rank`, which has `count` columns in the fibres `done`, and must never take in those `refused`. */
typedef struct {
    element *matrix;
    uint64_t zeros, refused;
    int depth, rank, done, count;
} partial_flat;

INLINE int can_reach(const fibre_walk *w, int done, int held, int count, int rank) {
    return rank <= w->budget &&
           count + w->most_held[(done * (w->side + 1) + held) * (w->budget + 1) + w->budget - rank] >= w->target;
}

/* Of the translates along the first fibre, only one is needed. */
INLINE int is_least_rotation(uint64_t pattern, int side) {
    for (int shift = 1; shift < side; shift++)
        if (((pattern >> shift | pattern << (side - shift)) & (((uint64_t)1 << side) - 1)) < pattern) return 0;
    return 1;
}

static void next_fibre(const fibre_walk *w, partial_flat flat, int last, int most);

/* The fibre is already among those `done`, and its `held` columns are counted. */
static void fill_fibre(const fibre_walk *w, partial_flat flat, int fibre, int held) {
    call *c = w->call;
    const uint64_t own = (((uint64_t)1 << w->side) - 1) << fibre * w->side;
    const int have = __builtin_popcountll(flat.zeros & own), rows = c->rows - flat.rank;
    if (have >= held) {
        flat.refused |= own & ~flat.zeros;
        if (have == held && (fibre || is_least_rotation(flat.zeros & own, w->side))) next_fibre(w, flat, fibre, held);
        return;
    }
    if (!can_reach(w, flat.done, held, flat.count, flat.rank + 1)) return;
    c->work += rows;
    for (uint64_t open; __builtin_popcountll(open = own & ~flat.zeros & ~flat.refused) >= held - have;) {
        const int column = __builtin_ctzll(open);
        const enum step step = enter(c, flat.depth, column);
        if (step == STOP) return;
        if (step != SKIP) {
            partial_flat larger = flat;
            larger.matrix += rows * BLOCK, larger.depth++, larger.rank++;
            const int pivot = pivot_row(flat.matrix, rows, BLOCK, column);
            FOR_KIND(c->field, contract(c->field, kind, flat.matrix, rows, BLOCK, pivot, column, larger.matrix, &larger.zeros));
            larger.zeros &= w->columns;
            if (__builtin_popcountll(larger.zeros) >= w->target) {
                for (int j = 0; j < c->columns; j++)
                    if (larger.zeros >> j & 1) c->results[c->result_count++] = j;
                c->halted = 1;
                return;
            }
            if (larger.rank < w->budget && !(larger.zeros & flat.refused)) fill_fibre(w, larger, fibre, held);
        }
        if (!column || c->halted) return;
        flat.refused |= (uint64_t)1 << column;
    }
}

/* Fibres with equally many columns come from left to right, and the first of all is fibre 0. */
static void next_fibre(const fibre_walk *w, partial_flat flat, int last, int most) {
    const int side = w->side;
    for (int held = most; held > 0; held--) {
        if (held < most && !can_reach(w, flat.done, held, flat.count, flat.rank)) return;
        for (int fibre = held < most ? 0 : last + 1; fibre < (flat.done ? side : 1); fibre++) {
            partial_flat next = flat;
            next.depth++, next.done |= 1 << fibre, next.count += held;
            const int64_t cost = w->least_rank[(flat.done * side + fibre) * (side + 1) + held];
            if (next.done == flat.done || !can_reach(w, next.done, held, next.count, flat.rank + (int)cost)) continue;
            const enum step step = enter(w->call, flat.depth, (side - held) * side + fibre);
            if (step == STOP) return;
            if (step != SKIP) fill_fibre(w, next, fibre, held);
        }
    }
}

static int fibres_accepts(const call *c) {
    if (c->option_count < 3) return 0;
    const int64_t budget = c->options[0], side = c->options[2];
    return budget >= 1 && budget < c->rows && side >= 2 && side <= 8 && c->columns == side * side &&
           c->option_count == 3 + ((side + 1) << side) * (side + budget + 1);
}

static void fibres(call *c) {
    const int budget = (int)c->options[0], side = (int)c->options[2];
    const int64_t *least_rank = c->options + 3, *most_held = least_rank + (((side + 1) * side) << side);
    const fibre_walk w = {c, budget, (int)c->options[1], side, least_rank, most_held, ~(uint64_t)0 >> (64 - c->columns)};
    element *source = load_columns(c, 0, c->columns), *matrix = allocate_rows(c, (size_t)(budget + 1) * c->rows, BLOCK);
    c->results = allocate(c, (size_t)c->columns, sizeof *c->results);
    if (c->failed) return;
    copy_row(matrix, source, (size_t)c->rows * BLOCK);
    partial_flat flat = {.matrix = matrix};
    zero_columns(matrix, c->rows, BLOCK, &flat.zeros);
    flat.zeros &= w.columns;
    next_fibre(&w, flat, -1, side);
}
