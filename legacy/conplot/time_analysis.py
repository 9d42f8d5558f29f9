"""The second frame: each load's readings against time, with the fitted curves and their tangents."""

import numpy as np

from ..fortran.storage import Reals
from .axsplt import axis_for
from .disspla import LETTERING, Box, Curve, Frame, Graph, Panel, Plotter, figures, linear, logarithmic
from .specimen_block import specimen_block
from .tape import FEWEST_READINGS, Load, Polynomial, Specimen, TimeAnalysis, Trace, joined

NOTICE = Box(1.5, 4.35, 3, 0.3)  # where a frame with no curves says why

# original: CONPLOT


def time_analysis_frame(test: Specimen) -> Frame:
    graph = time_graph("time analysis", test.loads[test.cycles.NN - 1].CONM)
    # [305-319] each load's readings; those of two equal loads are joined
    series = [readings(joined(test.loads, analysis.J)) for analysis in test.times]
    graph.add_readings("analysed readings", series)
    for analysis, (ELAPSE, _, J) in zip(test.times, series, strict=True):
        first, last, whole = analysis.first, analysis.last, analysis.whole
        if isinstance(whole, Trace):
            graph.add_construction("smooth curve", 10**whole.X, whole.Y, J)
        else:
            # [328-339] the cubics through the first four and the last four readings
            for name, cubic in (("first cubic", first), ("last cubic", last)):
                assert cubic
                _fitted(graph, name, J, cubic, np.linspace(cubic.TIMEST, cubic.TIMEND, 21))
            # [344-354] the polynomial through them all, in the middle only
            _fitted(graph, "polynomial", J, whole, np.linspace(np.log10(ELAPSE[3]), np.log10(ELAPSE[-4]), 41))
        _tangents(graph, analysis)
    return Frame(graph.name, test, (graph,), _draw)


def time_graph(name: str, YMAX: float) -> Graph:
    # [277-289] the scales of a time frame, as again at 402-417
    YSTEP = axis_for(0, YMAX, 9).STEP
    return Graph(name, logarithmic("ELAPSE", 1, 1, 6), linear("CONSOL", 9 * YSTEP, -YSTEP, 9))


def readings(curve: list[Load]) -> tuple[Reals, Reals, int]:
    ELAPSE = np.concatenate([load.ELAPSE for load in curve])
    return ELAPSE, np.concatenate([load.CONSOL for load in curve]), curve[0].J


def _fitted(graph: Graph, name: str, J: int, polynomial: Polynomial, X: Reals) -> None:
    graph.add_construction(name, 10**X, polynomial.poly(X), J)


def _tangents(graph: Graph, analysis: TimeAnalysis) -> None:
    if analysis.inflection is None:
        return
    SLOEND, _, YINF, YCPTMD, SLOMID, TIMINF = analysis.inflection.values
    whole, J = analysis.whole, analysis.J
    # [363-367] the inflection point
    graph.add_construction("inflection point", TIMINF, YINF, J)
    # [368-372] the tangent at the end
    X = np.array([whole.TIMEND, np.log10(TIMINF)])
    Y = SLOEND * X + analysis.YCPTND
    graph.add_construction("end tangent", 10**X, Y, J)
    # [373-380] the tangent at the inflection
    # From the level of the curve's start to that of the end tangent's end, within the frame's times.
    X = np.clip(
        (np.array([whole.poly(whole.TIMEST), Y[0]]) - YCPTMD) / SLOMID,
        *np.log10([graph.x.first, graph.x.last]),
    )
    graph.add_construction("inflection tangent", 10**X, SLOMID * X + YCPTMD, J)


def time_page(frame: Frame, plotter: Plotter, note: str, right: float) -> Panel:
    """`note` is written above the graph, and ends at `right`."""
    # [278-293] the page of a time frame, and its headings, as again at 410-421
    panel = plotter((1.25, 1.0), frame.graphs[0])
    panel.text(3, 9.5, "TIME-PERCENT STRAIN CURVES", 15, "center", underlined=True)
    panel.text(0.2, 9.23, "PRESSURE", LETTERING, "center")
    panel.text(0.2, 9.09, "(lb/in²)", LETTERING, "center")
    panel.text(right, 9.09, note, LETTERING, "right")
    specimen_block(panel, frame.test, -0.1, -0.78)
    return panel


def label_pressures(panel: Panel, test: Specimen, curves: list[Curve]) -> None:
    # [381-382] the pressure of each curve, as again at 459
    panel.label_starts(curves, [figures(test.loads[curve.J - 1].P, 4, most_decimals=2) for curve in curves])


def _draw(frame: Frame, plotter: Plotter) -> None:
    panel = time_page(frame, plotter, "ORDER of POLYNOMIAL", 6.65)
    if not (curves := frame.graphs[0].named("analysed readings")):
        panel.inset(NOTICE, f"NO LOAD HAS {FEWEST_READINGS} READINGS TO ANALYSE")
        return
    label_pressures(panel, frame.test, curves)
    # [383-385] the degree of each polynomial
    words = {time.J: f"DEG = {time.NC - 1}" if time.first else "SMOOTH" for time in frame.test.times}
    panel.label_ends(curves, [words[curve.J] for curve in curves])
