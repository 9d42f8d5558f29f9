"""Whether column 1 of a listing is carriage control, or part of what was printed."""

import re
from collections import Counter
from collections.abc import Sequence
from enum import Enum
from itertools import chain

CONTROLS = frozenset("0123456789+-")  # 2 to 9 are the CDC's channel skips
_TOUCHING = re.compile(r".(?:[0-9.]|(?i:inf|nan)|[Ee][-+]?[0-9])|--|\+\+|\+-")  # a number, or a rule
_HEADING = re.compile(r"[01](?!(?i:inf|nan))(?:[^\W\d_]{3}|\*\*)")  # 1PROGRAM, 0TABLE
_EJECT = re.compile(r"1\s*(?:$|[^-+.\d\s])")
_ITEM = re.compile(r"[2-9]\s")  # of a numbered list, as likely as a channel skip
_SAMPLE = 2000  # lines from which the indentation of two listings is compared


class Column1(Enum):
    DATA = "printed"
    CONTROL = "carriage control"
    GUESSED = "probably carriage control"


def decide(texts: list[str], other: list[str]) -> Column1:
    """From the lines of a listing that are not blank; if they leave it open, from the other's too."""
    firsts = Counter(text[0] for text in texts)
    if firsts["\f"] or not firsts.keys() & CONTROLS:
        return Column1.DATA
    marked = [text for text in texts if is_control(text)]
    indented = firsts[" "]
    foreign = len(texts) - indented - len(marked)
    headings = sum(bool(_HEADING.match(text)) for text in marked)
    ejects = bool(_EJECT.match(texts[0]))
    if headings > sum(count for first, count in firsts.items() if first.isalpha()):
        return Column1.CONTROL
    both_start_with_1 = ejects and bool(other) and other[0][0] == "1"
    if both_start_with_1 and not headings and any(map(_ITEM.match, chain(marked, other))):
        return Column1.DATA
    if ejects and 3 * foreign <= len(texts) and (headings or indented >= max(10, len(marked))):
        return Column1.CONTROL
    theirs = {text.lstrip("\f") for text in other[:_SAMPLE]}
    shifted = sum((text[1:] in theirs) - (text in theirs) for text in texts[:_SAMPLE] if text[0] == " ")
    paged = any(text[0] == "\f" for text in other) and any(map(_EJECT.match, marked))
    carried_out = 2 * sum(text[0] not in CONTROLS and text[0] != " " for text in other) > len(other)
    glued = any(text[1:4].isalpha() for text in marked)
    likely = (ejects or paged or (glued and carried_out)) and indented >= foreign
    if shifted > 0 or (shifted == 0 and likely and (indented or glued)):
        return Column1.GUESSED
    return Column1.DATA


def is_control(text: str) -> bool:
    """Whether column 1 can be taken from this line without cutting a number."""
    return text[:1] in CONTROLS and not _TOUCHING.match(text)


def is_borne_out(texts: Sequence[str], other: Sequence[str]) -> bool:
    """Whether the other listing has the same control characters, or the ejects and blank lines they make."""
    mine, theirs = (_controls(listing) for listing in (texts, other))
    if mine == theirs:
        return True
    counts = Counter(mine.values())
    ejects = sum(text[:1] == "\f" for text in other)
    blanks = sum(not text for text in other)
    return counts.keys() <= set("01+-") and counts["1"] <= ejects and counts["0"] + 2 * counts["-"] <= blanks


def _controls(texts: Sequence[str]) -> dict[int, str]:
    return {n: text[0] for n, text in enumerate(filter(None, texts)) if is_control(text)}
