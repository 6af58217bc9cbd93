/* The most points of each rank that a sequence of plane curves can hold; see peeling.py. */

/*
 * `table` and `reach` have a row of `ranks` entries for each degree below `degrees`. `curves` has `count` rows of
 * (degree, points, genus), with a degree from 1 to degrees - 1. `forms` has an entry for each degree.
 */
static void peel(call *c, int64_t *table, const int64_t *reach, const int64_t *forms, int64_t degrees, int64_t ranks,
                 const int64_t *curves, int64_t count) {
    int64_t *at_density = allocate(c, (size_t)degrees, sizeof *at_density);
    if (c->failed) return;
    for (const int64_t *curve = curves; curve < curves + 3 * count; curve += 3) {
        const int64_t own = curve[0], points = curve[1], genus = curve[2];
        for (int64_t degree = 0; degree < degrees; degree++) at_density[degree] = points * degree / own;
        for (int64_t degree = own; degree < degrees; degree++) {
            const int64_t on_curve = forms[degree] - forms[degree - own];
            const int64_t end = forms[degree] < ranks ? forms[degree] : ranks;
            int64_t cost = (on_curve + points - genus) / 2;
            if (cost > points) cost = points;
            if (cost > on_curve) cost = on_curve;
            if (cost < 0) cost = 0;
            int64_t *row = table + degree * ranks;
            const int64_t *rest = table + (degree - own) * ranks, *row_reach = reach + degree * ranks;
            for (int64_t rank = cost; rank < end; rank++) {
                const int64_t peeled = points + rest[rank - cost], most = at_density[row_reach[rank]];
                const int64_t held = peeled < most ? peeled : most;
                row[rank] = held > row[rank] ? held : row[rank];
            }
        }
        if (must_stop(c, (size_t)((degrees - own) * ranks) * BLOCK)) return;
    }
}
