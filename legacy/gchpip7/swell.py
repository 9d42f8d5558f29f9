"""HEAVY and GULCH: the share of the overburden that the pore water carries, and swell."""

from collections.abc import Iterator

import numpy as np

from ..fortran.storage import Mask, Reals
from ..lytton.curves import excess_strain, initial_volume, loaded_limit, swell_exponent
from ..lytton.defects import BEGAN_TOO_WET
from .calls import ALFB, QMO, VTP, Call, call
from .common import Common
from .defects import CAPPED_EXPONENT, HALVED_SURFACE, STALE_EXPONENT, STALE_SHARE

# quirk: unset-vti: the published run behaves as if HEAVY's VTI were huge, which makes ALFP = ALFB.
UNSET_VTI = 1.0e100


def gulch(s: Call, where: Mask) -> None:
    """The vertical strain DV (Eq 2.5). Leaves ALFB, the change of volume per change of water, for HEAVY."""
    soil = s.soil
    loose = where & (s.P < soil.PO)
    volume, WVP = loaded_limit(soil, s.P)
    s.leave(VTP, loose, volume)
    VTI = initial_volume(soil, s.WVI)
    DELW = (s.WV - s.WVI) / 100.0
    # There is no shrinkage: soil drier than it began does not move.
    swelling = loose & (DELW > 0)
    DELT = (WVP - s.WVI) / 100.0
    S = DELT / (volume - VTI)
    # quirk: stale-exponent: QMO is not set to Q for soil that began above air entry.
    # fix: stale-exponent: it is set for all.
    s.leave(QMO, loose if STALE_EXPONENT in s.c.fixed else loose & (s.WVI < soil.WVA), soil.Q)
    # quirk: capped-exponent: S replaces a larger Q whatever its sign, or that of DELT.
    capped = swelling & (soil.Q > S)
    meant = swell_exponent(soil, DELT, S) if capped.any() else S
    if (capped & (meant != S)).any():
        s.c.met.add(CAPPED_EXPONENT)
    # fix: capped-exponent: where the curve does not rise, Q stands.
    s.leave(QMO, capped, meant if CAPPED_EXPONENT in s.c.fixed else S)
    # quirk: swell-limit: nothing stops the formula beyond WVP, or for soil that began beyond it.
    DELV = (volume - VTI) * (DELW / DELT) ** s.use(QMO, swelling)
    s.leave(ALFB, loose, np.where(swelling, DELV / DELW, 1.0))
    s.DV = np.where(swelling, DELV * s.c.PCTUP / VTI, 0.0)


def heavy(s: Call, where: Mask) -> tuple[Reals, Reals]:
    """ALFP*P and ALFP*DP, the overburden's additions to T and DTDW; 0 outside `where`."""
    soil = s.soil
    TERM = (1.0 - s.POR) * soil.GAMS
    TH = s.WV * TERM / 100.0
    # quirk: heavy-units: GULCH overwrites P, in inches of water, with the same pressure in psi.
    gulch(s, where)
    # quirk: stale-share: under more than the swell pressure GULCH sets neither VTP nor ALFB.
    volume, share = s.use(VTP, where), s.use(ALFB, where)
    F1 = np.where(
        soil.ENP != 0, soil.ENP * s.P * volume / (soil.VTF - volume), s.P / (0.435 * soil.AV * (1.0 - s.POR))
    )
    wet = s.WV >= soil.WVA
    SAT = np.where(wet, 1.0, (TH / s.POR) ** soil.R)
    # quirk: heavy-units: above air entry every call updates the porosity, and DSUCT calls twice.
    DTH = (s.WV - soil.WVA) * TERM / 100.0
    s.POR = np.where(where & wet, (soil.PN + DTH) / (1.0 + DTH), s.POR)
    DP = F1 / ((1.0 - TH) * SAT * 0.0361)
    ALFP = share * (1.0 - share * (s.WV - s.WVI) / (volume - UNSET_VTI))
    return np.where(where, ALFP * s.P, 0.0), np.where(where, ALFP * DP, 0.0)


def heaves(c: Common) -> Iterator[tuple[int, Reals]]:
    """The top five J-levels, each with its DVERT."""
    for level in range(c.MY - 4, c.MY + 1):
        yield level, _heave(c, level)


def _heave(c: Common, level: int) -> Reals:
    """DVERT: the movement of each column at one J-level, in inches."""
    # A DO loop runs at least once, so a level below the bottom moves as the bottom does.
    rows = slice(3, max(level, 0) + 4)
    at = c.stations(c.mesh[0], rows)
    done = call(c, at, lambda s: gulch(s, np.ones(len(s.at), bool)), ("DV",))
    note_leftovers(done)
    if not (finite := np.isfinite(done.DV)).all():
        wet = loaded_limit(done.soil, done.P)[1] < done.WVI
        cause = BEGAN_TOO_WET if wet[finite.argmin()] else ""
        c.require_finite(done.DV, at, "GULCH's swell", cause)
    DV = done.DV.reshape(c.MX + 1, -1)
    return np.cumsum(increments(c, DV, fixed=HALVED_SURFACE in c.fixed), axis=1)[:, -1]


def increments(c: Common, DV: Reals, *, fixed: bool) -> Reals:
    """The inches that each station moves, for the strains of the rows up to some level."""
    DUP = c.HY * DV
    if fixed:
        # fix: halved-surface: the surface row is halved.
        DUP[:, c.MY :] *= 0.5
    else:
        # quirk: halved-surface: the last column is halved where the surface row was meant.
        DUP[-1] *= 0.5
    return DUP


def excess(c: Common) -> Reals:
    """After the heave of the surface: the inches at each station that lie outside the swell curve."""
    at = c.stations(*c.mesh)
    strain = excess_strain(c.soil_at(at), c.overburden(at), c.WVI.take(at), c.DV.take(at), c.PCTUP)
    return increments(c, strain.reshape(c.MX + 1, -1), fixed=HALVED_SURFACE in c.fixed)


def note_leftovers(done: Call) -> None:
    if (stale := done.reads[QMO]).any() and (done.leftovers[QMO] != done.soil.Q)[stale].any():
        done.c.met.add(STALE_EXPONENT)
    if done.reads[ALFB].any():
        done.c.met.add(STALE_SHARE)
