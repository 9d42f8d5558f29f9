"""The shape of the package."""

import ast
from graphlib import TopologicalSorter

from legacy.runner.registry import PROGRAMS
from tests.support.decks import ROOT

FILES = {path.relative_to(ROOT).with_suffix("").parts: path for path in (ROOT / "legacy").rglob("*.py")}


def imports(module):
    """The package's own modules that one imports anywhere, for its types too."""
    found = set()
    for node in ast.walk(ast.parse(FILES[module].read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = (*module[: -node.level], *filter(None, (node.module or "").split(".")))
            for name in node.names:
                found.add(next(m for m in ((*base, name.name), base, (*base, "__init__")) if m in FILES))
    return found


GRAPH = {module: imports(module) for module in FILES}


def reached_from(folder):
    return {other[1] for module in FILES if module[1] == folder for other in GRAPH[module]}


def test_no_files_import_each_other_in_a_circle():
    assert len(list(TopologicalSorter(GRAPH).static_order())) == len(FILES)


def test_only_the_public_names_stand_loose():
    loose = {module[1] for module in FILES if len(module) == 2}
    assert loose == {"__init__", "__main__", "aliases", "api", "result", "tables"}


def test_no_program_is_imported_by_another_or_by_what_they_share():
    for folder in (*PROGRAMS, "engine", "fortran", "lytton", "named", "output", "runner", "study", "verify"):
        assert reached_from(folder) & set(PROGRAMS) <= {folder}, folder


def test_the_old_machines_know_nothing_else():
    assert reached_from("fortran") == {"fortran"}
