"""No published number reaches the foundation's code, so it is compared with theory here."""

import numpy as np
import pytest

from tests.pcddf.editing import final, run
from tests.pcddf.problems import problem, terzaghi

GW = 62.4


def deck(fill, HDF, bed, HBL, GSBL, ZK0, mesh, times):
    given = {"HDF": HDF, "HBL": HBL, "GSBL": GSBL, "E0": 1, "ZK0": ZK0, "DU0": 5}
    return problem(fill, times, bed, **given, **dict(zip(("NBDIV", "NBDIV1", "TAU"), mesh, strict=True)))


def terzaghi_error(cells):
    """The worst error in the degree of consolidation of 10 ft of linear clay under 10 psf, drained on top.

    The load is a thin fill that drains within a few steps, so that it too is refined with the grid.
    """
    k, av, H = 1e-3, 1e-4, 10.0
    bed = [(2, 0, k), (1.9, 0.1 / av, k * 2.9 / 3)]
    unit = H**2 * GW * av / (3 * k)  # of the time factor
    TAU, DZ = 0.2 * unit / cells**2, 0.3 / 9
    k_fill = 0.06 * DZ / TAU
    fill = [(2, 0, k_fill), (1, 1.2 * DZ**2 * GW / (k_fill * TAU), k_fill * 2 / 3)]
    times = [0.05 * unit, 0.2 * unit, 0.5 * unit]
    totals = run(deck(fill, 0.3, bed, H, 1, 0, (3, cells, TAU), times)).tables["totals"]
    return abs(totals["UCON1"][1:] - terzaghi(totals["TIME"][1:] / unit)).max()


@pytest.mark.slow
def test_a_small_load_follows_terzaghi_to_second_order():
    errors = [terzaghi_error(cells) for cells in (10, 20, 40)]
    assert errors == pytest.approx([0.052, 0.011, 0.0027], rel=0.1)
    assert errors[0] > 3.5 * errors[1] > 3.5**2 * errors[2]


def clay(stress):
    return 3 - 0.5 * np.log(1 + stress / 80)


def slurry(stress):
    return 9 - 1.2 * np.log(1 + stress / 8)


def height(curve, weight, solids, load=0.0):
    """Of a layer at equilibrium, by the midpoint rule on the exact curve."""
    depths = (np.arange(5000) + 0.5) / 5000 * solids
    return solids * (1 + curve(load + weight * depths).mean())


@pytest.mark.parametrize(
    ("points", "cells", "shortfalls"),
    [(50, 4, (0.029, 0.018)), (50, 8, (0.0085, 0.0054)), (50, 16, (0.0035, 0.0022)), (12, 8, (0.013, 0.011))],
)
@pytest.mark.slow
def test_settlement_ends_just_short_of_equilibrium(points, cells, shortfalls):
    """4 ft of fill on 6 ft of clay. The shortfalls, the foundation's and the fill's, are the original's."""
    trials = np.linspace(1.5, 2, 51)
    solids = np.interp(6, [height(clay, 1.7 * GW, trial) for trial in trials], trials)
    load = 0.4 * 1.6 * GW
    exact = np.array([6 - height(clay, 1.7 * GW, solids, load), 4 - height(slurry, 1.6 * GW, 0.4)])

    bed = [(clay(s), s, 0.01 * np.exp(1.5 * (clay(s) - 3))) for s in 80 * (np.geomspace(1, 4.5, points) - 1)]
    fill = [
        (slurry(s), s, 0.05 * np.exp(0.7 * (slurry(s) - 9))) for s in 8 * (np.geomspace(1, 7, points) - 1)
    ]
    TAU = min(7.2 / cells, 74 / cells**2)
    result = run(deck(fill, 4, bed, 6, 2.7, 1e-3, (cells, cells, TAU), [1500]))
    assert [final(result, "SFIN1"), final(result, "SFIN")] == pytest.approx(exact, rel=0.003)
    assert 1 - [final(result, "SETT1"), final(result, "SETT")] / exact == pytest.approx(shortfalls, rel=0.1)
    for layer, curve, stress in (
        ("foundation", clay, lambda Z: load + 1.7 * GW * (solids - Z)),
        ("fill", slurry, lambda Z: load - 1.6 * GW * Z),
    ):
        nodes = result.tables["profile"].where(K=1, LAYER=layer)
        assert nodes["E"] == pytest.approx(curve(stress(nodes["Z"])), rel=shortfalls[1] / 2)
