"""The page's tables of counts."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..classes import Class
from ..origins import Origin
from ..outcome import Tallies
from ..summary import misses
from .markup import badge, table


def by_origin(tallies: Tallies) -> Iterator[str]:
    kinds = _occurring(sum(tallies.values(), Counter[Class]()))
    rows = [[origin.capitalize(), *_classes(counts, kinds)] for origin, counts in tallies.items() if counts]
    if rows:
        yield from table(["Kind", "Numbers", *map(badge, kinds)], rows, "plain counts")


def by_case(labelled: Sequence[tuple[str, Tallies]], total: Tallies) -> Iterator[str]:
    """The computed results by class, and beside them what is counted apart."""
    kinds = _occurring(total[Origin.RESULT])
    apart = (Origin.CIRCULAR, Origin.INTEGER, Origin.ECHO)
    if len(labelled) > 1:
        labelled = [*labelled, ("<b>Total</b>", total)]
    rows = [
        [
            label,
            *_classes(tallies[Origin.RESULT], kinds),
            *(f"{tallies[origin].total() or ''}{misses(tallies[origin])}" for origin in apart),
        ]
        for label, tallies in labelled
    ]
    header = ["Case", "Computed results", *map(badge, kinds), *(origin.capitalize() for origin in apart)]
    return table(header, rows, "plain counts totals")


def _occurring(counts: Counter[Class]) -> list[Class]:
    """The classes that get a column."""
    return [kind for kind in Class if counts[kind] or kind in (Class.EXACT, Class.DIFFERENT)]


def _classes(counts: Counter[Class], kinds: Sequence[Class]) -> list[object]:
    return [counts.total(), *(counts[kind] or "" for kind in kinds)]
