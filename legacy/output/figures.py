"""Drawings: what the programs' plots share, and saving them. Importing this imports matplotlib."""

import io
import warnings
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import matplotlib
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from ..fortran.faults import visible
from .files import plot_format

T = TypeVar("T")

# Text stays text, and the same drawing gives the same bytes.
_SETTINGS: dict[Any, Any] = {
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "soildeck",
    "text.usetex": False,
}
_UNDATED: dict[str, dict[str, Any]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}


def literal(text: str) -> str:
    """Text from a deck, made safe as a label: dollar signs are not mathematics."""
    return visible(text).strip().replace("$", r"\$")


def page(title: str, size: tuple[float, float] = (11.0, 6.5)) -> Figure:
    """An empty figure under a title, which may come from the deck."""
    figure = Figure(figsize=size, layout="constrained")
    figure.suptitle(literal(title))
    return figure


def mark(figure: Figure, fixes: Sequence[str], doubts: Sequence[str]) -> Figure:
    """Say at the foot of a drawing that its run was corrected, or is doubted."""
    if fixes:
        figure.text(0.005, 0.005, f"CORRECTED: {', '.join(fixes)}", color="tab:blue", size=8, va="bottom")
    if doubts:
        names = ", ".join(dict.fromkeys(doubts))
        figure.text(0.995, 0.005, f"DOUBTED: {names}", color="tab:red", size=8, ha="right", va="bottom")
    return figure


def at_most(items: Sequence[T], count: int = 8) -> list[T]:
    """As many of the items as a legend can hold, evenly spread, with the first and the last."""
    if len(items) <= count:
        return list(items)
    return [items[round(n * (len(items) - 1) / (count - 1))] for n in range(count)]


def shades(count: int) -> list[Any]:
    """Colours for curves that follow each other in time."""
    return [matplotlib.colormaps["viridis"](0.88 * n / max(count - 1, 1)) for n in range(count)]


def render(draw: Callable[[], Iterable[Figure]], path: Path) -> dict[Path, bytes]:
    """The files for `--plot PATH`: one PDF, or one SVG or PNG a figure, NAME-1.png and so on if several."""
    kind = plot_format(path)
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a glyph missing from the font, or a range with no width
        if kind == "pdf":
            return _document(draw(), path)
        images = [_image(figure, kind) for figure in draw()]
    if len(images) == 1:
        return {path: images[0]}
    digits = len(str(len(images)))
    return {path.with_stem(f"{path.stem}-{n:0{digits}d}"): image for n, image in enumerate(images, 1)}


def _document(figures: Iterable[Figure], path: Path) -> dict[Path, bytes]:
    stream = io.BytesIO()
    with PdfPages(stream, metadata=_UNDATED["pdf"]) as pages:
        for figure in figures:
            pages.savefig(figure)
        count = pages.get_pagecount()
    return {path: stream.getvalue()} if count else {}


def _image(figure: Figure, kind: str) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format=kind, dpi=150, metadata=_UNDATED[kind])
    return stream.getvalue()
