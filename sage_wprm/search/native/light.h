/* What the searches for light words share. */

#define MOST_SUMS ((size_t)1 << 31)

/* The number of ways to give `terms` of `places` a non-zero coefficient, or MOST_SUMS if that is less. */
static size_t count_sums(int64_t places, int64_t terms, int64_t units) {
    if (terms > places) return 0;
    size_t count = 1;
    /* Neither product ever falls, so each can stop early. */
    for (int64_t i = 1; i <= terms && count < MOST_SUMS; i++) count = count * (places - terms + i) / i;
    for (int64_t i = 1; i <= terms && count < MOST_SUMS; i++) count *= units;
    return count < MOST_SUMS ? count : MOST_SUMS;
}

/* A short unit would spend its time on its tables, so it may run a little longer. */
static void allow_for_setup(call *c, double started) {
    double now = clock_seconds(), earned = 10 * (now - started);
    double extended = now + (earned < 0.1 ? earned : 0.1);
    if (c->poll_interval && c->deadline < extended) c->deadline = extended;
}

/*
 * A subcode whose words do not count: the rows of the call's matrix from `first` on, in reduced echelon form.
 * They are loaded for the first word that is tested.
 */
typedef struct {
    int first;
    int *row_of_pivot; /* or 0, which is never a row of the subcode */
    element *rows, *scratch;
} subcode;

static int load_subcode(call *c, subcode *s) {
    size_t stride = padded(c->columns);
    s->row_of_pivot = allocate(c, (size_t)c->columns, sizeof *s->row_of_pivot);
    s->rows = allocate_rows(c, (size_t)(c->rows - s->first), stride);
    s->scratch = allocate_rows(c, 1, stride);
    for (int row = s->first; row < c->rows && !c->failed; row++)
        for (int column = 0, started = 0; column < c->columns; column++) {
            element value = s->rows[(row - s->first) * stride + column] = entry(c, row, column);
            if (value && !started++) s->row_of_pivot[column] = row;
        }
    return !c->failed;
}

static int is_in_subcode(call *c, subcode *s, const int *columns, const element *values, int weight) {
    if (s->first == c->rows) return 0;
    if (c->failed || (!s->rows && !load_subcode(c, s))) return c->halted = 1;
    size_t stride = padded(c->columns);
    clear_row(s->scratch, stride);
    for (int i = 0; i < weight; i++) s->scratch[columns[i]] = values[i];
    for (int i = 0; i < weight; i++)
        if (s->row_of_pivot[columns[i]])
            combine(c->field, s->scratch, s->scratch, negative(c->field, values[i]),
                    s->rows + (s->row_of_pivot[columns[i]] - s->first) * stride, stride);
    c->work += weight * (int64_t)(stride / BLOCK);
    return !row_weight(s->scratch, stride);
}

/* A codeword outside the subcode ends the walk, with its columns as the results. */
static void offer_codeword(call *c, subcode *s, const int *columns, const element *values, int weight) {
    if (is_in_subcode(c, s, columns, values, weight)) return;
    for (int i = 0; i < weight; i++) c->results[i] = columns[i];
    c->result_count = (size_t)weight;
    c->halted = 1;
}
