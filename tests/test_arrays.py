"""Sage's matrices have one storage for each kind of field, and each has its own fast conversion."""

from random import Random

import naive
import numpy as np
import pytest
from naive import GF

from sage_wprm import WPRMCode, _arrays, minimum_distance
from sage_wprm._arrays import plain_field, to_array, to_matrix

FIELDS = [
    *(GF(q) for q in (2, 3, 251, 257, 65537, 8388593, 2**31 - 1, 2**61 - 1, 9, 3**7)),
    *(GF(2**e) for e in (2, 3, 4, 5, 8, 9, 15, 16, 17)),
    GF(16, "b", modulus=[1] * 5),
    GF(8, "b", impl="ntl"),
    GF(3**6, "b", impl="pari_ffelt"),
]


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("shape", [(3, 70), (1, 1), (0, 4), (4, 0)])
def test_matrices_and_arrays_hold_the_same_entries(field, shape):
    random, q = Random(0), int(field.order())
    numbers = [random.choice([q - 1, random.randrange(q)]) for _ in range(shape[0] * shape[1])]
    array = np.array(numbers, dtype=plain_field(field).dtype).reshape(shape)
    found = to_matrix(field, array)
    assert found.parent() is naive.sage.MatrixSpace(field, *shape) and found.is_mutable()
    assert list(map(naive.number, found.list())) == numbers
    assert to_matrix(field, array.T) == found.T == naive.matrix(field, *shape, found.list()).T
    for twin in (found, found.sparse_matrix()):
        assert np.array_equal(to_array(twin), array) and to_array(twin).dtype == array.dtype


@pytest.mark.parametrize("q", [8, 9])
def test_a_field_whose_default_matrices_do_not_work(q):
    code = WPRMCode(GF(q, "b", impl="pari_ffelt"), (1, 2), 4)
    rows = [naive.values(a, code.evaluation_points()) for a in [(4, 0), (2, 1), (0, 2)]]
    assert code.generator_matrix().list() == sum(rows, [])
    assert rows[0] == list(code.encode([1, 0, 0])) and code.dual_code().generator_matrix().nrows() == q - 2


def test_a_modulus_that_meataxe_would_take_for_conways():
    field = GF(9, "i", modulus=[1, 0, 1])
    code = WPRMCode(field, (1, 2), 4)
    rows, checks = code.generator_matrix(), code.parity_check_matrix()
    assert (checks * rows.T).is_zero() and type(rows).__name__ == "Matrix_generic_dense"
    assert (rows * rows.T)[1, 2] == sum(a * b for a, b in zip(rows[1], rows[2], strict=True))


@pytest.mark.parametrize("q", [4, 9, 2**10, 3**7])
def test_large_matrices_go_in_parts(monkeypatch, q):
    monkeypatch.setattr(_arrays, "_BLOCK_ENTRIES", 500)
    array = np.random.RandomState(0).randint(q, size=(37, 65)).astype(plain_field(GF(q)).dtype)
    assert list(map(naive.number, to_matrix(GF(q), array).list())) == array.ravel().tolist()


def test_a_tower_of_extensions_is_refused():
    field = GF(4).extension(GF(4)["x"]([GF(4).gen(), 1, 1]), "b")
    with pytest.raises(ValueError, match="built by GF"):
        WPRMCode(field, (1, 2), 2)
    with pytest.raises(ValueError, match=r"built by GF, as GF\(16\) is"):
        minimum_distance(naive.LinearCode(naive.matrix(field, [[1, field.gen()]])))
