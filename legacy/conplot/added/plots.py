"""The pages: each frame at the original's size, with its titles, legend and labels."""

from collections.abc import Iterator, Mapping

import numpy as np
from matplotlib.figure import Figure

from ...engine.units import Units
from ...fortran.storage import Reals
from ...output.marks import mark
from ...tables import Table
from ..blocks import figures, fixed, specimen_block, summary_table, swell_table
from ..deck import FEWEST_READINGS
from ..frames import frames
from ..graphs import Curve, Frame
from ..panel import LETTERING, STYLES, Panel
from ..room import Box, spread
from ..sheet import CAPITAL, width_of
from ..tape import Specimen

_UPRIGHT, _SIDEWAYS = (8.5, 11.0), (11.0, 8.5)
_LINE = 0.16  # in, between labels in a column
_COLUMN = 0.55  # in, the width of the column of pressures
_LEGEND = {
    "loads": "LAB DATA POINTS",
    "point of greatest curvature": "POINT of MAX. CURVATURE",
    "preconsolidation point": "PRECONSOLIDATION PRESSURE",
}


def draw(deck: list[Specimen], tables: Mapping[str, Table], units: Units) -> Iterator[Figure]:
    pages = {"stress analysis": _stress, "cover sheet": _cover, "expansion": _swell, "uplift": _swell}
    for test in deck:
        for frame in frames(test):
            figure = Figure(_SIDEWAYS if frame.name == "stress analysis" else _UPRIGHT)
            figure.set_layout_engine("none")
            figure.set_label(frame.name)
            with np.errstate(all="ignore"):
                pages.get(frame.name, _time)(figure, frame)
            yield mark(figure, test.fixes, ())


def _stress(figure: Figure, frame: Frame) -> None:
    test, panel = frame.test, Panel(figure, (0.7, 1.15), frame.graphs[0])
    assert test.stress
    panel.text(4.9, 6.82, "E log P plot", 18, "center", underlined=True)
    panel.text(4.9, 6.45, "For Analysis Only", 13, "center")
    tab = Box(3.34, 6.0, 3.12, 0.26)
    panel.blank(tab, framed=True)
    panel.caption(tab, f"DEGREE of POLYNOMIAL = {test.stress.degree.NDEG}", 11)
    specimen_block(panel, test, 1.6, -0.95)

    legend = panel.room.find(Box(7.085, 5.1214, 2.415, 0.7786))
    panel.blank(legend, framed=True)
    for row, (name, words) in enumerate(_LEGEND.items()):
        y = legend.bottom + 0.6 - 0.21 * row
        panel.symbol(legend.left + 0.2, y, **STYLES[name])
        panel.text(legend.left + 0.4, y - LETTERING * CAPITAL / 2, words, LETTERING)
    VR = test.VR
    _inset(panel, Box(0, 0, 2.04, 0.24), f"e₀ = {figures(VR[0], 4)},  0.42 e₀ = {figures(0.42 * VR[0], 4)}")

    level = float(panel.graph.y.inches((VR[test.cycles.NN - 1] + VR[:2][-1]) / 2))
    words = "Virgin Compression Line"
    _name_line(panel, "virgin line", level, words, (-0.6 - width_of(words, 10), 0.1))
    _name_line(panel, "in situ virgin line", level, "Insitu Virgin Compression Line", (0.35, 0.55))


def _inset(panel: Panel, wanted: Box, text: str) -> None:
    box = panel.room.find(wanted, clearance=0.05)
    panel.blank(box, framed=True)
    panel.caption(box, text, 9)


def _name_line(panel: Panel, name: str, level: float, words: str, offset: tuple[float, float]) -> None:
    """Label a straight line where it comes nearest to a height."""
    for curve in panel.graph.named(name):
        x, y = panel.visible_part(curve)
        if len(x):
            order = np.argsort(y)
            point = float(np.interp(level, y[order], x[order])), float(np.clip(level, y.min(), y.max()))
            box = panel.label(words, point[0] + offset[0], point[1] + offset[1], 10, clearance=0.05)
            panel.point_at(box.grown(0.025), *point)


def _time(figure: Figure, frame: Frame) -> None:
    test, panel = frame.test, Panel(figure, (1.25, 1.0), frame.graphs[0])
    analysis = frame.name == "time analysis"
    panel.text(3, 9.5, "TIME-PERCENT STRAIN CURVES", 15, "center", underlined=True)
    panel.text(0.2, 9.23, "PRESSURE", LETTERING, "center")
    panel.text(0.2, 9.09, "(lb/in²)", LETTERING, "center")
    if analysis:
        panel.text(6.65, 9.09, "ORDER of POLYNOMIAL", LETTERING, "right")
    else:
        panel.text(6, 9.09, frame.name.upper(), LETTERING, "right")
    specimen_block(panel, test, -0.1, -0.78)

    if curves := panel.graph.named("analysed readings" if analysis else "readings"):
        _pressures(panel, test, curves)
        if analysis:
            _degrees(panel, test, curves)
        _water_added(panel, 0.125, 0.5)
    else:
        lack = (
            f"LOAD HAS {FEWEST_READINGS} READINGS TO ANALYSE" if analysis else f"{frame.name.upper()} TO DRAW"
        )
        _inset(panel, Box(1.5, 4.35, 3, 0.3), f"NO {lack}")


def _pressures(panel: Panel, test: Specimen, curves: list[Curve]) -> None:
    """A column on the left, each level with its curve's first reading or led to it."""
    starts = [_start(*panel.inches(curve)) for curve in curves]
    levels = spread((y for _, y in starts), _LINE, 0.1, 8.9)
    pressures = (figures(test.loads[curve.J - 1].P, 4, most_decimals=2) for curve in curves)
    boxes = [panel.label(P, 0.04, level, clearance=0.01) for P, level in zip(pressures, levels, strict=True)]
    for box, (x, y) in zip(boxes, starts, strict=True):
        if abs(box.bottom + box.height / 2 - y) > 0.02 or not 0 < x - box.left < 0.9:
            right = Box(box.left + box.width, box.bottom + box.height / 2, 0, 0)
            panel.point_at(right if x > right.left else box, x, y, head=False)


def _start(x: Reals, y: Reals) -> tuple[float, float]:
    """A curve's first reading; if that is within the column of pressures, where the curve leaves it."""
    beyond = int(np.argmax(x > _COLUMN))
    if not beyond:
        return x[0], y[0]
    return _COLUMN, float(np.interp(_COLUMN, x[beyond - 1 : beyond + 1], y[beyond - 1 : beyond + 1]))


def _degrees(panel: Panel, test: Specimen, curves: list[Curve]) -> None:
    """A column in the right margin, each led to its curve's last reading."""
    words = {time.J: f"DEG = {time.NC - 1}" if time.first else "SMOOTH" for time in test.times}
    ends = [(x[-1], y[-1]) for x, y in map(panel.inches, curves)]
    for curve, end, level in zip(curves, ends, spread((y for _, y in ends), _LINE, 0.1, 8.9), strict=True):
        panel.text(6.1, level - LETTERING * CAPITAL / 2, words[curve.J], LETTERING)
        panel.point_at(Box(6.07, level, 0, 0), *end, head=False)


def _water_added(panel: Panel, rise: float, run: float) -> None:
    """The arrow comes in on a slant, from a level stroke of length `run` that leads to the words."""
    for curve in panel.graph.named("point of wetting"):
        x, y = (float(inches[0]) for inches in panel.inches(curve))
        width, height = run + width_of("WATER ADDED", LETTERING) + 0.08, LETTERING * CAPITAL + 0.03
        box = Box(x + 1.5 * abs(rise), y + 1.5 * rise - height / 2, width, height)
        if box.left + width > panel.graph.x.length:
            box = box._replace(left=2 * x - box.left - width)
        top = panel.graph.y.length
        if rise > 0 and y > top - 0.3 and 0.4 < x < 3:  # above the frame, between its headings
            box = box._replace(bottom=top + 0.1)
        else:
            box = panel.room.find(box)
        level = box.bottom + height / 2
        if box.left + width / 2 > x:
            knee, words = box.left, box._replace(left=box.left + run, width=width - run)
        else:
            knee, words = box.left + width, box._replace(width=width - run)
        panel.blank(words)
        panel.caption(words, "WATER ADDED", LETTERING)
        panel.rule((knee, level), words.nearest(knee, level))
        panel.point_at(Box(knee, level, 0, 0), x, y)


def _cover(figure: Figure, frame: Frame) -> None:
    lower = Panel(figure, (1.9, 1.0), frame.graphs[0])
    _inset(lower, Box(0, 0.4, 1.728, 0.2), f"REBOUND = {fixed(frame.test.phases.REB, 1)} %")
    specimen_block(lower, frame.test, -0.6, -0.78)
    upper = Panel(figure, (1.9, 5.4), frame.graphs[1])
    upper.text(2.5, 5.22, "ONE - DIMENSIONAL CONSOLIDATION", 18, "center", underlined=True)
    summary_table(upper, frame.test)


def _swell(figure: Figure, frame: Frame) -> None:
    panel = Panel(figure, (1.9, 1.2), frame.graphs[0], "PRESSURE - (lb/in²)")
    if frame.name == "expansion":
        panel.text(2.4, 8.9, "ONE - DIMENSIONAL EXPANSION", 18, "center", underlined=True)
    else:
        panel.text(2.4, 9.15, "ONE - DIMENSIONAL UPLIFT", 18, "center", underlined=True)
        panel.text(2.4, 8.8, "PRESSURE TEST", 18, "center", underlined=True)
    swell_table(panel, frame.test)
    specimen_block(panel, frame.test, -0.6, -0.95)
    for curve in panel.graph.named("direction of the test"):
        x, y = panel.visible_part(curve)
        if len(x) and np.hypot(x[-1] - x[0], y[-1] - y[0]) > 0.1:
            panel.arrow((x[0], y[0]), (x[-1], y[-1]), head=14)
    _water_added(panel, -0.15, 0.2)
