"""The finer decks that the audit makes for ADE."""

import pytest

import legacy
from legacy.runner.reading import open_deck, read_deck, settle
from legacy.runner.registry import find
from tests.ade.sites import CLAY, site
from tests.lytton.decks import heaves, refined


def embedded(factor, lowest):
    """Two clays and a basement, whose card starts at row `lowest`, on a mesh `factor` times as fine."""
    NX, NBX, NY, NBY, top = ((count - 1) * factor + 1 for count in (6, 3, 8, 3, 3))
    deck = site(
        {NY: {}, top: {"PI": 50.0, "LL": 75.0}},
        **{"NX": NX, "NBX": NBX, "NY": NY, "NBY": NBY, "DX": 5 / factor, "DY": 2 / factor},
        DT=10 / factor**2,
        NOUT=[20 * factor**2],
    )
    structure = {"I1": NY - NBY + lowest, "I2": NY, "J1": 1, "J2": NBX - lowest + 1, "G": 0.005, "WC": 0.0}
    deck["problem"][0]["soils"].append(CLAY | structure)
    return deck


@pytest.mark.parametrize("lowest", [1, 2], ids=["with its base and wall", "without"])
def test_a_finer_mesh_is_the_deck_that_one_would_punch(lowest):
    finer = legacy.run("ade", embedded(2, lowest)).headlines
    assert heaves(refined("ade", embedded(1, lowest), "mesh", 2)) == pytest.approx(dict(finer))


@pytest.mark.parametrize(
    ("rows", "soils"),
    [
        ([(1, 2), (3, 4)], "0000111111"),
        ([(1, 4), (3, 4)], "0000001111"),
        ([(1, 4), (1, 2)], "1111000000"),
        ([(1, 4), (1, 2), (3, 4)], "1111222222"),
    ],
    ids=["cards that meet", "laid over above", "laid over below", "a card that is hidden"],
)
def test_a_card_laid_over_another_ends_at_its_own_rows_and_any_other_gap_has_the_upper_soil(rows, soils):
    program, deck = find("ade"), site(NY=4)
    deck["problem"][0]["soils"] = [CLAY | {"I1": I1, "I2": I2, "J1": 1, "J2": 6} for I1, I2 in rows]
    options = settle(program, {})
    (finer,) = program.convergence.apply(
        read_deck(program, open_deck(program, deck, options)[1], options), 3, 1
    )
    assert "".join(map(str, finer.material[:, 4])) == soils


def test_what_cannot_be_refined_is_refused(monkeypatch):
    monkeypatch.setattr("legacy.ade.added.refine.NODES", 200)
    for kind, why in (
        ("step", "the PVR alone takes no time steps"),
        ("mesh", "21 by 29 nodes would take too"),
    ):
        with pytest.raises(legacy.DeckError, match=why):
            refined("ade", site(NOUT=[]), kind, 4)
