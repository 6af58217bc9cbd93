"""A proved distance beside the bounds and the records for its length and dimension."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ...codes.descriptions import describe
from ...codes.weights.arguments import as_options, as_seconds, as_timeout, as_weighed
from ...constructions.description import Description
from ...hamming.problems import weight_bounds
from ...search import clock
from ..intervals import Interval
from . import classical
from .records import BestKnown, Lookup, lookup_for

# isort: split
from sage.rings.integer import Integer

# The lengths up to which Grassl's tables go, for each field.
_CODETABLES_LENGTHS = {2: 256, 3: 243, 4: 256, 5: 130, 7: 100, 8: 130, 9: 130}


@dataclass(frozen=True, repr=False)
class DistanceComparison:
    """
    What :func:`~sage_wprm.compare_distance` returns, and a row of a table has as its ``comparison``.

    - ``field_order``, ``length``, ``dimension``
    - ``distance`` -- an :class:`~sage_wprm.Interval`
    - ``best_known`` -- ``None``, or what a table says: the best known ``distance``, its ``upper_bound``
      if it gives one, and its ``source`` with the date

    EXAMPLES::

        sage: from sage_wprm import compare_distance
        sage: found = compare_distance(codes.GolayCode(GF(3)))
        sage: found.length, found.dimension, found.distance
        (12, 6, 6)
    """

    field_order: Any
    length: Any
    dimension: Any
    distance: Interval
    best_known: BestKnown | None = None

    def __repr__(self) -> str:
        best = self.best_known
        lines = {
            "Singleton bound": f"d <= {self.singleton_bound}",
            "Griesmer bound": f"d <= {self.griesmer_bound}",
            "Gilbert-Varshamov bound": (d := self.gilbert_varshamov_bound) and f"some code has d >= {d}",
            "best known": best and f"d = {best.distance} ({best.source})",
            "upper bound of that table": best and best.upper_bound and f"d <= {best.upper_bound}",
            "today's record": self.codetables_url,
        }
        title = f"[{self.length}, {self.dimension}, {self.distance}] code over GF({self.field_order})"
        title += f": {self.verdict}" if self.verdict else ""
        return "\n".join([title, *(f"  {name}: {text}" for name, text in lines.items() if text)])

    @property
    def singleton_bound(self) -> Any:
        """
        The upper bound `n - k + 1`.

        EXAMPLES::

            sage: from sage_wprm import compare_distance
            sage: compare_distance(codes.GolayCode(GF(3))).singleton_bound
            7
        """
        return Integer(classical.singleton(int(self.length), int(self.dimension)))

    @property
    def griesmer_bound(self) -> Any:
        r"""
        The largest `d` with `\sum_{i < k} \lceil d / q^i \rceil \le n`, an upper bound for linear codes.

        EXAMPLES::

            sage: from sage_wprm import compare_distance
            sage: compare_distance(codes.GolayCode(GF(3))).griesmer_bound
            6
        """
        return Integer(classical.griesmer(int(self.field_order), int(self.length), int(self.dimension)))

    @property
    def gilbert_varshamov_bound(self) -> Any:
        r"""
        The largest `d` with `\sum_{i \le d - 2} \binom{n - 1}{i} (q - 1)^i < q^{n - k}`.

        Some linear code has at least this distance. Above the length 2,000,000 it is left out, as ``None``.

        EXAMPLES::

            sage: from sage_wprm import compare_distance
            sage: compare_distance(codes.GolayCode(GF(3))).gilbert_varshamov_bound
            4
        """
        if self.length > classical.LONGEST_FOR_VARSHAMOV:
            return None
        return Integer(
            classical.gilbert_varshamov(int(self.field_order), int(self.length), int(self.dimension))
        )

    @property
    def codetables_url(self) -> str | None:
        """
        The address of the page for these parameters in Grassl's tables, if they cover them.

        EXAMPLES::

            sage: from sage_wprm import compare_distance
            sage: compare_distance(codes.GolayCode(GF(3))).codetables_url
            'https://www.codetables.de/BKLC/BKLC.php?q=3&n=12&k=6'
        """
        if self.length > _CODETABLES_LENGTHS.get(self.field_order, 0):
            return None
        return (
            f"https://www.codetables.de/BKLC/BKLC.php?q={self.field_order}&n={self.length}&k={self.dimension}"
        )

    @property
    def verdict(self) -> str | None:
        """
        The first of these that holds for the whole interval of the distance, or ``None``:

        - ``"beats the table"``, which may be out of date
        - ``"optimal"``, by the Griesmer bound
        - ``"optimal by the table"``, whose upper bound is believed
        - ``"reaches the table"``
        - ``"below the table"``

        EXAMPLES::

            sage: from sage_wprm import compare_distance
            sage: compare_distance(codes.GolayCode(GF(3))).verdict
            'optimal'
        """
        best, distance = self.best_known, self.distance
        if best and distance > best.distance:
            return "beats the table"
        if distance >= self.griesmer_bound:
            return "optimal"
        if best and distance >= best.distance:
            return "optimal by the table" if best.upper_bound == best.distance else "reaches the table"
        return "below the table" if best and distance < best.distance else None


def compare_distance(
    code: Any, best_known: Any = None, *, seconds: Any = 1, timeout: Any = None, **options: Any
) -> DistanceComparison:
    """
    Return the distance of a code beside the classical bounds and the best known distance.

    INPUT:

    - ``code`` -- non-zero linear code, or a generator matrix
    - ``best_known`` -- the path of a CSV file with the columns ``q``, ``n``, ``k`` and ``d``; or ``"guava"``;
      or ``False`` for no table. By default, GUAVA's tables are used where they are installed.
    - ``seconds``, ``timeout``, ``threads``, ``progress``, ``executor``, ``checkpoint`` -- as for
      :func:`hierarchy_bounds`; a distance that stays open is an interval

    OUTPUT: a :class:`DistanceComparison`

    EXAMPLES::

        sage: from sage_wprm import WPRMCode, compare_distance
        sage: compare_distance(WPRMCode(GF(5), (1, 2, 3), 6))
        [31, 7, 15] code over GF(5)
          Singleton bound: d <= 25
          Griesmer bound: d <= 21
          Gilbert-Varshamov bound: some code has d >= 16
          today's record: https://www.codetables.de/BKLC/BKLC.php?q=5&n=31&k=7
    """
    lookup, seconds, checked = lookup_for(best_known), as_seconds(seconds), as_options(options)
    described = describe(as_weighed(code))
    if described.dimension == 0:
        raise ValueError("code must have a non-zero codeword: the zero code has no minimum distance")
    with clock.time_limit(as_timeout(timeout)):
        (lower,), (upper,) = weight_bounds(described, [1], checked, seconds)
    return comparison_of(described, Interval(Integer(lower), Integer(upper)), lookup)


def comparison_of(code: Description, distance: Interval, lookup: Lookup) -> DistanceComparison:
    q, n, k = shape = code.field.order, code.length, code.dimension
    return DistanceComparison(Integer(q), Integer(n), Integer(k), distance, lookup([shape]).get(shape))
