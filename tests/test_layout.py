"""Imports run one way, among files as among folders, also those inside functions."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import sage_wprm

ROOT = Path(sage_wprm.__file__).parent
FOLDERS = [
    "search",
    "pictures",
    "geometry",
    "constructions",
    "decoding",
    "hamming",
    "proofs",
    "codes",
    "applications",
]
WITHOUT_SAGE = "search", "constructions", "decoding", "hamming", "proofs"

MODULES = {
    ".".join(path.relative_to(ROOT.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in ROOT.rglob("*.py")
}


def imported_by(name):
    path = MODULES[name]
    package = name.split(".") if path.name == "__init__.py" else name.split(".")[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else []
            base = ".".join([*start, *filter(None, [node.module])])
            yield from (inner if (inner := f"{base}.{a.name}") in MODULES else base for a in node.names)


GRAPH = {name: set(imported_by(name)) for name in MODULES}


def folder_of(name):
    return next(iter(name.split(".")[1:2]), None) if name.startswith("sage_wprm.") else None


def reached_from(name):
    found = [name]
    for module in found:
        found += GRAPH.get(module, set()).difference(found)
    return found


def test_no_files_import_each_other_in_a_circle():
    order = list(TopologicalSorter(GRAPH).static_order())
    assert order.index("sage_wprm.search.field") < order.index("sage_wprm.codes.wprm")


def test_each_folder_imports_only_from_those_above_it():
    assert {path.name for path in ROOT.iterdir() if (path / "__init__.py").exists()} == set(FOLDERS)
    upwards = [
        (name, other)
        for name in GRAPH
        for other in GRAPH[name]
        if {folder_of(name), folder_of(other)} <= set(FOLDERS)
        and FOLDERS.index(folder_of(other)) > FOLDERS.index(folder_of(name))
    ]
    assert upwards == []


@pytest.mark.parametrize("folder", WITHOUT_SAGE)
def test_the_lower_folders_never_reach_sage(folder):
    reached = {other for name in GRAPH if folder_of(name) == folder for other in reached_from(name)}
    assert "numpy" in reached
    assert [name for name in reached if name.partition(".")[0] == "sage"] == []


def test_nothing_asks_for_a_private_attribute_by_name():
    """``_compat`` and the runners may, where Sage or an executor offers nothing public."""
    asked = [
        (name, node.args[1].value)
        for name, path in MODULES.items()
        if folder_of(name) in FOLDERS[2:]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") in ("hasattr", "getattr")
        and str(getattr(node.args[1], "value", "")).startswith("_")
    ]
    assert asked == []
