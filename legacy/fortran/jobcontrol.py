"""The cards in an archived job that were the operating system's, and not the program's."""

import re
from itertools import groupby

from .faults import shortened, visible

_END_OF_RECORD = (
    r"(?:\*+|[/~#]|-+)W?EO[RFIS](?:-*|[ ,]+[0-9]+)|6?/?7/8/9|6-?7-8-9|7-8-9|END OF (?:RECORD|FILE)"
)
# Whole cards that no title is likely to be: CDC's separators, IBM's JCL, and the `$` and `@` cards of
# IBSYS, WATFIV, GCOS, VMS and EXEC 8.
_CERTAIN = re.compile(
    rf" *(?:{_END_OF_RECORD})|//|/[*&]|//\S* +(?:JOB|EXEC|DD)(?: .*)?|"
    r"\$ *(?:JOB|IBJOB|IBSYS|ENTRY|DATA|EXECUTE|IDENT|ENDJOB|DECK|EO[DFJ]|STOP)\b.*|@(?:RUN|XQT|EOF|FIN)\b.*",
    re.IGNORECASE,
)
# Other control cards. A CDC statement is a verb, parameters with no blank among them, and `.` or `)`.
_LIKELY = re.compile(r"[$/@].*|\*[A-Z]+(?:[ ,].*)?|6?789|[A-Z][A-Z0-9]{0,6}(?:\.|[,(]\S*[.)])(?: .*)?", re.I)
_FORTRAN_END = re.compile(r"[ 0-9]{5} +END", re.IGNORECASE)
_NAMED = 8  # cards in the warning


def is_certain(card: str) -> bool:
    return bool(_CERTAIN.fullmatch(card[:72].rstrip()))


def choices(cards: list[str]) -> list[frozenset[int]]:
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
    return [choice for choice in dict.fromkeys(found) if choice]


def _flags(cards: list[str]) -> tuple[set[int], set[int]]:
    """The cards that are surely job control, and all that may be, with any Fortran source among them."""
    texts = [card[:72].rstrip() for card in cards]
    certain = {n for n, text in enumerate(texts) if _CERTAIN.fullmatch(text)}
    flagged = certain | {n for n, text in enumerate(texts) if _LIKELY.fullmatch(text)}
    start = 0
    for end in sorted(certain):
        record = [n for n in range(start, end) if texts[n]]
        if record:
            statements = record[0] in flagged and 2 * len(flagged.intersection(record)) >= len(record)
            if statements or _FORTRAN_END.fullmatch(texts[record[-1]]):
                flagged.update(range(start, end))
        start = end + 1
    return certain, flagged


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
