"""The page's plain HTML: safe text, badges and tables."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import PurePath

from ...fortran.faults import DeckError, visible
from ..classes import Class
from ..places import Place


def safe(text: str) -> str:
    return escape(visible(text))


def safe_lines(lines: Sequence[str]) -> str:
    return "\n".join(map(safe, lines))


def why_none(error: Exception) -> str:
    """Why a drawing or an audit is missing."""
    return safe(str(error) if isinstance(error, DeckError) else f"soildeck itself failed: {error!r}")


def style_of(kind: Class) -> str:
    return kind.lower().replace(" ", "-")


def badge(kind: Class) -> str:
    return f'<span class="{style_of(kind)}">{kind}</span>'


def small_place(place: Place | None) -> str:
    return f"<small>{safe(str(place))}</small>" if place else ""


def table(header: Sequence[str], rows: Sequence[Sequence[object]], style: str = "plain") -> Iterator[str]:
    """A table of cells that are HTML already. A row of one cell is a remark on the row above it."""
    yield f'<div class="wide"><table class="{style}"><thead><tr>'
    yield "".join(f"<th>{cell}</th>" for cell in header) + "</tr></thead><tbody>"
    for row in rows:
        if len(row) == 1:
            yield f'<tr class="remark"><td colspan="{len(header)}">{row[0]}</td></tr>'
        else:
            yield "<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>"
    yield "</tbody></table></div>"


def without_folders(text: str, files: Iterable[PurePath]) -> str:
    """A report is passed on, and should not say where its author keeps things."""
    for folder in sorted((str(file).removesuffix(file.name) for file in files), key=len, reverse=True):
        text = text.replace(folder, "")
    return text
