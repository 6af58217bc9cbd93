"""A vote keeps the true value, and no other when there are enough pairs."""

import numpy as np
from hypothesis import given
from strategies import randoms

from sage_wprm.decoding.ballots import possible_values
from sage_wprm.search import linear
from sage_wprm.search.field import field_of

FIELDS = [field_of(2), field_of(3), field_of(127), field_of(251), field_of(257), field_of(3, (1, 0, 1))]


@given(randoms)
def test_votes_on_sparse_matrices_of_low_rank(random):
    field, generator = random.choice(FIELDS), np.random.RandomState(random.randrange(2**16))
    size, density = random.randint(1, 70), random.choice([0.05, 0.2, 1])
    erasures = random.randrange(size)
    errors = (size - erasures - 1) // 2 + random.choice([0, 0, 1, 2])

    def sparse(*shape):
        return field.random(shape, generator) * (generator.random_sample(shape) < density)

    left, value = sparse(size, erasures + errors), random.randrange(field.order)
    square = linear.matmul(field, left, sparse(erasures + errors, size))
    depth = np.add.outer(np.arange(size), np.arange(size)) - (size - 1)
    square = np.where(depth == 0, field.add(square, value), square)
    square = np.where(depth > 0, field.random(square.shape, generator), square)
    values = possible_values(field, np.hstack([left[:, :erasures], square]), errors)
    assert value in values and len(set(values)) == len(values)
    assert len(values) == 1 or 2 * errors + erasures >= size
