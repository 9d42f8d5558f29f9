"""Noticing when one of the original's defects touches a result, and saying so once."""

import math
from collections import defaultdict

from ..engine.job import Job
from .common import Common
from .desic import Month
from .schedule import Period

_LISTED = 30  # occasions that one warning names
_TURNS = 4  # reversals within a batch of steps that make an oscillation

_WARNINGS = {
    "rounded": "as in the original, a lift is rounded to whole cells of {c.DA:.5g}: {}",
    "printed": "as in the original, printing changes the answer: results after the print at time {} would "
    "differ without it, because a print replaces the working void ratios of dried fill by the true ones",
    "loaded": "as in the original, printing changes the answer: the bottom of the fill, and what is below "
    "it, feels the weight of a new crust or the rounding of a lift only from the print at time {}",
    "calendar": "as in the original, each print time restarts the calendar of drying, which changes the "
    "answer at time {}",
    "behind": "as in the original, months of drying that ended before the period began are made up at once, "
    "one a step, at time {}",
    "ramp": "as in the original, the working void ratios of a buried crust overshoot E00 = {c.E00:g}, "
    "which holds back the lift above it: {}",
}


class Watch:
    """Looks on as a job runs."""

    def __init__(self, c: Common, job: Job, restarted: bool) -> None:
        self.c, self.job, self.restarted = c, job, restarted
        self._occasions: defaultdict[str, list[str]] = defaultdict(list)
        self._load = self._load_on_base()
        self._before = c.ND, c.NDT

    def report(self) -> None:
        for kind, occasions in self._occasions.items():
            more = f" and {len(occasions) - _LISTED} more" if len(occasions) > _LISTED else ""
            self.job.warn(_WARNINGS[kind].format(", ".join(occasions[:_LISTED]) + more, c=self.c))

    def _load_on_base(self) -> float:
        """What the boundary conditions take the buoyant load on the lowest node to be."""
        lowest = self.c.bed or self.c.fill
        return float(lowest.U[0] + lowest.EFFSTR[0])

    def before_reset(self, period: Period) -> None:
        """A print is over, and another period follows."""
        c, when = self.c, f"{self.c.TPRINT:g}"
        self._before = c.ND, c.NDT
        if not math.isclose(self._load_on_base(), self._load, rel_tol=1e-5) and (c.PK0 or c.bed):
            self._occasions["loaded"].append(when)
        DTIM = period.TDS + c.TPM
        if DTIM < c.TIME - c.TAU:
            self._occasions["behind"].append(when)
        if period.HDF1 > 0:
            return
        if (c.fill.F[1 : c.NDT] > c.fill.E[1 : c.NDT]).any():
            self._occasions["printed"].append(when)
        going_on = max(c.TDS, period.TDS) <= c.TIME and c.TIME - c.TAU <= DTIM
        in_step = math.isclose(DTIM, c.DTIM, rel_tol=1e-5) and (period.MS - 1 - c.M) % 12 == 0
        if going_on and not in_step and min(DTIM, c.DTIM) <= c.TAU * period.NNN:
            self._occasions["calendar"].append(when)

    def after_reset(self) -> None:
        c, (NT, NDT) = self.c, self._before
        self._load = self._load_on_base()
        if c.HDF1 <= 0:
            return
        if not math.isclose(placed := (c.ND - NT) * c.DA, c.HDF1, rel_tol=2e-5):
            self._occasions["rounded"].append(f"{c.HDF1:g} at time {c.TPRINT:g} becomes {placed:.5g}")
        if NT - NDT > 1:
            self._occasions["ramp"].append(f"{c.fill.E[NT - 1]:.4g} at time {c.TPRINT:g}")

    def batch(self, turns: int, month: Month) -> None:
        c, warn = self.c, self.job.warn
        if turns >= _TURNS:
            warn(
                f"the lowest node oscillates from step to step, first by time {c.TIME:.5g}, as it would in "
                "the original: the base is too permeable for this step, or the step too long. Its void "
                "ratio and the bottom gradient depend on the step at which they are printed",
                once="oscillation",
            )
        if month.message:
            warn(
                f"from time {c.TIME:.5g} drying has no node left to take ({month.message}); as in the "
                "original, the settlement due to desiccation still counts it",
                once="reformulate",
            )
        if month.unset_saturation:
            cause = "the restart file does not hold it" if self.restarted else "part of it was never set"
            warn(
                f"as in the original, the crust's saturation PS is lost from time {c.TIME:.5g}: {cause}, and "
                "it is taken as 0" + ". The results differ from those of one unbroken run" * self.restarted,
                once="saturation",
            )

    def printed(self, unstable: bool) -> None:
        c, warn = self.c, self.job.warn
        if unstable:
            warn(
                f"the listing has a stability message, first at time {c.TIME:.5g}: TAU is too long", "message"
            )
        if c.bed and c.NDT < 4:
            warn(
                "as in the original, a fill of fewer than four wet nodes does not consolidate on a foundation"
            )
        for name, layer in (("fill", c.fill), ("foundation", c.bed)):
            if layer and layer.EFIN[0] <= layer.soil.ES[-1]:
                warn(
                    f"by time {c.TIME:.5g} the load on the {name} passes the last point of its table, "
                    f"{layer.soil.RS[-1]:g}; as in the original, it is taken as incompressible beyond that",
                    once=name,
                )
