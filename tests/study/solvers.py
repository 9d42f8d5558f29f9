"""Random sites, as decks, and their results by solvers that share no numerical method with the programs.

Each is a method of lines: finite volumes on a graded mesh, stepped by scipy's BDF. The columns of SWELL1 and
GCHPIP7 are in tests/lytton/columns.py. ADE's soil tables are read with the program's own BICUBE.
"""

import random
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.integrate import cumulative_trapezoid, solve_ivp

from legacy.ade.added.fast.bicube import bicube
from legacy.ade.added.fast.heave import swollen
from legacy.ade.spline import spline
from legacy.ade.suct import table_b, table_c
from legacy.runner.reading import open_deck, read_deck, settle
from legacy.runner.registry import find
from tests.ade import sites
from tests.lytton import columns
from tests.lytton.decks import at, section
from tests.pcddf import problems


def _graded(start, end, cells, power=2.5):
    """Faces, closest together at `start`."""
    return start + (end - start) * np.linspace(0, 1, cells + 1) ** power


def _about(edge, width, cells):
    return np.r_[_graded(edge, 0, cells, 5)[::-1], _graded(edge, width, cells, 5)[1:]]


def _middles(faces):
    return (faces[1:] + faces[:-1]) / 2


def _march(rate, start, time, atol):
    """`rate` couples each cell to its neighbours along each axis."""
    bands = [sparse.diags([1.0, 1.0, 1.0], [-1, 0, 1], (n, n)) for n in start.shape]
    pattern = bands[0] if len(bands) == 1 else sparse.kronsum(bands[1], bands[0])
    found = solve_ivp(
        lambda _, y: rate(y.reshape(start.shape)).ravel(),
        (0, time),
        start.ravel(),
        "BDF",
        [time],
        jac_sparsity=pattern,
        rtol=1e-4,
        atol=atol,
    )
    return found.y[:, -1].reshape(start.shape)


def slab(seed, cells=20):
    """A GCHPIP7 section, sealed at its sides and under a slab, whose bare ground is wetted."""
    r = random.Random(seed)
    s = columns.site(r)
    M, H, MX, HX = r.choice([8, 10, 15]), r.choice([4, 6, 12]), r.choice([8, 12]), r.choice([12, 24, 36])
    edge, wet, soil = r.randint(2, MX - 2), r.randint(28, 37), s.soil
    deck = section(
        [at((0, 0), (MX, M), KAT=1, WV1=s.WV)],
        [
            *(at((I, 1), (I, M - 1), KASE=3, DTX1=0.0) for I in (0, MX)),
            at((0, 0), (MX, 0), KASE=1, WV1=0.0),
            at((0, M), (edge - 1, M), KASE=4, DTY1=-1.0),
            at((edge, M), (MX, M), KASE=1, WV1=0.0),
        ],
        {2: [at((edge, M), (MX, M), KASE=1, WV1=wet)]},
        **{"MX": MX, "MY": M, "HX": HX, "HY": H, "EPS": 0.001, "ITIME": s.ITIME, "HT": s.HT},
        **{"PB": s.PB, "BK1": s.BK1, **soil},
    )
    PFM, PF1, power = soil["PFM"], soil["PF1"], 1 + soil["BETA"]
    pF = np.linspace(PFM, 0, 8001)
    dry = (1 - PF1 / PFM) * ((PFM - pF) / (PFM - PF1)) ** power
    WV = soil["WN"] * np.where(pF > PF1, dry, 1 - PF1 / PFM * (pF / PF1) ** power)
    k = s.PB / (1 + 10 ** (3 * pF) / s.BK1)
    potential = cumulative_trapezoid(k, -(10**pF) / 2.54, initial=0)  # Kirchhoff's
    x, depth = _about(edge * HX, MX * HX, cells), _graded(0, M * H, 2 * cells)
    across, down = np.diff(_middles(x))[:, None], np.diff(np.r_[0, _middles(depth), depth[-1]])
    bare = _middles(x) > edge * HX

    def rate(W):
        W = np.pad(W, ((0, 0), (1, 1)), constant_values=((0, 0), (wet, s.WV)))
        P, K = np.interp(W, WV, potential), np.interp(W, WV, k)
        falling = -np.diff(P) / down + _middles(K.T).T
        falling[:, 0] *= bare
        outward = np.pad(-np.diff(P[:, 1:-1], axis=0) / across, ((1, 1), (0, 0)))
        lost = np.diff(falling) / np.diff(depth) + np.diff(outward, axis=0) / np.diff(x)[:, None]
        return -lost / ((1 - soil["PN"]) * soil["GAMS"])  # per cent, so the permeability acts as a hundredth

    W = _march(rate, np.full((2 * cells, 2 * cells), float(s.WV)), (s.ITIME - 1) * s.HT, 1e-3)
    heave = columns._strain(soil, _middles(depth), s.WV, W) @ np.diff(depth)
    mean = np.average(heave, weights=np.diff(x))
    return deck, {"heave": heave.max(), "mean_heave": mean, "differential_heave": np.ptp(heave)}


def layered_site(seed, cells=12):
    """An ADE site whose clays all swell; None if the seed gives another."""
    deck = sites.generated(seed)
    coarse, fine = _site_results(deck, cells), _site_results(deck, 2 * cells)
    if not (coarse and fine):
        return None
    return deck, {key: fine[key] + (fine[key] - coarse[key]) / 3 for key in fine}


def _site_results(deck, cells):
    program = find("ade")
    options = settle(program, {})
    (p,) = read_deck(program, open_deck(program, deck, options)[1], options)
    mesh, sizes = p.mesh, p.sizes
    edge, height = 12 * sizes.DX * (mesh.NBX - 1), 12 * sizes.DY * (mesh.NY - 1)
    tops = [12 * sizes.DY * (mesh.NY - card.I2) for card in p.soils]  # each card is laid over the last
    bounds, parts = [*tops, height], (1 - np.cos(np.linspace(0, np.pi, cells + 1)[1:])) / 2
    depth = np.r_[0, *(a + (b - a) * (parts if a else parts**3) for a, b in pairwise(bounds))]
    x = _about(edge, 12 * sizes.DX * (mesh.NX - 1), cells)
    z, X, dz, layer = (
        _middles(depth),
        _middles(x)[:, None],
        np.diff(depth),
        np.arange(len(tops)).repeat(cells),
    )
    G, GAM, LL, PI, WC, K = np.array([card.values[4:] for card in p.soils])[layer].T
    weight, B, BLEN = GAM * (1 + WC / 100) / 1728 * dz, 12 * sizes.B, 12 * sizes.BLEN
    under = ((edge + z / 2 - x[:-1, None]) / np.diff(x)[:, None]).clip(0, 1)
    load = np.cumsum(weight) - weight / 2 + under * sizes.QQ * B * BLEN / ((B + z) * (BLEN + z))
    wettest, driest = 0.47 * LL + 2, 0.2 * LL + 9
    PVC = 0.223 * PI - 3.1 + (0.117 * PI + 0.7) * ((wettest - WC) / (wettest - driest)).clip(0, 1)
    swell = bicube(spline(p.grid.XX, p.grid.YY, p.tables[0], p.grid.IE), PVC + 0 * load, load)[0]
    EI = G * 62.43 / GAM - 1
    WCF = 100 * (EI + (1 + EI) * swell / 100) / G
    start = 10 ** bicube(table_b(p.grid, p.tables[1]), PI, WC)[0] - load
    if start.min() <= 0 or swell.min() <= 0 or (WCF <= WC).any():
        return None
    logs, C = np.linspace(-2, 4, 1201), table_c(p.grid, p.tables[2])
    curves = np.array([bicube(C, np.full_like(logs, card.PI), logs) for card in p.soils])

    def state(SU):
        """The void ratio, and DSW."""
        unloaded = np.maximum(SU + load, 0.01)
        place = np.minimum((np.log10(unloaded) + 2) * 200, 1199)
        n = place.astype(int)
        UC, slope = (
            a[layer, n] + (a[layer, n + 1] - a[layer, n]) * (place - n) for a in curves.swapaxes(0, 1)
        )
        with np.errstate(all="ignore"):
            E = swollen(G, EI, WC, WCF, UC)
        return E, -unloaded * 100 * (1 + E) / G * 27.679 * np.log(10) / slope

    resistance = np.r_[dz / K / 2, 0] + np.r_[0, dz / K / 2]
    across = np.diff(np.r_[X[:, 0], x[-1]])[:, None]

    def rate(SU):
        down = np.diff(np.column_stack([0 * X, SU, start[:, -1]])) / resistance
        down[:, 0] *= X[:, 0] > edge
        outward = np.pad(
            sizes.PFACT * K * np.diff(np.vstack([SU, start[-1]]), axis=0) / across, ((1, 0), (0, 0))
        )
        return state(SU)[1] * (np.diff(down) / dz + np.diff(outward, axis=0) / np.diff(x)[:, None])

    E, _ = state(_march(rate, start, p.NOUT[-1] * sizes.DT, 1e-3))
    heave = (E - EI) / (1 + EI) / 3 @ dz
    base = np.r_[heave[:cells], heave[cells - 1 : cells + 1].mean()]
    results = {"pvr": swell[0] / 300 @ dz, "heave": base[0], "edge_heave": base[-1]}
    return results | {"differential_heave": np.ptp(base)}


def lifts(seed, cells=150):
    """A PCDDF fill of one to five uneven lifts on a sealed base, with no drying."""
    r = np.random.default_rng(seed)
    E00, heights = r.uniform(4, 13), (10 ** r.uniform(-0.4, 1, r.integers(1, 6))).round(2)
    fill = problems._soil(
        r, E00, r.uniform(1.5, 2.5), 10 ** r.uniform(-0.5, 0.9), 10 ** r.uniform(-2.3, -0.7)
    )
    times = np.cumsum(30.0 * r.integers(1, 13, len(heights)))
    prints = [
        problems.printed(time, float(lift)) for time, lift in zip(times, [*heights[1:], 0], strict=True)
    ]
    deck = problems.problem(fill, [], HDF=float(heights[0]), prints=prints)
    ES, RS, RK = np.vstack([fill[::-1], [2 * E00 - fill[1, 0], -fill[1, 1], fill[0, 2]]]).T
    E, dz = np.zeros(0), np.zeros(0)  # from the top down

    def rate(E):
        excess = 1.6 * 62.4 * (np.cumsum(dz) - dz / 2) - np.interp(E, ES, RS)
        PK = np.interp(np.r_[E00, E], ES, RK / (1 + ES))
        rising = _middles(PK) * np.diff(np.r_[0, excess]) / (62.4 * _middles(np.r_[0, dz]))
        return np.diff(np.r_[rising, 0]) / dz

    for height, span in zip(heights, np.diff(np.r_[0, times]), strict=True):
        dz = np.r_[np.full(cells, height / (1 + E00) / cells), dz]
        E = _march(rate, np.r_[np.full(cells, E00), E], span, 1e-5)
    return deck, {"settlement": (E00 - E) @ dz}
