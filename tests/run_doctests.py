"""Run Sage's doctester on the given files, or on the package, the manual and the README."""

import sys
import warnings
from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def environment():
    for name in ("sage.all", "sage.all__sagemath_modules"):
        try:
            import_module(name)
        except ImportError:
            continue
        return name
    sys.exit("the doctests need Sage or passagemath")


def main(names):
    name = environment()
    from sage.doctest.control import DocTestController, DocTestDefaults

    # Sage 9.5 warns once in each process that its cyclic codes use an experimental class.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)
        sage = import_module(name)
        sage.codes.BCHCode(sage.GF(2), 7, 3)

    package = Path(import_module("sage_wprm").__file__).parent
    files = names or [*package.rglob("*.py"), *ROOT.glob("doc/*.rst"), ROOT / "README.rst"]
    files = sorted(str(file) for file in files if "sage: " in Path(file).read_text(encoding="utf-8"))
    options = DocTestDefaults(force_lib=True, environment=name, nthreads=2, optional={"sage"}, warn_long=0)
    # The user's own record of Sage's doctest timings stays as it is.
    DocTestController.load_stats = DocTestController.save_stats = lambda self, path: None
    return DocTestController(options, files).run()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
