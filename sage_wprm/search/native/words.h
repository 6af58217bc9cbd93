/*
 * The lightest word that has `weight` non-zero entries on an information set.
 *
 * The matrix is the redundancy of a systematic generator, followed by `checks` columns that a word must
 * not make all zero (none, unless a subcode is to be avoided). A term is row * (q - 1) + coefficient - 1.
 * The tree chooses all but the last `tail` terms. Those come from a table, which holds only the first
 * 32 * `size` columns: they rule out nearly every word, and the few that remain are computed in full.
 *
 * Options: weight, tail, size, checks, bound, enough. Only words lighter than the bound count, and one
 * as light as `enough` ends the walk. Path: the terms. Results: the weight found, then the word's terms.
 */

typedef struct {
    call *call;
    int weight, tail, size, checks, bound, enough;
    size_t stride, filter_stride, count;
    element *redundancy, *check_rows, *sums, *scratch;
    lanes *table;
    uint32_t *word, *table_terms;
    size_t *count_from; /* how many table words use only the rows from a given one on */
    int64_t *terms;
} word_walk;

INLINE void add_term(word_walk *w, element *target, const element *sum, int row, int coefficient) {
    const field *f = w->call->field;
    combine(f, target, sum, encode(f, coefficient), w->redundancy + row * w->stride, w->filter_stride);
}

/* The last rows come first, so that the words that may follow a term are a prefix of the table. */
static void fill_tails(word_walk *w, int depth, int first_row) {
    int units = w->call->field->order - 1;
    element *sum = w->sums + depth * w->filter_stride;
    if (depth == w->tail) {
        for (int i = 0; i < depth; i++) w->table_terms[w->count * depth + i] = (uint32_t)w->terms[i];
        store_word(w->call->field, w->table, w->size, w->count++, sum);
        return;
    }
    for (int row = w->call->rows - w->tail + depth; row >= first_row; row--) {
        for (int coefficient = 1; coefficient <= units; coefficient++) {
            w->terms[depth] = (int64_t)row * units + coefficient - 1;
            add_term(w, sum + w->filter_stride, sum, row, coefficient);
            fill_tails(w, depth + 1, row + 1);
        }
        if (!depth) w->count_from[row] = w->count;
    }
}

static int weight_of_terms(word_walk *w, const element *rows, size_t stride) {
    const field *f = w->call->field;
    clear_row(w->scratch, stride);
    for (int i = 0; i < w->weight; i++) {
        uint32_t term = (uint32_t)w->terms[i], units = (uint32_t)f->order - 1;
        combine(f, w->scratch, w->scratch, encode(f, (int)(term % units) + 1), rows + term / units * stride, stride);
    }
    w->call->work += w->weight * (int64_t)(stride / BLOCK);
    return row_weight(w->scratch, stride);
}

/* The word is the tree's sum minus a word of the table. */
static void try_word(word_walk *w, size_t index) {
    call *c = w->call;
    const field *f = c->field;
    int head = w->weight - w->tail;
    for (int i = 0; i < head; i++) w->terms[i] = c->path[i];
    for (int i = 0; i < w->tail; i++) {
        uint32_t term = w->table_terms[index * w->tail + i], coefficient = term % (uint32_t)(f->order - 1) + 1;
        w->terms[head + i] = term - coefficient + decode(f, negative(f, encode(f, (int)coefficient)));
    }
    int weight = w->weight + weight_of_terms(w, w->redundancy, w->stride);
    if (weight >= w->bound || (w->checks && !weight_of_terms(w, w->check_rows, padded(w->checks)))) return;
    c->results[0] = w->bound = weight;
    memcpy(c->results + 1, w->terms, w->weight * sizeof *w->terms);
    c->result_count = (size_t)w->weight + 1;
    if (weight <= w->enough || weight == w->weight) c->halted = 1;
}

static __attribute__((noinline)) void try_step(word_walk *w, size_t first, size_t count) {
    for (size_t index = first; index < first + TABLE_STEP; index += LANES) {
        lanes found = distances(w->table, index, w->word, w->size, w->call->field->planes);
        for (size_t lane = 0; lane < LANES && index + lane < count; lane++)
            if ((int)found[lane] < w->bound - w->weight) try_word(w, index + lane);
    }
}

INLINE void scan_tails(word_walk *w, const element *sum, size_t count, int size, int planes) {
    /* A local copy stays in registers across the loop. */
    uint32_t local[12], *word = size * planes <= 12 ? local : w->word;
    slice(w->call->field, sum, size, planes, word, 1);
    const lanes *table = w->table;
    const uint32_t room = (uint32_t)(w->bound - w->weight);
    for (size_t index = 0; index < count; index += TABLE_STEP) {
        lanes nearest = distances(table, index, word, size, planes);
        for (int i = LANES; i < TABLE_STEP; i += LANES)
            nearest = least(nearest, distances(table, index + i, word, size, planes));
        if (__builtin_expect(any_below(nearest, room), 0)) {
            slice(w->call->field, sum, size, planes, w->word, 1);
            try_step(w, index, count);
        }
    }
    w->call->work += 1 + (int64_t)(count / LANES) * size;
}

static void extend_word(word_walk *w, int depth, int first_row) {
    call *c = w->call;
    int units = c->field->order - 1;
    element *sum = w->sums + depth * w->filter_stride, *next = sum + w->filter_stride;
    for (int row = first_row; row <= c->rows - w->weight + depth; row++)
        for (int coefficient = 1; coefficient <= (depth ? units : 1); coefficient++) {
            enum step step = enter(c, depth, (int64_t)row * units + coefficient - 1);
            if (step == STOP) return;
            if (step == SKIP) continue;
            add_term(w, next, sum, row, coefficient);
            if (depth + 1 < w->weight - w->tail) extend_word(w, depth + 1, row + 1);
            else FOR_SHAPE(w->size, c->field->planes, scan_tails(w, next, w->count_from[row + 1], size, planes));
        }
}

/* No head of the unit ends before this row: its terms are fixed up to the floor, and only grow there. */
static int first_tail_row(const call *c, int head) {
    int depth = c->floor < c->replay ? c->floor : c->replay - 1;
    if (depth >= head) depth = head - 1;
    if (depth < 0) return head;
    int64_t row = c->path[depth] / (c->field->order - 1);
    return (int)(row < depth ? depth : row < c->rows ? row : c->rows) + head - depth;
}

static int words_accepts(const call *c) {
    const int64_t *o = c->options, units = c->field->order - 1;
    return c->option_count == 6 && o[1] < o[0] && o[0] <= c->rows && o[3] <= c->columns && o[2] >= 1 &&
           (o[2] == 1 || 32 * (o[2] - 1) < c->columns - o[3]) && c->rows * units <= UINT32_MAX &&
           count_sums(c->rows - (o[0] - o[1]), o[1], units) < MOST_SUMS;
}

static void words(call *c) {
    const int64_t *o = c->options;
    word_walk w = {.call = c, .weight = (int)o[0], .tail = (int)o[1], .size = (int)o[2], .checks = (int)o[3],
                   .bound = (int)o[4], .enough = (int)o[5]};
    if (w.bound <= w.weight) return;
    int redundancy = c->columns - w.checks;
    size_t count = count_sums(c->rows - (w.weight - w.tail), w.tail, c->field->order - 1);
    w.stride = padded(redundancy);
    w.filter_stride = padded(32 * w.size);
    w.redundancy = load_columns(c, 0, redundancy);
    w.check_rows = load_columns(c, redundancy, w.checks);
    w.sums = allocate_rows(c, (size_t)w.weight + 1, w.filter_stride);
    w.scratch = allocate_rows(c, 1, padded(c->columns));
    w.table = allocate(c, table_capacity(count), (size_t)w.size * c->field->planes * sizeof(uint32_t));
    w.word = allocate(c, (size_t)w.size * c->field->planes, sizeof *w.word);
    w.table_terms = allocate(c, count * w.tail, sizeof *w.table_terms);
    w.count_from = allocate(c, (size_t)c->rows + 1, sizeof *w.count_from);
    w.terms = allocate(c, (size_t)w.weight, sizeof *w.terms);
    c->results = allocate(c, (size_t)w.weight + 1, sizeof *c->results);
    if (c->failed) return;
    /* With no tail the table is the zero word, which may follow any term. */
    for (int row = 0; row <= c->rows; row++) w.count_from[row] = !w.tail;
    double started = clock_seconds();
    fill_tails(&w, 0, first_tail_row(c, w.weight - w.tail));
    allow_for_setup(c, started);
    extend_word(&w, 0, 0);
}
