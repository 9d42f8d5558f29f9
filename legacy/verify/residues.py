"""Residues: what round-off leaves of a quantity that is the difference of two nearly equal numbers.

Machines differ in the last bit of pow, exp and log, so one prints 4.354E-17 for a valve where another prints
0. Only the quantities that are named here can be residues. Any other, such as a permeability, may be small in
its own right.
"""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ..fortran.faults import counted
from .classes import Class
from .golden import Mark
from .judge import Row
from .lines import Number, numbers_in

# In the quantity's own unit.
_LARGEST = Decimal("1E-12")  # a residue is smaller than this
_ADDED = Decimal("1E-13")  # one that is added to a small value changes it by less than this
_WHY = f"a residue of round-off: both are under {_LARGEST}, or they differ by less than {_ADDED}"


class Quantities(NamedTuple):
    """Where a program's movements, valve settings, stress releases and excess pressures stand."""

    results: tuple[str, ...] = ()  # columns of its tables, and headline results
    # The titles of the last columns of a printed table. A column with fixed decimals shows no residue.
    titles: tuple[tuple[str, ...], ...] = ()
    files: tuple[str, ...] = ()  # outputs that hold nothing else


QUANTITIES = {
    "swell1": Quantities(("DVERT", "DUP", "heave"), (("TOTAL MVMT", "INCR MVMT"),)),
    "gchpip7": Quantities(
        ("DVERT", "VSX", "VSY", "AT", "heave", "mean_heave", "differential_heave"),
        (("VSX(I,J)", "VSY(I,J)"), ("VERTICAL MOVEMENT",)),
        ("tape",),
    ),
    "ade": Quantities(("DE", "RISE", "DELH", "MAXIMUM", "pvr", "heave", "edge_heave", "differential_heave")),
    "pcddf": Quantities(("SETT", "SETT1", "SETC", "SETD", "U", "settlement")),
}


def quantities(program: str) -> Quantities:
    return QUANTITIES.get(program, Quantities())


def residue_columns(program: str, lines: Iterable[str]) -> Iterator[int]:
    """For each line of a listing, how many of its last numbers can be residues."""
    headings = {" ".join(titles): len(titles) for titles in quantities(program).titles}
    count = 0
    for line in lines:
        words = line.split()
        if words and not words[0].isdigit():  # a row starts with its station
            text = " ".join(words)
            count = next((n for heading, n in headings.items() if text.endswith(heading)), 0)
            yield 0
        else:
            yield count


def differ_by_a_residue(a: Decimal, b: Decimal) -> bool:
    """For two values of a quantity that can have residues."""
    if not (a.is_finite() and b.is_finite()):
        return False
    return max(abs(a), abs(b)) < _LARGEST or abs(a - b) < _ADDED


def are_residues(a: Number, b: Number) -> bool:
    """The same, for two printed numbers."""
    return a.value is not None and b.value is not None and a.real and differ_by_a_residue(a.value, b.value)


def mark_residues(rows: Sequence[Row], program: str) -> int:
    """Class as `machine` each residue that differs, as a golden's own mark would. Says how many there are."""
    if not any(row.failed for row in rows):
        return 0
    printed = [(row, row.computed.text) for row in rows if row.computed]
    marked = 0
    for (row, text), count in zip(printed, residue_columns(program, (t for _, t in printed)), strict=True):
        if not (count and row.failed and row.published):
            continue
        last = {number.start for number in numbers_in(text)[-count:]}
        marks = {
            theirs.start: Mark(Class.MACHINE, theirs.text, "", None, _WHY)
            for theirs, ours, kind, mark in row.cells
            if kind is Class.DIFFERENT and not mark and ours and ours.start in last
            if are_residues(theirs, ours)
        }
        row.published.marks = {**row.published.marks, **marks}
        row.failed = bool(row.problems)
        marked += len(marks)
    return marked


def residues_told(count: int) -> list[str]:
    """The condition of a pass that has residues."""
    return [f"{counted(count, 'residue')} of round-off, counted as machine"] if count else []
