"""DESIC: a month of drying, taken from the top nodes of the fill."""

from typing import NamedTuple

import numpy as np

from ..engine.findings import Fixes
from ..fortran.storage import Reals
from .common import Common, actual, void_ratio
from .defects import EFFICIENCY
from .stress import intgrl

ALL_DRY = "ALL POINTS AT DL OR EFINAL--REFORMULATE"
TOO_FEW = "LESS THAN 4 POINTS NOT AT DL--REFORMULATE"
_SPENT = 0.0001  # drying that is too little to pass on to the next node


class Month(NamedTuple):
    """How DESIC ended."""

    message: str  # for the listing, if the nodes ran out
    weighed: bool  # whether it reached the weighing of the crust


def desic(c: Common, fixes: Fixes) -> Month:
    fill, message, weighed = c.fill, "", False
    # original: DESIC
    # [5905-5915] recover the true void ratios
    # quirk: buried-crust: the true void ratios replace the working ones, and come back only as far as EFIN.
    fill.E[:] = actual(c)
    # [5930-5985] the month's net drying
    c.DTIM += c.TPM
    FINT = intgrl(fill.E, c.DZ, c.E4)
    depth = fill.Z[-1] + FINT[-1] - fill.Z - FINT  # of each node, before this month's drying
    CT = depth[c.NDT - 1]  # thickness of the crust
    c.CSET = c.VRINT - FINT[c.NDT - 1]
    c.SETC += c.CSET
    c.M, c.MM = c.M % 12 + 1, 2
    EVEFF = c.CE * (1.0 - CT / c.H2)  # efficiency of evaporation
    c.EP[c.M - 1] = (c.PEP[c.M - 1] - (1.0 - c.DREFF) * c.RF[c.M - 1]) * EVEFF
    c.DSET = c.EP[c.M - 1] - c.CSET - c.DSC
    c.DSC = 0.0
    # [5990-6010] whether there is any, and which stage takes it
    if c.DSET > 0 and CT < c.H2:
        c.SETD += c.DSET
        # The lowest four nodes are never dried; but a DO loop runs once, so the top one always can be.
        downward = range(c.ND - 1, min(3, c.ND - 2), -1)
        if fill.E[-1] < c.SL or not _first_stage(c, downward, depth):
            message = _second_stage(c, downward, depth, EVEFF, fixes)
            # quirk: untaken-drying: after a message SETD still counts it, and the crust is not weighed.
            if weighed := not message and c.NDT < c.ND:
                _weigh_crust(c)
                _lower_water_table(c)

    # [6710-6715] the integral of void ratio, for next month
    c.VRINT = intgrl(fill.E, c.DZ, c.E4)[c.NDT - 1]
    # [6730-6750] the working void ratios
    for I in range(1, c.NDT):
        fill.ET[I] = fill.E[I]
        if fill.E[I] < fill.EFIN[I]:
            fill.E[I] = fill.EFIN[I]
        fill.F[I] = fill.E[I]
    return Month(message, weighed)


def _dry(c: Common, II: int, limit: float) -> bool:
    """Take DSET from a node. If that brings it to the limit, leave the rest in DSET and return True."""
    # [6090-6135] take the drying from a node; 6205-6225 and 6270-6305 do the same for DL
    E = c.fill.E
    share = 2.0 if II == c.ND - 1 else 1.0  # the top node stands for half a cell
    DEAV = c.DSET / c.DZ * share
    if E[II] - DEAV > limit:
        E[II] -= DEAV
        return False
    c.DSET = (DEAV - E[II] + limit) / share * c.DZ
    E[II] = limit
    return True


def _first_stage(c: Common, downward: range, depth: Reals) -> bool:
    """Dry toward the saturation limit. Return whether that used up the month's drying."""
    # [6025-6050] find the highest node that can dry to SL
    for II in downward:
        if c.fill.EFIN[II] < c.SL:
            return False
        if c.fill.E[II] > c.SL:
            # [6065-6075] the depth of first-stage drying
            if depth[II] > c.H2 * (c.SL / c.DL):
                return False
            # [6140-6145] go on to the next node, if drying is left
            if not _dry(c, II, c.SL) or c.DSET <= _SPENT:
                return True
    return False


def _second_stage(c: Common, downward: range, depth: Reals, EVEFF: float, fixes: Fixes) -> str:
    """Dry toward the desiccation limit, which makes crust. Return a message if the nodes run out."""
    E, EFIN, PS = c.fill.E, c.fill.EFIN, c.fill.PS
    # [6160-6185] find the highest node that can dry to DL
    for II in downward:
        if EFIN[II] < c.DL:
            return ALL_DRY
        if E[II] <= c.DL:
            continue
        # [6200-6265] a node that dries part of the way, and its saturation
        c.NDT = II + 1
        if not _dry(c, II, c.DL):
            RL = min(EFIN[II], c.SL)
            PC = 1.0 if E[II] >= RL else (E[II] - c.DL) / (RL - c.DL)
            PS[II] = c.SAT + (1.0 - c.SAT) * PC
            return ""
        # [6270-6310] a node that reaches DL joins the crust
        c.NDT = II
        EFIN[II], PS[II], PS[II - 1] = c.DL, c.SAT, 1.0
        c.SETD -= c.DSET
        # [6325-6355] the thicker crust dries less
        if (CT := depth[II - 1]) >= c.H2:
            return ""
        # quirk: drying-efficiency: EVEFF stays the month's first, though DSET has been scaled since.
        REF = c.CE * (1.0 - CT / c.H2)
        c.DSET *= REF / EVEFF
        if EFFICIENCY in fixes:  # fix: drying-efficiency: DSET is now that of the efficiency REF.
            EVEFF = REF
        c.SETD += c.DSET
        if not c.DSET > _SPENT:
            return ""
    return TOO_FEW


def _weigh_crust(c: Common) -> None:
    """QDF and the crust's stresses, and the water that it has lost by desaturation."""
    fill = c.fill
    # [6380-6470] the crust's weight, and its loss of saturation
    E, PS = fill.E, np.nan_to_num(fill.PS)  # a saturation that is not set is 0
    c.QDF = AEV1 = 0.0
    for I in reversed(range(c.NDT - 1, c.ND - 1)):
        IJ = I + 1
        fill.EFFSTR[IJ] = fill.TOTSTR[IJ] = c.QDF
        fill.U[IJ] = fill.U0[IJ] = fill.UW[IJ] = 0.0
        EAV = (E[I] + E[IJ]) / 2.0
        SAV = (PS[I] + PS[IJ]) / 2.0
        AEV1 += c.DZ * EAV * (1.0 - SAV)
        c.QDF += c.DZ * (c.GS + EAV * c.GW * SAV)
    c.DSC = AEV1 - c.AEV
    c.AEV = AEV1


def _lower_water_table(c: Common) -> None:
    """The final void ratios under the crust, whose underside drains at once."""
    fill, bed, top = c.fill, c.bed, c.NDT - 1
    # [6490-6540] the fill's final void ratios under the crust
    fill.EFIN[: c.NDT] = void_ratio(fill.soil, c.QDF + c.GC * fill.Z[top] - c.GC * fill.Z[: c.NDT])
    # [6555-6570] the upper boundary
    V = fill.E[top]
    fill.E[top] = fill.F[top] = min(V, fill.EFIN[top])
    c.DSC += (V - fill.E[top]) * c.DZ
    if bed:
        # [6595-6640] the foundation's final void ratios
        bed.EFIN = void_ratio(bed.soil, c.ELL1 * c.GC1 + fill.Z[top] * c.GC + c.QDF - bed.Z * c.GC1)
