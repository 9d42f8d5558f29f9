"""Checking a problem's heads, water and heave against what must hold."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...engine.findings import Doubt
from ...fortran.storage import Mask, Reals
from ..problem import Tables
from ..stations import station_name
from .balance import Balance, Pipe

# A suction may pass its limit by this share of the limit, and this many inches, before it is doubted.
_HEAD_SHARE, _HEAD_INCHES = 0.5, 12.0
# This share of the water moved, or this many inches, may appear or vanish.
_WATER_SHARE, _WATER_INCHES = 0.35, 0.02
# This share of the heave, or this many inches, may lie outside the swell curve.
_SWELL_SHARE, _SWELL_INCHES = 0.1, 0.01

SHORTER_STEP = "a shorter step HT, with ITIME raised to match; `soildeck audit` shows what that does"
_OTHER_CURVE = "a lower ENP, or a higher PO, VTF or WVF, so that the soil's swell curve ends further on"


class _Event(NamedTuple):
    size: float
    K: int
    station: int  # in the flattened mesh
    words: str = ""


class Watch:
    """Follows one problem. Arrays cover the mesh."""

    def __init__(self, problem: Tables, balance: Balance, height: Reals) -> None:
        """`height` is that of each station, or 0 where gravity does not act."""
        self.problem, self.balance, self._height = problem, balance, height
        self.remedies: dict[str, None] = {}  # for the defects that may be to blame, in the order found
        self.swell_advice = _OTHER_CURVE
        self._range = (np.inf, -np.inf)  # of the total heads at the start, and imposed since
        self.heave = 0.0  # the greatest so far
        self._moved = 0.0  # the most water that the stations have gained and lost, added without sign
        self._T: Reals | None = None  # after the latest step
        # A wild head that passes is doubted only if it was positive, or stood at a step with results.
        self._wild = self._heads_matter = False
        # For each check, the steps that were worse than all before.
        self._heads: list[_Event] = []
        self._leaks: list[_Event] = []
        self._swells: list[_Event] = []

    def impose(self, T: Reals, held: Mask, sloped: Sequence[Mask], gradients: Sequence[Reals]) -> None:
        """The suctions and conditions at the first step, or after a change."""
        self.balance.impose(held, sloped, gradients)
        self._sloped = np.nonzero(np.any(sloped, axis=0))
        # A steep gradient may drive the head at its own station anywhere; gravity alone, only up to 0.
        steep = np.any([along & (np.abs(g) > 1) for along, g in zip(sloped, gradients, strict=True)], axis=0)
        self._driven = np.where(steep, np.inf, 0.0)[self._sloped]
        head = T + self._height
        self._admit(head if self._T is None else head[held & (self._T != T)])

    def _admit(self, heads: Reals) -> None:
        low, high = self._range
        wider = (float(heads.min(initial=low)), float(heads.max(initial=high)))
        if wider != self._range:
            self._range = wider
            self._lowest, self._highest = (head - self._height for head in wider)
            self._floor = self._lowest - _HEAD_SHARE * np.abs(self._lowest) - _HEAD_INCHES
            self._ceiling = self._highest + _HEAD_SHARE * np.abs(self._highest) + _HEAD_INCHES

    def heads(self, K: int, T: Reals) -> None:
        """Flow evens heads out, so none may leave the range of the initial and imposed ones."""
        self._T = T
        if self._driven.size:
            self._admit(np.minimum(T[self._sloped], self._driven) + self._height[self._sloped])
        self._wild = bool((wild := (T > self._ceiling) | (T < self._floor)).any())
        if self._wild:
            self._heads_matter |= bool((T[wild] > 0).any())
            limit = np.clip(T, self._lowest, self._highest)
            beyond = np.abs(T - limit) * wild
            n = int(beyond.argmax())
            if not self._heads or beyond.flat[n] > self._heads[-1].size:
                side = "more" if T.flat[n] > limit.flat[n] else "less"
                words = (
                    f"the suction T reaches {T.flat[n]:+.4g} in at step {K}, where the initial and imposed "
                    f"heads allow no {side} than {limit.flat[n]:+.4g}"
                )
                self._heads.append(_Event(beyond.flat[n], K, n, words))

    def water(self, K: int, before: Reals, T: Reals, rise: Reals, pipes: Sequence[Pipe]) -> None:
        balance = self.balance
        balance.step(self.problem.table2.HT, before, T, rise, pipes)
        gaps = np.abs(balance.gaps)
        self._moved = max(self._moved, np.abs(balance.stored).sum())
        if (gap := gaps.sum()) > (1.01 * self._leaks[-1].size if self._leaks else _WATER_INCHES):
            words = (
                f"by step {K} the soil has stored {balance.stored.sum():.3g} in of water and "
                f"{balance.brought.sum():.3g} in have entered it; station by station, {gap:.3g} in of "
                "water have appeared or vanished"
            )
            self._leaks.append(_Event(gap, K, int(gaps.argmax()), words))

    def swell(self, K: int, heave: Reals, excess: Reals) -> None:
        """The heave of each column, and the inches of it that lie outside the curve at each station."""
        self._heads_matter |= self._wild
        self.heave = max(self.heave, np.abs(heave).max())
        columns = np.atleast_1d(excess.sum(axis=-1))
        worst = int(columns.argmax())
        allowed = max(_SWELL_SHARE * np.abs(heave).max(), _SWELL_INCHES)
        if columns[worst] > (self._swells[-1].size if self._swells else allowed):
            words = (
                f"at step {K} the surface heaves {heave[worst]:.4g} in, and {columns[worst]:.4g} in of swell "
                "lie outside what the soil's curve allows"
            )
            self._swells.append(_Event(columns[worst], K, int(excess.argmax()), words))

    def no_swell(self, K: int, station: int) -> None:
        """GULCH failed at a step where the original does not call it."""
        self._swells.append(_Event(np.inf, K, station, f"at step {K} the heave has no finite value"))

    def place(self, K: int, station: int) -> str:
        name = station_name(np.unravel_index(station, self._height.shape))
        return f"problem {self.problem.name}, from {self.problem.when(K)}, at {name}"

    def leaks(self, inches: float) -> list[_Event]:
        """The steps at which more than so much water had appeared or vanished."""
        return [leak for leak in self._leaks if leak.size > inches]

    def doubts(self) -> Iterator[Doubt]:
        advice = "; or ".join([*self.remedies, SHORTER_STEP])
        heads = self._heads if self._heads_matter else []
        leaks = self.leaks(_WATER_SHARE * self._moved)
        for name, events, remedy in (
            ("head", heads, advice),
            ("water", leaks, advice),
            ("swell", self._swells, advice if heads or leaks else self.swell_advice),
        ):
            if events:
                yield Doubt(name, self.place(events[0].K, events[0].station), events[-1].words, remedy)
