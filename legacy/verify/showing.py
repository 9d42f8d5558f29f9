"""Two lines that differ, as `verify` and `diff` show them."""

import unicodedata
from collections.abc import Sequence

from ..fortran.faults import visible
from .lines import Line, Number

ILLEGIBLE_NOTE = ": illegible; see --allow-illegible"
_WIDEST = 300  # columns of a line that are shown


def shown(text: str, start: int = 0) -> str:
    """A line, safe for a terminal, and cut if it is very long."""
    part = text[start : start + _WIDEST] + " ..." * (len(text) > start + _WIDEST)
    return part if part.isprintable() else visible(part.replace("\t", " ").replace("\xa0", " "))


def together(
    upper: tuple[str, str], lower: tuple[str, str], wrong: Sequence[Number], notes: Sequence[str]
) -> str:
    """Two labelled lines, one over the other, with marks under the numbers of the lower that differ."""
    width = max(len(upper[0]), len(lower[0]))
    start = wrong[0].start - _WIDEST // 4 if wrong and wrong[0].end > _WIDEST else 0
    start = max(start, 0)
    lines = [f"{label:<{width}} |{shown(text, start)}" for label, text in (upper, lower)]
    marks = ""
    for number in wrong:
        if number.end - start <= _WIDEST:
            marks = marks.ljust(number.start - start) + "^" * len(number.text)
    lines += [" " * (width + 2) + marks] * bool(marks)
    lines += [f"    the lines are shown from column {start + 1}"] * bool(start)
    return "\n".join([*lines, *(f"    {shown(note)}" for note in notes)])


def rewording(a: Line, b: Line, *, numbers_differ: bool) -> str:
    """A note if the words of two lines differ, which names any character that is hard to see."""
    x, y = "".join(a.words), "".join(b.words)
    if a.words == b.words or (x == y and numbers_differ):
        return ""
    odd = sorted(c for c in set(x) ^ set(y) if not " " <= c <= "~")[:3]
    named = ", ".join(f"U+{ord(c):04X} {unicodedata.name(c, '')}".strip() for c in odd)
    return "the words differ" + f" (only one line has {named})" * bool(odd)
