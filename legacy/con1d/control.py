"""The job's switches, from the original control cards or from options."""

from dataclasses import dataclass
from typing import NamedTuple

from ..engine.limits import beyond_original
from ..engine.options import Options
from ..fortran.cards import CardReader
from ..fortran.faults import DeckError
from ..fortran.record import Record
from .cards import ADJUSTMENT, ADJUSTMENTS, DRY_WEIGHT, OUTPUT

# original: MAIN

HIGHEST_DEGREE = 11


class Adjustment(NamedTuple):
    PADJ: float
    NDGADJ: int
    card: Record | None = None  # None for an option


@dataclass(frozen=True)
class Control:
    IOUT: int
    ITDW: int | None  # None leaves the choice to each test
    adjustments: list[Adjustment]

    def dry_weight(self, sample: Record, moisture: Record) -> int:
        """A test's ITDW. The default is the rule of the user's guide, where the deck allows it."""
        if self.ITDW is not None:
            return self.ITDW
        return 1 if sample.ITYPE % 10 == 2 and not moisture.blank("WI1") else 2

    def degree(self, P: float, readings: int) -> int:
        """NDEG for a time curve."""
        # [849-858] the degree of a time curve, less any adjustment
        lowered = sum(NDGADJ for PADJ, NDGADJ, _ in self.adjustments if PADJ == P)
        return max(min(readings - 1, HIGHEST_DEGREE) - lowered, 3)


def read_control(cards: CardReader, options: Options) -> Control:
    IOUT, ITDW, adjust = options["iout"], options["itdw"], options["adjust"]
    if options["control"] is None:
        return Control(1 if IOUT is None else IOUT, ITDW, [Adjustment(*pair) for pair in adjust])
    if IOUT is not None or ITDW is not None or adjust:
        raise DeckError("--control takes the place of --iout, --itdw and --adjust; give one or the others")

    # [45-81] read the control cards
    control = cards.companion(options["control"])
    output, weight = control.read(OUTPUT), control.read(DRY_WEIGHT)
    if weight.ITDW == 0:
        weight.warn("ITDW", "is neither 1 nor 2; as in the original, it acts as 1")
    count = control.read(ADJUSTMENTS, blank_at_end=True)
    beyond_original(count, "NPADJ", count.NPADJ, 20, "adjustments")
    listed = control.read_many(ADJUSTMENT, count.NPADJ)
    return Control(output.IOUT, weight.ITDW or 1, [Adjustment(c.PADJ, c.NDGADJ, c) for c in listed])
