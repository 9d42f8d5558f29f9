"""Any two listings, number by number."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from ..fortran.faults import visible
from ..fortran.media import Source, lines
from .align import align, pair_numbers
from .lines import Line, Number, parse, same_digits

LISTING_BYTES = 512 * 2**20
_CONTROL = re.compile(r"[01+](?=\s|$)|1(?=[^\W\d]|\*)")
_NOT_CONTROL = re.compile(r"[2-9]\s")


@dataclass(frozen=True)
class Tolerance:
    """Two reals agree if they are within any one of these. Integers must be equal."""

    units: Decimal = Decimal(0)  # of the last digit, of the number printed more coarsely
    absolute: Decimal = Decimal(0)
    relative: Decimal = Decimal(0)  # of the larger

    def admits(self, a: Number, b: Number) -> bool:
        if a.value is None or b.value is None or same_digits(a, b) or same_digits(b, a):
            return True
        if not (a.real or b.real):
            return False
        allowed = (
            self.units * last_digit(a, b),
            self.absolute,
            self.relative * max(abs(a.value), abs(b.value)),
        )
        return abs(a.value - b.value) <= max(allowed)

    def same(self, a: Line, b: Line) -> bool:
        return a.words == b.words and all(map(self.admits, a.numbers, b.numbers))


def last_digit(a: Number, b: Number) -> Decimal:
    """The unit in which two numbers are compared. A zero leaves that to the other number."""
    return max([n.unit for n in (a, b) if n.value] or [Decimal(0)])


@dataclass
class Comparison:
    equal: int = 0
    tolerated: int = 0
    different: int = 0
    reworded: int = 0  # pairs of lines whose words differ
    only: list[int] = field(default_factory=lambda: [0, 0])  # lines that the other listing lacks
    report: list[str] = field(default_factory=list)

    @property
    def agree(self) -> bool:
        return not self.report

    def summary(self) -> str:
        total = self.equal + self.tolerated + self.different
        parts = [f"{total} numbers compared: {self.equal} equal"]
        parts += [f"{self.tolerated} within tolerance"] * bool(self.tolerated)
        parts.append(f"{self.different} different")
        parts += [f"{self.reworded} lines with other words"] * bool(self.reworded)
        parts += [f"{n} lines only in {side}" for n, side in zip(self.only, "AB", strict=True) if n]
        return ", ".join(parts)


def read_listing(source: Source) -> list[Line]:
    """A listing's lines, without its carriage control if it still has that in column 1."""
    texts = lines(source, (80, 132, 133))
    printed = [text for text in texts if text]
    if not any("\f" in text or _NOT_CONTROL.match(text) for text in printed) and 2 * sum(
        text[0] == " " for text in printed
    ) >= len(printed):
        texts = [" " + text[1:] if _CONTROL.match(text) else text for text in texts]
    return parse(texts)


def compare(a: list[Line], b: list[Line], tolerance: Tolerance) -> Comparison:
    result = Comparison()
    for i, j in align(a, b, tolerance.same):
        if i is not None and j is not None:
            _compare_lines(a[i], b[j], tolerance, result)
        elif i is not None:
            result.only[0] += 1
            result.report.append(f"only in A, line {a[i].number}: {visible(a[i].text)}")
        elif j is not None:
            result.only[1] += 1
            result.report.append(f"only in B, line {b[j].number}: {visible(b[j].text)}")
    return result


def _compare_lines(a: Line, b: Line, tolerance: Tolerance, result: Comparison) -> None:
    notes, wrong = [], []
    for x, y in pair_numbers(a, b):
        if x and y and x.value == y.value:
            result.equal += 1
        elif x and y and tolerance.admits(x, y):
            result.tolerated += 1
        else:
            result.different += 1
            notes.append(describe(x, y))
            wrong += [y] if y else []
    if "".join(a.words) != "".join(b.words) or (a.words != b.words and not notes):
        result.reworded += 1
        notes.append("the words differ")
    if notes:
        result.report.append(together((f"A {a.number}", a.text), (f"B {b.number}", b.text), wrong, notes))


def describe(a: Number | None, b: Number | None) -> str:
    """How far apart two numbers are."""
    said = " against ".join(number.text if number else "nothing" for number in (a, b))
    if not (a and b) or a.value is None or b.value is None or not last_digit(a, b):
        return said
    units = abs(a.value - b.value) / last_digit(a, b)
    return f"{said}: off by {float(units):.6g} in the last digit"


def together(upper: tuple[str, str], lower: tuple[str, str], wrong: list[Number], notes: list[str]) -> str:
    """Two labelled lines, one over the other, with marks under the numbers of the lower that differ."""
    width = max(len(upper[0]), len(lower[0]))
    shown = [f"{label:<{width}} |{visible(text)}" for label, text in (upper, lower)]
    marks = ""
    for number in wrong:
        marks = marks.ljust(number.start) + "^" * len(number.text)
    return "\n".join([*shown, *[" " * (width + 2) + marks] * bool(marks), *(f"    {note}" for note in notes)])
