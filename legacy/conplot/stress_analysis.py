"""The first frame, e-log p "for analysis only": Casagrande's and Schmertmann's constructions."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..fortran.storage import Reals
from .disspla import SIDEWAYS, Box, Frame, Graph, Plotter, Scale, figures, linear, logarithmic
from .specimen_block import specimen_block
from .tape import Specimen, StressAnalysis

_LEGEND = {
    "loads": "LAB DATA POINTS",
    "point of greatest curvature": "POINT of MAX. CURVATURE",
    "preconsolidation point": "PRECONSOLIDATION PRESSURE",
}

# original: CONPLOT


def stress_frame(test: Specimen, stress: StressAnalysis) -> Frame:
    P, VR, NN = test.P, test.VR, test.cycles.NN
    N1CYC, N2CYC = (min(max(J, NN), len(P)) for J in (test.cycles.N1CYC, test.cycles.N2CYC))
    # [162] the scales
    graph = Graph("stress analysis", logarithmic("P", 0.4, 2.64, 9.8), _void_ratio_scale(stress))
    # [180-182] the laboratory's points
    graph.add_readings("loads", [(P[:N2CYC], VR[:N2CYC], 0)])
    _casagrande(graph, stress)
    # [104-110] the fitted polynomial, which 194-197 draw
    X = np.linspace(np.log10(stress.degree.BD1), np.log10(P[NN - 1]), 51)
    graph.add_construction("polynomial", 10**X, stress.curve.poly(X))
    # [114-117] the rebound line, which 198-204 draw
    if N2CYC > NN:
        PTEXX = P[[NN - 1, N1CYC - 1 if N1CYC > NN else N2CYC - 1]]
        PTEXY = rebound_intercept(test, stress) + stress.rebound.CC2 * np.log10(PTEXX)
        graph.add_construction("rebound line", PTEXX, PTEXY)
    # [118-121] the laboratory virgin line, which 205-211 draw
    PTDY = [(stress.casagrande.BVR + VR[NN - 1]) / 2, VR[:2].mean()]
    graph.add_construction("virgin line", _on_virgin_line(stress, PTDY), PTDY)
    _schmertmann(graph, stress, VR[0])
    return Frame(graph.name, test, (graph,), _draw, SIDEWAYS)


def _void_ratio_scale(stress: StressAnalysis) -> Scale:
    BVR, VRSCAL = stress.casagrande.BVR, stress.casagrande.VRSCAL
    if not (math.isfinite(BVR) and VRSCAL >= 0.001):
        BVR, VRSCAL = 0.0, 0.1
    # [167-176] the divisions of the grid
    digit = round(VRSCAL * (100 if VRSCAL < 0.1 else 10))
    IYGRID = {1: 5, 2: 4, 3: 3, 4: 4, 5: 5, 6: 3, 7: 2, 8: 4, 9: 3, 10: 3}.get(digit, 1)
    return linear("VR", BVR, VRSCAL, 6, IYGRID)


def _on_virgin_line(stress: StressAnalysis, VR: ArrayLike) -> Reals:
    """The pressure at which the laboratory virgin line has this void ratio."""
    return np.asarray(10 ** ((np.asarray(VR) - stress.virgin.CEPTD) / stress.virgin.SLOPED))


def _casagrande(graph: Graph, stress: StressAnalysis) -> None:
    # [125-142] the points of greatest curvature and of preconsolidation, which 183-192 draw
    XMXCVG, XMXCVA, CHK = stress.curvature.values
    PTMAXC = [(XMXCVG + XMXCVA) / 2] if CHK else [XMXCVA, XMXCVG]
    for pressure, PRECON in zip(PTMAXC, stress.casagrande.values, strict=False):
        graph.add_construction("point of greatest curvature", pressure, stress.curve.poly(np.log10(pressure)))
        VRPCON = stress.virgin.CEPTD + stress.virgin.SLOPED * PRECON
        graph.add_construction("preconsolidation point", np.power(10.0, PRECON), VRPCON)


def _schmertmann(graph: Graph, stress: StressAnalysis, VR1: float) -> None:
    PRECON, VRMAX, CR = in_situ_line(stress)
    PINSTU, BVR = stress.schmertmann.PINSTU, stress.casagrande.BVR
    top = (PINSTU, VR1) if abs(PINSTU - PRECON) < 0.005 else (PRECON, VRMAX)
    # [212-217] the in situ void ratio line
    graph.add_construction("in situ void ratio line", [graph.x.first, PINSTU], [VR1, VR1])
    # [218-224] the field recompression line of an overconsolidated soil
    if PRECON >= PINSTU + 0.005:  # below PINSTU, it only retraces the void ratio line
        graph.add_construction("recompression line", [PINSTU, PRECON], [VR1, VRMAX])
    # [225-236] the in situ virgin line, down to 0.42 of the initial void ratio
    if BVR > 0.42 * VR1:
        bottom = PRECON * 10 ** np.divide(VRMAX - BVR, CR), BVR
    else:
        bottom = _on_virgin_line(stress, 0.42 * VR1), 0.42 * VR1
    graph.add_construction("in situ virgin line", [top[0], bottom[0]], [top[1], bottom[1]])


def _draw(frame: Frame, plotter: Plotter) -> None:
    test, (graph,), VR = frame.test, frame.graphs, frame.test.VR
    assert test.stress
    # [143-149] the page of the stress analysis, and its headings
    panel = plotter((0.7, 1.15), graph)
    panel.text(4.9, 6.82, "E log P plot", 18, "center", underlined=True)
    panel.text(4.9, 6.45, "For Analysis Only", 13, "center")
    # [267-272] the degree of the polynomial, on top of the graph
    panel.framed(Box(3.34, 6.0, 3.12, 0.26), f"DEGREE of POLYNOMIAL = {test.stress.degree.NDEG}", 11)
    specimen_block(panel, test, 1.6, -0.95)
    # [154-159] the legend, which 256 draws
    panel.legend(Box(7.085, 5.1214, 2.415, 0.7786), _LEGEND)
    # [258-261] the initial void ratio
    panel.inset(Box(0, 0, 2.04, 0.24), f"e₀ = {figures(VR[0], 4)},  0.42 e₀ = {figures(0.42 * VR[0], 4)}")
    # [237-249] name the two virgin lines
    level = float(graph.y.inches((VR[test.cycles.NN - 1] + VR[:2][-1]) / 2))
    panel.name_line("virgin line", level, "Virgin Compression Line", (-0.6, 0.1))
    panel.name_line("in situ virgin line", level, "Insitu Virgin Compression Line", (0.35, 0.55))


class InSituLine(NamedTuple):
    """The in situ virgin line, from the greater preconsolidation pressure."""

    PRECON: float  # psi
    VRMAX: float
    CR: float


def in_situ_line(stress: StressAnalysis) -> InSituLine:
    IMAX = stress.schmertmann.IMAX
    return InSituLine(
        float(np.power(10.0, getattr(stress.casagrande, f"PRECON{IMAX}"))),
        getattr(stress.schmertmann, f"VRMAX{IMAX}"),
        getattr(stress.schmertmann, f"CR{IMAX}"),
    )


def rebound_intercept(test: Specimen, stress: StressAnalysis) -> float:
    """CC(1), which CON1D overwrote with 0: a least-squares line passes through the mean of its points."""
    loop = slice(test.cycles.NN - 1, max(test.cycles.N2CYC, test.cycles.NN))
    if stress.rebound.CC1:
        return float(stress.rebound.CC1)
    return float(np.mean(test.VR[loop] - stress.rebound.CC2 * np.log10(test.P[loop])))
