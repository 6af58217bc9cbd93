/* For module.c: arrays and lists from and to Python, and calls that run without the GIL. */

typedef struct {
    const kernels *kernels;
    field field;
} context;

typedef struct {
    call call; /* first, so that a kernel's pointer leads back here */
    const kernels *kernels;
    Py_buffer view;
    PyThreadState *thread;
    PyObject *heartbeat; /* called now and then in long work; it may raise */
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

static int view_array(PyObject *object, Py_buffer *view, int flags, int axes, size_t item_size) {
    if (PyObject_GetBuffer(object, view, PyBUF_C_CONTIGUOUS | flags)) return 0;
    int fits = view->ndim == axes && (size_t)view->itemsize == item_size;
    for (int axis = 0; fits && axis < axes; axis++) fits = view->shape[axis] < 1 << 30;
    if (fits) return 1;
    PyBuffer_Release(view);
    refuse("an array has the wrong shape or type");
    return 0;
}

static int largest_entry(const Py_buffer *view) {
    uint8_t narrow = 0;
    uint16_t wide = 0;
    const uint8_t *bytes = view->buf;
    const uint16_t *pairs = view->buf;
    if (view->itemsize == 1) for (Py_ssize_t i = 0; i < view->len; i++) narrow = bytes[i] > narrow ? bytes[i] : narrow;
    else for (Py_ssize_t i = 0; i < view->len / 2; i++) wide = pairs[i] > wide ? pairs[i] : wide;
    return narrow | wide;
}

static int view_matrix(const field *f, PyObject *object, Py_buffer *view, int flags) {
    if (!view_array(object, view, flags, 2, f->wide ? 2 : 1)) return 0;
    if (largest_entry(view) < f->order) return 1;
    PyBuffer_Release(view);
    refuse("an entry of the matrix is not in the field");
    return 0;
}

static int interrupted(call *c) {
    python_call *p = (python_call *)c;
    PyEval_RestoreThread(p->thread);
    if (!PyErr_CheckSignals() && p->heartbeat) Py_XDECREF(PyObject_CallNoArgs(p->heartbeat));
    int raised = PyErr_Occurred() != NULL;
    p->thread = PyEval_SaveThread();
    return raised;
}

static int begin(python_call *p, PyObject *capsule, PyObject *matrix, int flags) {
    context *bound = PyCapsule_GetPointer(capsule, "context");
    if (!bound || !view_matrix(&bound->field, matrix, &p->view, flags)) return 0;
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

static PyObject *to_bytes(const int64_t *numbers, size_t count) {
    return PyByteArray_FromStringAndSize((const char *)numbers, (Py_ssize_t)(count * sizeof *numbers));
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

static const kernels *path_named(const char *name) {
    const kernels *found[3];
    for (int path = supported_paths(found) - 1; path >= 0; path--)
        if (!strcmp(found[path]->name, name)) return found[path];
    refuse("unknown path");
    return NULL;
}
