"""A residue of round-off passes, in a replay and in a user's case. A number that is merely small does not."""

import json
import re
from decimal import Decimal
from pathlib import Path

import pytest

import legacy
from legacy.runner.registry import find
from legacy.verify.residues import QUANTITIES, differ_by_a_residue, residue_columns
from tests.support.decks import branch, sample
from tests.support.shell import soildeck
from tests.verify.archives import put
from tests.verify.bagged import with_fresh_checksums

pytestmark = pytest.mark.usefixtures("here")
TIGHT = {"PB@all": "5E-14"}  # a permeability, in in/s
DECKS = {"swell1": sample("swell1", "wyoming"), "gchpip7": branch("gchpip7", "narrow")}


def with_cell(heading, place, text):
    """A change to a listing: this text over the field of ten columns at a place in a table's first row."""

    def change(listing):
        row = re.compile(r"(?m)^ +\d.*").search(listing, listing.index(heading))
        changed = row[0][:place].ljust(place) + text.ljust(10) + row[0][place + 10 :]
        return listing[: row.start()] + changed.rstrip() + listing[row.end() :]

    return change


@pytest.mark.parametrize(
    ("program", "change", "status"),
    [
        ("swell1", with_cell("INCR MVMT", 11, " 4.354E-17"), 0),
        ("swell1", with_cell("INCR MVMT", 23, "-9.000E-13"), 0),
        ("swell1", with_cell("INCR MVMT", 23, " 2.000E-12"), 1),
        ("swell1", with_cell("INCR MVMT", 23, " NaN"), 1),
        ("swell1", with_cell("P1(I)", 41, " 4.354E-17"), 1),
        ("swell1", lambda text: text.replace("5.000E-14", "5.001E-14", 1), 1),
        ("gchpip7", with_cell("VSY(I,J)", 48, " 4.354E-17"), 0),
        ("gchpip7", with_cell("P22(I,J)", 57, " 4.354E-17"), 1),
    ],
)
def test_only_a_residue_may_differ_in_a_listing(program, change, status):
    result = legacy.run(program, DECKS[program], set=TIGHT if program == "swell1" else {})
    result.write_archive("bag")
    put(
        Path("own", program),
        {"a.dat": Path("bag/data/cards.dat").read_bytes(), "a.lst": change(result.listing)},
    )
    for verified in (with_fresh_checksums("bag", "listing.lst", change), soildeck("verify", "own")):
        assert verified.exit_code == status, verified.stdout
        assert ("1 residue of round-off" in verified.stdout) == (status == 0)
        assert (" 1 machine" in verified.stdout) == (status == 0)


@pytest.mark.parametrize(
    ("a", "b", "residue"),
    [
        ("-8.000E-13", "9.000E-13", True),
        ("2.345E-12", "2.346E-12", True),
        ("1.000E-11", "1.100E-11", False),
        ("1.234E-10", "1.235E-10", False),
        ("1.234E-09", "1.235E-09", False),
        ("NaN", "0", False),
    ],
)
def test_a_small_movement_is_no_residue(a, b, residue):
    assert differ_by_a_residue(Decimal(a), Decimal(b)) == residue


def test_a_residue_excuses_nothing_else_in_its_line():
    legacy.run("gchpip7", DECKS["gchpip7"]).write_archive("bag")
    residue, suction = with_cell("VSY(I,J)", 48, " 4.354E-17"), with_cell("VSY(I,J)", 12, "-1.234E+02")
    assert with_fresh_checksums("bag", "listing.lst", lambda text: suction(residue(text))).exit_code == 1


@pytest.mark.parametrize(
    ("table", "column", "more", "status"),
    [
        ("profile", "DUP", 4e-17, 0),
        ("profile", "DUP", 2e-12, 1),
        ("start", "P1", 1e-27, 0),
        ("start", "P1", 1e-20, 1),
    ],
)
def test_only_a_residue_may_differ_in_the_results(table, column, more, status):
    def change(text):
        results = json.loads(text)
        results["tables"][table]["columns"][column]["values"][0] += more
        return json.dumps(results)

    legacy.run("swell1", DECKS["swell1"], set=TIGHT).write_archive("bag")
    assert with_fresh_checksums("bag", "results.json", change).exit_code == status


@pytest.mark.parametrize(("text", "status"), [("-4.3540000000000000E-17", 0), (" 4.3540000000000000E-11", 1)])
def test_a_stress_release_on_the_tape_may_be_a_residue(text, status):
    def change(tape):
        return re.sub(r"[- ]0\.0{16}E\+00", text, tape, count=1)

    legacy.run("gchpip7", branch("gchpip7", "cylinder")).write_archive("bag")
    assert with_fresh_checksums("bag", "output/tape", change).exit_code == status


def test_no_number_of_a_restart_file_is_a_residue():
    def change(restart):
        return re.sub(r"(?<=0\.)0(0+E)[ +]00", r"5\1-13", restart, count=1)

    legacy.run("pcddf", sample("pcddf", "drum_island"), save="restart").write_archive("bag")
    assert "output/save is not what" in with_fresh_checksums("bag", "output/save", change).stdout


@pytest.mark.parametrize("name", QUANTITIES)
def test_the_quantities_are_the_programs_own_and_none_is_a_rate(name):
    program = find(name)
    declared = [*program.headlines, *(column for schema in program.schemas for column in schema.columns)]
    units = {each.name: each.unit for each in declared}
    assert not [result for result in QUANTITIES[name].results if "/" in units[result]]
    if titles := QUANTITIES[name].titles:
        lines = legacy.run(name, DECKS[name]).listing.split("\n")
        assert set(residue_columns(name, lines)) == {0, *map(len, titles)}
