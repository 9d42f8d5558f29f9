"""Comparing across line breaks: a listing as items, each a number with the words before it."""

import sys
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from operator import eq

from .align import align
from .lines import form, value
from .printout import Printout


def reflowed(lines: Printout, first: int) -> Printout:
    """The print from one line on, as a line for each item."""
    items = Printout(lines.name)
    words: list[str] = []
    for place, text in zip(lines.places[first:], lines.texts[first:], strict=True):
        start = 0
        for at in form(text).places:
            item = sys.intern(" ".join([*words, *text[start : at.start].split(), text[at]]))
            items.add(place, item, item)
            items.shifts.append(at.stop - len(item))
            words, start = [], at.stop
        words += text[start:].split()
    if words:
        items.add(lines.places[-1], " ".join(words), " ".join(words))
        items.shifts.append(0)
    return items


def items_of_paired_lines(a: list[str], b: list[str]) -> Iterator[tuple[int, int]]:
    """The items of lines that are broken alike on both sides, side by side.

    An item alone says too little to find its place by: many tables hold the same numbers.
    """
    first_a, first_b = ([0, *accumulate(len(form(text).places) for text in texts)] for texts in (a, b))
    for i, j in align(a, b, lambda i, j: a[i] == b[j]):
        if i is not None and j is not None and _broken_alike(a[i], b[j]):
            yield from zip(range(first_a[i], first_a[i + 1]), range(first_b[j], first_b[j + 1]), strict=True)


def _broken_alike(a: str, b: str) -> bool:
    """Whether two lines hold as many numbers, and these do not agree better when moved along the line."""
    x, y = ([value(text[at]) for at in form(text).places] for text in (a, b))
    return len(x) == len(y) and sum(map(eq, x, y)) == (Counter(x) & Counter(y)).total()
