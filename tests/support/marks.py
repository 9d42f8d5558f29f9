"""The marks by which the source cites its listing, gathered for each program's map.

`# original: GULCH` names the routine for the marks that follow it in that file. A mark begins a comment:
`# [1525]` or `# [1525-1530]`, and then any words. In the folder that SWELL1 and GCHPIP7 share, a mark
names its program, as in `# [SWELL1 1525] [GCHPIP7 1530]`.
"""

import ast
import io
import os
import re
import tokenize
from collections import defaultdict
from typing import NamedTuple

from tests.support.processes import ROOT

LISTED = ("swell1", "gchpip7", "ade", "pcddf", "con1d", "conplot")
_SHARED = {"swell1": "lytton", "gchpip7": "lytton"}
_MARK = re.compile(r"\[(?:([A-Z][A-Z0-9]*) )?(\d+(?:-\d+)?)\] ?")


class Mark(NamedTuple):
    routine: str
    place: str
    file: os.PathLike
    function: str
    words: str

    @property
    def first(self):
        return int(self.place.partition("-")[0])


def files(program):
    folders = [ROOT / "legacy" / name for name in (program, _SHARED.get(program)) if name]
    return [file for folder in folders for file in sorted(folder.glob("*.py"))]


def in_file(program, file):
    source = file.read_text("utf-8")
    functions = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.FunctionDef)]
    routine = None
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        comment, line = token.string[1:].strip() if token.type == tokenize.COMMENT else "", token.start[0]
        if comment.startswith("original:"):
            routine = comment.partition(":")[2].strip()
        elif comment.startswith("["):
            places, end = [], 0
            while found := _MARK.match(comment, end):
                places.append(found.groups())
                end = found.end()
            assert places and routine, f"{file}, line {line}: a bad mark, or no `# original:` before it"
            function = next((f.name for f in functions if f.lineno <= line <= f.end_lineno), "")
            for owner, place in places:
                if (owner or program).lower() == program:
                    yield Mark(routine, place, file, function, comment[end:])


def of(program):
    """In the listing's order: routines as the map's `Routines:` line has them, and then by place."""
    text = (ROOT / "legacy" / program / "README.md").read_text("utf-8")
    order = re.findall(r"`([^`]+)`", re.search(r"^Routines[^:]*:(.*?)\n\n", text, re.M | re.S)[1])
    routines = defaultdict(list)
    for mark in (mark for file in files(program) for mark in in_file(program, file)):
        assert mark.routine in order, f"{mark.routine} is not among the routines of {program}'s map"
        routines[order.index(mark.routine)].append(mark)
    for _, marks in sorted(routines.items()):
        one_file = len({mark.file for mark in marks}) == 1  # which is in order, even where labels are not
        yield from marks if one_file else sorted(marks, key=lambda mark: mark.first)


def rows(program):
    for routine, place, file, function, words in of(program):
        path = os.path.relpath(file, ROOT / "legacy" / program).replace(os.sep, "/")
        yield routine, place, f"[{re.sub(r'^(../)+', '', path)}]({path})", function and f"`{function}`", words
