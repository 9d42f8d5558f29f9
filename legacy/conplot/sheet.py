"""The plotter: lettering and rules at so many inches from an origin, as DISSPLA placed them."""

from functools import lru_cache
from typing import Any, Literal

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch, Rectangle
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from ..fortran.faults import visible
from ..output.figures import literal
from .room import Box

FONT = "DejaVu Sans"  # comes with matplotlib, so that widths are the same everywhere
CAPITAL = 0.73 / 72  # height of a capital in inches, for each point of type
_LABELS = 5  # drawn over the graphs, whose order is 0


@lru_cache(maxsize=1024)
def width_of(text: str, size: float) -> float:
    """XMESS: the length of a text in inches."""
    font = FontProperties(family=FONT, size=size)
    return (
        float(text_to_path.get_text_width_height_descent(visible(text).strip(), font, ismath=False)[0]) / 72
    )


class Sheet:
    """A page, seen from one origin."""

    def __init__(self, figure: Figure, origin: tuple[float, float]) -> None:
        self.figure = figure
        self.origin = origin
        width, height = figure.get_size_inches()
        self._inches = Affine2D().translate(*origin).scale(1 / width, 1 / height) + figure.transFigure

    def text(
        self,
        x: float,
        y: float,
        text: str,
        size: float,
        align: Literal["left", "center", "right"] = "left",
        *,
        within: float | None = None,
        underlined: bool = False,
    ) -> float:
        """Write on the baseline y, smaller if need be to stay `within` a width. Return the width."""
        width = width_of(text, size)
        if within is not None and width > within:
            size, width = size * within / width, within
        if text.strip():
            style: dict[str, Any] = {"family": FONT, "size": size, "ha": align, "zorder": _LABELS + 1}
            self.figure.text(x, y, literal(text), transform=self._inches, **style)
        if underlined:
            left = x - width * {"left": 0, "center": 0.5, "right": 1}[align]
            self.rule((left, y - size / 260), (left + width, y - size / 260))
        return width

    def caption(self, box: Box, text: str, size: float) -> None:
        """Write in the middle of a box."""
        baseline = box.bottom + (box.height - size * CAPITAL) / 2
        self.text(box.left + box.width / 2, baseline, text, size, "center", within=box.width - 0.03)

    def rule(self, *points: tuple[float, float], weight: float = 0.6, dotted: bool = False) -> None:
        x, y = zip(*points, strict=True)
        style: dict[str, Any] = {"color": "black", "linewidth": weight, "linestyle": ":" if dotted else "-"}
        self.figure.add_artist(Line2D(x, y, transform=self._inches, zorder=_LABELS, **style))

    def symbol(self, x: float, y: float, **style: Any) -> None:
        self.figure.add_artist(Line2D([x], [y], transform=self._inches, zorder=_LABELS + 1, **style))

    def arrow(self, start: tuple[float, float], end: tuple[float, float], head: float = 8) -> None:
        style: dict[str, Any] = {"shrinkA": 0, "shrinkB": 0, "linewidth": 0.6, "color": "black"}
        self.figure.add_artist(
            FancyArrowPatch(
                start,
                end,
                arrowstyle="-|>",
                mutation_scale=head,
                transform=self._inches,
                zorder=_LABELS,
                **style,
            )
        )

    def blank(self, box: Box, *, framed: bool = False) -> None:
        """BLNK: hide the grid."""
        style: dict[str, Any] = {"facecolor": "white", "edgecolor": "black", "linewidth": 0.6 * framed}
        self.figure.add_artist(
            Rectangle(box[:2], *box[2:], transform=self._inches, zorder=_LABELS - 1, **style)
        )
