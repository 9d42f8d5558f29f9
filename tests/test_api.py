import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import legacy
from tests.support.decks import ROOT, branch, sample

DECK = ROOT / "decks/swell1/wyoming.dat"


def test_the_public_names():
    classes = ["BreakdownError", "DeckError", "Result", "Table"]
    functions = ["audit", "punch", "run", "sweep", "unpunch"]
    assert legacy.__all__ == [*classes, "__version__", *functions]
    assert all(callable(getattr(legacy, name)) for name in (*classes, *functions))
    assert isinstance(legacy.run("swell1", DECK), legacy.Result)


def test_a_deck_is_a_path_or_text_or_bytes():
    given = (DECK, str(DECK), DECK.read_text(), DECK.read_bytes())
    assert len({(r.listing, r.sha256) for r in (legacy.run("swell1", deck) for deck in given)}) == 1


def test_a_table_has_columns_units_and_a_filter():
    profile = legacy.run("swell1", DECK).tables["profile"]
    assert (profile.rows, profile.units["DVERT"]) == (5 * 28, "in")
    assert profile.where(K=2, I=27)["DVERT"] == pytest.approx([1.042], abs=5e-4)


def test_runs_share_nothing():
    decks = [sample("swell1", "wyoming"), branch("swell1", "heavy"), branch("swell1", "stacked")] * 2
    with ThreadPoolExecutor(3) as pool:
        together = list(pool.map(lambda deck: legacy.run("swell1", deck).listing, decks))
    assert together == [legacy.run("swell1", deck).listing for deck in decks]


def test_a_result_and_an_error_can_cross_between_processes():
    result = legacy.run("swell1", DECK)
    assert pickle.loads(pickle.dumps(result)).listing == result.listing
    assert str(pickle.loads(pickle.dumps(legacy.DeckError("why")))) == "why"


def test_progress_rises():
    seen = []
    legacy.run("swell1", DECK, progress=lambda fraction, place: seen.append(fraction))
    assert seen == sorted(set(seen))
    assert len(seen) == 11


def test_an_unknown_program_or_option_is_refused():
    with pytest.raises(legacy.DeckError, match="no program"):
        legacy.run("swell2", DECK)
    with pytest.raises(legacy.DeckError, match="no option 'save'"):
        legacy.run("swell1", DECK, save="x")


def test_a_result_is_not_written_over_its_deck(tmp_path):
    (tmp_path / "a.dat").write_bytes(DECK.read_bytes())
    with pytest.raises(legacy.DeckError, match="also an input"):
        legacy.run("swell1", tmp_path / "a.dat").write_listing(tmp_path / "a.dat")


def test_a_breakdown_that_the_release_pickled_still_loads():
    error = pickle.loads(b"clegacy.job\nBreakdownError\n(Vbroke down\ntR(dVresult\nI7\nsb.")
    assert (type(error), str(error), error.result) == (legacy.BreakdownError, "broke down", 7)
