"""Each kept defect: when it is warned of, what it does, and what its correction gives."""

import numpy as np
import pytest

import legacy
from tests.ade.sites import published, site
from tests.support.decks import branch, sample, warnings

JACKSON, LACKLAND = sample("ade", "jackson"), sample("ade", "lackland")
EMBEDDED, LENSES, STACKED = (branch("ade", name) for name in ("embedded", "lenses", "stacked"))
UNCARDED = legacy.punch(published("jackson", NBY=4))


def run(deck, *fix):
    return legacy.run("ade", deck, fix=fix)


@pytest.mark.parametrize(
    ("deck", "name", "words"),
    [
        (EMBEDDED, "shifted-records", "at node II = 8, JJ = 3 and 5 more"),
        (LENSES, "extrapolation", "table A at node II = 2, JJ = 5"),
        (site({8: {"LL": 110.0, "PI": 81.0}}), "extrapolation", "table B at node II = 1, JJ = 1"),
        (LENSES, "borrowed-void-ratio", "at node II = 2, JJ = 5"),
        (STACKED, "stale-suction", "problem 2, at node II = 1, JJ = 3"),
        (JACKSON, "tables-disagree", "at node II = 2"),
        (JACKSON, "layer-weights", "at node II = "),
        (JACKSON, "stale-void-ratio", "the choice of outputs"),
        (JACKSON, "dsw", "by a factor of"),
        (JACKSON, "heave-sum", "the PVR of 2.405 in would be 2.151"),
        (JACKSON, "zero-suction", "at node II = 26, JJ = 1"),
        (LACKLAND, "overshoot", "at node II = 20, JJ = 1"),
        (sample("ade", "lackland_pfact10"), "overshoot", "a column moves 0.89 in too far"),
        (UNCARDED, "no-structure-card", "card 2, columns 31-40, NBY"),
    ],
    ids=range(14),
)
def test_a_defect_is_told_only_when_it_touches_the_result(deck, name, words):
    (line,) = [line for line in run(deck).warnings if f"[{name}]" in line]
    assert words in line
    assert f"[{name}]" not in warnings("ade", branch("ade", "own_tables"))


def test_a_zeroed_node_stays_a_drain():
    result = run(JACKSON)
    assert not result.tables["nodes"].where(II=8, JJ=16)["SU"].any()
    assert "the soil drains at a depth of 2 to 6 and 18 to 36 ft" in "".join(result.warnings)
    (figure,) = result.figures()
    labels = [text.get_text() for axes in figure.axes for text in axes.texts]
    assert labels == ["drain at 2 to 6 ft", "drain at 18 to 36 ft"]


def test_the_card_that_the_warning_asks_for_is_enough():
    assert "rows 24 to 26, columns 1 to 10" in warnings("ade", UNCARDED)
    deck = published("jackson", NBY=4)
    structure = {"G": 0.005, "GAM": 1.0, "LL": 0.0, "PI": 0.0, "WC": 0.0, "VPERM": 1e-6}
    deck["problem"][0]["soils"].append({"I1": 24, "I2": 26, "J1": 1, "J2": 10} | structure)
    carded, bare = run(deck), run(UNCARDED)
    assert "no-structure-card" not in carded.defects and not carded.doubts
    assert (bare.headlines["heave"], carded.headlines["heave"]) == pytest.approx((1.88, 0.93), abs=0.005)
    assert "0.955 in of the PVR" in bare.doubts[0].what


@pytest.mark.parametrize(
    ("fix", "jackson", "lackland"),
    [
        ("layer-weights", (2.405, 0.265, 0.628), (3.035, 1.885, 2.190)),
        ("heave-sum", (2.151, 0.283, 0.630), (2.618, 0.823, 1.664)),
        ("dsw", (2.405, 0.655, 0.912), (3.035, 1.519, 2.289)),
        ("stale-void-ratio", (2.405, 0.286, 0.633), (3.035, 1.017, 2.020)),
        ("all", (2.151, 0.634, 0.909), (2.618, 1.813, 1.978)),
    ],
)
@pytest.mark.slow
def test_corrections_agree_with_a_separate_coding(fix, jackson, lackland):
    for deck, expected in ((JACKSON, jackson), (LACKLAND, lackland)):
        result = run(deck, fix)
        early = result.tables["heave"].where(JJ=1, TIME=1000)["DELH"][0]
        assert (result.headlines["pvr"], early, result.headlines["heave"]) == pytest.approx(
            expected, abs=6e-4
        )
        assert fix not in result.defects


def test_the_choice_of_outputs_changes_the_heave_until_it_is_corrected():
    def both(*fix):
        decks = LACKLAND, published("lackland", NOUT=[100])
        return [run(deck, *fix).tables["heave"].where(NC=100)["DELH"] for deck in decks]

    assert [DELH[0] for DELH in both()] == pytest.approx([1.018, 1.049], abs=5e-4)
    np.testing.assert_allclose(*both("stale-void-ratio"), atol=1e-12)


@pytest.mark.parametrize(
    ("fix", "weights"), [((), [0, 0.5] + [1] * 24), (["heave-sum"], [0.5, *[1] * 24, 0.5])]
)
def test_the_weights_of_the_heave_sum(fix, weights):
    centre = run(JACKSON, *fix).tables["potential"].where(JJ=1)
    whole = 24 / 3 * (centre["E"] - centre["EI"]) / (1 + centre["EI"])
    assert whole[0] < 0 < whole[-1]
    assert centre["DELH"][-1] == pytest.approx(whole @ weights)


@pytest.mark.parametrize(("I1", "weights"), [(8, [0.5, *[1] * 5, 0.5]), (7, [0.5, *[1] * 4, 1.5, 0])])
def test_the_corrected_sum_ends_at_the_base_of_the_structure(I1, weights):
    centre = legacy.run("ade", EMBEDDED, set={"I1@7": I1}, fix="all").tables["potential"].where(JJ=1)
    whole = 24 / 3 * (centre["E"] - centre["EI"]) / (1 + centre["EI"])
    assert centre["DELH"][-1] == pytest.approx(whole[:7] @ weights)


def test_with_its_own_void_ratio_a_dry_or_watered_node_does_not_rise():
    def still(*fix):
        nodes = run(LENSES, *fix).tables["potential"].where(SU=0)
        return np.array_equal(nodes["E"], nodes["EI"])

    assert still("borrowed-void-ratio") and not still()
    structure = run(EMBEDDED, "borrowed-void-ratio").tables["nodes"].where(II=9, JJ=1)
    assert not structure["DE"].any()


def test_with_its_own_records_soil_is_not_changed_by_a_card_for_the_structure():
    decks = [legacy.unpunch("ade", EMBEDDED) for _ in range(2)]
    for deck in decks:
        deck["problem"][0]["soils"][1]["I2"] = 8
    del decks[1]["problem"][0]["soils"][2]

    def beside(*fix):
        return [run(deck, *fix).tables["nodes"].where(JJ=5, II=8)["E"] for deck in decks]

    assert np.array_equal(*beside("shifted-records")) and not np.allclose(*beside())


def test_corrected_a_stacked_problem_is_as_it_would_be_alone():
    cards = STACKED.split("\n")
    alone = "\n".join(
        cards[next(n for n, card in enumerate(cards) if card.startswith("    2   ") and card[8] != " ") :]
    )
    first = run(alone).tables["potential"].where(PROBLEM=1)["SU"]
    assert np.array_equal(run(STACKED, "stale-suction").tables["potential"].where(PROBLEM=2)["SU"], first)
    assert not np.array_equal(run(STACKED).tables["potential"].where(PROBLEM=2)["SU"], first)
