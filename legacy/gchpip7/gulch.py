"""GULCH: the swell of many stations at once.

Its branches have become masks. tests/gchpip7/plain_gulch.py has it station by station, as it is listed.
"""

import numpy as np

from ..fortran.storage import Mask
from ..lytton.curves import initial_volume, loaded_limit
from .calls import ALFB, QMO, VTP, Call
from .defects import CAPPED_EXPONENT, STALE_EXPONENT

# original: GULCH


def gulch(s: Call, where: Mask) -> None:
    """The vertical strain DV. Leaves ALFB, the change of volume per change of water, for HEAVY."""
    soil = s.soil
    # [1720] no swell under the swell pressure or more
    loose = where & (s.P < soil.PO)
    # [1725] the volume and the water content at which swell ends under this load
    volume, WVP = loaded_limit(soil, s.P)
    s.leave(VTP, loose, volume)
    # [1730-1750] the initial volume
    VTI = initial_volume(soil, s.WVI)
    # [1760-1731] the gain of water
    DELW = (s.WV - s.WVI) / 100.0
    # There is no shrinkage: soil drier than it began does not move.
    swelling = loose & (DELW > 0)
    # [1735-1736] the exponent of the swell curve
    DELT = (WVP - s.WVI) / 100.0
    S = DELT / (volume - VTI)
    # quirk: stale-exponent: QMO is not set to Q for soil that began above air entry.
    # fix: stale-exponent: it is set for all.
    s.leave(QMO, loose if STALE_EXPONENT in s.c.fixes else loose & (s.WVI < soil.WVA), soil.Q)
    # quirk: capped-exponent: S replaces a larger Q whatever its sign, or that of DELT.
    capped = swelling & (soil.Q > S)
    # fix: capped-exponent: where the curve does not rise, Q stands (Eq 2.7).
    s.leave(QMO, capped, np.where((DELT > 0) & (S > 0), S, soil.Q) if CAPPED_EXPONENT in s.c.fixes else S)
    # [1737-1770] the swell (Eq 2.5)
    # quirk: swell-limit: nothing stops the formula beyond WVP, or for soil that began beyond it.
    DELV = (volume - VTI) * (DELW / DELT) ** s.use(QMO, swelling)
    s.leave(ALFB, loose, np.where(swelling, DELV / DELW, 1.0))
    s.DV = np.where(swelling, DELV * s.c.PCTUP / VTI, 0.0)
