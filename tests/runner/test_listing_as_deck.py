"""A listing that is given in place of a deck is refused in one line."""

import pytest

import legacy
from tests.support.decks import sample
from tests.support.shell import soildeck

DECKS = {"swell1": "wyoming", "con1d": "571446", "pcddf": "drum_island"}


@pytest.mark.parametrize("program", DECKS)
def test_it_names_the_program_that_printed_it(program, tmp_path):
    legacy.run(program, sample(program, DECKS[program])).write_listing(path := tmp_path / "a.lst")
    checks = (("check",), ("check", program))
    for command in (("run", program), ("run", "ade", "--set", "DX=1"), ("unpunch", program), *checks):
        done = soildeck(*command, path)
        (line,) = done.output.splitlines()
        assert done.exit_code == 2 and f"this is a listing of {program.upper()}" in line
        assert "`soildeck recover`" in line
