"""Questions to GAP, where it is installed. It runs as a process of its own, since not every Sage has it."""

from __future__ import annotations

import shutil
import subprocess
import sys
from pathlib import Path

_MARK = "answer:"
_START = f"""
SetPrintFormattingStatus("*stdout*", false);
BreakOnError := false;;
has_guava := LoadPackage("guava", false) = true;;
answer := function(values) Print("\\n{_MARK} ", JoinStringsWithSeparator(values, " "), "\\n"); end;;
"""


def answers(program: str) -> list[list[str]]:
    """Return the lists that a program passes to ``answer``. Without a GAP that starts there are none."""
    gap = shutil.which("gap", path=Path(sys.executable).parent) or shutil.which("gap")
    if gap is None:
        return []
    try:
        output = subprocess.run(
            [gap, "-q", "-b", "-A"], input=_START + program, capture_output=True, text=True, errors="replace"
        ).stdout
    except OSError:
        return []
    return [line.split()[1:] for line in output.splitlines() if line.startswith(_MARK)]
