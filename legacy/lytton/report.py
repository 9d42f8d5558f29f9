"""What both programs say of a problem besides its listing: its heave, its defects and its doubts."""

from math import ceil

import numpy as np

from ..engine.findings import Defect
from ..engine.headlines import Headline
from ..engine.job import Job
from ..fortran.storage import Mask, Reals
from .added.doubts import Watch
from .defects import GRADIENT, HEAVY, OPEN_END, SWELL_LIMIT
from .problem import Tables
from .stations import some_stations

HEAVE = Headline("heave", "greatest heave of the surface", "in")
MEAN_HEAVE = Headline("mean_heave", "heave of the surface, as the mean of the columns", "in")
DIFFERENTIAL_HEAVE = Headline("differential_heave", "highest less lowest heave of the surface", "in")
SLIGHT = 1e-4  # not physical: inches of heave or water, below which a defect is not worth a warning

_SEEPAGE = (
    0.01  # not physical: the inches of water through a top, perhaps meant as sealed, that are warned of
)
_EARLIER = 3  # output steps that get a headline, besides the last step
_REMEDIES = {
    OPEN_END: "a condition at every boundary station",
    GRADIENT: f"--fix {GRADIENT.name}",
    HEAVY: "KLH = 1, since HEAVY does not conserve water",
}


class Report:
    def __init__(self, job: Job, problem: Tables, number: int, watch: Watch) -> None:
        self.job, self.problem, self.number, self.watch = job, problem, number, watch
        earlier = [K for K in problem.table8b.steps if K < problem.table2.ITIME]
        if len(earlier) > _EARLIER:
            earlier = [earlier[ceil((len(earlier) + 1) * n / 4) - 1] for n in range(1, _EARLIER + 1)]
        self._earlier = earlier
        self.sloped = np.zeros(watch.balance.stored.shape, bool)  # boundary stations with a gradient
        self._tied = self.sloped.copy()  # those, and their inner neighbours

    def defect(self, defect: Defect, detail: str = "", remedy: str = "") -> None:
        """A defect touches this problem. A `remedy` is offered if the flow is doubted."""
        self.job.defect(defect, f"problem {self.problem.name}: {detail}" if detail else "")
        if (remedy := remedy or _REMEDIES.get(defect, "")) and defect not in self.job.fixes:
            self.watch.remedies[remedy] = None

    def gradients(self, sloped: Mask) -> None:
        """The boundary stations that have a gradient, before the first step and after each change."""
        self.sloped |= sloped
        self._tied |= sloped
        for axis in range(sloped.ndim):
            ends, tied = np.moveaxis(sloped, axis, 0), np.moveaxis(self._tied, axis, 0)
            tied[1] |= ends[0]
            tied[-2] |= ends[-1]

    def heave(self, K: int, heave: Reals, excess: Reals) -> None:
        """The surface at an output step or the last. The arguments are those of `Watch.swell`."""
        problem, column = self.problem, int(np.abs(heave).argmax())
        self.watch.swell(K, heave, excess)
        if (most := excess.sum(axis=-1).max()) > SLIGHT:
            self.defect(SWELL_LIMIT, f"by {most:.3g} in at step {K}, the first output that it touches")
        last = K == problem.table2.ITIME
        number = self.number if self.number > 1 else ""
        if last or K in self._earlier:
            at = problem.when(K) + (f", column {column}" if len(heave) > 1 else "")
            self.job.headline(HEAVE, heave[column], number, "" if last else problem.days(K), at=at)
        if last and len(heave) > 1:
            self.job.headline(MEAN_HEAVE, heave.mean(), number, at=problem.when(K))
            self.job.headline(DIFFERENTIAL_HEAVE, np.ptp(heave), number, at=problem.when(K))

    def _judge_gradients(self) -> None:
        balance = self.watch.balance
        if GRADIENT in self.job.fixes:
            if (seeped := balance.seeped.max()) > _SEEPAGE and balance.stored.max() > SLIGHT:
                self.job.warn(
                    f"problem {self.problem.name}: a gradient of 0 does not seal the top: gravity has "
                    f"carried up to {seeped:.3g} in of water through it; -1 seals a top or a bottom"
                )
        elif not balance.steps:
            self.defect(GRADIENT, some_stations(self.sloped))
        elif (gap := np.abs(balance.gaps[self._tied]).sum()) > SLIGHT:
            size = f"{gap:.3g} in of water appeared or vanished"
            self.defect(GRADIENT, f"{size} beside {some_stations(self.sloped)}")

    def close(self) -> None:
        if self.sloped.any():
            self._judge_gradients()
        for doubt in self.watch.doubts():
            self.job.doubt(doubt)
