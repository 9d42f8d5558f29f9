"""Noticing when one of the original's defects touches a result, and saying so once."""

import math
from collections import defaultdict

from ..engine.findings import Defect
from ..engine.job import Job
from . import defects
from .common import Common
from .desic import Month
from .schedule import Period, carries_on

_LISTED = 3  # not physical: occasions that one warning names
_TURNS = 4  # not physical: reversals within a batch of steps that make an oscillation
_LATE = 1.01  # not physical: a print later than this is warned of
_SAME = 2e-5  # not physical: values this close are equal to the six digits of a restart file


class Watch:
    """Looks on as a job runs."""

    def __init__(self, c: Common, job: Job, restarted: bool) -> None:
        self.c, self.job, self.restarted = c, job, restarted
        self._explicit = defects.CONSERVATION not in job.fixes
        self._occasions: defaultdict[Defect, list[str]] = defaultdict(list)
        self._load = self._load_on_base()
        self._before = c.ND, c.NDT, c.TPRINT
        if restarted and not c.FIXES:
            job.defect(defects.SIX_DIGITS)

    def report(self) -> None:
        for defect, occasions in self._occasions.items():
            more = f" and {len(occasions) - _LISTED} more" if len(occasions) > _LISTED else ""
            self.job.defect(defect, ", ".join(occasions[:_LISTED]) + more)

    def _load_on_base(self) -> float:
        """What the explicit scheme's boundary conditions take the buoyant load on the lowest node to be."""
        lowest = self.c.bed or self.c.fill
        return float(lowest.U[0] + lowest.EFFSTR[0])

    def before_period(self, period: Period) -> None:
        """A print is over, and another period follows."""
        c, when = self.c, f"at time {self.c.TPRINT:g}"
        self._before = c.ND, c.NDT, c.TPRINT
        if defects.PRINTING in self.job.fixes and carries_on(period, c.TDS, c.TPRINT):
            self._check_month(period)
        elif period.TDS + c.TPM < c.TIME - c.TAU:
            self._occasions[defects.LATE_MONTHS].append(when)
        if changed := self._changed_by_print(period):
            self._occasions[defects.PRINTING].append(f"{when} ({' and '.join(changed)})")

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
            self.job.warn(
                f"NMS = {period.MS} after the print at time {c.TPRINT:g} is not used: with --fix printing, "
                f"drying goes on from time {c.TDS:g}, and is in month {month} at time {period.TDS:g}",
                once="month",
            )

    def period_begun(self) -> None:
        c, (NT, NDT, TPRINT) = self.c, self._before
        self._load = self._load_on_base()
        if c.HDF1 <= 0:
            return
        if not math.isclose(placed := (c.ND - NT) * c.DA, c.HDF1, rel_tol=_SAME):
            self._occasions[defects.LIFT_ROUNDING].append(
                f"{c.HDF1:g} at time {TPRINT:g} becomes {placed:.5g}"
            )
        if NT > NDT:
            self._occasions[defects.RAMP].append(f"{c.fill.E[NT - 1]:.4g} for {c.E00:g} at time {TPRINT:g}")

    def batch(self, turns: int, month: Month) -> None:
        c, defect = self.c, self.job.defect
        if turns >= _TURNS:
            defect(defects.BASE_LAG, f"first by time {c.TIME:.5g}")
        if month.dropped_ramp:
            defect(defects.BURIED_CRUST, f"first at time {c.TIME:.5g}")
        if month.message:
            defect(defects.UNTAKEN_DRYING, f"from time {c.TIME:.5g} ({month.message})")
        if month.unset_saturation:
            cause = "the restart file does not hold it" if self.restarted else "drying passed a node by"
            defect(defects.LOST_SATURATION, f"from time {c.TIME:.5g}, as {cause}")

    def printed(self, unstable: bool) -> None:
        c, defect = self.c, self.job.defect
        if unstable:
            message = f"the listing has a stability message, first at time {c.TIME:.5g}: TAU is too long"
            self.job.warn(message, once="message")
        if self._explicit and c.bed and c.NDT < 4:
            defect(defects.THIN_FILL, f"by time {c.TIME:.5g}")
        if c.TIME > _LATE * c.TPRINT > 0:
            defect(defects.LATE_PRINT, f"the print at time {c.TPRINT:g} shows {c.TIME:.5g}")
        if c.SETD > 0 and c.UCON > 1:
            defect(defects.FINAL_SETTLEMENT, f"{c.UCON:.3f} at time {c.TPRINT:g}")
        for name, layer in (("fill", c.fill), ("foundation", c.bed)):
            if layer and layer.EFIN[0] <= layer.soil.ES[-1]:
                passes = f"by time {c.TIME:.5g} the load on the {name} passes {layer.soil.RS[-1]:g}"
                defect(defects.TABLE_END, passes)
