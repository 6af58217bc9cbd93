/* The Python module: it checks the arguments, picks a vector path, and runs a kernel without the GIL. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "interface.h"

/* Roughly the number of block operations between two looks at the clock. */
#define POLL_INTERVAL 32768

typedef struct {
    const kernels *kernels;
    field field;
} context;

typedef struct {
    call call; /* first, so that a kernel's pointer leads back here */
    const kernels *kernels;
    Py_buffer view;
    PyThreadState *thread;
} python_call;

static int supported_paths(const kernels **found) {
    int count = 0;
#ifdef WPRM_X86
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi")) {
        if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vpopcntdq"))
            found[count++] = &avx512_kernels;
        found[count++] = &avx2_kernels;
    }
#endif
    found[count++] = &portable_kernels;
    return count;
}

static PyObject *refuse(const char *message) {
    if (!PyErr_Occurred()) PyErr_SetString(PyExc_ValueError, message);
    return NULL;
}

static int view_matrix(PyObject *object, Py_buffer *view, int flags) {
    if (PyObject_GetBuffer(object, view, PyBUF_C_CONTIGUOUS | flags)) return 0;
    if (view->ndim == 2 && view->itemsize == 1 && view->shape[0] < 1 << 30 && view->shape[1] < 1 << 30) return 1;
    PyBuffer_Release(view);
    refuse("expected a matrix of bytes");
    return 0;
}

static int interrupted(call *c) {
    python_call *p = (python_call *)c;
    PyEval_RestoreThread(p->thread);
    int raised = PyErr_CheckSignals();
    p->thread = PyEval_SaveThread();
    return raised;
}

static int begin(python_call *p, PyObject *capsule, PyObject *matrix, int flags) {
    context *bound = PyCapsule_GetPointer(capsule, "context");
    if (!bound || !view_matrix(matrix, &p->view, flags)) return 0;
    p->kernels = bound->kernels;
    p->call = (call){.field = &bound->field, .matrix = p->view.buf, .rows = (int)p->view.shape[0],
                     .columns = (int)p->view.shape[1], .interrupted = interrupted};
    return 1;
}

#define RUN(p, STATEMENT) ((p).thread = PyEval_SaveThread(), (STATEMENT), PyEval_RestoreThread((p).thread))

static int succeeded(python_call *p) {
    if (p->call.failed && !PyErr_Occurred()) PyErr_NoMemory();
    return !PyErr_Occurred();
}

static PyObject *finish(python_call *p, PyObject *result) {
    release(&p->call);
    PyBuffer_Release(&p->view);
    return result;
}

static PyObject *to_list(const int64_t *numbers, size_t count) {
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (size_t i = 0; list && i < count; i++) {
        PyObject *item = PyLong_FromLongLong(numbers[i]);
        if (item) PyList_SET_ITEM(list, i, item);
        else Py_CLEAR(list);
    }
    return list;
}

/* Non-negative integers, followed by `spare` zeros. */
static int64_t *from_sequence(call *c, PyObject *sequence, size_t spare, int *count) {
    PyObject *items = PyErr_Occurred() ? NULL : PySequence_Fast(sequence, "expected a sequence");
    if (!items) return NULL;
    *count = (int)PySequence_Fast_GET_SIZE(items);
    int64_t *numbers = allocate(c, *count + spare, sizeof *numbers);
    for (int i = 0; numbers && i < *count && !PyErr_Occurred(); i++)
        if ((numbers[i] = PyLong_AsLongLong(PySequence_Fast_GET_ITEM(items, i))) < 0) refuse("negative entry");
    Py_DECREF(items);
    return numbers;
}

static PyObject *paths(PyObject *module, PyObject *unused) {
    const kernels *found[3];
    int count = supported_paths(found);
    PyObject *names = PyTuple_New(count);
    for (int i = 0; names && i < count; i++) PyTuple_SET_ITEM(names, i, PyUnicode_FromString(found[i]->name));
    return names;
}

static void free_context(PyObject *capsule) { free(PyCapsule_GetPointer(capsule, "context")); }

static PyObject *new_context(PyObject *module, PyObject *arguments) {
    const char *name;
    int characteristic, order = 2;
    Py_buffer sums, products;
    if (!PyArg_ParseTuple(arguments, "siy*y*", &name, &characteristic, &sums, &products)) return NULL;
    while (order < 256 && order * order < sums.len) order++;
    const kernels *found[3];
    int path = supported_paths(found) - 1;
    while (path >= 0 && strcmp(found[path]->name, name)) path--;
    context *bound = NULL;
    if (path < 0 || characteristic < 2 || sums.len != order * order || products.len != sums.len) {
        refuse("unknown path or field");
    } else if ((bound = malloc(sizeof *bound))) {
        bound->kernels = found[path];
        fill_field(&bound->field, characteristic, order, sums.buf, products.buf);
    } else {
        PyErr_NoMemory();
    }
    PyBuffer_Release(&sums);
    PyBuffer_Release(&products);
    return bound ? PyCapsule_New(bound, "context", free_context) : NULL;
}

static PyObject *eliminate(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *matrix;
    int reduced;
    python_call p;
    if (!PyArg_ParseTuple(arguments, "OOp", &capsule, &matrix, &reduced) || !begin(&p, capsule, matrix, PyBUF_WRITABLE))
        return NULL;
    RUN(p, p.kernels->eliminate(&p.call, reduced));
    return finish(&p, succeeded(&p) ? to_list(p.call.results, p.call.result_count) : NULL);
}

static PyObject *multiply(PyObject *module, PyObject *arguments) {
    PyObject *capsule, *left_object, *right, *product_object;
    Py_buffer left = {0}, product = {0};
    python_call p;
    if (!PyArg_ParseTuple(arguments, "OOOO", &capsule, &left_object, &right, &product_object) ||
        !begin(&p, capsule, right, 0))
        return NULL;
    if (view_matrix(left_object, &left, 0) && view_matrix(product_object, &product, PyBUF_WRITABLE)) {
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
    int count = 0;
    python_call p;
    call *c = &p.call;
    if (!PyArg_ParseTuple(arguments, "OOOK", &capsule, &matrix, &start_object, &seed) || !begin(&p, capsule, matrix, 0))
        return NULL;
    int64_t *start = from_sequence(c, start_object, 0, &count);
    for (int i = 0; start && i < count; i++)
        if (start[i] >= c->columns) refuse("no such column");
    if (succeeded(&p)) RUN(p, p.kernels->climb(c, start, count, seed));
    if (!succeeded(&p)) return finish(&p, NULL);
    return finish(&p, Py_BuildValue("NN", to_list(c->results, (size_t)c->columns),
                                    to_list(c->results + c->columns, c->result_count - c->columns)));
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
    python_call p;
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
    {"eliminate", eliminate, METH_VARARGS, "Gaussian elimination in place; returns the pivot columns."},
    {"multiply", multiply, METH_VARARGS, "The product of two matrices."},
    {"climb", climb, METH_VARARGS, "A chain of flats; returns each column's level, and the pivots."},
    {"explore", explore, METH_VARARGS, "Run a work unit; returns where to go on from, and the results."},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_native", .m_size = 0, .m_methods = methods};

PyMODINIT_FUNC PyInit__native(void) { return PyModule_Create(&definition); }
