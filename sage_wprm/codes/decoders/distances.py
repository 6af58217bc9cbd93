"""What a decoder may assume about the minimum distance."""

from __future__ import annotations

from itertools import chain, islice

import numpy as np

from ...constructions.description import Description
from ...decoding.correctors import DistanceBounds
from ...hamming.control import Options
from ...hamming.problems import exact_weights
from ...hamming.theory import family_of
from ...search.chains import climb
from ...search.field import BYTE_ORDER_LIMIT

# Chains of subcodes find light codewords. They get about a second of field operations.
_CHAINS, _BYTE_OPERATIONS, _WIDE_OPERATIONS = 40, 2 * 10**10, 3 * 10**7


def distance_bounds(code: Description, exact: bool) -> DistanceBounds:
    """
    Return the distance if ``exact`` or if a formula gives it, and else the weight of a light codeword.

    The other lower bounds take long, and the decoders prove as much themselves. What earlier searches proved
    about the code is left out, so that a radius never depends on past calls.
    """
    family = family_of(code)
    if distance := exact_weights(code, [1], True, Options())[0] if exact else family.weight(1):
        return DistanceBounds(distance, distance)
    field, generator = code.field, code.matrix
    operations = _BYTE_OPERATIONS if field.order <= BYTE_ORDER_LIMIT else _WIDE_OPERATIONS
    count = min(_CHAINS, operations // (len(generator) * generator.size))
    if count == 0:
        return DistanceBounds(1, int(np.count_nonzero(generator, axis=1).min()))
    starts = islice(chain([[]], (order for order, _ in family.chains())), count)
    lasts = (climb(field, generator, start, seed=0) == len(generator) for start in starts)
    return DistanceBounds(1, min(int(last.sum()) for last in lasts))
