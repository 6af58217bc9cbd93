"""The rows of a table."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ... import _pickles
from ...codes.wprm import WPRMCode
from ..intervals import Interval
from ..quality.comparison import DistanceComparison
from ..quality.records import BestKnown

# isort: split
from sage.rings.integer import Integer


class CodeParameters(NamedTuple):
    """
    The length, the dimension and the distance of a code. The zero code has the distance ``None``.

    EXAMPLES::

        sage: from sage_wprm import parameter_table
        sage: affine = parameter_table(7, (1, 2, 3), 4)[0].affine; affine
        [49, 4, 35]
        sage: affine.distance.is_exact()
        True
    """

    length: Any
    dimension: Any
    distance: Interval | None

    def __repr__(self) -> str:
        return f"[{', '.join(str(value) for value in self if value is not None)}]"


@dataclass(frozen=True, repr=False)
class TableRow:
    """
    The parameters of one code. What was not asked for, does not exist or failed is ``None``.

    - ``field``, ``weights``, ``degree``, ``length``, ``dimension``
    - ``distance`` -- an :class:`~sage_wprm.Interval`
    - ``affine`` -- the length, dimension and distance of the code's ``affine_counterpart()``
    - ``hierarchy`` -- a tuple of intervals
    - ``hull_dimension`` -- the dimension of the Euclidean hull
    - ``subfield_subcodes`` -- a dictionary from orders of subfields to parameters
    - ``error`` -- what failed, as text
    - ``best_known`` -- as in a :class:`~sage_wprm.DistanceComparison`

    EXAMPLES::

        sage: from sage_wprm import parameter_table
        sage: row = parameter_table(4, (1, 1, 1), 3, subfields=True)[0]; row
        [21, 10, 8] code of degree 3 on P(1, 1, 1) over GF(4)
        sage: row.distance, row.subfield_subcodes
        (8, {2: [21, 9, 8]})
    """

    field: Any
    weights: tuple[Any, ...]
    degree: Any
    length: Any
    dimension: Any = None
    distance: Interval | None = None
    affine: CodeParameters | None = None
    hierarchy: tuple[Interval, ...] | None = None
    hull_dimension: Any = None
    subfield_subcodes: dict[Any, CodeParameters] | None = None
    error: str | None = None
    best_known: BestKnown | None = None

    def __repr__(self) -> str:
        parameters = CodeParameters(self.length, self.dimension, self.distance)
        space = f"P({', '.join(map(str, self.weights))})"
        return f"{parameters} code of degree {self.degree} on {space} over GF({self.field.order()})"

    def __reduce__(self) -> _pickles.Reduction:
        rows, fields = stored_rows([self])
        table = _pickles.Stored(_pickles.restore, "table", (rows, *fields), {})
        return _pickles.call(".__getitem__", table, 0)

    @property
    def figure_of_merit(self) -> Interval | None:
        """
        The interval of `(k + d) / n`.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: parameter_table(7, (1, 2, 3), 4)[0].figure_of_merit
            46/57
        """
        return _merit(self.length, self.dimension, self.distance)

    @property
    def affine_figure_of_merit(self) -> Interval | None:
        """
        The interval of `(k + d) / n` for the affine code.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: parameter_table(7, (1, 2, 3), 4)[0].affine_figure_of_merit
            39/49
        """
        return _merit(*self.affine) if self.affine else None

    @property
    def comparison(self) -> DistanceComparison | None:
        """
        The distance beside the classical bounds, and the address of the page at codetables.de.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: found = parameter_table(7, (1, 2, 3), 4)[0].comparison
            sage: found.distance, found.griesmer_bound, found.codetables_url
            (42, 48, 'https://www.codetables.de/BKLC/BKLC.php?q=7&n=57&k=4')
        """
        if self.distance is None:
            return None
        return DistanceComparison(
            self.field.order(), self.length, self.dimension, self.distance, self.best_known
        )

    def code(self) -> WPRMCode:
        """
        Return the code of this row.

        EXAMPLES::

            sage: from sage_wprm import parameter_table
            sage: parameter_table(7, (1, 2, 3), 4)[0].code()
            [57, 4] weighted projective Reed-Muller code of degree 4 on P(1, 2, 3) over GF(7)
        """
        return WPRMCode(self.field, self.weights, self.degree)


def _merit(length: Any, dimension: Any, distance: Interval | None) -> Interval | None:
    return None if distance is None else Interval(*((dimension + bound) / length for bound in distance))


def stored_rows(rows: Sequence[TableRow]) -> tuple[list[dict[str, Any]], list[Any]]:
    """Return the rows with only Python's own types, which any Sage can unpickle, and their fields apart."""
    fields = {field: number for number, field in enumerate(dict.fromkeys(row.field for row in rows))}
    plain = [_plain(vars(row) | {"field": fields[row.field]}) for row in rows]
    return plain, list(map(_pickles.stored_field, fields))


def restored_row(stored: dict[str, Any], fields: Sequence[Any]) -> TableRow:
    readers: dict[str, Callable[[Any], Any]] = {
        "field": fields.__getitem__,
        "weights": lambda weights: tuple(map(Integer, weights)),
        "distance": _interval,
        "affine": _parameters,
        "hierarchy": lambda weights: tuple(map(_interval, weights)),
        "subfield_subcodes": lambda found: {Integer(q): _parameters(values) for q, values in found.items()},
        "error": str,
        "best_known": BestKnown._make,
    }
    return TableRow(
        **{name: readers.get(name, Integer)(value) for name, value in stored.items() if value is not None}
    )


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {_plain(key): _plain(entry) for key, entry in value.items()}
    if isinstance(value, tuple | Interval):
        return [_plain(entry) for entry in value]
    return int(value) if isinstance(value, Integer) else value


def _interval(bounds: Sequence[int] | None) -> Interval | None:
    return None if bounds is None else Interval(*map(Integer, bounds))


def _parameters(values: Sequence[Any]) -> CodeParameters:
    return CodeParameters(Integer(values[0]), Integer(values[1]), _interval(values[2]))
