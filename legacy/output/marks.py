"""The words on a drawing that is corrected, doubted or redrawn. Importing this imports matplotlib."""

import textwrap
from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import Bbox

_SIZE = 10.0  # points, where there is room
_LETTER, _LEADING = 0.66 / 72, 1.3 / 72  # inches for each point of type: a generous bold letter, and a line
_EDGE = 0.08  # inches


def mark(figure: Figure, fixes: Sequence[str], doubts: Sequence[str], note: str = "") -> Figure:
    """A page that lays itself out makes room at its foot. One drawn to scale lends its widest margin.

    A figure that is marked again gets one mark with the names of both.
    """
    fixed, doubted = vars(figure).setdefault("_marked", ({}, {}))
    fixed.update(dict.fromkeys(fixes))
    doubted.update(dict.fromkeys(doubts))
    for text in [text for text in figure.texts if (text.get_gid() or "").startswith("mark-")]:
        text.remove()
    notes = {
        colour: f"{words}: {', '.join(names)}"
        for colour, words, names in (
            ("#b00020", "DOUBTED", doubted),
            ("#0b4f9c", "CORRECTED, not the original's result", fixed),
        )
        if names
    }
    if note:
        notes["#444444"] = note
    if not notes:
        return figure
    width, height = figure.get_size_inches()
    engine = figure.get_layout_engine()
    if isinstance(engine, ConstrainedLayoutEngine):
        foot = (len(_lines(notes, width, _SIZE)) * _SIZE * _LEADING + 2 * _EDGE) / height
        engine.set(rect=(0, foot, 1, 1 - foot))
        margin = Bbox.from_bounds(0, 0, width, foot * height + 1e-9)
    else:
        margin = _widest_margin(figure)
    _write(figure, notes, margin)
    return figure


def doubts_marked(figure: Figure) -> list[str]:
    """The names of the doubts that a figure's mark gives."""
    return list(vars(figure).get("_marked", ({}, {}))[1])


def _widest_margin(figure: Figure) -> Bbox:
    width, height = figure.get_size_inches()
    left, bottom, right, top = figure.get_tightbbox().extents
    margins = (0, 0, width, bottom), (0, top, width, height), (0, 0, left, height), (right, 0, width, height)
    return max((Bbox.from_extents(*margin) for margin in margins), key=lambda box: min(box.size))


def _lines(notes: dict[str, str], length: float, size: float) -> list[tuple[str, str]]:
    letters = int((length - 2 * _EDGE) / (size * _LETTER))
    return [
        (colour, line)
        for colour, note in notes.items()
        for line in textwrap.wrap(note, letters, break_on_hyphens=False)
    ]


def _write(figure: Figure, notes: dict[str, str], margin: Bbox) -> None:
    """Along the middle of a margin, which is in inches."""
    depth, length = sorted(margin.size)
    upright = margin.height > margin.width
    size = _SIZE
    while len(lines := _lines(notes, length, size)) * size * _LEADING + 2 * _EDGE > depth and size > 6:
        size -= 0.5
    x, y = margin.get_points().mean(axis=0)
    width, height = figure.get_size_inches()
    for row, (colour, line) in enumerate(lines):
        down = (row - (len(lines) - 1) / 2) * size * _LEADING
        place = ((x + down) / width, y / height) if upright else (x / width, (y - down) / height)
        text = figure.text(*place, line, color=colour, size=size, weight="bold", ha="center", va="center")
        text.set(rotation=90 if upright else 0, gid=f"mark-{row}")
