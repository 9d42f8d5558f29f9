"""FORMAT statements, parsed into a flat list of edit descriptors."""

import re
from functools import cache
from typing import NamedTuple

DATA = frozenset("IFEA")
_TOKEN = re.compile(r"(-?\d+)?(?:([IFEA])(\d+)(?:\.(\d+))?|([XPH/()'\"]))")


class Edit(NamedTuple):
    """One descriptor: I, F, E or A; H for any text; X; P, with its factor as `width`; or /."""

    kind: str
    width: int = 0
    digits: int = 0
    text: str = ""

    def __str__(self) -> str:
        return f"{self.kind}{self.width}" + (f".{self.digits}" if self.kind in "FE" else "")


class Format(NamedTuple):
    edits: tuple[Edit, ...]
    reversion: int  # where output resumes when values are left over: the last top-level group


@cache
def parse(text: str) -> Format:
    """Parse a FORMAT's parenthesised part, expanding its repeat counts."""
    edits: list[Edit] = []
    groups: list[tuple[int, int]] = []  # start and repeat count of each open parenthesis
    reversion = position = 0
    while position < len(text):
        if text[position] in ", ":
            position += 1
            continue
        token = _TOKEN.match(text, position)
        if not token or (not groups and (edits or token[5] != "(")):
            raise ValueError(f"bad FORMAT at {text[position:]!r}")
        position = token.end()
        count, kind = int(token[1] or 1), token[2] or token[5]
        if kind in DATA:
            edits += [Edit(kind, int(token[3]), int(token[4] or 0))] * count
        elif kind in "XP":
            edits.append(Edit(kind, count))
        elif kind == "/":
            edits += [Edit("/")] * count
        elif kind == "H":
            edits.append(Edit("H", count, text=text[position : position + count]))
            position += count
        elif kind == "(":
            groups.append((len(edits), count))
        elif kind == ")":
            start, repeat = groups.pop()
            edits[start:] *= repeat
            if len(groups) == 1:
                reversion = start
        else:
            end = text.index(kind, position)
            edits.append(Edit("H", end - position, text=text[position:end]))
            position = end + 1
    if groups:
        raise ValueError(f"unclosed FORMAT {text!r}")
    return Format(tuple(edits), reversion)
