"""Pairing the lines of two listings, when either may lack some.

Lines that identify themselves are paired first, as in a patience diff: by their whole content, then by
their words and integers. What lies between those is paired by likeness, for as long as a fixed
budget lasts, and after that in order. Pairing decides how well a difference is shown,
never whether there is one.
"""

from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain
from operator import ne

from .lines import Line, Number, fingerprints, form, key, same_shape, value

Pair = tuple[int | None, int | None]
Same = Callable[[int, int], bool]
_WINDOW = 40  # lines a side that are weighed against each other at a time
_LONG = 5000  # lines
_DEEPEST = 6
_MOST_COMPARISONS = 200_000  # of one line against another
_NUMBERS_COMPARED = 40  # numbers of a line


def align(
    a: Sequence[str], b: Sequence[str], same: Same, start: int = 0, known: Iterable[tuple[int, int]] = ()
) -> Iterator[Pair]:
    """Each index of both listings from `start` on, in order, with its partner or None. `known` are kept."""
    ra, rb = range(start, len(a)), range(start, len(b))
    return _with_the_rest(_Aligner(a, b, same).around(known, ra, rb, 0), ra, rb)


def _with_the_rest(matches: Iterator[tuple[int, int]], ra: range, rb: range) -> Iterator[Pair]:
    i, j = ra.start, rb.start
    for next_i, next_j in matches:
        if next_i > i or next_j > j:
            yield from ((n, None) for n in range(i, next_i))
            yield from ((None, n) for n in range(j, next_j))
        yield next_i, next_j
        i, j = next_i + 1, next_j + 1
    yield from ((n, None) for n in range(i, ra.stop))
    yield from ((None, n) for n in range(j, rb.stop))


def pair_numbers(a: Line, b: Line) -> list[tuple[Number | None, Number | None]]:
    """The numbers of two paired lines, side by side."""
    if len(a.numbers) == len(b.numbers):
        return list(zip(a.numbers, b.numbers, strict=True))
    x, y = ([n.value for n in line.numbers] for line in (a, b))

    def matches() -> Iterator[tuple[int, int]]:
        i = j = 0
        for stop_i, stop_j in [*_chain(x, y, range(len(x)), range(len(y))), (len(x), len(y))]:
            count = min(stop_i - i, stop_j - j)
            tail = next((n for n in range(count) if x[stop_i - 1 - n] != y[stop_j - 1 - n]), count)
            yield from ((i + n, j + n) for n in range(count - tail))
            yield from ((stop_i - n, stop_j - n) for n in range(tail, -(stop_i < len(x)), -1))
            i, j = stop_i + 1, stop_j + 1

    pairs = _with_the_rest(matches(), range(len(x)), range(len(y)))
    return [(None if i is None else a.numbers[i], None if j is None else b.numbers[j]) for i, j in pairs]


class _Aligner:
    def __init__(self, a: Sequence[str], b: Sequence[str], same: Same) -> None:
        self.a, self.b, self.same = a, b, same
        self.budget = _MOST_COMPARISONS

    def match(self, ra: range, rb: range, depth: int) -> Iterator[tuple[int, int]]:
        while ra and rb and self.same(ra[0], rb[0]):
            yield ra[0], rb[0]
            ra, rb = ra[1:], rb[1:]
        if not ra or not rb:
            return
        shorter = min(len(ra), len(rb))
        one_gap = all(map(self.same, reversed(ra), reversed(rb)))
        if one_gap or self._in_step(ra, rb):
            yield from zip(ra[-shorter:], rb[-shorter:], strict=True)
            return
        anchors: list[tuple[int, int]] = []
        if depth < _DEEPEST and max(len(ra), len(rb)) > _WINDOW:
            anchors = self._anchors(ra, rb)
        yield from self.around(anchors, ra, rb, depth + 1) if anchors else self._by_likeness(ra, rb)

    def around(
        self, anchors: Iterable[tuple[int, int]], ra: range, rb: range, depth: int
    ) -> Iterator[tuple[int, int]]:
        i, j = ra.start, rb.start
        for anchor in anchors:
            if i < anchor[0] and j < anchor[1]:
                yield from self.match(range(i, anchor[0]), range(j, anchor[1]), depth)
            yield anchor
            i, j = anchor[0] + 1, anchor[1] + 1
        yield from self.match(range(i, ra.stop), range(j, rb.stop), depth)

    def _anchors(self, ra: range, rb: range) -> list[tuple[int, int]]:
        """Lines that identify themselves. Where most do so by their very text, no number need be read."""
        if min(len(ra), len(rb)) > _LONG:
            found = _chain(self.a, self.b, ra, rb)
            if 4 * len(found) > min(len(ra), len(rb)):
                return found
        a, b = (
            array("q", chain.from_iterable(map(fingerprints, texts[span.start : span.stop])))
            for texts, span in ((self.a, ra), (self.b, rb))
        )
        spans = range(len(ra)), range(len(rb))
        found = _chain(a[::2], b[::2], *spans) or _chain(a[1::2], b[1::2], *spans)  # by key, or else by shape
        return [(ra[i], rb[j]) for i, j in found]

    def _in_step(self, ra: range, rb: range) -> bool:
        """Whether the lines have the same shapes one for one, and no long run of them differs."""
        if len(ra) != len(rb):
            return False
        a, b = self.a[ra.start : ra.stop], self.b[rb.start : rb.stop]
        if not all(same_shape(x, y) for x, y in zip(a, b, strict=True) if x != y):
            return False
        return not (_long_run(map(ne, a, b)) and _long_run(map(_differ, a, b)))

    def _by_likeness(self, ra: range, rb: range) -> Iterator[tuple[int, int]]:
        while ra and rb:
            if self.budget < 0:
                found = [(ra[0], rb[0])] * same_shape(self.a[ra[0]], self.b[rb[0]])
            elif self.same(ra[0], rb[0]):
                found = [(ra[0], rb[0])]
            else:
                found = self._best_path(ra[:_WINDOW], rb[:_WINDOW])
                if max(len(ra), len(rb)) <= _WINDOW:
                    yield from found
                    return
                found = found[: _WINDOW // 2]  # the far end of a window is paired without its context
            skip = 1 if self.budget < 0 else _WINDOW // 2
            if found:
                yield from found
                ra, rb = range(found[-1][0] + 1, ra.stop), range(found[-1][1] + 1, rb.stop)
            elif len(ra) > len(rb):
                ra = ra[skip:]
            else:
                rb = rb[skip:]

    def _best_path(self, ra: range, rb: range) -> list[tuple[int, int]]:
        """The pairing with the greatest total likeness."""
        self.budget -= len(ra) * len(rb)
        theirs = [_Features(self.b[j]) for j in rb]
        likeness = [list(map(_Features(self.a[i]).likeness, theirs)) for i in ra]
        total = [[0.0] * (len(rb) + 1) for _ in range(len(ra) + 1)]
        for i in reversed(range(len(ra))):
            for j in reversed(range(len(rb))):
                total[i][j] = max(total[i + 1][j], total[i][j + 1], total[i + 1][j + 1] + likeness[i][j])
        path = []
        i = j = 0
        while i < len(ra) and j < len(rb):
            if likeness[i][j] and total[i][j] == total[i + 1][j + 1] + likeness[i][j]:
                path.append((ra[i], rb[j]))
                i, j = i + 1, j + 1
            elif total[i][j] == total[i + 1][j]:
                i += 1
            else:
                j += 1
        return path


def _differ(a: str, b: str) -> bool:
    return a != b and key(a) != key(b)


def _long_run(flags: Iterator[bool]) -> bool:
    return b"\1" * (_WINDOW // 2) in bytes(flags)


class _Features:
    def __init__(self, text: str) -> None:
        text = text.replace("|", " ")
        found = form(text)
        places = found.places[:_NUMBERS_COMPARED]
        self.words = hash(found.words)
        self.values = [None if (v := value(text[at])) is None else float(v) for at in places]
        self.whole = [at in found.integers[:_NUMBERS_COMPARED] for at in places]
        self.tokens = {
            *text.split(maxsplit=_NUMBERS_COMPARED)[:_NUMBERS_COMPARED],
            *filter(None, self.values),
        }

    def likeness(self, other: "_Features") -> float:
        """0 for strangers, up to 3 for lines that agree."""
        if self.words != other.words:
            shared = 2 * len(self.tokens & other.tokens) / (len(self.tokens) + len(other.tokens))
            return shared if shared >= 0.5 else 0.0
        close = 0.0
        for x, y, whole in zip(self.values, other.values, self.whole, strict=True):
            if x is None or y is None or x == y:
                close += 1
            elif not whole and (off := abs(x - y) / max(abs(x), abs(y))) <= 2:  # not so for infinities
                close += 0.95 / (1 + 20 * off)
        return 0.2 + 2.8 * (close / len(self.values) if self.values else 1) ** 2


def _chain(a: Sequence[Hashable], b: Sequence[Hashable], ra: range, rb: range) -> list[tuple[int, int]]:
    """The longest rising chain of places whose mark occurs equally often on each side: once, if any does."""
    left, right = Counter(a[ra.start : ra.stop]), Counter(b[rb.start : rb.stop])
    even = {mark for mark, count in left.items() if right.get(mark) == count}
    chosen = {mark for mark in even if left[mark] == 1} or even
    del left, right, even
    first: dict[Hashable, int] = {}  # the next place in b of each mark, and after each place the one after
    after = array("i", [0]) * len(rb)
    for j in reversed(rb):
        if b[j] in chosen:
            after[j - rb.start] = first.get(b[j], -1)
            first[b[j]] = j
    ends: list[int] = []  # for each length, the least place in b at which a chain can end
    tips: list[int] = []  # and the place in a at which that chain ends
    partner, before = array("i", [0]) * len(ra), array("i", [0]) * len(ra)
    for i in ra:
        if a[i] in chosen:
            j = partner[i - ra.start] = first[a[i]]
            first[a[i]] = after[j - rb.start]
            length = bisect_left(ends, j)
            before[i - ra.start] = tips[length - 1] if length else -1
            ends[length : length + 1], tips[length : length + 1] = [j], [i]
    longest = []
    i = tips[-1] if tips else -1
    while i >= 0:
        longest.append((i, partner[i - ra.start]))
        i = before[i - ra.start]
    return longest[::-1]
