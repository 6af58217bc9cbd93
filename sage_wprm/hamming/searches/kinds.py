"""Every kind of search. To add one, write a ``Method`` or a ``Finder`` and put it in ``KINDS``."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...search.field import Array
from ..control import Control
from ..local_search import LocalSearch
from ..profile import Profile
from .exact import DualCensus, Flats, Words
from .light import Clusters, InformationSets, Syndromes
from .questions import Finder, Search
from .transform import Transform


class RandomWalks(Finder):
    """The local search on flats."""

    def __init__(self, profile: Profile) -> None:
        super().__init__(profile)
        self._walks = LocalSearch(profile)

    def use_symmetries(self, generators: Callable[[], list[Array]]) -> None:
        self._walks = LocalSearch(self.profile, generators)

    def step(self, still_open: Sequence[int], seconds: float, control: Control) -> None:
        self._walks.step(still_open)


KINDS: list[type[Search]] = [
    Flats,
    Words,
    DualCensus,
    Transform,
    Syndromes,
    Clusters,
    InformationSets,
    RandomWalks,
]
