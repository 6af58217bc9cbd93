import numpy as np
import plain_naive as naive
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_wprm.search import backend, chains, clock, linear


@pytest.mark.parametrize("q", naive.MODULI)
def test_field_operations_are_those_of_polynomials(q):
    field = naive.field_of_order(q)
    a, b = field.random((2, 200), np.random.RandomState(q))
    pairs = list(zip(a.tolist(), b.tolist(), strict=True))
    assert field.add(a, b).tolist() == [naive.add(q, *pair) for pair in pairs]
    assert field.multiply(a, b).tolist() == [naive.multiply(q, *pair) for pair in pairs]
    assert not field.add(a, field.negate(a)).any()
    assert (field.multiply(a[a != 0], field.invert(a[a != 0])) == 1).all()
    assert sorted(field.exp.tolist()) == list(range(1, q))


@pytest.mark.parametrize("q", naive.MODULI)
def test_every_multiple_of_every_element(path, q):
    field = naive.field_of_order(q)
    elements = np.arange(q).astype(field.dtype)
    left, right = np.stack([elements, elements[::-1]], axis=1), np.stack([elements, np.roll(elements, 3)])
    expected = field.add(field.multiply(left[:, :1], right[0]), field.multiply(left[:, 1:], right[1]))
    assert (linear.matmul(field, left, right) == expected).all()


@given(naive.matrices(most_rows=6, most_columns=140))
def test_echelon_form_and_kernel(path, case):
    q, matrix = case
    field = naive.field_of_order(q)
    reduced, pivots = linear.echelon(field, np.vstack([matrix[:1], 0 * matrix[:1], matrix]))
    assert (reduced[:, pivots] == np.eye(len(matrix))).all()
    assert all(not row[:pivot].any() for row, pivot in zip(reduced, pivots, strict=True))
    assert naive.rank(q, np.vstack([reduced, matrix])) == len(matrix)
    kernel = linear.kernel(field, matrix)
    assert linear.rank(field, kernel) == matrix.shape[1] - len(matrix)
    assert not linear.matmul(field, kernel, matrix.T).any()
    assert (linear.matmul(field, linear.solve(field, matrix, reduced), matrix) == reduced).all()


@given(naive.matrices(most_columns=80), st.integers(0, 3))
def test_levels_of_a_chain_are_closed_sets_of_that_rank(path, case, seed):
    q, matrix = case
    start = list(range(matrix.shape[1]))[::-1][:seed]
    levels = chains.climb(naive.field_of_order(q), matrix, start, seed)
    assert max(levels[start], default=0) == naive.rank(q, matrix[:, start])
    for level in range(len(matrix) + 1):
        inside = np.flatnonzero(levels <= level).tolist()
        assert naive.rank(q, matrix[:, inside]) == level
        assert all(naive.rank(q, matrix[:, [*inside, c]]) > level for c in np.flatnonzero(levels > level)[:5])


def test_an_unknown_path_is_refused(monkeypatch):
    monkeypatch.setenv(backend.PATH_VARIABLE, "quantum")
    with pytest.raises(ValueError, match="SAGE_WPRM_KERNEL must be one of .*plain"):
        backend.current_path()


def binary_echelon(matrix):
    """The reduced echelon form, with each row as an integer whose highest bit is the first column."""
    basis = []
    for row in matrix.tolist():
        number = int("".join(map(str, row)), 2)
        for other in basis:
            number = min(number, number ^ other)
        if number:
            basis = [*(min(other, other ^ number) for other in basis), number]
    return [list(map(int, f"{number:0{matrix.shape[1]}b}")) for number in sorted(basis, reverse=True)]


@pytest.mark.parametrize("rows, inner, columns", [(9, 7, 600), (130, 140, 67), (150, 101, 531), (99, 99, 99)])
@pytest.mark.parametrize("density", [0.02, 0.5])
def test_packed_binary_matrices(path, rows, inner, columns, density):
    field, generator = naive.field_of_order(2), np.random.RandomState(rows)
    left, right = ((generator.rand(*shape) < density) * 1 for shape in [(rows, inner), (inner, columns)])
    product = linear.matmul(field, left, right)
    assert (product == left @ right % 2).all()
    expected = binary_echelon(product)
    reduced, pivots = linear.echelon(field, product)
    assert reduced.tolist() == expected
    assert linear.pivots(field, product) == pivots == [row.index(1) for row in expected]
    levels = chains.climb(field, reduced, [columns - 1, 0], 1)
    for level in {1, len(pivots) // 2, len(pivots) - 1} & set(range(1, len(pivots))):
        assert len(binary_echelon(reduced[:, levels <= level])) == level
        assert len(binary_echelon(reduced[:, levels <= level + 1])) == level + 1


@pytest.mark.parametrize("q", [2, 3, 257])
@pytest.mark.parametrize("work", ["rank", "product", "climb"])
def test_long_work_ends_at_the_time_limit(path, q, work):
    field = naive.field_of_order(q)
    size = 2000 if q == 2 else 600
    matrix = field.random((size, size), np.random.RandomState(0))
    with pytest.raises(clock.TimeUp), clock.time_limit(-1):
        if work == "rank":
            linear.rank(field, matrix)
        elif work == "product":
            linear.matmul(field, matrix, matrix)
        else:
            chains.climb(field, matrix, range(size), 0)
