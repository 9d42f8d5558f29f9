"""Reading a golden listing: the published lines, each followed by the marks on its cells."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from .classes import Class, GoldenError
from .lines import Line, Number, key, numbers_in, parse
from .places import Place
from .printout import Printout, printout
from .records import Listing
from .rules import Rules

# A comment, a mark, or what was meant for one.
_COMMENT_OR_MARK = re.compile(
    r"#(?:gap|part|erratum|last-digit|machine|unresolved|not-printed|)(?: |$)|#[a-z-]+ [^|]*\|"
)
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


_NO_MARKS: Mapping[int, Mark] = {}  # shared by all the lines that have none


@dataclass(slots=True)
class Published:
    """One line as the scan has it. `marks` is keyed by the column at which a marked cell starts."""

    number: int
    text: str
    part: str
    index: int  # among the golden's lines
    place: Place | None = None
    marks: Mapping[int, Mark] = field(default_factory=lambda: _NO_MARKS)
    not_printed: str = ""  # why the program as listed does not print this line

    def line(self) -> Line:
        """The line with each marked cell as one number, however the scan spelled it."""
        if not self.marks:
            return parse(self.number, self.text)
        rest = self.text
        cells = []
        for start, mark in self.marks.items():
            reading = mark.other if mark.kind is Class.ERRATUM else mark.cell
            value = [n for n in numbers_in(reading) if not n.label]
            cells.append(
                Number(mark.cell, start, value[0].value if value else None, "." in reading or not value)
            )
            rest = rest[:start] + " " * len(mark.cell) + rest[start + len(mark.cell) :]
        return parse(self.number, self.text, [*numbers_in(rest), *cells])

    def corrected(self) -> str:
        """The line as the run should print it, by which its place is found."""
        text = self.text
        for start, mark in sorted(self.marks.items(), reverse=True):
            text = f"{text[:start]} {mark.other or mark.cell} {text[start + len(mark.cell) :]}"
        return text


@dataclass
class Excerpt:
    """Lines that follow each other in the printout."""

    gap: str | None  # why lines are missing before it, if any are
    lines: list[Published] = field(default_factory=list)


class Golden(NamedTuple):
    lines: Printout
    excerpts: list[Excerpt]


def read_golden(listing: Listing, computed: list[str], rules: Rules) -> Golden:
    """`computed` is what the run printed: a line there that starts with # is no mark, but a title."""
    titles = {key(text) for text in computed if text.lstrip().startswith("#")}
    marks = {
        n: text
        for n, text in enumerate(listing.texts, 1)
        if _COMMENT_OR_MARK.match(text) and key(text) not in titles
    }
    texts = ["" if n in marks else text for n, text in enumerate(listing.texts, 1)]
    lines = printout(listing._replace(texts=texts), computed, rules.column1, rules.ignore)
    index = 0  # of the next published line
    excerpts = [Excerpt(None)]
    part, place, above = "", None, None
    for number, text in enumerate(listing.texts, 1):
        word, _, rest = text.partition(" ")
        if index < len(lines.places) and lines.places[index] == number:
            above = Published(number, lines.texts[index], part, index, place)
            excerpts[-1].lines.append(above)
            index += 1
        elif number not in marks:
            if text.strip():  # an ignored line takes its marks with it
                above = Published(number, text, part, -1)
        elif word == "#gap":
            excerpts.append(Excerpt(rest or "not printed"))
            above = None
        elif word == "#part":
            part = rest.strip()
        elif word == "#place":
            place = _place(rest, number)
        elif word == "#":
            continue
        elif not above:
            raise GoldenError(f"line {number}: a mark must follow the line that it is about")
        elif word == "#not-printed" and rest.strip("| "):
            above.not_printed = rest.strip("| ")
        else:
            _add_mark(above, text, number)
    if not lines.texts:
        raise GoldenError(
            "every line of the golden is ignored" if lines.ignored else "the golden has no published line"
        )
    return Golden(lines, excerpts)


def _place(text: str, number: int) -> Place:
    fields = [piece.strip() for piece in text.split("|")]
    try:
        if len(fields) > 3:
            raise GoldenError("expected `#place SECTION | PAGE | LINES`")
        return Place(*fields)
    except GoldenError as error:
        raise GoldenError(f"line {number}: {error}") from None


def _add_mark(line: Published, text: str, number: int) -> None:
    match = _MARK.fullmatch(text) if len(text.partition("|")[0]) < 200 else None
    if not match:
        raise GoldenError(
            f"line {number}: expected `#CLASS CELL | evidence`, `#gap`, `#part`, `#place` or `# comment`"
        )
    kind, cell, other = Class(match["kind"].replace("-", " ")), match["cell"], match["other"]
    if bool(other) != (kind in (Class.ERRATUM, Class.UNRESOLVED)):
        raise GoldenError(
            f"line {number}: `-> VALUE` goes with an erratum or an unresolved cell, and no other"
        )
    if other and other.strip("*") and [n.value is None for n in numbers_in(other)] != [False]:
        raise GoldenError(f"line {number}: {other!r} is not one number, or a field of asterisks")
    if other == cell:
        raise GoldenError(f"line {number}: the two readings are the same")
    starts = [n.start for n in numbers_in(line.text) if n.text == cell and not n.label]
    starts = starts or [m.start() for m in re.finditer(rf"(?<!\S){re.escape(cell)}(?!\S)", line.text)]
    starts = starts[int(match["nth"]) - 1 :][:1] if match["nth"] else starts
    free = [start for start in starts if start not in line.marks]
    if not free:
        raise GoldenError(f"line {number}: the marked cell {cell!r} is not in line {line.number}")
    bound = Decimal(match["bound"]) if match["bound"] else None
    line.marks = {**line.marks, free[0]: Mark(kind, cell, other or "", bound, match["why"])}
