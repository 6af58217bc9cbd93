/* The Python module: it checks the arguments, picks a vector path, and runs a kernel without the GIL. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "interface.h"

#include "python_calls.h"
#include "python_tables.h"

/* Roughly the number of block operations between two looks at the clock. */
#define POLL_INTERVAL 32768

static PyObject *paths(PyObject *module, PyObject *unused) {
    const kernels *found[3];
    int count = supported_paths(found);
    PyObject *names = PyTuple_New(count);
    for (int i = 0; names && i < count; i++) PyTuple_SET_ITEM(names, i, PyUnicode_FromString(found[i]->name));
    return names;
}

static void free_context(PyObject *capsule) {
    context *bound = PyCapsule_GetPointer(capsule, "context");
    free(bound->field.wide);
    free(bound);
}

static PyObject *new_context(PyObject *module, PyObject *arguments) {
    const char *name;
    int characteristic, order = 2;
    Py_buffer sums, products;
    if (!PyArg_ParseTuple(arguments, "siy*y*", &name, &characteristic, &sums, &products)) return NULL;
    while (order < 256 && order * order < sums.len) order++;
    const kernels *path = path_named(name);
    context *bound = NULL;
    if (!path || characteristic < 2 || sums.len != order * order || products.len != sums.len) {
        refuse("unknown field");
    } else if ((bound = malloc(sizeof *bound))) {
        bound->kernels = path;
        fill_field(&bound->field, characteristic, order, sums.buf, products.buf);
    } else {
        PyErr_NoMemory();
    }
    PyBuffer_Release(&sums);
    PyBuffer_Release(&products);
    return bound ? PyCapsule_New(bound, "context", free_context) : NULL;
}

static PyObject *new_wide_context(PyObject *module, PyObject *arguments) {
    const char *name;
    int characteristic;
    PyObject *powers_object;
    Py_buffer powers;
    if (!PyArg_ParseTuple(arguments, "siO", &name, &characteristic, &powers_object) ||
        !view_array(powers_object, &powers, 0, 1, 2))
        return NULL;
    const kernels *path = path_named(name);
    int order = (int)powers.shape[0] + 1;
    context *bound = NULL;
    if (!path || characteristic < 2 || order <= 256 || order % characteristic || largest_entry(&powers) != order - 1) {
        refuse("unknown field");
    } else if ((bound = malloc(sizeof *bound))) {
        bound->kernels = &wide_portable_kernels;
#ifdef WPRM_X86
        if (path != &portable_kernels) bound->kernels = &wide_avx2_kernels;
#endif
        fill_wide_field(&bound->field, characteristic, order, powers.buf);
    }
    PyBuffer_Release(&powers);
    if (bound && bound->field.wide) return PyCapsule_New(bound, "context", free_context);
    free(bound);
    return PyErr_Occurred() ? NULL : PyErr_NoMemory();
}

static PyObject *trees(PyObject *module, PyObject *capsule) {
    context *bound = PyCapsule_GetPointer(capsule, "context");
    if (!bound) return NULL;
    PyObject *names = PyList_New(0);
    for (const tree_kernel *kernel = bound->kernels->trees; names && kernel->name; kernel++) {
        PyObject *name = PyUnicode_FromString(kernel->name);
        if (!name || PyList_Append(names, name)) Py_CLEAR(names);
        Py_XDECREF(name);
    }
    return names;
}

static PyObject *eliminate(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *matrix;
    int reduced;
    python_call p;
    if (!PyArg_ParseTuple(arguments, "OOpO", &capsule, &matrix, &reduced, &p.heartbeat) ||
        !begin(&p, capsule, matrix, reduced ? PyBUF_WRITABLE : 0))
        return NULL;
    RUN(p, p.kernels->eliminate(&p.call, reduced));
    return finish(&p, succeeded(&p) ? to_list(p.call.results, p.call.result_count) : NULL);
}

static PyObject *multiply(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *left_object, *right, *product_object;
    Py_buffer left = {0}, product = {0};
    python_call p;
    if (!PyArg_ParseTuple(arguments, "OOOOO", &capsule, &left_object, &right, &product_object, &p.heartbeat) ||
        !begin(&p, capsule, right, 0))
        return NULL;
    if (view_matrix(p.call.field, left_object, &left, 0) &&
        view_array(product_object, &product, PyBUF_WRITABLE, 2, (size_t)left.itemsize)) {
        if (left.shape[1] == p.call.rows && product.shape[0] == left.shape[0] && product.shape[1] == p.call.columns)
            RUN(p, p.kernels->multiply(&p.call, left.buf, (int)left.shape[0], product.buf));
        else refuse("the shapes do not match");
    }
    PyBuffer_Release(&left);
    PyBuffer_Release(&product);
    return finish(&p, succeeded(&p) ? Py_NewRef(Py_None) : NULL);
}

static PyObject *climb(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *matrix, *start_object;
    unsigned long long seed;
    Py_buffer start_view = {0};
    python_call p;
    call *c = &p.call;
    if (!PyArg_ParseTuple(arguments, "OOOKO", &capsule, &matrix, &start_object, &seed, &p.heartbeat) ||
        !begin(&p, capsule, matrix, 0))
        return NULL;
    if (view_array(start_object, &start_view, 0, 1, sizeof(int64_t))) {
        const int64_t *start = start_view.buf, count = start_view.shape[0];
        for (int64_t i = 0; i < count; i++)
            if (start[i] < 0 || start[i] >= c->columns) refuse("no such column");
        if (succeeded(&p)) RUN(p, p.kernels->climb(c, start, (int)count, seed));
    }
    PyBuffer_Release(&start_view);
    return finish(&p, succeeded(&p) ? to_bytes(c->results, c->result_count) : NULL);
}

/* The kernel of that name, if it accepts the options. None of them may come near the limit of an int. */
static const tree_kernel *checked_kernel(const python_call *p, const char *name) {
    for (int i = 0; i < p->call.option_count; i++)
        if (p->call.options[i] > INT_MAX / 64) return NULL;
    for (const tree_kernel *kernel = p->kernels->trees; kernel->name; kernel++)
        if (!strcmp(kernel->name, name)) return kernel->accepts(&p->call) ? kernel : NULL;
    return NULL;
}

static PyObject *explore(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *matrix, *options, *path;
    const char *name;
    int floor;
    double seconds;
    python_call p = {0};
    call *c = &p.call;
    if (!PyArg_ParseTuple(arguments, "OsOOOid", &capsule, &name, &matrix, &options, &path, &floor, &seconds) ||
        !begin(&p, capsule, matrix, 0))
        return NULL;
    c->options = from_sequence(c, options, 0, &c->option_count);
    c->path = from_sequence(c, path, (size_t)c->rows + c->columns + 2, &c->replay);
    if (!succeeded(&p)) return finish(&p, NULL);
    const tree_kernel *kernel = checked_kernel(&p, name);
    if (!kernel || !c->rows || floor < 0 || floor > c->replay) return finish(&p, refuse("not a valid work unit"));
    c->floor = floor;
    c->poll_interval = seconds > 0 ? POLL_INTERVAL : 0;
    c->deadline = clock_seconds() + seconds;
    RUN(p, kernel->walk(c));
    if (!succeeded(&p)) return finish(&p, NULL);
    PyObject *resume = c->paused ? to_list(c->path, (size_t)c->depth) : Py_NewRef(Py_None);
    return finish(&p, Py_BuildValue("NN", resume, to_list(c->results, c->result_count)));
}

static PyMethodDef methods[] = {
    {"paths", paths, METH_NOARGS, "The vector paths that this processor can run, fastest first."},
    {"context", new_context, METH_VARARGS, "Bind a path to a field given by its tables."},
    {"wide_context", new_wide_context, METH_VARARGS, "Bind a path to a field given by the powers of a generator."},
    {"trees", trees, METH_O, "The names of the kernels that a context can explore."},
    {"eliminate", eliminate, METH_VARARGS, "Gaussian elimination in place; returns the pivot columns."},
    {"multiply", multiply, METH_VARARGS, "The product of two matrices."},
    {"climb", climb, METH_VARARGS, "A chain of flats; returns each column's level, as the bytes of 64-bit integers."},
    {"sweep", sweep, METH_VARARGS, "The least costs through a grid of states, as the bytes of 64-bit integers."},
    {"peel", peel_table, METH_VARARGS, "Fill a table of the points on sequences of curves, in place."},
    {"explore", explore, METH_VARARGS, "Run a work unit; returns where to go on from, and the results."},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_native", .m_size = 0, .m_methods = methods};

PyMODINIT_FUNC PyInit__native(void) { return PyModule_Create(&definition); }
