"""Following Tables 5 and 6 as they are read, to warn of a Table 6 card that wets the soil."""

import numpy as np

from ..fortran.record import Record
from ..fortran.storage import Reals
from .curves import humidy, suction_at, water_at
from .defects import TABLE6_RESETS
from .soils import Soil, gather

Region = tuple[slice, ...]

_WETTER = 1.0  # percent


class Start:
    """The initial state, with HEAVY left out. WV is 0 where none is given, and NaN where it was held."""

    def __init__(self, soils: list[Soil], KURV: Reals, *, held: bool) -> None:
        self._soils, self._index = soils, KURV.astype(np.intp) - 1
        self.WV: Reals = np.full(KURV.shape, np.nan if held else 0.0)
        self._T = self.WV.copy()
        self._stale = np.zeros(KURV.shape, bool)  # where T has yet to follow WV; most decks never ask

    @property
    def T(self) -> Reals:
        if (stale := self._stale).any():
            self._T[stale] = suction_at(gather(self._soils, self._index[stale]), self.WV[stale])
            stale[:] = False
        return self._T

    def set_water(self, region: Region, WV: Reals | float) -> None:
        self.WV[region], self._stale[region] = WV, True

    def set_suction(self, region: Region, T: Reals | float) -> None:
        self.T[region] = T
        self.WV[region] = water_at(gather(self._soils, self._index[region]), self.T[region])

    def table5(self, card: Record, region: Region, rise: Reals) -> None:
        if card.KAT == 1:
            self.set_water(region, self.WV[region] + card.WV1 + rise)
        else:
            self.set_suction(region, self.T[region] + card.T1 + rise)

    def natural(self) -> Reals:
        """The water contents so far; for a station with none, that of its wettest neighbour."""
        beside = np.zeros_like(self.WV)
        for axis in range(self.WV.ndim):
            WV, most = np.moveaxis(self.WV, axis, 0), np.moveaxis(beside, axis, 0)
            most[1:] = np.maximum(most[1:], WV[:-1])
            most[:-1] = np.maximum(most[:-1], WV[1:])
        return np.where(self.WV != 0, self.WV, np.where(beside != 0, beside, np.nan))

    def table6(self, card: Record, region: Region, natural: Reals, *, adds: bool) -> None:
        """A card that sets a water content, a suction or a humidity."""
        if card.KASE == 1:
            self.set_water(region, card.WV1 + (self.WV[region] if adds else 0.0))
        elif card.KASE == 2:
            self.set_suction(region, card.T1 + (self.T[region] if adds else 0.0))
        else:
            self.set_suction(region, humidy(card.TE, card.H1))
        before, after = natural[region], self.WV[region]
        if (after - before > _WETTER).any():
            n = np.nanargmax(after - before)
            detail = f"from {before.flat[n]:.3g} to {after.flat[n]:.3g} % here; wet it with Table 9 instead"
            TABLE6_RESETS.at(card, {1: "WV1", 2: "T1"}.get(card.KASE, "H1"), detail)
