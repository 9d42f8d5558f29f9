"""`soildeck explain`, from the declarations that the manual's tables are made of."""

import re
import textwrap
from collections.abc import Iterator
from difflib import get_close_matches
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from ..fortran.faults import DeckError, shortened, visible
from ..runner.registry import PROGRAMS
from .console import emit, examples
from .per_program import ProgramGroup

if TYPE_CHECKING:
    from ..engine.program import Program

_SUMMARY = "Say what a defect, doubt, variable, table or headline result means."
_COLUMNS = 100


class _Entry(NamedTuple):
    name: str
    kind: str
    meaning: str
    paragraphs: tuple[str, ...]


def _with_unit(meaning: str, unit: str) -> str:
    return f"{meaning} ({unit})" if unit else meaning


def _results(program: "Program[Any]") -> Iterator[_Entry]:
    for name, meaning, unit in program.headlines:
        use = (
            f'It is in the summary of a run, in --json and --csv, and in result.headlines["{name}"]. '
            "Brackets after the name tell several apart, as by time, load or problem."
        )
        yield _Entry(name, "headline result", _with_unit(meaning, unit), (use,))


def _findings(program: "Program[Any]") -> Iterator[_Entry]:
    for check in program.checks:
        about = "A doubt is evidence from the run itself that its result is wrong."
        yield _Entry(check.name, "doubt", check.meaning, (about, f"Try: {check.advice}."))
    for defect in program.defects:
        about = (
            "It is a fault of the original, kept so that the listing is the one that the original printed."
        )
        remedy = (
            f"With --fix {defect.name}: {defect.fix}. "
            f"`soildeck audit {program.name} DECK` shows how far that moves your results."
            if defect.fix
            else f"It has no correction: {defect.unfixed}."
        )
        yield _Entry(defect.name, "defect", defect.what, (f"{about} {defect.more}", remedy))


def _tables(program: "Program[Any]") -> Iterator[_Entry]:
    for name, description, columns in program.schemas:
        use = f'--csv DIR writes it as DIR/{name}.csv, and in Python it is result.tables["{name}"].'
        listed = "\n".join(f"  {c.name}: {_with_unit(c.meaning, c.unit)}" for c in columns)
        yield _Entry(name, "table", description, (listed, use))
    for column in dict.fromkeys(column for schema in program.schemas for column in schema.columns):
        tables = [schema.name for schema in program.schemas if column in schema.columns]
        place = f"It is in the table{'s' if len(tables) > 1 else ''} {', '.join(tables)}."
        yield _Entry(column.name, "column", _with_unit(column.meaning, column.unit), (place,))


def _variables(program: "Program[Any]") -> Iterator[_Entry]:
    for layout in program.layouts:
        columns = {s.field: f", columns {s.first}-{s.last}" for s in layout.slots()} if layout.format else {}
        for field in layout.fields:
            facts = [
                f"It must be {field.valid.words}." if field.valid else "",
                f"It is usually {field.usual.words}." if field.usual else "",
                f'Its card is "{layout.title}"{columns.get(field, "")}.',
            ]
            use = f"`soildeck check {program.name} DECK` shows its value, and its name for --set."
            meaning = _with_unit(field.meaning, field.unit)
            yield _Entry(field.name, "variable", meaning, (" ".join(filter(None, facts)), use))


def _entries(program: "Program[Any]") -> list[_Entry]:
    """Those that differ only in where they stand are made one."""
    merged: dict[tuple[str, str, str], list[str]] = {}
    for part in (_results, _findings, _variables, _tables):
        for name, kind, meaning, paragraphs in part(program):
            earlier = merged.setdefault((name, kind, meaning), [])
            earlier[:] = [*(text for text in earlier if text not in paragraphs), *paragraphs]
    return [_Entry(*key, tuple(paragraphs)) for key, paragraphs in merged.items()]


def _filled(text: str, indent: int = 0) -> str:
    lines = (
        textwrap.fill(
            line,
            _COLUMNS,
            subsequent_indent=" " * (indent or (4 if line.startswith(" ") else 0)),
            break_on_hyphens=False,
        )
        for line in text.split("\n")
    )
    return "\n".join(lines) + "\n"


def _index(program: "Program[Any]") -> str:
    text, entries = f"{program.name.upper()}: {PROGRAMS[program.name]}.\n", _entries(program)
    for kind in dict.fromkeys(entry.kind for entry in entries if entry.kind != "column"):
        group = [entry for entry in entries if entry.kind == kind]
        width = max(len(entry.name) for entry in group) + 4
        text += f"\n{kind.capitalize()}s\n"
        text += "".join(_filled(f"  {entry.name}".ljust(width) + entry.meaning, width) for entry in group)
    return f"{text}\n`soildeck explain {program.name} NAME` says more of each, and of a table's columns.\n"


def _account(program: "Program[Any]", asked: str) -> str:
    """The name may be typed as a message or --set has it: [water], cv[40 psi], PB@6."""
    name = re.split(r"[\[\]@(]", asked.strip().lstrip("["))[0].lower()
    entries = _entries(program)
    if not (found := [entry for entry in entries if entry.name.lower() == name]):
        names = {entry.name.lower(): entry.name for entry in entries}
        near = " or ".join(names[n] for n in get_close_matches(name[:100], names, 3))
        raise DeckError(
            f"{program.name.upper()} has nothing named {visible(shortened(asked))!r}"
            f"{f'; did you mean {near}?' if near else '.'} `soildeck explain {program.name}` lists them; "
            "the other keys of a TOML file are in the manual"
        )
    return "\n".join(
        "\n".join(
            map(_filled, [f"{e.name}, a {e.kind} of {program.name.upper()}: {e.meaning}.", *e.paragraphs])
        )
        for e in found
    )


def _command(program: "Program[Any]") -> click.Command:
    return click.Command(
        program.name,
        callback=lambda name: emit(_index(program) if name is None else _account(program, name)),
        params=[click.Argument(["name"], required=False)],
        help=f"{_SUMMARY} With no NAME, list them all.",
    )


explain = ProgramGroup(
    "explain",
    _command,
    help=f"{_SUMMARY} With no NAME, list them all.",
    short_help=_SUMMARY,
    epilog=examples("soildeck explain swell1 swell-exponent", "soildeck explain pcddf"),
)
