"""The four methods against the published numbers, closed forms and their own equations."""

import math

import numpy as np
import pytest

import legacy
from legacy.verify.cases import find_cases
from legacy.verify.running import verify_case
from tests.support.decks import branch, sample
from tests.yong.problems import deck, flow, measured, radial, run

CLAY = sample("yong", "english_clay")
erfc = np.vectorize(math.erfc)
LAWS = {  # KD: the cards of D, and D
    1: ([(0.2,)], lambda TH: 0.2 + 0 * TH),
    2: ([(0.4,)], lambda TH: 0.4 * TH),
    3: ([(0.01, 6)], lambda TH: 0.01 * np.exp(6 * TH)),
    4: ([(0.2, 5)], lambda TH: 0.2 * (1 - np.exp(-5 * TH))),
    5: ([(0.3, 4)], lambda TH: 0.3 * np.exp(-4 * TH)),
    6: ([(0, 0.02), (0.5, 0.2)], lambda TH: 0.02 * 100**TH),
}
STRAINS = {
    "rigid": {},
    "error function": {"KVOL": 1, "V": [(0.2, 0.05)]},
    "table": {"KVOL": 2, "V": [(0, 0), (0.2, -0.04), (0.3, 0.02), (0.6, 0.3)]},
}


def last(result):
    profile = result.tables["profile"]
    return profile.where(TIME=profile["TIME"][-1])


def test_table_1():
    clay, plate = (verify_case(name, path) for name, path in find_cases(["yong"]).items())
    assert clay.counts == {"exact": 51, "last digit": 1, "erratum": 14, "illegible": 10, "in bounds": 1}
    assert plate.passed and not plate.counts


def test_table_1_needs_the_6000_minutes_of_its_title():
    assert run(CLAY).tables["diffusivity"]["D"][-1] == pytest.approx(138 * 28.223 / 12000)
    earlier = legacy.run("yong", CLAY, set={"TIME": 1500})
    assert earlier.tables["diffusivity"]["D"][-2] == pytest.approx(4 * 0.19461, 1e-4)


def test_the_d_of_table_1_gives_its_profile_back():
    tables = run(sample("yong", "example_profiles")).tables
    rows, end = tables["diffusivity"], tables["profile"].where(NPROB="RIGID", TIME=6000)
    assert np.interp(-rows["TH"], -end["TH"], end["X"]) == pytest.approx(rows["X"], abs=0.6)


def test_the_first_integral_by_eq_13():
    rows = run(branch("yong", "measured")).tables["diffusivity"]
    assert rows.where(NPROB="PTS")["AREA"][0] == pytest.approx(10 * 0.05 / 2)
    assert rows.where(NPROB="LIST")["AREA"][0] == pytest.approx(10 * (0.05 - 0.02))


def test_a_saturated_stretch_counts_from_its_far_end():
    rows = run(measured(100, 0.1, 0.5, 10, 4, [(2, 0.5), (5, 0.3), (6, 0.3)])).tables["diffusivity"]
    assert rows["X"] == pytest.approx([8, 6, 3.5, 2])


def test_the_fit_is_least_squares_over_the_rows_asked_for():
    tables = legacy.run("yong", CLAY, set={"IFIT1": 3, "IFIT2": 9}).tables
    rows = tables["diffusivity"].where(INFIT=1)
    assert list(rows["I"]) == list(range(3, 10))
    C, log_B = np.polyfit(rows["THMID"], np.log(rows["D"]), 1)
    R2 = np.corrcoef(rows["THMID"], np.log(rows["D"]))[0, 1] ** 2
    assert [tables["fit"][name][0] for name in ("B", "C", "R2")] == pytest.approx([math.exp(log_B), C, R2])


def test_method_2_takes_the_latest_fit_or_rows():
    tables = run(branch("yong", "measured")).tables
    fit, profile = tables["fit"].where(NPROB="PTS"), tables["profile"].where(NPROB="FIT")
    assert profile["D"] == pytest.approx(fit["B"] * np.exp(fit["C"] * profile["TH"]))
    rows, start = tables["diffusivity"].where(NPROB="LIST"), tables["profile"].where(NPROB="ROWS", TIME=0)
    assert start["D"][2:5] == pytest.approx(rows["D"][:0:-1])


@pytest.mark.parametrize("KD", LAWS)
def test_steps_are_those_of_eq_15(KD):
    cards, D = LAWS[KD]
    TH = [0.5, 0.3, 0.2, 0.1, 0.1, 0.1]
    for _ in range(7):
        TH[1:-1] = [
            b + 1 / (2 * 2**2) * ((D(c) + D(b)) * (c - b) - (D(b) + D(a)) * (b - a))
            for a, b, c in zip(TH, TH[1:], TH[2:], strict=False)
        ]
    result = run(flow(5, 2, 1, [17], KD=KD, D=cards, start=[(2, 0.3), (6, 0.1)], TSTART=10))
    assert last(result)["TH"] == pytest.approx(TH, rel=1e-13)


def test_steps_are_shortened_to_end_on_each_output_time():
    assert list(run(flow(9, 1, 0.7, [2.1, 2.2, 4])).tables["balance"]["K"]) == [3, 4, 7]


def test_constant_d_converges_to_the_error_function_at_second_order():
    errors = []
    for HX in (1, 0.5, 0.25):
        result = run(flow(round(30 / HX), HX, 4 * HX**2, [100]))
        end = last(result)
        in_profile = np.abs(end["TH"] - 0.1 - 0.4 * erfc(end["X"] / (2 * math.sqrt(10)))).max()
        errors.append((in_profile, result.tables["balance"]["QIN"][0] - 0.4 * 2 * math.sqrt(10 / math.pi)))
    assert errors[-1][0] < 2e-4
    assert np.divide(errors[:-1], errors[1:]) == pytest.approx(4, rel=0.05)


@pytest.mark.parametrize("strain", STRAINS)
@pytest.mark.parametrize("KFAR", [0, 1])
@pytest.mark.parametrize("KNEAR", [0, 1])
def test_water_is_conserved(KNEAR, KFAR, strain):
    start = [(0, 0.2), (2, 0.45), (4, 0.1)]
    text = flow(
        12, 0.5, 0.4, [9, 80], KD=3, D=LAWS[3][0], start=start, KNEAR=KNEAR, KFAR=KFAR, **STRAINS[strain]
    )
    result = run(text)
    water = result.tables["balance"]
    assert water["QIN"] - water["QOUT"] == pytest.approx(water["STORED"] + water["SWELL"], abs=1e-13)
    assert (not water["QIN"].any(), not water["QOUT"].any()) == (KNEAR, KFAR)
    assert water["SWELL"].all() == (strain != "rigid")
    TH = last(result)["TH"]
    assert water["STORED"][-1] == pytest.approx((TH[1:] + TH[:-1]).sum() / 4 - 1.4, abs=1e-13)


@pytest.mark.parametrize("KD", LAWS)
def test_a_profile_from_a_known_d_gives_that_d_back(KD):
    cards, D = LAWS[KD]
    end = last(run(flow(160, 0.2, 0.08, [100], KD=KD, D=cards)))
    wet = end["TH"] > 0.1 + 0.4 / 400  # where a reader of the graph would put the front
    points = list(zip(end["X"][wet], end["TH"][wet], strict=True))
    rows = run(measured(100, 0.1, 0.5, end["X"][wet.sum()], 100, points)).tables["diffusivity"]
    error = np.abs(rows["D"] / D(rows["THMID"]) - 1)[10:]
    assert error.max() < 0.06 and np.median(error) < 0.012


@pytest.mark.parametrize(("strain", "V"), [("error function", None), ("table", [(0, 0), (1, 0.8)])])
def test_profiles_with_volume_change_satisfy_eq_24(strain, V):
    cards = STRAINS[strain] | ({"V": V} if V else {})
    profile = run(flow(150, 0.2, 0.05, [49.5, 50, 50.5], KD=2, D=LAWS[2][0], **cards)).tables["profile"]
    before, now, after = (profile.where(TIME=TIME) for TIME in (49.5, 50, 50.5))
    TH = now["TH"]
    diffusion = np.diff(0.2 * TH**2, 2) / 0.2**2
    swelling = (TH * (after["V"] - before["V"]))[1:-1]
    residual = (after["TH"] - before["TH"])[1:-1] - (diffusion - swelling)
    assert np.abs(residual).max() < 0.01 * swelling.max()


def test_swelling_without_flow_dilutes_the_water():
    end = last(
        run(flow(5, 1, 0.01, [30], D=[(1e-12,)], KNEAR=1, KFAR=1, TSTART=10, **STRAINS["error function"]))
    )
    DV = 0.2 * (erfc(end["X"] / (2 * math.sqrt(1.5))) - erfc(end["X"] / (2 * math.sqrt(0.5))))
    assert end["TH"] == pytest.approx(0.1 * np.exp(-DV), rel=1e-5)


def test_a_level_strain_table_changes_nothing():
    rigid, level = run(flow(9, 1, 1, [20])), run(flow(9, 1, 1, [20], KVOL=2, V=[(0, 0.1), (1, 0.1)]))
    assert last(level)["TH"] == pytest.approx(last(rigid)["TH"], rel=1e-13)


@pytest.mark.parametrize(("strain", "HT"), [("rigid", 5), ("error function", 5), ("table", 4.8)])
def test_at_the_stability_limit_the_profile_stays_in_bounds(strain, HT):
    result = run(flow(10, 1, HT, [HT, 400 * HT], start=[(3, 0.1), (4, 0.5), (5, 0.1)], **STRAINS[strain]))
    assert "ONE HALF             5.0000E-01" in result.listing
    TH = result.tables["profile"]["TH"]
    assert TH.min() >= 0.1 * math.exp(-0.2) and TH.max() <= 0.5 + 1e-14


def test_the_strain_satisfies_eq_39_and_its_conditions():
    text = deck(3, KSWELL=1, MX=400, HX=0.05, V0=0.06, DS=0.01, TOUT=[399, 400, 401])
    before, now, after = (run(text).tables["strain"].where(TIME=TIME) for TIME in (399, 400, 401))
    V = now["V"]
    assert (after["V"] - before["V"])[1:-1] / 2 == pytest.approx(0.01 * np.diff(V, 2) / 0.05**2, abs=5e-9)
    assert V[[0, 80, -1]] == pytest.approx([0.06, 0.06 * (1 - 0.8427007929), 0], abs=1e-11)
    assert now["TOTAL"][0] == pytest.approx((V[1:] + V[:-1]).sum() * 0.05 / 2, rel=1e-4)


@pytest.mark.parametrize("NFIRST", [0, 4])
def test_two_known_stages_are_found_again(NFIRST):
    TIME = np.array([150, 200, 300, 400, 700, 1200, 2200, 4000, 8000])
    U = 1 / (np.sqrt(TIME) - 10)
    ER = np.maximum(0.01 * np.exp(-2 * U), 0.024 * np.exp(-12 * U))
    result = run(radial(100, TIME, ER, NFIRST))
    stages, readings = result.tables["stages"], result.tables["radial"]
    assert list(readings["STAGE"]) == [1] * 4 + [2] * 5
    assert readings["ERFIT"] == pytest.approx(ER, rel=1e-5)
    found = np.concatenate([stages[name] for name in ("BBAR", "B", "SHARE", "TTURN")])
    assert found == pytest.approx(
        [0.01, 0.024, 2, 12, 0.01, 0.014, *[(10 + 10 / math.log(2.4)) ** 2] * 2], 1e-5
    )
    assert not result.doubts


def test_a_division_of_the_stages_that_is_given_is_kept():
    result = legacy.run("yong", branch("yong", "closed_forms"), set={"NFIRST@11": 2})
    stages = result.tables["radial"].where(NPROB="GIVEN")
    assert list(stages["STAGE"]) == [1, 1, 2, 2, 2, 2]


@pytest.mark.parametrize(("L", "KP"), [(0, 1), (0.762, 1e-2), (0.762, 1e-4), (2, 1e-6), (5, 1e-14)])
def test_eq_4_satisfies_its_differential_equation(L, KP):
    KS, POR, SAT, H0, HC = 1e-4, 0.4, 0.8, 20, 300
    TOUT = [1e-12, *(TIME * step for TIME in (1, 100, 10_000) for step in (0.9999, 1, 1.0001))]
    front = run(
        deck(4, KS=KS, POR=POR, SAT=SAT, H0=H0, HC=HC, plates=[{"L": L, "KP": KP}], TOUT=TOUT)
    ).tables["front"]
    before, X, after = front["X"][1:].reshape(3, 3).T
    speed = (after - before) / (0.0002 * front["TIME"][2::3])
    K = (X + L) / (L / KP + X / KS)
    assert SAT * POR * speed == pytest.approx(K * (H0 + HC) / (X + L), rel=1e-7, abs=0)
    assert front["SPEED"][2::3] == pytest.approx(speed, rel=1e-7, abs=0)
    assert front["X"][0] < 1e-6
    assert front["X0"] == pytest.approx(np.sqrt(0.2 * front["TIME"]))
