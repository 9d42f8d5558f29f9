"""Watching a run: its tables and headline results, the defects that touch it, and its doubts."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...engine import job as engine
from ...engine.findings import Defect
from ...engine.history import Output, give_history, time_in_key
from ...fortran.storage import Reals
from ...tables import Schema
from .. import defects
from ..cards import STRESS, TIME
from ..common import Common, Period, actual
from ..deck import Deck
from ..desic import Month
from ..fdifeq import Explicit, Scheme, Steps
from ..listing import elevation
from ..reset import carries_on
from ..stress import intgrl
from .doubts import BuriedCrust, Comparison, length, when
from .tables import ELEVATION, NODE, PROFILE, SETTLEMENT, SURFACE, TOTALS
from .unit_systems import system

_SAMPLES = 250  # of the surface in one run
_STRIDE = 16  # the fewest explicit steps between two of them, and enough to see an oscillation
_SWING = 1e-4  # a change of void ratio that would show in the listing
_LISTED = 3  # occasions that one warning names
_TURNS = 4  # reversals within a batch of steps that make an oscillation
_LATE = 1.01  # a print later than this is warned of
_SLIGHT = 1e-3  # a lift that is rounded by a smaller share is left out of the summary
_SAME = 2e-5  # values this close are equal to the six digits of a restart file


def sampling_stride(steps: int) -> int:
    """The explicit steps from one sample of the surface to the next."""
    return max(-(-steps // _SAMPLES), _STRIDE)


class Observer(engine.Observer):
    """Make it once the initial conditions are set, or restored."""

    def __init__(self, job: engine.Job, c: Common, deck: Deck) -> None:
        self.job, self.c, self.deck = job, c, deck
        self._K = c.NM - 1  # the last print
        self._occasions: defaultdict[Defect, list[str]] = defaultdict(list)
        self._samples: list[tuple[float, ...]] = []  # of the surface, since the last print
        self._prints: list[tuple[float, float, float, float]] = []  # TPRINT, SETT, SETT1 and ELEV
        self._lift_error = 0.0  # the greatest share by which a lift has been rounded
        self._load = self._load_on_base()
        self._before = c.ND, c.NDT, c.TPRINT
        self._record()

    def start(self, scheme: Scheme) -> None:
        c, job, last = self.c, self.job, self.deck.periods[-1]
        self._stride = scheme.stride if isinstance(scheme, Explicit) else 0
        self._explicit = bool(self._stride)
        self._began = self._sampled = c.TIME
        self._span = (c.TAU * last.NNN if self._explicit else last.TPRINT) - c.TIME
        if self.deck.continues and not c.FIXES:
            job.defect(defects.SIX_DIGITS, slight=True)
        self._comparison = Comparison(job, c, self.deck, scheme)
        self._crust = BuriedCrust(job, c, scheme)

    def change(self, period: Period, made: bool) -> None:
        """Before RESET begins a period, and again when it has `made` its changes."""
        if made:
            self._period_begun()
            if self.c.HDF1 > 0:
                self._sample(*self._heights())
            return
        if self._K > 0:
            self._print_ended(period)
        self._crust.before(period)

    def step(self, event: Steps | Month) -> None:
        c = self.c
        if isinstance(event, Month):
            self._month_dried(event)
        else:
            self.job.at(self._place(), (c.TIME - self._began) / self._span if self._span > 0 else 1.0)
            self._steps_taken(event)
            if event.month_ends:
                return
        if self._explicit:
            due = (c.NNN - 1) % self._stride == 0
        else:
            due = self._sampled + self._span / _SAMPLES <= c.TIME
        if due and self.job.printing and c.TIME < c.TPRINT:
            self._sampled = c.TIME
            self._sample(*self._heights())

    def output(self, period: Period, unstable: bool) -> None:
        c = self.c
        self._K += 1
        self._prints.append((c.TPRINT, c.SETT, c.SETT1, elevation(c, c.fill.XI[-1], c.SETT1)))
        self._printed(unstable)
        self._record()
        self._comparison.printed(period)
        if not self.job.converging or period is self.deck.periods[-1]:
            self._crust.printed(period)

    def finish(self, error: BaseException | None = None) -> None:
        job = self.job
        if isinstance(error, ArithmeticError):
            job.at(self._place())
        self._keep_samples()
        self._comparison.report()
        for defect, occasions in self._occasions.items():
            more = f" and {len(occasions) - _LISTED} more" if len(occasions) > _LISTED else ""
            slight = defect is defects.LIFT_ROUNDING and self._lift_error < _SLIGHT
            job.defect(defect, ", ".join(occasions[:_LISTED]) + more, slight=slight)
        if error is None:
            self._give_headlines()

    def _give_headlines(self) -> None:
        c, job = self.c, self.job
        unit = {**system(c.GW, c.TPM), **dict(job.units.of_deck)}.get(TIME, "")
        times, SETT, SETT1, ELEV = zip(*self._prints, strict=True)

        def outputs(values: Sequence[float]) -> list[Output]:
            pairs = zip(times, values, strict=True)
            return [Output(time_in_key(time, unit), self._when(time), value) for time, value in pairs]

        give_history(job, SETTLEMENT._replace(meaning="settlement of the fill"), outputs(SETT))
        if c.bed:
            of_ground = SETTLEMENT._replace(meaning="settlement of the foundation")
            give_history(job, of_ground, outputs(SETT1), "foundation")
        give_history(job, ELEVATION, outputs(ELEV), size=float)  # the highest, whatever the datum

    def _when(self, time: float, digits: str = "g") -> str:
        return when(self.job.units, time, digits)

    def _now(self) -> str:
        return self._when(self.c.TIME, ".5g")

    def _place(self) -> str:
        return f"{self._when(self.c.TIME, '.6g')}, step {self.c.NNN - 1}"

    # The tables.

    def _record(self) -> None:
        c = self.c
        key = {"K": self._K, "TIME": c.TIME}
        totals = {column.name: getattr(c, column.name) for column in TOTALS.columns[2:-1]}
        self._add(TOTALS, **key, **totals, ELEV=elevation(c, c.fill.XI[-1], c.SETT1))
        for name, layer in (("foundation", c.bed), ("fill", c.fill)):
            if layer:
                nodes = {column.name: getattr(layer, column.name) for column in NODE}
                self._add(PROFILE, **key, LAYER=name, I=np.arange(1, len(layer.E) + 1), **nodes)
        self._sample(c.fill.XI[-1], c.SETT1)
        self._keep_samples()

    def _heights(self) -> tuple[float, float]:
        """The height of the fill, and the settlement of the foundation, as a print would give them now."""
        c = self.c
        SETT1 = c.bed.A[-1] - (c.bed.Z[-1] + intgrl(c.bed.E, c.DZ1)[-1]) if c.bed else 0.0
        return c.fill.Z[-1] + intgrl(actual(c), c.DZ, c.E4)[-1], SETT1

    def _sample(self, XI: float, SETT1: float) -> None:
        row = self.c.TIME, XI, SETT1, elevation(self.c, XI, SETT1)
        for column, value in zip(SURFACE.columns, row, strict=True):
            if not math.isfinite(value):
                raise FloatingPointError(f"{column.name} is not finite")
        self._samples.append(row)

    def _keep_samples(self) -> None:
        """A table takes many rows at once for the cost of one."""
        if self._samples:
            names = (column.name for column in SURFACE.columns)
            self.job.add(SURFACE, **dict(zip(names, np.array(self._samples).T, strict=True)))
            self._samples.clear()

    def _add(self, schema: Schema, **columns: ArrayLike) -> None:
        """The printer refuses what is not finite, but a table also holds what is not printed."""
        for name, values in columns.items():
            if isinstance(values, str):
                continue
            if not (math.isfinite(values) if isinstance(values, float) else np.isfinite(values).all()):
                raise FloatingPointError(f"{name} is not finite")
        self.job.add(schema, **columns)

    # The defects.

    def _load_on_base(self) -> float:
        """What the explicit scheme's boundary conditions take the buoyant load on the lowest node to be."""
        lowest = self.c.bed or self.c.fill
        return float(lowest.U[0] + lowest.EFFSTR[0])

    def _print_ended(self, period: Period) -> None:
        """A print is over, and another period follows."""
        c, at = self.c, f"at {self._when(self.c.TPRINT)}"
        self._before = c.ND, c.NDT, c.TPRINT
        if defects.PRINTING in self.job.fixes and carries_on(period, c.TDS, c.TPRINT):
            self._check_month(period)
        elif period.TDS + c.TPM < c.TIME - c.TAU:
            self._occasions[defects.LATE_MONTHS].append(at)
        if changed := self._changed_by_print(period):
            self._occasions[defects.PRINTING].append(f"{at} ({' and '.join(changed)})")

    def _changed_by_print(self, period: Period) -> list[str]:
        c, DTIM = self.c, period.TDS + self.c.TPM
        dried = c.fill.F[1 : c.NDT] > c.fill.E[1 : c.NDT]
        in_step = math.isclose(DTIM, c.DTIM, rel_tol=_SAME) and (period.MS - 1 - c.M) % 12 == 0
        felt = math.isclose(self._load_on_base(), self._load, rel_tol=_SAME)
        changes = {
            "the void ratios": dried.any() and (self._explicit or dried[:-1].any()),
            "the calendar": carries_on(period, c.TDS, c.TIME) and not in_step,
            "the load on the base": self._explicit and not felt and (c.PK0 or c.bed),
            "the time of the next print": self._explicit and period.TPRINT <= c.TIME,
        }
        return [what for what, changed in changes.items() if changed]

    def _check_month(self, period: Period) -> None:
        """The corrected calendar ignores NMS, so say if that is neither the month at ATDS nor the next."""
        c = self.c
        month = (c.MS - 1 + math.floor((period.TDS - c.TDS) / c.TPM)) % 12 + 1 if c.TPM > 0 else period.MS
        if (period.MS - month) % 12 > 1:
            TPRINT, TDS, ATDS = map(self._when, (c.TPRINT, c.TDS, period.TDS))
            self.job.warn(
                f"NMS = {period.MS} after the print at {TPRINT} is not used: with --fix printing, "
                f"drying goes on from {TDS}, and is in month {month} at {ATDS}",
                once="month",
            )

    def _period_begun(self) -> None:
        c, (NT, NDT, TPRINT) = self.c, self._before
        self._load = self._load_on_base()
        if c.HDF1 <= 0:
            return
        if not math.isclose(placed := (c.ND - NT) * c.DA, c.HDF1, rel_tol=_SAME):
            self._lift_error = max(self._lift_error, abs(placed / c.HDF1 - 1))
            asked, made = length(self.job.units, c.HDF1, "g"), length(self.job.units, placed, ".5g")
            self._occasions[defects.LIFT_ROUNDING].append(f"{asked} at {self._when(TPRINT)} becomes {made}")
        if NT > NDT:
            self._occasions[defects.RAMP].append(
                f"{c.fill.E[NT - 1]:.4g} for {c.E00:g} at {self._when(TPRINT)}"
            )

    def _steps_taken(self, steps: Steps) -> None:
        c, defect = self.c, self.job.defect
        if steps.lowest is not None and _turns(steps.lowest) >= _TURNS:
            defect(defects.BASE_LAG, f"first by {self._now()}")
        if steps.month_ends and (np.maximum(actual(c), c.fill.EFIN) < c.fill.F)[1 : c.NDT - 1].any():
            defect(defects.BURIED_CRUST, f"first at {self._now()}")

    def _month_dried(self, month: Month) -> None:
        c, defect = self.c, self.job.defect
        if month.message:
            defect(defects.UNTAKEN_DRYING, f"from {self._now()} ({month.message})")
        if month.weighed and np.isnan(c.fill.PS[c.NDT - 1 :]).any():
            cause = "the restart file does not hold it" if self.deck.continues else "drying passed a node by"
            defect(defects.LOST_SATURATION, f"from {self._now()}, as {cause}")

    def _printed(self, unstable: bool) -> None:
        c, defect = self.c, self.job.defect
        if unstable:
            message = f"the listing has a stability message, first at {self._now()}: TAU is too long"
            self.job.warn(message, once="message")
        if self._explicit and c.bed and c.NDT < 4:
            defect(defects.THIN_FILL, f"by {self._now()}")
        if c.TIME > _LATE * c.TPRINT > 0:
            defect(
                defects.LATE_PRINT,
                f"the print at {self._when(c.TPRINT)} shows {self.job.units.show(c.TIME, TIME, '.5g')}",
            )
        if c.SETD > 0 and c.UCON > 1:
            defect(defects.FINAL_SETTLEMENT, f"{c.UCON:.3f} at {self._when(c.TPRINT)}")
        for name, layer in (("fill", c.fill), ("foundation", c.bed)):
            if layer and layer.EFIN[0] <= layer.soil.ES[-1]:
                last = self.job.units.show(layer.soil.RS[-1], STRESS, "g")
                passes = f"by {self._now()} the load on the {name} passes {last}"
                defect(defects.TABLE_END, passes)


def _turns(E: Reals) -> int:
    """How often a void ratio turns round."""
    changes = E[1:] - E[:-1]
    changes = changes[abs(changes) > _SWING]
    return int(np.count_nonzero(changes[1:] * changes[:-1] < 0))
