"""Naming stations in messages: "3" along a line, and "(3, 5)" in a section."""

from collections.abc import Iterable

import numpy as np

from ..fortran.storage import Mask


def station_name(index: Iterable[object]) -> str:
    numbers = ", ".join(map(str, index))
    return f"station ({numbers})" if "," in numbers else f"station {numbers}"


def some_stations(marked: Mask) -> str:
    """The marked stations, in words; empty if there are none."""
    found = np.argwhere(marked)
    if not len(found):
        return ""
    return station_name(found[0]) + (f" and {len(found) - 1} more" if len(found) > 1 else "")
