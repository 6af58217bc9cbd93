"""The Sage classes. Each checks its arguments, holds a description, and wraps the results."""

# Parts of Sage cannot be imported before the whole has been set up.
from .. import _compat  # noqa: F401

# isort: split
# Each of these registers the classes that show its kinds of description.
from . import derived, duals, monomial, reed_solomon, subfield, toric, wprm, wrm  # noqa: F401
