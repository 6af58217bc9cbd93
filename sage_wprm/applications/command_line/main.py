"""From the words of a command to its exit status, with every failure as one line."""

from __future__ import annotations

import argparse
import os
import sys
import warnings
from collections.abc import Sequence

from .arguments import parse
from .status import BAD_INPUT, FAILED, INTERRUPTED, say


def main(words: Sequence[str] | None = None) -> int:
    """Run a command, by default that of this process, and return its exit status."""
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *rest, **more: say(f"warning: {message}")
        try:
            status = _run(parse(sys.argv[1:] if words is None else words))
            sys.stdout.flush()
            return status
        except KeyboardInterrupt:
            say("interrupted before anything was proved")
            return INTERRUPTED
        except BrokenPipeError:
            # The reader has gone, and Python would complain again when it flushes at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return FAILED
        except (ValueError, ImportError, OSError) as error:
            say(f"error: {error}")
            return BAD_INPUT
        except Exception as error:
            say(f"error: {type(error).__name__}: {error}")
            return FAILED


def _run(arguments: argparse.Namespace) -> int:
    if arguments.is_table:
        from .table_command import run
    else:
        from .code_command import run
    return run(arguments, {name: getattr(arguments, name) for name in ("threads", "progress", "checkpoint")})
