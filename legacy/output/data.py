"""Tables as CSV and JSON."""

import csv
import io
import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..engine.headlines import Headlines
from ..engine.version import __version__
from ..tables import Table

JSON_FORMAT = 1

# What a spreadsheet would take for a formula, a number or a date.
_NOT_PLAIN_TEXT = re.compile(r"\s*[-+=@]|[\t\r]|(?=[^Ee]*\d)[\d\s.,:/%Ee+-]+$")


def _values(table: Table, name: str) -> list[Any]:
    """A column as Python values, with None for a result that does not exist."""
    return [None if isinstance(v, float) and not math.isfinite(v) else v for v in table[name].tolist()]


def _as_text(value: Any) -> Any:
    return f"'{value}" if isinstance(value, str) and _NOT_PLAIN_TEXT.match(value) else value


def _csv(rows: Iterable[Iterable[Any]]) -> str:
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(rows)
    return stream.getvalue()


def csv_text(table: Table, header: Sequence[str]) -> str:
    columns = [map(_as_text, _values(table, name)) for name in table]
    return _csv([header, *zip(*columns, strict=True)])


def csv_names(tables: Iterable[str]) -> list[str]:
    return [f"{name}.csv" for name in (*tables, "headlines", "columns")]


def csv_files(
    tables: Mapping[str, Table], headlines: Headlines, fixes: Sequence[str], doubts: Sequence[str]
) -> dict[str, str]:
    """The text of each CSV file, by file name."""
    texts = []
    legend = [("table", "column", "unit", "meaning")]
    for title, table in tables.items():
        texts.append(csv_text(table, list(table)))
        legend += [(title, name, table.units[name], table.meanings[name]) for name in table]
    results = [
        (key, value, headlines.units[key], headlines.meanings[key], " ".join(fixes), " ".join(doubts))
        for key, value in headlines.items()
    ]
    for rows in ([("name", "value", "unit", "meaning", "corrected", "doubts"), *results], legend):
        texts.append(_csv(map(_as_text, row) for row in rows))
    return dict(zip(csv_names(tables), texts, strict=True))


def json_text(about: Mapping[str, Any], tables: Mapping[str, Table]) -> str:
    document = {
        "format_version": JSON_FORMAT,
        "soildeck_version": __version__,
        **about,
        "tables": {
            title: {
                "description": table.description,
                "columns": {
                    name: {"unit": unit, "meaning": table.meanings[name], "values": _values(table, name)}
                    for name, unit in table.units.items()
                },
            }
            for title, table in tables.items()
        },
    }
    return json.dumps(document, allow_nan=False) + "\n"
