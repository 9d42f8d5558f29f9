"""Heave with time, with depth and along the surface, minimum and maximum: one page a problem."""

from collections.abc import Iterator, Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...engine.units import Units
from ...output.figures import at_most, legend, page, shades
from ...tables import Table
from ..deck import Problem
from .drains import depths, drains, in_words


def draw(deck: list[Problem], tables: Mapping[str, Table], units: Units) -> Iterator[Figure]:
    for number, problem in enumerate(deck, 1):
        own = {name: rows for name, table in tables.items() if (rows := table.where(PROBLEM=number)).rows}
        if "pvr" in own:
            yield _page(problem, own, units)


def _page(problem: Problem, tables: Mapping[str, Table], units: Units) -> Figure:
    (heave_unit, per_inch), (length_unit, per_foot) = units.of("in"), units.of("ft")
    figure = page(f"ADE problem {problem.heading.NPROB}: {problem.heading.TITLE}".rstrip(": "), (11.0, 7.5))
    timed = "heave" in tables
    panels = figure.subplot_mosaic("TD;SD" if timed else "SD", width_ratios=[3, 2])
    surface, depth = panels["S"], panels["D"]
    curves = [("PVR", "black", tables["pvr"], tables["potential"])]
    if timed:
        edge = tables["nodes"].where(JJ=problem.mesh.NBX, II=problem.mesh.NY - problem.mesh.NBY + 1)
        _with_time(panels["T"], tables["heave"].where(JJ=1), edge, tables["pvr"]["DELH"][0], units)
        steps = at_most(np.unique(tables["heave"]["NC"]).tolist(), 4)
        for NC, colour in zip(steps, shades(len(steps)), strict=True):
            columns, nodes = tables["heave"].where(NC=NC), tables["nodes"].where(NC=NC)
            curves.append((f"{columns['TIME'][0]:g} days", colour, columns, nodes))
    for label, colour, columns, nodes in curves:
        centre = nodes.where(JJ=1)
        surface.plot(columns["X"] * per_foot, columns["DELH"] * per_inch, color=colour, label=label)
        depth.plot(centre["DELH"] * per_inch, centre["DEPTH"] * per_foot, color=colour, label=label)
    surface.axvspan(0, (problem.mesh.NBX - 1) * problem.sizes.DX * per_foot, color="0.92", label="structure")
    surface.set(
        title="Along the surface",
        xlabel=f"Distance from the centre ({length_unit})",
        ylabel=f"Minimum heave ({heave_unit})",
    )
    depth.set(
        title="With depth, at the centre",
        xlabel=f"Minimum heave, from the base ({heave_unit})",
        ylabel=f"Depth ({length_unit})",
    )
    if timed:
        _mark_drains(depth, problem, tables["potential"], units)
    depth.invert_yaxis()
    for axes in panels.values():
        axes.grid(alpha=0.3)
    legend(surface)
    if timed:
        legend(panels["T"])
    return figure


def _mark_drains(axes: Axes, problem: Problem, nodes: Table, units: Units) -> None:
    mesh, (unit, per_foot) = problem.mesh, units.of("ft")
    SU, DSW = (nodes[name].reshape(mesh.NY, mesh.NX) for name in ("SU", "DSW"))
    for top, foot in depths(drains(mesh, SU, DSW), problem.sizes.DY * per_foot):
        axes.axhspan(top, foot, facecolor="lightblue", edgecolor="steelblue", alpha=0.5)
        words = f"drain at {in_words([(top, foot)], unit)}"
        axes.text(
            0.98, (top + foot) / 2, words, transform=axes.get_yaxis_transform(), ha="right", va="center"
        )


def _with_time(axes: Axes, centre: Table, edge: Table, PVR: float, units: Units) -> None:
    unit, per_inch = units.of("in")
    time = np.append(0.0, centre["TIME"])
    least, most = (np.append(0.0, centre[name]) * per_inch for name in ("DELH", "MAXIMUM"))
    axes.fill_between(time, least, most, color="C0", alpha=0.12)
    axes.plot(time, most, "o--", color="C0", markersize=3, label="maximum: all of the volume change")
    axes.plot(time, least, "o-", color="C0", markersize=3, label="minimum: a third of it")
    edges = np.append(0.0, edge["DELH"]) * per_inch
    axes.plot(time, edges, "s-", color="C1", markersize=3, label="minimum at the structure's edge")
    axes.axhline(PVR * per_inch, color="black", linewidth=1, label="PVR: the minimum when saturated")
    axes.set(title="With time, at the centre", xlabel="Time (days)", ylabel=f"Heave ({unit})")
