/* The least cost of gaining each number of things along a monotone path through a grid; see sweeps.py. */

typedef uint32_t loose_lanes __attribute__((vector_size(WIDTH), may_alias, aligned(4)));

#define LOOSE(costs, index) (*(loose_lanes *)((costs) + (index)))

/*
 * Take one step in a state. Its table, which is the least over the states up to it, moves up by `gain` and grows
 * by `cost`; `left` and `above` have taken their steps. Each table has a vector of room before its start.
 */
INLINE void step_state(uint32_t *own, const uint32_t *left, const uint32_t *above, int64_t reach, int64_t gain,
                       uint32_t cost) {
    const lanes first = (lanes){0} + own[0];
    LOOSE(own, -LANES) = first;
    for (int64_t j = reach / LANES * LANES; j >= 0; j -= LANES) {
        lanes earlier = j - gain >= -LANES ? LOOSE(own, j - gain) : first;
        LOOSE(own, j) = least(earlier + cost, least(LOOSE(left, j), LOOSE(above, j)));
    }
}

static void sweep(call *c, const grid *g, int64_t *least_costs, size_t count) {
    /* The tables have a border of unreachable states, whose costs also keep all others within that ceiling. */
    const size_t stride = (count + LANES - 1) / LANES * LANES + LANES, states = g->levels * g->steps;
    uint32_t *border = allocate(c, states + 1, stride * sizeof *border);
    int64_t *reach = allocate(c, states, sizeof *reach);
    if (c->failed) return;
    border += LANES;
    for (size_t state = 0; state <= states; state++) {
        for (size_t j = 0; j < stride - LANES; j++) border[state * stride + j] = j || !state ? UNREACHABLE : 0;
        if (must_stop(c, 4 * stride * sizeof *border)) return;
    }
    for (size_t row = 0, at = 0; row < g->rows; row++)
        for (size_t level = 0, state = 0; level < g->levels; level++)
            for (size_t step = 0; step < g->steps; step++, state++, at++) {
                uint32_t *own = border + (state + 1) * stride;
                reach[state] += g->gains[at];
                if (step && reach[state - 1] > reach[state]) reach[state] = reach[state - 1];
                if (level && reach[state - g->steps] > reach[state]) reach[state] = reach[state - g->steps];
                step_state(own, step ? own - stride : border, level ? own - g->steps * stride : border, reach[state],
                           g->gains[at], g->costs[at] < UNREACHABLE ? (uint32_t)g->costs[at] : UNREACHABLE);
                if (must_stop(c, (size_t)reach[state] * sizeof *own + BLOCK)) return;
            }
    for (size_t j = 0; j < count; j++) least_costs[j] = border[states * stride + j];
}
