"""PCDDF's COMMON block, and the search of a soil's table that the listing repeats wherever it needs one.

Arrays count from 0 at the bottom; ND, NDT and NND are counts, as in the original.
"""

from bisect import bisect_left
from dataclasses import dataclass, field, fields
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..fortran.storage import Reals

CURVES = ("ES", "RS", "RK", "PK", "BETA", "DSDE", "ALPHA")
_none = partial(np.zeros, 0)


class Stretches(NamedTuple):
    """Straight stretches of the curves, each between points N - 1 and N, for each N; for added/fast."""

    lowest: Reals  # the stretch serves void ratios from this one
    above: Reals  # up to this one
    ES: Reals  # at point N
    ALPHA: Reals
    BETA: Reals
    DES: Reals  # from point N - 1 to point N
    DALPHA: Reals
    DBETA: Reals


class Soil(NamedTuple):
    """A soil's curves. Each ends with one added point, which holds it level beyond the deck's last."""

    ES: Reals  # void ratio, falling
    RS: Reals  # effective stress
    RK: Reals  # permeability
    PK: Reals  # RK / (1 + ES)
    BETA: Reals  # slope of PK with void ratio
    DSDE: Reals  # slope of RS with void ratio
    ALPHA: Reals  # PK * DSDE
    voids: Reals  # ES as an axis: the added point lies further on
    stresses: Reals  # RS as an axis
    rising: Reals  # the inner points of -voids, for searching
    stretches: Stretches


def from_curves(*given: Reals) -> Soil:
    """The soil that has these CURVES."""
    ES, RS, RK, PK, BETA, DSDE, ALPHA = (np.append(curve, curve[-1]) for curve in given)
    voids, stresses = np.append(ES[:-1], -1.0), np.append(RS[:-1], 2 * RS[-1])
    DES, DALPHA, DBETA = (np.diff(curve, prepend=curve[0]) for curve in (voids, ALPHA, BETA))
    lowest, above = np.append(ES[:-1], -np.inf), np.append([np.inf, np.inf], ES[1:-1])
    stretches = Stretches(lowest, above, voids, ALPHA, BETA, DES, DALPHA, DBETA)
    return Soil(ES, RS, RK, PK, BETA, DSDE, ALPHA, voids, stresses, -ES[1:-1], stretches)


def curves(soil: Soil) -> dict[str, Reals]:
    """The CURVES at the deck's own points."""
    return {name: getattr(soil, name)[:-1] for name in CURVES}


# quirk: table-end: a curve is extrapolated above its first void ratio and constant below its last.
def point_below(soil: Soil, E: float) -> int:
    """N, the first point after the table's first whose void ratio is at or below E."""
    return bisect_left(soil.rising, -E) + 1


def points_below(soil: Soil, E: Any) -> Any:
    """N for each of several void ratios."""
    return soil.rising.searchsorted(-E) + 1


def along(X: Reals, Y: Reals, x: Any, N: Any) -> Any:
    """Y at x, on the line through points N - 1 and N."""
    return Y[N] + (x - X[N]) * (Y[N] - Y[N - 1]) / (X[N] - X[N - 1])


def curve_at(soil: Soil, Y: Reals, E: float) -> Any:
    """One of the soil's curves, at the void ratio E."""
    return along(soil.voids, Y, E, point_below(soil, E))


def void_ratio(soil: Soil, stress: Any) -> Any:
    return along(soil.stresses, soil.ES, stress, np.searchsorted(soil.stresses[1:-1], stress) + 1)


def effective_stress(soil: Soil, E: Any) -> Any:
    return along(soil.voids, soil.RS, E, points_below(soil, E))


class Period(NamedTuple):
    """A lift, if any, and then time steps until a print."""

    HDF1: float
    TDS: float
    MS: int
    NSC: int
    TPRINT: float
    NNN: int = 0  # the last step


@dataclass(eq=False, repr=False)
class Layer:
    """The nodes of the fill, or of the foundation. The foundation's own names follow in brackets."""

    soil: Soil
    A: Reals = field(default_factory=_none)  # height as placed (A1)
    XI: Reals = field(default_factory=_none)  # present height (XI1)
    Z: Reals = field(default_factory=_none)  # height of the solids below (Z1)
    E1: Reals = field(default_factory=_none)  # initial void ratio (E11)
    E: Reals = field(default_factory=_none)  # void ratio (ER)
    F: Reals = field(default_factory=_none)  # that of the step before (F1)
    ET: Reals = field(default_factory=_none)  # in the fill, the true void ratio wherever it is less than E
    EFIN: Reals = field(default_factory=_none)  # void ratio at equilibrium under the present load (EFIN1)
    AF: Reals = field(default_factory=_none)  # ALPHA at E (AF1)
    BF: Reals = field(default_factory=_none)  # BETA at E (BF1)
    FINT: Reals = field(default_factory=_none)  # integral of E over Z, at the last print (FINT1)
    TOTSTR: Reals = field(default_factory=_none)  # total stress (TOSTR1)
    EFFSTR: Reals = field(default_factory=_none)  # effective stress (EFSTR1)
    UW: Reals = field(default_factory=_none)  # pore pressure (UW1)
    U0: Reals = field(default_factory=_none)  # its static part (U01)
    U: Reals = field(default_factory=_none)  # its excess part (U1)
    # quirk: lost-saturation: PS is local to DESIC, so a restart file does not hold it. NaN is "not set".
    PS: Reals = field(default_factory=_none)  # saturation of the crust

    def grow(self, count: int) -> None:
        """Add nodes at the top, with nothing set."""
        for array in fields(self)[1:]:
            added = np.full(count, np.nan if array.name == "PS" else 0.0)
            setattr(self, array.name, np.append(getattr(self, array.name), added))


@dataclass(eq=False, repr=False)
class Common:
    """Names without a note are read from the deck, and `cards.py` explains them.

    Of two names that differ by a final 1, the second is the foundation's.
    """

    fill: Layer
    bed: Layer | None  # the compressible foundation
    NBL: int = 2
    LBL: int = 0
    LDF: int = 0
    GSBL: float = 0.0
    GSDF: float = 0.0
    HBL: float = 0.0
    HDF: float = 0.0
    E00: float = 0.0
    GW: float = 0.0
    E0: float = 0.0
    ZK0: float = 0.0
    DU0: float = 0.0  # after SETUP, as a height of solids
    XEL: float = 0.0
    NBDIV: int = 9
    NBDIV1: int = 1
    TAU: float = 0.0
    NTIME: int = 0  # print times, those of earlier runs included
    DL: float = 0.0
    SL: float = 0.0
    TPM: float = 0.0
    DREFF: float = 0.0
    TDS: float = 0.0
    MS: int = 0
    NSC: int = 1
    CE: float = 0.0
    SAT: float = 0.0
    H2: float = 0.0
    PEP: Reals = field(default_factory=_none)
    RF: Reals = field(default_factory=_none)

    GS: float = 0.0  # unit weight of the solids
    GS1: float = 0.0
    GC: float = 0.0  # their buoyant unit weight
    GC1: float = 0.0
    PK0: float = 0.0  # ZK0 / (1 + E0)
    ELL: float = 0.0  # height of all the solids
    ELL1: float = 0.0
    DZ: float = 0.0  # height of the solids in a cell
    DZ1: float = 0.0
    DA: float = 0.0  # height of a cell of fill as placed
    NDIV: int = 0  # nodes in the first lift
    NDIV1: int = 0
    ND: int = 0  # nodes in the fill
    NDT: int = 0  # those up to the underside of the crust
    NND: int = 0  # those that are stepped
    E4: float = 0.0  # what storage holds as E(4) while the fill has three nodes
    HDF1: float = 0.0  # height of the latest lift, or 0 if the last print had none

    # original: MAIN
    # [1500-1560] the initial values, here and above
    NM: int = 1  # number of this run's first print time
    NNN: int = 1  # number of the next time step
    TIME: float = 0.0
    TPRINT: float = 0.0  # the next print time
    DUDZ10: float = 0.0  # gradient of excess pressure in the incompressible base
    DUDZ11: float = 0.0  # at the bottom of the foundation
    DUDZ21: float = 0.0  # at the bottom of the fill
    SETT: float = 0.0  # settlement
    SETT1: float = 0.0
    SFIN: float = 0.0  # final settlement, without drying
    SFIN1: float = 0.0
    UCON: float = 0.0  # degree of consolidation
    UCON1: float = 0.0
    VRI1: float = 0.0  # the foundation's initial integral of void ratio

    M: int = 0  # the month last dried
    MM: int = 1  # 1 until drying starts on the latest lift, then 2
    DTIM: float = 0.0  # when the present month of drying ends
    EP: Reals = field(default_factory=partial(np.zeros, 12))  # evaporation, less rain, times efficiency
    VRINT: float = 0.0  # integral of void ratio below the crust, a month ago
    CSET: float = 0.0  # the month's settlement by consolidation
    DSET: float = 0.0  # and by drying
    SETC: float = 0.0  # all settlement by consolidation
    SETD: float = 0.0  # and by drying
    DSC: float = 0.0  # drying carried over to the next month
    AEV: float = 0.0  # water lost from the crust by desaturation
    QDF: float = 0.0  # weight of the crust

    FIXES: tuple[str, ...] = ()  # the corrections that this state was computed with
    # Under the flux form, for the foundation and then the wet fill: a row of void ratios for each cell.
    BETWEEN: tuple[Reals, ...] = ()

    # [1285-1300] the unit numbers, which only the restart file uses
    IN: int = 5
    IOUT: int = 6
    INS: int = 12
    IOUTS: int = 13
    NFLAG: int = 0  # 1 while the original printed the initial conditions; only the restart file uses it


def actual(c: Common) -> Reals:
    """The fill's true void ratios. Below the crust, a node that has been drier is stepped as a wetter one."""
    E = c.fill.E.copy()
    for I in range(1, c.NDT):
        if E[I] > c.fill.ET[I]:
            E[I] = c.fill.ET[I]
    return E
