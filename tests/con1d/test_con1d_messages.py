"""CON1D's messages speak of the file that the user wrote, in the units asked for, and once for each cause."""

import re

import pytest

import legacy
from tests.con1d.clay import TIMES, deck, degree_of_consolidation
from tests.con1d.generated import reading_cards, with_dial
from tests.support.decks import branch, refusal, sample, warnings

OF_CARDS = re.compile(r"\b(cards?|dial|punch\w*|columns? \d|TAPE\d+|LUN|DR\d|PINSTU|SPG|psi|in2|load \d)\b")
LOADING = [(25, 0.3), (50, 0.45), (100, 0.65), (200, 1.3), (400, 2.3), (800, 3.3)]
UNLOADING = [(200, 3.0), (50, 2.7)]
LOADS = [1, 5, 10, 20, 40, 80, 20, 5]


@pytest.fixture
def told(tmp_path):
    """Everything that is said under --si of a laboratory's test, given as kPa and final mm for each load."""

    def run(loads, times=(86400,), reset=0.0, **keys):
        rows, before = ["pressure (kPa),time (s),settlement (mm)"], 0.0
        for P, after in loads:
            for t in times:
                moved = before + (after - before) * degree_of_consolidation(t / 3000)
                rows.append(f"{P},{t},{moved - reset * (P == 50 and t > 20000):.3f}")
            before = after
        (tmp_path / "test.csv").write_text("\n".join(rows) + "\n")
        given = {"height": "20 mm", "diameter": "75 mm", "specific_gravity": 2.7, "void_ratio": 1.2}
        given |= {"water_content": "44 %", "final_water_content": "32 %", "overburden": "60 kPa"}
        given |= {"readings": "test.csv", **keys}
        lines = (
            f"{key} = {str(value).lower() if value is False else repr(value)}" for key, value in given.items()
        )
        (tmp_path / "test.toml").write_text('program = "con1d"\n[oedometer]\n' + "\n".join(lines))
        result = legacy.run("con1d", tmp_path / "test.toml", si=True)
        text = "\n".join(map(str, (*result.warnings, *result.doubts))).replace(str(tmp_path), "")
        assert not OF_CARDS.findall(text)
        return text

    return run


def test_loads_with_no_cv_are_named_in_si(told):
    text = told(LOADING + UNLOADING, (60, 86400))
    assert "there is no Cv at 50 kPa, 100 kPa, 200 kPa, 400 kPa and 800 kPa" in text
    assert "test 1: there are no readings against time, so there is no Cv" in told(LOADING + UNLOADING)


def test_a_loop_is_told_of_the_key_that_leaves_it_out(told):
    loop = [*LOADING[:4], (50, 1.1), (200, 1.35), *LOADING[4:], *UNLOADING]
    assert "goes on to 800 kPa. Try: loops = false in the laboratory file" in told(loop)
    assert "loads-left-out" not in told(loop, loops=False)


def test_a_first_load_that_is_no_seating_load(told):
    text = told(LOADING + UNLOADING)
    assert (
        "25 kPa, is no seating load: Schmertmann's e0 is the void ratio after it, 1.167, not the in" in text
    )
    assert "1.200, which moves the field Cc; give seating_pressure" in text
    assert "no seating load" not in told(LOADING + UNLOADING, seating_pressure="5 kPa")


def test_a_deck_whose_first_load_is_no_seating_load():
    finals = [0.01, 0.02, 0.03, 0.05, 0.09, 0.14, 0.13, 0.12]
    assert "put the seating load first" in warnings("con1d", deck(LOADS, finals=finals, cv=1))
    assert "no seating load" not in warnings("con1d", sample("con1d", "571446"))


def test_a_gauge_that_was_reset(told):
    text = told(LOADING, TIMES, reset=0.4)
    assert re.search(r"the settlement jumps here from 0\.000\d+ m on line \d+", text)
    assert "swells under the load of 50 kPa; if it did not, check the readings up to that load" in text


def test_a_doubted_curve_names_the_key_of_its_degree(told):
    text = told(LOADING + UNLOADING, seating_pressure="5 kPa", NDEG=3)
    assert re.search(r"Try: NDEG = \d in the laboratory file, which gives [\d.]+ kPa", text)


@pytest.mark.slow
def test_under_si_a_deck_is_told_the_same_in_si():
    tests = branch("con1d", "constructions") + branch("con1d", "curves") + sample("con1d", "58c29")
    own, si = (legacy.run("con1d", tests, si=flag, iout=5) for flag in (False, True))
    assert (own.defects, len(own.warnings)) == (si.defects, len(si.warnings))
    assert [doubt.name for doubt in own.doubts] == [doubt.name for doubt in si.doubts]
    assert not re.findall(r"\d (?:psi|in2/s|in\b(?! [a-z\d]))", str(si.warnings) + str(si.doubts))
    assert "is 1.66e-09 and 2.00e-06 m2/s" in si.doubts[-1].what


def test_a_deck_by_name_has_no_card_6():
    named = legacy.unpunch("con1d", deck([1, 5, 10, 20, 40, 80, 80, 20]))
    assert "set NDEG to 5 or less" in warnings("con1d", named)


def test_a_time_of_zero_under_every_load_is_one_error():
    (error,) = refusal("con1d", deck(LOADS, times=(0, *TIMES))).splitlines()
    assert error.endswith("leave this reading out. The same is found on card 28, and in 3 more")


def test_a_fault_of_every_load_is_one_warning():
    backward = deck(LOADS, times=(86400, 4))
    assert warnings("con1d", backward, iout=4).count("is not after") == 1
    in_millimetres = with_dial(test := deck(LOADS), reading_cards(test)[1:], lambda dial: dial + 3)
    assert warnings("con1d", in_millimetres, iout=4).count("no voids") == 1
    assert warnings("con1d", deck(LOADS, times=range(100, 160)), iout=4).count("readings exceed") == 1
