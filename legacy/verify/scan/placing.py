"""Which lines of the listing each line of a scan shows.

Lines are placed by the likeness of their characters, and in order: skipping a line of the listing costs a
little, and starting a new excerpt costs more. So a row that the listing prints many times is placed by its
neighbours, and a row that differs stays beside the row that it differs from.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, groupby, islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz import process
from rapidfuzz.distance import Indel

from .reading import looks_real, undone

SHORTEST_EXCERPT = 3  # lines; fewer could agree with some part of the listing by chance
_NEW_EXCERPT = 12  # its cost, where a skipped line costs 1 and a wrong character 2
_PAGE, _LOOK_AHEAD = 200, 50  # lines of the scan that are placed at a time, and those seen beyond them
_SHORT_LISTING = 10_000  # lines; a longer one is first searched for likely places
_SEARCH_EVERY, _MOST_FINDS, _AROUND = 8, 10, 60  # lines
_KEY_LENGTH = 200  # characters
_MOST_LOOSE = 15  # lines

Places = list[int | None]  # for each line of the scan, a line of the listing


class Passage(NamedTuple):
    """Lines of the scan, and the lines of the listing that they may show. Mostly there is one of each."""

    scan: list[int]
    listing: list[int]


def place(scan: Sequence[str], listing: Sequence[str]) -> list[Passage]:
    """In order, every line of the scan that has a place or a real number."""
    scan_keys, listing_keys = ([_key(text) for text in texts] for texts in (scan, listing))
    search = _Search(listing_keys)
    places: Places = []
    last = None
    for start in range(0, len(scan), _PAGE):
        page = scan_keys[start : start + _PAGE + _LOOK_AHEAD]
        found = _best_path(page, listing_keys, search.likely_lines(page, last), last)[:_PAGE]
        last = next((j for j in reversed(found) if j is not None), last)
        places += found
    _drop_short_excerpts(places)
    _fill_holes(places, scan_keys, listing_keys)
    lines = [i for i, text in enumerate(scan) if places[i] is not None or any(map(looks_real, text.split()))]
    whole = {i for i in lines if (j := places[i]) is not None and _as_long(scan_keys[i], listing_keys[j])}
    return list(_passages(lines, places, whole, len(listing)))


def follows(before: int, after: int) -> bool:
    """Whether two lines of the listing are close enough to be of one excerpt."""
    return 0 < after - before <= _NEW_EXCERPT + 1


def _key(text: str) -> str:
    return undone("".join(text[: 5 * _KEY_LENGTH].replace("*", "").split())[:_KEY_LENGTH])


def _as_long(scanned: str, printed: str) -> bool:
    """Whether a line of the scan can neither have lost its end, nor have another line joined to it."""
    return len(printed) - 4 <= len(scanned) <= len(printed) * 4 / 3


class _Search:
    """Narrows a long listing to the lines around those that a page of the scan resembles."""

    def __init__(self, keys: list[str]) -> None:
        self.count = len(keys)
        self.lines: dict[str, list[int]] = defaultdict(list)
        for j, key in enumerate(keys):
            self.lines[key].append(j)
        self.keys = list(self.lines)

    def likely_lines(self, page: list[str], last: int | None) -> NDArray[np.intp]:
        if self.count <= _SHORT_LISTING:
            return np.arange(self.count)
        likely = np.zeros(self.count, bool)
        if last is not None:
            likely[last : last + len(page) + _AROUND] = True
        for j in self._finds(page):
            likely[max(j - _AROUND, 0) : j + _AROUND] = True
        return np.flatnonzero(likely)

    def _finds(self, page: list[str]) -> Iterator[int]:
        """For every few lines: where the listing has the rarest, or failing that, what is nearest to one."""
        sought = []
        for start in range(0, len(page), _SEARCH_EVERY):
            keys = page[start : start + _SEARCH_EVERY]
            exact = sorted((self.lines[key] for key in keys if key in self.lines), key=len)
            yield from islice(chain.from_iterable(exact), _MOST_FINDS)
            others = [key for key in keys if key not in self.lines]
            if others and (len(exact) < 2 or len(exact[0]) > _MOST_FINDS):
                sought.append(max(others, key=len))
        for distances in process.cdist(sought, self.keys, scorer=Indel.distance, dtype=np.int16):
            for nearest in np.flatnonzero(distances == distances.min())[:_MOST_FINDS]:
                yield from self.lines[self.keys[nearest]][:_MOST_FINDS]


def _best_path(page: list[str], listing: list[str], lines: NDArray[np.intp], last: int | None) -> Places:
    """The places, among `lines`, with the greatest likeness less costs. `last` precedes the page."""
    keys = ["", *(listing[j] for j in lines)]
    lines = np.append(-1, lines)  # the top of the listing, which its first line goes on from
    lengths = np.add.outer([len(key) for key in page], [len(key) for key in keys])
    likeness = lengths / 2 - process.cdist(page, keys, scorer=Indel.distance, dtype=np.int32)
    # totals[i][k]: the best for the first i lines, if the last of them that has a place is at lines[k]
    totals = [np.where(lines == last, 0.0, -_NEW_EXCERPT)]
    for row in likeness:
        before = totals[-1]
        arriving = np.full(len(lines), before.max() - _NEW_EXCERPT)
        going_on = np.maximum.accumulate(before + lines)[:-1] - lines[1:] + 1
        arriving[1:] = np.maximum(arriving[1:], going_on)
        totals.append(np.maximum(before, arriving + row))
    places: Places = [None] * len(page)
    k = int(totals[-1].argmax())
    for i in reversed(range(len(page))):
        before = totals[i]
        if totals[i + 1][k] > before[k]:
            places[i] = int(lines[k])
            going_on = before[:k] + lines[:k] - lines[k] + 1
            if k and going_on.max() >= before.max() - _NEW_EXCERPT:
                k -= 1 + int(going_on[::-1].argmax())
            else:
                k = int(before.argmax())
    return places


def _drop_short_excerpts(places: Places) -> None:
    excerpts: list[list[int]] = []
    last = None
    for i, j in enumerate(places):
        if j is not None:
            if last is None or not follows(last, j):
                excerpts.append([])
            excerpts[-1].append(i)
            last = j
    for excerpt in excerpts:
        if len(excerpt) < min(SHORTEST_EXCERPT, len(places)):
            for i in excerpt:
                places[i] = None


def _fill_holes(places: Places, scan: list[str], listing: list[str]) -> None:
    """Lines that stand exactly where the scan lacks as many are those lines, even if they agree elsewhere.

    Not so if most of them have a place and are nothing like those lines: that is an excerpt out of order.
    """
    shown = set(places)
    last_with_offset: dict[int, int] = {}
    for i, j in enumerate(places):
        if j is not None:
            offset = j - i
            start = last_with_offset.get(offset, i) + 1
            if start < i and shown.isdisjoint(hole := range(start + offset, j)):
                unlike = sum(
                    places[n] is not None and Indel.normalized_similarity(scan[n], listing[n + offset]) < 0.4
                    for n in range(start, i)
                )
                if 2 * unlike <= len(hole):
                    places[start:i] = hole
            last_with_offset[offset] = i


def _passages(lines: list[int], places: Places, whole: set[int], count: int) -> Iterator[Passage]:
    """A few lines that are not `whole` may have been joined or wrapped, so they are taken together."""
    groups = [list(group) for _, group in groupby(lines, whole.__contains__)]
    for n, group in enumerate(groups):
        if group[0] in whole or len(group) > _MOST_LOOSE:
            yield from (Passage([i], [] if (j := places[i]) is None else [j]) for i in group)
            continue
        before = places[groups[n - 1][-1]] if n else None
        after = places[groups[n + 1][0]] if n + 1 < len(groups) else None
        if before is not None and after is not None and follows(before, after):
            near = [*range(before + 1, after)]
        else:
            near = [] if before is None else [*range(before + 1, before + _MOST_LOOSE)]
            near += [j for i in group if (j := places[i]) is not None]
            near += [] if after is None else [*range(after - _MOST_LOOSE + 1, after)]
        yield Passage(group, [j for j in dict.fromkeys(near) if 0 <= j < count])
