"""Watching the frames, for the defects that touch them and for departures from the original's drawing."""

from ...engine import job as engine
from ...engine.findings import Defect
from ..disspla import Frame
from ..tape import Specimen
from .tables import FRAMES

_NAMED = 4  # the most tests that a defect's warning names


class Observer(engine.Observer):
    def __init__(self, job: engine.Job) -> None:
        self._job = job
        self._defects: dict[Defect, list[str]] = {}

    def start(self, TEST: int, test: Specimen) -> None:
        if test.fixes and self._job.printing:  # when CON1D draws, its own run has said so
            fixes = ", ".join(test.fixes)
            self._job.warn(f"test {TEST} comes from a corrected run of CON1D, which fixed: {fixes}")

    def output(self, TEST: int, FRAME: int, frame: Frame) -> None:
        for graph in frame.graphs:
            for words, values in graph.departures:
                departure = words.format(*(self._job.units.show(*value) for value in values))
                self._job.warn(f"test {TEST}, frame {FRAME} ({frame.name}): {departure}")
            for defect, detail in graph.defects.items():
                self._defects.setdefault(defect, []).append(f"in test {TEST} {detail}")

    def finish(self, frames: int) -> None:
        for defect, details in self._defects.items():
            more = f"; and in {len(details) - _NAMED} more" if len(details) > _NAMED else ""
            self._job.defect(defect, "; ".join(details[:_NAMED]) + more)
        self._job.headline(FRAMES, frames)
