"""Which wrong constants would go unnoticed: `python -m tests.mutate [FOLDER | FILE]...`.

In a copy of the tree, each constant in turn is raised by 40 %. Then `soildeck verify` is run for its
program, with the original routines alone, and, if that passes, the program's own tests. The exit status
is 1 if any change passes both.

A constant is a real literal, or a whole factor or divisor, other than 0, 1/2, 1 and 2. Left alone are: guards
against round-off and overflow (1E-9 or less, 1E9 or more); what is listed in NOT_PHYSICAL; and, unless
they are named, the files that only read, print, draw or doubt.
"""

import ast
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from legacy.runner.pool import each
from tests.support.decks import ROOT

FACTOR = 1.4
# The programs that each folder computes for.
FOLDERS = {name: [name] for name in ("swell1", "gchpip7", "ade", "pcddf", "con1d", "yong")}
FOLDERS["lytton"] = ["swell1", "gchpip7"]
NO_RESULT = {"cards", "form", "deck", "program", "listing", "plots", "tables", "defects", "doubts", "refine"}
# For each file, the constants and the functions whose numbers move no result, and why.
NOT_PHYSICAL = {
    "legacy/ade/datain.py": {"_add_structure": "feet to inches, of which only ratios count"},
    "legacy/ade/main.py": {"_print": "a guard against overflow"},
    "legacy/gchpip7/flow.py": {"STEADY_VALVE": "changes how fast a step closes, not what it closes on"},
    "legacy/lytton/problem.py": {"days": "the days of a message"},
    "legacy/pcddf/fdifeq.py": {
        "_BATCH": "how often progress is shown",
        "_LAYER": "an estimate of cost, for choosing numba",
        "_NODE": "an estimate of cost, for choosing numba",
    },
}
_PLAIN = {0.0, 0.5, 1.0, 2.0}
_GUARD = 1e-9
_SECONDS = 600  # a change that keeps a run from ending has been noticed


class Constant(NamedTuple):
    file: Path  # from the root
    line: int
    start: int  # bytes into the line
    end: int
    value: float

    def changed(self, source: bytes) -> bytes:
        lines = source.split(b"\n")
        text = lines[self.line - 1]
        lines[self.line - 1] = text[: self.start] + repr(self.value * FACTOR).encode() + text[self.end :]
        return b"\n".join(lines)

    def __str__(self):
        text = (ROOT / self.file).read_text("utf-8").split("\n")[self.line - 1].strip()
        return f"{self.file.as_posix()}:{self.line}: {self.value:g} in `{text}`"


def _lines_of(name, tree):
    """Of the function, or of the assignment, that has this name."""
    for node in ast.walk(tree):
        if name == getattr(node, "name", None) or (
            isinstance(node, ast.Assign) and name in re.findall(r"\w+", ast.unparse(node.targets[0]))
        ):
            return range(node.lineno, node.end_lineno + 1)
    raise LookupError(f"NOT_PHYSICAL lists {name}, which is gone")


def constants(file):
    tree, found = ast.parse((ROOT / file).read_bytes()), []
    exempt = {line for name in NOT_PHYSICAL.get(file.as_posix(), ()) for line in _lines_of(name, tree)}
    for parent in ast.walk(tree):
        factor = isinstance(parent, ast.BinOp) and isinstance(parent.op, ast.Mult | ast.Div)
        for node in ast.iter_child_nodes(parent):
            if (
                isinstance(node, ast.Constant)
                and (type(node.value) is float or (type(node.value) is int and factor))
                and node.value not in _PLAIN
                and 1 / _GUARD > node.value > _GUARD
                and node.lineno not in exempt
            ):
                found.append(Constant(file, node.lineno, node.col_offset, node.end_col_offset, node.value))
    return sorted(found)


def files(word):
    if word.endswith(".py"):
        return [Path(word)]
    found = sorted((ROOT / "legacy" / word).glob("*.py"))
    return [path.relative_to(ROOT) for path in found if path.stem not in NO_RESULT]


def _fails(tree, *words):
    environment = {**os.environ, "PYTHONPATH": tree, "SOILDECK_NUMBA": "never"}
    environment["SOILDECK_PLAIN"] = "1" if "verify" in words else ""
    try:
        command = [sys.executable, "-m", *words]
        return subprocess.run(
            command, cwd=tree, env=environment, capture_output=True, timeout=_SECONDS
        ).returncode
    except subprocess.TimeoutExpired:
        return True


def noticed_by(task):
    """`verify`, `tests` or `nothing`, for a folder and one changed constant, or for no change."""
    folder, constant = task
    with tempfile.TemporaryDirectory() as tree:
        for name in ("legacy", "decks", "golden", "tests", "docs"):
            shutil.copytree(ROOT / name, Path(tree, name))
        shutil.copy(ROOT / "pyproject.toml", tree)
        if constant:
            Path(tree, constant.file).write_bytes(constant.changed((ROOT / constant.file).read_bytes()))
        if _fails(tree, "legacy", "verify", *FOLDERS[folder]):
            return "verify"
        shared = [
            name for name in FOLDERS if name not in FOLDERS[folder] and {*FOLDERS[folder]} <= {*FOLDERS[name]}
        ]
        tests = [f"tests/{name}" for name in (*FOLDERS[folder], *shared)]
        return "tests" if _fails(tree, "pytest", "-x", "-m", "", *tests) else "nothing"


def main(words):
    found = [constant for word in words or FOLDERS for file in files(word) for constant in constants(file)]
    counts = {constant.file.parts[1]: Counter() for constant in found}
    if failing := {by for _, by in each(noticed_by, [(folder, None) for folder in counts])} - {"nothing"}:
        sys.exit(f"with no constant changed, this already fails: {failing}")
    for index, by in each(noticed_by, [(constant.file.parts[1], constant) for constant in found]):
        counts[found[index].file.parts[1]][by] += 1
        if by != "verify":
            print(f"noticed by {by}: {found[index]}", flush=True)
    print("\n| Folder | Constants | Noticed by `verify` | By the tests alone | By neither |")
    print("| --- | --- | --- | --- | --- |")
    for folder, count in counts.items():
        print(f"| {folder} | {count.total()} | {count['verify']} | {count['tests']} | {count['nothing']} |")
    return any(set(count) - {"verify", "tests"} for count in counts.values())


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
