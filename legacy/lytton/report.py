"""What both programs say of a problem besides its listing: its heave, its defects and its doubts."""

from math import ceil

import numpy as np

from ..engine.findings import Defect
from ..engine.headlines import Headline
from ..engine.job import Job
from ..fortran.storage import Reals
from .defects import GRADIENT, HEAVY, OPEN_END, SWELL_LIMIT
from .doubts import Watch
from .problem import Tables

HEAVE = Headline("heave", "greatest heave of the surface", "in")
MEAN_HEAVE = Headline("mean_heave", "heave of the surface, as the mean of the columns", "in")
NOISE = 1e-9  # inches of heave or of water that are only round-off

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

    def defect(self, defect: Defect, detail: str = "", remedy: str = "") -> None:
        """A defect touches this problem. A `remedy` is offered if the flow is doubted."""
        self.job.defect(defect, f"problem {self.problem.name}: {detail}" if detail else "")
        if (remedy := remedy or _REMEDIES.get(defect, "")) and not self.job.fixes(defect):
            self.watch.remedies[remedy] = None

    def heave(self, K: int, heave: Reals, excess: Reals) -> None:
        """The surface at an output step or the last. The arguments are those of `Watch.swell`."""
        problem, column = self.problem, int(np.abs(heave).argmax())
        self.watch.swell(K, heave, excess)
        if (most := excess.sum(axis=-1).max()) > NOISE:
            self.defect(SWELL_LIMIT, f"by {most:.3g} in at step {K}, the first output that it touches")
        last = K == problem.table2.ITIME
        number = self.number if self.number > 1 else ""
        if last or K in self._earlier:
            at = problem.when(K) + (f", column {column}" if len(heave) > 1 else "")
            self.job.headline(HEAVE, heave[column], number, "" if last else problem.days(K), at=at)
        if last and len(heave) > 1:
            self.job.headline(MEAN_HEAVE, heave.mean(), number, at=problem.when(K))

    def close(self) -> None:
        for doubt in self.watch.doubts():
            self.job.doubt(doubt)
