"""The time-strain frames: the fitted curves with their tangents, and the readings of each half cycle."""

from collections.abc import Iterator

import numpy as np

from ..fortran.storage import Reals
from .defects import SKIPPED_LOADS
from .graphs import Frame, Graph
from .scales import engineers, linear, logarithmic
from .tape import Load, Polynomial, Specimen, TimeAnalysis, Trace, joined


def greatest_strain(test: Specimen) -> float:
    """YMAX, which leaves out the seating load."""
    return float(test.CONM[1:].max(initial=0))


def fit_frame(test: Specimen) -> Frame:
    graph = _graph("time analysis", test.loads[test.cycles.NN - 1].CONM)
    series = [_readings(joined(test.loads, analysis.J)) for analysis in test.times]
    graph.measure("analysed readings", series)
    for analysis, (ELAPSE, _, J) in zip(test.times, series, strict=True):
        first, last, whole = analysis.first, analysis.last, analysis.whole
        if isinstance(whole, Trace):
            graph.construct("smooth curve", 10**whole.X, whole.Y, J)
        else:
            for name, cubic in (("first cubic", first), ("last cubic", last)):
                assert cubic
                _fitted(graph, name, J, cubic, np.linspace(cubic.TIMEST, cubic.TIMEND, 21))
            _fitted(graph, "polynomial", J, whole, np.linspace(np.log10(ELAPSE[3]), np.log10(ELAPSE[-4]), 41))
        _tangents(graph, analysis)
    return Frame(graph.name, test, (graph,))


def reading_frames(test: Specimen) -> Iterator[Frame]:
    """Loading and unloading, and the same again if there is a second cycle."""
    N, (NN, N1CYC, N2CYC) = len(test.loads), test.cycles.values[:3]
    halves = [("loading", 1, NN), ("unloading", NN + 1, N1CYC)]
    if N1CYC != N2CYC:
        reloads = _span(test, N1CYC + 1, N - 1)
        NOGO = max(reversed(reloads), key=lambda load: load.P).J if reloads else N
        halves += [("reloading", N1CYC + 1, N - 1), ("second unloading", NOGO + 1, N)]
    unseen = set(range(1, N + 1))
    for number, (name, ISTART, ILAST) in enumerate(halves, 1):
        span = _span(test, ISTART, ILAST)
        curves = list(_curves(test, span, unloading=number % 2 == 0))
        unseen -= {load.J for curve in curves for load in curve}
        graph = _graph(name, greatest_strain(test))
        timed = [series for series in map(_readings, curves) if series[0].any()]  # a deck may give no times
        graph.measure("readings", timed)
        for load in span:
            if load.J == test.kind.LSAT and load.ELAPSE.any():
                I = np.argmax(load.ELAPSE > 0)
                graph.construct("point of wetting", load.ELAPSE[I], load.CONSOL[I], load.J)
        if number == len(halves) and unseen:
            loads = ("load " if len(unseen) == 1 else "loads ") + ", ".join(map(str, sorted(unseen)))
            graph.defects[SKIPPED_LOADS] = f"no time frame shows {loads}"
        yield Frame(name, test, (graph,))


def _graph(name: str, YMAX: float) -> Graph:
    YSTEP = engineers(0, YMAX, 9).STEP
    return Graph(name, logarithmic("ELAPSE", 1, 1, 6), linear("CONSOL", 9 * YSTEP, -YSTEP, 9))


def _span(test: Specimen, ISTART: int, ILAST: int) -> list[Load]:
    """The loads of a DO loop, which runs at least once."""
    return test.loads[ISTART - 1 : max(ISTART, ILAST)]


def _curves(test: Specimen, span: list[Load], *, unloading: bool) -> Iterator[list[Load]]:
    """The loads that make each curve of a frame."""
    furthest = -np.inf if unloading else 0.0
    for load in span:
        # quirk: skipped-loads: a load that does not pass all before it is skipped, but for an equal pair
        if (reach := -load.P if unloading else load.P) > furthest:
            furthest = reach
            yield [load] if unloading and load is span[-1] else joined(test.loads, load.J)


def _readings(curve: list[Load]) -> tuple[Reals, Reals, int]:
    ELAPSE = np.concatenate([load.ELAPSE for load in curve])
    return ELAPSE, np.concatenate([load.CONSOL for load in curve]), curve[0].J


def _fitted(graph: Graph, name: str, J: int, polynomial: Polynomial, X: Reals) -> None:
    graph.construct(name, 10**X, polynomial.poly(X), J)


def _tangents(graph: Graph, analysis: TimeAnalysis) -> None:
    if analysis.inflection is None:
        return
    SLOEND, _, YINF, YCPTMD, SLOMID, TIMINF = analysis.inflection.values
    whole, J = analysis.whole, analysis.J
    graph.construct("inflection point", TIMINF, YINF, J)
    X = np.array([whole.TIMEND, np.log10(TIMINF)])
    Y = SLOEND * X + analysis.YCPTND
    graph.construct("end tangent", 10**X, Y, J)
    # From the level of the curve's start to that of the end tangent's end, within the frame's times.
    X = np.clip(
        (np.array([whole.poly(whole.TIMEST), Y[0]]) - YCPTMD) / SLOMID,
        *np.log10([graph.x.first, graph.x.last]),
    )
    graph.construct("inflection tangent", 10**X, SLOMID * X + YCPTMD, J)
