"""The surface profile over contours of water content and suction: one page a problem."""

from collections.abc import Iterator, Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...engine.units import Units
from ...lytton.added.plots import step_labels
from ...output.figures import at_most, legend, page, shades
from ...tables import Table
from ..problem import Deck, Problem

_UNIFORM = 1e-3
_CONTOURS = (
    ("WV", "Water content WV (%)", "YlGnBu"),
    ("PF1", "Suction (pF = log10 cm of water)", "YlOrBr"),
)


def draw(deck: Deck, tables: Mapping[str, Table], units: Units) -> Iterator[Figure]:
    for number, problem in enumerate(deck.problems, 1):
        if "heave" in tables and (heave := tables["heave"].where(PROBLEM=number, J=problem.table2.MY)).rows:
            field = tables["field"].where(PROBLEM=number, K=heave["K"][-1])
            yield _page(problem, heave, field, *units.of("in"))


def _page(problem: Problem, heave: Table, field: Table, unit: str, scale: float) -> Figure:
    """Lengths are shown in `unit`, of which an inch is `scale`."""
    mesh, cylinder = problem.table2, problem.table1.KGRCL == 2
    figure = page(f"GCHPIP7 {problem.name}: {problem.heading.AN2}", (10.0, 9.5))
    surface, *sections = figure.subplots(3, 1, sharex=True)
    x = (np.arange(mesh.MX + 1) * mesh.HX + (mesh.RO if cylinder else 0.0)) * scale
    _surface(surface, problem, x, heave, unit, scale)
    depth = np.arange(mesh.MY, -1, -1) * mesh.HY * scale
    for axes, (column, label, colours) in zip(sections, _CONTOURS, strict=True):
        values = field[column].reshape(len(x), len(depth)).T
        filled = axes.contourf(x, depth, values, levels=_levels(values), cmap=colours)
        axes.contour(filled, colors="0.3", linewidths=0.3)
        figure.colorbar(filled, ax=axes, label=label, pad=0.02)
        axes.set(ylabel=f"Depth ({unit})", ylim=(depth[0], 0))
        axes.set_title(f"{label.partition(' (')[0]} at step {field['K'][0]}", fontsize="medium")
    sections[-1].set_xlabel(f"Radius ({unit})" if cylinder else f"Distance from column 0 ({unit})")
    return figure


def _levels(values: np.ndarray) -> int | np.ndarray:
    """A section that is uniform but for round-off lies within one band."""
    if np.ptp(values) > _UNIFORM:
        return 12
    return np.asarray(round(float(values.mean()), 2) + np.array([-0.15, -0.05, 0.05, 0.15]))


def _surface(axes: Axes, problem: Problem, x: np.ndarray, heave: Table, unit: str, scale: float) -> None:
    shown = at_most(np.unique(heave["K"]).tolist(), 6)
    title, labels = step_labels(problem, shown)
    for K, label, colour in zip(shown, labels, shades(len(shown)), strict=True):
        axes.plot(x, heave.where(K=K)["DVERT"] * scale, color=colour, label=label)
    axes.set_title("Surface profile", fontsize="medium")
    axes.set_ylabel(f"Heave DVERT ({unit})")
    axes.grid(alpha=0.3)
    legend(axes, title.replace("\n", " "))
