"""
The kernels in plain Python, for the largest fields and for installs without a compiler.

The module named after a kernel has a function ``explore(field, walk, matrix, *options)``. It walks the same
tree as its twin in ``native/``, whose header describes its options and results. So a work unit that one of
them paused can go on in the other.
"""
