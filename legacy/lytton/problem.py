"""The tables that a problem has in both programs."""

from dataclasses import dataclass, field

from ..fortran.record import Record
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
        return f"{days} day{'s' * (days != '1')}"

    def when(self, K: int) -> str:
        return f"step {K}, {self.days(K)}"
