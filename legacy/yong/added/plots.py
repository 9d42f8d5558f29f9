"""One page for each problem, after the figures of the papers."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...engine.units import Units
from ...output.figures import at_most, legend, page, shades
from ...tables import Table
from .. import plate
from ..laws import DiffusivityTable, Form
from ..problems import Deck, Flow, Measured, Plates, Radial, Strain
from ..radial import abscissa
from .tables import show_time

_WATER = "Water content TH (fraction)"
_STRAIN = "Volumetric strain V (fraction)"
_RADIAL = "Radial strain ER (fraction)"
_NEEDS = {Measured: "fit", Flow: "profile", Strain: "strain", Radial: "stages", Plates: "front"}
_SMOOTH = 200  # points on a drawn curve


class _Scale(NamedTuple):
    """What multiplies each quantity before it is drawn, and the label of its axis."""

    units: Units
    X: float
    D: float
    root: float  # of the time
    distance: str
    diffusivity: str
    length_unit: str
    time_unit: str


def _scale(units: Units) -> _Scale:
    (length, X), (rate, D), (time, per_minute) = map(units.of, ("cm", "cm2/min", "min"))
    labels = f"Distance from the source X ({length})", f"Diffusivity D ({rate.replace('2', '²')})"
    return _Scale(units, X, D, per_minute**0.5, *labels, length, time)


def draw(deck: Deck, tables: Mapping[str, Table], units: Units) -> Iterator[Figure]:
    scale = _scale(units)
    for number, problem in enumerate(deck.problems, 1):
        own = {name: table.where(PROBLEM=number) for name, table in tables.items()}
        data = problem.data
        if _NEEDS[type(data)] not in own or not own[_NEEDS[type(data)]].rows:
            continue  # the run stopped before it had anything to show
        figure = page(f"YONG {problem.name}: {problem.description}".rstrip(": "), (11.0, 5.5))
        match data:
            case Measured():
                _diffusivity(figure, scale, data, own["diffusivity"], own["fit"])
            case Flow():
                _flow(figure, scale, data, own["profile"])
            case Strain():
                _in_time(figure.subplots(), scale, own["strain"], "V", _STRAIN)
            case Radial():
                _radial(figure, scale, data, own["radial"], own["stages"])
            case _:
                _fronts(figure.subplots(), scale, data, own["front"])
        for axes in figure.axes:
            axes.grid(alpha=0.3)
            legend(axes)
        yield figure


def _diffusivity(figure: Figure, scale: _Scale, measured: Measured, rows: Table, fit: Table) -> None:
    left, right = figure.subplots(1, 2)
    when, D = show_time(scale.units, measured.test.TIME), rows["D"] * scale.D
    left.plot(rows["X"] * scale.X, rows["TH"], "o-", markersize=4, label=f"rows, at {when}")
    if len(measured.X):
        left.plot(measured.X * scale.X, measured.TH, "k+", label="points given")
    left.set(xlabel=scale.distance, ylabel=_WATER, ylim=(0, None))
    taken = rows["INFIT"] == 1
    right.semilogy(rows["THMID"][taken], D[taken], "o", label="from the profile")
    if (rest := ~taken & (rows["D"] > 0)).any():
        right.plot(rows["THMID"][rest], D[rest], "C0o", fillstyle="none", label="not in the fit")
    form, ends = Form(3, fit["B"][0] * scale.D, fit["C"][0]), rows["THMID"][[1, -1]]
    right.plot(ends, form(ends), "k-", linewidth=1, label=f"D = {form.B:.4g} exp({form.C:.4g} TH)")
    right.set(xlabel=_WATER, ylabel=scale.diffusivity)


def _in_time(
    axes: Axes, scale: _Scale, table: Table, column: str, label: str, start: float | None = None
) -> None:
    times = at_most(np.unique(table["TIME"]).tolist())
    for TIME, colour in zip(times, shades(len(times)), strict=True):
        rows, style = table.where(TIME=TIME), "--" if TIME == start else "-"
        when = show_time(scale.units, TIME)
        axes.plot(rows["X"] * scale.X, rows[column], style, color=colour, label=when)
    axes.set(xlabel=scale.distance, ylabel=label)


def _flow(figure: Figure, scale: _Scale, flow: Flow, profile: Table) -> None:
    panels = figure.subplots(1, 3 if flow.strain else 2, width_ratios=(3, 3, 2) if flow.strain else (3, 2))
    _in_time(panels[0], scale, profile, "TH", _WATER, flow.mesh.TSTART)
    if flow.strain:
        _in_time(panels[1], scale, profile, "V", _STRAIN, flow.mesh.TSTART)
    TH = np.linspace(profile["TH"].min(), profile["TH"].max(), _SMOOTH)
    D = flow.D(TH) * scale.D
    panels[-1].plot(TH, D, "k-")
    curved = isinstance(flow.D, DiffusivityTable) or flow.D.case in (3, 5)
    if curved and 0 < 10 * D.min() < D.max():
        panels[-1].set_yscale("log")
    else:
        panels[-1].set_ylim(0, 1.1 * D.max() or 1)
    panels[-1].set(xlabel=_WATER, ylabel=scale.diffusivity)


def _radial(figure: Figure, scale: _Scale, radial: Radial, readings: Table, stages: Table) -> None:
    left, right = figure.subplots(1, 2)
    T1, TTURN = radial.gauge.T1, stages["TTURN"][0]
    for STAGE, BBAR, B in zip(stages["STAGE"], stages["BBAR"], stages["B"], strict=True):
        rows, colour = readings.where(STAGE=STAGE), f"C{STAGE - 1}"
        reach = np.sqrt(rows["TIME"] if np.isnan(TTURN) else np.append(rows["TIME"], TTURN))
        root = np.linspace(reach.min(), reach.max(), _SMOOTH)
        U = abscissa(root**2, T1)
        ER = BBAR * np.exp(-B * U)
        left.plot(np.sqrt(rows["TIME"]) * scale.root, rows["ER"], "o", color=colour, label=f"stage {STAGE}")
        left.plot(root * scale.root, ER, color=colour)
        right.semilogy(rows["U"] / scale.root, rows["ER"], "o", color=colour)
        label = f"stage {STAGE}: ER = {BBAR:.4g} exp({-B * scale.root:.4g} U)"
        right.plot(U / scale.root, ER, color=colour, label=label)
        right.plot([0, U[-1] / scale.root], [BBAR, ER[-1]], ":", color=colour)
    left.set(
        xlabel=f"Square root of time (√{scale.time_unit})", ylabel=_RADIAL, xlim=(0, None), ylim=(0, None)
    )
    right.set(
        xlabel=f"U = 1 / (√TIME \N{MINUS SIGN} √T1) (1/√{scale.time_unit})", ylabel=_RADIAL, xlim=(0, None)
    )


def _fronts(axes: Axes, scale: _Scale, problem: Plates, fronts: Table) -> None:
    soil = problem.soil
    root = np.linspace(0, np.sqrt(problem.TOUT[-1]), _SMOOTH)[1:]
    numbers = at_most(np.unique(fronts["PLATE"]).tolist())
    for number, colour in zip(numbers, shades(len(numbers)), strict=True):
        card, rows = problem.plates[number - 1], fronts.where(PLATE=number)
        L = scale.units.show(card.L + 0.0, "cm", "g")
        label = f"plate {number}: L = {L}, KP / KS = {card.KP / soil.KS:.3g}"
        axes.plot(root * scale.root, plate.front(soil, card, root**2)[0] * scale.X, color=colour, label=label)
        axes.plot(np.sqrt(rows["TIME"]) * scale.root, rows["X"] * scale.X, "o", color=colour, markersize=4)
    axes.plot(
        root * scale.root, plate.unimpeded(soil, root**2) * scale.X, "k--", linewidth=1, label="no plate"
    )
    axes.set(
        xlabel=f"Square root of time (√{scale.time_unit})",
        ylabel=f"Distance of the wetting front X ({scale.length_unit})",
        xlim=(0, None),
        ylim=(0, None),
    )
