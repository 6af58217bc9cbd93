/*
 * A word of at most `weight` columns, grown one column at a time along sparse checks.
 *
 * The first `checks` rows are one that marks the starts, and parity checks. A subcode follows, as in light.h.
 * A cluster begins at a start, with the coefficient 1 and all earlier columns closed. While it fails some checks,
 * it takes an open column from the first of those with the fewest. That closes this column and those before it
 * in the check. A child that fails more checks than the remaining columns can repair is left out.
 *
 * Options: checks, weight. Path: the start's rank, and then (rank among the check's open columns) * (q - 1) +
 * coefficient - 1. Results: the columns of the first word that is found.
 */

typedef struct {
    int check;
    element value;
} column_entry;

typedef struct {
    call *call;
    subcode subcode;
    int checks, weight, heaviest; /* the most checks on one column */
    size_t *column_start, *check_start;
    column_entry *entries;
    int *check_columns, *open_count, *columns;
    uint8_t *is_closed;
    int *closed, closed_count;
    element *syndrome, *values;
    uint64_t *failing;
} cluster;

#define FOR_ENTRIES(e, w, column)                                         \
    for (const column_entry *e = (w)->entries + (w)->column_start[column], \
                            *end = (w)->entries + (w)->column_start[(column) + 1]; e < end; e++)

INLINE element entry_after(const cluster *w, const int binary, const column_entry *e, element factor) {
    const field *f = w->call->field;
    return binary ? w->syndrome[e->check] ^ 1 : plus(f, w->syndrome[e->check], times(f, factor, e->value));
}

/* How many more checks would fail with this term. */
INLINE int more_failures(const cluster *w, const int binary, int column, element factor) {
    int change = 0;
    FOR_ENTRIES(e, w, column)
        change += binary ? 1 - 2 * w->syndrome[e->check] : !w->syndrome[e->check] - !entry_after(w, 0, e, factor);
    return change;
}

INLINE void add_column(cluster *w, const int binary, int column, element factor) {
    FOR_ENTRIES(e, w, column) {
        element after = entry_after(w, binary, e, factor);
        w->failing[e->check >> 6] ^= (uint64_t)(binary || !after != !w->syndrome[e->check]) << (e->check & 63);
        w->syndrome[e->check] = after;
    }
}

INLINE void close_column(cluster *w, int column) {
    w->is_closed[column] = 1;
    w->closed[w->closed_count++] = column;
    FOR_ENTRIES(e, w, column) w->open_count[e->check]--;
}

INLINE void reopen_columns(cluster *w, int count) {
    while (w->closed_count > count) {
        int column = w->closed[--w->closed_count];
        w->is_closed[column] = 0;
        FOR_ENTRIES(e, w, column) w->open_count[e->check]++;
    }
}

INLINE int tightest_check(const cluster *w, int failures) {
    uint64_t best = UINT64_MAX;
    for (int block = 0; failures; block++)
        for (uint64_t bits = w->failing[block]; bits; bits &= bits - 1, failures--) {
            int check = 64 * block + __builtin_ctzll(bits);
            uint64_t rank = (uint64_t)w->open_count[check] << 32 | (uint64_t)check;
            best = rank < best ? rank : best;
        }
    return (int)(uint32_t)best;
}

static void grow_binary_cluster(cluster *w, int size, int failures);
static void grow_any_cluster(cluster *w, int size, int failures);

INLINE void take_column(cluster *w, const int binary, int size, int column, element factor, int failures) {
    w->columns[size] = column;
    w->values[size] = factor;
    /* A lightest word that counts has no other codeword as a part, so this cluster is complete. */
    if (!failures) {
        offer_codeword(w->call, &w->subcode, w->columns, w->values, size + 1);
        return;
    }
    add_column(w, binary, column, factor);
    (binary ? grow_binary_cluster : grow_any_cluster)(w, size + 1, failures);
    add_column(w, binary, column, binary ? 1 : negative(w->call->field, factor));
}

INLINE void grow_cluster(cluster *w, const int binary, int size, int failures) {
    call *c = w->call;
    const int units = binary ? 1 : c->field->order - 1, check = tightest_check(w, failures);
    const int64_t room = (int64_t)w->heaviest * (w->weight - size - 1);
    const int *next = w->check_columns + w->check_start[check], *unclosed = next;
    const int closed_before = w->closed_count, open = w->open_count[check];
    c->work += 1 + (int64_t)open * units;
    for (int rank = 0; rank < open; next++) {
        const int column = *next;
        if (w->is_closed[column]) continue;
        for (int coefficient = 1; coefficient <= units; coefficient++) {
            element factor = binary ? 1 : encode(c->field, coefficient);
            int after = failures + more_failures(w, binary, column, factor);
            if (after > room) continue;
            enum step step = enter(c, size, (int64_t)rank * units + coefficient - 1);
            if (step == STOP) goto done;
            if (step == SKIP) continue;
            /* Most children are left out, so columns are closed only on the way down. */
            for (; unclosed <= next; unclosed++)
                if (!w->is_closed[*unclosed]) close_column(w, *unclosed);
            take_column(w, binary, size, column, factor, after);
        }
        rank++;
    }
done:
    reopen_columns(w, closed_before);
}

static void grow_binary_cluster(cluster *w, int size, int failures) {
#ifndef WIDE
    grow_cluster(w, 1, size, failures);
#endif
}

static void grow_any_cluster(cluster *w, int size, int failures) { grow_cluster(w, 0, size, failures); }

/* List the non-zero entries of the checks, by check and by column. */
static void index_checks(cluster *w) {
    call *c = w->call;
    size_t total = 0;
    for (int check = 1; check < w->checks; check++) {
        for (int column = 0; column < c->columns; column++)
            if (entry(c, check, column)) w->column_start[column]++, w->open_count[check]++;
        w->check_start[check] = total;
        total += (size_t)w->open_count[check];
    }
    w->entries = allocate(c, total, sizeof *w->entries);
    w->check_columns = allocate(c, total, sizeof *w->check_columns);
    if (c->failed) return;
    for (int column = 0; column < c->columns; column++) {
        if (w->column_start[column] > (size_t)w->heaviest) w->heaviest = (int)w->column_start[column];
        if (column) w->column_start[column] += w->column_start[column - 1];
    }
    w->column_start[c->columns] = total;
    int *place = w->check_columns;
    for (int check = 1; check < w->checks; check++)
        for (int column = 0; column < c->columns; column++) {
            element value = entry(c, check, column);
            if (!value) continue;
            *place++ = column;
            w->entries[--w->column_start[column]] = (column_entry){check, value};
        }
}

static int clusters_accepts(const call *c) {
    const int64_t *o = c->options;
    return c->option_count == 2 && o[0] >= 1 && o[0] <= c->rows && o[1] >= 1 && o[1] <= c->columns &&
           o[1] <= 1024; /* the depth of the recursion */
}

static void clusters(call *c) {
    const size_t checks = (size_t)c->options[0], weight = (size_t)c->options[1], columns = (size_t)c->columns;
    double started = clock_seconds();
    cluster w = {.call = c, .subcode.first = (int)checks, .checks = (int)checks, .weight = (int)weight};
    w.column_start = allocate(c, columns + 1, sizeof *w.column_start);
    w.check_start = allocate(c, checks, sizeof *w.check_start);
    w.open_count = allocate(c, checks, sizeof *w.open_count);
    w.columns = allocate(c, weight, sizeof *w.columns);
    w.is_closed = allocate(c, columns, sizeof *w.is_closed);
    w.closed = allocate(c, columns, sizeof *w.closed);
    w.syndrome = allocate(c, checks, sizeof *w.syndrome);
    w.values = allocate(c, weight, sizeof *w.values);
    w.failing = allocate(c, checks / 64 + 1, sizeof *w.failing);
    c->results = allocate(c, weight, sizeof *c->results);
    if (!c->failed) index_checks(&w);
    if (c->failed) return;
    allow_for_setup(c, started);
    for (int start = 0, rank = -1; start < c->columns; start++) {
        close_column(&w, start);
        if (!entry(c, 0, start)) continue;
        rank++;
        int failures = more_failures(&w, 0, start, 1);
        if (failures > (int64_t)w.heaviest * (w.weight - 1)) continue;
        enum step step = enter(c, 0, rank);
        if (step == STOP) return;
        if (step == SKIP) continue;
        c->field->order == 2 ? take_column(&w, 1, 0, start, 1, failures) : take_column(&w, 0, 0, start, 1, failures);
    }
}
