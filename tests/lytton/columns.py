"""Random columns of clay, as decks for both programs, and their heave by a solver of its own.

The solver shares no code with the programs. It conserves water: finite volumes on a mesh that is fine at
both ends, and implicit steps that are short after each change.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgtsv

from tests.lytton.decks import DAY, SOIL, at, column, section


class Site(NamedTuple):
    soil: dict
    increments: int
    H: float  # the length of one
    ITIME: int
    HT: float
    PB: float
    BK1: float
    WV: float  # at the surface, at the start
    C2: float  # its rise with depth
    top: dict  # the water content that is set there, from each step on
    base: float | None  # the same from step 2; 0 for no change, None for a seal


def site(random):
    soil = SOIL | {"PFM": round(random.uniform(5, 6.5), 1), "PF1": round(random.uniform(2.7, 3.3), 1)}
    soil |= {"BETA": round(random.uniform(2, 4), 1), "WVF": random.randint(42, 46)}
    soil |= {"PO": random.randint(25, 90), "SRCH": random.choice([0.1, 0.1, 1.0, 3.0])}
    increments, H = random.choice([10, 15, 20, 30]), random.choice([1.5, 2, 3, 4, 6, 8, 12])
    ITIME, WV = random.choice([12, 27, 53, 73]), round(random.uniform(12, 25), 1)
    top, base, kind = {2: random.randint(28, 39)}, random.choice([0, 0, 0, None]), random.random()
    if kind < 0.3:  # wet and dry seasons
        seasons, dry = random.randint(2, 6), round(WV - random.uniform(0, 5), 1)
        top = {2 + n * (ITIME - 1) // seasons: dry if n % 2 else top[2] for n in range(seasons)}
    elif kind < 0.4:  # a rising water table
        top, base = {}, top[2]
    HT, PB = DAY * random.choice([1, 3, 7, 10, 14, 30]), float(f"{10 ** random.uniform(-7.3, -5.5):.2e}")
    C2 = round(random.choice([0, 0, random.uniform(0, 4)]) / (increments * H), 4)
    return Site(soil, increments, H, ITIME, HT, PB, random.choice([1e8, 1e9, 1e9, 1e10]), WV, C2, top, base)


def deck(program, s):
    M, values = s.increments, {**s.soil, "ITIME": s.ITIME, "HT": s.HT, "PB": s.PB, "BK1": s.BK1}
    changes = {K: [(M, WV)] for K, WV in s.top.items()} | ({2: [(0, s.base)]} if s.base else {})
    if program == "swell1":
        base = {"KASE": 1, "WV1": round(s.WV + s.C2 * M * s.H, 4)}
        return column(
            [at(0, M, KAT=1, WV1=s.WV, C2=s.C2)],
            [at(0, **({"KASE": 3, "DTX1": -1.0} if s.base is None else base)), at(M, KASE=1, WV1=s.WV)],
            {K: [at(I, KASE=1, WV1=WV) for I, WV in cards] for K, cards in changes.items()},
            MX=M,
            HX=s.H,
            **values,
        )
    hold = {"KASE": 1, "WV1": 0.0}
    return section(
        [at((0, 0), (2, M), KAT=1, WV1=s.WV, A2=s.C2)],
        [
            at((0, 0), (2, 0), **({"KASE": 4, "DTY1": -1.0} if s.base is None else hold)),
            *(at((I, 1), (I, M - 1), KASE=3, DTX1=0.0) for I in (0, 2)),
            at((0, M), (2, M), **hold),
        ],
        {K: [at((0, J), (2, J), KASE=1, WV1=WV) for J, WV in cards] for K, cards in changes.items()},
        MX=2,
        MY=M,
        HX=1200.0,
        HY=s.H,
        EPS=0.001,
        **values,
    )


def converged_heave(s, cells=120, steps=100):
    """In inches, at the last step. Extrapolated from `steps` steps after each change, and half as many."""
    return 2 * _heave(s, cells, steps) - _heave(s, cells, steps // 2)


def _heave(s, cells, steps):
    soil, length = s.soil, s.increments * s.H
    PFM, PF1, WN, power = soil["PFM"], soil["PF1"], soil["WN"], 1 + soil["BETA"]
    pF = np.linspace(PFM, 0, 4001)
    dry = (1 - PF1 / PFM) * ((PFM - pF) / (PFM - PF1)) ** power
    curve_WV = WN * np.where(pF > PF1, dry, 1 - PF1 / PFM * (pF / PF1) ** power)
    curve_T = -(10**pF) / 2.54
    curve_slope = np.gradient(curve_WV, curve_T)

    x = length * (1 - np.cos(np.linspace(0, np.pi, cells + 1))) / 2
    h, width = np.diff(x), np.diff(np.r_[0, (x[1:] + x[:-1]) / 2, length])
    # Water contents stay in per cent here, which makes the permeability act as one hundredth.
    solids = width * (1 - soil["PN"]) * soil["GAMS"]
    WVI = s.WV + s.C2 * (length - x)
    T = np.interp(WVI, curve_WV, curve_T)
    held = [-1] if s.base is None else [0, -1]

    def step(T, dt):
        before, T = np.interp(T, curve_T, curve_WV), T.copy()
        for _ in range(50):
            k = s.PB / (1 + (2.54 * np.abs(T[1:] + T[:-1]) / 2) ** 3 / s.BK1)
            flow, link = k * (np.diff(T) / h + 1), k / h
            rest = np.diff(np.r_[0, flow, 0]) - solids * (np.interp(T, curve_T, curve_WV) - before) / dt
            middle = solids * np.interp(T, curve_T, curve_slope) / dt + np.r_[0, link] + np.r_[link, 0]
            rest[held], middle[held] = 0, 1e30
            change = dgtsv(-link, middle, -link, rest)[3]
            T += np.clip(change, T / 2, np.maximum(-T / 2, 1))
            if np.abs(change / T).max() < 1e-4:
                break
        return T

    starts = sorted({1, 2, *s.top})
    for K, end in zip(starts, [*starts[1:], s.ITIME + 1], strict=True):
        for place, WV in ((-1, s.top.get(K)), (0, K == 2 and s.base)):
            if WV:
                T[place] = np.interp(WV, curve_WV, curve_T)
        for dt in np.diff(np.linspace(0, 1, steps + 1 if K > 1 else 3) ** 2) * (end - K) * s.HT:
            T = step(T, dt)
    return float(_strain(soil, length - x, WVI, np.interp(T, curve_T, curve_WV)) @ width)


def _strain(soil, depth, WVI, WV):
    """The report's Eqs 2.1, 2.3, 2.5 and 2.8, for Q = 2 and ALFO = 0."""
    load = np.minimum((soil["GAM"] * depth + soil["SRCH"]) / soil["PO"], 1)
    VTP = soil["VTF"] - (soil["VTF"] - soil["VTO"]) * load ** (1 / soil["ENP"])
    WVP, dry = soil["WVF"] - 100 * (soil["VTF"] - VTP), np.minimum(WVI, soil["WVA"])
    VTI = soil["VTO"] + (dry**2 / soil["WVA"] / 2 + WVI - dry) / 100
    S = (WVP - WVI) / (100 * (VTP - VTI))
    exponent = np.where((WVP > WVI) & (S > 0), np.minimum(S, 2), 2)
    return (load < 1) * (VTP - VTI) / VTI * (np.maximum(WV - WVI, 0) / (WVP - WVI)) ** exponent
