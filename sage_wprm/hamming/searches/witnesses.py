"""Sharing time among the finders."""

from __future__ import annotations

import time
from collections.abc import Iterable, Sequence

from ..control import Control
from ..profile import Profile
from .questions import Finder

_LONGEST_STEP_SECONDS = 0.1


class Finders:
    def __init__(self, profile: Profile, finders: Iterable[Finder]) -> None:
        self._profile = profile
        self._spent = dict.fromkeys(finders, 0.0)

    def seconds_spent(self) -> float:
        return sum(self._spent.values())

    def run(self, still_open: Sequence[int], control: Control, seconds: float) -> bool:
        """Work for ``seconds``, but stop at the first better witness. Return whether there is one."""
        before, spent = self._profile.upper, self._spent
        appetites = {finder: size for finder in spent if (size := finder.appetite(still_open)) > 0}
        end = time.monotonic() + min(seconds, control.remaining())
        while appetites and self._profile.upper is before and (now := time.monotonic()) < end:
            finder = min(appetites, key=lambda finder: spent[finder] / appetites[finder])
            # Steps start short, so that each finder has its turn in a short run too.
            longest = min(_LONGEST_STEP_SECONDS, 1e-3 + spent[finder] / 2)
            finder.step(still_open, min(end - now, longest), control)
            spent[finder] += time.monotonic() - now
            control.tick()
        return self._profile.upper is not before
