"""Which lines of a file are the deck: job control and page breaks may stand around it and in it."""

import re
from typing import NamedTuple

from . import jobcontrol

_INSIDE = re.compile(r"(?<=[^\f])\f+(?=[^\f])")


class Framing(NamedTuple):
    """One way to read a file: its cards, and those to leave out, counted from 0."""

    cards: list[str]
    control: frozenset[int]
    breaks: frozenset[int]
    joined: int | None  # the first card from inside which a form feed was taken


def framings(lines: list[str]) -> list[Framing]:
    """The ways worth trying. Those that take every card for data come first.

    A form feed inside a line is a stray one, or else the only end that the last line of a page was given.
    """
    inside = next((n for n, line in enumerate(lines) if "\f" in line and _INSIDE.search(line)), None)
    if inside is None:
        return _framings(lines, None)
    return _framings(lines, inside) + _framings(
        [card for line in lines for card in _INSIDE.split(line)], None
    )


def _framings(lines: list[str], joined: int | None) -> list[Framing]:
    cards = list(lines)
    page_breaks = [n for n, line in enumerate(lines) if "\f" in line or line.startswith("\x1a")]
    for n in page_breaks:
        cards[n] = cards[n].replace("\f", "").lstrip("\x1a").rstrip(" \t")
    controls = [frozenset[int](), *jobcontrol.choices(cards)]
    return [
        Framing(cards, control, breaks, joined)
        for control in controls
        for breaks in _breaks(cards, page_breaks)
    ]


def _breaks(cards: list[str], page_breaks: list[int]) -> list[frozenset[int]]:
    """A form feed on a line of its own may be no card or a blank one, and may have blank lines around it."""
    alone = frozenset(n for n in page_breaks if not cards[n])
    margins = set(alone)
    for n in page_breaks:
        for step in (-1, 1) if n in alone else (-1,):
            near = n + step
            while 0 <= near < len(cards) and not cards[near] and near not in margins:
                margins.add(near)
                near += step
    return list(dict.fromkeys([alone, frozenset[int](), frozenset(margins)]))
