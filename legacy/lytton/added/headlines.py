"""The headline results: the heave of the surface."""

from bisect import bisect_left
from math import ceil

import numpy as np

from ...engine.headlines import Headline
from ...engine.job import Job
from ...fortran.storage import Reals
from ..problem import Tables

HEAVE = Headline("heave", "greatest heave of the surface", "in")
MEAN_HEAVE = Headline("mean_heave", "mean heave of the surface", "in")
DIFFERENTIAL_HEAVE = Headline("differential_heave", "highest less lowest heave of the surface", "in")

_EARLIER = 3  # output steps that get a headline, besides the last step


def give_headlines(job: Job, problem: Tables, number: int, K: int, heave: Reals) -> None:
    """From each column's heave at step K."""
    steps = problem.table8b.steps
    earlier = steps[: bisect_left(steps, problem.table2.ITIME)]
    if len(earlier) > _EARLIER:
        earlier = [earlier[ceil((len(earlier) + 1) * n / 4) - 1] for n in range(1, _EARLIER + 1)]
    last, column, part = K == problem.table2.ITIME, int(np.abs(heave).argmax()), number if number > 1 else ""
    if last or K in earlier:
        at = problem.when(K) + (f", column {column}" if len(heave) > 1 else "")
        job.headline(HEAVE, heave[column], part, "" if last else problem.days(K), at=at)
    if last and len(heave) > 1:
        job.headline(MEAN_HEAVE, heave.mean(), part, at=problem.when(K))
        job.headline(DIFFERENTIAL_HEAVE, np.ptp(heave), part, at=problem.when(K))
