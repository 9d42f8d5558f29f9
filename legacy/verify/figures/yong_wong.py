"""Yong and Wong (1974), the third paper."""

import numpy as np
from matplotlib.figure import Figure

from ...api import run
from ...output.figures import legend
from ...runner.by_name import unpunch
from ...runner.registry import DECKS
from ...tables import Table
from .drawing import MEASURED, Figures, graph, published

_WATER = "water content, on the scale of Table 1"
_MINUTES = 6000  # of Table 1
_FIT, _ROWS = 7, 8  # KD: where a run takes its diffusivity from
_STEP = 0.5  # min: short enough for the larger D of the fit


def figures() -> Figures:
    tables = published("yong", "english_clay").tables
    yield "Paper 3, Fig 2", _diffusivity(tables["diffusivity"], tables["fit"])
    yield "Paper 3, Fig 3", _profiles(tables["diffusivity"])


def _diffusivity(rows: Table, fit: Table) -> Figure:
    title = "Paper 3, Fig 2. Diffusivity of English clay, from the one profile that is tabulated"
    figure, axes = graph(title, _WATER, "diffusivity (cm2/min)")
    water = rows["THMID"][np.isfinite(rows["D"])]
    axes.semilogy(water, rows["D"][np.isfinite(rows["D"])], "o", label="computed as in Table 1, at 6000 min")
    axes.semilogy(water, fit["B"][0] * np.exp(fit["C"][0] * water), label="our line through them")
    legend(axes)
    return figure


def _profiles(rows: Table) -> Figure:
    title = f"Paper 3, Fig 3. Moisture profile of English clay at {_MINUTES} min"
    figure, axes = graph(title, "distance from the source (cm)", _WATER)
    axes.plot(rows["X"], rows["TH"], **MEASURED, label="measured: the distances of Table 1")
    deck = unpunch("yong", DECKS / "yong/example_profiles.dat")
    table, wetting = deck["problem"][:2]
    for KD, dashes, label in (
        (_FIT, "-", "computed as the paper does, from a line through log D; here our line of Fig 2"),
        (_ROWS, "--", "computed from the D of each row of Table 1"),
    ):
        problems = [table, {**wetting, "KD": KD, "HT": _STEP}]
        profile = run("yong", {**deck, "problem": problems}).tables["profile"].where(TIME=_MINUTES)
        axes.plot(profile["X"], profile["TH"], dashes, label=label)
    legend(axes)
    return figure
