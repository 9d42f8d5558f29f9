"""The last frame: void ratio against log pressure, strain against pressure, and the summary table."""

from .axsplt import axis_for
from .disspla import Box, Frame, Graph, Panel, Plotter, figures, fixed, linear, logarithmic
from .specimen_block import specimen_block
from .stress_analysis import in_situ_line
from .tape import Specimen
from .time_readings import greatest_strain

# original: CONPLOT


def cover_frame(test: Specimen) -> Frame:
    # [493-507] the lower graph: void ratio against log pressure
    VRO, VRSTEP, _ = axis_for(test.cycles.VRMIN, test.VR[0], 4)
    lower = Graph("void ratio", logarithmic("P", 0.3, 1.32, 5), linear("VR", VRO, VRSTEP, 4))
    lower.add_readings("load path", [(test.P, test.VR, 0)])
    # [511-519] the upper graph: strain against pressure
    XSTEP = axis_for(0, test.cycles.PMAX, 5).STEP
    YOR, YSTEP, YAXIS = axis_for(0, greatest_strain(test), 4)
    upper = Graph("strain", linear("P", 0, XSTEP, 5), linear("CONM", YSTEP * YAXIS + YOR, -YSTEP, 4))
    upper.add_readings("load path", [(test.P, test.CONM, 0)])
    return Frame("cover sheet", test, (lower, upper), _draw)


def _draw(frame: Frame, plotter: Plotter) -> None:
    lower = plotter((1.9, 1.0), frame.graphs[0])
    # [500-503] the rebound
    lower.inset(Box(0, 0.4, 1.728, 0.2), f"REBOUND = {fixed(frame.test.phases.REB, 1)} %")
    specimen_block(lower, frame.test, -0.6, -0.78)
    upper = plotter((1.9, 5.4), frame.graphs[1])
    # [524-526] the title of the cover sheet
    upper.text(2.5, 5.22, "ONE - DIMENSIONAL CONSOLIDATION", 18, "center", underlined=True)
    _summary_table(upper, frame.test)


def _summary_table(panel: Panel, test: Specimen) -> None:
    DDI, DDML, WI, CMLM, DSI, DSML, _ = test.phases.values
    DSML = min(DSML, 100.0)
    # [557-558] centre the summary table
    XPOS = (5 - (5.7514 if test.stress else 3.6258)) / 2
    across = [XPOS + x for x in (0, 2.0773, 2.85155, 3.6258)]
    # [579-588] its values
    rows = [
        ["VOID RATIO", figures(test.expanded.VRI, 4), figures(test.cycles.VRMIN, 4, most_decimals=3)],
        ["DRY DENSITY - lb/ft³", figures(DDI, 4), figures(DDML, 4)],
        ["WATER CONTENT", f"{figures(WI, 3)} %", f"{figures(CMLM, 3)} %"],
        ["DEGREE of SATURATION", f"{figures(DSI, 3)} %", f"{figures(DSML, 3)} %"],
    ]
    # [528-578] its words and rules
    panel.table(across, [4.84, 4.68, 4.52, 4.36, 4.1], rows)
    panel.table(across[1::2], [5.1, 4.96], [["PRESSURES"]])
    panel.table(across[1:], [4.96, 4.84], [["INITIAL", "MAXIMUM"]], 6.5)
    # [589-595] the preconsolidation pressures
    if test.stress:
        across = [XPOS + x for x in (3.6258, 4.6886, 5.7514)]
        pressures = in_situ_line(test.stress).PRECON, test.stress.casagrande.PCMIN
        rows = [["PROBABLE", "MINIMUM"], [f"{fixed(pressure, 1)} lb/in²" for pressure in pressures]]
        panel.table(across[::2], [5.1, 4.84], [["PRECONSOLIDATION PRESSURES"]])
        panel.table(across, [4.84, 4.68, 4.52], rows)
