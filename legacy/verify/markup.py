"""The pieces of HTML that the report is made of."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import PurePath

from ..fortran.faults import visible
from .classes import Class


def safe(text: str) -> str:
    return escape(visible(text))


def safe_lines(lines: Sequence[str]) -> str:
    return "\n".join(map(safe, lines))


def style_of(kind: Class) -> str:
    return kind.lower().replace(" ", "-")


def badge(kind: Class) -> str:
    return f'<span class="{style_of(kind)}">{kind}</span>'


def table(header: Sequence[str], rows: Sequence[Sequence[object]], style: str = "plain") -> Iterator[str]:
    """A table of cells that are HTML already."""
    yield f'<div class="wide"><table class="{style}"><thead><tr>'
    yield "".join(f"<th>{cell}</th>" for cell in header) + "</tr></thead><tbody>"
    yield from ("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    yield "</tbody></table></div>"


def without_folders(text: str, files: Iterable[PurePath]) -> str:
    """A report is passed on, and should not say where its author keeps things."""
    for folder in sorted((str(file).removesuffix(file.name) for file in files), key=len, reverse=True):
        text = text.replace(folder, "")
    return text
