"""The defects of the original that are kept."""

from ..engine.findings import Defect

SKIPPED_LOADS = Defect(
    "skipped-loads",
    "a time frame skips a load that does not pass all before it",
    "A third equal load, a third cycle, or a reloading that stays below the first may be on no time frame.",
    unfixed="the cover sheet and the tables have every load",
    effect="some loads are on no time frame",
)
WATER_ADDED = Defect(
    "water-added",
    "WATER ADDED is drawn even if LSAT names no load",
    "Its point is unset storage, taken as zero pressure and strain. The published expansion test has this.",
    unfixed="give LSAT",
    effect="WATER ADDED is drawn at a point that means nothing",
)

DEFECTS = (SKIPPED_LOADS, WATER_ADDED)
