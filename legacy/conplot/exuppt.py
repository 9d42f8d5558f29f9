"""EXUPPT: the one frame of an expansion or uplift test."""

import numpy as np

from .axsplt import axis_for
from .defects import WATER_ADDED
from .disspla import Frame, Graph, Panel, Plotter, figures, fixed, linear
from .specimen_block import specimen_block
from .tape import Specimen

# original: EXUPPT


def exuppt(test: Specimen) -> Frame:
    P, CONM, LSAT = test.P, test.CONM, test.kind.LSAT
    # [12-17] the scales
    XSTEP = axis_for(0, test.cycles.PMAX, 5).STEP
    STEP = axis_for(0, -test.cycles.AMIN, 6).STEP
    graph = Graph("strain", linear("P", 0, XSTEP, 5), linear("CONM", STEP, -STEP, 7), "PRESSURE - (lb/in²)")
    if test.kind.ITYPE == 2:
        # [26-27] the curve of an expansion test, and its arrow
        graph.add_readings("load path", [(P, CONM, 0)])
        graph.add_construction("direction of the test", [P[0], P[0]], [0, test.cycles.AMIN / 2])
    else:
        # [33-49] the curve of an uplift test, and its arrow
        # The swelling is held down until the greatest pressure; the dial's scatter until then is not drawn.
        top = int(np.argmax(P))
        graph.add_readings("load path", [(np.r_[P[0], P[top:]], np.r_[0, 0, CONM[top + 1 :]], 0)])
        graph.add_construction("direction of the test", [P[0], P[top] / 2], [0, 0])
    # [94-95] the point at which water was added
    if 1 <= LSAT <= len(P):
        graph.add_construction("point of wetting", P[LSAT - 1], CONM[LSAT - 1], LSAT)
    else:
        # quirk: water-added: with no such load, EXUPPT takes the arrow's point from unset storage
        graph.add_construction("point of wetting", 0, 0)
        graph.defects[WATER_ADDED] = f"LSAT is {LSAT}, so it points at zero pressure and strain"
    return Frame("expansion" if test.kind.ITYPE == 2 else "uplift", test, (graph,), _draw)


def _draw(frame: Frame, plotter: Plotter) -> None:
    panel = plotter((1.9, 1.2), frame.graphs[0])
    # [24-30] the title
    if frame.name == "expansion":
        panel.text(2.4, 8.9, "ONE - DIMENSIONAL EXPANSION", 18, "center", underlined=True)
    else:
        panel.text(2.4, 9.15, "ONE - DIMENSIONAL UPLIFT", 18, "center", underlined=True)
        panel.text(2.4, 8.8, "PRESSURE TEST", 18, "center", underlined=True)
    _table(panel, frame.test)
    # [22] the specimen block
    specimen_block(panel, frame.test, -0.6, -0.95)
    panel.arrow_along("direction of the test")
    # [96-101] the arrow WATER ADDED
    panel.water_added(-0.15, 0.2)


def _table(panel: Panel, test: Specimen) -> None:
    phases, expanded, PMAX = test.phases, test.expanded, fixed(test.cycles.PMAX, 1)
    across = [0.2984, 2.2764, 3.3792, 4.5016]
    # [72-77] the table's values
    rows = [
        ["DRY DENSITY - lb/ft³", fixed(phases.DDI, 1), fixed(expanded.DDEXP, 1)],
        ["WATER CONTENT - %", fixed(phases.WI, 1), fixed(expanded.WEXP, 1)],
        ["DEGREE of SATURATION - %", figures(phases.DSI, 3), figures(expanded.DSEXP, 3)],
    ]
    # [78-92] the test's two results
    if test.kind.ITYPE == 2:
        results = [
            [f"MAXIMUM VERTICAL EXPANSION = {fixed(test.cycles.AMIN, 2)} %"],
            [f"PRESSURE TO COMPRESS SPEC. = {PMAX} lb/in²"],
        ]
    else:
        results = [
            [f"EXPANSION WHEN PRESSURE RELEASED = {fixed(test.loads[-1].CONM, 2)} %"],
            [f"MAXIMUM UPLIFT PRESSURE = {PMAX} lb/in²"],
        ]
    # [50-71] the table's words and rules
    panel.table(across[1:], [8.6045, 8.3245], [["INITIAL", "EXPANDED"]], 9)
    panel.table(across, [8.3245, 8.1445, 7.9645, 7.65], rows, 9)
    panel.table(across[::3], [7.65, 7.47, 7.29], results, 9)
