"""What a Python caller may give, as a deck on disk would hold it: a number or a text, and CSV for a table."""

import csv
import io
import os
import re
import sys
from collections.abc import Iterable, Mapping
from datetime import timedelta
from decimal import Decimal
from numbers import Real
from typing import Any

from .lines import Path


def plain(value: Any) -> Any:
    """Any number, a pint quantity, a duration or a path. Anything else is left for its field to refuse."""
    if type(value) in (str, int, float, bool):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        # A pure number must say that it is one, or a field in per cent would take 0.38 for 0.38 %.
        size, unit = plain(value.magnitude), f"{value.units:~C}" or "dimensionless"
        return f"{size} {unit}" if isinstance(size, Real) else value
    if getattr(value, "ndim", 1) == 0:  # numpy's
        if value.dtype.kind in "mM":
            return plain(value.astype(f"{value.dtype.kind}8[us]").item()) or str(value)
        return float(str(value)) if value.dtype.kind == "f" else value.item()  # a float32's 0.1 stays 0.1
    if isinstance(value, timedelta):
        return f"{value.total_seconds()} s"
    return float(value) if isinstance(value, Real | Decimal) else value


def without_frames(deck: Mapping[str, Any]) -> tuple[Mapping[str, Any], dict[str, Any]]:
    """A deck with the name of a CSV file in place of each pandas DataFrame, and the frames by those names."""
    frames: dict[str, Any] = {}
    pandas = sys.modules.get("pandas")  # nobody has a DataFrame who has not imported it

    def replaced(value: Any, path: str) -> Any:
        if pandas and isinstance(value, pandas.DataFrame):
            name = f"DataFrame{path.removesuffix('-file')}.csv"
            frames[name] = value
            return name
        if path.count("-") > 12:  # deeper than any deck
            return value
        if isinstance(value, Mapping):
            return {key: replaced(item, f"{path}-{key}") for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [replaced(item, f"{path}-{n}") for n, item in enumerate(value, 1)]
        return value

    changed = replaced(deck, "") if pandas else deck
    return changed if frames else deck, frames


def with_files_renamed(
    deck: Mapping[str, Any], keys: Iterable[Path], names: Mapping[str, str]
) -> Mapping[str, Any]:
    """A copy of a deck in which the files that it names at these keys have other names."""

    def renamed(value: Any, path: Path) -> Any:
        if not path:
            return renamed(value, ("file",)) if isinstance(value, Mapping) else names[plain(value)]
        step, rest = path[0], path[1:]
        if isinstance(value, Mapping):
            return {**value, step: renamed(value[step], rest)}
        return [renamed(entry, rest) if n == step else entry for n, entry in enumerate(value)]

    for key in dict.fromkeys(keys):
        deck = renamed(deck, key)
    return deck


def csv_text(frame: Any) -> str:
    """A DataFrame as a CSV file that reads the same, with every digit. An index with a name is a column.

    Units come from the headings, from their second level, or from `attrs["units"]`. A cell that is a
    quantity or a duration keeps its own.
    """
    known = _units(frame)
    index = [name for name in frame.index.names if name is not None and name not in frame.columns]
    columns = [*((name, frame.index.get_level_values(name)) for name in index), *frame.items()]
    names = [name if isinstance(name, tuple) else (name, known.get(name)) for name, _ in columns]
    units = [str(name[1] or "") if len(name) > 1 else "" for name in names]
    units = ["" if re.match("Unnamed: |No Unit", unit) else unit.strip("()[] ") for unit in units]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(name[0] for name in names)
    if any(units):
        writer.writerow(unit and f"({unit})" for unit in units)
    cells = [
        ["" if missing else _cell(value) for value, missing in zip(column.array, column.isna(), strict=True)]
        for _, column in columns
    ]
    writer.writerows(zip(*cells, strict=True))
    return text.getvalue()


def stray_units(frame: Any) -> dict[str, str]:
    """The units that `attrs` has for names that are no columns. pandas leaves them so after a `rename`."""
    names = {*frame.columns, *frame.index.names}
    return {str(name): str(unit) for name, unit in _units(frame).items() if unit and name not in names}


def _units(frame: Any) -> dict[Any, Any]:
    given = frame.attrs.get("units")
    return dict(given.items()) if hasattr(given, "items") else {}


def _cell(value: Any) -> str:
    """A fourth decimal shows that the point of `1.2340` parts no thousands. A `#` would begin a remark."""
    text = " ".join(str(plain(value)).split()).removeprefix("# ")
    return text if isinstance(value, str) else re.sub(r"^(-?[0-9]+\.[0-9]{3})(?= |$)", r"\g<1>0", text)
