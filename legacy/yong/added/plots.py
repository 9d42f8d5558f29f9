"""One page for each problem, after the figures of the papers."""

from collections.abc import Iterator, Mapping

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

_DISTANCE = "Distance from the source X (cm)"
_WATER = "Water content TH (fraction)"
_DIFFUSIVITY = "Diffusivity D (cm²/min)"
_STRAIN = "Volumetric strain V (fraction)"
_ROOT_TIME = "Square root of time (√min)"
_RADIAL = "Radial strain ER (fraction)"
_NEEDS = {Measured: "fit", Flow: "profile", Strain: "strain", Radial: "stages", Plates: "front"}
_SMOOTH = 200  # points on a drawn curve


def draw(deck: Deck, tables: Mapping[str, Table], units: Units) -> Iterator[Figure]:
    for number, problem in enumerate(deck.problems, 1):
        own = {name: table.where(PROBLEM=number) for name, table in tables.items()}
        data = problem.data
        if _NEEDS[type(data)] not in own or not own[_NEEDS[type(data)]].rows:
            continue  # the run stopped before it had anything to show
        figure = page(f"YONG {problem.name}: {problem.description}", (11.0, 5.5))
        match data:
            case Measured():
                _diffusivity(figure, data, own["diffusivity"], own["fit"])
            case Flow():
                _flow(figure, data, own["profile"])
            case Strain():
                _in_time(figure.subplots(), own["strain"], "V", _STRAIN)
            case Radial():
                _radial(figure, data, own["radial"], own["stages"])
            case _:
                _fronts(figure.subplots(), data, own["front"])
        for axes in figure.axes:
            axes.grid(alpha=0.3)
            legend(axes)
        yield figure


def _diffusivity(figure: Figure, measured: Measured, rows: Table, fit: Table) -> None:
    left, right = figure.subplots(1, 2)
    left.plot(rows["X"], rows["TH"], "o-", markersize=4, label=f"rows, at {measured.test.TIME:g} min")
    if len(measured.X):
        left.plot(measured.X, measured.TH, "k+", label="points given")
    left.set(xlabel=_DISTANCE, ylabel=_WATER, ylim=(0, None))
    taken = rows["INFIT"] == 1
    right.semilogy(rows["THMID"][taken], rows["D"][taken], "o", label="from the profile")
    if (rest := ~taken & (rows["D"] > 0)).any():
        right.plot(rows["THMID"][rest], rows["D"][rest], "C0o", fillstyle="none", label="not in the fit")
    form, ends = Form(3, fit["B"][0], fit["C"][0]), rows["THMID"][[1, -1]]
    right.plot(ends, form(ends), "k-", linewidth=1, label=f"D = {form.B:.4g} exp({form.C:.4g} TH)")
    right.set(xlabel=_WATER, ylabel=_DIFFUSIVITY)


def _in_time(axes: Axes, table: Table, column: str, label: str, start: float | None = None) -> None:
    times = at_most(np.unique(table["TIME"]).tolist())
    for TIME, colour in zip(times, shades(len(times)), strict=True):
        rows, style = table.where(TIME=TIME), "--" if TIME == start else "-"
        axes.plot(rows["X"], rows[column], style, color=colour, label=f"{TIME:g} min")
    axes.set(xlabel=_DISTANCE, ylabel=label)


def _flow(figure: Figure, flow: Flow, profile: Table) -> None:
    panels = figure.subplots(1, 3 if flow.strain else 2, width_ratios=(3, 3, 2) if flow.strain else (3, 2))
    _in_time(panels[0], profile, "TH", _WATER, flow.mesh.TSTART)
    if flow.strain:
        _in_time(panels[1], profile, "V", _STRAIN, flow.mesh.TSTART)
    TH = np.linspace(profile["TH"].min(), profile["TH"].max(), _SMOOTH)
    D = flow.D(TH)
    panels[-1].plot(TH, D, "k-")
    curved = isinstance(flow.D, DiffusivityTable) or flow.D.case in (3, 5)
    if curved and 0 < 10 * D.min() < D.max():
        panels[-1].set_yscale("log")
    else:
        panels[-1].set_ylim(0, 1.1 * D.max() or 1)
    panels[-1].set(xlabel=_WATER, ylabel=_DIFFUSIVITY)


def _radial(figure: Figure, radial: Radial, readings: Table, stages: Table) -> None:
    left, right = figure.subplots(1, 2)
    T1, TTURN = radial.gauge.T1, stages["TTURN"][0]
    for STAGE, BBAR, B in zip(stages["STAGE"], stages["BBAR"], stages["B"], strict=True):
        rows, colour = readings.where(STAGE=STAGE), f"C{STAGE - 1}"
        reach = np.sqrt(rows["TIME"] if np.isnan(TTURN) else np.append(rows["TIME"], TTURN))
        root = np.linspace(reach.min(), reach.max(), _SMOOTH)
        U = abscissa(root**2, T1)
        ER = BBAR * np.exp(-B * U)
        left.plot(np.sqrt(rows["TIME"]), rows["ER"], "o", color=colour, label=f"stage {STAGE}")
        left.plot(root, ER, color=colour)
        right.semilogy(rows["U"], rows["ER"], "o", color=colour)
        right.plot(U, ER, color=colour, label=f"stage {STAGE}: ER = {BBAR:.4g} exp({-B:.4g} U)")
        right.plot([0, U[-1]], [BBAR, ER[-1]], ":", color=colour)
    left.set(xlabel=_ROOT_TIME, ylabel=_RADIAL, xlim=(0, None), ylim=(0, None))
    right.set(xlabel="U = 1 / (√TIME \N{MINUS SIGN} √T1) (1/√min)", ylabel=_RADIAL, xlim=(0, None))


def _fronts(axes: Axes, problem: Plates, fronts: Table) -> None:
    soil = problem.soil
    root = np.linspace(0, np.sqrt(problem.TOUT[-1]), _SMOOTH)[1:]
    numbers = at_most(np.unique(fronts["PLATE"]).tolist())
    for number, colour in zip(numbers, shades(len(numbers)), strict=True):
        card, rows = problem.plates[number - 1], fronts.where(PLATE=number)
        label = f"plate {number}: L = {card.L + 0.0:g} cm, KP / KS = {card.KP / soil.KS:.3g}"
        axes.plot(root, plate.front(soil, card, root**2)[0], color=colour, label=label)
        axes.plot(np.sqrt(rows["TIME"]), rows["X"], "o", color=colour, markersize=4)
    axes.plot(root, plate.unimpeded(soil, root**2), "k--", linewidth=1, label="no plate")
    axes.set(xlabel=_ROOT_TIME, ylabel="Distance of the wetting front X (cm)", xlim=(0, None), ylim=(0, None))
