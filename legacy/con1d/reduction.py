"""Data reduction: dial readings to strains, and weights to phase relations. Heights are in inches."""

from dataclasses import dataclass
from typing import NamedTuple

from .arithmetic import Arithmetic
from .common import Load, Test

# original: MAIN

_AMAX = 1.0e-50  # where the search for the greatest strain starts


class Solids(NamedTuple):
    """The specimen according to one of the two ways of finding its dry weight."""

    TDW: float  # dry weight, g
    WI: float  # initial water content, %
    WF: float  # final water content, %
    HO: float  # height of the solids
    VRI: float  # initial void ratio


class Stage(NamedTuple):
    """The specimen at the end of one load."""

    P: float  # pressure, psi
    H: float  # height
    VR: float  # void ratio
    DD: float  # dry density, lb/ft3
    W: float  # water content, %
    SAT: float  # degree of saturation, %
    CONM: float  # axial strain, %


@dataclass(frozen=True)
class Reduction:
    HI: float  # initial height
    by_moisture: Solids
    by_weights: Solids
    solids: Solids  # the one that ITDW chooses
    CONSOL: list[list[float]]  # axial strain at each reading of each load, %
    stages: list[Stage]
    top: Stage  # the last at the greatest pressure
    tallest: Stage  # the last at the greatest height
    AMIN: float  # least strain, %
    REB: float  # rebound, % of the greatest strain
    DDI: float  # initial dry density, lb/ft3
    DSI: float  # initial saturation, %
    DSIP: float  # the same, by another formula, as a check
    CMLM: float  # water content at the greatest pressure, %
    DSML: float  # saturation there, %
    DSML2: float  # and its check
    oversaturation: float | None  # saturation there, if the entrapped air came out negative and was zeroed


def dial_direction(LUN: int) -> float:
    """CDIAL: 1 for a machine whose dial falls as the specimen compresses, otherwise -1."""
    # [149-166] labels 10 to 15: which way the dial turns
    return 1.0 if LUN < 100 or 500 <= LUN < 600 else -1.0


def initial_height(test: Test, a: Arithmetic) -> float:
    # [174] the initial height
    travel = a.add(a.word(test.seating.DR3), -a.word(test.seating.DR2))
    return a.add(a.word(test.apparatus.CH), dial_direction(test.apparatus.LUN) * travel)


def _solids(test: Test, HI: float, grams_per_inch: float) -> tuple[Solids, Solids]:
    # [179-187] the dry weight, from the initial moisture and from the final weights
    w, WI1 = test.weights, test.moisture.WI1
    WWS = test.seating.WSR - test.seating.WSRC  # wet weight, g
    TDW2 = w.DWSPCF - w.WCF + w.DWTCF - w.WCTF
    WF2 = (w.WWSPCF - w.DWSPCF) * 100.0 / (w.DWSPCF - w.WCF)

    def solids(TDW: float, WI: float, WF: float) -> Solids:
        HO = TDW / grams_per_inch
        return Solids(TDW, WI, WF, HO, (HI - HO) / HO)

    return (
        solids(WWS / (WI1 / 100.0 + 1.0), WI1, test.moisture.WF1 or WF2),
        solids(TDW2, (WWS / TDW2 - 1.0) * 100.0, WF2),
    )


def strains(test: Test, load: Load, a: Arithmetic) -> list[float]:
    """The axial strain at each reading, in percent."""
    # [229-234] loop 30: the strain at each reading
    per_inch = a.divide(100.0 * dial_direction(test.apparatus.LUN), initial_height(test, a))
    return [a.multiply(per_inch, _travel(test, load, card.DR1, a)) + 0.0 for card in load.readings]


def _travel(test: Test, load: Load, DR1: float, a: Arithmetic) -> float:
    """DR3 - DRCORR: how far the dial has moved, less the deflection of the apparatus."""
    DRCORR = a.add(a.word(DR1), a.word(load.card.CORR) * dial_direction(test.apparatus.LUN))
    return a.add(a.word(test.seating.DR3), -DRCORR)


def reduce(test: Test, a: Arithmetic) -> Reduction:
    SPG, CD, CDIAL = test.sample.SPG, test.apparatus.CD, dial_direction(test.apparatus.LUN)
    # [170-172] label 20: the constants of the ring
    CAI = 3.141592654 / 4.0 * (CD * CD)  # area, in2
    CAC = CAI * 6.4516  # area, cm2
    CF = (453.6 * CAI / 144.0) / 12.0  # grams in an inch of specimen at 1 lb/ft3
    HI = initial_height(test, a)
    by_moisture, by_weights = _solids(test, HI, CAC * SPG * 2.54)
    # [188-199] ITDW chooses the dry weight
    TDW, WI, WF, HO, _ = solids = by_weights if test.ITDW == 2 else by_moisture
    # [216-239] loop 40: the strains and the height under each load
    CONSOL = [strains(test, load, a) for load in test.loads]
    heights = [HI - _travel(test, load, load.readings[-1].DR1, a) * CDIAL for load in test.loads]

    # [284] the rebound
    # quirk: rebound: if nothing compresses, the rebound is a percentage of 1E-50.
    AMAX = max(_AMAX, *map(max, CONSOL))
    REB = ((AMAX - CONSOL[-1][-1]) / AMAX) * 100.0

    # [288-292] the initial phase relations
    DDI = TDW / (CF * HI)
    HW = ((TDW * WI) / (CAC * 2.54)) / 100.0  # height of the water
    DSI = (HW * 100.0) / (HI - HO)
    # quirk: saturation-check: the check uses the void ratio after the first load, not the initial one.
    DSIP = SPG * WI / ((heights[0] - HO) / HO)

    # [301-306] the air that is left at the end, and so was trapped throughout
    air = heights[-1] - HO - ((TDW * WF) / (CAC * 2.54)) / 100.0
    EHA = max(air, 0.0)

    # [317-330] loop 50: the water content and saturation under each load
    stages = []
    for J, (load, H) in enumerate(zip(test.loads, heights, strict=True), 1):
        wetted = test.weights.LSAT != 0 and J >= test.weights.LSAT
        W = ((H - HO - EHA) * CAC * 254.0) / TDW if wetted or H - HO - HW - EHA < 0 else WI
        VR = (H - HO) / HO
        stages.append(Stage(load.card.P, H, VR, TDW / (CF * H), W, SPG * W / VR, CONSOL[J - 1][-1]))

    # [310-316] label 41: the phase relations under the greatest pressure
    top = max(reversed(stages), key=lambda stage: stage.P)
    HWM = top.H - HO - EHA  # height of the water under the greatest pressure
    CMLM = (HWM * CAC * 254.0) / TDW
    return Reduction(
        HI,
        by_moisture,
        by_weights,
        solids,
        CONSOL,
        stages,
        top,
        # [255-257] the load at the greatest height
        tallest=max(reversed(stages), key=lambda stage: stage.H),
        AMIN=min(map(min, CONSOL)),
        REB=REB,
        DDI=DDI,
        DSI=DSI,
        DSIP=DSIP,
        CMLM=CMLM,
        DSML=(HWM * 100.0) / (top.H - HO),
        DSML2=(SPG * CMLM) / top.VR,
        oversaturation=None if air > 0 else (top.H - HO - air) / (top.H - HO) * 100.0,
    )
