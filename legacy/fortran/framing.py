"""Which lines of a file are the deck: job control and page breaks may stand around it and in it."""

from typing import NamedTuple

from . import jobcontrol


class Framing(NamedTuple):
    """One way to read a file: the lines to leave out, counted from 0."""

    control: frozenset[int] = frozenset()
    breaks: frozenset[int] = frozenset()


def framings(cards: list[str], page_breaks: list[int]) -> list[Framing]:
    """The ways worth trying. Those that take every card for data come first."""
    controls = [frozenset[int](), *jobcontrol.choices(cards)]
    return [Framing(control, breaks) for control in controls for breaks in _breaks(cards, page_breaks)]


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
