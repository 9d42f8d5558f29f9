"""Lines that the printer put on the line before them, as the paper shows them."""

from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from .lines import fingerprints


def on_paper(texts: list[str], overprints: set[int], other: Sequence[str]) -> dict[int, str]:
    """The lines to replace, by index: each that was printed over as it ended up, and nothing for the rest.

    There are none if the other listing, whose lines are `other`, keeps such lines apart too.
    """
    replaced: dict[int, str] = {}
    under = 0
    for n in sorted(overprints):
        if replaced.get(n - 1) != "":
            under = n - 1
        if (
            0 < n < len(texts)
            and (both := _printed_over(replaced.get(under, texts[under]), texts[n])) is not None
        ):
            replaced[under], replaced[n] = both, ""
    if not replaced:
        return {}
    theirs = [text for text in other if text]
    without_column1 = [text[1:] for text in theirs]
    together = [replaced.get(n, text) for n, text in enumerate(texts)]
    distances = [min(_distance(mine, theirs), _distance(mine, without_column1)) for mine in (together, texts)]
    return replaced if distances[0] < distances[1] else {}


def _distance(a: list[str], b: list[str]) -> int:
    """How many lines one listing has and the other lacks, in whatever order."""
    mine, theirs = (
        Counter(mark for text in lines if text.strip() for mark in fingerprints(text)) for lines in (a, b)
    )
    return (mine - theirs).total() + (theirs - mine).total()


def _printed_over(under: str, over: str) -> str | None:
    """None if two characters fall on one another. Underlining and bold type leave the line as it is."""
    if not over.strip(" _"):
        return under
    columns = list(zip_longest(under, over, fillvalue=" "))
    if any(a != b and " " not in (a, b) for a, b in columns):
        return None
    return "".join(b if a == " " else a for a, b in columns)
