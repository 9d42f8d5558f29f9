"""Reading TAPE1, its tables, and the way from CON1D to the drawing."""

import json
import pickle
import random

import pytest
from pypdf import PdfReader

import legacy
from legacy.conplot import deck
from tests.support.damage import damage, survives
from tests.support.decks import ROOT, branch, punch, refusal, sample, warnings
from tests.support.saved import SAVED, resaved
from tests.support.shell import soildeck
from tests.support.snapshots import branch_decks

TAPE = branch("conplot", "analyses_only")
CARDS = TAPE.split("\n")
CYCLES = CARDS.index("") - 10  # as card numbers: the load cycles, and the first record of a time analysis
TIMES = CARDS.index("") + 4


def content(tape):
    result = legacy.run("conplot", tape)
    return result.warnings, repr({n: [c.tolist() for c in t.values()] for n, t in result.tables.items()})


def without(tape, card):
    cards = tape.split("\n")
    return "\n".join(cards[: card - 1] + cards[card:])


@pytest.mark.parametrize("name", ["58c29", "571446", "expansion", "uplift"])
def test_the_published_tapes_are_what_con1d_writes(name):
    control = ROOT / f"decks/con1d/{name}.ctl"
    assert legacy.run("con1d", sample("con1d", name), control=control).files["tape1"] == branch(
        "conplot", name
    )


@pytest.mark.slow
def test_con1d_draws_through_conplot(tmp_path):
    decks = ROOT / "decks/con1d"
    words = decks / "571446.dat", "--control", decks / "571446.ctl", "--tape1", tmp_path / "TAPE1"
    assert soildeck("run", "con1d", *words, "--plot", tmp_path / "a.pdf").exit_code == 0
    pages = PdfReader(tmp_path / "a.pdf").pages
    assert [(page.mediabox.width, page.mediabox.height) for page in pages] == [(792, 612)] + [(612, 792)] * 4


def test_csv_json_and_a_picture(tmp_path):
    outputs = "--csv", tmp_path / "t", "--json", tmp_path / "t.json", "--plot", tmp_path / "t.svg"
    done = soildeck("run", "conplot", *outputs, input=branch("conplot", "uplift"))
    assert (done.exit_code, done.stdout, done.stderr) == (0, "", "")
    assert "MAXIMUM UPLIFT PRESSURE" in (tmp_path / "t.svg").read_text("utf-8")
    assert (tmp_path / "t/loads.csv").read_text().splitlines()[6] == "1,6,10.4,0.0,0.5875"
    assert json.loads((tmp_path / "t.json").read_text())["tables"]["tests"]["columns"]["DH"]["values"] == [
        "SP-52"
    ]


def test_the_tables():
    tables = pickle.loads(pickle.dumps(legacy.run("conplot", branch("conplot", "571446")))).tables
    rows = {name: table.rows for name, table in tables.items() if name != "curves"}
    assert rows == {"tests": 1, "loads": 14, "readings": 143, "stress": 1, "tangents": 8, "graphs": 6}
    assert [tables["stress"][name][0] for name in ("PRECON", "VRMAX", "CR")] == pytest.approx(
        [86.5, 0.980, 0.551], rel=1e-3
    )
    assert tables["tangents"]["TIMINF"][1:].round().tolist() == [85, 112, 45, 59, 249, 225, 191]
    assert legacy.run("conplot", branch("conplot", "stacked")).tables["graphs"]["TEST"].tolist() == [
        1,
        1,
        1,
        1,
        2,
    ]


@pytest.mark.parametrize("way", SAVED)
def test_a_tape_reads_the_same_however_it_was_saved(way):
    tape = branch("conplot", "swelling") if "records" in way else TAPE  # an analysis is 84 columns wide
    assert content(resaved(tape, way)) == content(tape)


def test_check_names_every_field():
    done = soildeck("check", "conplot", input=TAPE)
    assert done.exit_code == 0
    assert all(word in done.stdout for word in ("Casagrande", "VRSCAL", "TIMINF", "0 errors, 0 warnings"))


@pytest.mark.parametrize(
    ("tape", "message"),
    [
        ("", "the file is empty"),
        ("\n".join(CARDS[:6]) + "\n", "ends after card 6; expected: Reading (2 of 4, load 1)"),
        (without(TAPE, 7), "a record before it is missing or doubled"),
        (without(TAPE, TIMES - 3), "CON1D leaves an empty record here"),
        (punch(TAPE, 2, 6, "3"), "card 2, columns 4-6, ITYPE: 3 is out of range"),
        (punch(TAPE, 3, 1, " 99"), "N: 99 is out of range"),
        (punch(TAPE, 4, 4, "  0"), "MM(2): 0 is out of range"),
        (punch(TAPE, 5, 1, "   -1.00"), "P: -1 is out of range"),
        (punch(TAPE, 5, 1, "********"), "P: the value overflowed F8.2, and nothing can be drawn"),
        (punch(TAPE, 6, 1, "  1.E+30"), "ELAPSE: 1e+30 is larger than CON1D can write in F8.0"),
        (punch(TAPE, CYCLES, 1, " 10"), "NN: there is no load 10: the test has 9"),
        (punch(punch(TAPE, CYCLES + 2, 22, "1"), TIMES - 1, 62, "2"), "IMAX: must be 1 when CHK is 1"),
        (punch(TAPE, TIMES, 1, "   7.00"), "expected the analysis of load 1, at 1 psi"),
        (sample("con1d", "uplift"), "this is a deck for CON1D"),
    ],
    ids=lambda value: value[:30] if "\n" not in value else "tape",
)
def test_a_refusal_names_its_cause(tape, message):
    assert message in refusal("conplot", tape)


def test_several_faults_are_found_at_once():
    assert len(refusal("conplot", punch(punch(TAPE, 6, 13, ","), 7, 7, "O")).split("\n")) == 2


def test_too_many_tests_are_refused(monkeypatch):
    monkeypatch.setattr(deck, "TESTS", 2)
    assert "this starts test 3; the limit is 2" in refusal("conplot", branch("conplot", "uplift") * 3)


@pytest.mark.parametrize(
    ("tape", "message"),
    [
        (
            punch(TAPE, TIMES - 2, 1, "*" * 12),
            "SLOPED: the value overflowed F12.5; what depends on it is not drawn",
        ),
        (
            punch(TAPE, TIMES - 2, 1, "     0.00000"),
            "the virgin line is left out: CON1D's analysis gives it no",
        ),
        (punch(TAPE, CYCLES + 3, 1, "  5.000000"), "the preconsolidation point is left out: at 1e+05"),
        (punch(TAPE, CYCLES + 3, 21, "   0.00000"), "the void ratio axis runs from"),
        (TAPE[:-2], "TIMINF: the record ends before column 84"),
    ],
    ids=lambda value: value[:30] if "\n" not in value else "tape",
)
def test_what_can_be_drawn_is_drawn_with_a_warning(tape, message):
    assert message in warnings("conplot", tape)
    assert len(list(legacy.run("conplot", tape).figures())) == 2


def test_more_readings_than_the_original_held():
    cards = punch(branch("conplot", "uplift"), 4, 1, " 51").split("\n")
    assert "51 readings exceed the 50" in warnings(
        "conplot", "\n".join(cards[:5] + [cards[5]] * 50 + cards[5:])
    )


def test_a_load_may_lack_its_tangent_records_as_the_original_allows():
    first = CARDS.index("  99.9900", CARDS.index("  99.9900") + 1) + 1
    assert content(without(without(TAPE, first), first)) == content(TAPE)


@pytest.mark.slow
def test_damage_ends_in_a_drawing_or_a_clear_error(tmp_path):
    tapes = [
        path.read_bytes() for path in branch_decks("conplot") if path.stem in ("analyses_only", "uplift")
    ]
    endings = []
    for seed in range(60):
        data = damage(tapes[seed % 2], random.Random(seed))
        endings.append(survives("conplot", data, {}))
        if endings[-1] == "listing" and seed < 20:
            assert legacy.run("conplot", data).write_plot(tmp_path / "a.svg")
    assert set(endings) == {"listing", "refused"}


def test_a_lost_number_shows_as_asterisks_and_a_wide_entry_is_shrunk_to_its_rule():
    tape = punch(punch(branch("conplot", "uplift"), 1, 25, "W" * 11), 47, 1, "*" * 8)
    (figure,) = legacy.run("conplot", tape).figures()
    sizes = {text.get_text(): text.get_size() for text in figure.texts}
    assert "****" in sizes
    assert sizes["WWWWW-WWWWWW"] < sizes["SAMPLE No."]
