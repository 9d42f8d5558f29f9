"""HEAVY and GULCH: the share of the overburden that the pore water carries, and swell."""

import numpy as np

from ..fortran.storage import Mask, Reals
from ..lytton.soils import initial_volume, loaded_limit
from .calls import ALFB, QMO, VTP, Call, call
from .common import Common

# quirk: HEAVY's VTI is never set. The published run behaves as if it were huge, which makes ALFP = ALFB.
UNSET_VTI = 1.0e100


def gulch(s: Call, where: Mask) -> None:
    """The vertical strain DV (Eq 2.5). Leaves ALFB, the change of volume per change of water, for HEAVY."""
    soil = s.soil
    loose = where & (s.P < soil.PO)
    volume, WVP = loaded_limit(soil, s.P)
    s.leave(VTP, loose, volume)
    VTI = initial_volume(soil, s.WVI)
    DELW = (s.WV - s.WVI) / 100.0
    # quirk: there is no shrinkage; soil drier than it began does not move.
    swelling = loose & (DELW > 0)
    DELT = (WVP - s.WVI) / 100.0
    S = DELT / (volume - VTI)
    # quirk: nothing stops the formula for soil that began beyond its limit of swell.
    if (swelling & ((DELT <= 0) | (volume <= VTI))).any():
        s.c.met.add("no room")
    # quirk: the exponent QMO is not set to Q for soil that began above air entry, so an earlier one is used.
    s.leave(QMO, loose & (s.WVI < soil.WVA), soil.Q)
    s.leave(QMO, swelling & (soil.Q > S), S)
    DELV = (volume - VTI) * (DELW / DELT) ** s.use(QMO, swelling)
    s.leave(ALFB, loose, np.where(swelling, DELV / DELW, 1.0))
    s.DV = np.where(swelling, DELV * s.c.PCTUP / VTI, 0.0)


def heavy(s: Call, where: Mask) -> tuple[Reals, Reals]:
    """ALFP*P and ALFP*DP, the overburden's additions to T and DTDW; 0 outside `where`."""
    soil = s.soil
    TERM = (1.0 - s.POR) * soil.GAMS
    TH = s.WV * TERM / 100.0
    # quirk: GULCH overwrites P, in inches of water, with the same pressure in psi.
    gulch(s, where)
    # quirk: under more than the swell pressure GULCH sets neither VTP nor ALFB, so earlier ones are used.
    volume, share = s.use(VTP, where), s.use(ALFB, where)
    F1 = np.where(
        soil.ENP != 0, soil.ENP * s.P * volume / (soil.VTF - volume), s.P / (0.435 * soil.AV * (1.0 - s.POR))
    )
    wet = s.WV >= soil.WVA
    SAT = np.where(wet, 1.0, (TH / s.POR) ** soil.R)
    # quirk: above air entry every call updates the porosity, and DSUCT calls twice.
    DTH = (s.WV - soil.WVA) * TERM / 100.0
    s.POR = np.where(where & wet, (soil.PN + DTH) / (1.0 + DTH), s.POR)
    DP = F1 / ((1.0 - TH) * SAT * 0.0361)
    ALFP = share * (1.0 - share * (s.WV - s.WVI) / (volume - UNSET_VTI))
    return np.where(where, ALFP * s.P, 0.0), np.where(where, ALFP * DP, 0.0)


def heave(c: Common, level: int) -> Reals:
    """DVERT: the movement of each column at one J-level, in inches."""
    # quirk: a DO loop runs at least once, so a level below the bottom moves as the bottom does.
    rows = slice(3, max(level, 0) + 4)
    at = c.stations(c.mesh[0], rows)
    done = call(c, at, lambda s: gulch(s, np.ones(len(s.at), bool)), ("DV",))
    note_leftovers(done)
    c.require_finite(done.DV, at, "GULCH's swell")
    DV = done.DV.reshape(c.MX + 1, -1)
    # quirk: the last column is halved where the surface row was meant.
    DV[-1] *= 0.5
    return np.cumsum(c.HY * DV, axis=1)[:, -1]


def note_leftovers(done: Call) -> None:
    for row, quirk in ((QMO, "stale exponent"), (ALFB, "stale share")):
        if done.reads[row].any():
            done.c.met.add(quirk)
