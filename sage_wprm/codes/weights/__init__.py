r"""
The weights of any Sage linear code.

The generalized Hamming weight `d_r` is the least size of the support of a subcode of dimension `r`. All that
has been proved about a code is remembered with it, so each call goes on from the last, also after Ctrl-C.

The functions that search take these options:

- ``algorithm`` -- ``None`` (default) uses all that is known about the code; ``"search"`` uses no formula or
  bound of its family
- ``threads`` -- positive integer (default: the cores that the process may use)
- ``progress`` -- whether to show a progress bar (default: for long work in a terminal or a notebook)
- ``executor`` -- a ``concurrent.futures.Executor`` or a Dask client, to run the work units on
- ``checkpoint`` -- path of a file that keeps the state of the search, and from which the same call goes on
- ``automorphisms`` -- permutations that keep the code, which are checked and then shorten the search
"""

from __future__ import annotations

from . import absolute, counts, relative


class WeightMethods:
    """The weight functions as methods."""

    minimum_distance = absolute.minimum_distance
    minimum_weight_codeword = absolute.minimum_weight_codeword
    generalized_hamming_weight = absolute.generalized_hamming_weight
    weight_hierarchy = absolute.weight_hierarchy
    hierarchy_bounds = absolute.hierarchy_bounds
    relative_generalized_hamming_weight = relative.relative_generalized_hamming_weight
    relative_weight_hierarchy = relative.relative_weight_hierarchy
    relative_hierarchy_bounds = relative.relative_hierarchy_bounds
    weight_distribution = spectrum = counts.weight_distribution
    higher_weight_spectra = counts.higher_weight_spectra
    relative_higher_weight_spectra = counts.relative_higher_weight_spectra
