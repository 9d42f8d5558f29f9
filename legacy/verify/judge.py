"""A golden listing against a computed one: find each excerpt, pair its lines, and class every number."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import chain
from typing import NamedTuple

from .align import align, pair_numbers
from .classes import Class
from .diff import ILLEGIBLE_NOTE, one_over_the_other, rewording
from .golden import Excerpt, Mark, Published, read_golden
from .lines import ILLEGIBLE, Line, Number, fingerprints, numbers_in, parse, same_digits
from .printout import COLUMN1_NOTE, Printout, depends_on_column1, interpretations, printout
from .records import Listing, lines_of
from .rules import Rules
from .tolerance import Tolerance, Verdict, describe, last_digit

_SEARCHED = 500  # lines of an excerpt by which it is found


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
    depends_on_column1: bool = False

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
        return one_over_the_other(upper, lower, wrong, self.problems)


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


class Judgement(NamedTuple):
    rows: list[Row]
    ignored: int  # lines of the golden
    notes: list[str]  # the guesses on which the verdict hangs


def judge(listing: Listing, printed: str, rules: Rules) -> Judgement:
    computed = Listing("", lines_of(printed))
    golden = read_golden(listing, computed.texts, rules)
    judging = _Judge(golden.lines, printout(computed, (), "data", rules.ignore), rules)
    rows: list[Row] = []
    position, end = 0, len(judging.computed.texts)
    for excerpt in golden.excerpts:
        last = excerpt is golden.excerpts[-1]
        if excerpt.gap:
            start = judging.locate(excerpt, position) if excerpt.lines else end if last else position
            rows += [Row(None, judging.line(j), gap=excerpt.gap) for j in range(position, start)]
            position = start
        found = judging.excerpt(excerpt, position, to_end=last)
        position += sum(row.computed is not None for row in found)
        rows += found
    doubted = any(row.depends_on_column1 for row in rows)
    return Judgement(
        rows, golden.lines.ignored, golden.lines.notes + [f"{listing.name}: {COLUMN1_NOTE}"] * doubted
    )


@dataclass
class _Judge:
    golden: Printout
    computed: Printout
    rules: Rules

    def line(self, j: int) -> Line:
        return parse(self.computed.places[j], self.computed.texts[j])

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

        @cache
        def row(i: int | None, j: int | None) -> Row:
            return self.row(None if i is None else printed[i], None if j is None else start + j)

        pairs = list(align([p.corrected() for p in printed], window, lambda i, j: not row(i, j).problems))
        while not to_end and pairs and pairs[-1][0] is None:
            pairs.pop()
        rows = [row(i, j) for i, j in pairs]
        for line in excerpt.lines:
            if line.not_printed:
                mark = Mark(Class.UNRESOLVED, line.text, "nothing", None, line.not_printed)
                later = (n for n, r in enumerate(rows) if r.published and r.published.number > line.number)
                cells = [Cell(n, None, mark.kind, mark) for n in line.line().numbers if not n.label]
                rows.insert(next(later, len(rows)), Row(line, None, cells))
        return rows

    def row(self, published: Published | None, j: int | None) -> Row:
        computed = None if j is None else self.line(j)
        if published and computed and j is not None and not published.marks:
            ways = interpretations(self.golden, published.index, self.computed, j)
            first = next(ways)
            x, y = next((way for way in chain([first], ways) if self.rules.tolerance.tally(*way)), first)
            if (x, y) != (published.text, computed.text):
                published, computed = replace(published, text=x), parse(computed.number, y)
        row = judge_line(published, computed, self.rules)
        if row.problems and published:
            row.depends_on_column1 = depends_on_column1(self.golden, published.index, self.computed, j)
        return row
