"""
All that is proved about a code with no search: the theory of its own kind, and that of its ancestors.

To give a new kind of code a theory, add its family to ``_own_family``.
"""

from __future__ import annotations

import random
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial, reduce
from itertools import chain, islice, zip_longest
from typing import TypeVar

from ..constructions.affine import Affine, Toric
from ..constructions.classical import Cyclic, ReedSolomon
from ..constructions.derived import Equivalent
from ..constructions.description import Description
from ..constructions.evaluation import Evaluation, Graded
from ..constructions.projective import Projective
from ..decoding.voting import designed_distance
from ..limits import SizeLimitError
from ..search import symmetry
from ..search.clock import heartbeat
from ..search.field import Array
from ..search.layouts import layout_automorphisms
from .affine import AffineFamily
from .cyclic import CyclicFamily
from .family import Family, Order, SeparableFamily, support_bound
from .links import ExtensionLink, Link, SelectionLink, ShorteningLink, links_of
from .lower import Bound, LowerBounds
from .monomials import MonomialFamily, ToricFamily
from .projective import ProjectiveFamily

T = TypeVar("T")

_IMAGES = 8


class Theory:
    """
    The lower bounds of a family, as a fixed sequence of states that is computed once, as far as it is read.

    So the reason for a value is always the first theorem that gives it, whoever asks and for how long.
    """

    def __init__(self, family: Family, start: LowerBounds) -> None:
        self._family, self._states = family, [start]
        self._pending: Iterator[Bound] | None = None
        self._turn = threading.RLock()

    @property
    def latest(self) -> LowerBounds:
        return self._states[-1]

    def __iter__(self) -> Iterator[LowerBounds]:
        index = 1
        while self._reaches(index):
            yield self._states[index]
            index += 1

    def _reaches(self, index: int) -> bool:
        with in_turn(self._turn):
            if index == len(self._states):
                # An interrupt ends a generator, so the next call then starts it again.
                bounds, self._pending = self._pending or self._bounds(), None
                if bound := next(bounds, None):
                    self._states.append(self.latest.with_bound(bound))
                self._pending = bounds
            return index < len(self._states)

    def _bounds(self) -> Iterator[Bound]:
        yield from self._family.bounds()
        before = None
        while before is not self.latest:
            before = self.latest
            yield from self._family.consequences(before)


class InheritingFamily(Family):
    """A code's own family, with all that passes along its links."""

    def __init__(self, code: Description) -> None:
        super().__init__(code.length)
        self._code, self._own = code, _own_family(code)
        # The theory of a whole code already holds that of its dual and of the larger ones.
        self._links = [] if isinstance(code, Graded) else links_of(code)

    def weight(self, r: int) -> int | None:
        if isinstance(self._code, Equivalent):
            return family_of(self._code.parent).weight(r)
        return self._own.weight(r)

    def bounds(self) -> Iterator[Bound]:
        yield from _by_turns([*map(_passed_bounds, self._links), self._own.bounds()])
        if self._code.dimension:
            yield support_bound(self._code.dimension, self._code.support_size())

    def consequences(self, known: LowerBounds) -> Iterator[Bound]:
        return self._own.consequences(known)

    def remember(self, known: LowerBounds) -> None:
        self._own.remember(known)

    def news(self) -> Iterator[Bound]:
        return self._own.news()

    def distance_bounds(self, known: LowerBounds, ceiling: int) -> Iterator[Bound]:
        if distance := designed_distance(self._code, known.values[1], ceiling):
            yield Bound("majority voting", [distance], theorem="majority-voting")
        # A subcode votes with its own monomials, which is at least as good as its parent's vote.
        for link in self._links:
            if isinstance(link, (SelectionLink, ExtensionLink)) and (parent := link.parent).dimension:
                before = theory_of(parent).latest
                bounds = family_of(parent).distance_bounds(before, parent.length - parent.dimension + 1)
                yield from link.bounds(reduce(LowerBounds.with_bound, bounds, before))

    def searched_bounds(self, known: LowerBounds, wanted: Sequence[int], seconds: float) -> Iterator[Bound]:
        return self._own.searched_bounds(known, wanted, seconds)

    def chains(self) -> Iterator[Order]:
        passed = (passed_orders(link, family_of(link.parent).chains()) for link in self._links)
        return _by_turns([*map(_within_limits, passed), self._own.chains()])

    def symmetries(self) -> list[Array]:
        found = self._own.symmetries()
        for link in self._links:
            with suppress(SizeLimitError):
                found += link.symmetries(family_of(link.parent).symmetries, partial(group_of, link.parent))
        return list({tuple(permutation.tolist()): permutation for permutation in found}.values())


def family_of(code: Description) -> Family:
    return code.remembered("family", lambda: InheritingFamily(code))


def theory_of(code: Description) -> Theory:
    def start() -> LowerBounds:
        return LowerBounds.trivial(code.field.order, code.length, code.dimension, name=f"the {code}")

    return code.remembered("theory", lambda: Theory(family_of(code), start()))


def group_of(code: Description) -> list[Array]:
    """Return the symmetries of the family, and the usual shifts of blocks, that are automorphisms."""

    def checked() -> list[Array]:
        found = symmetry.automorphisms_among(code.field, code.matrix, family_of(code).symmetries())
        if symmetry.orbit_labels(found, code.length).any():
            found += layout_automorphisms(code.field, code.matrix, 0)
        return found

    return code.remembered("group", checked)


def passed_orders(link: Link, orders: Iterable[Order]) -> Iterator[Order]:
    """A witness survives a shortening only if it is zero there, which one of its images may be."""
    for number, (order, reason) in enumerate(orders):
        yield link.order(order), reason
        if number == 0 and isinstance(link, ShorteningLink):
            for image, text in moved_orders(group_of(link.parent), [(order, reason)], _IMAGES):
                yield link.order(image), text


def moved_orders(group: list[Array], orders: list[Order], count: int) -> Iterator[Order]:
    images = symmetry.random_elements(group, random.Random(0)) if group and orders else ()
    for index, image in enumerate(islice(images, count)):
        order, reason = orders[index % len(orders)]
        yield image[list(order)].tolist(), f"{reason}, moved by an automorphism"


@contextmanager
def in_turn(lock: threading.RLock) -> Iterator[None]:
    """Wait for another thread that works on the same code, but not past the time limit."""
    while not lock.acquire(timeout=0.05):
        heartbeat()
    try:
        yield
    finally:
        lock.release()


def _own_family(code: Description) -> Family:
    match code:
        case Projective():
            return ProjectiveFamily(code.field, code.weights, code.degree, lambda: code.points)
        case Affine():
            return AffineFamily(code.field, code.weights, code.degree, code.modulus, lambda: code.points)
        case Toric():
            return ToricFamily(code)
        case Evaluation():
            return MonomialFamily(code)
        case ReedSolomon():
            return SeparableFamily(code.length, code.length, code.dimension)
        case Cyclic():
            return CyclicFamily(code)
    return Family(code.length)


def _passed_bounds(link: Link) -> Iterator[Bound]:
    """A parent that is too large for its theory gives what it has so far."""
    with suppress(SizeLimitError):
        before = None
        for known in theory_of(link.parent):
            if known is not before:
                yield from link.bounds(before := known)


def _within_limits(items: Iterator[T]) -> Iterator[T]:
    with suppress(SizeLimitError):
        yield from items


def _by_turns(streams: list[Iterator[T]]) -> Iterator[T]:
    return (item for item in chain.from_iterable(zip_longest(*streams)) if item is not None)
