"""Judging all that a search has found: cases, archives of runs and of reports, and other people's bags."""

import os
from collections.abc import Iterator
from pathlib import Path

from ..runner.archive import RUN
from .archive import verify_archive
from .bags import Bag, holds_our_archive, is_archive
from .cases import Search
from .classes import GoldenError
from .deposit import DEPOSIT
from .deposit.reading import Deposit
from .outcome import Outcome
from .rules import Rules
from .running import judging, verify_case


def judge_all(found: Search, rules: Rules) -> Iterator[Outcome]:
    """`rules` are for the user's own cases. An archive is judged as it was when it was made."""
    holding_cases = {folder for path in found.cases.values() for folder in _real(path).parents}
    for name, path in found.cases.items():
        if is_archive(path):
            yield from _of_bag(name, path, holds_cases=_real(path) in holding_cases)
        else:
            yield verify_case(name, path, rules, found.roots.get(name), found.folders)


def _of_bag(name: str, folder: Path, *, holds_cases: bool) -> Iterator[Outcome]:
    deposit = None
    with judging(Outcome(name)) as outcome:
        bag = Bag(folder)
        if f"data/{DEPOSIT}" in bag.files:
            deposit = Deposit(bag, holds_archives=holds_cases)
            maker = deposit.described["versions"].get("soildeck")
            outcome.conditions.append(f"archive of cases by soildeck {maker}, {bag.state}")
        elif holds_our_archive(folder):
            verify_archive(outcome, bag)
        elif holds_cases:
            outcome.conditions.append(f"a bag that holds cases, {bag.state}")
        else:
            raise GoldenError(
                f"this bag is intact, but it is no archive of a run: it has no data/{RUN}, and holds no case"
            )
    yield outcome
    if deposit:
        yield from deposit.outcomes(name)


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))
