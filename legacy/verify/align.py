"""Pairing the lines of two listings, when either may lack some.

Lines that identify themselves are paired first, as in a patience diff: by their whole content, then by
their words and integers. What lies between those is paired by likeness.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from difflib import SequenceMatcher

from .lines import Line, Number

Pair = tuple[int | None, int | None]
Same = Callable[[Line, Line], bool]
_WINDOW = 40  # lines a side that are weighed against each other at a time
_DEEPEST = 40


def align(a: Sequence[Line], b: Sequence[Line], same: Same) -> list[Pair]:
    """Every index of both listings, in order, with its partner or None."""
    matches: list[tuple[int, int]] = []
    _match(a, b, range(len(a)), range(len(b)), same, matches, 0)
    pairs: list[Pair] = []
    i = j = 0
    for next_i, next_j in [*matches, (len(a), len(b))]:
        pairs += [(n, None) for n in range(i, next_i)]
        pairs += [(None, n) for n in range(j, next_j)]
        pairs.append((next_i, next_j))
        i, j = next_i + 1, next_j + 1
    return pairs[:-1]


def pair_numbers(a: Line, b: Line) -> list[tuple[Number | None, Number | None]]:
    """The numbers of two paired lines, side by side."""
    if len(a.numbers) == len(b.numbers):
        return list(zip(a.numbers, b.numbers, strict=True))
    pairs: list[tuple[Number | None, Number | None]] = []
    matcher = SequenceMatcher(None, [n.value for n in a.numbers], [n.value for n in b.numbers])
    for _, i1, i2, j1, j2 in matcher.get_opcodes():
        for n in range(max(i2 - i1, j2 - j1)):
            pairs.append(
                (a.numbers[i1 + n] if i1 + n < i2 else None, b.numbers[j1 + n] if j1 + n < j2 else None)
            )
    return pairs


def _match(
    a: Sequence[Line],
    b: Sequence[Line],
    ra: range,
    rb: range,
    same: Same,
    out: list[tuple[int, int]],
    depth: int,
) -> None:
    while ra and rb and same(a[ra[0]], b[rb[0]]):
        out.append((ra[0], rb[0]))
        ra, rb = ra[1:], rb[1:]
    if not ra or not rb:
        return
    anchors = []
    if depth < _DEEPEST and max(len(ra), len(rb)) > _WINDOW:
        anchors = _anchors(a, b, ra, rb, lambda line: line.key) or _anchors(
            a, b, ra, rb, lambda line: line.shape
        )
    if not anchors:
        _by_likeness(a, b, ra, rb, same, out)
        return
    i, j = ra.start, rb.start
    for anchor in anchors:
        _match(a, b, range(i, anchor[0]), range(j, anchor[1]), same, out, depth + 1)
        out.append(anchor)
        i, j = anchor[0] + 1, anchor[1] + 1
    _match(a, b, range(i, ra.stop), range(j, rb.stop), same, out, depth + 1)


def _anchors(
    a: Sequence[Line], b: Sequence[Line], ra: range, rb: range, key: Callable[[Line], Hashable]
) -> list[tuple[int, int]]:
    """The longest rising chain of lines whose key occurs once on each side, or else equally often."""
    places: dict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, (lines, span) in enumerate(((a, ra), (b, rb))):
        for index in span:
            places[key(lines[index])][side].append(index)
    even = [(left, right) for left, right in places.values() if len(left) == len(right)]
    chosen = [place for place in even if len(place[0]) == 1] or even
    ends: list[int] = []
    chains: list[tuple[tuple[int, int], int]] = []  # each pair, and the place here of the one before it
    tips: list[int] = []
    for pair in sorted(pair for left, right in chosen for pair in zip(left, right, strict=True)):
        length = bisect_left(ends, pair[1])
        chains.append((pair, tips[length - 1] if length else -1))
        ends[length : length + 1] = [pair[1]]
        tips[length : length + 1] = [len(chains) - 1]
    longest = []
    link = tips[-1] if tips else -1
    while link >= 0:
        pair, link = chains[link]
        longest.append(pair)
    return longest[::-1]


def _by_likeness(
    a: Sequence[Line], b: Sequence[Line], ra: range, rb: range, same: Same, out: list[tuple[int, int]]
) -> None:
    while ra and rb:
        if same(a[ra[0]], b[rb[0]]):
            found = [(ra[0], rb[0])]
        else:
            found = _best_path(a, b, ra[:_WINDOW], rb[:_WINDOW])
            if max(len(ra), len(rb)) <= _WINDOW:
                out += found
                return
            found = found[: _WINDOW // 2]  # the far end of a window is paired without its context
        if found:
            out += found
            ra, rb = range(found[-1][0] + 1, ra.stop), range(found[-1][1] + 1, rb.stop)
        elif len(ra) > len(rb):
            ra = ra[_WINDOW // 2 :]
        else:
            rb = rb[_WINDOW // 2 :]


def _best_path(a: Sequence[Line], b: Sequence[Line], ra: range, rb: range) -> list[tuple[int, int]]:
    """The pairing with the greatest total likeness."""
    total = [[0.0] * (len(rb) + 1) for _ in range(len(ra) + 1)]
    for i in reversed(range(len(ra))):
        for j in reversed(range(len(rb))):
            total[i][j] = max(
                total[i + 1][j], total[i][j + 1], total[i + 1][j + 1] + _likeness(a[ra[i]], b[rb[j]])
            )
    path = []
    i = j = 0
    while i < len(ra) and j < len(rb):
        likeness = _likeness(a[ra[i]], b[rb[j]])
        if likeness and total[i][j] == total[i + 1][j + 1] + likeness:
            path.append((ra[i], rb[j]))
            i, j = i + 1, j + 1
        elif total[i][j] == total[i + 1][j]:
            i += 1
        else:
            j += 1
    return path


def _likeness(a: Line, b: Line) -> float:
    """0 for strangers, up to 3 for lines that agree."""
    if a.words == b.words:
        closeness = [_closeness(x, y) for x, y in zip(a.numbers, b.numbers, strict=True)]
        return 0.2 + 2.8 * (sum(closeness) / len(closeness) if closeness else 1) ** 2
    left, right = Counter(a.text.split()), Counter(b.text.split())
    shared = 2 * (left & right).total() / (left.total() + right.total())
    return shared if shared >= 0.5 else 0.0


def _closeness(a: Number, b: Number) -> float:
    if a.value is None or b.value is None or a.value == b.value:
        return 1.0
    if not (a.real or b.real):
        return 0.0
    return 0.95 / (1 + 20 * float(abs(a.value - b.value) / max(abs(a.value), abs(b.value))))
