"""The reports' figures, redrawn from runs of the published decks, by their captions and the text.

The scans lost the pictures, so none has been compared. A measurement is shown only if the text gives it.
There is a module for each report, whose `figures` yields each under its name in the report's account.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ...output.drawing import Draw, render

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NOTE = "REDRAWN from a run. It has not been compared: the scan lost the picture"


def redrawn(report: str) -> Iterator[tuple[str, "Figure"]]:
    """`report` is a name such as cargill-1985."""
    from ...output.marks import mark

    module = f".{report.rpartition('-')[0].replace('-', '_')}"
    if module[1:].isidentifier() and find_spec(module, __package__):
        for name, figure in import_module(module, __package__).figures():
            yield name, mark(figure, (), (), NOTE)


class Drawing(NamedTuple):
    svg: bytes
    title: str
    doubts: list[str]  # the names that its DOUBTED mark gives


def as_drawings(draw: Draw) -> list[Drawing]:
    about = []

    def figures() -> Iterator["Figure"]:
        from ...output.marks import doubts_marked

        for figure in draw():
            about.append((figure.get_suptitle() or str(figure.get_label()), doubts_marked(figure)))
            yield figure

    images = render(figures, Path("figure.svg")).values()
    return [Drawing(svg, title, doubts) for svg, (title, doubts) in zip(images, about, strict=True)]


@cache  # the page and an archive both hold them
def drawings(report: str) -> Mapping[str, Drawing]:
    """The redrawn figures of a report, each under the name of its item in the account."""
    names = []

    def figures() -> Iterator["Figure"]:
        for name, figure in redrawn(report):
            names.append(name)
            yield figure

    drawn = as_drawings(figures)
    return dict(zip(names, drawn, strict=True))
