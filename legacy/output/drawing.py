"""Drawing and saving with matplotlib's own defaults, whatever the user has set, and leaving those alone.

Importing this does not import matplotlib. Import whatever does inside `defaults()`, or inside `draw`.
"""

import io
import os
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from ..fortran.faults import SHOWN, DeckError, visible
from .targets import Target

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Draw = Callable[[], Iterable["Figure"]]
PLOT_KINDS = ("pdf", "svg", "png")

# Text stays text, and the same drawing gives the same bytes.
_SETTINGS = {"pdf.fonttype": 42, "svg.fonttype": "none", "svg.hashsalt": "soildeck"}
_THE_CALLERS = ("backend", "interactive")  # these do not touch a figure that pyplot does not hold
_UNDATED: dict[str, dict[str, Any]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}
_TURN = threading.RLock()  # matplotlib has one set of settings for all threads


def plot_format(path: Target) -> str:
    """The kind of drawing that a file name asks for."""
    kind = Path(path).suffix.lower()[1:]
    if kind not in PLOT_KINDS:
        raise DeckError(f"{path}: the name of a plot must end in .pdf, .svg or .png")
    return kind


def _matplotlib() -> Any:
    """Jupyter leaves a backend in MPLBACKEND that other environments lack, and the import fails on it."""
    backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
    try:
        import matplotlib
    except (UnicodeDecodeError, OSError) as error:  # a matplotlibrc that is not UTF-8; nowhere for a cache
        raise DeckError(f"nothing can be drawn, since matplotlib cannot start: {error}") from None
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
    if backend:
        with suppress(ValueError):
            matplotlib.rcParams["backend"] = backend
    return matplotlib


@contextmanager
def defaults() -> Iterator[None]:
    """Only what is changed here is put back, so what other threads set meanwhile is kept."""
    with _TURN:
        matplotlib = _matplotlib()
        wanted = {**dict(dict.items(matplotlib.rcParamsDefault)), **_SETTINGS}
        theirs = {key: matplotlib.rcParams[key] for key in wanted if key not in _THE_CALLERS}
        theirs = {key: value for key, value in theirs.items() if value != wanted[key]}
        # A missing glyph, or a range with no width.
        quiet = ("ignore", None, UserWarning, None, 0)
        filters = cast(list[object], warnings.filters)
        try:
            filters.insert(0, quiet)
            matplotlib.rcParams.update({key: wanted[key] for key in theirs})
            yield
        finally:
            matplotlib.rcParams.update(theirs)
            filters[:] = [other for other in filters if other is not quiet]


def drawn(draw: Draw) -> Iterator["Figure"]:
    """The figures one by one, each made under the defaults."""
    with defaults():
        figures = iter(draw())
    while True:
        with defaults():
            figure = next(figures, None)
        if figure is None:
            return
        yield figure


def lettered(draw: Draw, path: Path, stem: str = "") -> tuple[dict[Path, bytes], list[str]]:
    """What `render` gives, and a warning if the font lacks some of the figures' characters."""
    absent: set[str] = set()

    def figures() -> Iterator["Figure"]:
        for figure in draw():
            yield figure
            absent.update(_absent(figure))  # once drawn, its ticks have their texts too

    return render(figures, path, stem), unlettered(path, absent, "a box")


def _absent(figure: "Figure") -> set[str]:
    from matplotlib.font_manager import findfont, get_font
    from matplotlib.text import Text

    used = {c for text in figure.findobj(Text) for c in text.get_text() if not c.isascii()}
    font = get_font(findfont("DejaVu Sans"))
    return {character for character in used if not font.get_char_index(ord(character))}


def unlettered(path: Target, characters: set[str], sign: str) -> list[str]:
    """The warning, if there are any, for characters that a file's font does not have."""
    shown = " ".join(f"{visible(c)} (U+{ord(c):04X})" for c in sorted(characters)[:SHOWN])
    more = " and others" if len(characters) > SHOWN else ""
    return [f"{path}: its font lacks {shown}{more}, and shows {sign} for each"] if characters else []


def render(draw: Draw, path: Path, stem: str = "") -> dict[Path, bytes]:
    """The files for `--plot PATH`: one PDF, or one SVG or PNG a figure, STEM-1.png and so on if several."""
    kind = plot_format(path)
    with defaults():
        if kind == "pdf":
            return _document(draw(), path)
        images = [_image(figure, kind) for figure in draw()]
    if len(images) == 1:
        return {path: images[0]}
    stem, digits = stem or path.stem, len(str(len(images)))
    return {path.with_stem(f"{stem}-{n:0{digits}d}"): image for n, image in enumerate(images, 1)}


def _document(figures: Iterable["Figure"], path: Path) -> dict[Path, bytes]:
    from matplotlib.backends.backend_pdf import PdfPages

    stream = io.BytesIO()
    with PdfPages(stream, metadata=_UNDATED["pdf"]) as pages:
        for figure in figures:
            pages.savefig(figure)
        count = pages.get_pagecount()
    return {path: stream.getvalue()} if count else {}


def _image(figure: "Figure", kind: str) -> bytes:
    stream = io.BytesIO()
    figure.savefig(stream, format=kind, dpi=150, metadata=_UNDATED[kind])
    return stream.getvalue()
