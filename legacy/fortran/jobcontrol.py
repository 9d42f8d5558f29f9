"""Which lines of an archived job are the deck, and which are job control or page breaks."""

import re
from itertools import groupby, pairwise
from typing import NamedTuple

from .faults import shortened, visible

_END_OF_RECORD = (
    r"[-*/~#.(<\[ ]*+(?:W?EO[RFIS]|(?:6[-/])?7[-/]8[-/]9|END[- ]OF[- ](?:RECORD|FILE|INFORMATION))"
)
_SEPARATOR = rf"{_END_OF_RECORD}(?:{_END_OF_RECORD}| +CARD)?(?:[-*)>\] ]*+|[ ,]*+[0-9]+)"
# Whole cards that no title is likely to be: CDC's separators, IBM's JCL, and the `$` and `@` cards of
# IBSYS, WATFIV, GCOS, VMS and EXEC 8.
_CERTAIN = re.compile(
    rf"{_SEPARATOR}|//|/[*&]|//\S* +(?:JOB|EXEC|DD)(?: .*)?|@(?:RUN|XQT|EOF|FIN)\b.*|"
    r"[0-9]*\$[ :]*(?:JOB|IBJOB|IBSYS|ENTRY|DATA|EXECUTE|IDENT|ENDJOB|DECK|EO[DFJ]|STOP)\b.*",
    re.IGNORECASE,
)
# Other control cards. A CDC statement is a verb, parameters with no blank among them, and `.` or `)`.
_LIKELY = re.compile(
    r"(?:[0-9]*\$|[/@]|\* \$\$ ).*|[*.][A-Z]+(?:[ ,].*)?|6?789|[A-Z][A-Z0-9]{0,6}(?:\.|[,(]\S*[.)])(?: .*)?",
    re.IGNORECASE,
)
_NUMBERS = re.compile(r'[\s"]*+[-+.]*+[0-9][-+.0-9ED&]*+(?:[\s,;"]++[-+.0-9]|[\s,;"]*+$)', re.IGNORECASE)
_FORTRAN_END = re.compile(r"[ 0-9]{5} +END", re.IGNORECASE)
_CONTINUATION = re.compile(r" {5}[^ 0]")
_INSIDE = re.compile(r"(?<=[^\f])\f+(?=[^\f])")
_NAMED = 8  # cards in the warning


class Framing(NamedTuple):
    """One way to read a file: its cards, and those to leave out, counted from 0."""

    cards: list[str]
    control: frozenset[int]
    breaks: frozenset[int]
    joined: int | None  # the first card from inside which a form feed was taken


def framings(lines: list[str]) -> list[Framing]:
    """The ways in which a file might be read. Those that take every card for data come first.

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
    controls = [frozenset[int](), *_choices(cards)]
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


def is_certain(card: str) -> bool:
    return bool(_CERTAIN.fullmatch(card[:72].rstrip()))


def _choices(cards: list[str]) -> list[frozenset[int]]:
    """The sets of cards, counted from 0, that may be job control: the likeliest first, none if none may.

    Only the program can tell job control from a title that looks like it, by reading the deck.
    """
    certain, flagged = _flags(cards)
    data = [n for n, card in enumerate(cards) if card.strip() and n not in flagged]
    if not data or not flagged:
        return []
    before, after = [n for n in flagged if n < data[0]], [n for n in flagged if n > data[-1]]
    head = range(max(before, default=-1) + 1)
    tail = range(min(after, default=len(cards)), len(cards))
    between = []
    for _, pairs in groupby(enumerate(sorted(flagged)), key=lambda pair: pair[1] - pair[0]):
        run = [n for _, n in pairs if data[0] < n < data[-1]]
        if not certain.isdisjoint(run):
            between += run
    heads = [head[: len(head) - titles] for titles in range(min(len(head), 2) + 1)]
    found = [
        frozenset((*kept, *inner, *tail))
        for inner in (between, [])
        for kept in heads
        if certain.isdisjoint(head[len(kept) :])
    ]
    return [choice for choice in dict.fromkeys([*found, frozenset(certain)]) if choice]


def _flags(cards: list[str]) -> tuple[set[int], set[int]]:
    """The cards that are surely job control, and all that may be.

    Those include Fortran source, and all between two sure cards if no card of numbers is there: the
    statements of a job, or the directives of an editor or a loader.
    """
    texts = [card[:72].rstrip() for card in cards]
    certain = {n for n, text in enumerate(texts) if _CERTAIN.fullmatch(text)}
    flagged = certain | {n for n, text in enumerate(texts) if _LIKELY.fullmatch(text)} | _source(texts)
    for start, end in pairwise([-1, *sorted(certain), len(texts)] if certain else []):
        record = range(start + 1, end)
        numbers = (n for n in record if n not in flagged and _NUMBERS.match(texts[n]))
        if any(texts[n] for n in record) and next(numbers, None) is None:
            flagged.update(record)
    return certain, flagged


def _source(texts: list[str]) -> set[int]:
    """The cards of Fortran source: from each END back to the last card of numbers before it."""
    found, pending = set(), list[int]()
    inside = False
    for n in reversed(range(len(texts))):
        if _NUMBERS.match(texts[n]) and not _CONTINUATION.match(texts[n]):
            inside, pending = False, []
        elif inside := inside or bool(_FORTRAN_END.fullmatch(texts[n])):
            pending.append(n)
            if texts[n] and not _NUMBERS.match(texts[n]):
                found.update(pending)
                pending = []
    return found


def warning(cards: list[str], left_out: frozenset[int]) -> str:
    """One sentence that names the cards."""
    numbers = [n for n in sorted(left_out) if cards[n].strip()]
    parts = []
    for _, pairs in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [n for _, n in pairs]
        texts = [repr(shortened(visible(" ".join(cards[n][:72].split())))) for n in run]
        shown = texts if len(run) <= _NAMED else [*texts[: _NAMED - 2], "...", texts[-1]]
        place = f"card {run[0] + 1}" if len(run) == 1 else f"cards {run[0] + 1}-{run[-1] + 1}"
        parts.append(f"{place} ({', '.join(shown)})")
    more = f"; and {len(parts) - _NAMED} more places" if len(parts) > _NAMED else ""
    return f"job control is left out: {'; '.join(parts[:_NAMED])}{more}"
