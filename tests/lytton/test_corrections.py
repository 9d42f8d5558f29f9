"""What `--fix` corrects, against worked examples and against the other program."""

import re
from random import Random

import numpy as np
import pytest

import legacy
from legacy.runner.registry import find
from tests.lytton.decks import DAY, at, column, section
from tests.support.decks import branch, sample

SOLIDS = (1 - 0.485) * 2.7
SHORT = {"ITIME": 60, "HT": DAY / 4}
CONSTANT_K = {"AK1": 0.0}


def water(table, weights):
    """Inches of water gained, by the trapezoid rule."""
    return ((table["WV"] - table["WVI"]) * weights).sum() * SOLIDS / 100


def trapezoid(count, h):
    return np.r_[h / 2, np.full(count - 1, h), h / 2]


@pytest.mark.parametrize(
    ("fix", "heave"), [(None, 1.769), ("swell-exponent", 2.959), ("dry-slope", 2.119), ("all", 3.629)]
)
def test_the_sample_with_each_correction(fix, heave):
    result = legacy.run("swell1", sample("swell1", "wyoming"), fix=fix)
    assert result.headlines["heave"] == pytest.approx(heave, abs=5e-4)
    assert ("swell-exponent" in result.defects) == (fix in (None, "dry-slope"))
    assert ("dry-slope" in result.defects) == (fix in (None, "swell-exponent"))


@pytest.mark.parametrize(("Q", "fix"), [(1.1, None), (1.1, "all"), (3.0, None), (3.0, "all")])
def test_eq_2_8_makes_s_the_greatest_exponent(Q, fix):
    deck = column([at(0, 10, KAT=1, WV1=14)], [at(0, 10, KASE=1, WV1=14)], {2: [at(10, KASE=1, WV1=30)]}, Q=Q)
    VTP = 0.8825 - (0.1 / 40) ** (1 / 1.2) * 0.2825
    VTI = 0.6 + 0.14 * (14 / 23.5) ** (Q - 1) / Q
    DELT = 0.42 - (0.8825 - VTP) - 0.14
    exponent = (min if fix else max)(Q, DELT / (VTP - VTI))
    heave = 3.0 * (VTP - VTI) * (0.16 / DELT) ** exponent / VTI
    assert legacy.run("swell1", deck, fix=fix).headlines["heave"] == pytest.approx(heave)


def _twins(WV, **soil):
    """One column under a wet surface, for each program."""
    one = column(
        [at(0, 10, KAT=1, WV1=WV)],
        [at(0, KASE=1, WV1=WV), at(10, KASE=1, WV1=WV)],
        {2: [at(10, KASE=1, WV1=36)]},
        HT=2 * DAY,
        **soil,
    )
    two = section(
        [at((0, 0), (4, 10), KAT=1, WV1=WV)],
        [at((0, J), (4, J), KASE=1, WV1=0.0) for J in (0, 10)],
        {2: [at((0, 10), (4, 10), KASE=1, WV1=36)]},
        HT=2 * DAY,
        PB=1e-20,
        PL=1e-6,
        **soil,
    )
    return {"swell1": one, "gchpip7": two}


def _all_but_the_limit(program):
    return [name for name in find(program).fixable if name != "swell-limit"]


@pytest.mark.parametrize("plain", ["0", "1"])
@pytest.mark.parametrize(("WV", "PO", "WVF"), [(16, 4.0, 42), (18, 40.0, 30), (33, 8.0, 36)])
def test_corrected_swell_stays_on_its_curve(monkeypatch, plain, WV, PO, WVF):
    monkeypatch.setenv("SOILDECK_PLAIN", plain)
    decks = _twins(WV, PO=PO, WVF=WVF, Q=1.5)
    one, two = (legacy.run(program, deck, fix="all") for program, deck in decks.items())
    profile = one.tables["profile"]
    P = (10 - profile["I"]) * 6 * 0.0695 + 0.1
    VTP = 0.8825 - (P / PO) ** (1 / 1.2) * 0.2825
    VTI = 0.6 + min(WV, 23.5) ** 1.5 / 23.5**0.5 / 150 + max(WV - 23.5, 0) / 100
    DELW, DELT = np.maximum(profile["WV"] - WV, 0) / 100, WVF / 100 - (0.8825 - VTP) - WV / 100
    whole = np.where(profile["I"] == 10, 3, 6) * (VTP / VTI - 1)
    began_beyond = (VTP <= VTI) | (DELT <= 0)
    went_beyond = ~began_beyond & (DELW > DELT)
    assert (began_beyond & (DELW > 0)).any() or went_beyond.any()
    assert not profile["DUP"][began_beyond].any()
    assert profile["DUP"][went_beyond] == pytest.approx(whole[went_beyond])
    assert ((profile["DUP"] >= 0) & (profile["DUP"] <= whole + 1e-12))[~began_beyond].all()
    assert two.headlines["heave"] == pytest.approx(one.headlines["heave"])
    assert "swell" not in [doubt.name for doubt in (*one.doubts, *two.doubts)]


@pytest.mark.parametrize("program", ["swell1", "gchpip7"])
def test_the_limit_changes_nothing_on_the_curve_and_says_where_it_keeps_soil_still(program):
    sound, swollen = _twins(16)[program], _twins(33, WVF=30.0)[program]
    faithful, corrected = legacy.run(program, sound), legacy.run(program, sound, fix="swell-limit")
    assert corrected.headlines == faithful.headlines
    assert "does not swell" not in "".join(corrected.warnings)
    still = legacy.run(program, swollen, fix="swell-limit")
    assert still.headlines["heave"] == 0
    assert "is wetted but does not swell" in "".join(still.warnings)


@pytest.mark.parametrize(("WV", "PO"), [(16, 4.0), (18, 3.0), (33, 8.0)])
def test_soil_that_began_beyond_its_swell_curve_keeps_the_exponent_q(WV, PO):
    decks = _twins(WV, PO=PO)
    one, two = (legacy.run(program, deck, fix=_all_but_the_limit(program)) for program, deck in decks.items())
    profile = one.tables["profile"]
    P = (10 - profile["I"]) * 6 * 0.0695 + 0.1
    VTP = 0.8825 - (P / PO) ** (1 / 1.2) * 0.2825
    VTI = 0.6 + min(WV, 23.5) ** 2 / 4700 + max(WV - 23.5, 0) / 100
    DELW, DELT = np.maximum(profile["WV"] - WV, 0) / 100, 0.42 - (0.8825 - VTP) - WV / 100
    beyond = (VTP < VTI) & (P < PO) & (DELW > 1e-9)
    assert beyond.any()
    assert profile["DUP"][beyond] == pytest.approx((6 * (VTP / VTI - 1) * (DELW / DELT) ** 2)[beyond])
    assert two.headlines["heave"] == pytest.approx(one.headlines["heave"])
    assert one.headlines["heave"] > 0


def test_gchpip7_says_when_eq_2_8_gives_an_absurd_exponent():
    result = legacy.run("gchpip7", _twins(16, PO=4.6)["gchpip7"])
    assert result.headlines["heave"] < -1000
    assert "capped-exponent" in result.defects
    assert "--fix swell-limit" in result.doubts[0].advice
    assert "capped-exponent" not in legacy.run("gchpip7", _twins(16)["gchpip7"]).defects


@pytest.mark.parametrize("program", ["swell1", "gchpip7"])
def test_a_swell_with_no_real_value_is_a_breakdown_that_names_its_cause(program):
    with pytest.raises(legacy.BreakdownError, match=r"began wetter than WVP.*\[swell-limit\]"):
        legacy.run(program, _twins(33, PO=8.0, Q=1.5, WVF=36.0)[program], fix=_all_but_the_limit(program))


@pytest.mark.parametrize("WV", [23.7, 24.1, 25.3, 33.7])
def test_round_off_does_not_wet_soil_that_is_beyond_its_swell_curve(WV):
    soil = {"WVF": 20.0, "Q": 1.5}
    one = column([at(0, 10, KAT=1, WV1=WV)], [at(0, 10, KASE=1, WV1=WV)], **soil)
    two = section([at((0, 0), (4, 10), KAT=1, WV1=WV)], [at((0, 0), (4, 10), KASE=1, WV1=0.0)], **soil)
    for result in (legacy.run("swell1", one, fix="swell-exponent"), legacy.run("gchpip7", two)):
        assert result.headlines["heave"] == 0
        assert not result.doubts


def test_the_corrected_sample_conserves_water_but_for_the_frozen_dtdw():
    deck = legacy.unpunch("swell1", sample("swell1", "wyoming"))
    deck["problem"][0]["table8b"] = {"KEYB": 2}
    tables = legacy.run("swell1", deck, fix="all").tables
    start, end = (
        {name: tables[table][name].reshape(11, -1)[:, :28] for name in names}
        for table, names in (("start", ("T", "WV", "DTDW", "P1")), ("profile", ("T", "WV")))
    )
    mean = (start["T"] + end["T"]) / 2
    down = start["P1"][:, 1:] * (np.diff(mean) / 6.0 + 1) * 8 * DAY / 100
    entered = (down[:, 26] - down[:, 2]).sum()  # stations 0 to 2 and 27 are set
    seen = ((end["T"] - start["T"]) / start["DTDW"])[:, 3:27].sum() * 6.0 / 100
    stored = (end["WV"] - start["WV"])[:, 3:27].sum() * 6.0 * SOLIDS / 100
    assert seen == pytest.approx(entered, rel=1e-9)
    assert (entered, stored) == pytest.approx((2.55, 3.30), abs=0.005)


def test_the_corrected_dry_slope_is_that_of_suction():
    start = legacy.run("swell1", sample("swell1", "wyoming"), fix="dry-slope").tables["start"]
    assert start.where(K=2, I=0)["DTDW"] == pytest.approx(start.where(K=1, I=0)["DTDW"])


@pytest.mark.parametrize("fix", [None, "dry-slope"])
def test_the_water_that_enters_is_stored_but_for_what_the_warning_says_is_lost(fix):
    ends = [at(0, KASE=3, DTX1=-1.0), at(10, KASE=3, DTX1=49.0)]
    deck = column([at(0, 10, KAT=2, T1=-500.0)], ends, ITIME=200, HT=DAY / 5, AK1=0.0)
    result = legacy.run("swell1", deck, fix=["gradient-boundary", *filter(None, [fix])])
    stored = water(result.tables["profile"], trapezoid(10, 6.0))
    said = re.search(r"(\S+) in lost, where 1.73 in entered", "".join(result.warnings))
    assert bool(said) == (not fix)
    assert stored + (float(said[1]) if said else 0) == pytest.approx(1e-6 * 50 * 40 * DAY / 100, rel=0.01)


def test_a_corrected_gradient_leaves_the_initial_state_but_fills_a_gap_in_it():
    ends = [at(0, KASE=3, DTX1=5.0), at(10, KASE=3, DTX1=5.0)]
    one = column([at(0, 9, KAT=2, T1=-900.0)], ends, ITIME=1)
    assert legacy.run("swell1", one, fix="all").tables["start"]["T"][[0, 10]].tolist() == [-900, -870]
    ends = [at((0, J), (4, J), KASE=4, DTY1=5.0) for J in (0, 10)]
    two = section([at((0, 0), (4, 9), KAT=2, T1=-900.0)], ends, ITIME=1)
    start = legacy.run("gchpip7", two, fix="all").tables["start"].where(I=2)
    assert start["T"][[0, 10]] == pytest.approx([-900, -870])


def test_the_corrected_dry_slope_bears_the_dry_end_of_the_curve():
    deck = column([at(0, 10, KAT=1, WV1=14)], [at(0, KASE=1, WV1=14), at(10, KASE=2, T1=-9e6)], HT=1.0)
    assert legacy.run("swell1", deck, fix="all").tables["start"].where(I=10)["DTDW"] == 1e10


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.slow
def test_with_all_corrections_the_programs_agree_on_a_column(seed):
    random = Random(seed)
    WV, slope, wet = random.randint(12, 27), random.choice([0.0, 0.03]), random.randint(30, 39)
    gradient = random.choice([-1.0, 0.0, 2.0]) if seed % 2 else None
    base = {"KASE": 1, "WV1": WV + 60 * slope} if gradient is None else {"KASE": 3, "DTX1": gradient}
    floor = {"KASE": 1, "WV1": 0.0} if gradient is None else {"KASE": 4, "DTY1": gradient}
    soil = {"Q": random.choice([1.1, 2.0]), "HT": DAY, "PB": 4e-7}
    one = column(
        [at(0, 10, KAT=1, WV1=WV, C2=slope)],
        [at(0, **base), at(10, KASE=1, WV1=WV)],
        {2: [at(10, KASE=1, WV1=wet)]},
        **soil,
    )
    sides = [at((I, 1), (I, 9), KASE=3, DTX1=0.0) for I in (0, 4)]
    two = section(
        [at((0, 0), (4, 10), KAT=1, WV1=WV, A2=slope)],
        [*sides, at((0, 0), (4, 0), **floor), at((0, 10), (4, 10), KASE=1, WV1=0.0)],
        {2: [at((0, 10), (4, 10), KASE=1, WV1=wet)]},
        EPS=1e-9,
        **soil,
    )
    heave = legacy.run("swell1", one, fix="all").headlines["heave"]
    corrected, faithful = (legacy.run("gchpip7", two, fix=fix) for fix in ("all", None))
    assert corrected.tables["heave"].where(J=10)["DVERT"] == pytest.approx([heave] * 5, rel=1e-5)
    assert faithful.headlines["heave"] != pytest.approx(heave, rel=0.01)


def test_the_programs_agree_on_the_published_column():
    one = legacy.run("swell1", sample("swell1", "wyoming"), fix="all")
    WVI = one.tables["profile"].where(K=1)["WVI"].tolist()
    two = section(
        [at((0, J), (4, J), KAT=1, WV1=WV) for J, WV in enumerate(WVI)],
        [at((0, 0), (4, 2), KASE=1, WV1=0.0), at((0, 27), (4, 27), KASE=1, WV1=0.0)],
        {2: [at((0, 27), (4, 27), KASE=1, WV1=40.0)]},
        MY=27,
        PB=1e-20,
        PL=1e-6,
    )
    assert legacy.run("gchpip7", two).headlines["heave"] == pytest.approx(4.587, abs=5e-4)
    assert legacy.run("gchpip7", two, fix="all").headlines["heave"] == pytest.approx(one.headlines["heave"])


@pytest.mark.parametrize(
    ("changes", "bottom", "top", "inflow"),
    [
        ({"KVERT": 1}, -1.0, 19.0, 20.0),
        ({"KVERT": 1}, -21.0, -1.0, 20.0),
        ({"KVERT": 2}, -5.0, 15.0, 20.0),
        ({"KGRCL": 2, "RO": 30.0}, -10.0, 10.0, 10.0 * 30 + 10.0 * 90),
    ],
)
def test_a_corrected_gradient_passes_one_hundredth_of_darcys_flux(changes, bottom, top, inflow):
    ends = [at(0, KASE=3, DTX1=bottom), at(10, KASE=3, DTX1=top)]
    deck = column([at(0, 10, KAT=1, WV1=18)], ends, **SHORT, **CONSTANT_K, **changes)
    result = legacy.run("swell1", deck, fix="all")
    weights = trapezoid(10, 6.0) * (30 + 6 * np.arange(11) if "RO" in changes else 1)
    assert water(result.tables["profile"], weights) == pytest.approx(1e-6 * inflow * 15 * DAY / 100, rel=0.01)
    assert {doubt.name for doubt in result.doubts} <= {"mesh"}


@pytest.mark.parametrize("changes", [{}, {"KGRCL": 2, "RO": 30.0}, {"ALF": 30.0, "PL": 5e-7}])
def test_a_corrected_gradient_sets_the_flux_on_each_side_of_a_section(changes):
    sides = [at((0, 1), (0, 9), KASE=3, DTX1=-8.0), at((4, 1), (4, 9), KASE=3, DTX1=3.0)]
    sides += [at((0, 0), (4, 0), KASE=4, DTY1=-6.0), at((0, 10), (4, 10), KASE=4, DTY1=9.0)]
    deck = section([at((0, 0), (4, 10), KAT=1, WV1=18)], sides, **SHORT, **CONSTANT_K, **changes)
    result = legacy.run("gchpip7", deck, fix="gradient-boundary")
    start = result.tables["start"].where(I=1, J=1)
    kx, ky = (start[name][0] + start["P12"][0] for name in ("P11", "P22"))
    radius = 30 + 6.0 * np.arange(5) if "RO" in changes else np.ones(5)
    widths = trapezoid(4, 6.0) * radius
    inflow = kx * 54 * (8.0 * radius[0] + 3.0 * radius[-1]) + ky * 15.0 * widths.sum()
    stored = water(result.tables["field"], np.outer(widths, trapezoid(10, 6.0)).ravel())
    assert stored == pytest.approx(inflow * 15 * DAY / 100, rel=0.01)
    assert {doubt.name for doubt in result.doubts} <= {"mesh"}


def test_a_sealed_column_keeps_its_water_through_a_change_of_conditions():
    sealed = [at(0, KASE=3, DTX1=-1.0), at(10, KASE=3, DTX1=-1.0)]
    deck = column(
        [at(0, 10, KAT=1, WV1=14), at(3, 9, KAT=1, WV1=12)], sealed, {3: sealed}, ITIME=200, HT=DAY / 4
    )
    profile = legacy.run("swell1", deck, fix="all").tables["profile"]
    moved = abs(profile["WV"] - profile["WVI"]).sum() * 6 * SOLIDS / 100
    assert moved > 1
    assert abs(water(profile, trapezoid(10, 6.0))) < 0.01 * moved


def test_a_sealed_slab_takes_in_no_water():
    sides = [at((I, 1), (I, 9), KASE=3, DTX1=0.0) for I in (0, 4)]
    slab = [at((0, 0), (4, 0), KASE=1, WV1=0.0), at((0, 10), (4, 10), KASE=4, DTY1=0.0)]
    deck = section([at((0, 0), (4, 10), KAT=1, WV1=14)], sides + slab, ITMAX=10, EPS=0.001)
    faithful, corrected = (legacy.run("gchpip7", deck, fix=fix) for fix in (None, "gradient-boundary"))
    assert faithful.headlines["heave"] > 0.5
    assert "--fix gradient-boundary" in next(d.advice for d in faithful.doubts if d.name == "water")
    assert corrected.tables["field"]["WV"] == pytest.approx(14.0, abs=1e-9)
    assert not corrected.doubts


@pytest.mark.parametrize("gradient", [0.0, -1.0])
def test_a_top_that_gravity_still_crosses_is_warned_of(gradient):
    ends = [at(0, KASE=3, DTX1=-1.0), at(10, KASE=3, DTX1=gradient)]
    result = legacy.run("swell1", column([at(0, 10, KAT=1, WV1=18)], ends, **CONSTANT_K), fix="all")
    entered = 1e-6 * (gradient + 1) * 88 * DAY / 100
    assert water(result.tables["profile"], trapezoid(10, 6.0)) == pytest.approx(entered, abs=1e-3)
    assert (f"up to {entered:.3g} in of water through it; -1 seals" in result.warnings[-1]) == (entered > 0)


def test_a_corrected_gradient_holds_in_pseudo_steady_flow():
    sides = [at((0, 0), (0, 10), KASE=2, T1=0.0), at((4, 0), (4, 10), KASE=3, DTX1=-2.0)]
    sides += [at((1, J), (3, J), KASE=4, DTY1=0.0) for J in (0, 10)]
    deck = section([at((0, 0), (4, 10), KAT=1, WV1=18)], sides, steady=True, ITIME=1, ITMAX=300, **CONSTANT_K)
    row = legacy.run("gchpip7", deck, fix="all").tables["field"].where(J=5)
    assert row["T"] == pytest.approx(-2.0 * row["X"], abs=0.1)


def test_the_corrected_heave_halves_the_surface_and_no_column():
    whole = at((0, 0), (4, 10), KASE=1, WV1=0.0)
    deck = section([at((0, 0), (4, 10), KAT=1, WV1=14)], [whole], {2: [at((0, 9), (4, 10), KASE=1, WV1=30)]})
    faithful, fixed = (
        legacy.run("gchpip7", deck, fix=fix).tables["heave"] for fix in (None, "halved-surface")
    )
    below, surface = (faithful.where(I=0, J=J)["DVERT"][0] for J in (9, 10))
    assert fixed.where(J=9)["DVERT"] == pytest.approx([below] * 5)
    assert fixed.where(J=10)["DVERT"] == pytest.approx([(below + surface) / 2] * 5)


def test_soil_that_began_above_air_entry_gets_its_own_exponent():
    whole = at((0, 0), (4, 10), KASE=1, WV1=0.0)
    wetted = {2: [at((0, 10), (4, 10), KASE=1, WV1=30)]}
    deck = section([at((0, 0), (4, 10), KAT=1, WV1=25)], [whole], wetted, Q=1.1, WVF=46.0)
    VTP, VTI = 0.8825 - (0.1 / 40) ** (1 / 1.2) * 0.2825, 0.6 + 0.235 / 1.1 + 0.015
    full, share = 6.0 * (VTP - VTI) / VTI, 0.05 / (0.46 - (0.8825 - VTP) - 0.25)
    faithful, fixed = (legacy.run("gchpip7", deck, fix=fix) for fix in (None, "stale-exponent"))
    assert faithful.headlines["heave"] == pytest.approx(full)
    assert fixed.headlines["heave"] == pytest.approx(full * share**1.1)
    assert "stale-exponent" in faithful.defects


@pytest.mark.parametrize(("program", "name"), [("swell1", "gradients"), ("gchpip7", "every_kase")])
def test_a_corrected_gradient_is_not_warned_of(program, name):
    assert "gradient-boundary" in legacy.run(program, branch(program, name)).defects
    assert "gradient-boundary" not in legacy.run(program, branch(program, name), fix="all").defects
