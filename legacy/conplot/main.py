"""CONPLOT's main program: the frames of each test, in order. Like the original, it prints nothing."""

import numpy as np

from ..engine.job import Job
from .added.observer import Observer
from .added.tables import add_graph, add_test
from .cover_sheet import cover_frame
from .disspla import Frame
from .exuppt import exuppt
from .stress_analysis import stress_frame
from .tape import Specimen
from .time_analysis import time_analysis_frame
from .time_readings import reading_frames

# original: CONPLOT


def run(deck: list[Specimen], job: Job) -> None:
    observer, FRAME = Observer(job), 0
    for TEST, test in enumerate(deck, 1):
        job.at(f"test {TEST}", (TEST - 1) / len(deck))
        add_test(job, TEST, test)
        observer.start(TEST, test)
        for frame in frames(test):
            FRAME += 1
            for graph in frame.graphs:
                add_graph(job, graph, FRAME=FRAME, TEST=TEST, GRAPH=graph.name)
            observer.output(TEST, FRAME, frame)
    observer.finish(FRAME)


def frames(test: Specimen) -> list[Frame]:
    with np.errstate(all="ignore"):  # a construction that is not finite is left out, with a warning
        # [79-81] an expansion or uplift test has only EXUPPT's frame
        if test.kind.ITYPE:
            return [exuppt(test)]
        # [85-87] the two analyses are drawn only if CON1D made them
        analyses = [stress_frame(test, test.stress)] if test.stress else []
        if test.stress or test.times:
            if test.times or not test.skip_empty:
                analyses.append(time_analysis_frame(test))
            # [393] IOUT = 5 asks for the analyses alone
            if test.kind.IOUT == 5:
                return analyses
        return [*analyses, *reading_frames(test), cover_frame(test)]
