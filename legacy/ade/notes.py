"""Which defects touch a problem, and where."""

from dataclasses import dataclass

import numpy as np

from ..engine.findings import Defect
from ..engine.job import Job
from ..fortran.storage import Mask
from . import defects
from .common import Role, roles, some_nodes
from .flow import Flow


@dataclass(frozen=True)
class Notes:
    job: Job
    problem: str  # its name, in a deck of several

    def say(self, defect: Defect, detail: str = "") -> None:
        self.job.defect(defect, ", ".join(filter(None, (self.problem, detail))))

    def note(self, defect: Defect, where: Mask, detail: str = "") -> None:
        if where.any():
            self.say(defect, f"{detail}at {some_nodes(where)}")

    def before_steps(self, flow: Flow) -> None:
        c, note = flow.c, self.note
        inner = roles(flow.problem.mesh) == Role.INNER
        if (swelling := inner & (c.SU > 0)).any():
            ratio = np.median(1 + c.ALOAD[swelling] / c.SU[swelling])
            self.say(defects.DSW, f"by a factor of {ratio:.3g} at the median node, at first")
            self.say(defects.STALE_VOID_RATIO)
        PERX = np.pad(c.PERX, 1, "edge")
        across = (c.PERX != PERX[1:-1, :-2]) & (flow.problem.sizes.PFACT > 0)
        note(defects.LAYER_WEIGHTS, inner & (c.DSW != 0) & (across | (c.PERX != PERX[:-2, 1:-1])))
        note(defects.SHIFTED_RECORDS, flow.shifted)
        note(defects.DRAIN, inner & (c.SU == 0) & (c.DSW == 0))
        # quirk: tables-disagree: the suction came from table B, and HEAVE turns it back with table C.
        WC = flow.C.bicube(c.PPI, c.log_suction)[0]
        note(defects.TABLES_DISAGREE, (c.SU != 0) & (np.abs(WC - c.WC) > 5))

    def at_output(self, flow: Flow) -> None:
        c = flow.c
        most = flow.excess.sum(axis=0).max()
        size = f"a column moves {most:.2f} in too far, " if most >= 0.005 else ""  # not physical: wording
        self.note(defects.OVERSHOOT, flow.overshot, size)
        self.note(defects.ZERO_SUCTION, c.soil & (c.SU == 0) & (flow.start.SU != 0))
        if flow.sweep.slopes.extrapolated:
            self.say(defects.EXTRAPOLATION, "a suction has left table C")
