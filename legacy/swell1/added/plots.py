"""Moisture, suction and heave profiles: one page a problem."""

from collections.abc import Iterator, Mapping

import numpy as np
from matplotlib.figure import Figure

from ...engine.units import Units
from ...lytton.added.plots import step_labels
from ...output.figures import at_most, legend, page, shades
from ...tables import Table
from ..deck import Deck, Problem

_PANELS = (
    ("WV", "Water content WV (%)"),
    ("PF1", "Suction (pF = log10 cm of water)"),
    ("DVERT", "Heave DVERT ({})"),
)


def draw(deck: Deck, tables: Mapping[str, Table], units: Units) -> Iterator[Figure]:
    for number, problem in enumerate(deck.problems, 1):
        if "profile" in tables and (profile := tables["profile"].where(PROBLEM=number)).rows:
            yield _profiles(problem, profile, *units.of("in"))


def _profiles(problem: Problem, profile: Table, unit: str, scale: float) -> Figure:
    """Lengths are shown in `unit`, of which an inch is `scale`."""
    figure = page(f"SWELL1 {problem.name}: {problem.heading.AN2}")
    panels = figure.subplots(1, 3, sharey=True)
    shown = at_most(np.unique(profile["K"]).tolist())
    steps, (title, labels) = [profile.where(K=K) for K in shown], step_labels(problem, shown)
    X = steps[0]["X"]
    if problem.table1.KGRCL == 2:
        position, label = X + problem.table2.RO, "Radius"
    elif problem.table1.KVERT == 2:
        position, label = X, "Distance from station 0"
    else:
        position, label = X[-1] - X, "Depth"
        panels[0].invert_yaxis()
    position = position * scale
    panels[0].set_ylabel(f"{label} ({unit})")
    panels[0].plot(steps[0]["WVI"], position, "k--", linewidth=1, label="initial")
    for step, when, colour in zip(steps, labels, shades(len(steps)), strict=True):
        for axes, (column, _) in zip(panels, _PANELS, strict=True):
            axes.plot(
                step[column] * (scale if column == "DVERT" else 1.0), position, color=colour, label=when
            )
    for axes, (_, label) in zip(panels, _PANELS, strict=True):
        axes.set_xlabel(label.format(unit))
        axes.grid(alpha=0.3)
    legend(figure, title)
    return figure
