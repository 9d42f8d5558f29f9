"""Warnings for the quirks that have touched a problem."""

import numpy as np

from ..engine.job import Job
from ..fortran.storage import Mask
from .common import first_node

_OUTSIDE = (
    "table {} does not reach {{}}; as in the original, its last element is extrapolated, however far away"
)
_MESSAGES = {
    "outside A": _OUTSIDE.format("A"),
    "outside B": _OUTSIDE.format("B"),
    "outside C": _OUTSIDE.format("C"),
    "inverse": "tables B and C disagree at {}: the water content that C gives for B's suction is more than "
    "5 % of dry weight from the initial one",
    "stale suction": "as in the original, a suction that an earlier problem left beyond this mesh zeroes {}",
    "stale void ratio": "as in the original, {} takes another soil's void ratio, and so adds to the PVR",
    "drain": "as in the original, {} starts with a suction and a DSW of 0, and so is a drain for all time",
    "layers": "as in the original, flow across a boundary of soils, as at {}, gives the larger weight to the "
    "less permeable side, against the report's Eq 7",
    "shifted records": "as in the original, {} gets another node's water contents, since HEAVE reads none "
    "for the structure",
    "overshoot": "as in the original, the consolidating {} has overshot to a suction and lost its DSW; a "
    "shorter DT may help",
}


class Cautions:
    def __init__(self, job: Job, NPROB: int) -> None:
        self._job, self._NPROB = job, NPROB

    def note(self, quirk: str, where: Mask) -> None:
        if count := np.count_nonzero(where):
            nodes = first_node(where) + (f" (and {count - 1} more)" if count > 1 else "")
            self.say(quirk, _MESSAGES[quirk].format(nodes))

    def say(self, quirk: str, message: str) -> None:
        self._job.warn(f"problem {self._NPROB}: {message}", once=f"{self._NPROB} {quirk}")
