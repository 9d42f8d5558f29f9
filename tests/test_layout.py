"""The shape of the package."""

import ast
import re
from graphlib import TopologicalSorter
from importlib import import_module

import pytest

from legacy.engine.job import Observer
from legacy.runner.registry import PROGRAMS, find
from tests.support import marks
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
    for folder in (*PROGRAMS, "engine", "fortran", "lytton", "named", "output", "runner", "study"):
        assert reached_from(folder) & set(PROGRAMS) <= {folder}, folder
    knowing = {m[2] for m in FILES if m[1] == "verify" and {other[1] for other in GRAPH[m]} & set(PROGRAMS)}
    assert knowing <= {"figures"}


@pytest.mark.parametrize("folder", [*PROGRAMS, "lytton"])
def test_only_the_program_its_deck_and_its_main_program_import_what_was_added(folder):
    originals = [module for module in FILES if module[1] == folder and "added" not in module]
    users = {module[-1] for module in originals if any("added" in other for other in GRAPH[module])}
    assert users <= {"program", "deck", "main"}


@pytest.mark.parametrize("program", [name for name in marks.LISTED if find(name).checks])
def test_a_run_is_watched_in_one_way(program):
    observer = import_module(f"legacy.{program}.added.observer").Observer
    assert issubclass(observer, Observer)
    moments = {name for name in vars(Observer) if not name.startswith("_")}
    main = FILES["legacy", program, "main"].read_text("utf-8")
    assert set() < set(re.findall(r"\bobserver\.(\w+)\(", main)) <= moments


def test_the_old_machines_know_nothing_else():
    assert reached_from("fortran") == {"fortran"}
