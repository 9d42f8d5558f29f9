"""What `check` says and draws of each soil."""

import re

import pytest

import legacy
from legacy.engine.units import Units
from legacy.fortran.media import Source
from legacy.runner.check import explain
from legacy.runner.registry import find
from tests.lytton.decks import at, column, section
from tests.support.decks import branch, punch, sample
from tests.support.shell import soildeck

WHOLE = ((0, 0), (4, 10))
PROGRAMS = ("swell1", "gchpip7")


def uniform(program, WV, wetted=40.0, **soil):
    """60 in of one soil, all wetted at step 2."""
    if program == "swell1":
        start, held, wet = ([at(0, 10, **c)] for c in _cards(WV, WV, wetted))
        return column(start, held, {2: wet}, ITIME=2, **soil)
    start, held, wet = ([at(*WHOLE, **c)] for c in _cards(WV, 0.0, wetted))
    return section(start, held, {2: wet}, ITIME=2, **soil)


def _cards(start, held, wetted):
    return {"KAT": 1, "WV1": start}, {"KASE": 1, "WV1": held}, {"KASE": 1, "WV1": wetted}


def report(program, deck, plot=None, **options):
    return explain(program, Source("deck", deck.encode()), options, plot and str(plot))[0]


def row(text, place):
    return re.search(rf"^  {re.escape(place)}  +(.*)", text, re.M)[1].split()


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_free_swell_is_what_a_weightless_soil_heaves_when_it_is_soaked(program):
    deck = uniform(program, 14, GAM=0.0, SRCH=5.0, WVF=38.0, PCTUP=0.5)
    free = float(re.search(r"soil 1: free swell (\S+) %", report(program, deck))[1])
    heave = legacy.run(program, deck, fix="all").headlines["heave"]
    assert heave / 63.0 == pytest.approx(free / 100, rel=0.005)  # the bottom counts a whole increment


@pytest.mark.parametrize(("program", "lowest"), [("swell1", "station 0"), ("gchpip7", "station (4, 0)")])
def test_the_lowest_station_and_those_that_cannot_swell(program, lowest):
    text = report(program, uniform(program, 14, PO=8.0, ENP=1.0))
    VTP = 0.8825 - 4.27 / 8 * 0.2825
    VTI, WVP = 0.6 + 14**2 / 4700, 42 - 100 * (0.8825 - VTP)
    assert list(map(float, row(text, lowest))) == pytest.approx(
        [4.27, 14, WVP, VTI, VTP, 100 * (VTP / VTI - 1)], rel=0.004
    )
    assert "beyond the end" not in text and "cannot swell" not in text
    # Under PO = 4, VTP is below VTI from 3.41 psi: at rows 1 and 2. Row 0 bears more than PO.
    text, columns = report(program, uniform(program, 14, PO=4.0, ENP=1.0)), 1 if program == "swell1" else 5
    assert f"{columns} of its {11 * columns} stations cannot swell" in text
    assert f"{2 * columns} of its {11 * columns} stations begin beyond the end" in text


def test_loads_in_si_a_soil_that_does_not_swell_and_a_held_start():
    assert row(report("swell1", uniform("swell1", 14, SRCH=1.0), si=True), "surcharge alone")[0] == "6.895"
    assert "soil 1: does not swell" in report("swell1", uniform("swell1", 14, PO=0.0))
    deck = legacy.unpunch("swell1", uniform("swell1", 14))
    deck["problem"].append(deck["problem"][0] | {"KEEP5": 1, "table5": [], "NCD5": 0})
    assert "from dry, as Table 5 gives it no start" in report("swell1", legacy.punch(deck))


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_curves_pass_through_the_constants(program):
    deck = legacy.run(program, uniform(program, 14, PO=4.0))._deck
    (figure,) = find(program).preview(deck, Units())
    suction, volume, pressure = (axes.lines[0].get_xydata() for axes in figure.axes)
    assert [*suction[0], *suction[-1]] == pytest.approx([0, 6.5, 40, 0])
    assert [*volume[0], *volume[-1]] == pytest.approx([0, 0.6, 40, 0.8825])
    assert [*pressure[0], *pressure[-1]] == pytest.approx([0, 0.8825, 4, 0.6])
    assert sum(len(line.get_xdata()) for line in figure.axes[2].lines[1:]) == 11


def test_a_plot_is_written_only_for_a_sound_deck_that_has_curves(tmp_path):
    plot = tmp_path / "soils.pdf"
    assert "is not written" in report("swell1", punch(sample("swell1", "wyoming"), 5, 1, "    x"), plot)
    with pytest.raises(legacy.DeckError, match="draws nothing for ADE"):
        report("ade", sample("ade", "jackson"), plot)
    assert not plot.exists()
    assert "The curves are drawn in" in report("gchpip7", branch("gchpip7", "stacked"), plot)
    assert plot.read_bytes().startswith(b"%PDF")


def test_an_empty_name_for_the_plot_is_refused(tmp_path):
    (deck := tmp_path / "a.dat").write_text(uniform("swell1", 14), "utf-8")
    done = soildeck("check", "swell1", deck, "--plot", "")
    assert done.exit_code == 2 and "the name is empty" in done.stderr


@pytest.mark.parametrize("program", PROGRAMS)
def test_no_control_character_of_a_deck_or_its_name_is_shown(program):
    deck = legacy.unpunch(program, uniform(program, 14))
    deck["problem"][0]["NPROB"] = "A\aB"
    text, _ = explain(program, Source("c\ad", legacy.punch(deck).encode()), {})
    assert "problem A?B: " in text and "c?d: 0 errors" in text and "\a" not in text
