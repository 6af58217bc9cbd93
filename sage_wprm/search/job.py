"""
Searches as work units that can be paused, split, sent elsewhere and stored.

A job walks one or more trees. A unit is the part of a tree from one node on, among the nodes that share
the first ``floor`` entries of its path. A unit stays pending until its results are in, so an interrupt or a
lost worker can lose time but never a part of the search.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, ClassVar, NamedTuple

from . import backend, plain
from .field import Array, Field

Numbers = tuple[int, ...]
Outcome = tuple[list[int] | None, list[int]]


class Tree(NamedTuple):
    kernel: str
    matrix: Array
    options: Numbers


class Unit(NamedTuple):
    tree: Numbers
    path: Numbers = (0,)
    floor: int = 0


class State(NamedTuple):
    """All that changes in a job. It is replaced as a whole, so that Ctrl-C cannot tear it."""

    pending: tuple[Unit, ...]
    memory: Any


def run_unit(field: Field, tree: Tree, path: Numbers, floor: int, seconds: float) -> Outcome:
    """Work for about ``seconds``. Return the path to go on from, if any, and the kernel's results."""
    native = backend.native(field)
    if native and native.has_kernel(tree.kernel):
        return native.explore(*tree, path, floor, seconds)
    return plain.explore(field, *tree, path, floor, seconds)


class Job:
    """A search. Subclasses say which trees it walks, and what it keeps of their results."""

    kind: ClassVar[str]
    # The constructor's arguments after the field, the matrix and ``free``. They fix the trees for good.
    parameters: tuple[Any, ...]

    def __init__(self, field: Field, memory: Any) -> None:
        self.field = field
        self.state = State((), memory)
        self.seconds_spent = 0.0

    def tree(self, key: Numbers) -> Tree | None:
        """Return the tree with its options as they stand now, or ``None`` if it has nothing left to give."""
        raise NotImplementedError

    def open_next(self) -> bool:
        """Make another tree pending, if one can start now."""
        raise NotImplementedError

    def is_finished(self) -> bool:
        raise NotImplementedError

    def share_done(self) -> float:
        """Return an estimate, for progress bars and planning only."""
        raise NotImplementedError

    def estimated_seconds(self) -> float:
        """Return a guess at the time that the whole job takes on one thread."""
        raise NotImplementedError

    def _merged(self, key: Numbers, results: list[int]) -> Any:
        raise NotImplementedError

    def _share_from(self, key: Numbers, prefix: Numbers, child: int) -> float:
        """Estimate the share of the subtree at ``prefix`` that lies in ``child`` and the later ones."""
        raise NotImplementedError

    def stored(self) -> dict[str, Any]:
        pending, memory = self.state
        return {
            "parameters": self.parameters,
            "pending": pending,
            "memory": memory,
            "seconds": self.seconds_spent,
        }

    def restore(self, stored: dict[str, Any]) -> None:
        self.state = State(tuple(Unit(*unit) for unit in frozen(stored["pending"])), frozen(stored["memory"]))
        self.seconds_spent = stored["seconds"]

    def seconds_left(self) -> float:
        """Return an estimate for one thread, from the speed so far once that says something."""
        done = self.share_done()
        if self.seconds_spent < 0.05 or done <= 0:
            return max(self.estimated_seconds() * (1 - done), self.seconds_spent)
        return self.seconds_spent * (1 - done) / done

    def absorb(self, unit: Unit, outcome: Outcome, stock: int = 0) -> None:
        """Take in the outcome of a unit, and split what is left of it until ``stock`` units are pending."""
        resume, results = outcome
        others = tuple(other for other in self.state.pending if other != unit)
        if len(others) == len(self.state.pending):
            raise RuntimeError(f"the work unit {unit} was returned twice")
        rest = [] if resume is None else self._split(unit._replace(path=tuple(resume)), stock - len(others))
        memory = self._merged(unit.tree, results) if results else self.state.memory
        self.state = State((*rest, *others), memory)

    def share_of(self, unit: Unit) -> float:
        """Return the estimated share of its tree that a unit covers."""
        share, scale = 0.0, 1.0
        for depth, child in enumerate(unit.path):
            here, later = (self._share_from(unit.tree, unit.path[:depth], c) for c in (child, child + 1))
            if depth >= unit.floor:
                share += scale * later
            scale *= here - later
        return share + scale

    def _split(self, unit: Unit, count: int) -> list[Unit]:
        if count <= 1:
            return [unit]
        pieces = {unit: 1.0}
        while len(pieces) < count:
            divisible = [piece for piece, share in pieces.items() if share and len(piece.path) > piece.floor]
            if not divisible:
                break
            tree, path, floor = largest = max(divisible, key=pieces.__getitem__)
            del pieces[largest]
            for piece in Unit(tree, path, floor + 1), Unit(tree, (*path[:floor], path[floor] + 1), floor):
                pieces[piece] = self.share_of(piece)
        return sorted(pieces)


def frozen(value: Any) -> Any:
    """Return nested lists, as they come from JSON, as tuples."""
    return tuple(map(frozen, value)) if isinstance(value, Sequence) and not isinstance(value, str) else value
