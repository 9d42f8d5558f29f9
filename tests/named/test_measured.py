"""`permeability = "measured"`: a deck of true values runs as that with a hundred times each."""

import copy
import tomllib

import pytest

import legacy
from tests.named.generated import SITE
from tests.support.decks import sample
from tests.support.shell import soildeck

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
DEFECT = "permeability-100"


def site(PB, **top):
    data = tomllib.loads(SITE) | top
    data["problem"][0]["table3"][0]["PB"] = PB
    return data


def measured(PB):
    return site(PB, permeability="measured")


def test_a_true_value_runs_as_its_hundredfold_and_the_defect_is_not_named():
    true, original = (legacy.run("swell1", deck) for deck in (measured("2e-10 m/s"), site("2e-8 m/s")))
    assert true.listing == original.listing
    assert set(original.defects) - set(true.defects) == {DEFECT}
    assert DEFECT not in "".join(true.warnings) and "hold 100 times each permeability" in true.warnings[0]
    assert legacy.punch(measured(1.05e-8)) == legacy.punch(site(1.05e-6))


def test_both_of_gchpip7s_permeabilities_are_true_and_a_blank_stays_blank():
    original = legacy.unpunch("gchpip7", sample("gchpip7", "wyoming"))
    original["problem"][0]["table3"].insert(0, original["problem"][0]["table3"][0] | {"PB": "", "PL": ""})
    true = copy.deepcopy(original) | {"permeability": "measured"}
    for problem in true["problem"]:
        for row in problem.get("table3", ()):
            row |= {name: row[name] and row[name] / 100 for name in ("PB", "PL")}
    assert legacy.punch(true) == legacy.punch(original)


@pytest.mark.parametrize(("true", "card"), [(3e-8, 3e-6), ("5e-10 m/s", "5e-8 m/s"), ("*2", 2e-6)])
@pytest.mark.parametrize("digits", ["cards", "all"])
def test_set_takes_a_true_value_too(true, card, digits):
    found = legacy.run("swell1", measured(1e-8), set={"PB": true}, digits=digits, fix="all")
    expected = legacy.run("swell1", site(card), digits=digits, fix="all")
    assert found.headlines["heave"] == pytest.approx(expected.headlines["heave"], rel=1e-12)
    assert DEFECT not in found.defects


def test_a_sweep_takes_and_shows_true_values():
    true = legacy.sweep("swell1", measured(1e-8), set={"PB": [1e-8, 3e-8]})
    original = legacy.sweep("swell1", site(1e-6), set={"PB": [1e-6, 3e-6]})
    assert list(true["PB"]) == [1e-8, 3e-8] and list(true["heave"]) == list(original["heave"])


def test_messages_quote_the_true_value():
    warnings = "\n".join(legacy.run("swell1", measured(1.2345678912e-8)).warnings)
    assert "1.2345678912e-08 in/s loses digits: the original has room only for 1.23457e-08" in warnings


def test_unpunch_keeps_the_line_and_the_true_values():
    again = legacy.unpunch("swell1", measured(1.05e-8))
    assert (again["permeability"], again["problem"][0]["table3"][0]["PB"]) == ("measured", 1.05e-8)


def test_it_is_archived(tmp_path):
    legacy.run("swell1", measured(1e-8), set={"PB": 2e-8}).write_archive(tmp_path / "bag")
    assert soildeck("verify", tmp_path / "bag").exit_code == 0


def test_another_word_or_place_is_refused():
    with pytest.raises(legacy.DeckError, match='permeability: must be "measured"'):
        legacy.run("swell1", site(1e-8, permeability=True))
    deck = site(1e-8)
    deck["problem"][0]["permeability"] = "measured"
    with pytest.raises(legacy.DeckError, match="permeability: belongs in the top of the file"):
        legacy.run("swell1", deck)
