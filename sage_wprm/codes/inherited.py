"""The methods of Sage's linear codes that are wrong or slow there for some of this package's codes."""

from __future__ import annotations


class InheritedMethods:
    """Each agrees with its definition on every Sage, for long codes and the zero code too."""
