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
