"""The arguments of the two commands."""

from __future__ import annotations

import argparse
import math
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from ... import __version__, limits
from . import notation

PROGRAM = "sage-wprm" if Path(sys.argv[0]).stem == "sage-wprm" else "python -m sage_wprm"

_CODE_HELP = f"""\
Print the length, dimension, minimum distance and weight hierarchy of the
weighted projective Reed-Muller code with these weights and degree over GF(Q),
or of the code that the rows of the matrix in a file span.

  Q        the order of the field: 4, 2^2 or "GF(4)"
  WEIGHTS  positive integers: 2,3,5 or "(2, 3, 5)" or 2 3 5
  DEGREE   an integer
  FILE     rows of numbers, CSV, MatrixMarket, alist, .npy, .npz, or an export;
           a matrix of zeros and ones is binary unless Q is given

examples:
  {PROGRAM} 4 2,3,5 30
  {PROGRAM} 9 1,1,1,1 4 --seconds 10 --json
  {PROGRAM} 3 matrix.csv --distance --compare
  {PROGRAM} table 3..5 1,1,2 1,2,3 1..6    (see "table --help")"""

_TABLE_HELP = f"""\
Print a table of the weighted projective Reed-Muller codes for each field,
weight vector and degree.

  FIELDS   orders and ranges of them: 4 or 2..9 or 2..5,16
  WEIGHTS  one or more vectors, whose entries may be ranges: 1,2,3 1,1..3,4
  DEGREES  integers and ranges of them: 6 or 1..12 or 2,4,10..12

example:
  {PROGRAM} table 3..5 1,1,2 1,2,3 1..6 --hull --output codes.csv"""

_EPILOG = """\
Every number printed is proved; one that is not settled prints as lower..upper.
Ctrl-C prints what has been proved. The exit status is 0, or 2 for bad input,
130 after Ctrl-C, and 1 if the work or a row of a table failed."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message} (see --help)")


def parse(words: Sequence[str]) -> argparse.Namespace:
    """Return the options, with ``is_table`` and the field, weights and degree, or several of each."""
    is_table = bool(words) and words[0] == "table"
    # With a space in front, "-2,3" is not taken for an option, and gets the message about weights.
    words = [f" {word}" if re.match(r"-[\d.]", word) else word for word in words[is_table:]]
    arguments = (_table_parser() if is_table else _code_parser()).parse_intermixed_args(words)
    for name, value in arguments.limit:
        setattr(limits, name, value)
    if "table" in arguments.code:
        raise ValueError("the word 'table' must come first")
    arguments.is_table, arguments.compare = is_table, arguments.compare or arguments.best_known is not None
    if (
        not is_table
        and arguments.export
        and (arguments.certificate or arguments.explain or arguments.compare)
    ):
        raise ValueError("--export computes no weight, so there is nothing to prove, explain or compare")
    arguments.file = None if is_table else _file_among(arguments.code)
    if arguments.file is not None:
        others = [word for word in arguments.code if word is not arguments.file]
        arguments.field = notation.field_order(others[0]) if others else None
        return arguments
    if not is_table and arguments.checks:
        raise ValueError("--checks is for a matrix in a file")
    if len(arguments.code) < 3:
        needed = "FIELDS WEIGHTS DEGREES" if is_table else "a field order, weights and a degree, or a file"
        raise ValueError(
            f"give {needed}, as in: {PROGRAM} {'table 3..5 1,2,3 1..6' if is_table else '4 2,3,5 30'}"
        )
    first, *middle, last = (word.strip() for word in arguments.code)
    if is_table:
        arguments.fields, arguments.degrees = notation.field_orders(first), notation.degrees(last)
        arguments.weights = notation.weight_vectors(middle)
    else:
        arguments.field, arguments.weights = notation.field_order(first), notation.weights(middle)
        arguments.degree = notation.degree(last)
    return arguments


def _file_among(words: list[str]) -> str | None:
    """A file comes alone, or with the order of the field. One that is missing is known by its name."""
    if len(words) > 2:
        return None
    named = [word for word in words if re.search(r"\.[A-Za-z]|/", word)]
    return next(iter(named or [word for word in words[-1:] if os.path.exists(word)]), None)


def _parser(usage: str, description: str) -> _Parser:
    parser = _Parser(
        prog=PROGRAM,
        usage=f"{PROGRAM} {usage} [options]",
        description=description,
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("code", nargs="*", help=argparse.SUPPRESS)
    parser.add_argument("--version", action="version", version=f"sage_wprm {__version__}")
    return parser


def _code_parser() -> _Parser:
    parser = _parser(f"Q WEIGHTS DEGREE [options]\n       {PROGRAM} [Q] FILE", _CODE_HELP)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print one JSON object")
    output.add_argument("--export", choices=("gap", "magma"), help="print the code as input for that system")
    parser.add_argument("--checks", action="store_true", help="the rows in FILE are parity checks")
    parser.add_argument("--distance", action="store_true", help="leave out the rest of the hierarchy")
    parser.add_argument("--certificate", metavar="FILE", help="write a proof that sage_wprm.verify checks")
    parser.add_argument(
        "--explain", type=_positive, action="append", default=[], metavar="R", help="print how d_R is proved"
    )
    parser.add_argument(
        "--seconds",
        type=_seconds,
        metavar="S",
        help="search for at most this long, and print intervals for what is still open",
    )
    _add_work_options(parser, "the state of the search")
    return parser


def _table_parser() -> _Parser:
    parser = _parser("table FIELDS WEIGHTS... DEGREES", _TABLE_HELP)
    output = parser.add_mutually_exclusive_group()
    output.add_argument(
        "--format",
        choices=("text", "csv", "tsv", "json", "latex", "html"),
        help="default: by the suffix of the output file, or text",
    )
    output.add_argument(
        "--json", dest="format", action="store_const", const="json", help="the same as --format json"
    )
    parser.add_argument("--output", metavar="FILE", help="write the table to this file")
    parser.add_argument("--caption", metavar="TEXT", help="the caption of a table in LaTeX")
    parser.add_argument("--label", metavar="KEY", help="its label")
    parser.add_argument("--no-affine", dest="affine", action="store_false", help="leave out the affine code")
    parser.add_argument("--hierarchy", action="store_true", help="add the weight hierarchy")
    parser.add_argument("--hull", action="store_true", help="add the dimension of the hull")
    parser.add_argument("--subfields", action="store_true", help="add the subcodes over all proper subfields")
    parser.add_argument(
        "--seconds",
        type=_seconds,
        default=1.0,
        metavar="S",
        help="search each code for at most this long (default: 1)",
    )
    _add_work_options(parser, "the finished rows")
    return parser


def _add_work_options(parser: _Parser, saved: str) -> None:
    parser.add_argument(
        "--compare", action="store_true", help="add the classical bounds, and the best known distance"
    )
    parser.add_argument(
        "--best-known", metavar="FILE", help="compare with this CSV file (default: with GUAVA, if installed)"
    )
    parser.add_argument(
        "--timeout",
        type=_seconds,
        default=math.inf,
        metavar="S",
        help="limit the whole work, theory included",
    )
    parser.add_argument("--threads", type=_positive, metavar="N", help="default: all cores")
    parser.add_argument("--checkpoint", metavar="FILE", help=f"keep {saved} in this file, and go on from it")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="use the workers of this Dask scheduler")
    parser.add_argument(
        "--progress",
        action=argparse.BooleanOptionalAction,
        help="show a progress bar (by default, for long work in a terminal)",
    )
    parser.add_argument(
        "--limit",
        type=_limit,
        action="append",
        default=[],
        metavar="NAME=N",
        help=f"raise a size limit: {', '.join(limits._NAMES)}",
    )


def _seconds(text: str) -> float:
    if not re.fullmatch(r"(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|inf", text):
        raise argparse.ArgumentTypeError(
            f"must be a number that is at least 0, such as 2.5, not {text.strip()!r}"
        )
    return float(text)


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a positive integer, not {text.strip()!r}")
    return int(text)


def _limit(text: str) -> tuple[str, int]:
    found = re.fullmatch(rf"({'|'.join(limits._NAMES)})=(\d+)(?:e(\d\d?))?", text)
    if not found:
        raise argparse.ArgumentTypeError(
            f"must be like matrix_entries=1e9, for one of {', '.join(limits._NAMES)}; not {text!r}"
        )
    return found[1], int(found[2]) * 10 ** int(found[3] or 0)
