"""The groups CONG and CONS of an AGS4 file. No other group is read, so no fault in one matters."""

import csv
import io
import logging
import math
import re
from typing import Any, NamedTuple

from ..fortran.faults import DeckError, Fault, visible
from ..fortran.media import lines
from ..named.files import NamedFile
from ..named.sheets import Heading, Row, Sheet

_LONGEST = 20_000  # characters in a row
_GROUP_ROW = re.compile(r'"?GROUP"?,"?(\w*)')


class Group(NamedTuple):
    """A group's DATA rows, with each heading's unit from its UNIT row."""

    sheet: Sheet
    headings: dict[str, Heading]

    def text(self, row: Row, name: str) -> str:
        return row.cells[self.headings[name].place] if name in self.headings else ""


def is_ags(source: NamedFile) -> bool:
    start = source.data[:60].replace(b"\0", b"")[:20]
    return source.written.lower().endswith(".ags") or bool(re.search(rb'GROUP"?,"?[A-Z]{4}', start))


def number(text: str) -> float | None:
    try:
        return value if math.isfinite(value := float(text)) else None
    except ValueError:
        return None


def read_groups(source: NamedFile) -> tuple[dict[str, Group], list[int]]:
    """The groups CONG and CONS, and the lines of all others."""
    text = lines(source, records=False)
    if any(line.startswith('"**') for line in text[:10]):
        raise source.error("this is an AGS3 file; convert it to AGS4")
    wanted: dict[int, str] = {}
    headers: dict[str, int] = {}  # the line of each group's HEADING row
    elsewhere, group = list[int](), None
    for n, line in enumerate(text, 1):
        if found := _GROUP_ROW.match(line):
            group = found[1]
        if not line.strip('", '):  # a spreadsheet saves an empty line as a row of commas
            continue
        if group in ("CONG", "CONS"):
            if len(line) > _LONGEST:
                cause = f"this row is longer than the limit of {_LONGEST:,} characters"
                raise DeckError([Fault(cause, source.name, line=n)])
            wanted[n] = line
            if line.lstrip('"').startswith("HEADING"):
                headers.setdefault(group, n)
        else:
            elsewhere.append(n)
    if group is None:
        raise source.error(
            'not AGS4: no row begins with "GROUP" and a comma; its cells must be parted by commas'
        )

    data, starts = _parsed(source, "".join(f"{wanted.get(n, '')}\n" for n in range(1, len(text) + 1)))
    read = {*headers.values(), *(start["GROUP"] for start in starts.values())}
    read.update(line for columns in data.values() for line in columns.get("line_number", ()))
    if unread := wanted.keys() - read:
        cause = "not AGS4: this row does not begin with UNIT, TYPE or DATA, or follows a second HEADING row"
        raise DeckError([Fault(cause, source.name, line=min(unread))])
    groups = {name: _group(source, name, headers[name], data[name]) for name in data if data[name]}
    return groups, elsewhere


def _parsed(source: NamedFile, text: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """Each group's columns, and where it starts."""
    try:
        from python_ags4 import AGS4
    except ImportError:
        raise source.error("an AGS4 file needs python-ags4: pip install python-ags4") from None
    logger = logging.getLogger("python_ags4")
    if not logger.handlers:  # or Python would print each error before we do
        logger.addHandler(logging.NullHandler())
    stream = io.StringIO(text)
    try:
        data, _, starts = AGS4.AGS4_to_dict(stream, get_line_numbers=True)
    except AGS4.AGS4Error as error:
        raise source.error(f"not AGS4: {visible(str(error))}") from None
    except (LookupError, ValueError, csv.Error):
        cause = "not AGS4: this row does not follow a GROUP and a HEADING row, or cannot be read"
        raise DeckError([Fault(cause, source.name, line=text.count("\n", 0, stream.tell()))]) from None
    return data, starts


def _group(source: NamedFile, name: str, header: int, data: dict[str, list[Any]]) -> Group:
    numbers, kinds = data.pop("line_number"), data.pop("HEADING")
    # python-ags4 adds _1, _2 and so on to a heading that stands again, as the empty ones of padding do.
    if twice := [heading for heading in data if heading and f"{heading}_1" in data]:
        raise source.error(f"not AGS4: the group {name} has two headings {twice[0]}")
    for padding in [heading for heading in data if re.fullmatch(r"(?:_\d+)?", heading)]:
        for line, cell in zip(numbers, data.pop(padding), strict=True):
            if cell.strip():
                cause = f"not AGS4: this row has a cell under no heading of the group {name}"
                raise DeckError([Fault(cause, source.name, line=line)])
    cells = ([cell.strip() for cell in row] for row in zip(*data.values(), strict=True))
    rows = list(zip(kinds, map(Row, numbers, cells), strict=False))
    units = next((row.cells for kind, row in rows if kind == "UNIT"), [""] * len(data))
    headings = {text: Heading(text, units[n].strip("-"), n, text=text) for n, text in enumerate(data)}
    data_rows = [row for kind, row in rows if kind == "DATA"]
    return Group(Sheet(source.name, header, [], list(headings.values()), data_rows, "."), headings)
