import numpy as np
import pytest

import legacy
from legacy.engine.headlines import Headline, Reading
from legacy.pcddf.added.unit_systems import system
from legacy.runner.reading import open_deck, read_deck, settle
from legacy.runner.registry import PROGRAMS, find
from legacy.runner.units import headlines_in, tables_in, units_of
from tests.support.decks import branch, sample

PSI, PSF = 6.894757293, 0.04788025898  # in kPa
FACTORS = {
    **{unit: (unit, 1) for unit in ("", "%", "s", "per log cycle", "% per log cycle")},
    "in": ("m", 0.0254),
    "ft": ("m", 0.3048),
    "cm": ("m", 0.01),
    "g": ("kg", 0.001),
    "min": ("s", 60),
    "days": ("s", 86400),
    "psi": ("kPa", PSI),
    "in/%": ("m/%", 0.0254),
    "in/s": ("m/s", 0.0254),
    "cm/min": ("m/s", 0.01 / 60),
    "ft/yr": ("m/s", 0.3048 / 365 / 86400),
    "in2/s": ("m2/s", 0.0254**2),
    "cm2/min": ("m2/s", 1e-4 / 60),
    "lb/ft3": ("kg/m3", 16.01846337),
    "min^0.5": ("s^0.5", 60**0.5),
    "1/min^0.5": ("1/s^0.5", 60**-0.5),
    "length": ("m", 0.3048),
    "time": ("s", 86400),
    "stress": ("kPa", PSF),
    "stress/length": ("kPa/m", PSF / 0.3048),
}
FILL = sample("pcddf", "drum_island")


def converter(name, deck, **options):
    program = find(name)
    options = settle(program, {**options, "si": True})
    cards = open_deck(program, deck, options)[1]
    read_deck(program, cards, options)
    return units_of(program, cards, options), cards


@pytest.mark.parametrize("program", PROGRAMS)
def test_every_declared_unit_has_the_published_factor(program):
    declared = [*(c for schema in find(program).schemas for c in schema.columns), *find(program).headlines]
    si, _ = converter("pcddf", FILL)
    for unit in {column.unit for column in declared if not column.unit.startswith("of ")}:
        found = headlines_in(si, [Reading(Headline("x", "", unit), 2.0)])
        assert found.units["x"] == FACTORS[unit][0]
        assert found["x"] / 2 == pytest.approx(FACTORS[unit][1], rel=1e-9, abs=0)


def test_a_key_stays_and_its_meaning_gains_si():
    found = headlines_in(converter("pcddf", FILL)[0], [Reading(Headline("cv", ""), 1.0, ("40 psi",))])
    assert found.meanings == {"cv[40 psi]": "275.8 kPa"}


def test_the_points_of_a_graph_follow_its_axes():
    deck = branch("conplot", "58c29")
    plain = legacy.run("conplot", deck).tables
    tables = tables_in(converter("conplot", deck)[0], plain)
    assert set(plain["graphs"]["XNAME"]) == {"P", "ELAPSE"}
    for n, XNAME in enumerate(plain["graphs"]["XNAME"]):
        key = {name: plain["graphs"][name][n] for name in ("FRAME", "GRAPH")}
        for title, across, up in (("graphs", "RIGHT", "TOP"), ("curves", "X", "Y")):
            before, after = plain[title].where(**key), tables[title].where(**key)
            np.testing.assert_allclose(after[across], before[across] * (PSI if XNAME == "P" else 1))
            np.testing.assert_array_equal(after[up], before[up])
    assert tables["loads"].units["P"] == "kPa"
    assert tables["loads"]["J"].dtype == plain["loads"]["J"].dtype


@pytest.mark.parametrize(
    ("GW", "TPM", "units"),
    [
        (62.4, 30, "ft psf day"),
        (9.81, 1 / 12, "m kPa year"),
        (9810, 2.6e6, "m Pa s"),
        (1, 1, ""),
        (0.0098, 0, ""),
    ],
)
def test_the_system_that_a_deck_shows(GW, TPM, units):
    assert " ".join(system(GW, TPM).values()) == units


def test_the_user_is_told_which_system_is_taken_or_that_none_shows():
    assert "in ft, psf and day, as GW = 62.4 and TPM = 30" in converter("pcddf", FILL)[1].faults[-1].message
    with pytest.raises(legacy.DeckError, match="the unit of length is not known: GW = 50 "):
        converter("pcddf", FILL.replace("62.4", "50."))


def test_a_continuation_takes_its_system_from_the_restart_file(tmp_path):
    legacy.run("pcddf", FILL.replace("100 1 1 1", "100 1 1 2"), save=tmp_path / "saved")
    later = "1 1 2 1\n2 1\n3 0. 500. 6 1\n4 460. 0. 500. 6 1\n"
    _, cards = converter("pcddf", later, restart=tmp_path / "saved")
    assert "in ft, psf and day" in cards.faults[-1].message
