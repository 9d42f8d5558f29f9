"""Reading a golden listing: the published lines, each followed by the marks on its cells."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from .classes import Class, GoldenError
from .lines import Line, Number, assemble, numbers_in

_MARK = re.compile(
    r"#(?P<kind>erratum|last-digit|machine|unresolved) +(?P<cell>.+?)(?:@(?P<nth>[1-9][0-9]*))?"
    r"(?: +-> +(?P<other>.+?))?(?: +within +(?P<bound>[0-9]+(?:\.[0-9]*)?(?:E[-+]?[0-9]{1,3})?))?"
    r" +\| +(?P<why>\S.*)"
)


@dataclass(frozen=True)
class Mark:
    kind: Class
    cell: str  # as scanned
    other: str  # an erratum's right reading, or our value of an unresolved cell
    bound: Decimal | None
    why: str


@dataclass
class Published:
    """One line as the scan has it. `marks` is keyed by the column at which a marked cell starts."""

    number: int
    text: str
    part: str
    marks: dict[int, Mark] = field(default_factory=dict)
    not_printed: str = ""  # why the program as listed does not print this line

    def line(self) -> Line:
        """The line with each marked cell as one number, however the scan spelled it."""
        rest = self.text
        cells = []
        for start, mark in self.marks.items():
            reading = mark.other if mark.kind is Class.ERRATUM else mark.cell
            value = numbers_in(reading)
            cells.append(
                Number(mark.cell, start, value[0].value if value else None, "." in reading or not value)
            )
            rest = rest[:start] + " " * len(mark.cell) + rest[start + len(mark.cell) :]
        return assemble(self.number, self.text, sorted([*numbers_in(rest), *cells], key=lambda n: n.start))


@dataclass
class Excerpt:
    """Lines that follow each other in the printout."""

    gap: str | None  # why lines are missing before it, if any are
    lines: list[Published] = field(default_factory=list)


def read_golden(texts: list[str]) -> list[Excerpt]:
    excerpts = [Excerpt(None)]
    part = ""
    for number, text in enumerate(texts, 1):
        word, _, rest = text.partition(" ")
        lines = excerpts[-1].lines
        if not text.startswith("#"):
            if text.strip():
                lines.append(Published(number, text.replace("\f", ""), part))
        elif word == "#gap":
            excerpts.append(Excerpt(rest or "not printed"))
        elif word == "#part":
            part = rest.strip()
        elif word == "#":
            continue
        elif not lines:
            raise GoldenError(f"line {number}: a mark must follow the line that it is about")
        elif word == "#not-printed" and rest.strip("| "):
            lines[-1].not_printed = rest.strip("| ")
        else:
            _add_mark(lines[-1], text, number)
    if not any(excerpt.lines for excerpt in excerpts):
        raise GoldenError("the golden has no published line")
    return excerpts


def _add_mark(line: Published, text: str, number: int) -> None:
    match = _MARK.fullmatch(text)
    if not match:
        raise GoldenError(f"line {number}: expected `#CLASS CELL | evidence`, `#gap`, `#part` or `# comment`")
    kind, cell, other = Class(match["kind"].replace("-", " ")), match["cell"], match["other"]
    if bool(other) != (kind in (Class.ERRATUM, Class.UNRESOLVED)):
        raise GoldenError(
            f"line {number}: `-> VALUE` goes with an erratum or an unresolved cell, and no other"
        )
    if other and other.strip("*") and [n.value is None for n in numbers_in(other)] != [False]:
        raise GoldenError(f"line {number}: {other!r} is not one number, or a field of asterisks")
    if other == cell:
        raise GoldenError(f"line {number}: the two readings are the same")
    starts = [n.start for n in numbers_in(line.text) if n.text == cell]
    starts = starts or [m.start() for m in re.finditer(rf"(?<!\S){re.escape(cell)}(?!\S)", line.text)]
    starts = starts[int(match["nth"]) - 1 :][:1] if match["nth"] else starts
    free = [start for start in starts if start not in line.marks]
    if not free:
        raise GoldenError(f"line {number}: the marked cell {cell!r} is not in line {line.number}")
    bound = Decimal(match["bound"]) if match["bound"] else None
    line.marks[free[0]] = Mark(kind, cell, other or "", bound, match["why"])
