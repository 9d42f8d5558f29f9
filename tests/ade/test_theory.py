"""The rate of heave, which no published number checks, against Darcy and Terzaghi."""

import math

import numpy as np
import pytest

import legacy
from legacy.ade.added.nodes import log_suction
from legacy.ade.common import Common
from tests.ade.sites import site

PSI = 1728 / 62.43  # inches of water
# Tables B and C as exact inverses, for any PI: the log of the suction is 3 - WC / 12.5.
STRAIGHT = {
    "tableB": [3 - WC / 12.5 for WC in range(0, 101, 20) for _ in range(5)],
    "tableC": [12.5 * (3 - log) for log in range(-2, 4) for _ in range(5)],
}


def column(deck, JJ, *fix):
    """A column at the start, and its SU and E as [output, row]."""
    tables = legacy.run("ade", deck, fix=fix).tables
    start, nodes = tables["potential"].where(JJ=JJ), tables["nodes"].where(JJ=JJ)
    return start, *(nodes[name].reshape(-1, len(start["SU"])) for name in ("SU", "E"))


def test_corrected_the_water_stored_is_what_darcy_lets_in():
    deck = site(NX=4, NBX=2, NY=6, DY=1, DT=0.05, PFACT=0, NOUT=list(range(5, 1001, 5)), **STRAIGHT)
    start, SU, E = column(deck, 3, "all")
    SU, E = np.vstack([start["SU"], SU]), np.vstack([start["EI"], E])
    gradients = (SU[:, -2] - SU[:, -1] + SU[:, 1] - SU[:, 0]) * PSI / 12
    entered = 0.005 * 0.25 * (gradients[1:] + gradients[:-1]).sum() / 2
    WC = 12.5 * (3 - np.log10(SU + start["ALOAD"], where=SU > 0, out=np.zeros_like(SU)))
    stored = 12 * (np.diff(WC, axis=0) / 100 * 2.7 / (1 + (E[1:] + E[:-1]) / 2))[:, 1:-1].sum()
    assert entered > 0.5 and stored == pytest.approx(entered, rel=0.01)


def test_as_listed_dsw_is_short_by_the_share_of_the_load():
    deck = site(DT=1e-6, NOUT=[1], **STRAIGHT)
    for fix in ((), ["dsw"]):
        tables = legacy.run("ade", deck, fix=fix).tables
        start = tables["potential"].where(JJ=2)
        suction = 10 ** (3 - 22 / 12.5) - (0 if fix else start["ALOAD"])
        DSW = suction * PSI * math.log(10) / 0.125 * (1 + start["E"]) / 2.7
        assert start["DSW"] == pytest.approx(DSW, rel=1e-4)
        assert tables["nodes"].where(JJ=2)["DSW"][:-1] == pytest.approx(DSW[:-1], rel=1e-4)


def test_a_pore_pressure_decays_as_terzaghi_has_it():
    """One consolidating node between the base and the drained surface."""
    wet = {"GAM": 80.0, "LL": 45.0, "PI": 20.0, "WC": 40.0, "VPERM": 1e-4}
    deck = site({3: wet}, NX=4, NBX=2, NY=3, DY=15, DT=20, PFACT=0, NOUT=[200], **STRAIGHT)
    start, SU, E = column(deck, 3)
    (base, u, _), EI, EF = start["SU"], start["EI"][1], start["E"][1]
    cv = 1e-4 * PSI * u * (1 + EI) / (EF - EI)
    left = math.exp(-2 * cv * 4000 / 180**2)
    assert u < 0 and 0.01 < left < 0.9
    assert SU[0, 1] - base / 2 == pytest.approx((u - base / 2) * left, rel=0.01)
    assert E[0, 1] == pytest.approx(EF + (EI - EF) * SU[0, 1] / u, abs=1e-6)


@pytest.mark.parametrize(("fix", "ratio"), [(["layer-weights"], 4), ((), 1 / 4)])
def test_steady_flow_across_two_soils(fix, ratio):
    """Eq 7: the soil that is a quarter as permeable has four times the gradient. As listed, a quarter."""
    deck = site({3: {"VPERM": 0.02}, 1: {}}, NX=4, NBX=2, NY=3, DT=5, PFACT=0, NOUT=[600], **STRAIGHT)
    base, middle, top = column(deck, 3, *fix)[1][0]
    assert (base - middle) / (middle - top) == pytest.approx(ratio, rel=0.01)


def test_the_maximum_is_the_whole_change_of_volume():
    tables = legacy.run("ade", site(), fix="heave-sum").tables
    centre = tables["potential"].where(JJ=1)
    strain = (centre["E"] - centre["EI"]) / (1 + centre["EI"])
    assert tables["pvr"]["MAXIMUM"][0] == pytest.approx(24 * (strain[1:] + strain[:-1]).sum() / 2)


@pytest.mark.parametrize(("name", "limit"), [("G", 0.01), ("WC", 0.1)])
def test_the_listed_limits_of_a_structure_and_of_dry_soil(name, limit):
    def moves(value):
        soil = {name: value} | ({"GAM": 0.3} if name == "G" else {})
        return legacy.run("ade", site({8: soil}, NOUT=[]), fix="borrowed-void-ratio").headlines["pvr"] != 0

    assert moves(1.1 * limit) and not moves(limit)


def test_table_c_is_read_down_to_its_first_row_and_no_further():
    SU, zeros = np.array([0.012, 0.001]), np.zeros(2)
    c = Common(24.0, *[zeros] * 7, SU=SU, DSW=zeros, E=zeros)
    assert log_suction(c) == pytest.approx([math.log10(0.012), -2])
