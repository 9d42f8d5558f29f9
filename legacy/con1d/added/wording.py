"""Messages in the terms of the file that the user wrote, and in the units that were asked for."""

from collections.abc import Sequence
from typing import NamedTuple

from ...engine.units import Units
from ...fortran.record import Record
from ..common import Test

_ONE_BY_ONE = 2  # faults of one cause that are each told at their own card


class Words(NamedTuple):
    units: Units
    written: str  # "cards", "names" or "laboratory"

    def either(self, of_deck: str, of_laboratory: str) -> str:
        return of_laboratory if self.written == "laboratory" else of_deck

    def pressure(self, P: float, digits: str = "") -> str:
        """A laboratory's pressures were converted, so their last digits in psi mean nothing."""
        return self.units.show(P, "psi", digits or self.either("g", ".4g"))

    def pressures(self, loads: Sequence[float]) -> str:
        *others, last = map(self.pressure, loads)
        return f"{', '.join(others)} and {last}" if others else last

    def load(self, test: Test, J: int) -> str:
        """A laboratory file may gain a seating load and lose its loops, so its loads go by pressure."""
        P = self.pressure(test.loads[J - 1].card.P)
        return self.either(f"load {J} ({P})", f"the load of {P}")

    def setting(self, name: str) -> str:
        """NDEG or a bound, with the place where it is given."""
        return (
            name + {"cards": " on card 6", "names": "", "laboratory": " in the laboratory file"}[self.written]
        )


def tell_once(name: str, faults: Sequence[tuple[Record, str]], *, error: bool = False) -> None:
    """Object to a field on several cards for one cause. If they are many, the first stands for the rest."""
    if len(faults) > _ONE_BY_ONE:
        (card, message), (second, _), *others = faults
        faults = [(card, f"{message}. The same is found on card {second.number}, and in {len(others)} more")]
    for card, message in faults:
        (card.error if error else card.warn)(name, message)
