/* For module.c: the dynamic programmes behind the bounds. They work on tables of 64-bit integers, with no field. */
#include "peeling.h"

/* One more than the most that a path can gain; or 0 if an entry is negative, or the gains are absurd. */
static size_t count_of_gains(const grid *g) {
    size_t count = 1, states = g->levels * g->steps;
    for (size_t row = 0; row < g->rows; row++) {
        int64_t most = 0;
        for (size_t at = row * states; at < (row + 1) * states; at++) {
            if (g->gains[at] < 0 || g->costs[at] < 0) return 0;
            if (g->gains[at] > most) most = g->gains[at];
        }
        if (most >= UNREACHABLE || (count += (size_t)most) >= UNREACHABLE) return 0;
    }
    return states ? count : 0;
}

static PyObject *sweep(PyObject *module, PyObject *arguments) {
    const char *name;
    PyObject *gains_object, *costs_object, *result = NULL;
    Py_buffer costs = {0};
    python_call p = {.call.interrupted = interrupted};
    if (!PyArg_ParseTuple(arguments, "sOOO", &name, &gains_object, &costs_object, &p.heartbeat) ||
        !(p.kernels = path_named(name)) || !view_array(gains_object, &p.view, 0, 3, sizeof(int64_t)))
        return NULL;
    if (view_array(costs_object, &costs, 0, 3, sizeof(int64_t))) {
        const Py_ssize_t *shape = p.view.shape;
        grid g = {(size_t)shape[0], (size_t)shape[1], (size_t)shape[2], p.view.buf, costs.buf};
        size_t count = memcmp(shape, costs.shape, 3 * sizeof *shape) ? 0 : count_of_gains(&g);
        int64_t *least_costs = allocate(&p.call, count, sizeof *least_costs);
        if (!count) refuse("not a valid grid");
        if (succeeded(&p)) RUN(p, p.kernels->sweep(&p.call, &g, least_costs, count));
        if (succeeded(&p)) result = to_bytes(least_costs, count);
    }
    PyBuffer_Release(&costs);
    return finish(&p, result);
}

/* Whether every `step`-th entry, from the first on, is at least `low` and below `end`. */
static int lies_in(const Py_buffer *view, size_t step, int64_t low, int64_t end) {
    const int64_t *entries = view->buf;
    for (size_t i = 0; i < (size_t)view->len / sizeof *entries; i += step)
        if (entries[i] < low || entries[i] >= end) return 0;
    return 1;
}

static PyObject *peel_table(PyObject *module, PyObject *arguments) {
    PyObject *objects[4];
    Py_buffer reach = {0}, forms = {0}, curves = {0};
    python_call p = {.call.interrupted = interrupted};
    if (!PyArg_ParseTuple(arguments, "OOOOO", objects, objects + 1, objects + 2, objects + 3, &p.heartbeat) ||
        !view_array(objects[0], &p.view, PyBUF_WRITABLE, 2, sizeof(int64_t)))
        return NULL;
    if (view_array(objects[1], &reach, 0, 2, sizeof(int64_t)) && view_array(objects[2], &forms, 0, 1, sizeof(int64_t)) &&
        view_array(objects[3], &curves, 0, 2, sizeof(int64_t))) {
        const int64_t degrees = p.view.shape[0], ranks = p.view.shape[1], most = (int64_t)1 << 31;
        if (reach.shape[0] == degrees && reach.shape[1] == ranks && forms.shape[0] == degrees && curves.shape[1] == 3 &&
            lies_in(&p.view, 1, 0, ((int64_t)1 << 40) + 1) && lies_in(&reach, 1, 0, degrees) &&
            lies_in(&forms, 1, 0, most) && lies_in(&curves, 1, 0, most) && lies_in(&curves, 3, 1, degrees))
            RUN(p, peel(&p.call, p.view.buf, reach.buf, forms.buf, degrees, ranks, curves.buf, curves.shape[0]));
        else refuse("not a valid table of curves");
    }
    PyBuffer_Release(&reach);
    PyBuffer_Release(&forms);
    PyBuffer_Release(&curves);
    return finish(&p, succeeded(&p) ? Py_NewRef(Py_None) : NULL);
}
