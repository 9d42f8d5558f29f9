"""Decks from clean listings."""

import copy
import re
import textwrap
import tomllib

import pytest

import legacy
from legacy.named.form import GAP
from legacy.runner.recognise import printed_by
from legacy.runner.registry import PROGRAMS
from tests.lytton import decks as lytton
from tests.named.generated import quietly
from tests.recover import measure
from tests.recover.trials import at, decks_of, departures, recovered, result_of
from tests.support.decks import ROOT, branch, punch, refusal, sample

WYOMING = sample("swell1", "wyoming")


def cases(*programs):
    return [
        pytest.param(program, path, options, id=f"{program}-{path.stem}")
        for program in programs
        for path, options in decks_of(program)
    ]


def unpunched(program, deck):
    return quietly(legacy.unpunch, program, deck)


@pytest.mark.parametrize(("program", "path", "options"), cases("swell1", "gchpip7"))
def test_every_heave_deck_comes_back_unless_its_humidity_was_rounded(program, path, options):
    result = result_of(program, path)
    deck, run = recovered(result.listing)
    rounded, wrong = departures(deck, unpunched(program, path))
    assert not wrong and not deck.is_scan
    if program == "swell1" and path.stem == "every_kase":
        assert {path[-1] for path in rounded} == {"H1"} and not run.agrees
        assert run.text.count("H1: printed with no decimals") == len(rounded)
    else:
        assert run.agrees and run.result.listing == result.listing
    assert recovered(result.asa.replace("\n", "\r\n"))[1].result.listing == run.result.listing


@pytest.mark.parametrize("name", ["58c29", "571446", "expansion", "uplift"])
def test_a_published_test_comes_back_card_for_card_with_its_control_cards(name):
    result = result_of("con1d", sample("con1d", name), control=ROOT / f"decks/con1d/{name}.ctl")
    _, run = recovered(result.listing)
    assert run.result.listing == result.listing
    assert legacy.punch(run.text) == sample("con1d", name)
    assert run.command.endswith("--itdw 2 --adjust 160:3" if name == "571446" else "--itdw 2")


@pytest.mark.parametrize(
    ("program", "deck", "options", "flags"),
    [
        ("con1d", branch("con1d", "machines"), {"iout": 0, "itdw": 1}, "--iout 0 --itdw 1"),
        ("con1d", branch("con1d", "swelling"), {}, "--itdw 2"),
        ("con1d", sample("con1d", "58c29"), {"arithmetic": "exact"}, "--itdw 2 --arithmetic exact"),
        (
            "con1d",
            punch(sample("con1d", "58c29"), 11, 1, "   10   "),
            {"blanks": "ignore"},
            "--blanks ignore",
        ),
        ("con1d", sample("con1d", "58c29"), {"fix": "all"}, "time-curve"),
        ("gchpip7", sample("gchpip7", "wyoming"), {"arithmetic": "exact"}, "--arithmetic exact"),
        ("gchpip7", branch("gchpip7", "stacked"), {"fix": "all"}, "--fix "),
        ("swell1", WYOMING, {"fix": "dry-slope"}, "deck.toml --fix dry-slope"),
    ],
    ids=lambda given: str(given) if isinstance(given, dict) else "",
)
def test_the_options_of_a_run_are_found(program, deck, options, flags):
    result = result_of(program, deck, **options)
    _, run = recovered(result.asa)
    assert run.agrees and run.result.listing == result.listing
    assert flags in run.command and run.command in run.text


@pytest.mark.parametrize("program", ["swell1", "gchpip7", "con1d"])
@pytest.mark.parametrize("make", [measure.generated, measure.altered])
def test_a_deck_that_nobody_wrote_comes_back_or_was_rounded(program, make):
    for seed in (200, 201):
        deck, options = make(program, seed)
        listing = result_of(program, deck, **options).listing
        assert measure.outcome(program, listing, deck, listing) in ("comes back", "rounded")


@pytest.mark.parametrize(("program", "seed"), [("swell1", 300), ("gchpip7", 301)])
def test_held_tables_come_back_with_or_without_further_cards(program, seed):
    deck, _ = measure.held(program, seed)
    listing = result_of(program, deck).listing
    assert "PREVIOUS PROBLEM\n" in listing and "PREVIOUS PROBLEM PLUS" in listing
    assert measure.outcome(program, listing, deck, listing) == "comes back"


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\n\n"),
        lambda text: textwrap.indent(text.replace("\f", ""), "    "),
        lambda text: text.replace(" ", "\xa0"),
        lambda text: re.sub("\n+", "\n", text),
    ],
    ids=["double-spaced", "indented", "no-break spaces", "no blank lines"],
)
@pytest.mark.parametrize(("program", "name"), [("swell1", "wyoming"), ("con1d", "uplift")])
def test_a_listing_comes_back_however_it_was_pasted(program, name, saved):
    assert recovered(saved(result_of(program, sample(program, name)).listing))[1].agrees


def test_the_copy_of_the_cards_is_enough_for_the_deck():
    listing = result_of("con1d", sample("con1d", "uplift")).listing
    _, run = recovered(listing[: listing.index("BUREAU")])
    assert legacy.punch(run.text) == sample("con1d", "uplift") and not run.agrees


def test_an_excerpt_is_run_with_the_control_cards_that_it_shows():
    listing = result_of("con1d", sample("con1d", "58c29"), adjust="30:3").listing
    _, run = recovered("JOB 1234\n" + listing)
    assert run.result.listing == listing and not run.agrees


def test_nothing_is_concluded_from_what_lies_beyond_the_end_of_a_listing():
    listing = result_of("pcddf", sample("pcddf", "drum_island")).listing
    deck, _ = recovered(listing[: listing.index("  20  6.000")])
    assert [point["ES"] for point in deck.data["fill"][18:]] == [6.25, GAP]
    deck, _ = recovered(listing[: listing.index("***** STRESSES", listing.index("CURRENT"))])
    assert deck.data["NSC"] == GAP
    listing = result_of("ade", branch("ade", "lenses")).listing
    assert recovered(listing[: listing.index("CYCLES")])[0].data["problem"][0]["NOUT"] == GAP


@pytest.mark.parametrize(
    "text", ["TABLE 3. PERMEABILITY", "NONE", '" # \\ [x] é', "  1970 | <br> |", "1ST", "?", "", "PROB"]
)
def test_titles_stay_text_whatever_they_say(text):
    data = unpunched("swell1", WYOMING)
    data["AN1"] = [text, text]
    data["problem"][0] |= {"NPROB": "A 1", "AN2": text}
    result = result_of("swell1", data)
    for listing in (result.listing, result.asa):
        _, run = recovered(listing)
        written = tomllib.loads(run.text)
        assert run.agrees and written["AN1"] == [text, text]
        assert (written["problem"][0]["NPROB"], written["problem"][0]["AN2"]) == ("A 1", text)


def test_lists_of_valves_of_two_lengths_and_steps_that_touch():
    start = [lytton.at((0, 0), (4, 10), KAT=1, WV1=15.0)], [lytton.at((0, 10), (4, 10), KASE=1, WV1=30.0)]
    _, run = recovered(result_of("gchpip7", lytton.section(*start, VX=[0.002], ITIME=2)).listing)
    problem = tomllib.loads(run.text)["problem"][0]
    assert run.agrees and (problem["VX"], problem["VY"]) == ([0.002], [0.001, 0.01, 0.001])

    steps = [*range(1, 17), 10000, 10001]
    start = [lytton.at(0, 10, KAT=1, WV1=15.0)], [lytton.at(0, KASE=1, WV1=15.0)]
    _, run = recovered(result_of("swell1", lytton.column(*start, outputs=steps)).listing)
    assert run.agrees and tomllib.loads(run.text)["problem"][0]["table8b"]["KT"] == steps


@pytest.mark.parametrize("counts", [{}, {"IX": 0}, {"IX": 0, "IY": 0}])
def test_a_count_of_no_valves_is_told_from_one_by_the_rerun(counts):
    start = [lytton.at((0, 0), (4, 10), KAT=1, WV1=15.0)], [lytton.at((0, 10), (4, 10), KASE=1, WV1=30.0)]
    data = lytton.section(*start, VX=[0.002], VY=[0.003], ITIME=2, **counts)
    _, run = recovered(result_of("gchpip7", data).listing)
    problem = tomllib.loads(run.text)["problem"][0]
    assert run.agrees and {name: problem[name] or 0 for name in ("IX", "IY") if name in problem} == counts


def test_a_listing_as_a_compiler_of_today_spells_it():
    listing = re.sub(r"[- ]0\. {7}|[- ]0\.$", " 0.000E+00", result_of("swell1", WYOMING).asa, flags=re.M)
    deck, run = recovered(listing.replace("-0.", " 0.").replace("   -0", "    0"))
    assert "0.000E+00" in listing and run.agrees and not deck.is_scan


def test_a_value_too_large_for_its_echo_is_a_gap():
    deck, run = recovered(result_of("swell1", WYOMING).listing.replace(" 23.50", " *****"))
    assert deck.data["problem"][0]["soil"][0]["WVA"] == GAP
    assert "too large for its field in line" in run.text and not run.result


@pytest.mark.parametrize(("program", "path", "options"), cases("pcddf", "ade"))
def test_what_is_not_printed_is_a_gap_that_is_refused_and_nothing_else_is_wrong(program, path, options):
    deck, run = recovered(result_of(program, path, **options).listing)
    assert not departures(deck, unpunched(program, path))[1] and not deck.is_scan
    names = {path[-1] for path, value in deck.values.items() if value.value is None}
    assert names >= ({"tables", "DX", "QQ", "I1"} if program == "ade" else {"NDATA2"})
    assert names == set(re.findall(r"(\w+): is a gap", refusal(program, run.text, **options)))


@pytest.mark.parametrize(("program", "name"), [("pcddf", "drum_island"), ("ade", "lackland")])
def test_with_its_gaps_filled_a_published_deck_gives_its_listing(program, name):
    result, truth = result_of(program, sample(program, name)), unpunched(program, sample(program, name))
    deck, _ = recovered(result.listing)
    data = copy.deepcopy(deck.data)
    for path, value in deck.values.items():
        if value.value is None:
            at(data, path[:-1])[path[-1]] = "report" if path[-1] == "tables" else at(truth, path)
    if program == "pcddf":
        assert (data["IMPLY"], data.pop("NBDIV"), data.pop("TAU"), data["DU0"]) == (1, 9, 0.25739, 10.0)
    assert result_of(program, data).listing == result.listing


@pytest.mark.parametrize("program", [program for program in PROGRAMS if program != "conplot"])
def test_a_listing_is_known_by_its_headings_and_a_deck_is_no_listing(program):
    decks = list(decks_of(program))
    assert {printed_by(path.read_text("utf-8").split("\n")) for path, _ in decks} == {None}
    assert printed_by(result_of(program, decks[-1][0], **decks[-1][1]).listing.split("\n")) == program
