"""The tables that a problem has in both programs, and how messages name its steps and stations."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from ..fortran.record import Record
from ..fortran.storage import Mask
from .schedule import Schedule
from .soils import Soil


@dataclass(frozen=True)
class Tables:
    heading: Record
    table1: Record
    table2: Record  # the previous problem's, if held
    table3: list[Record]
    soils: list[Soil]
    locations: list[Record]
    table5: list[Record]
    table6: list[Record]
    table8a: Schedule
    table8b: Schedule
    table9: dict[int, list[Record]]  # by time step
    split: int = field(default=1, kw_only=True)  # the parts into which a finer mesh cuts each increment

    @property
    def name(self) -> str:
        return str(self.heading.NPROB).strip()

    @property
    def conditions(self) -> list[Record]:
        """The cards of Tables 6 and 9."""
        return [*self.table6, *(card for step in self.table9.values() for card in step)]

    def days(self, K: int) -> str:
        """The time that K steps take."""
        days = f"{K * self.table2.HT / 86400:.6g}"
        return "1 day" if days == "1" else f"{days} days"

    def when(self, K: int) -> str:
        return f"step {K}, {self.days(K)}"


def station_name(index: Iterable[object]) -> str:
    """As "station 3" along a line, and "station (3, 5)" in a section."""
    numbers = ", ".join(map(str, index))
    return f"station ({numbers})" if "," in numbers else f"station {numbers}"


def some_stations(marked: Mask) -> str:
    """The marked stations, in words; empty if there are none."""
    found = np.argwhere(marked)
    if not len(found):
        return ""
    return station_name(found[0]) + (f" and {len(found) - 1} more" if len(found) > 1 else "")
