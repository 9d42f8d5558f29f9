"""The doubts and the defects that both programs look for in a problem's heads, water and heave."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...engine.findings import Check, Defect
from ...engine.job import Job
from ...fortran.storage import Mask, Reals
from ..curves import curve_rises, full_swell
from ..defects import GRADIENT, HEAVY, OPEN_END, SWELL_LIMIT
from ..problem import Tables, some_stations, station_name
from ..soils import Soil
from .balance import Balance, Pipe
from .mesh_error import MeshError

SLIGHT = 1e-4  # inches of heave or water, below which a defect is not worth a warning
_SEEPAGE = 0.01  # the inches of water through a top, perhaps meant as sealed, that are warned of
# A suction may pass its limit by this share of the limit, and this many inches, before it is doubted.
_HEAD_SHARE, _HEAD_INCHES = 0.5, 12.0
# This share of the water moved, or this many inches, may appear or vanish.
_WATER_SHARE, _WATER_INCHES = 0.35, 0.02
# This share of the heave, or this many inches, may lie outside the swell curve.
_SWELL_SHARE, _SWELL_INCHES = 0.1, 0.01
_WETTED = 0.1  # the percent of water that soil beyond its swell curve may gain with no warning
# The mesh may add this share of the heave, or this many inches, by its estimate.
_MESH_SHARE, _MESH_INCHES = 1 / 6, 0.001
_INSTANT = (
    60.0  # seconds: a problem as short as this only reads the soil's curves, and its mesh is not judged
)

SHORTER_STEP = "a shorter step HT, with ITIME raised to match; `soildeck audit` shows what that does"
HEAD = Check(
    "head",
    "a total head lies far outside the range of those at the start and on the boundaries, which no flow can "
    "cause: the calculation has overshot, and the heave may be far too large",
    SHORTER_STEP,
)
WATER = Check(
    "water",
    f"over {100 * _WATER_SHARE:.0f} % of the water that moved has appeared or vanished, station by station, "
    "without flowing there by Darcy's law; so the water contents, and the heave, are wrong",
    f"any remedy that the doubt names, such as --fix gradient-boundary; or {SHORTER_STEP}",
)
SWELL = Check(
    "swell",
    f"over {100 * _SWELL_SHARE:.0f} % of the heave lies outside the soil's swell curve, where the formula "
    "means nothing: the soil began wetter, or became wetter, than the end of that curve under its load",
    f"--fix {SWELL_LIMIT.name}, which stops swell at the end of the curve; `soildeck check` shows where that "
    "is, and with --plot draws the curves",
)
MESH = Check(
    "mesh",
    "the stations are too far apart for the depth that the water has reached: by an estimate made during "
    "the run, the final heave is over 20 % from what a fine mesh would give, and usually too large",
    "stations half as far apart, with a quarter of the step HT; `soildeck audit` finds the converged heave",
)
CHECKS = (HEAD, WATER, SWELL, MESH)

_REMEDIES = {
    OPEN_END: "a condition at every boundary station",
    GRADIENT: f"--fix {GRADIENT.name}",
    HEAVY: "KLH = 1, since HEAVY does not conserve water",
}


def excess_strain(soil: Soil, P: Reals, WVI: Reals, DV: Reals, PCTUP: float) -> Reals:
    """How far GULCH's strain lies outside its curve, which runs from no swell to VTP."""
    most = full_swell(soil, P, WVI) * PCTUP
    return np.asarray(np.abs(DV - np.clip(DV, np.minimum(most, 0.0), np.maximum(most, 0.0))))


def _effect(share: float) -> str:
    """What the mesh has done, from the share of the heave that it has added."""
    if np.isinf(share):
        return "so that one station holds most of the swell"
    size = f"about {5 * round(20 * abs(share))} %" if abs(share) < 0.5 else "much"
    return f"and {'accounts for' if share > 0 else 'has lost'} {size} of the heave"


class _Event(NamedTuple):
    size: float
    K: int
    station: int  # in the flattened mesh
    words: str = ""


class Evidence:
    """What a program's Observer has gathered against one problem. Arrays cover the mesh."""

    def __init__(
        self, job: Job, problem: Tables, balance: Balance, height: Reals, gardner: Sequence[Reals]
    ) -> None:
        """`height` is that of each station, or 0 where gravity does not act. `gardner` is AK, BK and EN."""
        self.job, self.problem, self.balance, self._height = job, problem, balance, height
        ITIME, HT = problem.table2.ITIME, problem.table2.HT
        # HEAVY does not conserve water, and the audit's ever finer runs need no estimate.
        judged = problem.table1.KLH == 1 and ITIME * HT > _INSTANT and not job.converging
        self._mesh_error = MeshError(balance, ITIME, HT, *gardner) if judged else None
        self._coarse: _Event | None = None
        self.gradients = np.zeros(height.shape, bool)  # the boundary stations that have had one
        self._tied = self.gradients.copy()  # those, and their inner neighbours
        self.remedies: dict[str, None] = {}  # for the defects that may be to blame, in the order found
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

    def inches(self, value: float, digits: str = ".3g") -> str:
        """A length for a message, in the run's units."""
        return self.job.units.show(value, "in", digits)

    def defect(self, defect: Defect, detail: str = "", remedy: str = "") -> None:
        """A defect touches this problem. A `remedy` is offered if the flow is doubted."""
        self.job.defect(defect, f"problem {self.problem.name}: {detail}" if detail else "")
        if (remedy := remedy or _REMEDIES.get(defect, "")) and defect not in self.job.fixes:
            self.remedies[remedy] = None

    def impose(self, T: Reals, held: Mask, sloped: Sequence[Mask], gradients: Sequence[Reals]) -> None:
        """The suctions and conditions at the first step, or after a change."""
        self.balance.impose(held, sloped, gradients)
        self._sloped = np.nonzero(anywhere := np.any(sloped, axis=0))
        for axis in range(T.ndim):
            given, gradient, tied = (np.moveaxis(a, axis, 0) for a in (anywhere, self.gradients, self._tied))
            for end, inner in ((0, 1), (-1, -2)):
                gradient[end] |= given[end]
                tied[end] |= given[end]
                tied[inner] |= given[end]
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
                    f"the suction T reaches {self.inches(T.flat[n], '+.4g')} at step {K}, where the initial "
                    f"and imposed heads allow no {side} than {self.inches(limit.flat[n], '+.4g')}"
                )
                self._heads.append(_Event(beyond.flat[n], K, n, words))

    def water(
        self, K: int, before: Reals, T: Reals, rise: Reals, pipes: Sequence[Pipe], DTDW: ArrayLike
    ) -> None:
        """Enter a step in the water balance."""
        balance = self.balance
        balance.step(self.problem.table2.HT, before, T, rise, pipes)
        if self._mesh_error:
            self._mesh_error.step(before, DTDW, pipes, GRADIENT not in self.job.fixes and self._tied)
        gaps = np.abs(balance.gaps)
        self._moved = max(self._moved, np.abs(balance.stored).sum())
        if (gap := gaps.sum()) > (1.01 * self._leaks[-1].size if self._leaks else _WATER_INCHES):
            words = (
                f"by step {K} the soil has stored {self.inches(balance.stored.sum())} of water and "
                f"{self.inches(balance.brought.sum())} have entered it; station by station, "
                f"{self.inches(gap)} of water have appeared or vanished"
            )
            self._leaks.append(_Event(gap, K, int(gaps.argmax()), words))

    def swell(self, K: int, heave: Reals, excess: Reals) -> None:
        """The heave of each column, and the inches of it that lie outside the curve at each station."""
        self._heads_matter |= self._wild
        self.heave = max(self.heave, np.abs(heave).max())
        columns = np.atleast_1d(excess.sum(axis=-1))
        worst = int(columns.argmax())
        if (most := columns[worst]) > SLIGHT:
            self.defect(SWELL_LIMIT, f"by {self.inches(most)} at step {K}, the first output that it touches")
        allowed = max(_SWELL_SHARE * np.abs(heave).max(), _SWELL_INCHES)
        if most > (self._swells[-1].size if self._swells else allowed):
            words = (
                f"at step {K} the surface heaves {self.inches(heave[worst], '.4g')}, and "
                f"{self.inches(most, '.4g')} of swell lie outside what the soil's curve allows"
            )
            self._swells.append(_Event(most, K, int(excess.argmax()), words))

    def unmoved(self, soil: Soil, P: Reals, WVI: Reals, WV: Reals) -> None:
        """Say where the corrected GULCH keeps wetted soil still, since a wrong constant would do the same."""
        if SWELL_LIMIT in self.job.fixes:
            still = (P < soil.PO) & ~curve_rises(soil, P, WVI) & (WV > WVI + _WETTED)
            if stations := some_stations(still.reshape(self._height.shape)):
                self.job.warn(
                    f"problem {self.problem.name}: the soil at {stations} is wetted but does not swell, as "
                    "it began beyond the end of its swell curve; `soildeck check` shows where that ends",
                    once=f"unmoved in {self.problem.name}",
                )

    def mesh(self, T: Reals, WV: Reals, strain: Reals, gulch: Callable[[Reals], Reals]) -> None:
        """Judge the mesh at the last step. `gulch` gives the strains of other water contents."""
        if not (self._mesh_error and self.balance.steps and strain.any()):
            return
        try:
            share, station = self._mesh_error.share(T, strain, gulch(WV - self._mesh_error.excess))
        except (ArithmeticError, ValueError):  # soil outside its swell curve, which has its own doubt
            return
        heave = np.abs(strain.sum(axis=-1)).max() * self.balance.axes[-1].h
        if abs(share) > _MESH_SHARE and min(abs(share), 1.0) * heave > _MESH_INCHES:
            words = f"the mesh is too coarse for the wetted depth, {_effect(share)}"
            self._coarse = _Event(share, self.problem.table2.ITIME, station, words)

    def no_swell(self, K: int, station: int) -> None:
        """GULCH failed at a step where the original does not call it."""
        self._swells.append(_Event(np.inf, K, station, f"at step {K} the heave has no finite value"))

    def place(self, K: int, station: int, word: str = "from") -> str:
        name = station_name(np.unravel_index(station, self._height.shape))
        return f"problem {self.problem.name}, {word} {self.problem.when(K)}, at {name}"

    def leaks(self, inches: float) -> list[_Event]:
        """The steps at which more than so much water had appeared or vanished."""
        return [leak for leak in self._leaks if leak.size > inches]

    def conclude(self) -> None:
        """Give the job this problem's doubts, and what its gradients have done."""
        if self.gradients.any():
            self._judge_gradients()
        advice = "; or ".join([*self.remedies, SHORTER_STEP])
        heads = self._heads if self._heads_matter else []
        leaks = self.leaks(_WATER_SHARE * self._moved)
        # Stopping the swell would only hide a flow that has gone astray, so that comes first.
        for_swell = f"{advice}. If this doubt remains: {SWELL.advice}" if heads or leaks else SWELL.advice
        for check, events, remedy in (
            (HEAD, heads, advice),
            (WATER, leaks, advice),
            (SWELL, self._swells, for_swell),
        ):
            if events:
                where = self.place(events[0].K, events[0].station)
                self.job.doubt(check.doubt(where, events[-1].words, remedy))
        # The estimate means nothing once the flow or the swell has gone astray.
        if self._coarse and not (heads or leaks or self._swells):
            where = self.place(self._coarse.K, self._coarse.station, "at")
            self.job.doubt(MESH.doubt(where, self._coarse.words))

    def _judge_gradients(self) -> None:
        balance, stations = self.balance, some_stations(self.gradients)
        if GRADIENT in self.job.fixes:
            if (seeped := balance.seeped.max()) > _SEEPAGE and balance.stored.max() > SLIGHT:
                self.job.warn(
                    f"problem {self.problem.name}: a gradient of 0 does not seal the top: gravity has "
                    f"carried up to {self.inches(seeped)} of water through it; -1 seals a top or a bottom",
                    once=f"seepage in {self.problem.name}",
                )
        elif not balance.steps:
            self.defect(GRADIENT, stations)
        elif (gap := np.abs(balance.gaps[self._tied]).sum()) > SLIGHT:
            self.defect(GRADIENT, f"{self.inches(gap)} of water appeared or vanished beside {stations}")
