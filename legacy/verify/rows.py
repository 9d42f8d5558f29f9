"""A published line against a computed one: every published number gets one class."""

import re
from dataclasses import dataclass, field

from .align import pair_numbers
from .classes import Class
from .golden import Mark, Published
from .lines import ILLEGIBLE, Line, Number, numbers_in, parse, same_digits
from .rules import Rules
from .showing import ILLEGIBLE_NOTE, rewording, together
from .tolerance import Tolerance, Verdict, describe, last_digit


@dataclass(frozen=True, slots=True)
class Cell:
    published: Number
    computed: Number | None
    kind: Class
    mark: Mark | None = None


@dataclass
class Row:
    """A published line beside its computed one. Either may be missing."""

    published: Published | None
    computed: Line | None
    cells: list[Cell] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    gap: str = ""  # for a computed line that the report leaves out: the golden's reason
    hangs_on_column1: bool = False

    def place(self) -> str:
        if self.published:
            return f"published line {self.published.number}"
        return f"computed line {self.computed.number if self.computed else 0}"

    def failure(self) -> str:
        wrong = [c.computed for c in self.cells if c.kind is Class.DIFFERENT and c.computed]
        upper = (
            (f"published {self.published.number}", self.published.text)
            if self.published
            else ("published", "")
        )
        lower = (
            (f"computed {self.computed.number}", self.computed.text) if self.computed else ("computed", "")
        )
        return together(upper, lower, wrong, self.problems)


def judge_line(published: Published | None, computed: Line | None, rules: Rules) -> Row:
    row = Row(published, computed)
    if published is None:
        row.problems.append("this line is not in the golden")
        return row
    line = published.line()
    if computed is None:
        numbers = (n for n in line.numbers if not n.label)
        row.cells = [Cell(n, None, Class.DIFFERENT, published.marks.get(n.start)) for n in numbers]
        row.problems.append("this line is not printed")
        return row
    if any(mark.other.startswith("*") for mark in published.marks.values()):
        computed = _with_overflows(computed)
    for want, got in pair_numbers(line, computed):
        if want is None:
            row.problems.append(describe(None, got))
            continue
        mark = published.marks.get(want.start)
        kind = _classify(want, got, mark, rules.tolerance)
        if kind is not Class.EXACT or not want.label:
            row.cells.append(Cell(want, got, kind, mark))
        if kind is Class.DIFFERENT:
            declared = f" (declared {mark.kind}{' -> ' * bool(mark.other)}{mark.other})" if mark else ""
            row.problems.append(describe(want, got) + declared)
        elif kind is Class.ILLEGIBLE and not (mark or want.text == ILLEGIBLE or rules.allow_illegible):
            row.problems.append(describe(want, got) + ILLEGIBLE_NOTE)
    if note := rewording(line, computed, numbers_differ=bool(row.problems)):
        row.problems.append(note)
    return row


def _with_overflows(line: Line) -> Line:
    """The line with each field of asterisks counted among its numbers."""
    stars = [Number(m[0], m.start(), None) for m in re.finditer(r"\*{3,}", line.text)]
    return parse(line.number, line.text, [*line.numbers, *stars])


def _classify(want: Number, got: Number | None, mark: Mark | None, tolerance: Tolerance) -> Class:
    if got is None:
        return Class.DIFFERENT
    if mark and mark.other:
        readings = numbers_in(mark.other)
        holds = (
            same_digits(readings[0], got) and got.value is not None if readings else got.text == mark.other
        )
        return mark.kind if holds else Class.DIFFERENT
    if want.value is None:
        return Class.ILLEGIBLE
    if got.value is None:
        return Class.DIFFERENT
    if same_digits(want, got):
        return Class.EXACT
    if mark is None:
        return Class.TOLERATED if tolerance.verdict(want, got) is Verdict.TOLERATED else Class.DIFFERENT
    bound = last_digit(want, got) if mark.kind is Class.LAST_DIGIT else mark.bound
    return mark.kind if bound is None or abs(want.value - got.value) <= bound else Class.DIFFERENT
