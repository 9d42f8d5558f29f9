"""A golden listing against a computed one: every published number gets one class."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from .align import align, pair_numbers
from .classes import Class
from .diff import describe, last_digit, together
from .golden import Excerpt, Mark, Published
from .lines import Line, Number, assemble, numbers_in, parse, same_digits


@dataclass(frozen=True)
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


def judge(excerpts: list[Excerpt], listing: str) -> list[Row]:
    computed = parse(listing.split("\n"))
    rows: list[Row] = []
    position = 0
    for index, excerpt in enumerate(excerpts):
        last = index == len(excerpts) - 1
        if excerpt.gap:
            start = (
                _locate(excerpt, computed, position) if excerpt.lines else len(computed) if last else position
            )
            rows += [Row(None, line, gap=excerpt.gap) for line in computed[position:start]]
            position = start
        found = _judge_excerpt(excerpt, computed, position, to_end=last)
        position += sum(row.computed is not None for row in found)
        rows += found
    return rows


def _locate(excerpt: Excerpt, computed: list[Line], position: int) -> int:
    """Where an excerpt starts: the first place at which most of its lines are found."""
    places = defaultdict(list)
    for index in range(position, len(computed)):
        places[computed[index].key].append(index)
        places[computed[index].shape].append(index)
    votes: Counter[int] = Counter()
    for offset, line in enumerate(p.line() for p in excerpt.lines if not p.not_printed):
        votes.update(index - offset for key in (line.key, line.shape) for index in places.get(key, ()))
    return max(position, min(votes, key=lambda start: (-votes[start], start), default=position))


def _judge_excerpt(excerpt: Excerpt, computed: list[Line], start: int, *, to_end: bool) -> list[Row]:
    printed = [p for p in excerpt.lines if not p.not_printed]
    window = computed[start:] if to_end else computed[start : start + len(printed)]
    rows = [_judge_line(p, line) for p, line in zip(printed, window, strict=False)]
    if len(window) != len(printed) or any(row.problems for row in rows):
        window = computed[start:] if to_end else computed[start : start + 2 * len(printed)]
        pairs = align([p.line() for p in printed], window, lambda a, b: a.key == b.key)
        while not to_end and pairs and pairs[-1][0] is None:
            pairs.pop()
        rows = [
            _judge_line(None if i is None else printed[i], None if j is None else window[j]) for i, j in pairs
        ]
    for line in excerpt.lines:
        if line.not_printed:
            mark = Mark(Class.UNRESOLVED, line.text, "nothing", None, line.not_printed)
            place = next(
                (n for n, r in enumerate(rows) if r.published and r.published.number > line.number), len(rows)
            )
            rows.insert(place, Row(line, None, [Cell(n, None, mark.kind, mark) for n in line.line().numbers]))
    return rows


def _judge_line(published: Published | None, computed: Line | None) -> Row:
    row = Row(published, computed)
    if published is None:
        row.problems.append("this line is not in the golden")
        return row
    line = published.line()
    if computed is None:
        row.cells = [Cell(n, None, Class.DIFFERENT, published.marks.get(n.start)) for n in line.numbers]
        row.problems.append("this line is not printed")
        return row
    if any(mark.other.startswith("*") for mark in published.marks.values()):
        computed = _with_overflows(computed)
    for want, got in pair_numbers(line, computed):
        if want is None:
            row.problems.append(describe(None, got))
            continue
        mark = published.marks.get(want.start)
        kind = _classify(want, got, mark)
        row.cells.append(Cell(want, got, kind, mark))
        if kind is Class.DIFFERENT:
            declared = f" (declared {mark.kind}{' -> ' * bool(mark.other)}{mark.other})" if mark else ""
            row.problems.append(describe(want, got) + declared)
    if line.words != computed.words and (not row.problems or "".join(line.words) != "".join(computed.words)):
        row.problems.append("the words differ")
    return row


def _with_overflows(line: Line) -> Line:
    """The line with each field of asterisks counted among its numbers."""
    stars = [Number(m[0], m.start(), None) for m in re.finditer(r"\*{3,}", line.text)]
    return assemble(line.number, line.text, sorted([*line.numbers, *stars], key=lambda n: n.start))


def _classify(want: Number, got: Number | None, mark: Mark | None) -> Class:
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
        return Class.DIFFERENT
    bound = last_digit(want, got) if mark.kind is Class.LAST_DIGIT else mark.bound
    return mark.kind if bound is None or abs(want.value - got.value) <= bound else Class.DIFFERENT
