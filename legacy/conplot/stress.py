"""The e-log p frame "for analysis only": Casagrande's and Schmertmann's constructions."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..fortran.storage import Reals
from .graphs import Frame, Graph
from .scales import Scale, linear, logarithmic
from .tape import Specimen, StressAnalysis


class Field(NamedTuple):
    """The in situ virgin line, from the greater preconsolidation pressure."""

    PRECON: float  # psi
    VRMAX: float
    CR: float


def field_line(stress: StressAnalysis) -> Field:
    IMAX = stress.schmertmann.IMAX
    return Field(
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


def stress_frame(test: Specimen, stress: StressAnalysis) -> Frame:
    P, VR, NN = test.P, test.VR, test.cycles.NN
    N1CYC, N2CYC = (min(max(J, NN), len(P)) for J in (test.cycles.N1CYC, test.cycles.N2CYC))
    graph = Graph("stress analysis", logarithmic("P", 0.4, 2.64, 9.8), _void_ratio_scale(stress))
    graph.measure("loads", [(P[:N2CYC], VR[:N2CYC], 0)])
    _casagrande(graph, stress)
    X = np.linspace(np.log10(stress.degree.BD1), np.log10(P[NN - 1]), 51)
    graph.construct("polynomial", 10**X, stress.curve.poly(X))
    if N2CYC > NN:
        PTEXX = P[[NN - 1, N1CYC - 1 if N1CYC > NN else N2CYC - 1]]
        PTEXY = rebound_intercept(test, stress) + stress.rebound.CC2 * np.log10(PTEXX)
        graph.construct("rebound line", PTEXX, PTEXY)
    PTDY = [(stress.casagrande.BVR + VR[NN - 1]) / 2, VR[:2].mean()]
    graph.construct("virgin line", _on_virgin_line(stress, PTDY), PTDY)
    _schmertmann(graph, stress, VR[0])
    return Frame(graph.name, test, (graph,))


def _void_ratio_scale(stress: StressAnalysis) -> Scale:
    BVR, VRSCAL = stress.casagrande.BVR, stress.casagrande.VRSCAL
    if not (math.isfinite(BVR) and VRSCAL >= 0.001):
        BVR, VRSCAL = 0.0, 0.1
    digit = round(VRSCAL * (100 if VRSCAL < 0.1 else 10))
    IYGRID = {1: 5, 2: 4, 3: 3, 4: 4, 5: 5, 6: 3, 7: 2, 8: 4, 9: 3, 10: 3}.get(digit, 1)
    return linear("VR", BVR, VRSCAL, 6, IYGRID)


def _on_virgin_line(stress: StressAnalysis, VR: ArrayLike) -> Reals:
    """The pressure at which the laboratory virgin line has this void ratio."""
    return np.asarray(10 ** ((np.asarray(VR) - stress.virgin.CEPTD) / stress.virgin.SLOPED))


def _casagrande(graph: Graph, stress: StressAnalysis) -> None:
    XMXCVG, XMXCVA, CHK = stress.curvature.values
    PTMAXC = [(XMXCVG + XMXCVA) / 2] if CHK else [XMXCVA, XMXCVG]
    for pressure, PRECON in zip(PTMAXC, stress.casagrande.values, strict=False):
        graph.construct("point of greatest curvature", pressure, stress.curve.poly(np.log10(pressure)))
        VRPCON = stress.virgin.CEPTD + stress.virgin.SLOPED * PRECON
        graph.construct("preconsolidation point", np.power(10.0, PRECON), VRPCON)


def _schmertmann(graph: Graph, stress: StressAnalysis, VR1: float) -> None:
    PRECON, VRMAX, CR = field_line(stress)
    PINSTU, BVR = stress.schmertmann.PINSTU, stress.casagrande.BVR
    top = (PINSTU, VR1) if abs(PINSTU - PRECON) < 0.005 else (PRECON, VRMAX)
    graph.construct("in situ void ratio line", [graph.x.first, PINSTU], [VR1, VR1])
    if PRECON >= PINSTU + 0.005:  # below PINSTU, it only retraces the void ratio line
        graph.construct("recompression line", [PINSTU, PRECON], [VR1, VRMAX])
    if BVR > 0.42 * VR1:
        bottom = PRECON * 10 ** np.divide(VRMAX - BVR, CR), BVR
    else:
        bottom = _on_virgin_line(stress, 0.42 * VR1), 0.42 * VR1
    graph.construct("in situ virgin line", [top[0], bottom[0]], [top[1], bottom[1]])
