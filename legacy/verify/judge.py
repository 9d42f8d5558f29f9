"""A golden listing against a computed one: finding each excerpt, and pairing its lines."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import chain
from typing import NamedTuple

from .align import align
from .classes import Class
from .golden import Excerpt, Mark, Published, read_golden
from .lines import Line, parse, prints
from .printout import COLUMN1_NOTE, Printout, hangs_on_column1, printout, readings
from .records import Listing, lines_of
from .rows import Cell, Row, judge_line
from .rules import Rules

_VOTERS = 500  # lines of an excerpt by which it is found


class Judgement(NamedTuple):
    rows: list[Row]
    ignored: int  # lines of the golden
    notes: list[str]  # the guesses on which the verdict hangs


def judge(listing: Listing, printed: str, rules: Rules) -> Judgement:
    computed = Listing("", lines_of(printed))
    golden = read_golden(listing, computed.texts, rules)
    bench = _Bench(golden.lines, printout(computed, (), "data", rules.ignore), rules)
    rows: list[Row] = []
    position, end = 0, len(bench.computed.texts)
    for excerpt in golden.excerpts:
        last = excerpt is golden.excerpts[-1]
        if excerpt.gap:
            start = bench.locate(excerpt, position) if excerpt.lines else end if last else position
            rows += [Row(None, bench.line(j), gap=excerpt.gap) for j in range(position, start)]
            position = start
        found = bench.excerpt(excerpt, position, to_end=last)
        position += sum(row.computed is not None for row in found)
        rows += found
    doubted = any(row.hangs_on_column1 for row in rows)
    return Judgement(
        rows, golden.lines.ignored, golden.lines.notes + [f"{listing.name}: {COLUMN1_NOTE}"] * doubted
    )


@dataclass
class _Bench:
    golden: Printout
    computed: Printout
    rules: Rules

    def line(self, j: int) -> Line:
        return parse(self.computed.places[j], self.computed.texts[j])

    @cached_property
    def _places(self) -> dict[int, list[int]]:
        places = defaultdict(list)
        for j, text in enumerate(self.computed.texts):
            for mark in prints(text):
                places[mark].append(j)
        return places

    def locate(self, excerpt: Excerpt, position: int) -> int:
        """Where an excerpt starts: the first place at which most of its lines are found."""
        votes: Counter[int] = Counter()
        texts = [p.corrected() for p in excerpt.lines if not p.not_printed]
        for offset, text in enumerate(texts[:_VOTERS]):
            for mark in prints(text):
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
            ways = readings(self.golden, published.index, self.computed, j)
            first = next(ways)
            x, y = next((way for way in chain([first], ways) if self.rules.tolerance.tally(*way)), first)
            if (x, y) != (published.text, computed.text):
                published, computed = replace(published, text=x), parse(computed.number, y)
        row = judge_line(published, computed, self.rules)
        if row.problems and published:
            row.hangs_on_column1 = hangs_on_column1(self.golden, published.index, self.computed, j)
        return row
