"""Yong and Wong (1974), the third paper."""

import numpy as np

from ...output.figures import legend
from .drawing import Figures, graph, published


def figures() -> Figures:
    tables = published("yong", "english_clay").tables
    title = "Paper 3, Fig 2. Diffusivity of English clay, from the one profile that is tabulated"
    figure, axes = graph(title, "water content, on the scale of Table 1", "diffusivity (cm2/min)")
    rows, fit = tables["diffusivity"], tables["fit"]
    water = rows["THMID"][np.isfinite(rows["D"])]
    axes.semilogy(water, rows["D"][np.isfinite(rows["D"])], "o", label="computed as in Table 1, at 6000 min")
    axes.semilogy(water, fit["B"][0] * np.exp(fit["C"][0] * water), label="our line through them")
    legend(axes)
    yield "Paper 3, Fig 2", figure
