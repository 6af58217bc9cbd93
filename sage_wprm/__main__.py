"""The command line: ``python -m sage_wprm --help``."""

import sys

from .applications.command_line.main import main

if __name__ == "__main__":
    sys.exit(main())
