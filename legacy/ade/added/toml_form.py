"""The ADE code's deck by name, and the soil tables of the report, which `tables = "report"` stands for."""

from collections.abc import Mapping
from typing import Any

from ...named.document import Document
from ...named.form import Card, Closing, Count, Form, Repeat, Values
from ...named.lines import Path
from ..cards import ELEMENT, GRID, MESH, NODE, OUTPUTS, PROBLEM, SIZES, SOIL, TABLES

# As in the report's example deck. docs/reference/ade.md lists the values that are damaged in the scan.
_GRID = {
    "NCONF": 5,
    "NSTR": 6,
    "nodes": [
        {"M": 5 * row + M, "XX": XX, "YY": 10.0 * row} for row in range(6) for M, XX in ((1, 0.0), (5, 30.0))
    ],
    "elements": [
        {"M": M, "I": M + row, "J": M + row + 1, "K": M + row + 6, "L": M + row + 5}
        for row in range(5)
        for M in (4 * row + 1, 4 * row + 4)
    ],
}
_ROWS = {
    "tableA": (  # swell in %, for PVC of 0, 7.5, 15, 22.5 and 30 %
        (0.0, 7.0, 14.0, 22.0, 30.0),  # under 0 psi
        (-0.4, 0.8, 4.0, 9.0, 13.8),
        (-0.8, -0.5, 1.2, 4.8, 8.7),
        (-1.2, -1.1, 0.0, 2.3, 5.2),
        (-1.6, -1.6, -1.0, 0.8, 3.0),
        (-2.0, -2.0, -2.0, -0.4, 1.5),  # under 50 psi
    ),
    "tableB": (  # log10 of the suction in psi, for PI of 0, 20, 40, 60 and 80 %
        (5.15, 5.15, 5.15, 5.15, 5.15),  # at 0 % of water
        (-2.0, -0.4, 1.7, 2.25, 2.55),
        (-2.0, -1.63, 0.0, 0.9, 1.38),
        (-2.0, -2.0, -1.25, -0.1, 0.55),
        (-2.0, -2.0, -2.0, -0.66, -0.11),
        (-2.0, -2.0, -2.0, -1.65, -0.72),  # at 100 %
    ),
    "tableC": (  # water content in %, for the same PI
        (17.5, 44.0, 76.0, 111.0, 150.0),  # at a suction of 0.01 psi
        (14.6, 34.0, 56.0, 83.0, 110.0),
        (11.0, 25.0, 40.0, 57.5, 76.0),
        (7.7, 17.5, 28.0, 38.0, 48.0),
        (5.0, 11.0, 17.5, 23.0, 29.0),
        (2.5, 5.2, 8.0, 11.0, 13.5),  # at 1000 psi
    ),
}
_REPORT = _GRID | {name: [value for row in rows for value in row] for name, rows in _ROWS.items()}


def _expand(document: Document) -> Mapping[str, Any]:
    """`tables` is a key of one problem or, at the top of the file, of them all."""
    data = dict(document.data)
    shared = {"tables": data.pop("tables")} if "tables" in data else {}
    problems = data.get("problem")
    if isinstance(problems, Mapping):
        data["problem"] = _with_tables(document, problems, ("problem",), shared)
    elif isinstance(problems, list | tuple):
        data["problem"] = [
            _with_tables(document, problem, ("problem", n), shared)
            if isinstance(problem, Mapping)
            else problem
            for n, problem in enumerate(problems)
        ]
    return data


def _with_tables(
    document: Document, given: Mapping[str, Any], path: Path, shared: dict[str, Any]
) -> Mapping[str, Any]:
    problem = {**shared, **given}
    key: Path = (*path, "tables") if "tables" in given or not shared else ("tables",)
    if "tables" not in problem:
        if problem and not problem.keys() & _REPORT.keys():
            own = ", ".join(_REPORT)
            document.error(key, f'missing: write tables = "report" beside NX and NY, or give your own {own}')
        return given
    choice = problem.pop("tables")
    if not isinstance(choice, str) or choice.lower() != "report":
        document.error(key, 'must be "report"; to use tables of your own, leave it out')
    for name in [name for name in ("NNP", "NEL", *_GRID) if name in problem][:1]:
        document.error(
            (*path, name), 'tables = "report" sets the grid of the tables; leave out one or the other'
        )
    document.generated.update({(*path, name): key for name in _REPORT if name not in problem})
    return _REPORT | problem


FORM = Form(
    Repeat(
        "problem",
        Card(PROBLEM, "TITLE"),
        Card(MESH, NMAT=Count("soils"), NTIME=Count("NOUT")),
        Card(SIZES),
        Values(OUTPUTS, optional=True),
        Repeat("soils", Card(SOIL)),
        Card(GRID, NNP=lambda grid: grid["NCONF"] * grid["NSTR"], NEL=lambda grid: grid["elements"][-1]["M"]),
        Repeat("nodes", Card(NODE), note="an entry for node NCONF x NSTR, as its last"),
        Repeat("elements", Card(ELEMENT)),
        *(Values(table, f"table{letter}", length="NNP") for table, letter in zip(TABLES, "ABC", strict=True)),
    ),
    Closing(PROBLEM, NPROB=lambda _: 0),
    expand=_expand,
)
