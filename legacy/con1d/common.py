"""One test as it was read, and the storage that outlives a test."""

from collections import defaultdict
from dataclasses import dataclass, field

from ..fortran.faults import visible
from ..fortran.record import Record

# original: MAIN

CONSOLIDATION, UPLIFT, EXPANSION = 0, 1, 2
MOST_LOADS = 50


@dataclass(frozen=True)
class Load:
    card: Record
    readings: list[Record]


@dataclass(frozen=True)
class Test:
    number: int  # its place in the deck, from 1
    sample: Record
    apparatus: Record
    seating: Record
    moisture: Record
    weights: Record
    analysis: Record
    loads: list[Load]  # the first 50
    ignored: list[Load]  # any after those
    ITDW: int  # 2 if the dry weight is taken from the final weights

    @property
    def ITYPE(self) -> int:
        """CONSOLIDATION, UPLIFT or EXPANSION."""
        # [119-124] the kind of test, and of specimen
        return int(self.sample.ITYPE // 10)

    @property
    def ISPTY(self) -> int:
        """1 undisturbed, 2 remolded."""
        return int(self.sample.ITYPE % 10)

    @property
    def SPTYPE(self) -> str:
        # [125-130] the specimen's label
        # quirk: specimen-type: any type but 1 is labelled remolded, though only 2 is analysed as such.
        return "UNDISTURBED" if self.ISPTY == 1 else "  REMOLDED "

    @property
    def name(self) -> str:
        """How messages call it."""
        sample = visible(self.sample.SAMP).strip()
        return f"test {self.number}" + (f" ({sample})" if sample.strip("-") else "")

    @property
    def unlabelled(self) -> list[str]:
        """The blank fields without which the original draws nothing."""
        # [968-971] the labels that the plots need
        return [name for name in ("DH", "DEP", "CLASS") if self.sample.blank(name)]


def _by_load() -> defaultdict[int, float]:
    return defaultdict(float)


@dataclass
class Common:
    """What the original reads without having set it in the same test. It starts as zeros."""

    P: defaultdict[int, float] = field(default_factory=_by_load)  # pressure, psi; P[0] is the word PERM2
    VR: defaultdict[int, float] = field(default_factory=_by_load)  # void ratio at the end of the load
    CONM: defaultdict[int, float] = field(default_factory=_by_load)  # strain at the end of the load, %
    second: defaultdict[int, float] = field(default_factory=_by_load)  # CONSOL(2,J), its second strain
    N1CYC: int = 0  # the last load of the first unloading
    geometric: tuple[float, float, float] = (0.0, 0.0, 0.0)  # PRECON(2), CR(2) and VRPCON(2)
