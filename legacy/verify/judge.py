"""A golden listing against a computed one: find each excerpt, pair its lines, and class every number."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, starmap
from typing import NamedTuple

from .align import align, pair_numbers
from .classes import Class
from .diff import ILLEGIBLE_NOTE, one_over_the_other, rewording
from .golden import Excerpt, Golden, Mark, Published, read_golden
from .lines import ILLEGIBLE, Line, Number, fingerprints, numbers_in, parse, same_digits
from .printout import COLUMN1_NOTE, Printout, depends_on_column1, interpretations, printout
from .records import Listing, lines_of
from .rules import Rules
from .tolerance import Tolerance, Verdict, describe, last_digit

_SEARCHED = 500  # lines of an excerpt by which it is found


class Cell(NamedTuple):
    published: Number
    computed: Number | None
    kind: Class
    mark: Mark | None = None


class Printed(NamedTuple):
    """A line of the computed listing."""

    number: int
    text: str


@dataclass(slots=True)
class Row:
    """A published line beside its computed one. Either may be missing.

    It keeps the texts alone, since a listing may hold millions of numbers, and reads them again when asked.
    """

    published: Published | None
    computed: Printed | None
    rules: Rules
    failed: bool = False
    gap: str = ""  # for a computed line that the report leaves out: the golden's reason
    depends_on_column1: bool = False

    @property
    def identical(self) -> bool:
        """Whether both lines have the same text, with no mark and nothing illegible."""
        a, b = self.published, self.computed
        return bool(a and b and a.text == b.text and not a.marks and "?" not in a.text)

    @property
    def cells(self) -> list[Cell]:
        return [] if self.gap else _judge_line(self)[0]

    @property
    def inexact(self) -> list[Cell]:
        """The cells that are marked, or are not exact."""
        return [] if self.identical else [c for c in self.cells if c.mark or c.kind is not Class.EXACT]

    @property
    def problems(self) -> list[str]:
        return _judge_line(self)[1] if self.failed else []

    def label(self) -> str:
        if self.published:
            return f"published line {self.published.number}"
        return f"computed line {self.computed.number if self.computed else 0}"

    def failure(self) -> str:
        cells, problems = _judge_line(self)
        wrong = [
            slice(c.computed.start, c.computed.end) for c in cells if c.kind is Class.DIFFERENT and c.computed
        ]
        upper, lower = (
            (f"{side} {line.number}", line.text) if line else (side, "")
            for side, line in (("published", self.published), ("computed", self.computed))
        )
        if self.published and self.published.place:
            problems.append(f"in the report: {self.published.place}")
        return one_over_the_other(upper, lower, wrong, problems)


def _judge_line(row: Row) -> tuple[list[Cell], list[str]]:
    """The class of each published number of a row, and whatever makes the row fail."""
    published, rules = row.published, row.rules
    if published is None:
        return [], ["this line is not in the golden"]
    line = published.line()
    if row.computed is None:
        numbers = [n for n in line.numbers if not n.label]
        if published.not_printed:
            unresolved = Mark(Class.UNRESOLVED, published.text, "nothing", None, published.not_printed)
            return [Cell(n, None, Class.UNRESOLVED, unresolved) for n in numbers], []
        lost = [Cell(n, None, Class.DIFFERENT, published.marks.get(n.start)) for n in numbers]
        return lost, ["this line is not printed"]
    computed = parse(*row.computed)
    if any(mark.other.startswith("*") for mark in published.marks.values()):
        computed = _with_overflows(computed)
    cells, problems = [], []
    for want, got in pair_numbers(line, computed):
        if want is None:
            problems.append(describe(None, got))
            continue
        mark = published.marks.get(want.start)
        kind = _classify(want, got, mark, rules.tolerance)
        if kind is not Class.EXACT or not want.label:
            cells.append(Cell(want, got, kind, mark))
        if kind is Class.DIFFERENT:
            problems.append(describe(want, got) + (_declared(mark) if mark else ""))
        elif kind is Class.ILLEGIBLE and not (mark or want.text == ILLEGIBLE or rules.allow_illegible):
            problems.append(describe(want, got) + ILLEGIBLE_NOTE)
    if note := rewording(line.words, computed.words, numbers_differ=bool(problems)):
        problems.append(note)
    return cells, problems


def _declared(mark: Mark) -> str:
    return f" (declared {mark.kind} -> {mark.other})" if mark.other else f" (declared {mark.kind})"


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


class Judgement(NamedTuple):
    rows: list[Row]
    ignored: int  # lines of the golden
    notes: list[str]  # the guesses on which the verdict hangs


def judge(listing: Listing, printed: str, rules: Rules) -> Judgement:
    """A golden against what a run printed."""
    texts = lines_of(printed)
    computed = printout(Listing("", texts), (), "data", rules.ignore)
    return judge_printout(read_golden(listing, texts, rules), computed, rules)


def judge_printout(golden: Golden, computed: Printout, rules: Rules) -> Judgement:
    judging = _Judge(golden.lines, computed, rules)
    rows: list[Row] = []
    position, end = 0, len(judging.computed.texts)
    for excerpt in golden.excerpts:
        last = excerpt is golden.excerpts[-1]
        if excerpt.gap:
            start = judging.locate(excerpt, position) if excerpt.lines else end if last else position
            rows += [Row(None, judging.line(j), rules, gap=excerpt.gap) for j in range(position, start)]
            position = start
        found = judging.excerpt(excerpt, position, to_end=last)
        position += sum(row.computed is not None for row in found)
        rows += found
    notes = golden.lines.notes + computed.notes
    if any(row.depends_on_column1 for row in rows):
        notes.append(f"{computed.name or golden.lines.name}: {COLUMN1_NOTE}")
    return Judgement(rows, golden.lines.ignored, notes)


@dataclass
class _Judge:
    golden: Printout
    computed: Printout
    rules: Rules

    def line(self, j: int) -> Printed:
        return Printed(self.computed.places[j], self.computed.texts[j])

    @cached_property
    def _places(self) -> dict[int, list[int]]:
        places = defaultdict(list)
        for j, text in enumerate(self.computed.texts):
            for mark in fingerprints(text):
                places[mark].append(j)
        return places

    def locate(self, excerpt: Excerpt, position: int) -> int:
        """Where an excerpt starts: the first place at which most of its lines are found."""
        votes: Counter[int] = Counter()
        texts = [p.corrected() for p in excerpt.lines if not p.not_printed]
        for offset, text in enumerate(texts[:_SEARCHED]):
            for mark in fingerprints(text):
                votes.update(j - offset for j in self._places.get(mark, ()) if j >= position)
        return max(position, min(votes, key=lambda start: (-votes[start], start), default=position))

    def excerpt(self, excerpt: Excerpt, start: int, *, to_end: bool) -> list[Row]:
        printed = [p for p in excerpt.lines if not p.not_printed]
        window = self.computed.texts[start : None if to_end else start + 2 * len(printed)]

        def row(i: int | None, j: int | None) -> Row:
            return self.row(None if i is None else printed[i], None if j is None else start + j)

        rows = list(
            starmap(row, align([p.corrected() for p in printed], window, lambda i, j: not row(i, j).failed))
        )
        while not to_end and rows and rows[-1].published is None:
            rows.pop()
        for line in excerpt.lines:
            if line.not_printed:
                later = (n for n, r in enumerate(rows) if r.published and r.published.number > line.number)
                rows.insert(next(later, len(rows)), Row(line, None, self.rules))
        return rows

    def row(self, published: Published | None, j: int | None) -> Row:
        computed = None if j is None else self.line(j)
        agrees = False
        if published and computed and j is not None and not published.marks:
            ways = interpretations(self.golden, published.index, self.computed, j)
            x, y = first = next(ways)
            for way in chain([first], ways):
                if self.rules.tolerance.tally(*way):
                    x, y = way
                    agrees = x == y and "?" not in x
                    break
            if (x, y) != (published.text, computed.text):
                published, computed = replace(published, text=x), Printed(computed.number, y)
        row = Row(published, computed, self.rules)
        row.failed = not agrees and bool(_judge_line(row)[1])
        if row.failed and published:
            row.depends_on_column1 = depends_on_column1(self.golden, published.index, self.computed, j)
        return row
