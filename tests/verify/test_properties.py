"""Over all our listings: a harmless respelling passes both commands, and one real change fails both."""

import random
import shutil

import pytest

import legacy
from tests.support.decks import ROOT
from tests.support.shell import soildeck
from tests.verify.respelling import HARMFUL, HARMLESS, other_controls, saved

SEED = 1
DECKS = [
    deck
    for deck in sorted([*ROOT.glob("decks/*/*.dat"), *ROOT.glob("tests/*/decks/*.dat")])
    if "conplot" not in deck.parts and not deck.stem.endswith("_continued")  # no listing; no run of its own
]
MOST_LINES = 300  # of a longer listing, whose head is enough


def program_of(deck):
    return deck.parts[-3] if deck.parent.name == "decks" else deck.parent.name


def case(deck):
    """One deck of each of three machines is always tried."""
    name = f"{program_of(deck)}/{deck.stem}"
    always = name in ("swell1/wyoming", "con1d/uplift", "pcddf/drum_island")
    return pytest.param(deck, id=name, marks=() if always else pytest.mark.slow)


@pytest.mark.parametrize("deck", list(map(case, DECKS)))
def test_respellings_pass_and_changes_fail(deck, tmp_path, monkeypatch):
    program = program_of(deck)
    try:
        result = legacy.run(program, deck)
    except legacy.BreakdownError as error:
        result = error.result
    plain, asa = result.listing, result.asa
    if (records := asa.split("\n"))[MOST_LINES:]:
        last = next(n for n in range(MOST_LINES, 0, -1) if records[n][:1] == " " and records[n].strip())
        count = sum(record == records[last] for record in records[: last + 1])
        ends = [n for n, line in enumerate(plain.split("\n")) if line == records[last][1:]]
        plain, asa = "\n".join(plain.split("\n")[: ends[count - 1] + 1]), "\n".join(records[: last + 1])
    vars(result)["listing"] = plain
    monkeypatch.setattr("legacy.verify.running.run", lambda *_, **__: result)  # one run serves every trial
    (tmp_path / program).mkdir()
    shutil.copy(deck, tmp_path / program / "job.dat")
    ours, theirs = tmp_path / "ours", tmp_path / program / "job.lst"
    ours.write_text(plain, "utf-8")
    dice = random.Random(f"{SEED} {program} {deck.stem}")

    def try_one(controlled, harm=None):
        lines = (asa if controlled else plain).split("\n")
        if harm:
            lines = HARMFUL[harm](lines, dice, int(controlled))
        if controlled and dice.random() < 0.5:
            lines = other_controls(lines, dice)
        elif not controlled and dice.random() < 0.5:
            lines = [line.lstrip("\f") for line in lines]
        for change in HARMLESS:
            lines = change(lines, dice) if dice.random() < 0.6 else lines
        theirs.write_bytes(saved(lines, dice))
        done = soildeck("diff", *dice.sample([ours, theirs], 2)), soildeck("verify", theirs)
        assert [each.exit_code for each in done] == [int(bool(harm))] * 2, (
            harm,
            [each.output for each in done],
        )

    try_one(False)
    try_one(True)
    for harm in HARMFUL:
        try_one(dice.random() < 0.5, harm)
