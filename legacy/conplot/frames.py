"""Which frames a test has; the cover sheet; and EXUPPT's frame for an expansion or uplift test."""

from collections.abc import Iterator

import numpy as np

from .defects import WATER_ADDED
from .graphs import Frame, Graph
from .scales import Scale, engineers, linear, logarithmic
from .stress import stress_frame
from .tape import Specimen
from .times import fit_frame, greatest_strain, reading_frames


def frames(test: Specimen) -> list[Frame]:
    with np.errstate(all="ignore"):  # a construction that is not finite is left out, with a remark
        return list(_frames(test))


def _frames(test: Specimen) -> Iterator[Frame]:
    if test.kind.ITYPE:
        yield exuppt(test)
        return
    if test.stress:
        yield stress_frame(test, test.stress)
    if test.stress or test.times:
        yield fit_frame(test)
        if test.kind.IOUT == 5:
            return
    yield from reading_frames(test)
    yield _cover(test)


def _pressure_scale(test: Specimen) -> Scale:
    return linear("P", 0, engineers(0, test.cycles.PMAX, 5).STEP, 5)


def _cover(test: Specimen) -> Frame:
    VRO, VRSTEP, _ = engineers(test.cycles.VRMIN, test.VR[0], 4)
    lower = Graph("void ratio", logarithmic("P", 0.3, 1.32, 5), linear("VR", VRO, VRSTEP, 4))
    lower.measure("load path", [(test.P, test.VR, 0)])
    YOR, YSTEP, YAXIS = engineers(0, greatest_strain(test), 4)
    upper = Graph("strain", _pressure_scale(test), linear("CONM", YSTEP * YAXIS + YOR, -YSTEP, 4))
    upper.measure("load path", [(test.P, test.CONM, 0)])
    return Frame("cover sheet", test, (lower, upper))


def exuppt(test: Specimen) -> Frame:
    P, CONM, LSAT = test.P, test.CONM, test.kind.LSAT
    STEP = engineers(0, -test.cycles.AMIN, 6).STEP
    graph = Graph("strain", _pressure_scale(test), linear("CONM", STEP, -STEP, 7))
    if test.kind.ITYPE == 2:
        graph.measure("load path", [(P, CONM, 0)])
        graph.construct("direction of the test", [P[0], P[0]], [0, test.cycles.AMIN / 2])
    else:
        # The swelling is held down until the greatest pressure; the dial's scatter until then is not drawn.
        top = int(np.argmax(P))
        graph.measure("load path", [(np.r_[P[0], P[top:]], np.r_[0, 0, CONM[top + 1 :]], 0)])
        graph.construct("direction of the test", [P[0], P[top] / 2], [0, 0])
    if 1 <= LSAT <= len(P):
        graph.construct("point of wetting", P[LSAT - 1], CONM[LSAT - 1], LSAT)
    else:
        # quirk: water-added: with no such load, EXUPPT takes the arrow's point from unset storage
        graph.construct("point of wetting", 0, 0)
        graph.defects[WATER_ADDED] = f"LSAT is {LSAT}, so it points at zero pressure and strain"
    return Frame("expansion" if test.kind.ITYPE == 2 else "uplift", test, (graph,))
