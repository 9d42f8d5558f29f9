"""The frames of readings against time: one for each loading, and one for each unloading."""

from collections.abc import Iterator

import numpy as np

from .defects import SKIPPED_LOADS
from .disspla import Frame, Plotter
from .tape import Load, Specimen, joined
from .time_analysis import NOTICE, label_pressures, readings, time_graph, time_page

# original: CONPLOT


def greatest_strain(test: Specimen) -> float:
    # [399-401] YMAX, which leaves out the seating load
    return float(test.CONM[1:].max(initial=0))


def reading_frames(test: Specimen) -> list[Frame]:
    """Loading and unloading, and the same again if there is a second cycle."""
    N, (NN, N1CYC, N2CYC) = len(test.loads), test.cycles.values[:3]
    # [474-490] the first and the last load of each frame
    halves = [("loading", 1, NN), ("unloading", NN + 1, N1CYC)]
    if N1CYC != N2CYC:
        reloads = _span(test, N1CYC + 1, N - 1)
        NOGO = max(reversed(reloads), key=lambda load: load.P).J if reloads else N
        halves += [("reloading", N1CYC + 1, N - 1), ("second unloading", NOGO + 1, N)]
    frames, unseen = [], set(range(1, N + 1))
    for number, (name, ISTART, ILAST) in enumerate(halves, 1):
        span = _span(test, ISTART, ILAST)
        curves = list(_curves(test, span, unloading=number % 2 == 0))
        unseen -= {load.J for curve in curves for load in curve}
        graph = time_graph(name, greatest_strain(test))
        # [454-458] the readings, joined by straight lines
        timed = [series for series in map(readings, curves) if series[0].any()]  # a deck may give no times
        graph.add_readings("readings", timed)
        # [461-465] the point at which water was added
        for load in span:
            if load.J == test.kind.LSAT and load.ELAPSE.any():
                I = np.argmax(load.ELAPSE > 0)
                graph.add_construction("point of wetting", load.ELAPSE[I], load.CONSOL[I], load.J)
        if graph.curves or not test.skip_empty:
            frames.append(Frame(name, test, (graph,), _draw))
    if frames and unseen:
        loads = ("load " if len(unseen) == 1 else "loads ") + ", ".join(map(str, sorted(unseen)))
        frames[-1].graphs[0].defects[SKIPPED_LOADS] = f"no time frame shows {loads}"
    return frames


def _span(test: Specimen, ISTART: int, ILAST: int) -> list[Load]:
    """The loads of a DO loop, which runs at least once."""
    return test.loads[ISTART - 1 : max(ISTART, ILAST)]


def _curves(test: Specimen, span: list[Load], *, unloading: bool) -> Iterator[list[Load]]:
    """The loads that make each curve of a frame."""
    # [423-453] choose the loads, and join two that are equal
    furthest = -np.inf if unloading else 0.0
    for load in span:
        # quirk: skipped-loads: a load that does not pass all before it is skipped, but for an equal pair
        if (reach := -load.P if unloading else load.P) > furthest:
            furthest = reach
            yield [load] if unloading and load is span[-1] else joined(test.loads, load.J)


def _draw(frame: Frame, plotter: Plotter) -> None:
    panel = time_page(frame, plotter, frame.name.upper(), 6)
    if not (curves := frame.graphs[0].named("readings")):
        panel.inset(NOTICE, f"NO {frame.name.upper()} TO DRAW")
        return
    label_pressures(panel, frame.test, curves)
    # [466-470] the arrow WATER ADDED
    panel.water_added(0.125, 0.5)
