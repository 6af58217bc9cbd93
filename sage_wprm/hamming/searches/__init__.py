"""
The searches that narrow what the theory leaves open.

- ``questions`` -- what a search is asked, and what a kind of search must provide
- ``exact`` -- the walk through flats, the enumeration of words, and the census
- ``light`` -- syndromes, clusters and random information sets
- ``kinds`` -- the list of all kinds
- ``symmetries`` -- the automorphisms that they may use
- ``agenda`` -- the jobs under way, and the estimated time of each question
- ``witnesses`` -- the time of the searches that only lower the upper bounds
- ``policy`` -- which question comes next, and for how long
"""

from .policy import Searches

__all__ = ["Searches"]
